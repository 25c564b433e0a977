// SPDX-License-Identifier: GPL-2.0
/* The video RAM, and the GPU's view of it and of the guest's RAM. The guest has no IOMMU. */
#include <linux/io.h>
#include <linux/mm.h>

#include "gc_10_1_0_offset.h"
#include "mmhub_2_0_0_offset.h"
#include "nbio_2_3_offset.h"

#include "amdgpu.h"
#include "registers.h"

#define VRAM_ADDRESS 0x8000000000ULL /* as the GPU sees it */
#define APERTURE_SHIFT 24 /* the registers count in 16 MiB */
#define DISCOVERY_SIZE SZ_64K /* at the end of the video RAM */

/* An entry of the GART, the page table for the driver's own buffers. */
#define ENTRY_VALID BIT_ULL(0)
#define ENTRY_IN_SYSTEM_RAM BIT_ULL(1)
#define ENTRY_ADDRESS GENMASK_ULL(47, 12)

#define GART(name)                                                         \
	((u64)REG(GC, GCVM_CONTEXT0_PAGE_TABLE_##name##_ADDR_HI32) << 32 | \
	 REG(GC, GCVM_CONTEXT0_PAGE_TABLE_##name##_ADDR_LO32))

static u8 *vram;

static void *through_gart(u64 address)
{
	const u64 *entries = (u64 *)(vram + (GART(BASE) & ENTRY_ADDRESS));
	u64 page = address >> PAGE_SHIFT, entry = 0, target;
	static u8 nowhere[PAGE_SIZE];

	if (page >= GART(START) && page <= GART(END))
		entry = entries[page - GART(START)];
	if (WARN_ONCE(!(entry & ENTRY_VALID), "the GPU has nothing at %#llx\n", address))
		return nowhere;
	target = (entry & ENTRY_ADDRESS) + offset_in_page(address);
	return entry & ENTRY_IN_SYSTEM_RAM ? phys_to_virt(target) : vram + target;
}

void *memory_at(u64 address)
{
	u64 agp = REG(GC, GCMC_VM_AGP_BOT), unit = address >> APERTURE_SHIFT;

	if (address - VRAM_ADDRESS < VRAM_SIZE)
		return vram + (address - VRAM_ADDRESS);
	/* The AGP aperture shows all of the guest's RAM, in order. */
	if (unit >= agp && unit <= REG(GC, GCMC_VM_AGP_TOP))
		return phys_to_virt(address - (agp << APERTURE_SHIFT));
	return through_gart(address);
}

/* The driver reads the video RAM through a pair of registers until it has mapped it. */
static void read_indexed(int n)
{
	u32 offset = REG(NBIO, BIF_BX_PF_MM_INDEX) % VRAM_SIZE;

	REG(NBIO, BIF_BX_PF_MM_DATA) = *(u32 *)(vram + round_down(offset, sizeof(u32)));
}

static void grant_semaphore(int n)
{
	REG(MMHUB, MMVM_INVALIDATE_ENG17_SEM) = 1;
}

static const struct hook hooks[] = {
	{ ONE(NBIO, BIF_BX_PF_MM_DATA), .before_read = read_indexed },
	{ ONE(MMHUB, MMVM_INVALIDATE_ENG17_SEM), .before_read = grant_semaphore },
	{},
};

int memory_start(void)
{
	u8 *discovery;

	vram = memremap(VRAM_BASE, VRAM_SIZE, MEMREMAP_WC);
	if (!vram)
		return -ENOMEM;
	discovery = vram + VRAM_SIZE - DISCOVERY_SIZE;
	memset(discovery, 0, DISCOVERY_SIZE);
	discovery_write(discovery);

	REG(NBIO, RCC_DEV0_EPF0_RCC_CONFIG_MEMSIZE) = VRAM_SIZE / SZ_1M;
	REG(GC, GCMC_VM_FB_LOCATION_BASE) = VRAM_ADDRESS >> APERTURE_SHIFT;
	REG(MMHUB, MMMC_VM_FB_LOCATION_BASE) = VRAM_ADDRESS >> APERTURE_SHIFT;
	/* There is no TLB, so each of the 16 address spaces is always flushed. */
	REG(GC, GCVM_INVALIDATE_ENG17_ACK) = GENMASK(15, 0);
	REG(MMHUB, MMVM_INVALIDATE_ENG17_ACK) = GENMASK(15, 0);
	registers_add_hooks(hooks);
	return 0;
}
