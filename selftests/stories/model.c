// SPDX-License-Identifier: MIT
#include "model.h"
#include "rig.h"

static const struct signal sdr;

bool model_lists(const struct model *model, int eotf)
{
	return eotf == SDR || (model->display && model->display->eotfs & 1 << eotf);
}

static bool is_refused(const struct model *model, struct signal signal, uint32_t flags)
{
	return !model_lists(model, signal.eotf) && !(flags & HDRMETA_SET_FORCE_EOTF);
}

bool model_allows_result(const struct model *model, struct signal signal, uint32_t flags,
			 int result)
{
	bool needs_it_free = flags & (HDRMETA_SET_HOLD | HDRMETA_SET_REST);
	bool refused = is_refused(model, signal, flags);

	if (model->held.active && needs_it_free && (!model->held.lost || result == -EBUSY))
		return result == -EBUSY;
	if (refused && !(flags & HDRMETA_SET_FALL_BACK))
		return result == (model->display ? -EMEDIUMTYPE : -ENOTCONN);
	if (!model->managed)
		return result >= 0 && !(result & HDRMETA_RESULT_DISPLACED);

	/* Under a master that manages HDR, nothing is committed. */
	if (result > 0 && result & HDRMETA_RESULT_COMMITTED)
		return model->tolerant;
	if (result == -EUSERS)
		return !(flags & HDRMETA_SET_REST) || flags & HDRMETA_SET_HOLD;
	if (result < 0)
		return false;
	return result & HDRMETA_RESULT_DISPLACED ||
	       (model->theirs.eotf == SDR && (signal.eotf == SDR || refused));
}

void model_take(struct model *model, struct signal signal, uint32_t flags, int result)
{
	bool overrode = model->managed && result & HDRMETA_RESULT_COMMITTED;
	struct wish wish = {
		.active = true,
		.lost = model->managed && !overrode && !(flags & HDRMETA_SET_REST),
		.signal = signal,
		.flags = flags,
		.forced_on = flags & HDRMETA_SET_FORCE_EOTF ? model->display : NULL,
	};

	if (is_refused(model, signal, flags) && !(flags & HDRMETA_SET_FOLLOW))
		wish.signal = sdr;
	if (overrode)
		model->managed = false;
	model->found = model->theirs;
	model->held = (struct wish){ 0 };
	*(flags & HDRMETA_SET_HOLD ? &model->held : &model->kept) = wish;
}

void model_manage(struct model *model, struct signal theirs, bool in_each_flip)
{
	model->managed = true;
	model->tolerant = !in_each_flip && theirs.eotf == SDR;
	model->theirs = theirs;
	model->kept.lost = !(model->kept.flags & HDRMETA_SET_REST);
	model->held.lost = !(model->held.flags & HDRMETA_SET_REST);
}

static bool same(struct signal a, struct signal b)
{
	return a.eotf == b.eotf && a.cll == b.cll;
}

static bool fulfils(const struct model *model, const struct wish *wish, struct signal sent)
{
	bool sendable = model_lists(model, wish->signal.eotf) || wish->forced_on == model->display;

	return same(sent, sendable ? wish->signal : sdr);
}

/*
 * So no display gets an EOTF of ours that it does not list, unless that was forced on it, and
 * no HDR outlives its owner. The one exception is a master's, where nothing rests.
 */
bool model_allows(const struct model *model, struct signal sent)
{
	if (model->managed)
		return same(sent, model->theirs);
	if (model->held.active && fulfils(model, &model->held, sent))
		return true;
	if (model->held.active && !model->held.lost)
		return false;
	if (fulfils(model, &model->kept, sent))
		return true;
	return model->kept.lost &&
	       (same(sent, model->theirs) || same(sent, model->found) || same(sent, sdr));
}
