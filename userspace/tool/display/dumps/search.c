// SPDX-License-Identifier: MIT
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "display/dumps/base64.h"
#include "display/dumps/readings.h"
#include "display/dumps/retype.h"
#include "display/dumps/search.h"
#include "util/base.h"
#include "text/encoding.h"

/* Any run of 0xff looks like a damaged header, so the search for one is kept short. */
#define DAMAGED_TRIES 4
#define DAMAGED_TEXT ((size_t)256 << 10)

static bool starts_with_header(const struct input *file)
{
	unsigned int damage = edid_header_damage(file->bytes, file->size);

	if (file->size < EDID_HEADER_SIZE)
		return file->size > 1 && !damage;
	return damage <= EDID_HEADER_MAX_DAMAGE &&
	       !bytes_are_uniform(file->bytes,
				  file->size < EDID_LEAD_SIZE ? file->size : EDID_LEAD_SIZE);
}

static void add_binary(struct finds *finds, const uint8_t *bytes, size_t size, struct dump *dump)
{
	dump_begin(dump, NULL);
	dump->size = size < sizeof(dump->bytes) ? size : sizeof(dump->bytes);
	memcpy(dump->bytes, bytes, dump->size);
	memset(dump->hidden, false, dump->size);
	finds_add(finds, dump);
}

/* An EEPROM's image may have padding in front too. */
static void search_image(struct finds *finds, const struct input *file, struct dump *dump)
{
	const uint8_t *end = file->bytes + file->size, *p = file->bytes;

	while ((p = memmem(p, (size_t)(end - p), EDID_HEADER, EDID_HEADER_SIZE))) {
		if ((size_t)(end - p) >= EDID_LEAD_SIZE && edid_version_is_known(p)) {
			add_binary(finds, p, (size_t)(end - p), dump);
			return;
		}
		p++;
	}
}

static bool is_plausible(const struct dump *dump)
{
	return dump->size >= EDID_LEAD_SIZE && edid_version_is_known(dump->bytes) &&
	       edid_header_damage(dump->bytes, dump->size) <= EDID_HEADER_MAX_DAMAGE;
}

static bool read_damaged(struct span text, struct dump *dump)
{
	struct header header;

	if (span_length(text) > DAMAGED_TEXT)
		text.end = text.start + DAMAGED_TEXT;
	header = header_first(text, true);
	for (int i = 0; i < DAMAGED_TRIES && span_length(header.word); i++) {
		readings_choose(text, header, dump);
		if (is_plausible(dump))
			return true;
		header = header_next(text, true, header);
	}
	base64_read_from_start(text, dump);
	return is_plausible(dump);
}

static void search_text(struct finds *finds, struct span text, struct dump *dump)
{
	struct header header = header_first(text, false);
	struct span rest = text;

	while (!finds->too_many && span_length(header.word)) {
		header = readings_choose(text, header, dump);
		finds_add(finds, dump);
	}
	while (!finds->too_many && base64_read(&rest, dump))
		finds_add(finds, dump);
	if (!finds->total && read_damaged(text, dump))
		finds_add(finds, dump);
}

/* Whether @others, which have not won, fit the EDID's length better, or its checksums as well. */
static bool rivals(const struct finds *others, const struct finds *finds)
{
	if (others->count != 1 || finds->count != 1)
		return false;
	if (others->filled && !finds->filled)
		return true;
	return others->proven && others->proven == finds->proven &&
	       memcmp(others->list->bytes, finds->list->bytes,
		      MIN(MIN(others->list->size, finds->list->size),
			  finds->proven * BLOCK_SIZE)) != 0;
}

/* Takes @text as it is, unless it has more blocks that are proven once it is retyped. */
static void search_retyped(struct finds *finds, struct input *text, struct dump *dump)
{
	struct input given = *text;
	struct span span = { (char *)given.bytes, (char *)given.bytes + given.size };

	search_text(finds, span, dump);
	for (enum retyping how = 0; how < RETYPINGS && (finds->imperfect || !finds->count); how++) {
		char *retyped = allocated(calloc(given.size + 1, 1));
		size_t size = retype(span, how, retyped);
		struct finds others = { 0 };

		if (size)
			search_text(&others, (struct span){ retyped, retyped + size }, dump);
		/* A wrong join may have spoilt an extension, if the text has room for one. */
		if (others.broken_off &&
		    (size_t)(retyped + size - others.broken_off) >= 2 * BLOCK_SIZE)
			others.proven = 0;
		if (others.proven <= finds->proven || others.proven < finds->blocks) {
			if (rivals(&others, finds))
				finds->list->disputed = true;
			finds_free(&others);
			free(retyped);
			continue;
		}
		finds_free(finds);
		*finds = others;
		if (text->bytes != given.bytes)
			free(text->bytes);
		*text = (struct input){ (uint8_t *)retyped, size };
	}
	if (text->bytes != given.bytes)
		free(given.bytes);
}

void edid_search(const struct input *file, struct input *text, struct finds *finds)
{
	struct dump *dump = allocated(malloc(sizeof(*dump)));

	*text = (struct input){ 0 };
	if (starts_with_header(file)) {
		add_binary(finds, file->bytes, file->size, dump);
	} else {
		*text = hdrmeta_encoding_to_text(file);
		allocated(text->bytes);
		retype_hex_prefixes(text);
		search_retyped(finds, text, dump);
		if (!finds->total)
			search_image(finds, file, dump);
	}
	free(dump);
}
