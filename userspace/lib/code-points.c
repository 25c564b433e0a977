// SPDX-License-Identifier: MIT
#include <errno.h>
#include <string.h>

#include "code-points.h"
#include "core/base.h"
#include "remark.h"
#include "scan.h"

/* A code point's first name is x265's. The others are FFmpeg's, or in common use. */
struct name {
	uint8_t value;
	char text[19];
};

static const struct name primaries[] = {
	{ 1, "bt709" },	    { 2, "unknown" },	 { 4, "bt470m" },    { 5, "bt470bg" },
	{ 6, "smpte170m" }, { 7, "smpte240m" },	 { 8, "film" },	     { 9, "bt2020" },
	{ 10, "smpte428" }, { 11, "smpte431" },	 { 12, "smpte432" }, { 22, "ebu3213" },
	{ 2, "undef" },	    { 22, "jedec-p22" },
};

static const struct name transfers[] = {
	{ 1, "bt709" },		{ 2, "unknown" },	{ 4, "bt470m" },
	{ 5, "bt470bg" },	{ 6, "smpte170m" },	{ 7, "smpte240m" },
	{ 8, "linear" },	{ 9, "log100" },	{ 10, "log316" },
	{ 11, "iec61966-2-4" }, { 12, "bt1361e" },	{ 13, "iec61966-2-1" },
	{ 14, "bt2020-10" },	{ 15, "bt2020-12" },	{ 16, "smpte2084" },
	{ 17, "smpte428" },	{ 18, "arib-std-b67" }, { 2, "undef" },
	{ 13, "srgb" },		{ 16, "pq" },		{ 16, "smpte-st-2084" },
	{ 18, "hlg" },
};

static const struct name matrices[] = {
	{ 0, "gbr" },
	{ 1, "bt709" },
	{ 2, "unknown" },
	{ 4, "fcc" },
	{ 5, "bt470bg" },
	{ 6, "smpte170m" },
	{ 7, "smpte240m" },
	{ 8, "ycgco" },
	{ 9, "bt2020nc" },
	{ 10, "bt2020c" },
	{ 11, "smpte2085" },
	{ 12, "chroma-derived-nc" },
	{ 13, "chroma-derived-c" },
	{ 14, "ictcp" },
	{ 15, "ipt-c2" },
	{ 16, "ycgco-re" },
	{ 17, "ycgco-ro" },
	{ 0, "rgb" },
	{ 2, "undef" },
	{ 9, "bt2020-ncl" },
};

static const struct name ranges[] = {
	{ 0, "limited" }, { 1, "full" }, { 0, "narrow" }, { 0, "tv" },
	{ 0, "studio" },  { 1, "pc" },	 { 0, "mpeg" },	  { 1, "jpeg" },
};

static const struct name chroma_locs[] = {
	{ 0, "left" }, { 1, "center" },	    { 2, "topleft" },
	{ 3, "top" },  { 4, "bottomleft" }, { 5, "bottom" },
};

static const struct {
	const char *label, *valid;
	const struct name *names;
	size_t count;
} fields[FIELD_COUNT] = {
	{ "primaries", "1, 2, 4 to 12, or 22", primaries, ARRAY_SIZE(primaries) },
	{ "transfer", "1, 2, or 4 to 18", transfers, ARRAY_SIZE(transfers) },
	{ "matrix", "0 to 2, or 4 to 17", matrices, ARRAY_SIZE(matrices) },
	{ "range", "0 (narrow) or 1 (full)", ranges, ARRAY_SIZE(ranges) },
	{ "chroma location", "0 to 5", chroma_locs, ARRAY_SIZE(chroma_locs) },
	{ "preferred transfer", "1, 2, or 4 to 18", transfers, ARRAY_SIZE(transfers) },
};

const struct hdrmeta_cicp hdrmeta_cicp_unspecified = {
	.primaries = CICP_UNSPECIFIED,
	.transfer = CICP_UNSPECIFIED,
	.matrix = CICP_UNSPECIFIED,
};

const char *hdrmeta_cicp_name(enum hdrmeta_field field, uint8_t value)
{
	for (size_t i = 0; i < fields[field].count; i++) {
		if (fields[field].names[i].value == value)
			return fields[field].names[i].text;
	}
	return NULL;
}

static int check_field(enum hdrmeta_field field, double value, struct hdrmeta_error *error)
{
	if (value <= UINT8_MAX && hdrmeta_cicp_name(field, (uint8_t)value))
		return 0;
	return hdrmeta_fail(error, ERANGE, "%s %s is out of range: it must be %s",
			    fields[field].label, hdrmeta_decimal(value).text, fields[field].valid);
}

int hdrmeta_cicp_check(const struct hdrmeta_cicp *cicp, struct hdrmeta_error *error)
{
	if (check_field(FIELD_PRIMARIES, cicp->primaries, error) ||
	    check_field(FIELD_TRANSFER, cicp->transfer, error) ||
	    check_field(FIELD_MATRIX, cicp->matrix, error) ||
	    check_field(FIELD_PREFERRED_TRANSFER, hdrmeta_cicp_transfer(cicp), error))
		return -ERANGE;
	if (cicp->range > HDRMETA_RANGE_DERIVED)
		return hdrmeta_fail_range(error, "range", cicp->range, 1, HDRMETA_RANGE_DERIVED);
	if (cicp->horizontal_siting > HDRMETA_SITING_HALF)
		return hdrmeta_fail_range(error, "horizontal siting", cicp->horizontal_siting, 1,
					  HDRMETA_SITING_HALF);
	if (cicp->vertical_siting > HDRMETA_SITING_BOTTOM)
		return hdrmeta_fail_range(error, "vertical siting", cicp->vertical_siting, 1,
					  HDRMETA_SITING_BOTTOM);
	return cicp->reserved ? hdrmeta_fail(error, EINVAL, "cicp.reserved is not 0") : 0;
}

