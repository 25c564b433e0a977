// SPDX-License-Identifier: MIT
/*
 * Dresses EDIDs with rulers, prefixes, other programs' lines and wrapping, from a seed. The
 * tool's reader must give the same bytes or refuse. SEED and PASTES change the run.
 */
#include <stdlib.h>
#include <string.h>

#include "corpus.h"
#include "display/edid-file.h"
#include "kselftest_harness.h"
#include "random.h"

#define PICK(...)           \
	(((const char *[]){ \
		__VA_ARGS__ })[below(sizeof((const char *[]){ __VA_ARGS__ }) / sizeof(char *))])

static uint64_t state;

static unsigned int below(unsigned int count)
{
	return random_below(&state, count);
}

static unsigned int setting(const char *name, unsigned int otherwise)
{
	return getenv(name) ? strtoul(getenv(name), NULL, 10) : otherwise;
}

/* A wrong checksum goes only with rulers: amid other numbers, it can prove a wrong reading. */
enum {
	RULERS = 1,
	INTERRUPTED = 2,
	WRAPPED = 4,
	WRONG_CHECKSUM = 8,
	DRESSES = (WRONG_CHECKSUM | RULERS) + 1
};

/* @prefix is given the line's number, and @offset the place of its first byte times @step. */
struct layout {
	const char *prefix, *offset, *number, *separator, *ruler, *ruler_number;
	unsigned int dress, width, step;
	bool restarts;
};

static struct layout random_layout(unsigned int dress)
{
	static const unsigned int widths[] = { 16, 16, 16, 16, 8, 32, 10, 128 };
	struct layout layout = { .dress = dress, .width = widths[below(8)] };

	layout.prefix = PICK("", "", "", "> ", "\t\t", "[   40.2251%02u] \t[00] GOOD ",
			     "Dec 01 09:59:%02u tv kernel: ", "[ 9.%03u] (II) modeset(0): ");
	layout.offset = PICK("", "", "", "%08x: ", "%04X  ", "%03u | ", "0x%02x: ");
	layout.number = PICK("%02x", "%02x", "%02X", "0x%02X", "%u");
	layout.separator = PICK(" ", " ", ",", ", ", "");
	if (!*layout.separator && strncmp(layout.number, "%02", 3) != 0)
		layout.separator = " ";
	layout.ruler = PICK("", "     ", "   | ", "Offset ", "-------\n    ");
	layout.ruler_number = PICK("%02X ", "%02x ", "%2x ", "%02u ", "+%X ");
	layout.restarts = layout.width == 10 || below(2);
	layout.step = *layout.offset && strchr(layout.offset, '|') && below(2) ? layout.width : 1;
	return layout;
}

static void write_interruption(FILE *out, const struct layout *layout, unsigned int line)
{
	if (below(2))
		fprintf(out, layout->prefix, line % 60);
	fprintf(out,
		PICK("usb 1-2: new device %u\n", "[   41.0000%02u] e1000e 0000:00:1f.6 eth0: up\n",
		     "ad %02x added\n", "12 %02x\n", "--More--(%u%%)\n",
		     "2024-05-%02u 12:00:01 cron\n", "Page %u of 99\n",
		     "sd 0:0:0:0: [sda] Mode Sense: 00 3a 00 %02x\n",
		     "hid raw: 05 01 09 02 a1 01 09 01 a1 00 05 09 19 01 29 %02x\n"),
		below(100));
}

static void write_dump(FILE *out, const struct layout *layout, const struct edid *edid)
{
	unsigned int line = 0, stop = 1 + below(edid->size / layout->width);

	for (size_t at = 0; at < edid->size; line++) {
		size_t into = at % EDID_BLOCK, end = at + layout->width;

		if (layout->dress & INTERRUPTED && line && (line == stop || !below(30)))
			write_interruption(out, layout, line);
		if (layout->dress & RULERS && (!into || !below(30))) {
			fputs(layout->ruler, out);
			for (unsigned int i = 0; i < layout->width && i < 32; i++)
				fprintf(out, layout->ruler_number, i);
			fputc('\n', out);
		}
		fprintf(out, layout->prefix, line % 60);
		fprintf(out, layout->offset,
			(unsigned int)(layout->restarts ? into : at) / layout->step);
		do {
			fprintf(out, layout->number, edid->bytes[at++]);
			fputs(at < end && at % EDID_BLOCK ? layout->separator : "\n", out);
		} while (at < end && at % EDID_BLOCK);
	}
}

/* The caller frees the text. */
static struct input dress_up(const struct edid *edid, unsigned int dress)
{
	struct layout layout = random_layout(dress);
	unsigned int columns = dress & WRAPPED ? 40 + below(80) : UINT32_MAX, column = 0;
	struct input paste;
	size_t size;
	char *text;
	FILE *out = open_memstream(&text, &size);

