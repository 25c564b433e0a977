// SPDX-License-Identifier: MIT
/* The image descriptions of Wayland's color-management-v1, for a compositor. */
#include "formats/wayland.h"
#include "gamuts.h"
#include "plausible.h"

#define ALL_DEFAULTS                                                       \
	(HDRMETA_WAYLAND_DEFAULT_PRIMARIES | HDRMETA_WAYLAND_DEFAULT_MIN | \
	 HDRMETA_WAYLAND_DEFAULT_MAX)

#define TRANSFER_GAMMA22 4

/* For a PQ display that states no peak: the one that the protocol assumes for HLG. */
#define DEFAULT_PEAK_NITS 1000

/* 0.001, so that coordinates which came through an EDID's 10 bits are still recognised. */
#define XY_TOLERANCE 1000

/* How each EOTF is encoded, with the protocol's default luminances. */
static const struct encoding {
	uint8_t primaries, transfer;
	uint16_t min_lum, max_lum, reference_lum;
} encodings[] = {
	[HDRMETA_EOTF_SDR] = { PRIMARIES_BT709, TRANSFER_GAMMA22, 2000, 80, 80 },
	[HDRMETA_EOTF_PQ] = { PRIMARIES_BT2020, TRANSFER_PQ, 50, 10000, 203 },
	[HDRMETA_EOTF_HLG] = { PRIMARIES_BT2020, TRANSFER_HLG, 50, 1000, 203 },
};

/* The protocol's named primaries for which there is a Colorspace. */
static const struct gamut {
	uint8_t code_point;
	struct hdrmeta_primaries xy;
} gamuts[] = {
	{ PRIMARIES_BT709, GAMUT_BT709 },
	{ PRIMARIES_BT2020, GAMUT_BT2020 },
	{ PRIMARIES_P3_D65, GAMUT_P3 },
	{ PRIMARIES_P3_THEATER,
	  { { 34000, 16000 }, { 13250, 34500 }, { 7500, 3000 }, { 15700, 17550 } } },
	{ PRIMARIES_BT601_625, { { 32000, 16500 }, { 14500, 30000 }, { 7500, 3000 }, WHITE_D65 } },
	{ PRIMARIES_BT601_525, { { 31500, 17000 }, { 15500, 29750 }, { 7750, 3500 }, WHITE_D65 } },
};

static void put_primaries(int32_t xy[CODED_MAX], const struct hdrmeta_primaries *primaries)
{
	uint32_t coded[CODED_COUNT];

	hdrmeta_mastering_to_coded(&(struct hdrmeta_st2086){ .primaries = *primaries }, coded);
	for (int i = 0; i < CODED_MAX; i++)
		xy[i] = (int32_t)coded[i] * WAYLAND_PER_50K;
}

/* The target volume is the encoding's own, until the display says better. */
static void put_encoding(struct hdrmeta_wayland_image *image, const struct encoding *encoding)
{
	const struct hdrmeta_primaries *primaries = encoding->primaries == PRIMARIES_BT709 ?
							    &hdrmeta_primaries_bt709 :
							    &hdrmeta_primaries_bt2020;

	*image = (struct hdrmeta_wayland_image){
		.flags = ALL_DEFAULTS,
		.tf_named = hdrmeta_wayland_name(FIELD_TRANSFER, encoding->transfer),
		.primaries_named = hdrmeta_wayland_name(FIELD_PRIMARIES, encoding->primaries),
		.min_lum = encoding->min_lum,
		.max_lum = encoding->max_lum,
		.reference_lum = encoding->reference_lum,
		.target_min_lum = encoding->min_lum,
		.target_max_lum = encoding->max_lum,
	};
	put_primaries(image->primaries, primaries);
	put_primaries(image->target_primaries, primaries);
}

