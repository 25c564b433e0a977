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

/* The same, but for a packet that a master has left in dw-hdmi-qp, where no module can see it. */
static struct signal accountable(const struct story *story)
{
	struct signal sent = on_the_wire();

	if (story->packet_kept && sent.cll && sent.cll == story->sent_cll && !status().signal.flags)
		return (struct signal){ SDR };
	return sent;
}

/* Returns what is wrong, or NULL. */
static const char *fault(const struct story *story)
{
	const struct model *model = &story->model;
	struct signal sent = accountable(story), said;
	bool allowed = model_allows(model, sent), left_over, unsent;
	struct hdrmeta_output output;

	if (!allowed && model->display->is_hdmi && !story->stuck)
		return "the display gets what the model does not allow";

	output = status();
	said = (struct signal){ output.signal.eotf, output.signal.light.max_cll_nits };
	/* A driver enters or leaves DVI mode only at a modeset, which a leftover is not given. */
	left_over = !story->client && model->kept.lost && said.cll == model->theirs.cll;
	unsent = output.shortfalls & HDRMETA_RESULT_DVI || (story->in_dvi_mode && left_over);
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
	int cll;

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
	cll = on_the_wire().cll;
	if (cll && cll != story->sent_cll) {
		story->sent_cll = cll;
		story->packet_kept = false;
	}
	if (story->client && !story->stuck)
		client_await_frames(story->client);
}
