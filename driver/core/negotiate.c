// SPDX-License-Identifier: GPL-2.0 OR MIT
#include "negotiate.h"
#include "property.h"

struct attempt {
	struct hdrmeta_plan *plan;
	const struct hdrmeta_signal *live;
	hdrmeta_try_fn try_commit;
	void *context;
};

/*
 * Drivers say no in several ways, which all become -EREMOTEIO. Other errors (no
 * memory, a signal, a lock to back off from) are no verdict on the plan.
 */
static int try_plan(const struct attempt *attempt, const struct hdrmeta_plan *plan, u32 properties,
		    u32 how)
{
	int ret = attempt->try_commit(attempt->context, plan, properties, how);

	if (ret == -EINVAL || ret == -ERANGE || ret == -ENOSPC || ret == -E2BIG ||
	    ret == -EOPNOTSUPP ||
	    (ret == -ENOMEM && plan->quirks & HDRMETA_QUIRK_REFUSES_WITH_ENOMEM))
		return -EREMOTEIO;
	return ret;
}

static int try_once(const struct attempt *attempt, u32 properties, u32 how)
{
	return try_plan(attempt, attempt->plan, properties, how);
}

/* Whether one commit of @plan could leave the display with the HDR packet that it has. */
bool hdrmeta_plan_needs_detour(const struct hdrmeta_plan *plan, const struct hdrmeta_signal *live)
{
	bool replaces_blob = live->flags && plan->signal.flags &&
			     hdrmeta_property_diff(&plan->signal, live) ==
				     HDRMETA_PROPERTY_METADATA &&
			     !(plan->change & HDRMETA_PROPERTY_ENCODING);

	if (!(plan->change & HDRMETA_PROPERTY_METADATA))
		return false;
	if (plan->quirks & HDRMETA_QUIRK_KEEPS_PACKET)
		return !live->flags && !plan->signal.flags;
	return plan->quirks & HDRMETA_QUIRK_MODESET_SKIPS_PACKET && !replaces_blob &&
	       hdrmeta_is_bt2020(plan->signal.colorspace) == hdrmeta_is_bt2020(live->colorspace);
}

/* Returns the HDRMETA_TRY_* that the commit needs, or an error. */
static int test(const struct attempt *attempt, u32 properties)
{
	u32 quirks = attempt->plan->quirks, how = HDRMETA_TRY_MODESET;
	int ret;

	if (quirks & HDRMETA_QUIRK_NO_TESTS)
		return quirks & HDRMETA_QUIRK_SENDS_AT_MODESET ?
			       HDRMETA_TRY_MODESET | HDRMETA_TRY_FORCE_MODESET :
			       HDRMETA_TRY_MODESET;
	ret = try_once(attempt, properties, HDRMETA_TRY_TEST_ONLY);
	if (!ret && quirks & HDRMETA_QUIRK_SENDS_AT_MODESET)
		how |= HDRMETA_TRY_FORCE_MODESET;
	else if (ret != -EREMOTEIO)
		return ret;
	ret = try_once(attempt, properties, HDRMETA_TRY_TEST_ONLY | how);
	return ret ? ret : (int)how;
}

static bool blanks(const struct hdrmeta_plan *plan, int how)
{
	if (plan->quirks & HDRMETA_QUIRK_HIDDEN_MODESET)
		return true;
	return how && !(plan->quirks & HDRMETA_QUIRK_NO_TESTS);
}

static int find_way(const struct attempt *attempt)
{
	const struct hdrmeta_plan *plan = attempt->plan;
	int how;

	if (!plan->change)
		return 0;
	how = test(attempt, plan->change);
	/* That detour adds a blob and removes it again. */
	if (!how && !plan->signal.flags && hdrmeta_plan_needs_detour(plan, attempt->live))
		how = HDRMETA_TRY_MODESET;
	if (how >= 0 && blanks(plan, how) && plan->flags & HDRMETA_SET_NO_MODESET)
		return -ECANCELED;
	return how;
}

