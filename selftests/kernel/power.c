// SPDX-License-Identifier: MIT
/* A GPU that sleeps whenever nothing uses it. */
#include "kselftest_harness.h"
#include "rig.h"

FIXTURE(asleep)
{
	struct rig rig;
};

static void await_sleep(void)
{
	const char *status = "/sys/devices/platform/hdrmeta-sim/power/runtime_status";

	while (strcmp(read_file(status), "suspended") != 0)
		usleep(10000);
}

FIXTURE_SETUP(asleep)
{
	rig_start(&self->rig, "runtime-pm", MONITOR);
	ASSERT_EQ(0, rig_watch(&self->rig, 0));
	await_sleep();
}

FIXTURE_TEARDOWN(asleep)
{
	rig_stop(&self->rig);
	sim_write(HDMI, "habits", "");
	sim_unbind();
}

TEST_F(asleep, is_woken_to_follow_and_sleeps_again)
{
	ASSERT_LT(0, rig_set(&self->rig, PQ, HDRMETA_SET_FOLLOW));
	await_sleep();
	rig_swap(&self->rig, TV);
	EXPECT_EQ(800, sim_wire(HDMI).fields[MAX]);
	await_sleep();
}

TEST_F(asleep, is_woken_for_each_try_of_a_restore)
{
	pid_t holder = rig_start_holder(&self->rig, PQ, 0);

	sim_write(HDMI, "habits", "runtime-pm refuse-metadata");
	kill_and_wait(holder);
	EXPECT_EQ(EREMOTEIO, rig_await(&self->rig, HDRMETA_EVENT_FAILED).value);
}

TEST_F(asleep, keeps_no_lessee_from_being_forgotten)
{
	struct rig lessee = self->rig;
	uint32_t lessee_id;

	lessee.drm = kms_lease(self->rig.drm, 0, &lessee_id);
	ASSERT_LT(0, rig_set(&lessee, PQ, HDRMETA_SET_FOLLOW));
	close(lessee.drm);
	while (!drmModeRevokeLease(self->rig.drm, lessee_id))
		usleep(100000);
	EXPECT_EQ(ENOENT, errno);
}

TEST_F(asleep, does_not_deadlock_the_unloading_of_the_module)
{
	close(self->rig.device);
	await_sleep();
	EXPECT_EQ(0, module_unload("hdrmeta"));
}

TEST_F(asleep, is_not_touched_if_it_fails_to_wake)
{
	struct wire before = sim_wire(HDMI);
	struct hdrmeta_display display;

	sim_write(HDMI, "habits", "runtime-pm fail-resume");
	EXPECT_EQ(-EIO, rig_set(&self->rig, PQ, 0));
	EXPECT_EQ(-EIO, rig_describe(&self->rig, HDRMETA_PROBE, &display));
	EXPECT_TRUE(sim_unchanged(HDMI, &before));
}

TEST_HARNESS_MAIN
