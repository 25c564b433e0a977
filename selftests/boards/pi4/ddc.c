// SPDX-License-Identifier: GPL-2.0
/* The I2C bus to the display. On a Pi 4 it is no part of the HDMI controller. */
#include <linux/i2c.h>
#include <linux/module.h>
#include <linux/of.h>

#include "display.h"
#include "pi4.h"

/* Where in the display a transfer has got to. */
struct position {
	u8 segment;
	u8 offset;
};

static int read_message(struct i2c_msg *message, struct position *at)
{
	for (unsigned int i = 0; i < message->len; i++) {
		int byte = display_read(message->addr, at->segment, at->offset++);

		if (byte < 0)
			return byte;
		message->buf[i] = byte;
	}
	return 0;
}

static int write_message(const struct i2c_msg *message, struct position *at)
{
	int ret = 0;

	if (!message->len)
		return -EOPNOTSUPP;
	if (message->addr == DDC_SEGMENT_ADDR) {
		at->segment = message->buf[0];
		return 0;
	}
	at->offset = message->buf[0];
	for (unsigned int i = 1; i < message->len && !ret; i++)
		ret = display_write(message->addr, at->offset++, message->buf[i]);
	return ret;
}

static int ddc_transfer(struct i2c_adapter *adapter, struct i2c_msg *messages, int count)
{
	struct position at = {};
	int ret = 0;

	for (int i = 0; i < count && !ret; i++) {
		if (messages[i].flags & I2C_M_RD)
			ret = read_message(&messages[i], &at);
		else
			ret = write_message(&messages[i], &at);
	}
	return ret ?: count;
}

static u32 ddc_functionality(struct i2c_adapter *adapter)
{
	return I2C_FUNC_I2C;
}

static const struct i2c_algorithm ddc_algorithm = {
	.master_xfer = ddc_transfer,
	.functionality = ddc_functionality,
};

static void put_node(void *node)
{
	of_node_put(node);
}

int pi4_add_ddc(struct device *dev)
{
	struct i2c_adapter *adapter = devm_kzalloc(dev, sizeof(*adapter), GFP_KERNEL);
	int ret;

	if (!adapter)
		return -ENOMEM;
	adapter->dev.of_node = of_get_child_by_name(dev->of_node, "ddc");
	if (!adapter->dev.of_node)
		return -ENODEV;
	ret = devm_add_action_or_reset(dev, put_node, adapter->dev.of_node);
	if (ret)
		return ret;

	adapter->owner = THIS_MODULE;
	adapter->algo = &ddc_algorithm;
	adapter->dev.parent = dev;
	strscpy(adapter->name, "DDC");
	return devm_i2c_add_adapter(dev, adapter);
}
