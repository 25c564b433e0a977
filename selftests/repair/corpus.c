// SPDX-License-Identifier: MIT
/* Repairs the real displays that accept PQ. The expected peaks are those of the corpus's table. */
#include <math.h>

#include "corpus.h"
#include "kselftest_harness.h"
#include "trial.h"

static struct trial trial;
static struct edid edid;

/* Reads on to the next display that accepts PQ, and returns its name. */
static const char *next_with_pq(FILE *table, unsigned int *peak)
{
	const char *name, *columns;
	char eotfs[64];

	while ((name = corpus_read(table, &edid, &columns))) {
		if (sscanf(columns, "%63s %*s %*u %*u %*u %*u %*u %*u %*u %*u %*s %u", eotfs,
			   peak) == 2 &&
		    strstr(eotfs, "pq"))
			return name;
	}
	return NULL;
}

static bool reads_peak(const struct reading *reading, unsigned int peak)
{
	double read = reading->hdr.desired_content_max_luminance;

	return peak ? fabs(32 * log2(read / peak)) <= 1 : read == 0;
}

static const char *repair_as_it_is(unsigned int peak)
{
	const char *problem = trial_run(&trial, &edid, NULL);

	if (problem)
		return problem;
	if (!trial.after.hdr.pq || !trial.after.hdr.type1 || !trial.after.colorimetry.bt2020_rgb)
		return "libdisplay-info does not find PQ, metadata type 1 and BT.2020";
	if (!reads_peak(&trial.after, peak))
		return "libdisplay-info reads another peak";
	if (memcmp(trial.repaired.bytes + 8, edid.bytes + 8, 118) != 0)
		return "the base block changed";
	return NULL;
}

static const char *repair_with_no_hdr(void)
{
	static const struct hdrmeta_overrides sdr = { HDRMETA_OVERRIDE_EOTFS, 1 };
	struct hdrmeta_display display;
	const char *problem;

	trial.ignore_numbers = true;
	problem = trial_run(&trial, &edid, &sdr);
	trial.ignore_numbers = false;
	if (problem)
		return problem;
	hdrmeta_edid_describe(NULL, trial.repaired.bytes, trial.repaired.size, NULL, &display,
			      NULL);
	if (trial.after.hdr.pq || trial.after.hdr.hlg || display.eotfs != 1)
		return "HDR is left";
	return NULL;
}

TEST(libdisplay_info_reads_each_peak_and_no_hdr_takes_hdr_out)
{
	int displays = 0, peaks = 0, read_before = 0, changed = 0, extended = 0, refused = 0;
	FILE *table = corpus_open();
	const char *name, *problem;
	unsigned int peak;

	if (!table)
		SKIP(return, CORPUS_ABSENT);
	for (; (name = next_with_pq(table, &peak)); displays++) {
		problem = repair_as_it_is(peak);
		EXPECT_EQ(NULL, problem) TH_LOG("%s: %s", name, problem);
		if (peak) {
			peaks++;
			read_before += trial.was_readable && reads_peak(&trial.before, peak);
			refused += !trial.was_readable;
			changed += !!trial.changes[0];
			extended += !!strstr(trial.changes, "extension-added");
		}
		problem = repair_with_no_hdr();
		EXPECT_EQ(NULL, problem) TH_LOG("%s, with no-hdr: %s", name, problem);
	}
	EXPECT_EQ(0, pclose(table));
	EXPECT_LT(0, peaks);
	TH_LOG("%d displays accept PQ, and %d state a peak. Of those, libdisplay-info read %d "
	       "peaks before and refused %d EDIDs; %d were changed, %d with a new extension",
	       displays, peaks, read_before, refused, changed, extended);
}

TEST(no_ycbcr_leaves_rgb_alone)
{
	int with_ycbcr = 0, with_lost_modes = 0;
	FILE *table = corpus_open();
	const char *name, *problem;
	unsigned int peak;

	if (!table)
		SKIP(return, CORPUS_ABSENT);
	trial.no_ycbcr = true;
	trial.ignore_numbers = true;
	while ((name = next_with_pq(table, &peak))) {
		problem = trial_run(&trial, &edid, NULL);
		EXPECT_EQ(NULL, problem) TH_LOG("%s: %s", name, problem);
		EXPECT_FALSE(trial.after.ycbcr) TH_LOG("%s", name);
		with_ycbcr += trial.before.ycbcr;
		with_lost_modes += !!strstr(trial.warnings, "modes-lost");
	}
	EXPECT_EQ(0, pclose(table));
	EXPECT_LT(0, with_ycbcr);
	TH_LOG("%d listed YCbCr, and %d lost modes", with_ycbcr, with_lost_modes);
}

TEST_HARNESS_MAIN
