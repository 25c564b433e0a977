/* SPDX-License-Identifier: GPL-2.0 */
/* The parts of a Navi 10. Once the driver has the chip, they run with interrupts off. */
#ifndef AMDGPU_H
#define AMDGPU_H

#include <linux/sizes.h>
#include <linux/types.h>

#define NAVI10_DEVICE_ID 0x731f

/* The guest keeps this RAM from its kernel: see selftests/vm/guests.sh. */
#define VRAM_BASE SZ_1G
#define VRAM_SIZE SZ_256M

#define ROM_SIZE SZ_4K

struct board;
struct board_colour;
struct board_link;
struct drm_connector;

void bios_write(u8 *rom);
void discovery_write(u8 *table);
int shims_start(void);
void polling_start(void);

/* Each start function below puts its registers in their first state, and adds their hooks. */

int memory_start(void);
/* The kernel's address for one of the GPU's, good to the end of its page. */
void *memory_at(u64 address);

void interrupt_send(u8 client, u8 source, u32 data);

void dma_ring_doorbell(u32 number, u32 head);

void power_start(void);

void timing_start(void);
bool timing_is_running(int n);

void planes_start(void);
void planes_finish_flips(int timing);

void encoder_start(void);
/* The formatter whose picture is on the link, or -1. */
int encoder_formatter(void);
void encoder_read_link(struct board *board, struct board_link *link);

void colour_start(void);
void colour_read(struct board *board, struct board_colour *colour);

void ddc_start(void);

void hpd_start(void);
void hpd_move(bool high);
bool hpd_seen_high(struct drm_connector *connector);

#endif
