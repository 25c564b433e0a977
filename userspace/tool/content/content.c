// SPDX-License-Identifier: MIT
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "content/content.h"
#include "util/log.h"
#include "util/text.h"

static const struct {
	const char *word, *tag;
} short_names[] = {
	{ "sdr", "BT709_YCC" },	      { "pq", "BT2100_PQ_YCC" }, { "hlg", "BT2100_HLG_YCC" },
	{ "hdr10", "BT2100_PQ_YCC" }, { "off", "BT709_YCC" },
};

int content_remark(const char *about, int ret, const struct hdrmeta_error *error)
{
	if (ret > 0)
		note("%s%s%s", about ? about : "", about ? ": " : "", error->message);
	return ret < 0 ? ret : 0;
}

/* The tag of that name, if it is one for @member; else NULL, with @hint in @error. */
static const struct hdrmeta_tag *find_tag(const char *name, uint32_t member, const char *hint,
					  struct hdrmeta_error *error)
{
	struct hdrmeta_error cause;
	const struct hdrmeta_tag *tag = hdrmeta_tag_find(name, &cause);

	if (tag && tag->description.flags == member)
		return tag;
	if (tag)
		set_error(error, EINVAL, "%s is a %s tag. %s", tag->name,
			  member == HDRMETA_HAS_CICP ? "mastering" : "signal", hint);
	else
		set_error(error, EINVAL, "%.380s%s %s", cause.message,
			  strchr(cause.message, '?') ? "" : ".", hint);
	return NULL;
}

const char *content_tag_name(const char *word)
{
	for (size_t i = 0; i < ARRAY_SIZE(short_names); i++) {
		if (!strcasecmp(word, short_names[i].word))
			return short_names[i].tag;
	}
	return word;
}

int content_parse_signal(struct content *content, const char *text, struct hdrmeta_error *error)
{
	const struct hdrmeta_tag *tag;

	tag = find_tag(content_tag_name(text), HDRMETA_HAS_CICP,
		       "A signal is sdr, pq (for HDR10), hlg, or a signal tag from 'hdrmeta tags'",
		       error);
	if (!tag)
		return -EINVAL;
	content->description.flags |= HDRMETA_HAS_CICP;
	content->description.cicp = tag->description.cicp;
	return 0;
}

/* @given has the new @member; or lacks it, for "none" and "display". */
static void replace(struct content *content, uint32_t member, const char *text,
		    const struct hdrmeta_description *given)
{
	struct hdrmeta_description *description = &content->description;

	content->from_display &= ~member;
	if (!strcasecmp(text, "display")) {
		content->from_display |= member;
		if (content->is_display)
			return;
	}
	description->flags = (description->flags & ~member) | (given->flags & member);
	if (member == HDRMETA_HAS_MASTERING)
		description->mastering = given->mastering;
	else
		description->light = given->light;
	content->none = (content->none & ~member) | (strcasecmp(text, "none") ? 0 : member);
}

static bool is_keyword(const char *text)
{
	return !strcasecmp(text, "display") || !strcasecmp(text, "none");
}

static int read_x265(struct hdrmeta_description *given, const char *text,
		     struct hdrmeta_error *error)
{
	int ret = hdrmeta_description_read(given, "x265", text, strlen(text), NULL, error);

	if (ret == -EBADMSG) {
		error->code = EINVAL;
		return -EINVAL;
	}
	if (ret >= 0 && given->flags != HDRMETA_HAS_MASTERING)
		return set_error(
			error, EINVAL,
			"give the mastering volume as G(x,y)B(x,y)R(x,y)WP(x,y)L(max,min) alone, "
			"with no other option");
	return content_remark("mastering", ret, error);
}

