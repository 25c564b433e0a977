// SPDX-License-Identifier: MIT
#include <stdio.h>
#include <string.h>

#include "formats/tag.h"
#include "scan.h"

#define SEPARATORS HDRMETA_SPACE ",;+"

int hdrmeta_read_tag(struct hdrmeta_description *description, const struct hdrmeta_reading *in)
{
	const char *at = in->text + strspn(in->text, SEPARATORS);

	do {
		size_t length = strcspn(at, SEPARATORS);
		const struct hdrmeta_tag *tag;
		char name[48];

		snprintf(name, sizeof(name), "%.*s", length < sizeof(name) ? (int)length : 40, at);
		tag = hdrmeta_tag_find(name, in->report);
		if (!tag)
			return -EBADMSG;
		if (description->flags & tag->description.flags)
			return hdrmeta_fail(in->report, EBADMSG, "%s is the second tag of its kind",
					    tag->name);
		description->flags |= tag->description.flags;
		if (tag->description.flags & HDRMETA_HAS_CICP)
			description->cicp = tag->description.cicp;
		else
			description->mastering = tag->description.mastering;
		at += length + strspn(at + length, SEPARATORS);
	} while (*at);
	return 0;
}

int hdrmeta_write_tag(const struct hdrmeta_description *description, struct hdrmeta_writing *out)
{
	const struct hdrmeta_tag *mastering = hdrmeta_tag_nearest(&description->mastering);
	const struct hdrmeta_cicp *cicp = &description->cicp;
	const struct hdrmeta_tag *signal = hdrmeta_tag_match(cicp);

	if (description->flags & HDRMETA_HAS_CICP && !signal && !mastering)
		return hdrmeta_fail(
			out->report, EDOM,
			"no tag has primaries %u, transfer %u and matrix %u in %s range",
			cicp->primaries, hdrmeta_cicp_transfer(cicp), cicp->matrix,
			cicp->range == HDRMETA_RANGE_FULL ? "full" : "narrow");
	if (signal)
		hdrmeta_put_text(out, "", "%s", signal->name);
	if (signal && !cicp->range)
		hdrmeta_remark(out->report, HDRMETA_REMARK_ASSUMED,
			       "the range is unspecified, so narrow is assumed");
	if (!mastering)
		return 0;
	hdrmeta_put_text(out, " ", "%s", mastering->name);
	if (memcmp(&mastering->description.mastering, &description->mastering,
		   sizeof(description->mastering)) != 0)
		hdrmeta_remark(out->report, HDRMETA_REMARK_ROUNDED,
			       "%s is only the nearest mastering tag", mastering->name);
	return 0;
}