	write_dump(out, &layout, edid);
	fclose(out);
	out = open_memstream((char **)&paste.bytes, &paste.size);
	for (const char *p = text; *p; p++) {
		if (*p != '\n' && column == columns) {
			fputc('\n', out);
			column = 0;
		}
		column = *p == '\n' ? 0 : column + 1;
		fputc(*p, out);
	}
	fclose(out);
	free(text);
	return paste;
}

struct tally {
	unsigned int tried[DRESSES], read[DRESSES], misread;
};

static void try_paste(struct tally *tally, struct edid *edid, const char *name)
{
	unsigned int dress = below(DRESSES);
	struct input paste;
	struct hdrmeta_error error;
	struct edid_choice choice;

	if (dress & WRONG_CHECKSUM)
		edid->bytes[(1 + below(edid->size / EDID_BLOCK)) * EDID_BLOCK - 1] += 1 +
										      below(255);
	paste = dress_up(edid, dress);
	tally->tried[dress]++;
	if (!edid_file_choose(&paste, 0, &choice, &error)) {
		/* What follows the last whole block is never looked at. */
		bool same = choice.edid.size / EDID_BLOCK == edid->size / EDID_BLOCK &&
			    !memcmp(choice.edid.bytes, edid->bytes, edid->size);

		tally->read[dress] += same;
		if (!same && tally->misread++ < 3)
			printf("# %s in dress %u is misread as %zu bytes from:\n%s\n", name, dress,
			       choice.edid.size, paste.bytes);
	} else if (!(dress & ~WRONG_CHECKSUM)) {
		printf("# %s is refused: %s\n%s\n", name, error.message, paste.bytes);
	}
	free(choice.edid.bytes);
	free(paste.bytes);
}

/* Refusing must not pass: a plain dump is always read, and most others that are sound. */
static bool is_good(const struct tally *tally)
{
	bool good = !tally->misread;

	for (unsigned int dress = 0; dress < DRESSES; dress++) {
		printf("# dress %u: %u of %u read\n", dress, tally->read[dress],
		       tally->tried[dress]);
		if (!dress || dress == WRONG_CHECKSUM)
			good &= tally->read[dress] == tally->tried[dress];
		else if (dress < WRONG_CHECKSUM)
			good &= tally->read[dress] > tally->tried[dress] * 0.9;
	}
	printf("# %u misread\n", tally->misread);
	return good;
}

/* Cuts @edid to the blocks that it declares. False unless they are there, with right checksums. */
static bool is_sound(struct edid *edid)
{
	size_t size = (1U + edid->bytes[126]) * EDID_BLOCK;
	uint8_t sum = 0;

	if (edid->size < size || edid->bytes[0] || edid->bytes[133] == 0x78)
		return false;
	/* Some repeat the base block as an extension, which counts as a second dump. */
	if (memmem(edid->bytes + 8, size - 8, edid->bytes, 8))
		return false;
	edid->size = size;
	for (size_t at = 0; at < size; at++) {
		sum += edid->bytes[at];
		if (sum && at % EDID_BLOCK == EDID_BLOCK - 1)
			return false;
	}
	return true;
}

TEST(built_edids_are_read_the_same_or_refused)
{
	unsigned int pastes = setting("PASTES", 2000);
	static struct edid edid;
	struct tally tally = { 0 };
	size_t index = 0;

	state = setting("SEED", 1);
	while (pastes) {
		index = edid_name(index + 1) ? index + 1 : 0;
		ASSERT_TRUE(edid_build(&edid, edid_name(index)));
		if (!is_sound(&edid))
			continue;
		/* A new serial number gives each paste other sums. */
		for (int i = 12; i < 16; i++)
			edid.bytes[i] = below(256);
		edid_seal(&edid);
		try_paste(&tally, &edid, edid_name(index));
		pastes--;
	}
	EXPECT_TRUE(is_good(&tally));
}

TEST(real_edids_are_read_the_same_or_refused)
{
	unsigned int pastes = setting("PASTES", 2000);
	FILE *table = corpus_open();
	static struct edid edid;
	struct tally tally = { 0 };
	const char *name, *columns;

	if (!table)
		SKIP(return, CORPUS_ABSENT);
	state = setting("SEED", 1);
	while ((name = corpus_read(table, &edid, &columns))) {
		if (below(100000) < pastes && is_sound(&edid))
			try_paste(&tally, &edid, name);
	}
	pclose(table);
	EXPECT_TRUE(is_good(&tally));
}

TEST_HARNESS_MAIN
