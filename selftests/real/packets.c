// SPDX-License-Identifier: MIT
/*
 * Changes that a driver can take and yet not send, or that can crash it. On a board, or on the
 * simulator's copy of vc4's habits. The rig is the master, and plays the other program too.
 */
#include "backends.h"
#include "edid-builder.h"

#define PLAIN .colorspace = HDRMETA_COLORSPACE_DEFAULT
#define FORCED (HDRMETA_SET_FORCE_COMMIT | HDRMETA_SET_FORCE_EOTF)

FIXTURE_SETUP(backend)
{
	rig_start(&self->rig, "hdmi-helper", TV);
	ASSERT_EQ(0, hdrmeta_open(variant->backend, &self->handle, NULL));
}

static void swap(const struct rig *rig, const char *display)
{
	sim_plug(HDMI, display);
	kms_probe(rig->drm, rig->connector);
}

static void send_own_pq(const struct rig *rig)
{
	kms_set_metadata(rig->drm, rig->connector, PQ, 1000);
	kms_off_and_on(rig->drm, rig->connector);
}

static void remove_blob(const struct rig *rig)
{
	kms_set(rig->drm, rig->connector, "HDR_OUTPUT_METADATA", 0);
}

static struct hdrmeta_link link_of(const FIXTURE_DATA(backend) * self)
{
	struct hdrmeta_link link;

	must(!hdrmeta_connector_get_link(self->handle, self->rig.drm, self->rig.connector, 0, NULL,
					 &link, NULL));
	return link;
}

/* This display has no deep colour, so a new "max bpc" changes no timing. */
static void plug_8_bit_tv(const struct rig *rig)
{
	struct edid edid;

	edid_init(&edid, "8 bits", 1);
	edid_add_cta(&edid, BYTES(0x65, 0x03, 0x0c, 0x00, 0x10, 0x00, 0xe3, 0x06, 0x0d, 0x01));
	sim_plug_bytes(HDMI, edid.bytes, edid.size);
	kms_probe(rig->drm, rig->connector);
	kms_off_and_on(rig->drm, rig->connector);
}

TEST_F(backend, a_blob_arrives_though_the_colorspace_and_the_timing_stay)
{
	plug_8_bit_tv(&self->rig);
	ASSERT_LT(0, SET(.eotf = PQ, PLAIN, .max_bpc = 8, .light_origin = HDRMETA_ORIGIN_GIVEN,
			 .light.max_fall_nits = 400));
	EXPECT_EQ(PQ, sim_wire(HDMI).eotf);
	EXPECT_EQ(400, sim_wire(HDMI).fields[FALL]);
	ASSERT_LT(0, SET(.eotf = HLG, PLAIN, .max_bpc = 10));
	EXPECT_EQ(HLG, sim_wire(HDMI).eotf);
	EXPECT_EQ(0, sim_wire(HDMI).fields[FALL]);
}

TEST_F(backend, hdr_goes_with_its_blob_though_the_colorspace_stays)
{
	swap(&self->rig, SDR_TV);
	ASSERT_LT(0, SET(.eotf = PQ, PLAIN, .flags = HDRMETA_SET_FORCE_EOTF));
	kms_off_and_on(self->rig.drm, self->rig.connector);
	ASSERT_EQ(PQ, sim_eotf(HDMI));
	ASSERT_LT(0, SET(.eotf = SDR));
	EXPECT_EQ(0, rig_get(&self->rig).signal.flags);
	EXPECT_EQ(SDR, sim_eotf(HDMI));
}

TEST_F(backend, hdr_that_a_master_may_have_left_is_said_to_be_and_a_forced_reset_ends_it)
{
	static const char *const displays[] = { TV, SDR_TV };

	for (size_t i = 0; i < ARRAY_SIZE(displays); i++) {
		struct hdrmeta_output output;

		swap(&self->rig, displays[i]);
		send_own_pq(&self->rig);
		remove_blob(&self->rig);
		ASSERT_EQ(0, hdrmeta_connector_get(self->handle, self->rig.drm, self->rig.connector,
						   0, &output, NULL));
		if (!i)
			EXPECT_TRUE(sim_eotf(HDMI) == SDR ||
				    output.flags & HDRMETA_OUTPUT_MAY_KEEP_HDR);
		ASSERT_LT(0, SET(.flags = HDRMETA_SET_FORCE_COMMIT));
		EXPECT_EQ(SDR, sim_eotf(HDMI));
	}
}

