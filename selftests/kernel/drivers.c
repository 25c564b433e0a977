// SPDX-License-Identifier: MIT
/* The habits of real drivers in the simulator, on both back ends. docs/drivers.md has each. */
#include "backends.h"
#include "client.h"
#include "edid-builder.h"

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

TEST_F(backend, amdgpu_is_sent_a_first_blob_though_it_skips_the_modeset)
{
	rig_start(&self->rig, "amdgpu", TV);
	ASSERT_LT(0, SET(.eotf = PQ, .colorspace = HDRMETA_COLORSPACE_DEFAULT));
	EXPECT_EQ(PQ, sim_wire(HDMI).eotf);
}

/* CTA-861 data blocks: 4K60, and as 4:2:0 too; HDMI of 600 MHz with deep colour; and BT.2020. */
#define TV_FOR_4K60 \
	0x41, 97, 0xe1, 0x0f, 0x67, 0x03, 0x0c, 0x00, 0x10, 0x00, 0x30, 120, 0xe3, 0x05, 0xc0, 0x00
#define TAKES_PQ(types) 0xe3, 0x06, 0x05, (types)
#define TAKES_422 0x10

static void plug(const struct rig *rig, uint8_t formats, struct bytes blocks)
{
	struct edid edid;

	edid_init(&edid, "Drivers", 1);
	edid_add_cta(&edid, blocks)[3] = formats;
	edid_seal(&edid);
	sim_plug_bytes(HDMI, edid.bytes, edid.size);
	kms_probe(rig->drm, rig->connector);
}

static struct hdrmeta_link link_of(const FIXTURE_DATA(backend) * self)
{
	struct hdrmeta_link link;

	must(!hdrmeta_connector_get_link(self->handle, self->rig.drm, self->rig.connector, 0, NULL,
					 &link, NULL));
	return link;
}

TEST_F(backend, nvidia_has_10_bits_at_4k60_as_422)
{
	struct client *client;

	rig_start(&self->rig, "nvidia", TV);
	plug(&self->rig, TAKES_422, BYTES(TV_FOR_4K60, TAKES_PQ(1)));
	client = client_lend_mode(&self->rig, 3840);
	EXPECT_EQ(COMMITTED | MODESET, SET(.eotf = PQ));
	EXPECT_EQ(HDRMETA_PIXELS_YCBCR422, link_of(self).sent.pixels);
	EXPECT_EQ(10, link_of(self).bpc);
	client_kill(client);
}

TEST_F(backend, nvidias_refusal_of_bt2020_as_420_is_explained)
{
	struct client *client;

	rig_start(&self->rig, "nvidia", "hdr-tv-4k60-only-as-420");
	client = client_lend_mode(&self->rig, 3840);
	EXPECT_TRUE(rig_get(&self->rig).flags & HDRMETA_OUTPUT_NEEDS_RGB_MODE);
	EXPECT_EQ(-EREMOTEIO, SET(.eotf = PQ));
	EXPECT_NE(NULL, strstr(self->error.message, "a mode that needs YCbCr 4:2:0"));
	client_kill(client);
}

TEST_F(backend, nvidia_is_given_no_hdr_for_an_edid_without_metadata_type_1)
{
	rig_start(&self->rig, "nvidia", TV);
	plug(&self->rig, 0, BYTES(TV_FOR_4K60, TAKES_PQ(0)));
	EXPECT_TRUE(rig_get(&self->rig).flags & HDRMETA_OUTPUT_NEEDS_TYPE_1);
	EXPECT_EQ(-EMEDIUMTYPE, SET(.eotf = PQ));
	EXPECT_NE(NULL, strstr(self->error.message, "static metadata type 1"));
	EXPECT_EQ(HDRMETA_RESULT_FELL_BACK, SET(.eotf = PQ, .flags = HDRMETA_SET_FALL_BACK));
}

TEST_F(backend, meson_sends_420_wherever_the_display_takes_it)
{
	struct client *client;

	rig_start(&self->rig, "meson", TV);
	plug(&self->rig, 0, BYTES(TV_FOR_4K60, TAKES_PQ(1)));
	client = client_lend_mode(&self->rig, 3840);
	EXPECT_TRUE(SET(.eotf = PQ) & HDRMETA_RESULT_LOW_BPC);
	EXPECT_EQ(HDRMETA_PIXELS_YCBCR420, link_of(self).sent.pixels);
	client_kill(client);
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

TEST_F(backend, i915_on_a_ycbcr_displayport_link_gets_the_ycbcr_code_and_a_warning)
{
	struct client *client;

	rig_start(&self->rig, "i915 displayport", "hdr-tv-4k60-only-as-420");
	EXPECT_EQ(COMMITTED | MODESET, SET(.eotf = PQ));
	EXPECT_STREQ("BT2020_RGB", sim_wire(HDMI).colorspace);
	ASSERT_LT(0, SET(.eotf = SDR));

	client = client_lend_mode(&self->rig, 3840);
	EXPECT_TRUE(SET(.eotf = PQ) & HDRMETA_RESULT_WRONG_MATRIX);
	EXPECT_STREQ("BT2020_YCC", sim_wire(HDMI).colorspace);
	client_kill(client);
}

TEST_F(backend, i915s_panel_hears_of_each_change_and_is_left_with_no_blob)
{
	rig_start(&self->rig, "i915 panel", TV);
	EXPECT_EQ(COMMITTED | MODESET | HDRMETA_RESULT_UNVERIFIED, SET(.eotf = PQ));
	EXPECT_EQ(COMMITTED | MODESET | HDRMETA_RESULT_PANEL_IN_SDR, SET(.eotf = HLG));
	EXPECT_EQ(HLG, sim_wire(HDMI).eotf);
	ASSERT_LT(0, SET(.eotf = SDR));
	EXPECT_EQ(NO_INFOFRAME, sim_wire(HDMI).eotf);
}

TEST_HARNESS_MAIN
