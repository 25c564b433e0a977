// SPDX-License-Identifier: MIT
/* A driver that keeps the module waiting, or sleeps. This needs a guest that can suspend. */
#include "kselftest_harness.h"
#include "rig.h"

FIXTURE(stall)
{
	struct rig rig;
};

FIXTURE_SETUP(stall)
{
	rig_start(&self->rig, "", TV);
}

FIXTURE_TEARDOWN(stall)
{
	sim_write(HDMI, "habits", "");
	rig_stop(&self->rig);
}

/* The rig is the master, so the console leaves the probe to the module's worker. */
static void stall_the_worker(const struct rig *rig, uint32_t flags)
{
	int before;

	must(rig_set(rig, PQ, HDRMETA_SET_FOLLOW | flags) >= 0);
	before = sim_probes(HDMI);
	sim_write(HDMI, "habits", "stall-probe");
	sim_plug(HDMI, MONITOR);
	eventually(sim_probes(HDMI) > before);
}

TEST_F(stall, a_holder_can_end_and_its_signal_goes_back_afterwards)
{
	struct rig holder = rig_new_device(&self->rig);

	stall_the_worker(&holder, HDRMETA_SET_HOLD);
	close(holder.device);
	EXPECT_EQ(PQ, sim_eotf(HDMI));
	sim_write(HDMI, "habits", "");
	eventually(sim_eotf(HDMI) == SDR);
}

TEST_F(stall, a_suspend_is_not_given_up)
{
	stall_the_worker(&self->rig, 0);
	sim_suspend("freezer");
	sim_write(HDMI, "habits", "");
	eventually(sim_wire(HDMI).fields[MAX] == 418);
}

/* With the i915 habit, the simulator warns if its state is read while it sleeps. */
TEST(a_gpu_that_sleeps_is_not_read_for_a_suspend_or_without_waking_it)
{
	const char *status = "/sys/devices/platform/hdrmeta-sim/power/runtime_status";
	struct hdrmeta_link_args link;
	struct rig rig;

	rig_start(&rig, "i915 runtime-pm", TV);
	link = (struct hdrmeta_link_args){ { rig.drm, rig.connector } };
	ASSERT_LT(0, rig_set(&rig, PQ, HDRMETA_SET_FOLLOW));
	eventually(!strcmp(read_file(status), "suspended"));
	sim_suspend("freezer");
	EXPECT_EQ(0, call(rig.device, HDRMETA_IOC_GET_LINK, &link));
	EXPECT_EQ(HDRMETA_OUTPUT_FOLLOWING, rig_claims(&rig));
	rig_stop(&rig);
}

TEST_HARNESS_MAIN
