// SPDX-License-Identifier: MIT
/* From an EDID's bytes to its colour volume, record and ST 2086, beside libdisplay-info. */
#include <err.h>
#include <string.h>

#include <hdrmeta.h>
#include <libdisplay-info/info.h>

#include "corpus.h"
#include "measure.h"

#define GENERATED 24000

static unsigned long allocations;

/* The linker's --wrap sends the library's allocations here; libdisplay-info's are not counted. */
void *__real_malloc(size_t size);
void *__real_calloc(size_t count, size_t size);
void *__real_realloc(void *old, size_t size);

void *__wrap_malloc(size_t size)
{
	allocations++;
	return __real_malloc(size);
}

void *__wrap_calloc(size_t count, size_t size)
{
	allocations++;
	return __real_calloc(count, size);
}

void *__wrap_realloc(void *old, size_t size)
{
	allocations++;
	return __real_realloc(old, size);
}

static void ours(struct bytes edid)
{
	struct hdrmeta_display display;

	if (hdrmeta_edid_describe(NULL, edid.data, edid.size, NULL, &display, NULL))
		errx(1, "an EDID was refused");
}

static void theirs(struct bytes edid)
{
	struct di_info *info = di_info_parse_edid(edid.data, edid.size);

	if (info)
		di_info_destroy(info);
}

static double ns_each(void (*reader)(struct bytes), const struct bytes *edids, size_t count)
{
	double start = now_ns();

	for (size_t i = 0; i < count; i++)
		reader(edids[i]);
	return (now_ns() - start) / count;
}

static size_t load(const char *path, struct bytes **edids)
{
	struct packed_corpus corpus = corpus_load(path);
	static struct edid edid;
	size_t count = 0;

	*edids = calloc((corpus.end - corpus.at) / EDID_BLOCK + GENERATED, sizeof(**edids));
	while (((*edids)[count] = corpus_next(&corpus)).data)
		count++;
	printf("EDID to colour volume, over %zu %s EDIDs\n", count ? count : GENERATED,
	       count ? "real" : "generated");
	if (count)
		return count;
	for (size_t kind = 0; count < GENERATED; count++) {
		kind = edid_name(kind + 1) ? kind + 1 : 0;
		edid_build(&edid, edid_name(kind));
		(*edids)[count].data = memcpy(malloc(edid.size), edid.bytes, edid.size);
		(*edids)[count].size = edid.size;
	}
	return count;
}

/* The worst case: every extension is full of data blocks of one byte. */
static void by_size(void)
{
	static const uint8_t empty_blocks[123];
	double rounds[ROUNDS];
	static struct edid edid;
	struct bytes same[100];
	char label[64];

	printf("The same by size, for extensions full of one-byte blocks\n");
	edid_init(&edid, "Large", 1);
	for (size_t size = 256; size <= HDRMETA_EDID_MAX_SIZE; size *= size < 16384 ? 4 : 2) {
		while (edid.size < size)
			edid_add_cta(&edid, (struct bytes){ empty_blocks, sizeof(empty_blocks) });
		for (size_t i = 0; i < 100; i++)
			same[i] = (struct bytes){ edid.bytes, size };
		for (int round = 0; round < ROUNDS; round++)
			rounds[round] = ns_each(ours, same, 100) / edid.bytes[126];
		snprintf(label, sizeof(label), "%zu bytes: for each extension", size);
		report(label, rounds, "ns");
	}
}

int main(int argc, char **argv)
{
	double our_rounds[ROUNDS], their_rounds[ROUNDS], our_median, their_median;
	struct bytes *edids;
	size_t count = load(argv[1], &edids);

	allocations = 0;
	for (int round = 0; round < ROUNDS; round++) {
		our_rounds[round] = ns_each(ours, edids, count);
		their_rounds[round] = ns_each(theirs, edids, count);
	}
	our_median = report("hdrmeta_edid_describe()", our_rounds, "ns");
	their_median = report("di_info_parse_edid(), di_info_destroy()", their_rounds, "ns");
	by_size();
	printf("derive_allocations: %lu\n", allocations);
	printf("derive_speedup: %.1f\n", their_median / our_median);
	return 0;
}
