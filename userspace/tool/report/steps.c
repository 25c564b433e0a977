// SPDX-License-Identifier: MIT
#include <stdlib.h>
#include <string.h>

#include "report/snapshot.h"
#include "report/steps.h"
#include "util/log.h"

/* The holder that is to be killed ends by itself this much later, should nobody kill it. */
#define SPARE_MS 60000U

#define WATCH_FOR_HDR "Watch for the display's HDR sign, or look in its information menu."
#define ENTERED "Did the display say that it was in HDR?"
#define LEFT "Is the display out of HDR now, with its usual picture?"

enum kind {
	TEST,
	SIGNAL,
	PATTERN,
	KILL
};

static const struct step {
	const char *title;
	enum kind kind;
	uint32_t eotf;
	const char *advice, *questions[4];
} steps[] = {
	{ "A test commit", TEST, HDRMETA_EOTF_PQ, "This only asks the driver.", { NULL } },
	{ "PQ (HDR10)", SIGNAL, HDRMETA_EOTF_PQ, WATCH_FOR_HDR, { ENTERED, LEFT } },
	{ "HLG", SIGNAL, HDRMETA_EOTF_HLG, WATCH_FOR_HDR, { ENTERED, LEFT } },
	{ "The test pattern",
	  PATTERN,
	  HDRMETA_EOTF_PQ,
	  "Look at the ramp from black to white, which should be smooth. Then look at the\n"
	  "patches in the bottom row: their inner squares should vanish near the middle.",
	  { "Was the ramp smooth?", "Did the squares vanish near the middle of the bottom row?",
	    LEFT } },
	{ "A program that is killed in PQ",
	  KILL,
	  HDRMETA_EOTF_PQ,
	  WATCH_FOR_HDR,
	  { ENTERED, LEFT } },
};

/* Once @stopped gives a reason, no further step runs. */
struct course {
	struct transcript *transcript;
	struct hdrmeta *handle;
	const char *connector, *stopped;
	uint32_t for_ms;
	bool agreed, failed;
};

static bool agrees(struct course *course)
{
	if (course->agreed)
		return true;
	fprintf(stderr,
		"\nThis tries HDR on %s in a few steps, of %s s each. In a step the screen may\n"
		"go dark for a moment, and its colours will look wrong or very bright. Each step\n"
		"goes back by itself, and then you are asked what you saw. Ctrl-C stops early.\n",
		course->connector, text_decimal(course->for_ms, 1000).s);
	course->agreed = person_ask(&course->transcript->person, "Start?", "yes or no").verdict ==
			 VERDICT_YES;
	return course->agreed;
}

static bool goes_on(struct course *course)
{
	struct person *person = &course->transcript->person;

	person_interrupts(person);
	if (!course->stopped && person->interrupted)
		course->stopped = "the report was interrupted";
	if (!course->stopped && person->input_ended)
		course->stopped = "the input ended, so nobody is there to answer";
	return !course->stopped;
}

/* Why @step cannot run now, or an empty text. */
static struct text obstacle(struct course *course, const struct step *step, struct snapshot *now)
{
	struct hdrmeta_error error;
	struct text why = { "" };

	if (!goes_on(course)) {
		snprintf(why.s, sizeof(why.s), "%s", course->stopped);
	} else if (snapshot_take(now, course->handle, course->connector, &error)) {
		snprintf(why.s, sizeof(why.s), "%.255s", error.message);
		course->failed = true;
	} else {
		why = snapshot_obstacle(now, step->eotf, step->kind == PATTERN);
	}
	if (!why.s[0] && step->kind == KILL &&
	    hdrmeta_get_backend(course->handle) != HDRMETA_BACKEND_MODULE)
		return (struct text){ "only the kernel module can go back after SIGKILL, and it is "
				      "not in use" };
	return why;
}

/* The person may take long, so the connector is looked at again afterwards. */
static struct text prepare(struct course *course, const struct step *step, struct snapshot *before)
{
	struct text why = obstacle(course, step, before);

	if (why.s[0])
		return why;
	if (!agrees(course) && goes_on(course))
		course->stopped = "the person chose not to start";
	if (goes_on(course)) {
		fprintf(stderr, "\n%s\n%s\n", step->title, step->advice);
		if (step->kind != TEST)
			person_pause(&course->transcript->person);
	}
	return obstacle(course, step, before);
}

static enum ending perform(const struct course *course, const struct step *step)
{
	uint32_t spare_ms = step->kind == KILL && course->for_ms < UINT32_MAX - SPARE_MS ?
				    SPARE_MS :
				    0;
	struct text seconds = text_decimal(course->for_ms + spare_ms, 1000);
	const char *words[TRANSCRIPT_MAX_WORDS] = { step->kind == PATTERN ? "pattern" : "set",
						    course->connector,
						    hdrmeta_eotf_name(step->eotf),
						    step->kind == TEST ? "--test" : "--for",
						    step->kind == TEST ? NULL : seconds.s };

