/* SPDX-License-Identifier: MIT */
/*
 * What the content is, from the words that a person writes. Each function returns 0
 * or a negative errno, which is -EINVAL for a malformed word. Remarks go to note().
 */
#ifndef TOOL_CONTENT_CONTENT_H
#define TOOL_CONTENT_CONTENT_H

#include <hdrmeta.h>

/*
 * Start from all 0. @from_display and @none have the HDRMETA_HAS_* of the members
 * that were given as those words. With @is_display, it describes @display.
 */
struct content {
	struct hdrmeta_description description;
	uint32_t from_display, none;
	bool is_display;
	struct hdrmeta_display display;
};

/* sdr, pq, hlg or a signal tag. */
int content_parse_signal(struct content *content, const char *text, struct hdrmeta_error *error);
/* A mastering tag, x265's string, display or none. */
int content_parse_mastering(struct content *content, const char *text, struct hdrmeta_error *error);
/* CLL,FALL, display or none. */
int content_parse_light(struct content *content, const char *text, struct hdrmeta_error *error);
/*
 * Doubts about such a word: -EINVAL if it is ambiguous, as 1,000 is, or HDRMETA_REMARK_* bits.
 * Either way @error has the words. Other faults are for content_parse_light() to name.
 */
int content_judge_light(const char *text, struct hdrmeta_error *error);

/* The name of the tag that a word such as pq is short for, or else @word. */
const char *content_tag_name(const char *word);

void content_from_display(struct content *content, const struct hdrmeta_display *display);
/*
 * Metadata alone is taken for PQ, so if it is that of a display whose @eotfs lack PQ, this
 * adds the signal HLG, or else SDR. Returns a remark on that; NULL if nothing was added.
 */
const char *content_imply_signal(struct hdrmeta_description *description, uint32_t eotfs);
/* The description, with any signal that its display implies. */
struct hdrmeta_description content_describe(const struct content *content);

/* Sets the EOTF, the colorspace and the metadata of @request. */
int content_to_request(const struct content *content, struct hdrmeta_request *request,
		       struct hdrmeta_error *error);

/* For @ret from a hdrmeta_description_*() call: notes any remarks. Returns 0 or the error. */
int content_remark(const char *about, int ret, const struct hdrmeta_error *error);

#endif
