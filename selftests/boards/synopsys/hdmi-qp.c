// SPDX-License-Identifier: GPL-2.0
/*
 * The DesignWare HDMI 2.1 "quad pixel" transmitter, set up as on Rockchip's RK3588.
 * dw-hdmi-qp maps its registers, so they are plain RAM, in which a timer plays the I2C master.
 */
#include <linux/bitfield.h>
#include <linux/hrtimer.h>
#include <linux/io.h>
#include <linux/irq.h>
#include <linux/sizes.h>

#include <drm/drm_atomic.h>
#include <drm/drm_bridge_connector.h>
#include <drm/drm_modeset_helper_vtables.h>
#include <drm/drm_probe_helper.h>

#include <drm/bridge/dw_hdmi_qp.h>

#include "board.h"
#include "display.h"
#include "soc.h"

/* The driver's own names for the registers. */
#include "dw-hdmi-qp.h"

/* The guest's memmap= keeps this RAM from the kernel. */
#define WINDOW_START SZ_1G
#define WINDOW_SIZE SZ_64K

#define REFERENCE_HZ 428571429

/* How often the I2C master looks for work, during a transfer and between them. */
#define BUSY_TICK_NS (100 * NSEC_PER_USEC)
#define IDLE_TICK_NS (4 * NSEC_PER_MSEC)

/* A packet's first word has its header, less the type. The checksum and the data follow. */
#define PACKET_VERSION 1
#define PACKET_LENGTH 2
#define PACKET_CHECKSUM 4
#define PACKET_DATA 5

struct model {
	struct board board;
	struct drm_device *drm;
	void __iomem *registers;
	struct hrtimer timer;
	int irq;

	/* On the RK3588 these are in the PHY and in the chip's general registers. */
	bool phy_on, hpd;
	unsigned int phy_starts, depth;
};

static u32 get(const struct model *model, unsigned int reg)
{
	return readl(model->registers + reg);
}

static void put(struct model *model, unsigned int reg, u32 value)
{
	writel(value, model->registers + reg);
}

/* The I2C master moves one byte for each operation. */
static void run_i2c(struct model *model, u32 control)
{
	u8 address = FIELD_GET(I2CM_SLVADDR, control), offset = FIELD_GET(I2CM_ADDR, control);
	u8 segment = FIELD_GET(I2CM_SEG_PTR, get(model, I2CM_INTERFACE_CONTROL1));
	int ret;

	if (control & I2CM_FM_WRITE) {
		ret = display_write(address, offset, get(model, I2CM_INTERFACE_WRDATA_0_3));
	} else {
		ret = display_read(address, control & I2CM_EXT_READ ? segment : 0, offset);
		put(model, I2CM_INTERFACE_RDDATA_0_3, ret);
	}
	put(model, I2CM_INTERFACE_CONTROL0, control & ~I2CM_WR_MASK);

	put(model, MAINUNIT_1_INT_STATUS, ret < 0 ? I2CM_NACK_RCVD_IRQ : I2CM_OP_DONE_IRQ);
	generic_handle_irq_safe(model->irq);
	put(model, MAINUNIT_1_INT_STATUS, 0);
}

static enum hrtimer_restart tick(struct hrtimer *timer)
{
	struct model *model = container_of(timer, struct model, timer);
	bool in_transfer = get(model, MAINUNIT_1_INT_MASK_N) & I2CM_OP_DONE_MASK_N;
	u32 control = get(model, I2CM_INTERFACE_CONTROL0);

	if (control & I2CM_WR_MASK)
		run_i2c(model, control);
	/* A whole tick from now, so that a slow guest has time for more than this timer. */
	hrtimer_set_expires(timer, ktime_get() + (in_transfer ? BUSY_TICK_NS : IDLE_TICK_NS));
	return HRTIMER_RESTART;
}

static int phy_init(struct dw_hdmi_qp *hdmi, void *data)
{
	struct model *model = data;

	model->phy_on = true;
	model->phy_starts++;
	return 0;
}

static void phy_disable(struct dw_hdmi_qp *hdmi, void *data)
{
	struct model *model = data;

	model->phy_on = false;
}

static enum drm_connector_status phy_read_hpd(struct dw_hdmi_qp *hdmi, void *data)
{
	struct model *model = data;

	return model->hpd ? connector_status_connected : connector_status_disconnected;
}

static const struct dw_hdmi_qp_phy_ops phy_ops = {
	.init = phy_init,
	.disable = phy_disable,
	.read_hpd = phy_read_hpd,
};

