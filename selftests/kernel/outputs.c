// SPDX-License-Identifier: MIT
/* Connectors in unusual states, on both back ends. */
#include "backends.h"

static void restart(struct rig *rig, const char *habits)
{
	rig_stop(rig);
	rig_start(rig, habits, MONITOR);
}

FIXTURE_SETUP(backend)
{
	rig_start(&self->rig, "", MONITOR);
	ASSERT_EQ(0, hdrmeta_open(variant->backend, &self->handle, NULL));
}

TEST_F(backend, the_signal_survives_dpms)
{
	ASSERT_LT(0, SET(.eotf = PQ));
	kms_set(self->rig.drm, self->rig.connector, "DPMS", DRM_MODE_DPMS_OFF);
	EXPECT_EQ(NO_INFOFRAME, sim_wire(HDMI).eotf);
	EXPECT_EQ(HDRMETA_RESULT_OUTPUT_OFF, SET(.eotf = PQ));
	kms_set(self->rig.drm, self->rig.connector, "DPMS", DRM_MODE_DPMS_ON);
	EXPECT_EQ(418, sim_wire(HDMI).fields[MAX]);
}

TEST_F(backend, one_that_is_off_stays_off_and_comes_on_with_the_signal)
{
	struct hdrmeta_output output;

	kms_set(self->rig.drm, self->rig.connector, "DPMS", DRM_MODE_DPMS_OFF);
	ASSERT_LT(0, SET(.eotf = PQ));
	EXPECT_EQ(NO_INFOFRAME, sim_wire(HDMI).eotf);
	hdrmeta_connector_get(self->handle, self->rig.drm, self->rig.connector, 0, &output, NULL);
	EXPECT_EQ(HDRMETA_OUTPUT_CONNECTED | HDRMETA_OUTPUT_MASTER, output.flags);
	kms_set(self->rig.drm, self->rig.connector, "DPMS", DRM_MODE_DPMS_ON);
	EXPECT_EQ(PQ, sim_wire(HDMI).eotf);
}

TEST_F(backend, amdgpu_gets_no_bare_metadata_update_while_off)
{
	restart(&self->rig, "amdgpu");
	ASSERT_LT(0, SET(.eotf = PQ));
	kms_set(self->rig.drm, self->rig.connector, "DPMS", DRM_MODE_DPMS_OFF);
	EXPECT_EQ(HDRMETA_RESULT_COMMITTED | HDRMETA_RESULT_OUTPUT_OFF,
		  SET(.eotf = HLG, .flags = HDRMETA_SET_FORCE_EOTF | HDRMETA_SET_FORCE_COMMIT |
					    HDRMETA_SET_NO_MODESET));
	EXPECT_EQ(NO_INFOFRAME, sim_wire(HDMI).eotf);
	kms_set(self->rig.drm, self->rig.connector, "DPMS", DRM_MODE_DPMS_ON);
	EXPECT_EQ(HLG, sim_wire(HDMI).eotf);
}

TEST_F(backend, one_with_no_crtc_and_no_probe_yet_takes_the_signal)
{
	self->rig.connector = kms_connector(self->rig.drm, 1);
	kms_probe(self->rig.drm, self->rig.connector);
	sim_plug(DP, TV);
	ASSERT_LT(0, SET(.eotf = PQ));
	EXPECT_EQ(NO_INFOFRAME, sim_wire(DP).eotf);
	close(self->rig.drm); /* The console takes over, and lights it up. */
	EXPECT_EQ(800, sim_wire(DP).fields[MAX]);
}

TEST_F(backend, the_edid_is_stale_until_probed)
{
	struct hdrmeta_display display;

	sim_plug(HDMI, TV);
	for (uint32_t flags = 0; flags <= HDRMETA_PROBE; flags++) {
		ASSERT_EQ(0, hdrmeta_connector_describe(self->handle, self->rig.drm,
							self->rig.connector, flags, NULL, &display,
							NULL));
		EXPECT_STREQ(flags ? "HDR TV" : "HDR monitor", display.name);
	}
}

TEST_F(backend, a_test_tells_what_would_be_sent)
{
	struct wire before = sim_wire(HDMI);
	struct hdrmeta_signal signal;

	EXPECT_EQ(HDRMETA_RESULT_COMMITTED | HDRMETA_RESULT_MODESET,
		  hdrmeta_connector_test(self->handle, self->rig.drm, self->rig.connector,
					 &(struct hdrmeta_request){ .eotf = PQ }, &signal, NULL));
	EXPECT_EQ(418, signal.mastering.max_nits);
	EXPECT_EQ(10, signal.max_bpc);
	EXPECT_TRUE(sim_unchanged(HDMI, &before));
}

TEST_F(backend, without_a_modeset_the_depth_is_given_up_but_not_the_signal)
{
	unsigned int modesets = sim_wire(HDMI).modesets;

	EXPECT_EQ(HDRMETA_RESULT_COMMITTED | HDRMETA_RESULT_LOW_BPC,
		  SET(.eotf = PQ, .flags = HDRMETA_SET_NO_MODESET));
	sim_write(HDMI, "habits", "modeset-always");
	EXPECT_EQ(-ECANCELED, SET(.eotf = SDR, .flags = HDRMETA_SET_NO_MODESET));
	EXPECT_EQ(PQ, sim_wire(HDMI).eotf);
	EXPECT_EQ(modesets, sim_wire(HDMI).modesets);
}

TEST_F(backend, a_depth_above_10_is_left_alone)
{
	kms_set(self->rig.drm, self->rig.connector, "max bpc", 12);
	EXPECT_EQ(HDRMETA_RESULT_COMMITTED, SET(.eotf = PQ));
	EXPECT_EQ(12, sim_wire(HDMI).max_bpc);
}

TEST_F(backend, colorspaces_go_by_name)
{
	ASSERT_LT(0, SET(.eotf = PQ, .colorspace = HDRMETA_COLORSPACE_BT2020_YCC));
	EXPECT_STREQ("BT2020_YCC", sim_wire(HDMI).colorspace);
	restart(&self->rig, "short-colorspace");
	EXPECT_EQ(-EOPNOTSUPP, SET(.eotf = PQ, .colorspace = HDRMETA_COLORSPACE_BT2020_YCC));
	ASSERT_LT(0, SET(.colorspace = HDRMETA_COLORSPACE_BT709_YCC));
	EXPECT_STREQ("BT709_YCC", sim_wire(HDMI).colorspace);
}

TEST_F(backend, a_driver_without_hdr_is_told_apart_from_a_display_without)
{
	struct hdrmeta_display display;

	restart(&self->rig, "no-hdr");
	ASSERT_EQ(0, hdrmeta_connector_describe(self->handle, self->rig.drm, self->rig.connector, 0,
						NULL, &display, NULL));
	EXPECT_TRUE(display.eotfs & 1 << PQ);
	EXPECT_EQ(-EOPNOTSUPP, SET(.eotf = PQ));
	EXPECT_NE(NULL, strstr(self->error.message, "HDR_OUTPUT_METADATA"));
	EXPECT_EQ(0, SET(.eotf = SDR, .flags = HDRMETA_SET_FORCE_COMMIT));
}

TEST_HARNESS_MAIN
