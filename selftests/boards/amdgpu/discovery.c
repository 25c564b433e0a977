// SPDX-License-Identifier: GPL-2.0
/* The table from which the driver learns the chip's blocks, their versions and their registers. */
#include <linux/kernel.h>
#include <linux/string.h>

#include "discovery.h"
#include "navi10_ip_offset.h"
#include "soc15_hw_ip.h"

#include "amdgpu.h"

#define SEGMENTS(name)                                                                            \
	{                                                                                         \
		name##_BASE__INST0_SEG0, name##_BASE__INST0_SEG1, name##_BASE__INST0_SEG2,        \
			name##_BASE__INST0_SEG3, name##_BASE__INST0_SEG4, name##_BASE__INST0_SEG5 \
	}

/* A real chip has a second DMA engine. The driver wants graphics and video listed, if unused. */
static const struct block {
	u16 id;
	u8 major, minor, revision;
	u32 segments[6];
} blocks[] = {
	{ GC_HWID, 10, 1, 10, SEGMENTS(GC) },	    { DMU_HWID, 2, 0, 2, SEGMENTS(DCN) },
	{ MMHUB_HWID, 2, 0, 0, SEGMENTS(MMHUB) },   { ATHUB_HWID, 2, 0, 0, SEGMENTS(ATHUB) },
	{ NBIF_HWID, 2, 3, 0, SEGMENTS(NBIO) },	    { HDP_HWID, 5, 0, 0, SEGMENTS(HDP) },
	{ OSSSYS_HWID, 5, 0, 0, SEGMENTS(OSSSYS) }, { MP0_HWID, 11, 0, 0, SEGMENTS(MP0) },
	{ MP1_HWID, 11, 0, 0, SEGMENTS(MP1) },	    { SMUIO_HWID, 11, 0, 0, SEGMENTS(SMUIO) },
	{ THM_HWID, 11, 0, 0, SEGMENTS(THM) },	    { SDMA0_HWID, 5, 0, 0, SEGMENTS(GC) },
	{ UVD_HWID, 2, 0, 0, SEGMENTS(VCN) },
};

static u16 checksum(const void *start, const u8 *end)
{
	u16 sum = 0;

	for (const u8 *byte = start; byte < end; byte++)
		sum += *byte;
	return sum;
}

/* Returns where the next one goes. */
static u8 *write_block(u8 *at, const struct block *block)
{
	struct ip *ip = (struct ip *)at;

	ip->hw_id = block->id;
	ip->major = block->major;
	ip->minor = block->minor;
	ip->revision = block->revision;
	ip->num_base_address = ARRAY_SIZE(block->segments);
	memcpy(ip->base_address, block->segments, sizeof(block->segments));
	return at + sizeof(*ip) + sizeof(block->segments);
}

/* @table must be zeroed. */
void discovery_write(u8 *table)
{
	struct binary_header *header = (void *)table;
	struct ip_discovery_header *list = (void *)(header + 1);
	struct die_header *die = (void *)(list + 1);
	u8 *end = (u8 *)(die + 1);

	die->num_ips = ARRAY_SIZE(blocks);
	for (int i = 0; i < ARRAY_SIZE(blocks); i++)
		end = write_block(end, &blocks[i]);

	list->signature = DISCOVERY_TABLE_SIGNATURE;
	list->version = 1;
	list->size = end - (u8 *)list;
	list->num_dies = 1;
	list->die_info[0].die_offset = (u8 *)die - table;

	header->binary_signature = BINARY_SIGNATURE;
	header->binary_size = end - table;
	header->table_list[IP_DISCOVERY].offset = (u8 *)list - table;
	header->table_list[IP_DISCOVERY].size = list->size;
	header->table_list[IP_DISCOVERY].checksum = checksum(list, end);
	header->binary_checksum = checksum(&header->binary_size, end);
}
