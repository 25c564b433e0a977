// SPDX-License-Identifier: MIT
/* Suspends the devices and resumes them. This needs a guest that shares no files. */
#include "kselftest_harness.h"
#include "rig.h"

static void suspend_and_resume(void)
{
	write_file("/sys/module/suspend/parameters/pm_test_delay", "0");
	write_file("/sys/power/pm_test", "devices");
	write_file("/sys/power/state", "freeze");
}

FIXTURE(resume)
{
	struct rig rig;
};

FIXTURE_SETUP(resume)
{
	rig_start(&self->rig, "", MONITOR);
	ASSERT_EQ(0, rig_watch(&self->rig, 0));
}

FIXTURE_TEARDOWN(resume)
{
	rig_stop(&self->rig);
}

TEST_F(resume, a_followed_signal_is_back_and_still_followed)
{
	struct wire before, after;

	ASSERT_LT(0, rig_set(&self->rig, PQ, HDRMETA_SET_FOLLOW));
	before = sim_wire(HDMI);
	suspend_and_resume();
	after = sim_wire(HDMI);
	EXPECT_EQ(before.modesets + 2, after.modesets);
	EXPECT_EQ(0, memcmp(&before, &after, offsetof(struct wire, commits)));
	EXPECT_EQ(HDRMETA_OUTPUT_FOLLOWING, rig_claims(&self->rig));
	rig_swap(&self->rig, TV);
	EXPECT_EQ(800, sim_wire(HDMI).fields[MAX]);
}

TEST_F(resume, a_held_signal_is_back_and_still_held)
{
	pid_t holder = rig_start_holder(&self->rig, PQ, 0);

	suspend_and_resume();
	EXPECT_EQ(PQ, sim_wire(HDMI).eotf);
	EXPECT_EQ(0, rig_set(&self->rig, PQ, HDRMETA_SET_TEST_ONLY));
	kill_and_wait(holder);
	EXPECT_EQ(SDR, sim_wire(HDMI).eotf);
	EXPECT_EQ(8, sim_wire(HDMI).max_bpc);
}

TEST_HARNESS_MAIN
