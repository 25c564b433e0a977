// SPDX-License-Identifier: GPL-2.0 OR MIT
#include "blocks.h"
#include "dolby.h"

/* Colour spaces, as DisplayID numbers them. */
enum {
	SPACE_OPRGB = 4,
	SPACE_P3,
	SPACE_BT2020
};

/* And its EOTFs. */
enum {
	CURVE_PQ = 8,
	CURVE_HLG
};

/* The pairs of a colour space and an EOTF that DisplayID lists, as a bit for each of either. */
struct pairs {
	u16 spaces, curves;
};

static u16 le16(const u8 *p)
{
	return (u16)(p[0] | p[1] << 8);
}

/* The text of the base block's descriptor at @at, if that has this tag. */
static const u8 *descriptor_text(const u8 *base, size_t at, u8 tag)
{
	return base[at + 3] == tag && !le16(base + at) ? base + at + DESCRIPTOR_TEXT_AT : NULL;
}

static bool ends_text(u8 byte)
{
	return !byte || byte == '\n';
}

/* Takes at most @size bytes. @name must be all 0. */
static void copy_name(char *name, const u8 *text, size_t size)
{
	size_t length;

	for (length = 0; length < size && !ends_text(text[length]); length++)
		name[length] = (char)text[length];
	while (length && name[length - 1] == ' ')
		name[--length] = '\0';
}

/*
 * Laptop panels have no name, but general strings: the maker, and then the model.
 * Some have binary data in one, so a string that is all text is preferred.
 */
static void name_from_strings(char *name, const u8 *base)
{
	const u8 *best = NULL;
	size_t best_size = 0;

	for (size_t at = BASE_DESCRIPTORS_AT; at < BASE_DESCRIPTORS_END; at += DESCRIPTOR_SIZE) {
		const u8 *text = descriptor_text(base, at, DESCRIPTOR_STRING);
		bool blank = true;
		size_t size;

		if (!text)
			continue;
		for (size = 0;
		     size < DESCRIPTOR_TEXT_SIZE && text[size] >= ' ' && text[size] <= '~'; size++)
			blank &= text[size] == ' ';
		if (!blank && (!best || size == DESCRIPTOR_TEXT_SIZE || ends_text(text[size]))) {
			best = text;
			best_size = size;
		}
	}
	if (best)
		copy_name(name, best, best_size);
}

static void read_identity(const struct hdrmeta_edid *edid, struct hdrmeta_display *display)
{
	u32 letters = 256U * edid->base[BASE_VENDOR_AT] + edid->base[BASE_VENDOR_AT + 1];

	display->vendor[0] = (char)('@' + (letters >> 10 & 0x1f));
	display->vendor[1] = (char)('@' + (letters >> 5 & 0x1f));
	display->vendor[2] = (char)('@' + (letters & 0x1f));
	display->product = le16(edid->base + BASE_PRODUCT_AT);

	for (size_t at = BASE_DESCRIPTORS_AT; at < BASE_DESCRIPTORS_END; at += DESCRIPTOR_SIZE) {
		const u8 *text = descriptor_text(edid->base, at, DESCRIPTOR_NAME);

		if (text) {
			copy_name(display->name, text, DESCRIPTOR_TEXT_SIZE);
			break;
		}
	}
	if (!display->name[0])
		name_from_strings(display->name, edid->base);
}

static inline struct pairs displayid_pairs(const u8 *p, u32 size)
{
	u32 spaces = (p[6] >> 3 & 7U) << SPACE_OPRGB, curves = 0;

	if (p[6] & BIT(6)) {
		spaces |= BIT(SPACE_BT2020);
		curves |= BIT(CURVE_PQ);
	}
	for (u32 at = 9; at < size && at < 9U + (p[8] & 7); at++) {
		spaces |= 1U << (p[at] >> 4);
		curves |= 1U << (p[at] & 0xf);
	}
	return (struct pairs){ (u16)spaces, (u16)curves };
}

static u32 displayid_eotfs(const u8 *p, u32 size)
{
	u32 curves = displayid_pairs(p, size).curves;

	return (curves & BIT(CURVE_PQ) ? 1U << HDRMETA_EOTF_PQ : 0) |
	       (curves & BIT(CURVE_HLG) ? 1U << HDRMETA_EOTF_HLG : 0);
}

