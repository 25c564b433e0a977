/* SPDX-License-Identifier: GPL-2.0 */
/* What i915 needs of a Tiger Lake. Unless noted, each function runs with interrupts off. */
#ifndef BOARD_I915_H
#define BOARD_I915_H

#include <linux/sizes.h>
#include <linux/types.h>

#include "board.h"
#include "pci/gpu.h"
#include "registers.h"

/* The guest boots with memmap=144M$1G, and that RAM lies behind the two BARs. */
#define APERTURE_BASE SZ_1G
#define APERTURE_SIZE SZ_128M
#define MMIO_BASE (APERTURE_BASE + APERTURE_SIZE)
#define MMIO_SIZE SZ_16M
#define REGISTERS_SIZE SZ_2M
#define GGTT_BASE (MMIO_BASE + SZ_8M)
#define GGTT_SIZE SZ_2M

/* With no video BIOS, i915 takes port A for a panel's, and port B for both HDMI and DisplayPort. */
enum socket_id {
	SOCKET_HDMI,
	SOCKET_DP,
	SOCKET_PANEL,
	SOCKETS
};

static inline int port_of_socket(enum socket_id socket)
{
	return socket == SOCKET_PANEL ? PORT_A : PORT_B;
}

/* A register that no part claims reads as it was written. */
extern u32 registers[REGISTERS_SIZE / 4];
#define REG(offset) registers[(offset) / 4]
#define PIPE_REG(pipe, offset) REG(OF_PIPE(pipe, offset))

/* main.c. Each part's own *_read() and *_write() return whether the register is the part's. */
u32 register_read(u32 offset);
void register_write(u32 offset, u32 value);

/* chip.c */
void chip_start(void);
bool chip_read(u32 offset, u32 *value);
bool chip_write(u32 offset, u32 value);

/* interrupts.c */
bool interrupts_due(void);
void interrupts_signal_pipe(int pipe, u32 sources);
void interrupts_set_hpd(int port, bool high);
bool interrupts_read(u32 offset, u32 *value);
bool interrupts_write(u32 offset, u32 value);

/* pipe.c */
void pipe_start(void);
bool pipe_read(u32 offset, u32 *value);
bool pipe_write(u32 offset, u32 value);

/* dsb.c. At a vblank, dsb_finish() returns the interrupts that the engines have asked for. */
int dsb_start(void);
u32 dsb_finish(int pipe);
bool dsb_write(u32 offset, u32 value);

/* colour.c */
void colour_describe(int pipe, struct board_colour *colour);
bool colour_read(u32 offset, u32 *value);
bool colour_write(u32 offset, u32 value);

/* link.c. link_pipe() is the pipe that sends to a socket, or -1. */
int link_pipe(enum socket_id socket);
u32 link_pixel_khz(int pipe);
void link_count_modeset(int pipe);
void link_describe(enum socket_id socket, struct board_link *link);

/* cable.c. cable_board() and cable_add_files() run with interrupts on. */
bool cable_is_in(enum socket_id socket);
struct board *cable_board(enum socket_id socket);
void cable_add_files(void);

/* i2c.c. i2c_begin() returns whether the display acknowledges. */
bool i2c_begin(u8 address);
void i2c_put(u8 byte);
u8 i2c_get(void);
void i2c_end(void);

/* gmbus.c */
bool gmbus_read(u32 offset, u32 *value);
bool gmbus_write(u32 offset, u32 value);

/* dp-aux.c */
bool dp_aux_write(u32 offset, u32 value);

/* dpcd.c. dpcd_add_file() runs with interrupts on. */
void dpcd_add_file(enum socket_id socket, struct dentry *folder);
void dpcd_plug(enum socket_id socket);
void dpcd_lose_power(void);
u8 dpcd_get(u32 address);
void dpcd_put(u32 address, u8 value);

#endif
