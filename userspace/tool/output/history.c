// SPDX-License-Identifier: MIT
#include <stdio.h>
#include <string.h>
#include <time.h>

#include "output/history.h"
#include "util/base.h"
#include "util/deadline.h"
#include "util/text.h"

#define NS_PER_MS 1000000

/* In ISO 8601, by the clock as it is set now. */
static struct text time_of(const struct hdrmeta_decision *decision)
{
	int64_t ms = (int64_t)(deadline_clock_ms(CLOCK_REALTIME) -
			       deadline_clock_ms(CLOCK_BOOTTIME) +
			       decision->timestamp_ns / NS_PER_MS);
	time_t seconds = (time_t)(ms > 0 ? ms / 1000 : 0);
	struct text text = { "" };
	struct tm parts;
	size_t used = strftime(text.s, sizeof(text.s), "%FT%T", gmtime_r(&seconds, &parts));

	snprintf(text.s + used, sizeof(text.s) - used, ".%03dZ", ms > 0 ? (int)(ms % 1000) : 0);
	return text;
}

static const char *master_of(uint32_t seen)
{
	if (!(seen & HDRMETA_SEEN_MASTER))
		return "no DRM master";
	if (seen & HDRMETA_SEEN_ATOMIC)
		return seen & HDRMETA_SEEN_DRAWING ? "an atomic DRM master with a picture" :
						     "an atomic DRM master with no picture";
	return seen & HDRMETA_SEEN_DRAWING ? "a DRM master with a picture" :
					     "a DRM master with no picture";
}

static void print_decision(const struct hdrmeta_decision *decision)
{
	printf("    %s  %s %s: %s", time_of(decision).s, decision->action,
	       text_eotf(decision->eotf), decision->reason);
	if (decision->error)
		printf(" (%s)", strerror((int)decision->error));
	printf("\n        saw %s, the output %s, ", text_eotf(decision->seen_eotf),
	       decision->seen & HDRMETA_SEEN_ACTIVE ? "on" : "off");
	if (decision->seen & HDRMETA_SEEN_DISPLAY)
		printf("a display for %s", text_bits(decision->listed_eotfs, text_eotf).s);
	else
		printf("no display");
	printf("; %s\n", master_of(decision->seen));
}

void history_print(const struct hdrmeta_history *history)
{
	if (!history->count)
		puts("  History: the module has had nothing to do with this connector");
	else if (history->dropped)
		printf("  History, newest last; %u earlier decisions are gone:\n",
		       history->dropped);
	else
		puts("  History, newest last:");
	for (uint32_t i = 0; i < history->count; i++)
		print_decision(&history->decisions[i]);
}

static json_object *decision_json(const struct hdrmeta_decision *decision)
{
	json_object *object = allocated(json_object_new_object()), *seen;

	json_add_text(object, "time", time_of(decision).s);
	json_add_int(object, "boot_time_ms", (int64_t)(decision->timestamp_ns / NS_PER_MS));
	seen = json_add_object(object, "seen");
	json_add_text(seen, "eotf", hdrmeta_eotf_name(decision->seen_eotf));
	json_add_bool(seen, "connected", decision->seen & HDRMETA_SEEN_DISPLAY);
	json_add_bits(seen, "listed_eotfs", decision->listed_eotfs, hdrmeta_eotf_name);
	json_add_bool(seen, "active", decision->seen & HDRMETA_SEEN_ACTIVE);
	json_add_bool(seen, "master", decision->seen & HDRMETA_SEEN_MASTER);
	json_add_bool(seen, "master_atomic", decision->seen & HDRMETA_SEEN_ATOMIC);
	json_add_bool(seen, "master_drawing", decision->seen & HDRMETA_SEEN_DRAWING);
	json_add_text(object, "action", decision->action);
	json_add_text(object, "eotf", hdrmeta_eotf_name(decision->eotf));
	json_add_text(object, "reason", decision->reason);
	json_add_text(object, "error", decision->error ? strerror((int)decision->error) : NULL);
	return object;
}

void history_add_json(json_object *object, const struct hdrmeta_history *history)
{
	json_object *array = json_add_array(object, "history");

	for (uint32_t i = 0; i < history->count; i++)
		json_object_array_add(array, decision_json(&history->decisions[i]));
	json_add_int(object, "history_dropped", history->dropped);
}
