// SPDX-License-Identifier: MIT
#include <string.h>

#include "formats/cicp.h"
#include "scan.h"

/* Moves past one separator, and returns whether a positional field follows. */
static bool next_field(const char **at)
{
	const char *rest;

	*at += strspn(*at, HDRMETA_SPACE);
	if (**at && strchr("/,:;-", **at))
		++*at;
	*at += strspn(*at, HDRMETA_SPACE);
	rest = *at + strcspn(*at, HDRMETA_SPACE "/,:;=");
	return **at && !hdrmeta_scan(&rest, "=");
}

/* FFmpeg's banner has the matrix first: bt2020nc/bt2020/smpte2084. */
static int explain_order(const struct hdrmeta_reading *in, int ret)
{
	struct hdrmeta_cicp cicp;
	const char *at = in->text;

	if (hdrmeta_cicp_scan(&cicp, FIELD_MATRIX, &at, NULL) || !next_field(&at) ||
	    hdrmeta_cicp_scan(&cicp, FIELD_PRIMARIES, &at, NULL) || !next_field(&at) ||
	    hdrmeta_cicp_scan(&cicp, FIELD_TRANSFER, &at, NULL))
		return ret;
	return hdrmeta_fail(in->report, EBADMSG,
			    "this seems to be FFmpeg's order, matrix/primaries/transfer; give "
			    "primaries/transfer/matrix: %s/%s/%s",
			    hdrmeta_cicp_name(FIELD_PRIMARIES, cicp.primaries),
			    hdrmeta_cicp_name(FIELD_TRANSFER, cicp.transfer),
			    hdrmeta_cicp_name(FIELD_MATRIX, cicp.matrix));
}

int hdrmeta_read_cicp(struct hdrmeta_description *description, const struct hdrmeta_reading *in)
{
	enum hdrmeta_field field = FIELD_PRIMARIES;
	const char *at = in->text;
	int ret;

	description->flags = HDRMETA_HAS_CICP;
	if (hdrmeta_ignores(in, HDRMETA_HAS_CICP))
		return 0;
	do {
		ret = hdrmeta_cicp_scan(&description->cicp, field++, &at, in->report);
	} while (!ret && next_field(&at) && field <= FIELD_RANGE);
	if (ret == -EBADMSG && field <= FIELD_RANGE)
		return explain_order(in, ret);
	if (!ret && field <= FIELD_MATRIX)
		return hdrmeta_fail(in->report, EBADMSG,
				    "give primaries, transfer, matrix and range, such as 9/16/9/0");

	while (!ret && *at) {
		const char *word = at;

		field = hdrmeta_scan_word(&at, "chroma-loc")	     ? FIELD_CHROMA_LOC :
			hdrmeta_scan_word(&at, "preferred-transfer") ? FIELD_PREFERRED_TRANSFER :
								       FIELD_COUNT;
		if (field == FIELD_COUNT || !hdrmeta_scan(&at, "="))
			return hdrmeta_fail(in->report, EBADMSG,
					    "'%.*s' is not chroma-loc=N or preferred-transfer=N",
					    hdrmeta_quotable(word), word);
		ret = hdrmeta_cicp_scan(&description->cicp, field, &at, in->report);
		next_field(&at);
	}
	return ret;
}

int hdrmeta_write_cicp(const struct hdrmeta_description *description, struct hdrmeta_writing *out)
{
	const struct hdrmeta_cicp *cicp = &description->cicp;

	if (!(description->flags & HDRMETA_HAS_CICP))
		return hdrmeta_fail(out->report, ENOMSG, "no signal is stated");
	hdrmeta_put_text(out, "", "%u/%u/%u", cicp->primaries, cicp->transfer, cicp->matrix);
	if (cicp->range == HDRMETA_RANGE_NARROW || cicp->range == HDRMETA_RANGE_FULL)
		hdrmeta_put_text(out, "/", "%d", cicp->range == HDRMETA_RANGE_FULL);
	if (cicp->preferred_transfer)
		hdrmeta_put_text(out, " ", "preferred-transfer=%u", cicp->preferred_transfer);
	return 0;
}
