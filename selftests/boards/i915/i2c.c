// SPDX-License-Identifier: GPL-2.0
/* An I2C transfer with the display, a byte at a time, for GMBUS and for the AUX channel. */
#include "display.h"
#include "i915.h"

static struct {
	u8 address;
	u8 segment;
	u8 offset;
	bool has_offset; /* the first byte that is written is the offset */
} transfer;

bool i2c_begin(u8 address)
{
	transfer.address = address;
	transfer.has_offset = false;
	return display_read(address == DDC_SEGMENT_ADDR ? DDC_ADDR : address, 0, 0) >= 0;
}

void i2c_put(u8 byte)
{
	if (transfer.address == DDC_SEGMENT_ADDR)
		transfer.segment = byte;
	else if (transfer.has_offset)
		display_write(transfer.address, transfer.offset++, byte);
	else
		transfer.offset = byte;
	transfer.has_offset = true;
}

/* Where the display has nothing, the data line stays high. */
u8 i2c_get(void)
{
	int byte = display_read(transfer.address, transfer.segment, transfer.offset++);

	return byte < 0 ? 0xff : byte;
}

void i2c_end(void)
{
	transfer.segment = 0;
}
