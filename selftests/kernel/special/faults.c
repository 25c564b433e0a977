// SPDX-License-Identifier: MIT
/* Fails each allocation and each user copy of each call in turn. This needs the debug kernel. */
#include <fcntl.h>

#include "edid-builder.h"
#include "kselftest_harness.h"
#include "rig.h"

#define LONG_TEST 1800

FIXTURE(fault)
{
	struct rig rig;
	int control;
};

FIXTURE_SETUP(fault)
{
	write_file("/sys/kernel/debug/failslab/ignore-gfp-wait", "N");
	write_file("/sys/kernel/debug/failslab/verbose", "0");
	write_file("/sys/kernel/debug/fail_page_alloc/verbose", "0");
	write_file("/sys/kernel/debug/fail_usercopy/verbose", "0");
	self->control = open("/proc/thread-self/fail-nth", O_RDWR);
	ASSERT_LE(0, self->control);
	rig_start(&self->rig, "", MONITOR);
}

FIXTURE_TEARDOWN(fault)
{
	rig_stop(&self->rig);
}

static void arm(int control, int nth)
{
	char text[16];

	must(write(control, text, sprintf(text, "%d", nth)) > 0);
}

/* Returns whether the fault has struck. Asking takes copies too, and a fault there is not ours. */
static bool disarm(int control)
{
	char text[16] = "";
	bool struck = pread(control, text, sizeof(text) - 1, 0) > 0 && !atoi(text);

	while (write(control, "0", 1) != 1)
		;
	return struck;
}

static void nothing(struct rig *rig)
{
}

/* A module that knows no GPU has everything to allocate. */
static void from_scratch(struct rig *rig)
{
	close(rig->device);
	must(!module_unload("hdrmeta") && !module_load("hdrmeta"));
	*rig = rig_new_device(rig);
}

static void from_a_hold(struct rig *rig)
{
	must(rig_set(rig, PQ, HDRMETA_SET_HOLD) >= 0);
}

static void from_sdr(struct rig *rig)
{
	must(rig_set(rig, SDR, HDRMETA_PROBE) >= 0);
}

/*
 * Returns how many faults made the call fail. The kernel absorbs the others: those
 * in kmemleak's own records, and in DRM's probe. The sink must then have @eotf.
 */
static int fail_in_turn(struct __test_metadata *_metadata, FIXTURE_DATA(fault) * self,
			unsigned long command, void *args, void (*prepare)(struct rig *), int eotf)
{
	bool struck = true;
	int failures = 0;

	for (int nth = 1; struck; nth++) {
		struct wire before;
		uint32_t claims;
		int blobs, ret;

		prepare(&self->rig);
		before = sim_wire(HDMI);
		blobs = kms_count_blobs(self->rig.drm);
		claims = rig_claims(&self->rig);

		arm(self->control, nth);
		ret = call(self->rig.device, command, args);
		struck = disarm(self->control);
		if (ret >= 0) {
			ASSERT_EQ(eotf, sim_wire(HDMI).eotf);
			if (eotf == PQ)
				ASSERT_EQ(418, sim_wire(HDMI).fields[MAX]);
			continue;
		}
		failures++;
		ASSERT_TRUE(struck);
		ASSERT_TRUE(ret == -ENOMEM || ret == -EFAULT) TH_LOG("fault %d gave %d", nth, ret);
		ASSERT_TRUE(sim_unchanged(HDMI, &before));
		ASSERT_EQ(claims, rig_claims(&self->rig));
		ASSERT_EQ(blobs, kms_count_blobs(self->rig.drm));
	}
	return failures;
}

#define FAIL_IN_TURN(name, prepare, eotf) \
	fail_in_turn(_metadata, self, HDRMETA_IOC_##name, &args, prepare, eotf)

TEST_F(fault, features)
{
	struct hdrmeta_features_args args;

	EXPECT_EQ(1, FAIL_IN_TURN(FEATURES, nothing, NO_INFOFRAME));
}

TEST_F(fault, describe)
{
	struct hdrmeta_describe_args args = { { self->rig.drm, self->rig.connector } };

	EXPECT_EQ(2, FAIL_IN_TURN(DESCRIBE, nothing, NO_INFOFRAME));
}

TEST_F(fault, describe_edid)
{
	static struct edid edid;
	struct hdrmeta_describe_edid_args args = { (uintptr_t)edid.bytes, 256 };

	edid_build(&edid, MONITOR);
	EXPECT_EQ(4, FAIL_IN_TURN(DESCRIBE_EDID, nothing, NO_INFOFRAME));
}

TEST_F(fault, get_output)
{
	struct hdrmeta_get_args args = { { self->rig.drm, self->rig.connector } };

	EXPECT_EQ(2, FAIL_IN_TURN(GET_OUTPUT, nothing, NO_INFOFRAME));
}

TEST_F_TIMEOUT(fault, set_output_for_the_first_time, LONG_TEST)
{
	struct hdrmeta_set_args args = { { self->rig.drm, self->rig.connector },
					 { .flags = HDRMETA_SET_HOLD, .eotf = PQ } };

	EXPECT_LT(20, FAIL_IN_TURN(SET_OUTPUT, from_scratch, PQ));
}

TEST_F_TIMEOUT(fault, set_output_over_a_hold, LONG_TEST)
{
	struct hdrmeta_set_args args = { { self->rig.drm, self->rig.connector } };

	EXPECT_LT(10, FAIL_IN_TURN(SET_OUTPUT, from_a_hold, SDR));
	args.request.flags = HDRMETA_SET_TEST_ONLY;
	EXPECT_LT(5, FAIL_IN_TURN(SET_OUTPUT, from_a_hold, PQ));
}

TEST_F_TIMEOUT(fault, set_output_with_a_probe, LONG_TEST)
{
	struct hdrmeta_set_args args = { { self->rig.drm, self->rig.connector },
					 { .flags = HDRMETA_SET_FOLLOW, .eotf = PQ } };

	EXPECT_LT(10, FAIL_IN_TURN(SET_OUTPUT, from_sdr, PQ));
}

TEST_F_TIMEOUT(fault, watch, LONG_TEST)
{
	struct hdrmeta_watch_args args = { { self->rig.drm, 0 }, HDRMETA_PROBE };

	EXPECT_LT(5, FAIL_IN_TURN(WATCH, from_scratch, NO_INFOFRAME));
}

TEST_F(fault, close_puts_state_back_whatever_the_closer_cannot_allocate)
{
	for (int nth = 1; nth < 8; nth++) {
		struct rig holder = rig_new_device(&self->rig);

		ASSERT_LT(0, rig_set(&holder, PQ, HDRMETA_SET_HOLD));
		arm(self->control, nth);
		close(holder.device);
		disarm(self->control);
		ASSERT_EQ(SDR, sim_wire(HDMI).eotf);
	}
}

TEST_HARNESS_MAIN