/* Only PQ is absolute. A display stretches SDR and HLG over whatever range it has. */
static void put_pq_luminances(struct hdrmeta_wayland_image *image,
			      const struct hdrmeta_display *display)
{
	const struct hdrmeta_st2086 *volume = &display->st2086;
	uint32_t average = display->frame_average_nits;

	if (volume->min_nits_10k || display->sources.zero_min) {
		image->flags &= ~HDRMETA_WAYLAND_DEFAULT_MIN;
		image->target_min_lum = volume->min_nits_10k;
	}
	if (volume->max_nits)
		image->flags &= ~HDRMETA_WAYLAND_DEFAULT_MAX;
	image->target_max_lum = volume->max_nits ? volume->max_nits : DEFAULT_PEAK_NITS;
	image->target_max_cll = volume->max_nits;
	if (average <= image->target_max_lum && average * 10000 > image->target_min_lum)
		image->target_max_fall = average;
	if (image->reference_lum > image->target_max_lum)
		image->reference_lum = image->target_max_lum;
}

int hdrmeta_display_to_wayland(const struct hdrmeta_display *display, enum hdrmeta_eotf eotf,
			       struct hdrmeta_wayland_image *image, struct hdrmeta_error *error)
{
	struct hdrmeta_description stated = { .flags = HDRMETA_HAS_MASTERING };
	int ret;

	if (!display || !image)
		return hdrmeta_fail(error, EINVAL, "%s is NULL", image ? "display" : "image");
	if ((uint32_t)eotf >= ARRAY_SIZE(encodings))
		return hdrmeta_fail(error, EINVAL, "there is no EOTF %u", eotf);
	if (eotf == HDRMETA_EOTF_HDR_GAMMA)
		return hdrmeta_fail(error, EDOM, "the protocol has no name for the EOTF %s",
				    hdrmeta_eotf_name(eotf));
	if (eotf != HDRMETA_EOTF_SDR && !(display->eotfs & 1U << eotf))
		return hdrmeta_fail(error, EMEDIUMTYPE, "the display does not list the EOTF %s",
				    hdrmeta_eotf_name(eotf));
	stated.mastering = display->st2086;
	ret = hdrmeta_description_check(&stated, error);
	if (ret)
		return ret;

	put_encoding(image, &encodings[eotf]);
	if (eotf != HDRMETA_EOTF_SDR && !hdrmeta_need_gamut(&stated, NULL)) {
		image->flags &= ~HDRMETA_WAYLAND_DEFAULT_PRIMARIES;
		put_primaries(image->target_primaries, &display->st2086.primaries);
	}
	if (eotf == HDRMETA_EOTF_PQ)
		put_pq_luminances(image, display);
	return 0;
}

static int check_above(const char *name, uint32_t nits, uint32_t black_10k,
		       struct hdrmeta_error *report)
{
	if (nits * 10000ULL > black_10k)
		return 0;
	return hdrmeta_fail(report, ERANGE, "%s %u is not above the minimum, %s", name, nits,
			    hdrmeta_decimal(black_10k / 10000.0).text);
}

static int check_image(const struct hdrmeta_wayland_image *image, struct hdrmeta_error *report)
{
	/* With PQ, the protocol ignores max_lum. */
	bool pq = image->tf_named == hdrmeta_wayland_name(FIELD_TRANSFER, TRANSFER_PQ);

	if (image->flags & ~ALL_DEFAULTS)
		return hdrmeta_fail(report, EINVAL, "flags has an unknown bit");
	if (!IS_ZERO(image->reserved))
		return hdrmeta_fail(report, EINVAL, "reserved is not 0");
	if (!image->tf_named)
		return hdrmeta_fail(report, EINVAL, "tf_named is not set");
	if (!image->primaries_named && IS_ZERO(image->primaries))
		return hdrmeta_fail(report, EINVAL, "neither primaries_named nor primaries is set");
	if ((image->min_lum || image->max_lum || image->reference_lum) &&
	    ((!pq && check_above("max_lum", image->max_lum, image->min_lum, report)) ||
	     check_above("reference_lum", image->reference_lum, image->min_lum, report)))
		return -ERANGE;
	if (image->target_min_lum || image->target_max_lum)
		return check_above("target_max_lum", image->target_max_lum, image->target_min_lum,
				   report);
	return 0;
}

