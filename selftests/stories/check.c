// SPDX-License-Identifier: MIT
/* The check after each step. */
#include <fcntl.h>

#include "rig.h"
#include "story.h"

/* The docs promise 3 seconds, and a modeset or two come on top. */
#define SETTLE_MS 5000
#define LOOK_MS 50

/* What `hdrmeta status` prints from. Opening the card wakes the module, so this comes last. */
static struct hdrmeta_output status(void)
{
	struct rig rig = { sim_open("card"), open("/dev/hdrmeta", O_RDWR) };
	struct hdrmeta_output output;

	rig.connector = kms_connector(rig.drm, 0);
	output = rig_get(&rig);
	rig_stop(&rig);
	return output;
}

static struct signal on_the_wire(void)
{
	struct wire wire = sim_wire(HDMI);

	return (struct signal){ wire.eotf == NO_INFOFRAME ? SDR : wire.eotf, wire.fields[CLL] };
}

/* Returns what is wrong, or NULL. */
static const char *fault(const struct story *story)
{
	const struct model *model = &story->model;
	struct signal sent = on_the_wire(), said;
	bool allowed = model_allows(model, sent), unsent;
	struct hdrmeta_output output;

	if (!allowed && model->display->is_hdmi && !story->stuck)
		return "the display gets what the model does not allow";

	output = status();
	said = (struct signal){ output.signal.eotf, output.signal.light.max_cll_nits };
	unsent = output.shortfalls & HDRMETA_RESULT_DVI;
	if ((said.eotf != sent.eotf || said.cll != sent.cll) && !(unsent && sent.eotf == SDR))
		return "the status is not what the display gets";
	if (!(output.flags & HDRMETA_OUTPUT_ACTIVE))
		return "the output is off";
	if (output.flags & HDRMETA_OUTPUT_OWED)
		return story->stuck ? NULL : "something is owed, though the mode allows it";
	return model_allows(model, said) ? NULL : "the model does not allow the status";
}

void story_check(struct story *story)
{
	const char *wrong;

	if (!story->model.display)
		return;
	for (int waited = 0; (wrong = fault(story)); waited += LOOK_MS) {
		if (waited > SETTLE_MS) {
			struct signal sent = on_the_wire();
			struct hdrmeta_output output = status();

			errx(1, "%s: EOTF %d with MaxCLL %d; the status has %u with %u, flags %#x",
			     wrong, sent.eotf, sent.cll, output.signal.eotf,
			     output.signal.light.max_cll_nits, output.flags);
		}
		usleep(LOOK_MS * 1000);
	}
	if (story->client && !story->stuck)
		client_await_frames(story->client);
}
