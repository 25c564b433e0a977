// SPDX-License-Identifier: GPL-2.0
/*
 * The compositor, the CRTC and the HDMI controller. Their registers are plain RAM,
 * in which a timer sets the status bits that vc4 waits for.
 */
#include <linux/bitfield.h>
#include <linux/hrtimer.h>
#include <linux/interrupt.h>
#include <linux/io.h>
#include <linux/iopoll.h>
#include <linux/platform_device.h>

#include "board.h"
#include "pi4.h"
#include "registers.h"

#define TICK_NS (2 * NSEC_PER_MSEC)
#define TICKS_PER_FRAME 8

/* This only ends a hang. */
#define IRQ_TIMEOUT_US (60 * USEC_PER_SEC)

#define AVI_ENCODING GENMASK(6, 5)

struct pi4 {
	struct board board;
	void __iomem *registers;
	struct hrtimer timer;
	int vblank_irq, connected_irq, removed_irq;
	unsigned int ticks, modesets;
};

static u32 get(const struct pi4 *pi, unsigned int reg)
{
	return readl(pi->registers + reg);
}

static void put(struct pi4 *pi, unsigned int reg, u32 value)
{
	writel(value, pi->registers + reg);
}

static void put_flag(struct pi4 *pi, unsigned int reg, u32 flag, bool on)
{
	put(pi, reg, (get(pi, reg) & ~flag) | (on ? flag : 0));
}

static int raise_irq(int irq)
{
	return irq_set_irqchip_state(irq, IRQCHIP_STATE_PENDING, true);
}

/*
 * vc4 resets the frame counter each time that it turns the video on, and the bit stays
 * until it is counted here. The next commit waits for a vblank, and so for a tick.
 */
static void count_modeset(struct pi4 *pi)
{
	if (get(pi, HD_VID_CTL) & HD_VID_CTL_FRAME_COUNTER_RESET)
		pi->modesets++;
	put_flag(pi, HD_VID_CTL, HD_VID_CTL_FRAME_COUNTER_RESET, false);
}

/*
 * To turn the output on, vc4 clears HDMI_FIFO_CTL, waits for HDMI_ACTIVE to match the mode,
 * and recentres the FIFO. It gives that last step 1 ms, which no timer can promise, so
 * RECENTER_DONE must be set before. In HDMI mode, vc4 waits for a tick over each packet.
 * In DVI mode it waits for HDMI_ACTIVE to fall, which is therefore high between modesets.
 */
static void update_hdmi_status(struct pi4 *pi)
{
	put(pi, HDMI_RAM_PACKET_STATUS, get(pi, HDMI_RAM_PACKET_CONFIG) & HDMI_RAM_PACKET_SLOTS);
	put_flag(pi, HDMI_SCHEDULER_CONTROL, HDMI_SCHEDULER_HDMI_ACTIVE,
		 get(pi, HDMI_SCHEDULER_CONTROL) & HDMI_SCHEDULER_MODE_HDMI ||
			 get(pi, HDMI_FIFO_CTL) & HDMI_FIFO_CTL_RECENTER);
	put_flag(pi, HDMI_FIFO_CTL, HDMI_FIFO_CTL_RECENTER_DONE, true);
}

/* A flip is done once its display list is the active one. */
static void end_frame(struct pi4 *pi)
{
	for (unsigned int channel = 0; channel < HVS_CHANNELS; channel++)
		put(pi, HVS_DISPLACT(channel), get(pi, HVS_DISPLIST(channel)));
	if (get(pi, PV_INTEN) & PV_INT_VFP_START) {
		put(pi, PV_INTSTAT, PV_INT_VFP_START);
		WARN_ON_ONCE(raise_irq(pi->vblank_irq));
	}
}

static enum hrtimer_restart tick(struct hrtimer *timer)
{
	struct pi4 *pi = container_of(timer, struct pi4, timer);

	count_modeset(pi);
	update_hdmi_status(pi);
	if (++pi->ticks % TICKS_PER_FRAME == 0 && get(pi, PV_V_CONTROL) & PV_V_CONTROL_VIDEN)
		end_frame(pi);
	hrtimer_forward_now(timer, TICK_NS);
	return HRTIMER_RESTART;
}

static bool is_pending(int irq)
{
	bool pending;

	return !irq_get_irqchip_state(irq, IRQCHIP_STATE_PENDING, &pending) && pending;
}