TEST_F(backend, a_forced_signal_ends_dvi_mode)
{
	swap(&self->rig, DVI_MONITOR);
	ASSERT_LT(0, SET(.eotf = HLG, .max_bpc = 8));
	kms_off_and_on(self->rig.drm, self->rig.connector);
	ASSERT_EQ(NO_INFOFRAME, sim_wire(HDMI).eotf);
	swap(&self->rig, TV);
	ASSERT_LT(0, SET(.eotf = HLG, .flags = FORCED));
	EXPECT_EQ(HLG, sim_wire(HDMI).eotf);
}

/* The runner fails a guest whose kernel crashes. */
TEST_F(backend, each_property_can_change_alone_while_the_output_is_off)
{
	struct hdrmeta_link link = link_of(self);
	uint32_t flags = HDRMETA_SET_ENCODING;

	ASSERT_LT(0, SET(.eotf = PQ));
	kms_set(self->rig.drm, self->rig.connector, "DPMS", DRM_MODE_DPMS_OFF);
	if (link.offered_ranges) {
		EXPECT_LT(0, SET(flags, PQ, .encoding.range = HDRMETA_RGB_RANGE_FULL));
		EXPECT_LT(0, SET(flags, PQ, .encoding.range = HDRMETA_RGB_RANGE_AUTO));
	}
	if (link.offered_pixels) {
		EXPECT_LT(0, SET(flags, PQ, .encoding.pixels = HDRMETA_PIXELS_RGB));
		EXPECT_LT(0, SET(flags, PQ, .encoding.pixels = HDRMETA_PIXELS_AUTO));
	}
	EXPECT_LT(0, SET(.eotf = HLG));
	EXPECT_EQ(10, link_of(self).max_bpc);
	kms_set(self->rig.drm, self->rig.connector, "DPMS", DRM_MODE_DPMS_ON);
	EXPECT_EQ(HLG, sim_wire(HDMI).eotf);
}

FIXTURE(master)
{
	struct rig rig;
};

FIXTURE_SETUP(master)
{
	rig_start(&self->rig, "hdmi-helper", TV);
	ASSERT_EQ(0, drmSetClientCap(self->rig.drm, DRM_CLIENT_CAP_ATOMIC, 1));
}

FIXTURE_TEARDOWN(master)
{
	rig_stop(&self->rig);
}

/* Turns the CRTC off, and has @atomic turn it on. */
static void add_modeset(const struct rig *rig, drmModeAtomicReq *atomic)
{
	uint64_t crtc, active;

	kms_property(rig->drm, rig->connector, "CRTC_ID", &crtc);
	kms_set(rig->drm, crtc, "ACTIVE", 0);
	drmModeAtomicAddProperty(atomic, crtc, kms_property(rig->drm, crtc, "ACTIVE", &active), 1);
}

/* As hdrmeta.h tells a compositor to. */
static void commit_itself(const struct rig *rig, struct hdrmeta_request request)
{
	drmModeAtomicReq *atomic = drmModeAtomicAlloc();
	uint32_t blob;
	int result = hdrmeta_connector_add_to_atomic(rig->drm, rig->connector, &request, atomic,
						     &blob, NULL);

	must(result >= 0);
	if (result & HDRMETA_RESULT_NEEDS_MODESET)
		add_modeset(rig, atomic);
	must(!drmModeAtomicCommit(rig->drm, atomic, DRM_MODE_ATOMIC_ALLOW_MODESET, NULL));
	drmModeAtomicFree(atomic);
	if (blob)
		drmModeDestroyPropertyBlob(rig->drm, blob);
}

