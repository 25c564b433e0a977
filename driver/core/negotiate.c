// SPDX-License-Identifier: GPL-2.0 OR MIT
/* Finds, by test commits, the gentlest way in which the driver takes a plan. */
#include "plan.h"

struct attempt {
	struct hdrmeta_plan *plan;
	hdrmeta_try_fn try_commit;
	void *context;
};

/*
 * Drivers say no in several ways, which all become -EREMOTEIO. Other errors (no
 * memory, a signal, a lock to back off from) are no verdict on the plan.
 */
static int try_once(const struct attempt *attempt, u32 properties, u32 how)
{
	int ret = attempt->try_commit(attempt->context, &attempt->plan->signal, properties, how);

	if (ret == -EINVAL || ret == -ERANGE || ret == -ENOSPC || ret == -E2BIG ||
	    ret == -EOPNOTSUPP)
		return -EREMOTEIO;
	return ret;
}

/* Returns the HDRMETA_TRY_* that the commit needs, or an error. */
static int test(const struct attempt *attempt, u32 properties)
{
	int ret = try_once(attempt, properties, HDRMETA_TRY_TEST_ONLY);

	if (ret != -EREMOTEIO)
		return ret;
	ret = try_once(attempt, properties, HDRMETA_TRY_TEST_ONLY | HDRMETA_TRY_MODESET);
	if (ret)
		return ret;
	if (attempt->plan->flags & HDRMETA_SET_NO_MODESET)
		return -ECANCELED;
	return HDRMETA_TRY_MODESET;
}

/* Names the properties that are refused on their own; failing that, all of them. */
static int blame(const struct attempt *attempt)
{
	struct hdrmeta_plan *plan = attempt->plan;

	for (u32 property = 1; property <= plan->change; property <<= 1) {
		int ret;

		if (!(plan->change & property))
			continue;
		ret = try_once(attempt, property, HDRMETA_TRY_TEST_ONLY | HDRMETA_TRY_MODESET);
		if (ret == -EREMOTEIO)
			plan->blamed |= property;
		else if (ret)
			return ret;
	}
	if (!plan->blamed)
		plan->blamed = plan->change;
	return -EREMOTEIO;
}

/*
 * Carries out @plan on a connector that now has @live, and updates the plan to
 * what was done. Returns 0; -ECANCELED if it needs a modeset and may not have
 * one; -EREMOTEIO if the driver refuses it; or another error of @try_commit.
 */
int hdrmeta_negotiate(struct hdrmeta_plan *plan, const struct hdrmeta_signal *live,
		      hdrmeta_try_fn try_commit, void *context)
{
	const struct attempt attempt = { plan, try_commit, context };
	int how = plan->change ? test(&attempt, plan->change) : 0;

	if ((how == -EREMOTEIO || how == -ECANCELED) && plan->change & plan->optional) {
		plan->change &= ~plan->optional;
		plan->signal.max_bpc = live->max_bpc;
		plan->result |= HDRMETA_RESULT_LOW_BPC;
		how = plan->change ? test(&attempt, plan->change) : 0;
	}
	if (how == -EREMOTEIO)
		return blame(&attempt);
	if (how < 0 || !plan->change)
		return how;

	if (!(plan->flags & HDRMETA_SET_TEST_ONLY)) {
		int ret = try_once(&attempt, plan->change, (u32)how);

		if (ret == -EREMOTEIO)
			plan->blamed = plan->change;
		if (ret)
			return ret;
	}
	plan->result |= HDRMETA_RESULT_COMMITTED | (how ? HDRMETA_RESULT_MODESET : 0);
	return 0;
}
