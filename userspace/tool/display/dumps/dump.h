/* SPDX-License-Identifier: MIT */
/* A dump: one run of bytes that starts with an EDID's header. */
#ifndef TOOL_DISPLAY_DUMPS_DUMP_H
#define TOOL_DISPLAY_DUMPS_DUMP_H

#include <hdrmeta.h>
#include <string.h>

#include "display/edid-layout.h"

#define EDID_HEADER "\x00\xff\xff\xff\xff\xff\xff\x00"
#define EDID_HEADER_SIZE ((size_t)8)
/* The bytes up to the version and the revision, which tell an EDID from a likeness of it. */
#define EDID_LEAD_SIZE ((size_t)20)

/**
 * struct dump - bytes, and where they were found
 * @size: their number; one more than HDRMETA_EDID_MAX_SIZE stands for too many
 * @start: the place of the first one in the text; NULL in a binary file
 * @flaw: the place where the text stopped making sense, or NULL
 * @elided: at @flaw, a "*" stands for an unknown number of lines
 * @ragged: its last lines of data do not end with a block
 * @untidy: its lines are interrupted, or differ in length
 * @disputed: the text can be read in several ways, and the checksums bear out none, or two
 * @bytes: the bytes
 * @hidden: for each, whether the text has "XX" in its place
 */
struct dump {
	size_t size;
	const char *start, *flaw;
	bool elided, ragged, untidy, disputed;
	uint8_t bytes[HDRMETA_EDID_MAX_SIZE + 1];
	bool hidden[HDRMETA_EDID_MAX_SIZE + 1];
};

static inline void dump_begin(struct dump *dump, const char *start)
{
	dump->size = 0;
	dump->start = start;
	dump->flaw = NULL;
	dump->elided = false;
	dump->ragged = false;
	dump->untidy = false;
	dump->disputed = false;
}

static inline bool dump_is_full(const struct dump *dump)
{
	return dump->size == sizeof(dump->bytes);
}

static inline void dump_add(struct dump *dump, uint8_t byte)
{
	if (dump_is_full(dump))
		return;
	dump->hidden[dump->size] = false;
	dump->bytes[dump->size++] = byte;
}

static inline bool bytes_are_uniform(const uint8_t *bytes, size_t size)
{
	return !memcmp(bytes, bytes + 1, size - 1);
}

static inline bool edid_checksum_is_right(const uint8_t *block)
{
	unsigned int sum = 0;

	for (size_t i = 0; i < BLOCK_SIZE; i++)
		sum += block[i];
	return sum % 256 == 0;
}

static inline bool edid_version_is_known(const uint8_t *lead)
{
	return lead[BASE_VERSION_AT] == 1 && lead[BASE_REVISION_AT] <= 4;
}

/* How many of the @size bytes at @bytes differ from the header's. */
static inline unsigned int edid_header_damage(const uint8_t *bytes, size_t size)
{
	unsigned int wrong = 0;

	for (size_t i = 0; i < size && i < EDID_HEADER_SIZE; i++)
		wrong += bytes[i] != (uint8_t)EDID_HEADER[i];
	return wrong;
}

/* As many as the library, like DRM, forgives. */
#define EDID_HEADER_MAX_DAMAGE 2

/**
 * struct proof - what an EDID's own count and checksums say of a dump
 * @declared: the blocks that it should have
 * @present: those of them that it has
 * @right: those of them whose checksum is right
 * @unchecked: those of them with hidden bytes, of which a checksum says nothing
 * @whole: it ends with a block
 */
struct proof {
	size_t declared, present, right, unchecked;
	bool whole;
};

struct proof dump_prove(const struct dump *dump);

/* Whether it has all its blocks in even lines. Then a wrong checksum is the display's own. */
bool dump_is_plain(const struct dump *dump);

#endif
