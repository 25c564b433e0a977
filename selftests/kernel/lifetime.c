// SPDX-License-Identifier: MIT
/* The GPU, its module and our module go away, in every order. */
#include <fcntl.h>
#include <glob.h>

#include "kselftest_harness.h"
#include "rig.h"

#define CLAIM (HDRMETA_SET_HOLD | HDRMETA_SET_FOLLOW)

FIXTURE(gone)
{
	struct rig rig;
};

FIXTURE_SETUP(gone)
{
	rig_start(&self->rig, "", MONITOR);
}

FIXTURE_TEARDOWN(gone)
{
	rig_stop(&self->rig);
	module_load("hdrmeta-sim");
	module_load("hdrmeta");
}

TEST_F(gone, after_the_gpu_every_call_gives_enodev)
{
	struct hdrmeta_get_args get = { { self->rig.drm, self->rig.connector } };
	struct hdrmeta_display display;

	ASSERT_EQ(0, rig_watch(&self->rig, 0));
	ASSERT_LT(0, rig_set(&self->rig, PQ, CLAIM));
	sim_unbind();
	rig_await(&self->rig, HDRMETA_EVENT_DEVICE_GONE);
	for (int rebound = 0; rebound <= 1; rebound++) {
		if (rebound)
			sim_bind();
		EXPECT_EQ(-ENODEV, rig_set(&self->rig, SDR, 0));
		EXPECT_EQ(-ENODEV, rig_describe(&self->rig, 0, &display));
		EXPECT_EQ(-ENODEV, rig_watch(&self->rig, 0));
		EXPECT_EQ(-ENODEV, call(self->rig.device, HDRMETA_IOC_GET_OUTPUT, &get));
	}
}

TEST_F(gone, the_gpus_module_unloads_while_we_hold_follow_and_watch)
{
	ASSERT_EQ(0, rig_watch(&self->rig, HDRMETA_PROBE));
	ASSERT_LT(0, rig_set(&self->rig, PQ, HDRMETA_SET_FOLLOW));
	ASSERT_LT(0, rig_set(&self->rig, SDR, CLAIM));
	close(self->rig.drm);

	/* On some kernels the console pins the module of a bound GPU. */
	sim_unbind();
	ASSERT_EQ(0, module_unload("hdrmeta-sim"));
	rig_await(&self->rig, HDRMETA_EVENT_DEVICE_GONE);
}

TEST_F(gone, our_module_unloads_while_it_follows_but_not_while_it_is_open)
{
	ASSERT_LT(0, rig_set(&self->rig, PQ, HDRMETA_SET_FOLLOW));
	EXPECT_EQ(-EWOULDBLOCK, module_unload("hdrmeta"));
	close(self->rig.device);
	ASSERT_EQ(0, module_unload("hdrmeta"));

	sim_plug(HDMI, TV);
	ASSERT_EQ(0, module_load("hdrmeta"));
	self->rig = rig_new_device(&self->rig);
	EXPECT_EQ(0, rig_claims(&self->rig));
	EXPECT_EQ(418, sim_wire(HDMI).fields[MAX]);
}

/* Loads the driver of QEMU's own display, which has no HDR, and opens its card. */
static int open_second_gpu(void)
{
	const char *script = "cd $HDRMETA_MODULES && for module in $(cat bochs); do "
			     "grep -q ^${module%.ko}' ' /proc/modules || insmod $module; done";
	char path[32];
	glob_t found;

	must(!system(script) && !glob("/sys/bus/pci/drivers/bochs*/0*/drm/card*", 0, NULL, &found));
	snprintf(path, sizeof(path), "/dev/dri%s", strrchr(found.gl_pathv[0], '/'));
	return open(path, O_RDWR);
}

TEST_F(gone, a_probe_that_stalls_on_one_gpu_keeps_no_hold_from_ending_on_another)
{
	struct rig other = { open_second_gpu(), self->rig.device }, holder;
	int probes;

	other.connector = kms_connector(other.drm, 0);
	holder = rig_new_device(&other);
	ASSERT_EQ(0, rig_watch(&other, HDRMETA_WATCH_LAZY));
	ASSERT_LE(0, rig_set(&holder, SDR, HDRMETA_SET_HOLD));
	ASSERT_LT(0, rig_set(&self->rig, PQ, HDRMETA_SET_FOLLOW));
	probes = sim_probes(HDMI);
	sim_write(HDMI, "habits", "stall-probe");
	sim_plug(HDMI, TV);
	eventually(sim_probes(HDMI) > probes);

	close(holder.device);
	rig_await(&other, HDRMETA_EVENT_RESTORED);
	sim_write(HDMI, "habits", "");
	close(other.drm);
	EXPECT_EQ(0, system("cd /sys/bus/pci/drivers/bochs* && echo 0* >unbind"));
}

TEST_HARNESS_MAIN
