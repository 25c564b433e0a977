// SPDX-License-Identifier: MIT
/* hdrmeta tags: listing and explaining the tags of ITU-T H Suppl. 19. */
#include <stdio.h>
#include <string.h>

#include "commands/commands.h"
#include "content/content.h"
#include "content/tag-usage.h"
#include "formats/json.h"
#include "output/failure.h"
#include "output/rows.h"

struct encoding {
	char s[1024];
};

/* A tag in one of the library's text formats; empty if that can hold none of it. */
static struct encoding encode(const struct hdrmeta_tag *tag, const char *format)
{
	struct encoding text = { "" };
	size_t size = sizeof(text.s);

	hdrmeta_description_write(&tag->description, format, text.s, &size, NULL, NULL);
	return text;
}

/* What a display is told, with the Colorspace spelled out. Returns false on a refusal. */
static bool find_request(const struct hdrmeta_tag *tag, struct hdrmeta_request *request,
			 struct hdrmeta_error *refusal)
{
	if (hdrmeta_description_to_request(&tag->description, request, refusal) < 0)
		return false;
	if (request->colorspace == HDRMETA_COLORSPACE_AUTO)
		request->colorspace = request->eotf == HDRMETA_EOTF_SDR ?
					      HDRMETA_COLORSPACE_DEFAULT :
					      HDRMETA_COLORSPACE_BT2020_RGB;
	return true;
}

static void print_carriers(const char *label, const struct carrier *carrier, const char *tag)
{
	for (; carrier->name; carrier++) {
		if (!carrier_has(carrier, tag))
			continue;
		print_row(label, "%s%s%s", carrier->name, carrier->sizes ? ": " : "",
			  carrier->sizes ? carrier->sizes : "");
		label = "";
	}
	if (*label)
		print_row(label, "none listed");
}

static void print_mxf(const struct hdrmeta_tag *tag)
{
	struct encoding items = encode(tag, "mxf");

	for (char *rest = items.s; rest;) {
		const char *line = strsep(&rest, "\n");

		print_row(line == items.s ? "MXF" : "", "%s", line);
	}
}

static void print_signal_tag(const struct hdrmeta_tag *tag)
{
	const struct hdrmeta_cicp *cicp = &tag->description.cicp;
	bool full = cicp->range == HDRMETA_RANGE_FULL;
	struct hdrmeta_request request;
	struct hdrmeta_error refusal;

	print_row("Code points", "%s: primaries %u, transfer %u, matrix %u, %s range",
		  encode(tag, "cicp").s, cicp->primaries, cicp->transfer, cicp->matrix,
		  full ? "full" : "narrow");
	if (cicp->horizontal_siting)
		print_row("4:2:0 chroma", "%s",
			  cicp->vertical_siting == HDRMETA_SITING_COSITED ?
				  "ChromaLocType 2: co-sited" :
			  cicp->horizontal_siting == HDRMETA_SITING_COSITED ?
				  "ChromaLocType 0: between rows" :
				  "ChromaLocType 1: between rows and columns");
	if (find_request(tag, &request, &refusal))
		print_row("To a display", "EOTF %s, Colorspace %s", text_eotf(request.eotf),
			  hdrmeta_colorspace_name(request.colorspace));
	else
		print_row("To a display", "refused: %s", refusal.message);
	print_mxf(tag);
	print_carriers("Baseband", baseband_carriers, tag->name);
	print_carriers("Distribution", distribution_carriers, tag->name);
}

static void print_mastering_tag(const struct hdrmeta_tag *tag)
{
	const struct hdrmeta_st2086 *volume = &tag->description.mastering;

	print_row("Mastering", "peak %s, black %s", print_luminance(volume->max_nits, 1).s,
		  print_luminance(volume->min_nits_10k, 10000).s);
	print_primaries(&volume->primaries);
	print_row("SEI", "%s", encode(tag, "x265").s);
	print_mxf(tag);
}

static void add_carriers(json_object *array, const struct carrier *carrier, const char *tag)
{
	for (; carrier->name; carrier++) {
		if (carrier_has(carrier, tag))
			json_object_array_add(array,
					      allocated(json_object_new_string(carrier->name)));
	}
}

static void print_json(const char *input, const struct hdrmeta_tag *tag)
{
	bool signal = tag->description.flags & HDRMETA_HAS_CICP;
	json_object *object = json_record(input);
	struct hdrmeta_request request;
	struct hdrmeta_error refusal;
	bool accepted = signal && find_request(tag, &request, &refusal);

	json_add_text(object, "summary", tag->summary);
	format_add_json(object, &tag->description);
	json_add_text(object, "eotf", accepted ? hdrmeta_eotf_name(request.eotf) : NULL);
	json_add_text(object, "colorspace",
		      accepted ? hdrmeta_colorspace_name(request.colorspace) : NULL);
	json_add_text(object, "refusal", signal && !accepted ? refusal.message : NULL);
	json_add_text(object, "mxf", encode(tag, "mxf").s);
	add_carriers(json_add_array(object, "baseband"), baseband_carriers, tag->name);
	add_carriers(json_add_array(object, "distribution"), distribution_carriers, tag->name);
	json_print(object);
}

static void list(bool json)
{
	const struct hdrmeta_tag *tag;

	for (size_t i = 0; (tag = hdrmeta_tag_at(i)); i++) {
		if (json)
			print_json(tag->name, tag);
		else if (tag->description.flags & HDRMETA_HAS_CICP)
			printf("%-16s %-10s %s\n", tag->name, encode(tag, "cicp").s, tag->summary);
		else
			printf("%-16s %-10s %s\n", tag->name, "mastering", tag->summary);
	}
}

static int run(const struct options *options)
{
	int status = 0, shown = 0;

	if (!options->count)
		list(options->json);
	for (int i = 0; i < options->count; i++) {
		struct hdrmeta_error error;
		const struct hdrmeta_tag *tag =
			hdrmeta_tag_find(content_tag_name(options->operands[i]), &error);

		if (!tag) {
			status = operand_failure(options->json, options->operands[i], &error);
		} else if (options->json) {
			print_json(options->operands[i], tag);
		} else {
			printf("%s%s: %s\n", shown++ ? "\n" : "", tag->name, tag->summary);
			if (tag->description.flags & HDRMETA_HAS_CICP)
				print_signal_tag(tag);
			else
				print_mastering_tag(tag);
		}
	}
	return status;
}

const struct command command_tags = {
	.name = "tags",
	.usage = "[OPTION...] [TAG...]",
	.summary = "list or explain tags, the names of signals in ITU-T H Suppl. 19",
	.examples = { "BT2100_PQ_YCC" },
	.options = { json_options },
	.run = run,
};
