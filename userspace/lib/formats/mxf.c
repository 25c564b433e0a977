// SPDX-License-Identifier: MIT
#include <string.h>

#include "formats/mxf.h"
#include "scan.h"

#define LABEL_SIZE 16
#define VERSION_BYTE 7 /* of the registry: it has no part in a label's meaning */
#define KIND_BYTE 12
#define NUMBER_BYTE 13

static const uint8_t value_label[LABEL_SIZE] = { 6, 0x0e, 0x2b, 0x34, 4, 1, 1, 0, 4, 1, 1, 1 };
static const uint8_t item_label[LABEL_SIZE] = { 6, 0x0e, 0x2b, 0x34, 1, 1, 1, 0, 4, 0x20, 4, 1, 1 };

enum {
	TRANSFER = 1,
	EQUATIONS,
	PRIMARIES
};

static const struct {
	uint8_t kind, number, version, code_point;
} labels[] = {
	{ PRIMARIES, 0x01, 0x06, 6 },  { PRIMARIES, 0x02, 0x06, 5 },  { PRIMARIES, 0x03, 0x06, 1 },
	{ PRIMARIES, 0x04, 0x0d, 9 },  { PRIMARIES, 0x06, 0x0d, 12 }, { TRANSFER, 0x02, 0x01, 1 },
	{ TRANSFER, 0x02, 0x01, 6 },   { TRANSFER, 0x09, 0x0e, 14 },  { TRANSFER, 0x09, 0x0e, 15 },
	{ TRANSFER, 0x0a, 0x0d, 16 },  { TRANSFER, 0x0b, 0x0d, 18 },  { EQUATIONS, 0x01, 0x01, 6 },
	{ EQUATIONS, 0x01, 0x01, 5 },  { EQUATIONS, 0x02, 0x01, 1 },  { EQUATIONS, 0x06, 0x0d, 9 },
	{ EQUATIONS, 0x07, 0x0d, 14 },
};

static const char *const kinds[] = {
	[TRANSFER] = "TransferCharacteristic",
	[EQUATIONS] = "CodingEquations",
	[PRIMARIES] = "ColorPrimaries",
};

/* After a coded volume comes the code value of black, which tells the range. */
#define BLACK CODED_COUNT
#define MASTERING_ITEMS 4

/* The first four have the item labels 1 to 4. */
static const struct {
	const char *name;
	uint8_t first, count;
} items[] = {
	{ "MasteringDisplayPrimaries", CODED_RED, 6 },
	{ "MasteringDisplayWhitePointChromaticity", CODED_WHITE, 2 },
	{ "MasteringDisplayMaximumLuminance", CODED_MAX, 1 },
	{ "MasteringDisplayMinimumLuminance", CODED_MIN, 1 },
	{ "BlackRefLevel", BLACK, 1 },
	{ "ComponentMinRef", BLACK, 1 },
};

struct found {
	uint32_t flags, items, kinds_named, kinds_read;
	uint8_t code_points[PRIMARIES + 1];
	double values[BLACK + 1];
};

/* Returns how many bytes the label at *@text has, in any of its spellings; 0 if none is there. */
static size_t scan_label(const char **text, uint8_t label[LABEL_SIZE])
{
	static const char hex[] = "0123456789abcdef";
	const char *at = *text;
	size_t digits = 0;

	hdrmeta_scan(&at, "urn:smpte:ul:");
	at += strspn(at, " ");
	memset(label, 0, LABEL_SIZE);
	for (; *at && digits < 2 * (size_t)LABEL_SIZE; at++) {
		const char *digit = strchr(hex, hdrmeta_lower(*at));

		if (digit) {
			label[digits / 2] |= (uint8_t)((digit - hex) << (digits % 2 ? 0 : 4));
			digits++;
		} else if (!digits || !strchr(".-: ", *at)) {
			break;
		}
	}
	if (memcmp(label, value_label, 4) != 0)
		return 0;
	label[VERSION_BYTE] = 0;
	*text = at;
	return digits / 2;
}

static int read_value(struct found *found, const uint8_t *label, const struct hdrmeta_reading *in)
{
	uint8_t kind = label[KIND_BYTE];

	if (kind < TRANSFER || kind > PRIMARIES)
		return 0;
	found->flags |= HDRMETA_HAS_CICP;
	found->kinds_read |= BIT(kind);
	for (size_t i = 0; i < ARRAY_SIZE(labels); i++) {
		if (labels[i].kind == kind && labels[i].number == label[NUMBER_BYTE] &&
		    !hdrmeta_get_be(label + NUMBER_BYTE + 1, 2)) {
			found->code_points[kind] = labels[i].code_point;
			return 0;
		}
	}
	found->code_points[kind] = CICP_UNSPECIFIED;
	if (!hdrmeta_ignores(in, HDRMETA_HAS_CICP))
		hdrmeta_remark(
			in->report, HDRMETA_REMARK_SIGNAL_LOST,
			"the %s label that ends in %08x is not in Suppl. 19, and is taken as "
			"unknown",
			kinds[kind], hdrmeta_get_be(label + KIND_BYTE, 4));
	return 0;
}

static int read_item(struct found *found, size_t item, const char **at,
		     struct hdrmeta_error *report)
{
	static const char punctuation[] = HDRMETA_SPACE ":=,;{}()[]";
	uint8_t label[LABEL_SIZE];