#define COMMIT_ITSELF(...) commit_itself(&self->rig, (struct hdrmeta_request){ __VA_ARGS__ })

TEST_F(master, its_own_commit_is_sent_or_it_is_told_of_the_modeset_that_sends_it)
{
	static const int tour[] = { PQ, HLG, SDR, PQ };

	plug_8_bit_tv(&self->rig);
	for (size_t i = 0; i < ARRAY_SIZE(tour); i++) {
		COMMIT_ITSELF(.eotf = tour[i], PLAIN);
		EXPECT_EQ(tour[i], sim_wire(HDMI).eotf) TH_LOG("step %zu", i);
	}
}

TEST_F(master, its_own_commit_is_safe_while_the_output_is_off)
{
	uint64_t unused;

	COMMIT_ITSELF(.eotf = PQ);
	kms_set(self->rig.drm, self->rig.connector, "DPMS", DRM_MODE_DPMS_OFF);
	if (kms_property(self->rig.drm, self->rig.connector, "Broadcast RGB", &unused)) {
		COMMIT_ITSELF(HDRMETA_SET_ENCODING, PQ, .encoding.range = HDRMETA_RGB_RANGE_FULL);
		COMMIT_ITSELF(HDRMETA_SET_ENCODING, PQ, .encoding.range = HDRMETA_RGB_RANGE_AUTO);
	}
	COMMIT_ITSELF(.eotf = HLG);
	kms_set(self->rig.drm, self->rig.connector, "DPMS", DRM_MODE_DPMS_ON);
	EXPECT_EQ(HLG, sim_wire(HDMI).eotf);
}

TEST_F(master, hdr_goes_when_it_removes_the_modules_blob)
{
	ASSERT_LT(0, rig_request(&self->rig, (struct hdrmeta_request){ .eotf = PQ, PLAIN }));
	kms_off_and_on(self->rig.drm, self->rig.connector);
	remove_blob(&self->rig);
	eventually(sim_eotf(HDMI) == SDR);
	EXPECT_EQ(0, rig_get(&self->rig).signal.flags);
}

TEST_F(master, hdr_that_it_removes_under_a_dvi_display_does_not_reach_the_next)
{
	send_own_pq(&self->rig);
	swap(&self->rig, DVI_MONITOR);
	rig_get(&self->rig);
	remove_blob(&self->rig);
	kms_off_and_on(self->rig.drm, self->rig.connector);
	swap(&self->rig, TV);
	kms_off_and_on(self->rig.drm, self->rig.connector);
	eventually(sim_wire(HDMI).max_bpc && sim_eotf(HDMI) == SDR);
}

static void swap_dvi_for_hdmi(const struct rig *rig)
{
	swap(rig, DVI_MONITOR);
	kms_off_and_on(rig->drm, rig->connector);
	must(rig_get(rig).shortfalls & HDRMETA_RESULT_DVI && sim_wire(HDMI).eotf == NO_INFOFRAME);
	swap(rig, TV);
}

TEST_F(master, the_modules_signal_reaches_an_hdmi_display_after_a_dvi_one)
{
	ASSERT_LT(0, rig_request(&self->rig, (struct hdrmeta_request){ HDRMETA_SET_FOLLOW, PQ }));
	swap_dvi_for_hdmi(&self->rig);
	eventually(sim_eotf(HDMI) == PQ);
}

TEST_F(master, its_own_signal_reaches_an_hdmi_display_after_a_dvi_one)
{
	uint64_t before, after;

	send_own_pq(&self->rig);
	kms_property(self->rig.drm, self->rig.connector, "HDR_OUTPUT_METADATA", &before);
	swap_dvi_for_hdmi(&self->rig);
	eventually(sim_eotf(HDMI) == PQ);
	kms_property(self->rig.drm, self->rig.connector, "HDR_OUTPUT_METADATA", &after);
	EXPECT_EQ(before, after);
}

TEST_HARNESS_MAIN
