// SPDX-License-Identifier: GPL-2.0
/* The three sockets, each with its folder of files, and the one cable that goes into them. */
#include <linux/delay.h>
#include <linux/jiffies.h>

#include "i915.h"

/* After more hotplug pulses than this in a second, i915 ignores the line for two minutes. */
#define STORM_PULSES 5
#define STORM_PERIOD (HZ + HZ / 20)

static struct board boards[SOCKETS];

/* The socket that the cable is in while it is plugged. debugfs.c makes one change at a time. */
static enum socket_id cable_socket;
static bool plugged;

bool cable_is_in(enum socket_id socket)
{
	return plugged && cable_socket == socket;
}

static void move_line(bool high)
{
	plugged = high;
	if (high && cable_socket != SOCKET_HDMI)
		dpcd_plug(cable_socket);
	interrupts_set_hpd(port_of_socket(cable_socket), high);
}

static void avoid_a_storm(void)
{
	static u64 pulses[STORM_PULSES];
	static unsigned int count;
	u64 *oldest = &pulses[count++ % STORM_PULSES];

	while (time_before64(get_jiffies_64(), *oldest + STORM_PERIOD))
		msleep(20);
	*oldest = get_jiffies_64();
}

static int set_hpd(struct board *board, bool high)
{
	cable_socket = board - boards;
	if (cable_socket != SOCKET_PANEL) {
		avoid_a_storm();
		return gpu_hotplug(move_line, high);
	}
	/* i915 looks for a panel only when it is bound, so there is nothing to wait for. */
	local_irq_disable();
	move_line(high);
	local_irq_enable();
	return 0;
}

static void read_link(struct board *board, struct board_link *link)
{
	link_describe(board - boards, link);
}

static void read_colour(struct board *board, struct board_colour *colour)
{
	int pipe = link_pipe(board - boards);

	if (pipe >= 0)
		colour_describe(pipe, colour);
}

static struct board boards[SOCKETS] = {
	[SOCKET_HDMI] = { set_hpd, read_link, read_colour },
	[SOCKET_DP] = { set_hpd, read_link, read_colour },
	[SOCKET_PANEL] = { set_hpd, read_link, read_colour },
};

struct board *cable_board(enum socket_id socket)
{
	return &boards[socket];
}

void cable_add_files(void)
{
	dpcd_add_file(SOCKET_DP, board_add_displayport("DP-1", &boards[SOCKET_DP]));
	dpcd_add_file(SOCKET_PANEL, board_add_displayport("eDP-1", &boards[SOCKET_PANEL]));
}