	*at += strspn(*at, punctuation);
	scan_label(at, label);
	for (size_t i = 0; i < items[item].count; i++) {
		*at += strspn(*at, punctuation);
		if (!hdrmeta_scan_number(at, &found->values[items[item].first + i]))
			return hdrmeta_fail(report, EBADMSG, "%s must have %u number%s",
					    items[item].name, items[item].count,
					    items[item].count > 1 ? "s" : "");
	}
	found->items |= BIT(item);
	if (item < MASTERING_ITEMS)
		found->flags |= HDRMETA_HAS_MASTERING;
	return 0;
}

/* Reads what starts at *@at, or moves on by a character. */
static int read_next(struct found *found, const char **at, const struct hdrmeta_reading *in)
{
	uint8_t label[LABEL_SIZE];
	size_t size = scan_label(at, label);

	if (size && size != LABEL_SIZE)
		return hdrmeta_fail(in->report, EBADMSG, "a label has 16 bytes, not %zu", size);
	if (size && !memcmp(label, value_label, KIND_BYTE))
		return read_value(found, label, in);
	for (size_t i = 0; i < ARRAY_SIZE(items); i++) {
		if (size ? i < MASTERING_ITEMS && label[NUMBER_BYTE] == i + 1 &&
				    !memcmp(label, item_label, NUMBER_BYTE) :
			   hdrmeta_scan_word(at, items[i].name))
			return read_item(found, i, at, in->report);
	}
	for (unsigned int kind = TRANSFER; !size && kind <= PRIMARIES; kind++) {
		if (hdrmeta_word_among(*at, kinds[kind]))
			found->kinds_named |= BIT(kind);
	}
	*at += !size;
	return 0;
}

int hdrmeta_read_mxf(struct hdrmeta_description *description, const struct hdrmeta_reading *in)
{
	/* R'G'B' has no coding equations, and the range is narrow unless black is at 0. */
	struct found found = {
		.code_points = { [TRANSFER] = CICP_UNSPECIFIED,
				 [EQUATIONS] = MATRIX_RGB,
				 [PRIMARIES] = CICP_UNSPECIFIED },
		.values[BLACK] = 1,
	};
	const char *at = in->text;
	int ret = 0;

	while (!ret && *(at += strspn(at, HDRMETA_SPACE)))
		ret = read_next(&found, &at, in);
	if (ret)
		return ret;
	if (found.kinds_named & ~found.kinds_read)
		return hdrmeta_fail(in->report, EBADMSG,
				    "%s is named, but has no label of 16 bytes",
				    kinds[__builtin_ctz(found.kinds_named & ~found.kinds_read)]);
	if (!found.flags)
		return hdrmeta_fail(in->report, EBADMSG, "there is no colour label or item in it");

	if (found.flags & HDRMETA_HAS_CICP) {
		const struct hdrmeta_cicp cicp = {
			.primaries = found.code_points[PRIMARIES],
			.transfer = found.code_points[TRANSFER],
			.matrix = found.code_points[EQUATIONS],
			.range = found.values[BLACK] == 0 ? HDRMETA_RANGE_FULL :
							    HDRMETA_RANGE_NARROW,
		};
		const struct hdrmeta_tag *tag = hdrmeta_tag_match(&cicp);

		/* Suppl. 19 infers the siting, and picks among equivalent code points. */
		description->flags = HDRMETA_HAS_CICP;
		description->cicp = tag ? tag->description.cicp : cicp;
	}
	if (!(found.flags & HDRMETA_HAS_MASTERING))
		return 0;
	for (size_t i = 0; i < MASTERING_ITEMS; i++) {
		if (!(found.items & BIT(i)) && !hdrmeta_ignores(in, HDRMETA_HAS_MASTERING))
			hdrmeta_remark(in->report, HDRMETA_REMARK_SUSPECT, "%s is missing",
				       items[i].name);
	}
	return hdrmeta_found_mastering(description, found.values, in);
}

static void put_label(struct hdrmeta_writing *out, uint8_t kind, uint8_t code_point)
{
	for (size_t i = 0; i < ARRAY_SIZE(labels); i++) {
		if (labels[i].kind == kind && labels[i].code_point == code_point)
			hdrmeta_put_text(
				out, "\n",
				"%s urn:smpte:ul:06.0E.2B.34.04.01.01.%02X.04.01.01.01.%02X.%02X"
				".00.00",
				kinds[kind], labels[i].version, kind, labels[i].number);
	}
}

int hdrmeta_write_mxf(const struct hdrmeta_description *description, struct hdrmeta_writing *out)
{
	const struct hdrmeta_cicp *cicp = &description->cicp;
	uint32_t coded[CODED_COUNT];

	if (description->flags & HDRMETA_HAS_CICP) {
		put_label(out, PRIMARIES, cicp->primaries);
		put_label(out, TRANSFER, hdrmeta_cicp_transfer(cicp));
		put_label(out, EQUATIONS, cicp->matrix);
		if (out->size && cicp->range == HDRMETA_RANGE_FULL)
			hdrmeta_put_text(
				out, "\n", "%s 0",
				items[MASTERING_ITEMS + (cicp->matrix == MATRIX_RGB)].name);
	}
	if (!(description->flags & HDRMETA_HAS_MASTERING))
		return 0;

	hdrmeta_mastering_to_coded(&description->mastering, coded);
	for (unsigned int i = 0; i < MASTERING_ITEMS; i++) {
		const uint32_t *values = coded + items[i].first;

		hdrmeta_put_text(out, "\n", "%s urn:smpte:ul:060e2b34.0101010e.04200401.01%02x0000",
				 items[i].name, i + 1);
		if (items[i].count == 1)
			hdrmeta_put_text(out, " ", "%u", values[0]);
		for (size_t k = 0; k + 1 < items[i].count; k += 2)
			hdrmeta_put_text(out, " ", "{%u, %u}", values[k], values[k + 1]);
	}
	return 0;
}
