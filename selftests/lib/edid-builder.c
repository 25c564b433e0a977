// SPDX-License-Identifier: MIT
#include <assert.h>
#include <string.h>

#include "edid-builder.h"

static uint8_t checksum(const uint8_t *bytes, size_t size)
{
	uint8_t sum = 0;

	while (size--)
		sum -= *bytes++;
	return sum;
}

void edid_seal(struct edid *edid)
{
	for (size_t at = 0; at + EDID_BLOCK <= edid->size; at += EDID_BLOCK)
		edid->bytes[at + 127] = checksum(edid->bytes + at, 127);
}

void edid_set_gamut(struct edid *edid, const uint16_t *codes)
{
	edid->bytes[25] = 0;
	edid->bytes[26] = 0;
	for (int i = 0; i < 8; i++) {
		edid->bytes[25 + i / 4] |= (codes[i] & 3) << (6 - i % 4 * 2);
		edid->bytes[27 + i] = codes[i] >> 2;
	}
	edid_seal(edid);
}

void edid_set_srgb_flag(struct edid *edid)
{
	edid->bytes[24] |= 0x04;
	edid_seal(edid);
}

void edid_init(struct edid *edid, const char *name, uint16_t product)
{
	static const uint16_t bt709[] = { 655, 338, 307, 614, 154, 61, 320, 337 };
	/* 25.18 MHz, 640 + 160 by 480 + 45 */
	static const uint8_t timing[] = { 0xd6, 0x09, 0x80, 0xa0, 0x20, 0xe0, 0x2d, 0x10, 0x10,
					  0x60, 0xa2, 0x00, 0x90, 0x2c, 0x11, 0x00, 0x00, 0x18 };
	size_t length = strnlen(name, 13);
	uint8_t *base = edid->bytes;

	memset(edid, 0, sizeof(*edid));
	edid->size = EDID_BLOCK;
	memset(base + 1, 0xff, 6);
	base[8] = 0x52; /* TST */
	base[9] = 0x74;
	base[10] = product & 0xff;
	base[11] = product >> 8;
	base[17] = 2024 - 1990;
	base[18] = 1; /* EDID 1.3 */
	base[19] = 3;
	base[20] = 0x80; /* digital */
	base[21] = 40; /* cm */
	base[22] = 30;
	base[23] = 120; /* gamma 2.2 */
	base[24] = 0x0a; /* RGB; the first timing is preferred */
	memset(base + 38, 0x01, 16); /* no standard timings */
	memcpy(base + 54, timing, sizeof(timing));

	base[72 + 3] = 0xfc;
	memset(base + 77, ' ', 13);
	memcpy(base + 77, name, length);
	if (length < 13)
		base[77 + length] = '\n';
	base[90 + 3] = 0x10; /* unused descriptors */
	base[108 + 3] = 0x10;
	edid_set_gamut(edid, bt709);
}

static uint8_t *add_extension(struct edid *edid, uint8_t tag, size_t at, struct bytes blocks)
{
	uint8_t *block = edid->bytes + edid->size;

	assert(edid->size < sizeof(edid->bytes) && at + blocks.size < EDID_BLOCK);
	edid->bytes[126] = edid->size / EDID_BLOCK;
	edid->size += EDID_BLOCK;
	block[0] = tag;
	if (blocks.size)
		memcpy(block + at, blocks.data, blocks.size);
	return block;
}

uint8_t *edid_add_cta(struct edid *edid, struct bytes blocks)
{
	uint8_t *block = add_extension(edid, 0x02, 4, blocks);

	block[1] = 3;
	block[2] = 4 + blocks.size;
	edid_seal(edid);
	return block;
}

uint8_t *edid_add_displayid(struct edid *edid, struct bytes blocks)
{
	uint8_t *block = add_extension(edid, 0x70, 5, blocks);

	block[1] = 0x20;
	block[2] = 121;
	block[3] = 0x02; /* a generic display */
	block[126] = checksum(block + 1, 125);
	edid_seal(edid);
	return block;
}
