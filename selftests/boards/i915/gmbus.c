// SPDX-License-Identifier: GPL-2.0
/* GMBUS, HDMI's I2C master. Its data register carries four bytes at a time. */
#include "i915.h"

static unsigned int bytes_left;

static void send(u32 word)
{
	for (int i = 0; i < sizeof(word) && bytes_left; i++, bytes_left--)
		i2c_put(word >> 8 * i);
}

static u32 receive(void)
{
	u32 word = 0;

	for (int i = 0; i < sizeof(word) && bytes_left; i++, bytes_left--)
		word |= (u32)i2c_get() << 8 * i;
	return word;
}

static bool reaches_the_display(void)
{
	return cable_is_in(SOCKET_HDMI) &&
	       FIELD_GET(GMBUS_PIN, REG(GMBUS_SELECT)) == GMBUS_PIN_PORT_B;
}

/* Returns the status. */
static u32 obey(u32 command)
{
	bytes_left = 0;
	if (!(command & GMBUS_CYCLE_WAIT)) { /* a stop, or the clearing of an error */
		i2c_end();
		return 0;
	}
	if (!reaches_the_display() || !i2c_begin(FIELD_GET(GMBUS_ADDRESS, command)))
		return GMBUS_NAK;
	if (command & GMBUS_CYCLE_INDEX)
		i2c_put(FIELD_GET(GMBUS_INDEX, command));
	bytes_left = FIELD_GET(GMBUS_COUNT, command);
	if (!(command & GMBUS_READ))
		send(REG(GMBUS_DATA));
	return GMBUS_WAITING | GMBUS_READY;
}

bool gmbus_read(u32 offset, u32 *value)
{
	switch (offset) {
	case GPIO_FIRST ... GPIO_LAST: /* where GMBUS fails, i915 tries by hand: nothing answers */
		*value = GPIO_DATA_HIGH | GPIO_CLOCK_HIGH;
		return true;
	case GMBUS_DATA:
		*value = receive();
		return true;
	default:
		return false;
	}
}

bool gmbus_write(u32 offset, u32 value)
{
	switch (offset) {
	case GMBUS_COMMAND:
		REG(GMBUS_STATUS) = obey(value);
		return true;
	case GMBUS_DATA:
		REG(offset) = value;
		send(value);
		return true;
	default:
		return false;
	}
}
