// SPDX-License-Identifier: MIT
/*
 * What a display gets from each back end, on a board or on the simulator's copy of vc4's
 * habits. The expected fields are the EDID's codes, converted as CTA-861 says.
 */
#include <sys/prctl.h>

#include "backends.h"
#include "client.h"

static const uint16_t tv[FIELDS] = { 33985, 16015, 13230, 34520, 7520, 2980,
				     15625, 16455, 800,	  399,	 800,  400 };
static const uint16_t zeros[FIELDS];

FIXTURE_SETUP(backend)
{
	rig_start(&self->rig, "hdmi-helper", TV);
	ASSERT_EQ(0, hdrmeta_open(variant->backend, &self->handle, NULL));
}

static bool sends(int eotf, const uint16_t *fields)
{
	struct wire wire = sim_wire(HDMI);

	return wire.eotf == eotf && !wire.type && !memcmp(wire.fields, fields, sizeof(wire.fields));
}

TEST_F(backend, pq_hlg_and_sdr_in_every_order)
{
	static const int tour[] = { PQ, HLG, SDR, HLG, PQ, SDR };

	for (size_t i = 0; i < ARRAY_SIZE(tour); i++) {
		unsigned int modesets = sim_wire(HDMI).modesets;
		int result = SET(.eotf = tour[i]);
		bool bt2020 = tour[i] != SDR && !(result & HDRMETA_RESULT_NO_COLORSPACE);
		struct wire wire = sim_wire(HDMI);

		ASSERT_LT(0, result);
		EXPECT_TRUE(sends(tour[i], tour[i] == PQ ? tv : zeros)) TH_LOG("step %zu", i);
		EXPECT_STREQ(bt2020 ? "BT2020_RGB" : "Default", wire.colorspace);
		/* amdgpu can ask for a modeset, and then skip it. */
		if (wire.modesets != modesets || !board_has("amdgpu"))
			EXPECT_EQ(wire.modesets != modesets, !!(result & HDRMETA_RESULT_MODESET));
		EXPECT_GE(modesets + (variant->backend == HDRMETA_BACKEND_DRM ? 2 : 1),
			  wire.modesets);

		EXPECT_FALSE(SET(.eotf = tour[i]) & HDRMETA_RESULT_COMMITTED);
		EXPECT_TRUE(sim_unchanged(HDMI, &wire));
	}
}

TEST_F(backend, metadata_alone_reaches_the_display_and_leaves_the_depth)
{
	uint16_t fields[FIELDS] = { 0 };
	uint32_t max_bpc;

	ASSERT_LT(0, SET(.eotf = PQ));
	max_bpc = rig_get(&self->rig).signal.max_bpc;
	for (fields[MAX] = 1000; fields[MAX] <= 4000; fields[MAX] *= 2) {
		ASSERT_LT(0, SET(.eotf = PQ, .mastering_origin = HDRMETA_ORIGIN_GIVEN,
				 .mastering.max_nits = fields[MAX]));
		EXPECT_TRUE(sends(PQ, fields));
		EXPECT_EQ(max_bpc, rig_get(&self->rig).signal.max_bpc);
	}
}

TEST_F(backend, a_change_that_needs_a_modeset_is_not_claimed_without_one)
{
	unsigned int modesets;
	int result;

	ASSERT_LT(0, SET(.eotf = PQ));
	modesets = sim_wire(HDMI).modesets;
	result = SET(.eotf = HLG, .flags = HDRMETA_SET_NO_MODESET);
	EXPECT_EQ(modesets, sim_wire(HDMI).modesets);
	if (result == -ECANCELED) {
		EXPECT_TRUE(sends(PQ, tv));
	} else {
		EXPECT_EQ(HDRMETA_RESULT_COMMITTED, result & ~HDRMETA_RESULT_NO_COLORSPACE);
		EXPECT_TRUE(sends(HLG, zeros));
	}
}

TEST_F(backend, at_1080p_hdr_has_10_bits_or_a_warning)
{
	struct client *client = client_lend_mode(&self->rig, 1920);
	int result = SET(.eotf = PQ);

	ASSERT_LT(0, result);
	EXPECT_EQ(sim_wire(HDMI).max_bpc < 10, !!(result & HDRMETA_RESULT_LOW_BPC));
	client_kill(client);
}

TEST_F(backend, at_the_fastest_4k_mode)
{
	struct client *client = client_lend_mode(&self->rig, 3840);

	ASSERT_LT(0, SET(.eotf = PQ));
	EXPECT_TRUE(sends(PQ, tv));
	ASSERT_LT(0, SET(.eotf = HLG));
	EXPECT_TRUE(sends(HLG, zeros));
	ASSERT_LT(0, SET(.eotf = SDR));
	EXPECT_TRUE(sends(SDR, zeros));
	client_kill(client);
}

TEST_F(backend, an_output_that_is_off_is_said_to_be_and_comes_on_with_the_signal)
{
	unsigned int modesets;

	ASSERT_LT(0, SET(.eotf = HLG));
	kms_set(self->rig.drm, self->rig.connector, "DPMS", DRM_MODE_DPMS_OFF);
	modesets = sim_wire(HDMI).modesets;
	EXPECT_TRUE(SET(.eotf = PQ) & HDRMETA_RESULT_OUTPUT_OFF);
	EXPECT_EQ(NO_INFOFRAME, sim_wire(HDMI).eotf);
	if (on_board())
		EXPECT_EQ(modesets, sim_wire(HDMI).modesets);
	kms_set(self->rig.drm, self->rig.connector, "DPMS", DRM_MODE_DPMS_ON);
	EXPECT_TRUE(sends(PQ, tv));
}

TEST_F(backend, hdr_that_is_left_while_the_output_is_off_does_not_come_on_with_it)
{
	ASSERT_LT(0, SET(.eotf = PQ));
	kms_set(self->rig.drm, self->rig.connector, "DPMS", DRM_MODE_DPMS_OFF);
	sim_plug(HDMI, SDR_TV);
	kms_probe(self->rig.drm, self->rig.connector);
	ASSERT_LE(0, SET(.eotf = SDR));
	/* Longer than a blob stays that is due to go. */
	sleep(2);
	kms_set(self->rig.drm, self->rig.connector, "DPMS", DRM_MODE_DPMS_ON);
	EXPECT_EQ(SDR, sim_eotf(HDMI));
	if (variant->backend == HDRMETA_BACKEND_MODULE)
		eventually(sim_wire(HDMI).eotf == NO_INFOFRAME);
}

TEST_F(backend, a_display_that_is_driven_as_dvi_is_said_to_get_nothing)
{
	rig_stop(&self->rig);
	rig_start(&self->rig, "hdmi-helper", DVI_MONITOR);
	EXPECT_TRUE(SET(.eotf = PQ) & HDRMETA_RESULT_DVI);
	EXPECT_EQ(NO_INFOFRAME, sim_wire(HDMI).eotf);
	EXPECT_TRUE(rig_get(&self->rig).shortfalls & HDRMETA_RESULT_DVI);
}

/* The rig's own file is atomic already, so this takes a new one. */
TEST_F(backend, a_program_whose_name_starts_with_x_can_set)
{
	close(self->rig.drm);
	self->rig = rig_new_drm(&self->rig);
	ASSERT_EQ(0, prctl(PR_SET_NAME, "XBMC"));
	ASSERT_LT(0, SET(.eotf = PQ));
	EXPECT_TRUE(sends(PQ, tv));
}

TEST_HARNESS_MAIN