static bool is_near(const int32_t xy[CODED_MAX], const struct hdrmeta_primaries *primaries)
{
	int32_t exact[CODED_MAX];

	put_primaries(exact, primaries);
	for (int i = 0; i < CODED_MAX; i++) {
		if (xy[i] < exact[i] - XY_TOLERANCE || xy[i] > exact[i] + XY_TOLERANCE)
			return false;
	}
	return true;
}

static int take_signal(struct hdrmeta_cicp *cicp, const struct hdrmeta_wayland_image *image,
		       struct hdrmeta_error *report)
{
	cicp->transfer = hdrmeta_wayland_code_point(FIELD_TRANSFER, image->tf_named);
	if (!cicp->transfer)
		return hdrmeta_fail(report, EDOM, "tf_named %u cannot be signalled",
				    image->tf_named);
	if (image->primaries_named) {
		cicp->primaries = hdrmeta_wayland_code_point(FIELD_PRIMARIES,
							     image->primaries_named);
		if (!cicp->primaries)
			return hdrmeta_fail(report, EDOM, "primaries_named %u cannot be signalled",
					    image->primaries_named);
		return 0;
	}
	for (size_t i = 0; i < ARRAY_SIZE(gamuts); i++) {
		cicp->primaries = gamuts[i].code_point;
		if (is_near(image->primaries, &gamuts[i].xy))
			return 0;
	}
	return hdrmeta_fail(report, EDOM,
			    "the primaries cannot be signalled: they are not those of BT.709, "
			    "BT.601, BT.2020 or P3");
}

/* The protocol allows more than ST 2086 does, and a compositor cannot correct its client. */
static void take_metadata(struct hdrmeta_description *description,
			  const struct hdrmeta_wayland_image *image, struct hdrmeta_error *report)
{
	const double nits[] = { image->target_max_cll, image->target_max_fall };
	double coded[CODED_COUNT] = { 0 };

	if (!(image->flags & HDRMETA_WAYLAND_DEFAULT_PRIMARIES)) {
		for (int i = 0; i < CODED_MAX; i++)
			coded[i] = (double)image->target_primaries[i] / WAYLAND_PER_50K;
	}
	if (!(image->flags & HDRMETA_WAYLAND_DEFAULT_MAX))
		coded[CODED_MAX] = image->target_max_lum * 10000.0;
	if (!(image->flags & HDRMETA_WAYLAND_DEFAULT_MIN))
		coded[CODED_MIN] = image->target_min_lum;
	if (!IS_ZERO(coded))
		hdrmeta_take_mastering(description, coded, true, report);
	if (!IS_ZERO(nits))
		hdrmeta_take_light(description, nits, true, report);
}

static int to_request(const struct hdrmeta_wayland_image *image, struct hdrmeta_request *request,
		      struct hdrmeta_error *report)
{
	struct hdrmeta_description description = { .flags = HDRMETA_HAS_CICP };
	struct hdrmeta_error said;
	int ret;

	if (!image || !request)
		return hdrmeta_fail(report, EINVAL, "%s is NULL", request ? "image" : "request");
	ret = check_image(image, report);
	if (!ret)
		ret = take_signal(&description.cicp, image, report);
	if (ret)
		return ret;
	take_metadata(&description, image, report);
	hdrmeta_judge(&description, report);
	ret = hdrmeta_description_to_request(&description, request, &said);
	if (ret < 0)
		return hdrmeta_fail(report, -ret, "%s", said.message);
	if (ret)
		hdrmeta_remark(report, (uint32_t)ret, "%s", said.message);
	return 0;
}

int hdrmeta_wayland_to_request(const struct hdrmeta_wayland_image *image,
			       struct hdrmeta_request *request, struct hdrmeta_error *error)
{
	struct hdrmeta_error report = { 0 };

	return hdrmeta_conclude(to_request(image, request, &report), &report, error);
}
