// SPDX-License-Identifier: MIT
#include <errno.h>
#include <stddef.h>

#include "model.h"

#define LASTING (HDRMETA_SET_FOLLOW | HDRMETA_SET_REST | HDRMETA_SET_HOLD)

static const struct signal sdr;

static bool same(struct signal a, struct signal b)
{
	return a.eotf == b.eotf && a.cll == b.cll;
}

static bool is_a_masters(struct signal signal)
{
	return signal.cll >= FIRST_MASTERS_CLL;
}

static const struct program *front(const struct model *model)
{
	return &model->programs[model->front];
}

static const struct wish *top(const struct model *model)
{
	return model->held.active ? &model->held : &model->kept;
}

static bool rests(const struct model *model)
{
	return (model->kept.flags | model->held.flags) & HDRMETA_SET_REST;
}

bool model_lists(const struct model *model, int eotf)
{
	return eotf == SDR || (model->display && model->display->eotfs & 1 << eotf);
}

static bool is_refused(const struct model *model, const struct wish *wish)
{
	return !model_lists(model, wish->signal.eotf) && !(wish->flags & HDRMETA_SET_FORCE_EOTF);
}

/* A master in the way is an error, but for a request that is to rest. */
static bool is_put_off(const struct wish *wish, int result)
{
	if ((wish->flags & (HDRMETA_SET_REST | HDRMETA_SET_HOLD)) == HDRMETA_SET_REST)
		return result == HDRMETA_RESULT_DISPLACED;
	return result == -EUSERS;
}

bool model_allows_result(const struct model *model, enum caller caller, const struct wish *wish,
			 int result)
{
	const struct program *master = front(model);
	bool is_held = model->held.flags & HDRMETA_SET_HOLD;
	bool is_done = result >= 0 && !(result & HDRMETA_RESULT_DISPLACED);
	bool is_doubted = wish->flags & (HDRMETA_SET_MASTER_KNOWS_HDR | HDRMETA_SET_MASTER_UNKNOWN);
	bool refused = is_refused(model, wish);

	if (caller == BY_USER && master->number)
		return result == -EACCES;
	if (is_held && wish->flags & (HDRMETA_SET_HOLD | HDRMETA_SET_REST) &&
	    (!model->held.lost || result == -EBUSY))
		return result == -EBUSY;
	if (refused && !(wish->flags & HDRMETA_SET_FALL_BACK))
		return result == (model->display ? -EMEDIUMTYPE : -ENOTCONN);
	if (!master->number || caller == BY_MASTER)
		return is_done;

	/* What is unknown is not taken for safe: an idle master, or a blob that may be its own. */
	if (model->managed == NO && !(is_doubted && is_a_masters(model->sent)) &&
	    !(is_doubted && master->kind != CLIENT_LEGACY &&
	      (master->is_idle || wish->flags & HDRMETA_SET_MASTER_KNOWS_HDR)))
		return is_done;
	if (!is_done || model->managed != YES)
		return is_done || is_put_off(wish, result);

	/* A master's own signal stays. A test cannot tell whether it writes SDR in each flip. */
	return master->signal.eotf == SDR &&
	       (wish->signal.eotf == SDR || refused || wish->flags & HDRMETA_SET_TEST_ONLY);
}

void model_take(struct model *model, enum caller caller, struct wish wish, int result)
{
	bool is_hold = wish.flags & HDRMETA_SET_HOLD;

	wish.active = true;
	wish.lost = model->managed != NO && !(wish.flags & HDRMETA_SET_REST);
	wish.forced_on = wish.flags & HDRMETA_SET_FORCE_EOTF ? model->display : NULL;
	wish.asker = caller == BY_MASTER ? front(model)->number : 0;
	wish.by_lease = caller == BY_MASTER && model->front == LESSEE;
	if (is_refused(model, &wish) && !(wish.flags & HDRMETA_SET_FOLLOW))
		wish.signal = sdr;
	if (wish.link.range && !model->held.active && !model->ended.active && model->managed == NO)
		wish.range_before = model->link.range;
	if (is_a_masters(model->sent))
		model->found = model->sent;
	if (is_a_masters(model->sent) && result & HDRMETA_RESULT_DISPLACED &&
	    model->managed == NO) {
		model->programs[model->front].is_suspect = true;
		model->managed = MAYBE;
	}

	/* A lessee's request only covers someone else's resting signal. */
	is_hold |= wish.by_lease && model->kept.flags & HDRMETA_SET_REST && !model->kept.by_lease;
	model->ended = (struct wish){ 0 };
	model->held = (struct wish){ 0 };
	*(is_hold ? &model->held : &model->kept) = wish;
}

void model_end_hold(struct model *model)
{
	if (!model->held.active)
		return;
	model->ended = model->held;
	model->range_back = model->kept.link.range ? 0 : model->held.range_before;
	model->held = (struct wish){ 0 };
}

void model_end_lease(struct model *model)
{
	struct wish *kept = &model->kept;

	if (kept->by_lease && kept->flags & HDRMETA_SET_FOLLOW && !model->held.active &&
	    !model_lists(model, kept->signal.eotf))
		kept->lost = true;
	if (kept->by_lease)
		kept->flags &= ~LASTING;
	if (model->held.by_lease)
		model_end_hold(model);
	model->front = model->lessor;
	model->lessor = CONSOLE;
	model_modeset(model);
}

