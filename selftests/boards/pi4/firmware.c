// SPDX-License-Identifier: GPL-2.0
/* The VideoCore firmware's mailbox. Every request succeeds, and one has an answer. */
#include <linux/device.h>
#include <linux/io.h>
#include <linux/mailbox_controller.h>

#include <soc/bcm2835/raspberrypi-firmware.h>

#include "pi4.h"

/* The rest of a message is the address of the request. */
#define MESSAGE_CHANNEL GENMASK(3, 0)

/* What hdmi_enable_4kp60 in config.txt gives. With less, vc4 offers no 4K at 60 Hz. */
#define MAX_CORE_HZ 550000000

struct request {
	u32 size;
	u32 status;
	struct rpi_firmware_property_tag_header header;
	struct rpi_firmware_clk_rate_request clock;
};

struct firmware_mailbox {
	struct mbox_controller controller;
	struct mbox_chan channel;
};

static int firmware_send(struct mbox_chan *channel, void *message)
{
	/* The device is coherent and has no IOMMU, so a bus address is a physical one. */
	struct request *request = phys_to_virt(*(u32 *)message & ~MESSAGE_CHANNEL);

	if (request->header.tag == RPI_FIRMWARE_GET_MAX_CLOCK_RATE)
		request->clock.rate = cpu_to_le32(MAX_CORE_HZ);
	request->status = RPI_FIRMWARE_STATUS_SUCCESS;
	mbox_chan_received_data(channel, message);
	return 0;
}

static bool firmware_is_done(struct mbox_chan *channel)
{
	return true;
}

static const struct mbox_chan_ops firmware_ops = {
	.send_data = firmware_send,
	.last_tx_done = firmware_is_done,
};

int pi4_add_firmware(struct device *dev)
{
	struct firmware_mailbox *mailbox = devm_kzalloc(dev, sizeof(*mailbox), GFP_KERNEL);

	if (!mailbox)
		return -ENOMEM;
	mailbox->controller.dev = dev;
	mailbox->controller.ops = &firmware_ops;
	mailbox->controller.chans = &mailbox->channel;
	mailbox->controller.num_chans = 1;
	mailbox->controller.txdone_poll = true;
	mailbox->controller.txpoll_period = 1;
	return devm_mbox_controller_register(dev, &mailbox->controller);
}
