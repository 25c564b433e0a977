// SPDX-License-Identifier: MIT
#include <errno.h>
#include <lcms2.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "formats/icc.h"
#include "util/log.h"
#include "util/text.h"

#define DEFAULT_GAMMA_100 220
/* A gamma outside these is more likely a slip in the EDID than the display's. */
#define USUAL_GAMMA_MIN_100 150
#define USUAL_GAMMA_MAX_100 300

static uint32_t gamma_100(const struct content *content)
{
	uint32_t stated = content->is_display ? content->display.input.gamma_100 : 0;

	return stated ? stated : DEFAULT_GAMMA_100;
}

static cmsCIExyY to_xyY(struct hdrmeta_xy xy)
{
	return (cmsCIExyY){ xy.x_50k / 50000.0, xy.y_50k / 50000.0, 1 };
}

static cmsHPROFILE create(const struct hdrmeta_primaries *primaries, double gamma)
{
	cmsCIExyYTRIPLE corners = { to_xyY(primaries->red), to_xyY(primaries->green),
				    to_xyY(primaries->blue) };
	cmsToneCurve *curve = allocated(cmsBuildGamma(NULL, gamma));
	cmsToneCurve *curves[] = { curve, curve, curve };
	cmsCIExyY white = to_xyY(primaries->white);
	cmsHPROFILE profile = cmsCreateRGBProfile(&white, &corners, curves);

	cmsFreeToneCurve(curve);
	return profile;
}

static bool write_text(cmsHPROFILE profile, cmsTagSignature tag, const char *text)
{
	cmsMLU *localised = allocated(cmsMLUalloc(NULL, 1));
	bool done = cmsMLUsetASCII(localised, "en", "US", text) &&
		    cmsWriteTag(profile, tag, localised);

	cmsMLUfree(localised);
	return done;
}

static bool write_names(cmsHPROFILE profile, const struct content *content)
{
	struct text name = { "Mastering display" };

	if (content->is_display)
		name = text_display_name(&content->display);
	return write_text(profile, cmsSigProfileDescriptionTag, name.s) &&
	       write_text(profile, cmsSigDeviceModelDescTag, name.s);
}

static bool write_peak(cmsHPROFILE profile, uint32_t max_nits)
{
	const cmsCIEXYZ peak = { .Y = max_nits };

	return !max_nits || cmsWriteTag(profile, cmsSigLuminanceTag, &peak);
}

static bool print_profile(cmsHPROFILE profile)
{
	cmsUInt32Number size = 0;
	void *bytes;
	bool done;

	if (!cmsMD5computeID(profile) || !cmsSaveProfileToMem(profile, NULL, &size))
		return false;
	bytes = allocated(malloc(size));
	done = cmsSaveProfileToMem(profile, bytes, &size);
	if (done)
		fwrite(bytes, 1, size, stdout);
	free(bytes);
	return done;
}

static void note_gamma(const struct content *content)
{
	uint32_t gamma = gamma_100(content);

	if (content->is_display && !content->display.input.gamma_100)
		note("icc: the display's gamma is unknown, so the profile has %s",
		     text_decimal(gamma, 100).s);
	if (gamma < USUAL_GAMMA_MIN_100 || gamma > USUAL_GAMMA_MAX_100)
		note("icc: the profile has the stated gamma of %s, which is unlikely to be right",
		     text_decimal(gamma, 100).s);
}

static void note_losses(const struct content *content)
{
	const struct hdrmeta_description *description = &content->description;

	if (description->flags & HDRMETA_HAS_CICP)
		note("icc: the signal is left out: the profile is of the display, at gamma %s",
		     text_decimal(gamma_100(content), 100).s);
	if (description->mastering.min_nits_10k)
		note("icc: a profile has no place for the black level");
	if (description->flags & HDRMETA_HAS_LIGHT)
		note("icc: a profile has no place for the light levels");
}

int format_check_icc(struct hdrmeta_error *error)
{
	(void)error;
	return 0;
}

int format_write_icc(const struct content *content, struct hdrmeta_error *error)
{
	const struct hdrmeta_st2086 *volume = &content->description.mastering;
	const struct hdrmeta_overrides gamut = { .flags = HDRMETA_OVERRIDE_PRIMARIES,
						 .st2086.primaries = volume->primaries };
	cmsHPROFILE profile;
	bool done;

	if (!volume->primaries.white.x_50k)
		return set_error(error, ENOMSG, "the primaries and white are unknown; give %s",
				 content->is_display ? "--primaries" : "--mastering, or a display");
	if (hdrmeta_overrides_check(&gamut, error))
		return -error->code;
	if (isatty(STDOUT_FILENO))
		return set_error(error, ENOTTY, "a profile is binary; send it to a file with >");

	profile = create(&volume->primaries, gamma_100(content) / 100.0);
	if (!profile)
		return set_error(error, EDOM, "lcms2 can make no profile of these primaries");
	done = write_names(profile, content) && write_peak(profile, volume->max_nits) &&
	       print_profile(profile);
	cmsCloseProfile(profile);
	if (!done)
		return set_error(error, EIO, "lcms2 could not put the profile together");
	note_gamma(content);
	note_losses(content);
	return 0;
}