static int pi4_set_hpd(struct board *board, bool high)
{
	struct pi4 *pi = container_of(board, struct pi4, board);
	int irq = high ? pi->connected_irq : pi->removed_irq;
	bool pending;
	int ret;

	put(pi, HDMI_HOTPLUG, high ? HDMI_HOTPLUG_CONNECTED : 0);
	ret = raise_irq(irq);
	if (ret)
		return ret;
	ret = read_poll_timeout(is_pending, pending, !pending, USEC_PER_MSEC, IRQ_TIMEOUT_US, false,
				irq);
	synchronize_irq(irq);
	return ret;
}

/* Returns whether the packet is scheduled. Each 7 of its bytes take two words: 3, then 4. */
static bool read_packet(const struct pi4 *pi, enum hdmi_infoframe_type type, u8 *bytes, size_t size)
{
	unsigned int slot = type - PACKET_FIRST_TYPE;
	u32 config = get(pi, HDMI_RAM_PACKET_CONFIG);

	for (size_t i = 0; i < size; i++)
		bytes[i] =
			readb(pi->registers + PACKET_SLOT(slot) + i / 7 * 8 + i % 7 + (i % 7 >= 3));
	return config & HDMI_RAM_PACKET_ENABLE && config & BIT(slot);
}

static void pi4_read_link(struct board *board, struct board_link *link)
{
	struct pi4 *pi = container_of(board, struct pi4, board);
	u8 avi[HDMI_INFOFRAME_HEADER_SIZE + BOARD_AVI_BYTES];

	link->video = get(pi, PV_V_CONTROL) & PV_V_CONTROL_VIDEN &&
		      get(pi, HD_VID_CTL) & HD_VID_CTL_ENABLE &&
		      !(get(pi, PHY_RESET_CTL) & PHY_RESET_CTL_LANES);
	link->hdmi = get(pi, HDMI_SCHEDULER_CONTROL) & HDMI_SCHEDULER_MODE_HDMI;
	link->hdr_enabled = read_packet(pi, HDMI_INFOFRAME_TYPE_DRM, link->hdr, sizeof(link->hdr));
	link->avi_enabled = read_packet(pi, HDMI_INFOFRAME_TYPE_AVI, avi, sizeof(avi));
	memcpy(link->avi, avi + HDMI_INFOFRAME_HEADER_SIZE, sizeof(link->avi));

	/* 4:2:2 always carries 12 bits, and is not deep colour. */
	if (link->avi_enabled && FIELD_GET(AVI_ENCODING, link->avi[0]) == HDMI_COLORSPACE_YUV422)
		link->depth = 12;
	else
		link->depth = board_gcp_depth(get(pi, HDMI_DEEP_COLOR_CONFIG_1) &
					      HDMI_DEEP_COLOR_DEPTH);

	count_modeset(pi);
	link->modesets = pi->modesets;
}

static void stop_timer(void *timer)
{
	hrtimer_cancel(timer);
}

int pi4_add_video(struct platform_device *pdev)
{
	struct resource *window = platform_get_resource(pdev, IORESOURCE_MEM, 0);
	struct device *dev = &pdev->dev;
	struct pi4 *pi;
	int ret;

	pi = devm_kzalloc(dev, sizeof(*pi), GFP_KERNEL);
	if (!pi)
		return -ENOMEM;
	pi->vblank_irq = platform_get_irq_byname(pdev, "vblank");
	pi->connected_irq = platform_get_irq_byname(pdev, "hpd-connected");
	pi->removed_irq = platform_get_irq_byname(pdev, "hpd-removed");
	if (!window || pi->vblank_irq < 0 || pi->connected_irq < 0 || pi->removed_irq < 0)
		return -ENODEV;

	/* The window is not requested, since vc4 requests its parts. */
	pi->registers = devm_ioremap(dev, window->start, resource_size(window));
	if (!pi->registers)
		return -ENOMEM;
	for (unsigned int channel = 0; channel < HVS_CHANNELS; channel++)
		put(pi, HVS_DISPSTAT(channel), HVS_DISPSTAT_EMPTY);
	put(pi, HDMI_FIFO_CTL, HDMI_FIFO_CTL_RECENTER);
	update_hdmi_status(pi);

	hrtimer_init(&pi->timer, CLOCK_MONOTONIC, HRTIMER_MODE_REL);
	pi->timer.function = tick;
	hrtimer_start(&pi->timer, TICK_NS, HRTIMER_MODE_REL);
	ret = devm_add_action_or_reset(dev, stop_timer, &pi->timer);
	if (ret)
		return ret;

	pi->board.set_hpd = pi4_set_hpd;
	pi->board.read_link = pi4_read_link;
	return board_add_files(dev, &pi->board);
}
