// SPDX-License-Identifier: GPL-2.0
/* A DisplayPort display's registers (DPCD). They are memory, in which every link has trained. */
#include <linux/debugfs.h>
#include <linux/fs.h>
#include <linux/module.h>
#include <linux/string.h>

#include <drm/display/drm_dp.h>

#include "i915.h"

#define DPCD_SIZE 0x4000 /* the rest reads as 0 */
#define TWO_LANES_TRAINED (DP_CHANNEL_EQ_BITS << 4 | DP_CHANNEL_EQ_BITS)

static u8 next[SOCKETS][DPCD_SIZE]; /* of the display that each socket will get */
static u8 at_power_on[DPCD_SIZE], live[DPCD_SIZE]; /* of the one that is plugged in */

static void set_trained(u8 *status)
{
	status[0] = TWO_LANES_TRAINED;
	status[1] = TWO_LANES_TRAINED;
	status[2] = DP_INTERLANE_ALIGN_DONE;
}

static void set_defaults(enum socket_id socket)
{
	u8 *dpcd = next[socket];

	memset(dpcd, 0, DPCD_SIZE);
	dpcd[DP_DPCD_REV] = DP_DPCD_REV_14;
	dpcd[DP_MAX_LINK_RATE] = DP_LINK_BW_8_1;
	dpcd[DP_MAX_LANE_COUNT] = 4 | DP_ENHANCED_FRAME_CAP | DP_TPS3_SUPPORTED;
	dpcd[DP_MAX_DOWNSPREAD] = DP_TPS4_SUPPORTED;
	dpcd[DP_MAIN_LINK_CHANNEL_CODING] = DP_CAP_ANSI_8B10B;
	dpcd[DP_SINK_COUNT] = 1;
	dpcd[DP_SINK_COUNT_ESI] = 1;
	dpcd[DP_DPRX_FEATURE_ENUMERATION_LIST] = DP_VSC_SDP_EXT_FOR_COLORIMETRY_SUPPORTED;
	set_trained(&dpcd[DP_LANE0_1_STATUS]);
	set_trained(&dpcd[DP_LANE0_1_STATUS_ESI]);
	if (socket == SOCKET_PANEL) {
		dpcd[DP_EDP_CONFIGURATION_CAP] = DP_DPCD_DISPLAY_CONTROL_CAPABLE;
		dpcd[DP_EDP_DPCD_REV] = DP_EDP_13;
	}
}

void dpcd_plug(enum socket_id socket)
{
	memcpy(at_power_on, next[socket], DPCD_SIZE);
	memcpy(live, at_power_on, DPCD_SIZE);
	set_defaults(socket);
}

/* An assumption. i915 relies on it: it sets a panel's bit for PQ, and never clears that. */
void dpcd_lose_power(void)
{
	memcpy(live, at_power_on, DPCD_SIZE);
}

u8 dpcd_get(u32 address)
{
	return address < DPCD_SIZE ? live[address] : 0;
}

void dpcd_put(u32 address, u8 value)
{
	if (address < DPCD_SIZE)
		live[address] = value;
}

static ssize_t dpcd_read(struct file *file, char __user *buffer, size_t size, loff_t *pos)
{
	enum socket_id socket = (uintptr_t)file->private_data;

	return simple_read_from_buffer(buffer, size, pos, cable_is_in(socket) ? live : next[socket],
				       DPCD_SIZE);
}

static ssize_t dpcd_write(struct file *file, const char __user *buffer, size_t size, loff_t *pos)
{
	enum socket_id socket = (uintptr_t)file->private_data;

	if (*pos > DPCD_SIZE || size > DPCD_SIZE - *pos)
		return -EFBIG;
	return simple_write_to_buffer(next[socket], DPCD_SIZE, pos, buffer, size);
}

static const struct file_operations dpcd_fops = {
	.owner = THIS_MODULE,
	.open = simple_open,
	.read = dpcd_read,
	.write = dpcd_write,
	.llseek = default_llseek,
};

void dpcd_add_file(enum socket_id socket, struct dentry *folder)
{
	set_defaults(socket);
	debugfs_create_file_size("dpcd", 0600, folder, (void *)(uintptr_t)socket, &dpcd_fops,
				 DPCD_SIZE);
}
