// SPDX-License-Identifier: MIT
#include <stdlib.h>
#include <string.h>

#include <hdrmeta.h>

#include "choose.h"
#include "random.h"

#define MOST_CANDIDATES 20000
#define VIC_4K30 95
#define VIC_4K60 97

struct candidate {
	struct bytes edid;
	struct hdrmeta_input kind;
	bool taken;
};

/* In a video block of the first CTA extension. */
static bool lists_4k(struct bytes edid)
{
	const uint8_t *block = edid.data + EDID_BLOCK;

	if (edid.size < 2 * EDID_BLOCK || block[0] != 0x02 || block[2] >= EDID_BLOCK)
		return false;
	for (int at = 4, size; at < block[2]; at += 1 + size) {
		size = block[at] & 0x1f;
		if (block[at] >> 5 == 2 && at + size < block[2] &&
		    (memchr(block + at + 1, VIC_4K30, size) ||
		     memchr(block + at + 1, VIC_4K60, size)))
			return true;
	}
	return false;
}

/* In a random order. */
static size_t find_candidates(struct packed_corpus corpus, uint64_t seed, struct candidate *all)
{
	struct hdrmeta_display display;
	struct bytes edid;
	size_t count = 0, at;

	while (count < MOST_CANDIDATES && (edid = corpus_next(&corpus)).data) {
		if (!lists_4k(edid) ||
		    hdrmeta_edid_describe(NULL, edid.data, edid.size, NULL, &display, NULL) ||
		    !(display.eotfs & 1 << HDRMETA_EOTF_PQ) ||
		    !(display.input.flags & HDRMETA_INPUT_HDMI))
			continue;
		display.input.gamma_100 = 0;
		display.input.hdr_formats = 0;
		display.input.max_frl_gbps = !!display.input.max_frl_gbps;
		display.input.flags &= ~HDRMETA_INPUT_RANGE_SELECTABLE;
		at = random_below(&seed, count + 1);
		all[count++] = all[at];
		all[at] = (struct candidate){ edid, display.input };
	}
	return count;
}

static bool kind_is_taken(const struct candidate *all, size_t index)
{
	for (size_t i = 0; i < index; i++) {
		if (all[i].taken && !memcmp(&all[i].kind, &all[index].kind, sizeof(all->kind)))
			return true;
	}
	return false;
}

size_t choose_displays(struct packed_corpus corpus, uint64_t seed, struct bytes *chosen,
		       size_t count)
{
	static struct candidate all[MOST_CANDIDATES];
	size_t found = find_candidates(corpus, seed, all), taken = 0;

	for (int any_kind = 0; any_kind <= 1; any_kind++) {
		for (size_t i = 0; i < found && taken < count; i++) {
			if (all[i].taken || (!any_kind && kind_is_taken(all, i)))
				continue;
			all[i].taken = true;
			chosen[taken++] = all[i].edid;
		}
	}
	return taken;
}
