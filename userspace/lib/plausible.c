// SPDX-License-Identifier: MIT
#include "code-points.h"
#include "core/gamut.h"
#include "plausible.h"
#include "remark.h"

/* This square of the xy diagram holds every white from 2500 K up. */
#define WHITE_MIN_50K 11000
#define WHITE_MAX_50K 24000

static bool could_be_white(uint32_t coordinate)
{
	return coordinate >= WHITE_MIN_50K && coordinate <= WHITE_MAX_50K;
}

static void judge_primaries(const struct hdrmeta_primaries *primaries, struct hdrmeta_error *report)
{
	struct hdrmeta_xy white = primaries->white;
	struct hdrmeta_gamut gamut;
	bool whole;

	hdrmeta_gamut_from_primaries(&gamut, primaries);
	whole = gamut.red.x && gamut.green.x && gamut.blue.x;
	if (whole && hdrmeta_gamut_sort(&gamut))
		hdrmeta_remark(
			report, HDRMETA_REMARK_SUSPECT,
			"the primaries red, green and blue seem to be mixed up, and are kept as "
			"they are");
	if (!white.x_50k)
		return;
	if (!could_be_white(white.x_50k) || !could_be_white(white.y_50k))
		hdrmeta_remark(
			report, HDRMETA_REMARK_SUSPECT,
			"the white point %s, %s is impossible; are the coordinates in another "
			"unit?",
			hdrmeta_decimal(white.x_50k / 50000.0).text,
			hdrmeta_decimal(white.y_50k / 50000.0).text);
	else if (whole && hdrmeta_gamut_judge(&gamut) == HDRMETA_GAMUT_UNUSABLE)
		hdrmeta_remark(
			report, HDRMETA_REMARK_SUSPECT,
			"the white point is impossible: it is not inside the three primaries");
}

void hdrmeta_judge(const struct hdrmeta_description *description, struct hdrmeta_error *report)
{
	const struct hdrmeta_light *light = &description->light;

	judge_primaries(&description->mastering.primaries, report);
	if (light->max_cll_nits && light->max_fall_nits > light->max_cll_nits)
		hdrmeta_remark(report, HDRMETA_REMARK_SUSPECT,
			       "MaxFALL %u is above MaxCLL %u; are they swapped?",
			       light->max_fall_nits, light->max_cll_nits);
	if (description->cicp.matrix == MATRIX_IPT_C2)
		hdrmeta_remark(report, HDRMETA_REMARK_SUSPECT,
			       "matrix 15 is Dolby Vision's IPT-C2, which cannot be signalled");
}

int hdrmeta_description_judge(const struct hdrmeta_description *description,
			      struct hdrmeta_error *error)
{
	struct hdrmeta_error report = { 0 };
	int ret = hdrmeta_description_check(description, &report);

	if (!ret)
		hdrmeta_judge(description, &report);
	return hdrmeta_conclude(ret, &report, error);
}