	return transcript_run(course->transcript, words, step->kind == KILL ? course->for_ms : 0);
}

/* Says whether the connector is as it was. Only what a dead command has left is undone. */
static bool check_back(const struct course *course, const struct snapshot *before, bool died)
{
	FILE *out = course->transcript->out;
	bool back = false, mended = false;
	struct hdrmeta_error error;
	struct snapshot now;

	fputs("- The driver's state afterwards: ", out);
	if (snapshot_take(&now, course->handle, course->connector, &error)) {
		fprintf(out, "unknown (%s)", error.message);
	} else if (snapshot_is_back(&now, before)) {
		back = true;
		fputs("as before", out);
		if (now.output.signal.max_bpc != before->output.signal.max_bpc)
			fprintf(out, ", except that max bpc was unset, and is %u",
				now.output.signal.max_bpc);
	} else {
		fprintf(out, "NOT as before (%s)", text_eotf(now.output.signal.eotf));
		mended = died && !snapshot_put_back(before, course->handle, &error);
		if (mended)
			fputs(", until the report put it back", out);
		else if (died)
			fprintf(out, ": %s", error.message);
	}
	fputc('\n', out);
	json_add_bool(course->transcript->json, "went_back", back);
	if (!back && !mended)
		note("%s is not as it was before this step; 'hdrmeta reset' returns to SDR",
		     course->connector);
	return back;
}

static void ask(struct transcript *transcript, json_object *object, const char *question)
{
	struct answer answer = person_ask(&transcript->person, question, "yes, no or not sure");
	char *remark = text_escape(answer.remark, TEXT_UTF8);

	fprintf(transcript->out, "- Seen by the person: %s **%s**%s%s\n", question,
		person_verdict_name(answer.verdict), *remark ? ": " : "", remark);
	free(remark);
	json_add_text(object, "question", question);
	json_add_text(object, "answer",
		      answer.verdict ? person_verdict_name(answer.verdict) : NULL);
	json_add_text(object, "remark", answer.remark);
}

static void run_step(struct course *course, const struct step *step, const struct snapshot *before)
{
	static const char *const outcomes[] = {
		[ENDING_DONE] = "succeeded",
		[ENDING_FAILED] = "FAILED",
		[ENDING_KILLED] = "was killed with SIGKILL, as planned",
		[ENDING_INTERRUPTED] = "was interrupted",
		[ENDING_STUCK] = "was interrupted, and is STUCK",
	};
	enum ending ending = perform(course, step);
	bool as_planned = ending == (step->kind == KILL ? ENDING_KILLED : ENDING_DONE);
	const char *outcome = outcomes[ending];
	json_object *answers;

	if (ending == ENDING_DONE && !as_planned)
		outcome = "ended before it could be killed";
	fprintf(course->transcript->out, "- The command %s\n", outcome);
	json_add_bool(course->transcript->json, "as_planned", as_planned);
	if (!as_planned) {
		fprintf(stderr, "\nThe command %s. The report has what it said.\n", outcome);
		course->failed = true;
	}
	if (ending == ENDING_STUCK || !check_back(course, before, ending != ENDING_DONE)) {
		course->stopped = "an earlier step did not go back by itself";
		course->failed = true;
	}
	if (step->questions[0] && !as_planned)
		fputs("- Seen by the person: not asked\n", course->transcript->out);
	answers = json_add_array(course->transcript->json, "answers");
	for (size_t i = 0; as_planned && step->questions[i]; i++)
		ask(course->transcript, json_append_object(answers), step->questions[i]);
}

bool steps_run(struct transcript *transcript, struct hdrmeta *handle, const char *connector,
	       uint32_t for_ms)
{
	struct course course = { transcript, handle, connector, .for_ms = for_ms };
	json_object *whole = transcript->json, *array = json_add_array(whole, "steps");
	struct text told = { "" };

	for (size_t i = 0; i < ARRAY_SIZE(steps); i++) {
		struct snapshot before;
		struct text why = prepare(&course, &steps[i], &before);

		fprintf(transcript->out, "\n## Step %zu: %s\n\n", i + 1, steps[i].title);
		transcript->json = json_append_object(array);
		json_add_text(transcript->json, "title", steps[i].title);
		json_add_text(transcript->json, "skipped", why.s);
		if (!why.s[0]) {
			run_step(&course, &steps[i], &before);
			continue;
		}
		fprintf(transcript->out, "Skipped: %s.\n", why.s);
		if (strcmp(why.s, told.s) != 0)
			note("skipping steps: %s", why.s);
		told = why;
	}
	transcript->json = whole;
	return !course.failed;
}
