// SPDX-License-Identifier: MIT
#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "content/content.h"
#include "formats/dolby-vision.h"
#include "formats/track-signal.h"
#include "util/log.h"

/* With what the format cicp needs around each, and for one that is missing. */
static const struct {
	const char *key, *before, *missing;
} fields[] = {
	{ "color_primaries", "", "unknown" },	   { "color_transfer", "/", "/unknown" },
	{ "color_space", "/", "/unknown" },	   { "color_range", "/", "" },
	{ "chroma_location", " chroma-loc=", "" },
};

/* The format cicp knows FFmpeg's names. Any of @names may be NULL. */
static bool read_names(const char *const *names, struct hdrmeta_description *description)
{
	char text[256] = "";

	for (size_t i = 0; i < ARRAY_SIZE(fields); i++) {
		size_t used = strlen(text);

		snprintf(text + used, sizeof(text) - used, "%s%.32s",
			 names[i] ? fields[i].before : fields[i].missing, names[i] ? names[i] : "");
	}
	return hdrmeta_description_read(description, "cicp", text, strlen(text), NULL, NULL) >= 0;
}

bool track_lists_signal(json_object *owner)
{
	for (size_t i = 0; i < ARRAY_SIZE(fields); i++) {
		if (*json_text(owner, fields[i].key))
			return true;
	}
	return false;
}

static const char *eotf_of(const struct hdrmeta_cicp *cicp)
{
	if (cicp->transfer == TRANSFER_PQ)
		return "pq";
	return cicp->transfer == TRANSFER_HLG ? "hlg" : "sdr";
}

static const char *in_capitals(const char *eotf)
{
	return !strcmp(eotf, "pq") ? "PQ" : !strcmp(eotf, "hlg") ? "HLG" : "SDR";
}

static const char *eotf_of_transfer(const char *name)
{
	return !strcmp(name, "smpte2084") ? "pq" : !strcmp(name, "arib-std-b67") ? "hlg" : "sdr";
}

static void note_overruled(const struct track *track, const char *witness, const char *claimed,
			   const char *taken)
{
	note("%s: the %s says %s, but %s is taken, as the video is tagged so and FFmpeg goes by "
	     "that; if that is wrong, give '%s --from %s FILE'",
	     track->about, witness, in_capitals(claimed), in_capitals(taken), claimed,
	     track->about);
}

/* Of the container's tag, where the bitstream has another. */
static void note_conflict(const struct track *track, const char *key, const char *taken,
			  const char *other)
{
	if (!other || !strcmp(taken, other))
		return;
	/* Broadcast HLG is tagged as SDR for old receivers, and an SEI message overrides that. */
	if (!strcmp(taken, "arib-std-b67") && !strcmp(other, "bt2020-10"))
		return;
	if (!strcmp(key, "color_transfer") &&
	    strcmp(eotf_of_transfer(other), eotf_of_transfer(taken)) != 0)
		note_overruled(track, "container", eotf_of_transfer(other),
			       eotf_of_transfer(taken));
	else
		note("%s: %s is %.40s in the container, but the bitstream's %.40s is taken",
		     track->about, key, other, taken);
}

/* Sets @names[@field] to the first valid value, in the order in which a player takes them. */
static void choose_name(const struct track *track, const char **names, size_t field)
{
	json_object *const owners[] = { track_frame(track), track->stream, track->container };
	const size_t count = sizeof(owners) / sizeof(json_object *);
	const char *key = fields[field].key;
	struct hdrmeta_description scratch;

	for (size_t i = 0; i < count && !names[field]; i++) {
		names[field] = track_name_in(owners[i], key);
		if (!names[field] || read_names(names, &scratch))
			continue;
		note("%s: %s %.40s is out of range, and is taken as unknown", track->about, key,
		     names[field]);
		names[field] = NULL;
	}
	if (names[field])
		note_conflict(track, key, names[field],
			      track_name_in(track->container ? track->container : track->stream,
					    key));
}

int track_read_signal(const struct track *track, struct hdrmeta_description *description,
		      struct hdrmeta_error *error)
{
	const char *names[ARRAY_SIZE(fields)] = { 0 };

	if (dolby_vision_check(track, error))
		return -EDOM;
	for (size_t i = 0; i < ARRAY_SIZE(fields); i++)
		choose_name(track, names, i);
	read_names(names, description);
	if (track->has_matrix_15 || description->cicp.matrix == MATRIX_IPT_C2)
		return set_error(error, EDOM,
				 "video with matrix 15, Dolby Vision's IPT-C2, " NO_BASE_LAYER);
	return 0;
}

/* Takes the transfer of the signal @word, and its primaries and matrix where those are missing. */
static void assume(const struct track *track, const char *cause, const char *word,
		   struct hdrmeta_cicp *cicp)
{
	const struct hdrmeta_cicp *usual =
		&hdrmeta_tag_find(content_tag_name(word), NULL)->description.cicp;
	const char *gamut = strcmp(word, "sdr") ? " with BT.2020" : " with BT.709";

	note("%s: there is %s but the transfer is unspecified, so %s%s is assumed", track->about,
	     cause, in_capitals(word), cicp->primaries == CICP_UNSPECIFIED ? gamut : "");
	cicp->transfer = usual->transfer;
	if (cicp->primaries == CICP_UNSPECIFIED)
		cicp->primaries = usual->primaries;
	if (cicp->primaries == usual->primaries && cicp->matrix == CICP_UNSPECIFIED)
		cicp->matrix = usual->matrix;
}

/* The library decides whether metadata means PQ. */
static bool has_hdr_metadata(struct hdrmeta_description description)
{
	struct hdrmeta_request request = { 0 };

	description.cicp = (struct hdrmeta_cicp){ .primaries = CICP_UNSPECIFIED,
						  .transfer = CICP_UNSPECIFIED,
						  .matrix = CICP_UNSPECIFIED };
	hdrmeta_description_to_request(&description, &request, NULL);
	return request.eotf == HDRMETA_EOTF_PQ;
}

void track_settle_signal(const struct track *track, struct hdrmeta_description *description)
{
	const char *recorded = dolby_vision_signal(track), *taken = eotf_of(&description->cicp);
	const char *sign = has_hdr_metadata(*description) ? "HDR metadata" :
			   dolby_vision_has_rpu(track)	  ? "Dolby Vision metadata" :
							    NULL;

	if (description->cicp.transfer == CICP_UNSPECIFIED) {
		if (recorded)
			assume(track, "a Dolby Vision record of the base layer", recorded,
			       &description->cicp);
		else if (sign)
			assume(track, sign, "pq", &description->cicp);
	} else if (recorded && strcmp(recorded, taken) != 0) {
		note_overruled(track, "Dolby Vision record", recorded, taken);
	} else if (!recorded && sign && !strcmp(taken, "sdr")) {
		note("%s: there is %s, but SDR is taken, as the video is tagged so", track->about,
		     sign);
	}
}
