// SPDX-License-Identifier: GPL-2.0
/*
 * A Radeon RX 5700 (Navi 10, DCN 2.0) with one HDMI socket, as far as amdgpu's display code needs
 * it. The video BIOS and two blank firmware files are made up, and shims.c skips four functions.
 *
 * Not modelled: pixels, and the link's clock; DisplayPort, panels, sound, HDCP, FreeSync, and the
 * firmware of later DCNs; the graphics, video and security blocks; power management, runtime PM and
 * unbinding. The registers keep their values in a suspend. On a 4:2:2 link, which always has room
 * for 12 bits, the file "depth" has as many as the driver fills.
 */
#include <linux/io.h>
#include <linux/module.h>

#include "amdgpu.h"
#include "board.h"
#include "pci/gpu.h"
#include "registers.h"

#define DOORBELLS_BASE (VRAM_BASE + VRAM_SIZE)
#define DOORBELLS_SIZE SZ_2M
#define REGISTERS_BASE (DOORBELLS_BASE + DOORBELLS_SIZE)
#define ROM_BASE (REGISTERS_BASE + REGISTERS_SIZE)

static u32 read_register(u32 offset)
{
	return registers_read(offset / sizeof(u32));
}

static void write_register(u32 offset, u32 value)
{
	registers_write(offset / sizeof(u32), value);
}

static void ring_doorbell(u32 offset, u32 value)
{
	dma_ring_doorbell(offset / sizeof(u32), value);
}

static const struct gpu_model navi10 = {
	.vendor = PCI_VENDOR_ID_ATI,
	.device = NAVI10_DEVICE_ID,
	.revision = 0xc1,
	.bars[0] = { VRAM_BASE, VRAM_SIZE, .prefetchable = true },
	.bars[2] = { DOORBELLS_BASE, DOORBELLS_SIZE },
	.bars[5] = { REGISTERS_BASE, REGISTERS_SIZE },
	.rom = { ROM_BASE, ROM_SIZE },
	.registers = { REGISTERS_BASE, REGISTERS_SIZE },
	.doorbells = { DOORBELLS_BASE, DOORBELLS_SIZE },
	.read = read_register,
	.write = write_register,
	.ring = ring_doorbell,
	.sees_display = hpd_seen_high,
};

static int set_hpd(struct board *board, bool high)
{
	return gpu_hotplug(hpd_move, high);
}

static struct board board = {
	.set_hpd = set_hpd,
	.read_link = encoder_read_link,
	.read_colour = colour_read,
};

static int fill_rom(void)
{
	u8 *rom = memremap(ROM_BASE, ROM_SIZE, MEMREMAP_WC);

	if (!rom)
		return -ENOMEM;
	bios_write(rom);
	memunmap(rom);
	return 0;
}

static int __init navi10_init(void)
{
	int ret = fill_rom();

	if (!ret)
		ret = memory_start();
	if (!ret)
		ret = shims_start();
	if (ret)
		return ret;
	power_start();
	timing_start();
	planes_start();
	colour_start();
	encoder_start();
	ddc_start();
	hpd_start();
	polling_start();
	gpu_add(&navi10, &board);
	return 0;
}
module_init(navi10_init);

MODULE_DESCRIPTION("A model of a Navi 10's display under amdgpu, for hdrmeta's tests");
MODULE_LICENSE("GPL");
