// SPDX-License-Identifier: MIT
#include <string.h>

#include "encoder-options.h"
#include "scan.h"

static const char *const keys[FIELD_COUNT] = {
	[FIELD_PRIMARIES] = "colorprim color-primaries",
	[FIELD_TRANSFER] = "transfer transfer-characteristics color-trc",
	[FIELD_MATRIX] = "colormatrix matrix-coefficients colorspace",
	[FIELD_RANGE] = "range color-range",
	[FIELD_CHROMA_LOC] =
		"chromaloc chromaloc-top chroma-sample-location chroma-sample-position",
	[FIELD_PREFERRED_TRANSFER] = "atc-sei alternative-transfer",
};

/* An option is about colour if any part of its name starts so, unless it is harmless. */
#define COLOUR_PARTS                                                                           \
	"color* colour* prim* transfer* trc* matrix* master* cll* maxcll* maxfall* max-fall* " \
	"luminance* max-content* light* white* chromaticity* chromaloc* chroma-loc* atc* "     \
	"fullrange* full-range* out-range* signal-type* zscale* tonemap* libplacebo*"
#define HARMLESS "no-* color color-format chromaloc-bottom master-pl-name"
/* Outside an option, these words show that a value is stated in some other way. */
#define COLOUR_WORDS "maxcll maxfall max-fall primaries matrix luminance"

struct walk {
	struct hdrmeta_cicp cicp;
	unsigned int seen;
	bool settings; /* The text is what x265 writes into a stream. */
	const struct hdrmeta_reading *in;
};

static bool is_about_colour(const char *name)
{
	size_t length = hdrmeta_word_length(name);

	if (hdrmeta_word_among(name, HARMLESS))
		return false;
	for (size_t i = 0; i < length; i++) {
		if ((!i || strchr("-_", name[i - 1])) && hdrmeta_word_among(name + i, COLOUR_PARTS))
			return true;
	}
	return false;
}

static int read_field(struct walk *walk, enum hdrmeta_field field, const char *name,
		      const char *value)
{
	struct hdrmeta_error *report = walk->in->report;
	struct hdrmeta_cicp before = walk->cicp;
	unsigned int seen = walk->seen;
	int ret;

	/* In the settings, "chromaloc" only says whether there is one. */
	if (walk->settings && hdrmeta_word_among(name, "chromaloc"))
		return 0;
	walk->seen |= BIT(field);
	if (hdrmeta_ignores(walk->in, HDRMETA_HAS_CICP))
		return 0;
	/* FFmpeg's color_range 1 is narrow, and SVT-AV1's color-range 1 is full. */
	if (hdrmeta_is_digit(*value) &&
	    (!strncmp(name, "color_range", 11) || hdrmeta_word_among(name, "chroma-sample*")))
		return hdrmeta_fail(report, EBADMSG,
				    "programs number %.*s differently: give its value by name",
				    (int)hdrmeta_word_length(name), name);
	ret = hdrmeta_cicp_scan(&walk->cicp, field, &value, report);
	if (!ret && seen & BIT(field) && memcmp(&before, &walk->cicp, sizeof(before)) != 0)
		hdrmeta_remark(report, HDRMETA_REMARK_SUSPECT,
			       "%.*s has several values, and the last is taken",
			       (int)strcspn(keys[field], " "), keys[field]);
	return ret;
}

static int refuse(const struct walk *walk, const char *word)
{
	return hdrmeta_fail(
		walk->in->report, EBADMSG,
		"'%.*s' is about colour, but is not an option of x265's that can be read; leave "
		"it out, or give the film itself",
		hdrmeta_quotable(word), word);
}

/* Where the value starts, if @word is an option; else NULL. */
static const char *value_of(const char *word)
{
	const char *at = word + hdrmeta_word_length(word);

	/* FFmpeg's options may name a stream: -color_trc:v:0 */
	if (*word == '-' && at[0] == ':' && at[1] == 'v')
		at += strspn(at, ":v0123456789");
	return hdrmeta_scan(&at, "=") || *word == '-' ? at + strspn(at, HDRMETA_SPACE) : NULL;
}

/* Whether the word is in a title, as in "Primaries and luminance: G(...". */
static bool introduces_volume(const char *word)
{
	size_t length = 0;

	while (length < 80 && !strchr("(\n", word[length]) && !hdrmeta_is_digit(word[length]))
		length++;
	return word[length] == '(';
}

static int read_word(struct walk *walk, const char *word)
{
	const char *name = word + strspn(word, "-"), *value = value_of(word);

	if (name[hdrmeta_word_length(name)] == '.') /* a file's name */
		return 0;
	for (enum hdrmeta_field field = 0; field < FIELD_COUNT; field++) {
		if (hdrmeta_word_among(name, keys[field]))
			return value ? read_field(walk, field, name, value) : refuse(walk, word);
	}
	if (!value)
		return hdrmeta_word_among(name, VOLUME_KEYS " " LIGHT_KEYS " " COLOUR_WORDS) &&
				       !introduces_volume(word) ?
			       refuse(walk, word) :
			       0;
	if (hdrmeta_word_among(name, "dolby-vision-profile") && hdrmeta_word_among(value, "5") &&
	    !hdrmeta_ignores(walk->in, HDRMETA_HAS_CICP))
		return hdrmeta_fail(
			walk->in->report, EBADMSG,
			"Dolby Vision profile 5 has no base layer that can be signalled");
	if (!hdrmeta_word_among(name, VOLUME_KEYS " " LIGHT_KEYS) && is_about_colour(name))
		return refuse(walk, word);
	return 0;
}

int hdrmeta_read_encoder_options(struct hdrmeta_description *description,
				 const struct hdrmeta_reading *in)
{
	struct walk walk = { hdrmeta_cicp_unspecified, 0, strstr(in->text, "cpuid="), in };

	for (const char *at = in->text; *at;) {
		size_t length = hdrmeta_word_length(at);
		int ret = length ? read_word(&walk, at) : 0;

		if (ret)
			return ret;
		at += length ? length : 1;
	}
	if (!walk.seen)
		return 0;
	description->flags |= HDRMETA_HAS_CICP;
	description->cicp = walk.cicp;
	if (walk.settings && walk.cicp.transfer == TRANSFER_BT2020_10 &&
	    !walk.cicp.preferred_transfer)
		hdrmeta_remark(
			in->report, HDRMETA_REMARK_SUSPECT,
			"x265's settings leave out a preferred transfer, so this may be HLG; "
			"give the film itself");
	return 0;
}
