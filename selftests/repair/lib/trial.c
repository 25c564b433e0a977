// SPDX-License-Identifier: MIT
#include <stdio.h>
#include <string.h>

#include "loadable.h"
#include "repair/repair.h"
#include "trial.h"

static struct draft *repair(const struct edid *edid, const struct hdrmeta_overrides *overrides,
			    bool no_ycbcr, struct hdrmeta_error *error)
{
	struct hdrmeta_display display;

	if (hdrmeta_edid_describe(NULL, edid->bytes, edid->size, overrides, &display, error))
		return NULL;
	return repair_edid(edid->bytes, edid->size, &display, no_ycbcr, error);
}

static void list_codes(char *list, size_t size, const struct report *report)
{
	list[0] = '\0';
	for (size_t i = 0; i < report->count; i++)
		snprintf(list + strlen(list), size - strlen(list), "%s ", report->lines[i].code);
}

static bool is_stable(const struct edid *edid, const struct hdrmeta_overrides *overrides,
		      bool no_ycbcr)
{
	struct hdrmeta_error error;
	struct draft *again = repair(edid, overrides, no_ycbcr, &error);
	bool stable = again && !again->changes.count && draft_size(again) == edid->size &&
		      !memcmp(again->bytes, edid->bytes, edid->size);

	repair_free(again);
	return stable;
}

static void drop_digits(char *text)
{
	char *to = text;

	do {
		if (*text < '0' || *text > '9')
			*to++ = *text;
	} while (*text++);
}

/*
 * libdisplay-info refuses a wrong checksum, and stops at byte 126's count. The modes and faults
 * to compare with are those of all the extensions that Linux reads.
 */
static bool read_whole(struct reading *reading, const struct edid *edid)
{
	size_t size = EDID_BLOCK * (linux_extension_count(edid->bytes, edid->size) + 1);
	static struct edid sealed;

	sealed = *edid;
	if (size <= sealed.size) {
		sealed.size = size;
		sealed.bytes[126] = size / EDID_BLOCK - 1;
	}
	edid_seal(&sealed);
	return peer_read(reading, sealed.bytes, sealed.size);
}

const char *trial_run(struct trial *trial, const struct edid *edid,
		      const struct hdrmeta_overrides *overrides)
{
	struct draft *draft = repair(edid, overrides, trial->no_ycbcr, &trial->error);
	struct edid *repaired = &trial->repaired;
	static struct reading whole;

	if (!draft)
		return trial->error.message;
	repaired->size = draft_size(draft);
	memcpy(repaired->bytes, draft->bytes, repaired->size);
	list_codes(trial->changes, sizeof(trial->changes), &draft->changes);
	list_codes(trial->warnings, sizeof(trial->warnings), &draft->warnings);
	repair_free(draft);

	if (!linux_would_load(repaired->bytes, repaired->size))
		return "Linux would not load it";
	if (repaired->size != EDID_BLOCK * (repaired->bytes[126] + 1U))
		return "Linux 6.1 would not load it";
	if (!is_stable(repaired, overrides, trial->no_ycbcr))
		return "a second repair changes it";
	if (!trial->changes[0] && memcmp(repaired->bytes, edid->bytes, repaired->size) != 0)
		return "a change is not reported";
	if (!peer_read(&trial->after, repaired->bytes, repaired->size))
		return "libdisplay-info refuses it";
	trial->was_readable = peer_read(&trial->before, edid->bytes, edid->size);
	if (!read_whole(&whole, edid))
		return NULL;
	if (strcmp(whole.modes, trial->after.modes) != 0 ||
	    strcmp(trial->no_ycbcr ? "" : whole.modes_420, trial->after.modes_420) != 0)
		return "libdisplay-info finds other modes";
	if (trial->ignore_numbers) {
		drop_digits(whole.faults);
		drop_digits(trial->after.faults);
	}
	return peer_new_fault(&whole, &trial->after);
}
