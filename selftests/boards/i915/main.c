// SPDX-License-Identifier: GPL-2.0
/*
 * A Tiger Lake on the PCI bus. Its engines run nothing, so i915 goes on with the display alone.
 *
 * Not modelled: pixels; double buffering, so a write shows at once; firmware, a video BIOS and
 * runtime PM; Type-C, MST, DSC, PSR, and what an adapter sends on. Its DisplayPort ends at HBR2.
 */
#include <linux/module.h>

#include <drm/drm_connector.h>

#include "i915.h"

/* In the configuration space. */
#define GRAPHICS_CONTROL 0x50
#define GGTT_IS_2M 0x40

u32 registers[REGISTERS_SIZE / 4];

u32 register_read(u32 offset)
{
	u32 value;

	if (interrupts_read(offset, &value) || pipe_read(offset, &value) ||
	    colour_read(offset, &value) || gmbus_read(offset, &value) || chip_read(offset, &value))
		return value;
	return REG(offset);
}

void register_write(u32 offset, u32 value)
{
	if (interrupts_write(offset, value) || pipe_write(offset, value) ||
	    dsb_write(offset, value) || colour_write(offset, value) || gmbus_write(offset, value) ||
	    dp_aux_write(offset, value) || chip_write(offset, value))
		return;
	REG(offset) = value;
}

/* A panel's connector is connected for as long as it exists. */
static bool sees_display(struct drm_connector *connector)
{
	return connector->connector_type != DRM_MODE_CONNECTOR_eDP &&
	       READ_ONCE(connector->status) == connector_status_connected;
}

static const struct gpu_model tiger_lake = {
	.vendor = PCI_VENDOR_ID_INTEL,
	.device = 0x9a49,
	.revision = 1,
	.devfn = PCI_DEVFN(2, 0),
	.host_bridge = 0x9a14,
	.config = { [GRAPHICS_CONTROL] = GGTT_IS_2M },
	.bars = { [0] = { MMIO_BASE, MMIO_SIZE }, [2] = { APERTURE_BASE, APERTURE_SIZE } },
	.registers = { MMIO_BASE, REGISTERS_SIZE },
	.read = register_read,
	.write = register_write,
	.interrupting = interrupts_due,
	.sees_display = sees_display,
};

static int __init tiger_lake_init(void)
{
	int ret = dsb_start();

	if (ret)
		return ret;
	chip_start();
	pipe_start();
	gpu_add(&tiger_lake, cable_board(SOCKET_HDMI));
	cable_add_files();
	return 0;
}
module_init(tiger_lake_init);

MODULE_DESCRIPTION("A model of a Tiger Lake's display under i915, for hdrmeta's tests");
MODULE_LICENSE("GPL");