/* The transmitter has no register for the depth: the chip's encoder sets it. */
static void encoder_enable(struct drm_encoder *encoder, struct drm_atomic_commit *commit)
{
	struct drm_connector *connector = drm_atomic_get_new_connector_for_encoder(commit, encoder);
	struct model *model = dev_get_drvdata(encoder->dev->dev);

	model->depth = drm_atomic_get_new_connector_state(commit, connector)->hdmi.output_bpc;
}

static const struct drm_encoder_helper_funcs encoder_helpers = {
	.atomic_enable = encoder_enable,
};

/* Nor does it see the hotplug line. */
static int model_set_hpd(struct board *board, bool high)
{
	struct model *model = container_of(board, struct model, board);

	model->hpd = high;
	drm_helper_hpd_irq_event(model->drm);
	return 0;
}

static void model_read_link(struct board *board, struct board_link *link)
{
	struct model *model = container_of(board, struct model, board);
	void __iomem *hdr = model->registers + PKT_DRMI_CONTENTS0;

	link->video = model->phy_on;
	link->hdmi = !(get(model, LINK_CONFIG0) & OPMODE_DVI);
	link->avi_enabled = get(model, PKTSCHED_PKT_EN) & PKTSCHED_AVI_TX_EN;
	link->hdr_enabled = get(model, PKTSCHED_PKT_EN) & PKTSCHED_DRMI_TX_EN;
	link->depth = model->depth;
	link->modesets = model->phy_starts;

	memcpy_fromio(link->avi, model->registers + PKT_AVI_CONTENTS0 + PACKET_DATA,
		      sizeof(link->avi));
	link->hdr[0] = HDMI_INFOFRAME_TYPE_DRM;
	link->hdr[1] = readb(hdr + PACKET_VERSION);
	link->hdr[2] = readb(hdr + PACKET_LENGTH);
	link->hdr[3] = readb(hdr + PACKET_CHECKSUM);
	memcpy_fromio(link->hdr + HDMI_INFOFRAME_HEADER_SIZE, hdr + PACKET_DATA,
		      HDMI_DRM_INFOFRAME_SIZE);
}

static void stop_timer(void *timer)
{
	hrtimer_cancel(timer);
}

static int bind_driver(struct platform_device *pdev, struct drm_encoder *encoder,
		       struct model *model)
{
	const struct dw_hdmi_qp_plat_data plat_data = {
		.phy_ops = &phy_ops,
		.phy_data = model,
		.main_irq = model->irq,
		.ref_clk_rate = REFERENCE_HZ,
		.max_bpc = 10,
		.supported_formats = BIT(DRM_OUTPUT_COLOR_FORMAT_RGB444) |
				     BIT(DRM_OUTPUT_COLOR_FORMAT_YCBCR444) |
				     BIT(DRM_OUTPUT_COLOR_FORMAT_YCBCR422),
	};
	struct dw_hdmi_qp *hdmi;

	drm_encoder_helper_add(encoder, &encoder_helpers);
	hdmi = dw_hdmi_qp_bind(pdev, encoder, &plat_data);
	if (IS_ERR(hdmi))
		return PTR_ERR(hdmi);
	return PTR_ERR_OR_ZERO(drm_bridge_connector_init(encoder->dev, encoder));
}

static int model_attach(struct platform_device *pdev, struct drm_encoder *encoder)
{
	struct device *dev = &pdev->dev;
	struct model *model;
	int ret;

	model = devm_kzalloc(dev, sizeof(*model), GFP_KERNEL);
	if (!model)
		return -ENOMEM;
	platform_set_drvdata(pdev, model);
	model->drm = encoder->dev;
	model->irq = platform_get_irq(pdev, 0);
	if (model->irq < 0)
		return model->irq;

	/* The window is not requested, since the driver requests it. */
	model->registers = devm_ioremap(dev, WINDOW_START, WINDOW_SIZE);
	if (!model->registers)
		return -ENOMEM;
	memset_io(model->registers, 0, WINDOW_SIZE);

	hrtimer_setup(&model->timer, tick, CLOCK_MONOTONIC, HRTIMER_MODE_REL);
	hrtimer_start(&model->timer, IDLE_TICK_NS, HRTIMER_MODE_REL);
	ret = devm_add_action_or_reset(dev, stop_timer, &model->timer);
	if (ret)
		return ret;

	ret = bind_driver(pdev, encoder, model);
	if (ret)
		return ret;

	model->board.set_hpd = model_set_hpd;
	model->board.read_link = model_read_link;
	return board_add_files(dev, &model->board);
}

static const struct resource window = DEFINE_RES_MEM(WINDOW_START, WINDOW_SIZE);

const struct transmitter transmitter = { .window = &window, .attach = model_attach };
