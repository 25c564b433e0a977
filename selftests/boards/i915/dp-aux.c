// SPDX-License-Identifier: GPL-2.0
/* DisplayPort's AUX channel, which reaches the display's DPCD and its I2C bus. */
#include <linux/minmax.h>

#include <drm/display/drm_dp.h>

#include "i915.h"

/* A request has a command, a 20-bit address and, unless it ends there, a size and data. */
#define REQUEST_SIZE 3
#define REQUEST_DATA 4
#define REPLY_DATA 1

/* Replaces the request with its reply, and returns the length of that. */
static unsigned int answer(u8 *message, unsigned int length)
{
	u32 address = (message[0] & 0xf) << 16 | message[1] << 8 | message[2];
	unsigned int size = 0;
	u8 command = message[0] >> 4;
	bool native = command & DP_AUX_NATIVE_WRITE, reads = command & DP_AUX_I2C_READ;

	if (length > REQUEST_SIZE)
		size = min(message[REQUEST_SIZE] + 1, DP_AUX_MAX_PAYLOAD_BYTES);
	if (!native && !i2c_begin(address)) {
		message[0] = DP_AUX_I2C_REPLY_NACK << 4;
		return REPLY_DATA;
	}
	for (unsigned int i = 0; i < size; i++) {
		if (reads)
			message[REPLY_DATA + i] = native ? dpcd_get(address + i) : i2c_get();
		else if (native)
			dpcd_put(address + i, message[REQUEST_DATA + i]);
		else
			i2c_put(message[REQUEST_DATA + i]);
	}
	if (!native && !(command & DP_AUX_I2C_MOT))
		i2c_end();
	message[0] = DP_AUX_NATIVE_REPLY_ACK << 4;
	return REPLY_DATA + (reads ? size : 0);
}

/* Returns the status. */
static u32 transfer(int port, u32 control)
{
	u32 *data = &registers[AUX_DATA(port) / 4];
	__be32 message[AUX_DATA_WORDS];
	unsigned int length;

	if (!cable_is_in(port == PORT_A ? SOCKET_PANEL : SOCKET_DP))
		return AUX_DONE | AUX_TIMED_OUT;
	cpu_to_be32_array(message, data, AUX_DATA_WORDS);
	length = answer((u8 *)message, FIELD_GET(AUX_SIZE, control));
	be32_to_cpu_array(data, message, AUX_DATA_WORDS);
	return AUX_DONE | FIELD_PREP(AUX_SIZE, length);
}

bool dp_aux_write(u32 offset, u32 value)
{
	int port = offset == AUX_CTL(PORT_A) ? PORT_A : PORT_B;

	if (offset != AUX_CTL(port))
		return false;
	REG(offset) = value & AUX_SEND ? transfer(port, value) : 0;
	return true;
}
