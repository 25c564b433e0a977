// SPDX-License-Identifier: MIT
/* Suspends the devices and resumes them. This needs a guest that shares no files. */
#include <sched.h>

#include "kselftest_harness.h"
#include "rig.h"

static void suspend_and_resume(void)
{
	sim_suspend("devices");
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

/* Until this process sleeps, a worker that it has woken does not run. */
static void stay_ahead_of_workers(void)
{
	cpu_set_t cpus;

	CPU_ZERO(&cpus);
	CPU_SET(0, &cpus);
	must(!sched_setaffinity(0, sizeof(cpus), &cpus));
	must(!sched_setscheduler(0, SCHED_FIFO, &(struct sched_param){ 1 }));
}

TEST_F(resume, a_master_that_leaves_hdr_at_once_is_not_taken_for_the_suspend)
{
	static const char *const names[] = { "HDR_OUTPUT_METADATA", "Colorspace" };
	drmModeAtomicReq *leave = drmModeAtomicAlloc();
	int drm = self->rig.drm;
	uint64_t value;

	ASSERT_LT(0, rig_set(&self->rig, PQ, HDRMETA_SET_FOLLOW));
	ASSERT_EQ(0, drmSetClientCap(drm, DRM_CLIENT_CAP_ATOMIC, 1));
	for (size_t i = 0; i < ARRAY_SIZE(names); i++)
		drmModeAtomicAddProperty(leave, self->rig.connector,
					 kms_property(drm, self->rig.connector, names[i], &value),
					 0);

	stay_ahead_of_workers();
	suspend_and_resume();
	ASSERT_EQ(0, drmModeAtomicCommit(drm, leave, DRM_MODE_ATOMIC_ALLOW_MODESET, NULL));
	ASSERT_EQ(0, rig_claims(&self->rig));
	EXPECT_EQ(SDR, rig_await(&self->rig, HDRMETA_EVENT_REPLACED).value);
	EXPECT_EQ(NO_INFOFRAME, sim_wire(HDMI).eotf);
	drmModeAtomicFree(leave);
}

/* This driver wipes DRM's state, and with it the blob. */
TEST_F(resume, on_nvidia_a_followed_and_a_held_signal_are_back)
{
	struct rig holder;

	rig_stop(&self->rig);
	rig_start(&self->rig, "nvidia", TV);
	ASSERT_LT(0, rig_set(&self->rig, PQ, HDRMETA_SET_FOLLOW));
	close(self->rig.drm);
	suspend_and_resume();
	eventually(sim_wire(HDMI).fields[MAX] == 800);

	self->rig = rig_new_drm(&self->rig);
	holder = rig_new_device(&self->rig);
	ASSERT_LT(0, rig_set(&holder, HLG, HDRMETA_SET_HOLD));
	close(self->rig.drm);
	suspend_and_resume();
	eventually(sim_wire(HDMI).eotf == HLG);
	close(holder.device);
	EXPECT_EQ(800, sim_wire(HDMI).fields[MAX]);

	/* Its service suspends the GPU before the kernel knows of any suspend. */
	sim_write(HDMI, "suspended", "1");
	self->rig = rig_new_drm(&self->rig);
	EXPECT_EQ(HDRMETA_OUTPUT_FOLLOWING, rig_claims(&self->rig));
	sim_write(HDMI, "suspended", "0");
	close(self->rig.drm);
	eventually(sim_wire(HDMI).fields[MAX] == 800);
}

/* The module has no watch here, and nothing to do, so only the suspend can make it look. */
TEST_F(resume, on_nvidia_a_signal_is_back_after_a_suspend_that_ends_before_the_devices)
{
	rig_stop(&self->rig);
	rig_start(&self->rig, "nvidia", TV);
	ASSERT_LT(0, rig_set(&self->rig, PQ, HDRMETA_SET_FOLLOW));
	rig_step_aside(&self->rig);

	stay_ahead_of_workers();
	sim_write(HDMI, "suspended", "1");
	sim_suspend("freezer");
	sim_write(HDMI, "suspended", "0");
	eventually(sim_wire(HDMI).fields[MAX] == 800);
}

TEST_F(resume, a_probe_that_waits_for_the_gpu_does_not_hang_the_suspend)
{
	pid_t prober;
	int before;

	ASSERT_LT(0, rig_set(&self->rig, PQ, HDRMETA_SET_FOLLOW));
	before = sim_probes(HDMI);
	sim_write(HDMI, "habits", "stall-probe");
	prober = fork();
	if (!prober) {
		kms_probe(self->rig.drm, self->rig.connector);
		pause();
	}
	eventually(sim_probes(HDMI) > before);

	suspend_and_resume();
	sim_write(HDMI, "habits", "");
	kill_and_wait(prober);
	EXPECT_EQ(PQ, sim_wire(HDMI).eotf);
	EXPECT_EQ(HDRMETA_OUTPUT_FOLLOWING, rig_claims(&self->rig));
}

TEST_HARNESS_MAIN
