// SPDX-License-Identifier: MIT
/* The real displays as they are: what hdrmeta reads in them, beside libdisplay-info. */
#include <hdrmeta.h>
#include <math.h>

#include "corpus.h"
#include "kselftest_harness.h"
#include "peer.h"

static struct hdrmeta_display ours;
static struct reading theirs;
static int values, other_primaries, impossible_peaks;

/* Half a unit is our rounding, and the rest is the error of a float. */
static bool differs(double our_value, double their_value)
{
	values++;
	return fabs(our_value - their_value) > 0.51;
}

/* ST 2086 has four decimals. */
static bool xy_differs(struct hdrmeta_xy our_xy, struct di_chromaticity_cie1931 their_xy)
{
	return differs(our_xy.x_50k / 5.0, their_xy.x * 10000.0) ||
	       differs(our_xy.y_50k / 5.0, their_xy.y * 10000.0);
}

static bool lacks_primary(struct hdrmeta_xy primary)
{
	int before = values;

	/* Some EDIDs have the primaries out of order, which only hdrmeta mends. */
	for (int i = 0; i < 3; i++) {
		values = before;
		if (!xy_differs(primary, theirs.primaries.primary[i]))
			return false;
	}
	return true;
}

/* With the sRGB flag, libdisplay-info gives BT.709 whatever the base block states. */
static const char *compare_primaries(const struct edid *edid)
{
	const struct hdrmeta_primaries *set = &ours.st2086.primaries;
	bool srgb_flag = edid->bytes[24] & 4;

	if (ours.sources.primaries !=
	    (srgb_flag ? HDRMETA_SOURCE_SRGB_FLAG : HDRMETA_SOURCE_BASE)) {
		other_primaries++;
		return NULL;
	}
	if (lacks_primary(set->red) || lacks_primary(set->green) || lacks_primary(set->blue))
		return "a primary";
	return xy_differs(set->white, theirs.primaries.default_white) ? "white" : NULL;
}

static const char *compare_hdr(void)
{
	const struct di_hdr_static_metadata *hdr = &theirs.hdr;
	double peak = hdr->desired_content_max_luminance;

	if (differs(!!(ours.eotfs & 1 << HDRMETA_EOTF_PQ), hdr->pq) ||
	    differs(!!(ours.eotfs & 1 << HDRMETA_EOTF_HLG), hdr->hlg))
		return "an EOTF";
	/* PQ ends at 10,000 cd/m², so hdrmeta takes a higher peak for unknown. */
	if (peak > 10000)
		impossible_peaks++;
	else if (peak && differs(ours.st2086.max_nits, peak))
		return "the peak";
	if (ours.sources.frame_average == HDRMETA_SOURCE_CTA &&
	    differs(ours.frame_average_nits,
		    fmin(peak, hdr->desired_content_max_frame_avg_luminance)))
		return "the frame average";
	/* In ST 2086 a black level of 0 means unknown, so the least is 1. */
	if (ours.sources.min == HDRMETA_SOURCE_CTA &&
	    differs(ours.st2086.min_nits_10k,
		    fmax(1, hdr->desired_content_min_luminance * 10000.0)))
		return "the black level";
	return NULL;
}

TEST(the_standard_blocks_are_read_as_libdisplay_info_reads_them)
{
	int displays = 0, refused = 0, pq_missed = 0, peak_missed = 0;
	const char *name, *columns, *difference;
	FILE *table = corpus_open();
	static struct edid edid;

	if (!table)
		SKIP(return, CORPUS_ABSENT);
	while ((name = corpus_read(table, &edid, &columns))) {
		ASSERT_EQ(0, hdrmeta_edid_describe(NULL, edid.bytes, edid.size, NULL, &ours, NULL));
		if (!peer_read(&theirs, edid.bytes, edid.size)) {
			refused++;
			continue;
		}
		displays++;
		difference = compare_primaries(&edid);
		if (theirs.hdr.pq || theirs.hdr.hlg || theirs.hdr.desired_content_max_luminance)
			difference = difference ?: compare_hdr();
		EXPECT_EQ(NULL, difference) TH_LOG("%s: %s differs", name, difference);
		pq_missed += ours.eotfs & 1 << HDRMETA_EOTF_PQ && !theirs.hdr.pq;
		peak_missed += ours.st2086.max_nits && !theirs.hdr.desired_content_max_luminance;
	}
	EXPECT_EQ(0, pclose(table));
	EXPECT_LT(displays, values);
	TH_LOG("%d values compared on %d displays. libdisplay-info refuses %d more EDIDs; of the "
	       "rest, only hdrmeta finds PQ in %d and a peak in %d",
	       values, displays, refused, pq_missed, peak_missed);
	TH_LOG("Not compared: the primaries of %d displays, and %d peaks above 10,000",
	       other_primaries, impossible_peaks);
}

TEST_HARNESS_MAIN
