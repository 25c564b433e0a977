// SPDX-License-Identifier: MIT
/* On some kernels DRM packs no infoframe for an EOTF that the display does not list. */
#include "kselftest_harness.h"
#include "rig.h"

FIXTURE(packing)
{
	struct rig rig;
};

FIXTURE_SETUP(packing)
{
	rig_start(&self->rig, "listed-eotfs", MONITOR);
}

FIXTURE_TEARDOWN(packing)
{
	rig_stop(&self->rig);
}

TEST_F(packing, a_forced_eotf_reaches_the_display_or_is_refused)
{
	struct wire before;
	int ret;

	ASSERT_LT(0, rig_set(&self->rig, PQ, HDRMETA_PROBE));
	before = sim_wire(HDMI);
	ASSERT_EQ(PQ, before.eotf);

	ret = rig_set(&self->rig, HLG, HDRMETA_SET_FORCE_EOTF);
	if (ret >= 0) {
		EXPECT_EQ(HLG, sim_wire(HDMI).eotf);
	} else {
		EXPECT_EQ(-EREMOTEIO, ret);
		EXPECT_TRUE(sim_unchanged(HDMI, &before));
	}
}

TEST_F(packing, a_forced_eotf_can_wait_for_its_display)
{
	sim_plug(HDMI, SDR_TV);
	ASSERT_LE(0, rig_set(&self->rig, SDR, HDRMETA_PROBE));
	sim_unplug(HDMI);
	EXPECT_LT(0, rig_set(&self->rig, PQ, HDRMETA_SET_FORCE_EOTF));
}

TEST_F(packing, a_display_without_hdr_can_be_taken_out_of_it)
{
	ASSERT_LT(0, rig_set(&self->rig, PQ, 0));
	sim_plug(HDMI, SDR_TV);
	EXPECT_LE(0, rig_set(&self->rig, SDR, HDRMETA_PROBE));
	EXPECT_EQ(SDR, rig_get(&self->rig).signal.eotf);
}

TEST_HARNESS_MAIN
