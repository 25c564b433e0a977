/* SPDX-License-Identifier: MIT */
/* Builds EDIDs for the tests. It shares no code with the product. */
#ifndef TEST_EDID_BUILDER_H
#define TEST_EDID_BUILDER_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define EDID_BLOCK 128

struct edid {
	size_t size;
	uint8_t bytes[256 * EDID_BLOCK];
};

/* A run of bytes: BYTES(0xe3, 0x06, 0x0d, 0x01). */
struct bytes {
	const uint8_t *data;
	size_t size;
};

#define BYTES_INIT(...)                                                              \
	{                                                                            \
		(const uint8_t[]){ __VA_ARGS__ }, sizeof((uint8_t[]){ __VA_ARGS__ }) \
	}
#define BYTES(...) ((struct bytes)BYTES_INIT(__VA_ARGS__))

/*
 * Each of these leaves the extension count and every checksum right.
 * edid_init() makes a base block with BT.709 and one mode, 640x480, by vendor "TST".
 */
void edid_init(struct edid *edid, const char *name, uint16_t product);
/* Red x and y, green, blue and white, in 1/1024. */
void edid_set_gamut(struct edid *edid, const uint16_t *codes);
void edid_set_srgb_flag(struct edid *edid);
/* Adds an extension with these data blocks, and returns it. */
uint8_t *edid_add_cta(struct edid *edid, struct bytes blocks);
uint8_t *edid_add_displayid(struct edid *edid, struct bytes blocks);

/* Mends the checksums after a change by hand. */
void edid_seal(struct edid *edid);

/* displays.c: builds a display by its name; false if there is none such. */
bool edid_build(struct edid *edid, const char *name);
/* The names, for @index from 0 until it returns NULL. */
const char *edid_name(size_t index);

#endif