void model_modeset(struct model *model)
{
	const struct program *master = front(model);

	model->managed = knows_hdr(master) ? YES : master->is_suspect ? MAYBE : NO;
	if (model->managed == NO)
		return;
	/* SDR that is set once, over SDR, leaves no trace. */
	if (master->kind == CLIENT_SETS_ONCE && master->signal.eotf == SDR)
		model->managed = MAYBE;
	model->kept.lost = !(model->kept.flags & HDRMETA_SET_REST);
	model->held.lost = !(model->held.flags & HDRMETA_SET_REST);
	model->held.range_before = 0;
	if (master->range)
		model->link.range = master->range;
}

void model_return(struct model *model)
{
	const struct program *master = front(model);

	if (master->kind != CLIENT_SETS_ONCE) {
		uint32_t range = model->link.range;

		model_modeset(model);
		model->link.range = range;
		return;
	}
	model->managed = master->is_owed && rests(model) ? YES : MAYBE;
	model->kept.lost |= !(model->kept.flags & HDRMETA_SET_REST);
	model->held.lost |= !(model->held.flags & HDRMETA_SET_REST);
	model->held.range_before = 0;
}

void model_leave(struct model *model)
{
	struct program *master = &model->programs[model->front];

	master->is_owed = model->managed == YES && master->signal.eotf != SDR && rests(model);
	master->is_idle = false;
	model->managed = NO;
	model->front = CONSOLE;
}

static bool has_authority(const struct model *model, const struct wish *wish)
{
	if (wish->flags & HDRMETA_SET_OVERRIDE_MASTER || !front(model)->number)
		return wish->active;
	return wish->asker && (wish->asker == front(model)->number ||
			       wish->asker == model->programs[model->lessor].number);
}

/* Whether the module has to carry the wish out, and not just may. */
static bool is_binding(const struct model *model, const struct wish *wish)
{
	const struct program *master = front(model);

	return model->managed == NO && !wish->lost && has_authority(model, wish) &&
	       (!master->is_idle || master->kind == CLIENT_LEGACY || wish->asker == master->number);
}

static struct signal signal_for(const struct model *model, const struct wish *wish)
{
	bool sendable = model_lists(model, wish->signal.eotf) || wish->forced_on == model->display;

	return sendable ? wish->signal : sdr;
}

/* HDR comes on under a master only by some authority, and does not go off without a cause. */
static bool fulfils(const struct model *model, const struct wish *wish, struct signal sent)
{
	struct signal wanted = signal_for(model, wish);

	if (!same(sent, wanted))
		return same(sent, sdr) && !is_binding(model, wish) &&
		       (wish->lost || model->managed != NO || !same(model->sent, wanted));
	return wanted.eotf == SDR || same(model->sent, wanted) || has_authority(model, wish) ||
	       front(model)->saw_hdr || has_authority(model, &model->ended) ||
	       (model->ended.active && model->sent.eotf != SDR);
}

/*
 * So no display gets an EOTF of ours that it does not list, unless that was forced on it, and
 * no HDR outlives its owner. The one exception is a master's, where nothing rests.
 */
bool model_allows(const struct model *model, struct signal sent)
{
	if (model->managed != NO && same(sent, front(model)->signal))
		return true;
	if (model->managed == YES)
		return false;
	/* A blob that another has left behind cannot be told from this one's own. */
	if (model->managed == MAYBE && is_a_masters(sent))
		return true;
	/* A request that waits for such a master leaves the earlier one's signal in place. */
	if (model->managed == MAYBE && same(sent, model->sent) && model_lists(model, sent.eotf))
		return true;
	if (model->held.active && fulfils(model, &model->held, sent))
		return true;
	if (model->held.active && !model->held.lost)
		return false;
	return fulfils(model, &model->kept, sent) ||
	       (model->kept.lost && is_a_masters(sent) &&
		(same(sent, model->sent) || same(sent, model->found)));
}

bool model_allows_link(const struct model *model, struct link link)
{
	const struct wish *wish = top(model);
	uint32_t pixels = wish->link.pixels;

	if (pixels > HDRMETA_PIXELS_RGB && !model->display->takes_ycbcr)
		pixels = HDRMETA_PIXELS_AUTO;
	if (model->range_back && link.range != model->range_back)
		return false;
	if (is_binding(model, wish))
		return (!wish->link.range || link.range == wish->link.range) &&
		       (!pixels || link.pixels == pixels) &&
		       (!wish->link.max_bpc || link.max_bpc == wish->link.max_bpc);
	return link.range == model->link.range || has_authority(model, &model->kept) ||
	       has_authority(model, &model->held) || model->ended.active || front(model)->saw_hdr;
}

/* A wish that was made for one moment does not come back once SDR has had to stand in for it. */
void model_settle(struct model *model, struct signal sent, struct link link)
{
	struct wish *kept = &model->kept;

	if (!model->held.active && !(kept->flags & LASTING) && !is_binding(model, kept) &&
	    !same(sent, model->display ? signal_for(model, kept) : kept->signal))
		kept->lost = true;
	model->programs[model->front].saw_hdr |= model->front && sent.eotf != SDR;
	model->sent = sent;
	model->link = link;
	model->range_back = 0;
}
