/* SPDX-License-Identifier: GPL-2.0 */
/*
 * What a model of a PCI GPU is given: a bus, an interrupt, and a call for each of the driver's
 * register accesses. Its module is loaded before the driver's, and cannot be unloaded.
 */
#ifndef BOARD_PCI_GPU_H
#define BOARD_PCI_GPU_H

#include <linux/pci.h>
#include <linux/types.h>

#include "compat.h"

struct board;
struct drm_connector;

/**
 * struct gpu_range - RAM that the guest's memmap= parameter keeps from the kernel
 * @base: its physical address; that of a BAR is a multiple of @size
 * @size: in bytes, or 0 for none
 * @prefetchable: a BAR says so
 */
struct gpu_range {
	u32 base;
	u32 size;
	bool prefetchable;
};

/**
 * struct gpu_model - a GPU, as the bus sees it
 * @vendor: its PCI vendor id
 * @device: its PCI device id
 * @revision: its PCI revision
 * @devfn: where it is on the bus
 * @host_bridge: the device id of a host bridge of the same vendor at 00.0, or 0 for none
 * @config: read-only bytes of the configuration space, beyond the standard header
 * @bars: its 32-bit memory BARs
 * @rom: its video BIOS, which the driver gets as the platform's
 * @registers: the part of a BAR that is trapped, once the driver has mapped it from its start
 * @doorbells: another such part, which the driver only writes
 * @read: answers a 32-bit read at that byte offset in @registers; called with interrupts off
 * @write: the same for a write
 * @ring: the same for a write of 32 or 64 bits to @doorbells, of which it gets the low 32
 * @interrupting: whether a raised interrupt is still due; without this it always is
 * @sees_display: whether the driver has noticed a display on that connector
 */
struct gpu_model {
	u16 vendor;
	u16 device;
	u8 revision;
	u8 devfn;
	u16 host_bridge;
	u8 config[PCI_CFG_SPACE_SIZE];
	struct gpu_range bars[PCI_STD_NUM_BARS];
	struct gpu_range rom;
	struct gpu_range registers;
	struct gpu_range doorbells;
	u32 (*read)(u32 offset);
	void (*write)(u32 offset, u32 value);
	void (*ring)(u32 offset, u32 value);
	bool (*interrupting)(void);
	bool (*sees_display)(struct drm_connector *connector);
};

/*
 * Adds the GPU and @board's files. Call it once, when the model is ready for the driver.
 * Nothing of this can be undone, so a failure ends the guest.
 */
void gpu_add(const struct gpu_model *model, struct board *board);

/* The driver's handler runs once interrupts are on. This can be called in any context. */
void gpu_raise_interrupt(void);

/*
 * For &board.set_hpd. Calls @move_line with interrupts off, and returns once the driver has told
 * userspace and DRM's clients of the change, or with -ETIMEDOUT. With no driver it returns at once.
 */
int gpu_hotplug(void (*move_line)(bool high), bool high);

#endif
