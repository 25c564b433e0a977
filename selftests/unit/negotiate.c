// SPDX-License-Identifier: MIT
/* The commits by which a plan is carried out, against a driver that each test describes. */
#include "core/negotiate.h"
#include "kselftest_harness.h"

#define METADATA HDRMETA_PROPERTY_METADATA
#define COLORSPACE HDRMETA_PROPERTY_COLORSPACE
#define MAX_BPC HDRMETA_PROPERTY_MAX_BPC
#define COMMITTED HDRMETA_RESULT_COMMITTED
#define MODESET HDRMETA_RESULT_MODESET

/* It notes each call as t for a test, c for a commit, and upper case with a modeset. */
struct driver {
	u32 needs_modeset, refuses;
	bool refuses_all;
	int error, fails_at_commit;
	char calls[32];
	int commits;
	u32 how;
	struct hdrmeta_signal signal;
};

static int try_commit(void *context, const struct hdrmeta_plan *plan, u32 properties, u32 how)
{
	struct driver *driver = context;
	bool modeset = how & HDRMETA_TRY_MODESET, test = how & HDRMETA_TRY_TEST_ONLY;

	driver->calls[strlen(driver->calls)] = (test ? "tT" : "cC")[modeset];
	if (driver->refuses_all || properties & driver->refuses ||
	    (properties & driver->needs_modeset && !modeset) ||
	    (!test && ++driver->commits == driver->fails_at_commit))
		return driver->error ? driver->error : -EINVAL;
	if (!test) {
		driver->how = how;
		driver->signal = plan->signal;
	}
	return 0;
}

static const struct hdrmeta_signal sdr = { .colorspace = HDRMETA_COLORSPACE_DEFAULT, .max_bpc = 8 };

static struct hdrmeta_plan to_pq(u32 change, u32 quirks)
{
	return (struct hdrmeta_plan){
		.signal = { HDRMETA_SIGNAL_HAS_METADATA, HDRMETA_EOTF_PQ,
			    HDRMETA_COLORSPACE_DEFAULT, change & MAX_BPC ? 10 : 8,
			    .light.max_fall_nits = 400 },
		.change = change,
		.optional = change & MAX_BPC,
		.quirks = quirks,
	};
}

TEST(a_modeset_is_allowed_only_where_a_test_without_one_fails)
{
	struct driver gentle = { 0 }, strict = { .needs_modeset = METADATA };
	struct hdrmeta_plan plan = to_pq(METADATA, 0);

	ASSERT_EQ(0, hdrmeta_negotiate(&plan, &sdr, try_commit, &gentle));
	EXPECT_STREQ("tc", gentle.calls);
	EXPECT_EQ(COMMITTED, plan.result);
	plan = to_pq(METADATA, 0);
	ASSERT_EQ(0, hdrmeta_negotiate(&plan, &sdr, try_commit, &strict));
	EXPECT_STREQ("tTC", strict.calls);
	EXPECT_EQ(COMMITTED | MODESET, plan.result);
}

TEST(a_test_or_a_forbidden_modeset_commits_nothing)
{
	struct driver driver = { .needs_modeset = METADATA };
	struct hdrmeta_plan plan = to_pq(METADATA, 0);

	plan.flags = HDRMETA_SET_TEST_ONLY;
	EXPECT_EQ(0, hdrmeta_negotiate(&plan, &sdr, try_commit, &driver));
	plan.flags = HDRMETA_SET_NO_MODESET;
	EXPECT_EQ(-ECANCELED, hdrmeta_negotiate(&plan, &sdr, try_commit, &driver));
	EXPECT_EQ(0, driver.commits);
}

TEST(a_driver_that_sends_only_at_a_modeset_is_given_one)
{
	struct hdrmeta_plan plan = to_pq(METADATA, HDRMETA_QUIRK_SENDS_AT_MODESET);
	struct driver driver = { 0 };

	ASSERT_EQ(0, hdrmeta_negotiate(&plan, &sdr, try_commit, &driver));
	EXPECT_EQ(HDRMETA_TRY_MODESET | HDRMETA_TRY_FORCE_MODESET, driver.how);
}

TEST(a_driver_that_acts_on_tests_gets_none)
{
	struct hdrmeta_plan plan = to_pq(METADATA, HDRMETA_QUIRK_NO_TESTS);
	struct driver driver = { 0 };

	ASSERT_EQ(0, hdrmeta_negotiate(&plan, &sdr, try_commit, &driver));
	EXPECT_STREQ("C", driver.calls);
}

TEST(a_depth_that_is_refused_is_done_without)
{
	struct hdrmeta_plan plan = to_pq(METADATA | MAX_BPC, 0);
	struct driver driver = { .refuses = MAX_BPC };

	ASSERT_EQ(0, hdrmeta_negotiate(&plan, &sdr, try_commit, &driver));
	EXPECT_EQ(COMMITTED | HDRMETA_RESULT_LOW_BPC, plan.result);
	EXPECT_EQ(8, plan.signal.max_bpc);
}

TEST(a_refusal_names_the_property_or_the_mode)
{
	struct driver one = { .refuses = COLORSPACE }, all = { .refuses_all = true };
	struct hdrmeta_plan plan = to_pq(METADATA | COLORSPACE, 0);

	ASSERT_EQ(-EREMOTEIO, hdrmeta_negotiate(&plan, &sdr, try_commit, &one));
	EXPECT_EQ(COLORSPACE, plan.blamed);
	EXPECT_FALSE(plan.mode_refused);
	/* Doing without the only property would be no success. */
	plan = to_pq(MAX_BPC, 0);
	ASSERT_EQ(-EREMOTEIO, hdrmeta_negotiate(&plan, &sdr, try_commit, &all));
	EXPECT_TRUE(plan.mode_refused);
}

TEST(enomem_is_a_refusal_only_from_the_driver_that_means_that)
{
	struct driver driver = { .refuses = METADATA, .error = -ENOMEM };
	struct hdrmeta_plan plan = to_pq(METADATA, 0);

	EXPECT_EQ(-ENOMEM, hdrmeta_negotiate(&plan, &sdr, try_commit, &driver));
	plan.quirks = HDRMETA_QUIRK_REFUSES_WITH_ENOMEM;
	EXPECT_EQ(-EREMOTEIO, hdrmeta_negotiate(&plan, &sdr, try_commit, &driver));
}

TEST(a_first_blob_that_a_modeset_would_skip_is_sent_twice_and_taken_back_if_that_fails)
{
	struct driver driver = { 0 }, failing = { .fails_at_commit = 2 };
	struct hdrmeta_plan plan = to_pq(METADATA, HDRMETA_QUIRK_MODESET_SKIPS_PACKET);

	ASSERT_EQ(0, hdrmeta_negotiate(&plan, &sdr, try_commit, &driver));
	EXPECT_EQ(2, driver.commits);
	EXPECT_EQ(400, driver.signal.light.max_fall_nits);
	ASSERT_EQ(-EREMOTEIO, hdrmeta_negotiate(&plan, &sdr, try_commit, &failing));
	EXPECT_TRUE(failing.how & HDRMETA_TRY_UNDO);
	EXPECT_EQ(0, failing.signal.flags);
}

TEST_HARNESS_MAIN
