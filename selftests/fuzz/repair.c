// SPDX-License-Identifier: MIT
/* The repair of an EDID. An input's last bytes are the user's corrections. */
#include <errno.h>
#include <math.h>

#include "fuzz.h"
#include "loadable.h"
#include "repair/repair.h"

#define CORRECTIONS 8
#define NO_YCBCR 0x40
#define PQ_OR_HLG (1U << HDRMETA_EOTF_PQ | 1U << HDRMETA_EOTF_HLG)

static struct hdrmeta_overrides corrections_from(const uint8_t *p)
{
	struct hdrmeta_overrides given = { .flags = p[0] & 0x3f };

	if (given.flags & HDRMETA_OVERRIDE_EOTFS)
		given.eotfs = p[1] & 0xf;
	if (given.flags & HDRMETA_OVERRIDE_PRIMARIES && p[1] & 0x10)
		given.st2086.primaries = p[1] & 0x20 ? hdrmeta_primaries_p3 :
						       hdrmeta_primaries_bt709;
	if (given.flags & HDRMETA_OVERRIDE_MAX)
		given.st2086.max_nits = p[2] << 8 | p[3];
	if (given.flags & HDRMETA_OVERRIDE_MIN)
		given.st2086.min_nits_10k = p[4] << 8 | p[5];
	if (given.flags & HDRMETA_OVERRIDE_FRAME_AVERAGE)
		given.frame_average_nits = p[6] << 8 | p[7];
	return given;
}

static bool gets_average(const struct hdrmeta_display *wanted)
{
	return wanted->eotfs & 1U << HDRMETA_EOTF_PQ &&
	       wanted->sources.max == HDRMETA_SOURCE_OVERRIDE &&
	       wanted->sources.frame_average != HDRMETA_SOURCE_OVERRIDE;
}

/* The standard blocks alone now say it, to within a code. Those start at 51 cd/m². */
static void check_meaning(const struct draft *draft, const struct hdrmeta_display *wanted,
			  bool no_ycbcr)
{
	static const struct hdrmeta_overrides standard = { HDRMETA_OVERRIDE_NO_VENDOR_BLOCKS };
	const uint64_t mended = 1U << HDRMETA_WARNING_HEADER_DAMAGED |
				1U << HDRMETA_WARNING_BASE_CHECKSUM |
				1U << HDRMETA_WARNING_EXTENSION_CHECKSUM |
				1U << HDRMETA_WARNING_NO_BT2020 |
				1U << HDRMETA_WARNING_NO_METADATA_TYPE_1;
	struct hdrmeta_display read;

	assert(!hdrmeta_edid_describe(NULL, draft->bytes, draft_size(draft), &standard, &read,
				      NULL));
	assert(read.eotfs == wanted->eotfs && !(read.warnings & mended));
	assert(!no_ycbcr || read.input.pixels == 1U << HDRMETA_PIXELS_RGB);
	if (!(wanted->eotfs & PQ_OR_HLG))
		return;
	assert(read.sources.eotfs == HDRMETA_SOURCE_CTA);
	assert((read.colorimetry & wanted->colorimetry) == wanted->colorimetry);
	if (!wanted->st2086.max_nits)
		return;
	assert(read.sources.max == HDRMETA_SOURCE_CTA);
	assert(fabs(32 * log2(read.st2086.max_nits / fmax(wanted->st2086.max_nits, 51))) <= 1);
	assert(!read.frame_average_nits == !(wanted->frame_average_nits || gets_average(wanted)));
	assert(!read.st2086.min_nits_10k == !wanted->st2086.min_nits_10k);
}

static void check_stability(const struct draft *draft, const struct hdrmeta_overrides *given,
			    bool no_ycbcr)
{
	struct hdrmeta_display display;
	struct hdrmeta_error error;
	struct draft *again;

	assert(!hdrmeta_edid_describe(NULL, draft->bytes, draft_size(draft), given, &display,
				      NULL));
	again = repair_edid(draft->bytes, draft_size(draft), &display, no_ycbcr, &error);
	assert(again && !again->changes.count && draft_size(again) == draft_size(draft));
	assert(!memcmp(again->bytes, draft->bytes, draft_size(draft)));
	repair_free(again);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	struct hdrmeta_overrides given;
	struct hdrmeta_display display;
	struct hdrmeta_error error;
	struct draft *draft;
	bool no_ycbcr;

	if (size < CORRECTIONS)
		return 0;
	size -= CORRECTIONS;
	given = corrections_from(data + size);
	no_ycbcr = data[size] & NO_YCBCR;
	if (hdrmeta_edid_describe(NULL, data, size, &given, &display, NULL))
		return 0;
	draft = repair_edid(data, size, &display, no_ycbcr, &error);
	if (!draft) {
		assert(error.code == (data[18] == 1 ? ENOSPC : EBADMSG));
		return 0;
	}
	assert(linux_would_load(draft->bytes, draft_size(draft)));
	assert(draft_size(draft) == 128 * (draft->bytes[126] + 1U));
	assert(draft->changes.count || !memcmp(draft->bytes, data, draft_size(draft)));
	assert(!memcmp(draft->bytes + 8, data + 8, 16) &&
	       !memcmp(draft->bytes + 35, data + 35, 91));
	assert(given.flags & HDRMETA_OVERRIDE_PRIMARIES ||
	       (!((draft->bytes[24] ^ data[24]) & (no_ycbcr ? ~0x18 : ~0)) &&
		!memcmp(draft->bytes + 25, data + 25, 10)));
	check_meaning(draft, &display, no_ycbcr);
	check_stability(draft, &given, no_ycbcr);
	repair_free(draft);
	return 0;
}