/* Names the properties that are refused on their own; failing that, all of them. */
static int blame(const struct attempt *attempt)
{
	const u32 how = HDRMETA_TRY_TEST_ONLY | HDRMETA_TRY_MODESET;
	struct hdrmeta_plan *plan = attempt->plan;
	int ret = try_once(attempt, 0, how);

	/* DRM's HDMI helper refuses all, while the mode is too fast for a new display. */
	plan->mode_refused = ret == -EREMOTEIO;
	for (u32 property = 1; !ret && property <= plan->change; property <<= 1) {
		if (plan->change & property)
			ret = try_once(attempt, property, how);
		if (ret == -EREMOTEIO) {
			plan->blamed |= property;
			ret = 0;
		}
	}
	if (ret && !plan->mode_refused)
		return ret;
	if (!plan->blamed)
		plan->blamed = plan->change;
	return -EREMOTEIO;
}

/*
 * Makes a blob replace another in a commit of its own. The stand-in before it differs by
 * 1 cd/m2, so it does no harm where it reaches the display too.
 */
static int replace_blob(const struct attempt *attempt, const struct hdrmeta_plan *plan,
			u32 properties, u32 how, bool *begun)
{
	struct hdrmeta_plan stand_in = *plan;
	int ret;

	stand_in.signal.light.max_fall_nits ^= 1;
	ret = try_plan(attempt, &stand_in, properties, how);
	*begun = !ret;
	return ret ? ret : try_plan(attempt, plan, HDRMETA_PROPERTY_METADATA, HDRMETA_TRY_MODESET);
}

/* A blob that is to go is first made to say SDR. After a failure, what was there is put back. */
static int take_detour(const struct attempt *attempt, u32 how)
{
	const struct hdrmeta_plan *plan = attempt->plan;
	struct hdrmeta_plan step = { .signal.flags = HDRMETA_SIGNAL_HAS_METADATA,
				     .quirks = plan->quirks };
	bool begun;
	int ret;

	if (plan->signal.flags) {
		ret = replace_blob(attempt, plan, plan->change, how, &begun);
	} else {
		ret = replace_blob(attempt, &step, HDRMETA_PROPERTY_METADATA, HDRMETA_TRY_MODESET,
				   &begun);
		if (!ret)
			ret = try_once(attempt, plan->change, how);
	}
	if (ret && ret != -EDEADLK && begun) {
		step.signal = *attempt->live;
		step.encoding = plan->encoding_before;
		try_plan(attempt, &step, plan->change, HDRMETA_TRY_MODESET | HDRMETA_TRY_UNDO);
	}
	return ret;
}

/*
 * Carries out @plan on a connector that now has @live, and updates the plan to
 * what was done. Returns 0; -ECANCELED if it needs a modeset and may not have
 * one; -EREMOTEIO if the driver refuses it; or another error of @try_commit.
 */
int hdrmeta_negotiate(struct hdrmeta_plan *plan, const struct hdrmeta_signal *live,
		      hdrmeta_try_fn try_commit, void *context)
{
	const struct attempt attempt = { plan, live, try_commit, context };
	int how = find_way(&attempt);

	/* Going on without a property must not hide that the driver refuses everything for now. */
	if (how == -EREMOTEIO && !(plan->change & ~plan->optional) &&
	    try_once(&attempt, 0, HDRMETA_TRY_TEST_ONLY | HDRMETA_TRY_MODESET) == -EREMOTEIO)
		return blame(&attempt);
	for (u32 property = 1; property <= plan->optional; property <<= 1) {
		if ((how != -EREMOTEIO && how != -ECANCELED) ||
		    !(plan->change & plan->optional & property))
			continue;
		plan->change &= ~property;
		if (property == HDRMETA_PROPERTY_MAX_BPC) {
			plan->signal.max_bpc = live->max_bpc;
			plan->result |= HDRMETA_RESULT_LOW_BPC;
		}
		how = find_way(&attempt);
	}
	if (how == -EREMOTEIO)
		return blame(&attempt);
	if (how < 0 || !plan->change)
		return how;

	if (!(plan->flags & HDRMETA_SET_TEST_ONLY)) {
		int ret = hdrmeta_plan_needs_detour(plan, live) ?
				  take_detour(&attempt, (u32)how) :
				  try_once(&attempt, plan->change, (u32)how);

		if (ret == -EREMOTEIO)
			plan->blamed = plan->change;
		if (ret)
			return ret;
	} else if (plan->quirks & HDRMETA_QUIRK_NO_TESTS) {
		plan->result |= HDRMETA_RESULT_UNTESTED;
	}
	plan->result |= HDRMETA_RESULT_COMMITTED | (blanks(plan, how) ? HDRMETA_RESULT_MODESET : 0);
	return 0;
}
