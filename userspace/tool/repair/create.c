// SPDX-License-Identifier: MIT
#include <errno.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/param.h>

#include "repair/create.h"
#include "repair/primaries.h"
#include "repair/repair.h"
#include "repair/skeleton.h"

#define SDR (1U << HDRMETA_EOTF_SDR)
#define DEFAULT_EOTFS (SDR | 1U << HDRMETA_EOTF_PQ | 1U << HDRMETA_EOTF_HLG)
#define DEFAULT_PEAK_NITS 1000

static bool is_listed(const struct modes *modes, const struct timing *timing)
{
	for (const struct timing *t = modes->timings; t < modes->timings + modes->count; t++) {
		if (t->horizontal.active == timing->horizontal.active &&
		    t->vertical.active == timing->vertical.active && t->vic == timing->vic &&
		    t->khz == timing->khz)
			return true;
	}
	return false;
}

static int parse_modes(struct modes *modes, const char *const *texts, struct hdrmeta_error *error)
{
	for (struct timing timing; *texts; texts++) {
		if (timing_parse(&timing, *texts, error))
			return -error->code;
		if (is_listed(modes, &timing))
			continue;
		if (modes->count == MODES_MAX)
			return set_error(error, ERANGE,
					 "there is room for %d modes, and not for %s", MODES_MAX,
					 *texts);
		modes->timings[modes->count++] = timing;
	}
	return 0;
}

/* Those of the commonest mastering display, so that most films need no tone mapping. */
static struct hdrmeta_overrides with_defaults(struct hdrmeta_overrides values)
{
	if (!(values.flags & HDRMETA_OVERRIDE_EOTFS))
		values.eotfs = DEFAULT_EOTFS;
	if (!(values.flags & HDRMETA_OVERRIDE_PRIMARIES))
		values.st2086.primaries = values.eotfs == SDR ? hdrmeta_primaries_bt709 :
								hdrmeta_primaries_p3;
	if (!(values.flags & HDRMETA_OVERRIDE_MAX) && values.eotfs != SDR) {
		values.st2086.max_nits = MAX(DEFAULT_PEAK_NITS, values.frame_average_nits);
		values.flags |= HDRMETA_OVERRIDE_MAX;
	}
	if (!(values.flags & HDRMETA_OVERRIDE_FRAME_AVERAGE)) {
		values.frame_average_nits = values.st2086.max_nits;
		values.flags |= HDRMETA_OVERRIDE_FRAME_AVERAGE;
	}
	values.flags |= HDRMETA_OVERRIDE_EOTFS | HDRMETA_OVERRIDE_PRIMARIES;
	return values;
}

static void report_mode(struct draft *draft, const struct timing *timing, bool no_ycbcr)
{
	bool as_420 = timing->vic && !no_ycbcr && timing->khz <= 2 * TMDS_MAX_KHZ;
	char name[32], source[32] = "CVT with reduced blanking";

	snprintf(name, sizeof(name), "%ux%u@%g", timing->horizontal.active, timing->vertical.active,
		 round(timing_hz(timing) * 100) / 100);
	if (timing->vic)
		snprintf(source, sizeof(source), "CTA-861's VIC %u", timing->vic);
	report_add(&draft->changes, "mode", "mode %s: %s, %.2f MHz", name, source,
		   timing->khz / 1000.0);
	if (timing->khz > TMDS_MAX_KHZ)
		report_add(&draft->warnings, "needs-frl",
			   "%s is too fast for HDMI 2.0, so a driver without FRL, the link of HDMI "
			   "2.1, %s",
			   name, as_420 ? "may offer it only as YCbCr 4:2:0" : "may leave it out");
}

static void report_primaries(struct draft *draft, const struct hdrmeta_primaries *primaries)
{
	const struct hdrmeta_xy *red = &primaries->red, *green = &primaries->green;
	const struct hdrmeta_xy *blue = &primaries->blue, *white = &primaries->white;

	report_add(
		&draft->changes, "primaries",
		"block 0: wrote the primaries: red %g, %g; green %g, %g; blue %g, %g; white %g, %g",
		red->x_50k / 5e4, red->y_50k / 5e4, green->x_50k / 5e4, green->y_50k / 5e4,
		blue->x_50k / 5e4, blue->y_50k / 5e4, white->x_50k / 5e4, white->y_50k / 5e4);
}

/* The colours are a repair of the skeleton. */
struct draft *create_edid(const char *const *texts, const struct hdrmeta_overrides *given,
			  bool no_ycbcr, struct hdrmeta_error *error)
{
	struct hdrmeta_overrides values = with_defaults(*given);
	struct draft *skeleton, *draft = NULL;
	struct hdrmeta_display display;
	struct modes modes = { 0 };

	if (parse_modes(&modes, texts, error))
		return NULL;
	skeleton = allocated(calloc(1, sizeof(*skeleton)));
	skeleton_write(skeleton, &modes, no_ycbcr);
	if (!hdrmeta_edid_describe(NULL, skeleton->bytes, draft_size(skeleton), &values, &display,
				   error)) {
		primaries_state(skeleton, &display);
		draft_seal(skeleton);
		draft = repair_edid(skeleton->bytes, draft_size(skeleton), &display, false, error);
	}
	repair_free(skeleton);
	if (!draft)
		return NULL;
	report_primaries(draft, &display.st2086.primaries);
	for (size_t i = 0; i < modes.count; i++)
		report_mode(draft, modes.timings + i, no_ycbcr);
	return draft;
}
