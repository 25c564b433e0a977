// SPDX-License-Identifier: MIT
/* The habits of drivers that cannot run here, on both back ends. docs/drivers.md has each. */
#include "backends.h"
#include "client.h"

#define COMMITTED HDRMETA_RESULT_COMMITTED
#define MODESET HDRMETA_RESULT_MODESET

FIXTURE_SETUP(backend)
{
	ASSERT_EQ(0, hdrmeta_open(variant->backend, &self->handle, NULL));
}

TEST_F(backend, a_max_bpc_of_0_is_raised)
{
	sim_unbind();
	sim_write(HDMI, "habits", "zero-bpc");
	sim_bind();
	sim_plug(HDMI, TV);
	self->rig = (struct rig){ sim_open("card"), -1 };
	self->rig.connector = kms_connector(self->rig.drm, 0);
	ASSERT_EQ(0, sim_wire(HDMI).max_bpc);
	EXPECT_EQ(COMMITTED | MODESET, SET(.eotf = PQ));
	EXPECT_EQ(10, sim_wire(HDMI).max_bpc);
	close(self->rig.drm);
	sim_unbind();
}

TEST_F(backend, no_blob_is_left_on_a_display_without_hdr)
{
	rig_start(&self->rig, "", SDR_TV);
	ASSERT_LT(0, SET(.eotf = PQ, .flags = HDRMETA_SET_FORCE_EOTF));
	ASSERT_LT(0, SET(.eotf = SDR));
	EXPECT_EQ(NO_INFOFRAME, sim_wire(HDMI).eotf);
}

/* Its properties come in dw-hdmi's order, and with its range. */
TEST_F(backend, amdgpu_is_not_taken_for_a_bridge)
{
	rig_start(&self->rig, "amdgpu", TV);
	EXPECT_EQ(COMMITTED | MODESET, SET(.eotf = PQ));
	EXPECT_EQ(COMMITTED, SET(.eotf = HLG, .flags = HDRMETA_SET_NO_MODESET));
}

TEST_F(backend, nvidia_lights_an_sdr_display_after_hdr)
{
	rig_start(&self->rig, "nvidia", TV);
	ASSERT_LT(0, SET(.eotf = PQ));
	ASSERT_LT(0, SET(.eotf = SDR));
	EXPECT_EQ(NO_INFOFRAME, sim_wire(HDMI).eotf);
	sim_plug(HDMI, SDR_TV);
	rig_step_aside(&self->rig);
	client_kill(client_start(CLIENT_LEGACY, 0, 0));
}

TEST_F(backend, nvidias_own_modeset_is_reported_and_can_be_forbidden)
{
	struct wire before;

	rig_start(&self->rig, "nvidia", TV);
	before = sim_wire(HDMI);
	EXPECT_EQ(-ECANCELED, SET(.eotf = PQ, .flags = HDRMETA_SET_NO_MODESET));
	EXPECT_TRUE(sim_unchanged(HDMI, &before));
	EXPECT_EQ(COMMITTED | MODESET, SET(.eotf = PQ));
	EXPECT_EQ(before.modesets + 1, sim_wire(HDMI).modesets);
}

TEST_F(backend, rockchips_vendor_driver_gets_no_test_commit)
{
	struct wire before;

	rig_start(&self->rig, "rockchip-vendor", TV);
	EXPECT_EQ(COMMITTED | MODESET | HDRMETA_RESULT_LOW_BPC, SET(.eotf = PQ));
	before = sim_wire(HDMI);
	EXPECT_STREQ("BT2020_RGB", before.colorspace);
	EXPECT_TRUE(SET(.eotf = SDR, .flags = HDRMETA_SET_TEST_ONLY) & HDRMETA_RESULT_UNTESTED);
	EXPECT_TRUE(sim_unchanged(HDMI, &before));

	kms_set(self->rig.drm, self->rig.connector, "color_depth", 10);
	EXPECT_EQ(COMMITTED | MODESET, SET(.eotf = HLG));
}

/* The client only chooses the mode, and leaves the card to the rig. */
TEST_F(backend, i915_on_a_ycbcr_displayport_link_gets_the_ycbcr_code_and_a_warning)
{
	struct client *client;

	rig_start(&self->rig, "i915 displayport", "hdr-tv-4k60-only-as-420");
	EXPECT_EQ(COMMITTED | MODESET, SET(.eotf = PQ));
	EXPECT_STREQ("BT2020_RGB", sim_wire(HDMI).colorspace);
	ASSERT_LT(0, SET(.eotf = SDR));

	rig_step_aside(&self->rig);
	client = client_start(CLIENT_LEGACY, 3840, 0);
	client_tell(client, CLIENT_SWITCH_AWAY);
	ASSERT_EQ(0, drmSetMaster(self->rig.drm));
	EXPECT_TRUE(SET(.eotf = PQ) & HDRMETA_RESULT_WRONG_MATRIX);
	EXPECT_STREQ("BT2020_YCC", sim_wire(HDMI).colorspace);
	client_kill(client);
}

TEST_F(backend, i915s_panel_hears_of_each_change_and_is_left_with_no_blob)
{
	rig_start(&self->rig, "i915 panel", TV);
	ASSERT_LT(0, SET(.eotf = PQ));
	EXPECT_EQ(COMMITTED | MODESET, SET(.eotf = HLG));
	EXPECT_EQ(HLG, sim_wire(HDMI).eotf);
	ASSERT_LT(0, SET(.eotf = SDR));
	EXPECT_EQ(NO_INFOFRAME, sim_wire(HDMI).eotf);
}

TEST_HARNESS_MAIN
