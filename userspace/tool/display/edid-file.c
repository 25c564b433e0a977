// SPDX-License-Identifier: MIT
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "display/dumps/excuse.h"
#include "display/dumps/search.h"
#include "display/edid-file.h"
#include "util/log.h"
#include "util/text.h"

#define HOW_TO_CHOOSE "choose one with --display N"
#define NAMED_AT_MOST 4

/* The displays that count, which are those with a whole base block. */
struct census {
	const struct input *text;
	struct find *whole[FINDS_MAX];
	size_t count, leading;
	const struct find *truncated; /* the longest of the others */
};

static void take_census(struct census *census, struct finds *finds)
{
	for (struct find *find = finds->list; find < finds->list + finds->count; find++) {
		if (find->size >= BLOCK_SIZE) {
			census->whole[census->count++] = find;
			census->leading += find->leads;
		} else if (!census->truncated || find->size > census->truncated->size) {
			census->truncated = find;
		}
	}
}

static size_t line_number(const struct input *text, const char *place)
{
	size_t line = 1;

	for (const char *p = (const char *)text->bytes; p < place; p++)
		line += *p == '\n';
	return line;
}

/* "1: HDR TV, 2: TST 0003" */
static struct text list_names(const struct census *census)
{
	struct text names = { "" };

	for (size_t i = 0; i < census->count && i < NAMED_AT_MOST; i++) {
		struct hdrmeta_display display = { 0 };
		size_t used = strlen(names.s);

		hdrmeta_edid_describe(NULL, census->whole[i]->bytes, BLOCK_SIZE, NULL, &display,
				      NULL);
		snprintf(names.s + used, sizeof(names.s) - used, "%s%zu: %.52s%s", i ? ", " : "",
			 i + 1, text_display_name(&display).s,
			 i + 1 == NAMED_AT_MOST && census->count > NAMED_AT_MOST ? ", ..." : "");
	}
	return names;
}

static int refuse_elided(const struct census *census, const struct find *find,
			 struct hdrmeta_error *error)
{
	return set_error(error, EBADMSG,
			 "the * on line %zu stands for repeated lines, "
			 "and no offset says how many; dump the EDID again with -v",
			 line_number(census->text, find->flaw));
}

/* ", and the dump breaks off on line 3 at '5g'", if that is known. */
static struct text name_flaw(const struct census *census, const struct find *find)
{
	struct text where = { "" };

	if (find->flaw)
		snprintf(where.s, sizeof(where.s),
			 ", and the dump breaks off on line %zu at '%.*s'",
			 line_number(census->text, find->flaw),
			 (int)MIN(strcspn(find->flaw, "\n"), 20), find->flaw);
	return where;
}

static int refuse_truncated(const struct census *census, struct hdrmeta_error *error)
{
	const struct find *find = census->truncated;

	if (find->elided)
		return refuse_elided(census, find, error);
	if (find->start && strstr((char *)census->text->bytes, "\\0 377 377 377 377 377 377"))
		return set_error(error, EBADMSG,
				 "a dump of characters, as from od -c, is not read; "
				 "dump the EDID with od -tx1 alone");
	return set_error(error, EBADMSG,
			 "the EDID is truncated: its base block has %zu of 128 bytes%s", find->size,
			 name_flaw(census, find).s);
}

static bool lacks_blocks(const struct find *find)
{
	struct hdrmeta_display display = { 0 };

	hdrmeta_edid_describe(NULL, find->bytes, find->size, NULL, &display, NULL);
	return display.warnings & 1U << HDRMETA_WARNING_EXTENSIONS_MISSING;
}

/* A text may quote the header, so a fragment is another display only if it goes further. */
static void remark_on_others(const struct census *census, struct edid_choice *choice)
{
	if (census->count > 1)
		snprintf(choice->remark, sizeof(choice->remark),
			 "the file holds %zu different displays (%s), and this is the first; %s",
			 census->count, list_names(census).s, HOW_TO_CHOOSE);
	else if (census->truncated && census->truncated->size >= EDID_LEAD_SIZE)
		snprintf(choice->remark, sizeof(choice->remark),
			 "the file holds another display too, whose EDID is truncated at %zu bytes",
			 census->truncated->size);
}

static int choose(const struct census *census, uint32_t number, struct edid_choice *choice,
		  struct hdrmeta_error *error)
{
	struct find *find;

	if (!census->count)
		return refuse_truncated(census, error);
	if (number > census->count)
		return set_error(error, ERANGE, "there is no display %u: the file holds %zu (%s)",
				 number, census->count, list_names(census).s);
	if (!number && census->leading > 1)
		return set_error(error, ENOTUNIQ, "the file holds %zu different displays (%s); %s",
				 census->count, list_names(census).s, HOW_TO_CHOOSE);

	find = census->whole[number ? number - 1 : 0];
	if (find->elided && lacks_blocks(find))
		return refuse_elided(census, find, error);
	if (find->disputed)
		return set_error(
			error, EBADMSG,
			"the paste is garbled: the checksums do not show which of its "
			"numbers are the EDID%s; take out any other text, or dump it again",
			name_flaw(census, find).s);
	if (find->hidden.needed)
		return set_error(error, EBADMSG,
				 "byte %zu of the EDID is hidden, and may describe colour; "
				 "only serial numbers, names, dates and checksums can be left out",
				 find->hidden.needed);
	if (find->hidden.count)
		snprintf(choice->hidden, sizeof(choice->hidden),
			 "the paste hides %zu of the EDID's bytes, none of them about colour; they "
			 "are read as 0, so the checksum cannot vouch for the rest",
			 find->hidden.count);
	if (!number)
		remark_on_others(census, choice);
	choice->edid = (struct input){ find->bytes, find->size };
	find->bytes = NULL;
	return 0;
}

int edid_file_choose(const struct input *file, uint32_t number, struct edid_choice *choice,
		     struct hdrmeta_error *error)
{
	struct finds finds = { 0 };
	struct input text;
	struct census census = { .text = &text };
	int ret;

	*choice = (struct edid_choice){ 0 };
	edid_search(file, &text, &finds);
	take_census(&census, &finds);
	if (finds.too_long)
		ret = set_error(error, E2BIG, "the EDID is larger than the limit of 32 KiB");
	else if (finds.too_many)
		ret = set_error(error, E2BIG,
				"the file holds too many EDIDs: the limit is %d displays, "
				"and 16 MiB in all",
				FINDS_MAX);
	else if (!finds.count)
		ret = set_error(error, EBADMSG, "the file holds no EDID: %s",
				excuse_for(file, &text));
	else
		ret = choose(&census, number, choice, error);
	finds_free(&finds);
	free(text.bytes);
	return ret;
}

int edid_file_read(const char *path, uint32_t number, struct edid_choice *choice,
		   struct hdrmeta_error *error)
{
	struct input file;
	int ret = hdrmeta_input_read(path, &file, error);
	const char *excuse = ret == -EFBIG ? excuse_for_large(path) : NULL;

	if (excuse)
		return set_error(error, EBADMSG, "the file holds no EDID: %s", excuse);
	if (ret)
		return ret;
	ret = edid_file_choose(&file, number, choice, error);
	if (choice->remark[0])
		note("%s: %s", path, choice->remark);
	if (choice->hidden[0])
		note("%s: %s", path, choice->hidden);
	free(file.bytes);
	return ret;
}