int content_parse_mastering(struct content *content, const char *text, struct hdrmeta_error *error)
{
	struct hdrmeta_description given = { 0 };

	if (strchr(text, '(')) {
		int ret = read_x265(&given, text, error);

		if (ret)
			return ret;
	} else if (!is_keyword(text)) {
		const struct hdrmeta_tag *tag = find_tag(
			text, HDRMETA_HAS_MASTERING,
			"A mastering volume is a mastering tag, x265's string, display or none",
			error);

		if (!tag)
			return -EINVAL;
		given = tag->description;
	}
	replace(content, HDRMETA_HAS_MASTERING, text, &given);
	return 0;
}

int content_parse_light(struct content *content, const char *text, struct hdrmeta_error *error)
{
	struct hdrmeta_description given = { 0 };

	if (!is_keyword(text)) {
		uint32_t levels[2];
		int ret = hdrmeta_text_to_numbers(text, 1, "light-level", levels, 2, error);

		if (!ret)
			ret = hdrmeta_description_set_light(&given, levels[0], levels[1], error);
		if (ret)
			return ret;
	}
	replace(content, HDRMETA_HAS_LIGHT, text, &given);
	return 0;
}

int content_judge_light(const char *text, struct hdrmeta_error *error)
{
	struct hdrmeta_description given;
	const char *comma = strchr(text, ',');
	char *option = NULL;
	int ret;

	if (text[strspn(text, "0123456789., \t")] || !comma || strchr(comma + 1, ','))
		return 0;
	/* The syntax is that of x265's option, whose reader knows what is ambiguous. */
	if (asprintf(&option, "max-cll=%s", text) < 0)
		allocated(NULL);
	ret = hdrmeta_description_read(&given, "x265", option, strlen(option), NULL, error);
	free(option);
	if (ret != -EBADMSG)
		return ret < 0 ? 0 : ret;
	error->code = EINVAL;
	return -EINVAL;
}

void content_from_display(struct content *content, const struct hdrmeta_display *display)
{
	*content = (struct content){
		.description = {
			.flags = HDRMETA_HAS_MASTERING,
			.mastering = display->st2086,
			.light = { display->st2086.max_nits, display->frame_average_nits },
		},
		.is_display = true,
		.display = *display,
	};
	if (display->st2086.max_nits || display->frame_average_nits)
		content->description.flags |= HDRMETA_HAS_LIGHT;
}

const char *content_imply_signal(struct hdrmeta_description *description, uint32_t eotfs)
{
	bool hlg = eotfs & 1U << HDRMETA_EOTF_HLG;

	if (!eotfs || eotfs & 1U << HDRMETA_EOTF_PQ || description->flags & HDRMETA_HAS_CICP)
		return NULL;
	description->flags |= HDRMETA_HAS_CICP;
	description->cicp =
		hdrmeta_tag_find(content_tag_name(hlg ? "hlg" : "sdr"), NULL)->description.cicp;
	return hlg ? "the display takes HLG but not PQ, so HLG is assumed" :
		     "the display takes neither PQ nor HLG, so SDR is assumed";
}

struct hdrmeta_description content_describe(const struct content *content)
{
	struct hdrmeta_description description = content->description;
	const char *remark = content_imply_signal(&description, content->display.eotfs);

	if (remark)
		note("%s", remark);
	return description;
}

int content_to_request(const struct content *content, struct hdrmeta_request *request,
		       struct hdrmeta_error *error)
{
	struct hdrmeta_description description = content_describe(content);
	int ret;

	/* A connector is always sent both groups, so there "none" is zeros. */
	if (description.flags)
		description.flags |= content->none;
	ret = content_remark(NULL, hdrmeta_description_to_request(&description, request, error),
			     error);
	if (ret)
		return ret;
	if (content->from_display & HDRMETA_HAS_MASTERING) {
		request->mastering_origin = HDRMETA_ORIGIN_DISPLAY;
		request->mastering = (struct hdrmeta_st2086){ 0 };
	}
	if (content->from_display & HDRMETA_HAS_LIGHT) {
		request->light_origin = HDRMETA_ORIGIN_DISPLAY;
		request->light = (struct hdrmeta_light){ 0 };
	}
	return 0;
}