static enum hdrmeta_source read_eotfs(const struct hdrmeta_edid *edid, u32 *eotfs)
{
	const u8 *cta = edid->payload[HDRMETA_BLOCK_HDR_STATIC];
	const u8 *displayid = edid->payload[HDRMETA_BLOCK_DISPLAYID_FEATURES];

	if (cta) {
		*eotfs = cta[0] & 0xf;
		return HDRMETA_SOURCE_CTA;
	}
	if (displayid) {
		*eotfs = displayid_eotfs(displayid, edid->size[HDRMETA_BLOCK_DISPLAYID_FEATURES]);
		return HDRMETA_SOURCE_DISPLAYID;
	}
	*eotfs = 0;
	return HDRMETA_SOURCE_UNKNOWN;
}

static u32 cta_colorimetry(const struct hdrmeta_edid *edid)
{
	const u8 *p = edid->payload[HDRMETA_BLOCK_COLORIMETRY];

	if (!p)
		return 0;
	if (edid->size[HDRMETA_BLOCK_COLORIMETRY] < 2)
		return p[0];
	return p[0] | (u32)(p[1] >> 6) << HDRMETA_COLORIMETRY_ICTCP;
}

/* DisplayID names colour spaces apart from encodings. ST 2113 is CTA-861's name for P3. */
static u32 displayid_colorimetry(const u8 *p, u32 size)
{
	u32 spaces = displayid_pairs(p, size).spaces, colorimetry = 0;

	if (spaces & BIT(SPACE_OPRGB))
		colorimetry |= BIT(HDRMETA_COLORIMETRY_OPRGB);
	if (spaces & BIT(SPACE_P3))
		colorimetry |= BIT(HDRMETA_COLORIMETRY_ST2113_RGB);
	if (spaces & BIT(SPACE_BT2020))
		colorimetry |= BIT(HDRMETA_COLORIMETRY_BT2020_RGB);
	if (spaces & BIT(SPACE_BT2020) && (p[1] || p[2] || p[3]))
		colorimetry |= BIT(HDRMETA_COLORIMETRY_BT2020_YCC);
	return colorimetry;
}

static enum hdrmeta_source read_colorimetry(const struct hdrmeta_edid *edid, u32 *colorimetry)
{
	const u8 *displayid = edid->payload[HDRMETA_BLOCK_DISPLAYID_FEATURES];

	*colorimetry = cta_colorimetry(edid);
	if (*colorimetry)
		return HDRMETA_SOURCE_CTA;
	if (displayid)
		*colorimetry = displayid_colorimetry(displayid,
						     edid->size[HDRMETA_BLOCK_DISPLAYID_FEATURES]);
	return *colorimetry ? HDRMETA_SOURCE_DISPLAYID : HDRMETA_SOURCE_UNKNOWN;
}

/* Fills in who a zeroed @display is, and which signals it accepts. */
void hdrmeta_edid_facts(const struct hdrmeta_edid *edid, struct hdrmeta_display *display)
{
	read_identity(edid, display);
	display->sources.eotfs = (u8)read_eotfs(edid, &display->eotfs);
	display->sources.colorimetry = (u8)read_colorimetry(edid, &display->colorimetry);
}

/* Rounding down keeps the later roundings exact, as their thresholds are whole units. */
static u32 ratio_to_coordinate(u32 numerator, u32 denominator)
{
	if (numerator >= denominator)
		return HDRMETA_XY_ONE;
	return (u32)div_u64((u64)numerator * HDRMETA_XY_ONE, denominator);
}

static struct hdrmeta_point displayid_point(const u8 *p, bool cie_1976)
{
	u32 u = p[0] + 256U * (p[1] & 0xf);
	u32 v = (p[1] >> 4) + 16U * p[2];
	u32 sum = 6 * u + 12 * 4096;

	if (!cie_1976)
		return hdrmeta_point(u, v, 4096);
	if (sum <= 16 * v)
		return hdrmeta_point(0, 0, 1);
	return (struct hdrmeta_point){ ratio_to_coordinate(9 * u, sum - 16 * v),
				       ratio_to_coordinate(4 * v, sum - 16 * v) };
}