static void forget(uint8_t *value, bool valid, uint8_t unspecified, const char *label,
		   struct hdrmeta_error *report)
{
	if (valid)
		return;
	hdrmeta_remark_unknown(report, HDRMETA_REMARK_SIGNAL_LOST, label, *value);
	*value = unspecified;
}

static void forgive_field(enum hdrmeta_field field, uint8_t *value, uint8_t unspecified,
			  struct hdrmeta_error *report)
{
	forget(value, *value == unspecified || hdrmeta_cicp_name(field, *value), unspecified,
	       fields[field].label, report);
}

void hdrmeta_cicp_forgive(struct hdrmeta_cicp *cicp, struct hdrmeta_error *report)
{
	forgive_field(FIELD_PRIMARIES, &cicp->primaries, CICP_UNSPECIFIED, report);
	forgive_field(FIELD_TRANSFER, &cicp->transfer, CICP_UNSPECIFIED, report);
	forgive_field(FIELD_MATRIX, &cicp->matrix, CICP_UNSPECIFIED, report);
	forgive_field(FIELD_PREFERRED_TRANSFER, &cicp->preferred_transfer, 0, report);
	forget(&cicp->range, cicp->range <= HDRMETA_RANGE_DERIVED, 0, "range", report);
	forget(&cicp->horizontal_siting, cicp->horizontal_siting <= HDRMETA_SITING_HALF, 0,
	       "horizontal siting", report);
}

/* Returns the field's value, or an error. */
static int scan_field(enum hdrmeta_field field, const char **text, struct hdrmeta_error *error)
{
	const char *at = *text + strspn(*text, HDRMETA_SPACE);
	double value = 0;

	for (size_t i = 0; i < fields[field].count; i++) {
		if (hdrmeta_scan_word(text, fields[field].names[i].text))
			return fields[field].names[i].value;
	}
	for (*text = at; hdrmeta_is_digit(**text); ++*text)
		value = value * 10 + (**text - '0');
	if (*text == at || (**text && !strchr(HDRMETA_SPACE "/,:;-", **text)))
		return hdrmeta_fail(error, EBADMSG,
				    "%s must be %s, or a name such as %s; not '%.*s'",
				    fields[field].label, fields[field].valid,
				    fields[field].names[0].text, hdrmeta_quotable(at), at);
	return check_field(field, value, error) ? -ERANGE : (int)value;
}

int hdrmeta_cicp_scan(struct hdrmeta_cicp *cicp, enum hdrmeta_field field, const char **text,
		      struct hdrmeta_error *error)
{
	int value = scan_field(field, text, error);

	if (value < 0)
		return value;
	if (field == FIELD_PRIMARIES)
		cicp->primaries = (uint8_t)value;
	else if (field == FIELD_TRANSFER)
		cicp->transfer = (uint8_t)value;
	else if (field == FIELD_MATRIX)
		cicp->matrix = (uint8_t)value;
	else if (field == FIELD_RANGE)
		cicp->range = value ? HDRMETA_RANGE_FULL : HDRMETA_RANGE_NARROW;
	else if (field == FIELD_CHROMA_LOC)
		hdrmeta_cicp_set_chroma_loc(cicp, (unsigned int)value);
	else
		cicp->preferred_transfer = (uint8_t)value;
	return 0;
}

uint8_t hdrmeta_cicp_transfer(const struct hdrmeta_cicp *cicp)
{
	uint8_t preferred = cicp->preferred_transfer;

	return preferred && preferred != CICP_UNSPECIFIED ? preferred : cicp->transfer;
}

int hdrmeta_cicp_chroma_loc(const struct hdrmeta_cicp *cicp)
{
	int row = cicp->vertical_siting == HDRMETA_SITING_COSITED ? 2 :
		  cicp->vertical_siting == HDRMETA_SITING_BOTTOM  ? 4 :
								    0;

	if (!cicp->horizontal_siting && !cicp->vertical_siting)
		return -1;
	return row + (cicp->horizontal_siting != HDRMETA_SITING_COSITED);
}

void hdrmeta_cicp_set_chroma_loc(struct hdrmeta_cicp *cicp, unsigned int type)
{
	cicp->horizontal_siting = type % 2 ? HDRMETA_SITING_HALF : HDRMETA_SITING_COSITED;
	cicp->vertical_siting = type < 2 ? HDRMETA_SITING_HALF :
				type < 4 ? HDRMETA_SITING_COSITED :
					   HDRMETA_SITING_BOTTOM;
}

static bool like_bt709(uint8_t transfer)
{
	return transfer == TRANSFER_BT709 || transfer == TRANSFER_BT601 ||
	       transfer == TRANSFER_BT2020_10 || transfer == TRANSFER_BT2020_12;
}

bool hdrmeta_transfers_alike(uint8_t a, uint8_t b)
{
	return a == b || (like_bt709(a) && like_bt709(b));
}

bool hdrmeta_matrices_alike(uint8_t a, uint8_t b)
{
	return a == b || (a == MATRIX_BT601_625 && b == MATRIX_BT601_525) ||
	       (a == MATRIX_BT601_525 && b == MATRIX_BT601_625);
}