static void displayid_gamut(const u8 *p, struct hdrmeta_gamut *gamut)
{
	bool cie_1976 = p[8] & BIT(6);

	gamut->red = displayid_point(p + 9, cie_1976);
	gamut->green = displayid_point(p + 12, cie_1976);
	gamut->blue = displayid_point(p + 15, cie_1976);
	gamut->white = displayid_point(p + 18, cie_1976);
}

/* Returns whether @source, which is a data block, states a gamut. */
bool hdrmeta_edid_gamut(const struct hdrmeta_edid *edid, enum hdrmeta_source source,
			struct hdrmeta_gamut *gamut)
{
	const u8 *displayid = edid->payload[HDRMETA_BLOCK_DISPLAYID_PARAMETERS];
	const u8 *dolby = edid->payload[HDRMETA_BLOCK_DOLBY];

	if (source == HDRMETA_SOURCE_DISPLAYID && displayid)
		displayid_gamut(displayid, gamut);
	else if (source == HDRMETA_SOURCE_DOLBY && dolby)
		hdrmeta_dolby_gamut(dolby, edid->size[HDRMETA_BLOCK_DOLBY], gamut);
	else
		return false;
	return true;
}

static struct hdrmeta_luminance cta_codes(u8 max, u8 frame_average, u8 min)
{
	u64 peak = max ? hdrmeta_fixed_cta_peak(max) : 0;

	return (struct hdrmeta_luminance){
		.max = peak,
		.frame_average = frame_average ? hdrmeta_fixed_cta_peak(frame_average) : 0,
		.min = hdrmeta_fixed_cta_min(peak, min),
	};
}

static struct hdrmeta_luminance displayid_luminance(const u8 *p)
{
	u64 full_screen = hdrmeta_fixed_half(le16(p + 21));
	u64 window = hdrmeta_fixed_half(le16(p + 23));

	return (struct hdrmeta_luminance){
		.max = window ? window : full_screen,
		.frame_average = full_screen,
		.min = hdrmeta_fixed_half(le16(p + 25)),
	};
}

static struct hdrmeta_luminance hdr10plus_luminance(const u8 *p)
{
	static const u8 hundreds[16] = { 0, 2, 3, 4, 5, 6, 8, 10, 12, 15, 20, 25, 30, 40, 60, 80 };

	return (struct hdrmeta_luminance){ .max = HDRMETA_NITS(hundreds[p[0] >> 4]) * 100 };
}

/* The luminance that a block states, which must be there; all 0 if it states none. */
struct hdrmeta_luminance hdrmeta_edid_luminance(const struct hdrmeta_edid *edid,
						enum hdrmeta_block_kind kind)
{
	const u8 *p = edid->payload[kind];
	u32 size = edid->size[kind];

	if (kind == HDRMETA_BLOCK_HDR_STATIC && size > 2)
		return cta_codes(p[2], size > 3 ? p[3] : 0, size > 4 ? p[4] : 0);
	if (kind == HDRMETA_BLOCK_DISPLAYID_PARAMETERS)
		return displayid_luminance(p);
	if (kind == HDRMETA_BLOCK_AMD && p[0] >= 2 && p[1] & BIT(1))
		return cta_codes(p[6], 0, p[7]);
	if (kind == HDRMETA_BLOCK_DOLBY)
		return hdrmeta_dolby_luminance(p);
	if (kind == HDRMETA_BLOCK_HDR10PLUS && (p[0] & 3) == 1)
		return hdr10plus_luminance(p);
	return (struct hdrmeta_luminance){ 0 };
}

/* For a block whose luminance has a black level of 0: whether it says so, or says nothing. */
bool hdrmeta_edid_states_zero_min(const struct hdrmeta_edid *edid, enum hdrmeta_block_kind kind)
{
	const u8 *p = edid->payload[kind];

	if (kind == HDRMETA_BLOCK_HDR_STATIC)
		return edid->size[kind] > 4 && !p[4];
	if (kind == HDRMETA_BLOCK_DISPLAYID_PARAMETERS)
		return !le16(p + 25);
	return kind == HDRMETA_BLOCK_AMD || kind == HDRMETA_BLOCK_DOLBY;
}
