// SPDX-License-Identifier: MIT
/*
 * The ways in which setting HDR has gone wrong in other programs. Each test runs
 * on both back ends, against each habit that real drivers have.
 */
#include <hdrmeta.h>

#include "kselftest_harness.h"
#include "rig.h"

#define COMMITTED HDRMETA_RESULT_COMMITTED
#define LONG_TEST 1800

FIXTURE(driver)
{
	struct rig rig;
	struct hdrmeta *handle;
	struct hdrmeta_error error;
	struct wire start;
};

FIXTURE_VARIANT(driver)
{
	enum hdrmeta_backend backend;
	const char *habit;
};

#define ON_MODULE(name, habit)                     \
	FIXTURE_VARIANT_ADD(driver, module_##name) \
	{                                          \
		HDRMETA_BACKEND_MODULE, habit      \
	}
#define ON_LIBDRM(name, habit)                  \
	FIXTURE_VARIANT_ADD(driver, drm_##name) \
	{                                       \
		HDRMETA_BACKEND_DRM, habit      \
	}

ON_MODULE(plain, "");
ON_LIBDRM(plain, "");
ON_MODULE(modeset_always, "modeset-always");
ON_LIBDRM(modeset_always, "modeset-always");
ON_MODULE(modeset_on_toggle, "modeset-on-toggle");
ON_LIBDRM(modeset_on_toggle, "modeset-on-toggle");
ON_MODULE(refuse_bpc, "refuse-bpc");
ON_LIBDRM(refuse_bpc, "refuse-bpc");
ON_MODULE(only_8_bpc, "only-8-bpc");
ON_LIBDRM(only_8_bpc, "only-8-bpc");
ON_MODULE(no_bpc, "no-bpc");
ON_LIBDRM(no_bpc, "no-bpc");
ON_MODULE(short_colorspace, "short-colorspace");
ON_LIBDRM(short_colorspace, "short-colorspace");
ON_MODULE(no_colorspace, "no-colorspace");
ON_LIBDRM(no_colorspace, "no-colorspace");
/* These three are about what the module must do that DRM's own ioctl does not. */
ON_MODULE(hdmi_helper, "hdmi-helper");
ON_MODULE(runtime_pm, "runtime-pm");
ON_MODULE(late_flip, "late-flip");

#define HAS(name) (!strcmp(variant->habit, name))
#define SET(...) set(self, (struct hdrmeta_request){ __VA_ARGS__ })
#define GIVEN(...) \
	.eotf = PQ, .mastering_origin = HDRMETA_ORIGIN_GIVEN, .mastering = { __VA_ARGS__ }

static int set(FIXTURE_DATA(driver) * self, struct hdrmeta_request request)
{
	return hdrmeta_connector_set(self->handle, self->rig.drm, self->rig.connector, &request,
				     &self->error);
}

static bool all_zero(struct wire wire)
{
	static const uint16_t zeros[FIELDS];

	return !memcmp(wire.fields, zeros, sizeof(wire.fields));
}

FIXTURE_SETUP(driver)
{
	rig_start(&self->rig, variant->habit, MONITOR);
	ASSERT_EQ(0, hdrmeta_open(variant->backend, &self->handle, NULL));
	self->start = sim_wire(HDMI);
	ASSERT_EQ(NO_INFOFRAME, self->start.eotf);
}

FIXTURE_TEARDOWN(driver)
{
	hdrmeta_close(self->handle);
	rig_stop(&self->rig);
}

TEST_F(driver, pq_and_back_in_one_commit_each)
{
	static const uint16_t display[FIELDS] = { 33985, 15725, 13525, 31350, 7275, 2830,
						  15675, 16455, 418,   504,   418,  322 };
	bool stuck_at_8 = HAS("refuse-bpc") || HAS("only-8-bpc");
	unsigned int depth = HAS("no-bpc") ? 0 : stuck_at_8 ? 8 : 10;
	struct wire wire;
	int result;

	EXPECT_EQ(0, SET(.eotf = SDR));
	result = SET(.eotf = PQ);
	ASSERT_LT(0, result);
	EXPECT_EQ(stuck_at_8, !!(result & HDRMETA_RESULT_LOW_BPC));
	EXPECT_EQ(HAS("no-colorspace"), !!(result & HDRMETA_RESULT_NO_COLORSPACE));
	wire = sim_wire(HDMI);
	EXPECT_EQ(wire.modesets - self->start.modesets, !!(result & HDRMETA_RESULT_MODESET));
	EXPECT_EQ(self->start.commits + 1, wire.commits);
	EXPECT_EQ(PQ, wire.eotf);
	EXPECT_EQ(0, wire.type);
	EXPECT_EQ(0, memcmp(display, wire.fields, sizeof(display)));
	EXPECT_STREQ(HAS("no-colorspace") ? "Default" : "BT2020_RGB", wire.colorspace);
	EXPECT_EQ(depth, wire.max_bpc);

	ASSERT_LT(0, SET(.eotf = SDR));
	wire = sim_wire(HDMI);
	EXPECT_EQ(self->start.commits + 2, wire.commits);
	EXPECT_EQ(SDR, wire.eotf);
	EXPECT_TRUE(all_zero(wire));
	EXPECT_STREQ("Default", wire.colorspace);
	EXPECT_EQ(depth, wire.max_bpc);
	EXPECT_EQ(0, SET(.eotf = SDR));
	EXPECT_TRUE(sim_unchanged(HDMI, &wire));
}

TEST_F(driver, content_values_pass_through_and_leave_the_depth_alone)
{
	static const uint16_t content[FIELDS] = { 34001, 16002, 13253, 34504, 7506, 3007,
						  15638, 16459, 4000,  50,    0,    0 };
	static const uint8_t bare_pq[32] = { [4] = PQ };
	struct wire before, wire;
	uint64_t blob;

	ASSERT_LT(0, SET(.eotf = PQ));
	if (!HAS("refuse-bpc"))
		kms_set(self->rig.drm, self->rig.connector, "max bpc", 8);
	before = sim_wire(HDMI);
	ASSERT_LT(
		0,
		SET(GIVEN({ { 34001, 16002 }, { 13253, 34504 }, { 7506, 3007 }, { 15638, 16459 } },
			  4000, 50)));
	wire = sim_wire(HDMI);
	EXPECT_EQ(0, memcmp(content, wire.fields, sizeof(content)));
	EXPECT_EQ(before.max_bpc, wire.max_bpc);
	if (!HAS("hdmi-helper"))
		EXPECT_EQ(before.modesets + HAS("modeset-always"), wire.modesets);

	/* What is absent is 0, in the infoframe and in the blob's type and padding. */
	ASSERT_LT(0, SET(GIVEN(.min_nits_10k = 1)));
	EXPECT_EQ(1, sim_wire(HDMI).fields[MIN]);
	ASSERT_LT(0, SET(GIVEN()));
	kms_property(self->rig.drm, self->rig.connector, "HDR_OUTPUT_METADATA", &blob);
	EXPECT_EQ(32, drmModeGetPropertyBlob(self->rig.drm, blob)->length);
	EXPECT_EQ(0, memcmp(drmModeGetPropertyBlob(self->rig.drm, blob)->data, bare_pq, 32));

	ASSERT_LT(0, SET(GIVEN(), .light_origin = HDRMETA_ORIGIN_DISPLAY));
	EXPECT_EQ(418, sim_wire(HDMI).fields[CLL]);
}

TEST_F(driver, a_change_behind_our_back_is_seen)
{
	ASSERT_LT(0, SET(.eotf = PQ));
	kms_set_metadata(self->rig.drm, self->rig.connector, SDR, 0);
	EXPECT_TRUE(SET(.eotf = PQ) & COMMITTED);
	EXPECT_EQ(418, sim_wire(HDMI).fields[MAX]);

	kms_set(self->rig.drm, self->rig.connector, "Colorspace", 0);
	EXPECT_EQ(!HAS("no-colorspace"), SET(.eotf = PQ) & COMMITTED);
}

TEST_F(driver, a_refusal_names_its_cause_and_changes_nothing)
{
	char habits[64];

	EXPECT_EQ(-EMEDIUMTYPE, SET(.eotf = HLG));
	EXPECT_NE(NULL, strstr(self->error.message, "display does not list"));
	EXPECT_EQ(-ERANGE, SET(GIVEN(.max_nits = 5000000)));
	EXPECT_NE(NULL, strstr(self->error.message, "maximum luminance 5000000"));
	EXPECT_EQ(-ERANGE, SET(GIVEN(.max_nits = 5, .min_nits_10k = 50000)));
	EXPECT_NE(NULL, strstr(self->error.message, "minimum luminance"));
	EXPECT_EQ(-EOPNOTSUPP, SET(.eotf = PQ, .colorspace = HDRMETA_COLORSPACE_RGB_WIDE_FIXED));
	EXPECT_NE(NULL, strstr(self->error.message, "Colorspace RGB_WIDE_FIXED"));
	if (HAS("refuse-bpc")) {
		EXPECT_EQ(-EREMOTEIO, SET(.eotf = PQ, .max_bpc = 10));
		EXPECT_STREQ("the GPU's driver refused the new max bpc", self->error.message);
	}

	snprintf(habits, sizeof(habits), "%s refuse-metadata", variant->habit);
	sim_write(HDMI, "habits", habits);
	EXPECT_EQ(-EREMOTEIO, SET(.eotf = PQ));
	EXPECT_STREQ("the GPU's driver refused the new HDR_OUTPUT_METADATA", self->error.message);
	EXPECT_TRUE(sim_unchanged(HDMI, &self->start));
}

TEST_F(driver, under_another_master_reading_works_and_setting_says_why_not)
{
	struct hdrmeta_display display;
	struct hdrmeta_output output, through_module;

	ASSERT_LT(0, SET(.eotf = PQ));
	self->rig = rig_new_drm(&self->rig);
	EXPECT_EQ(0, hdrmeta_connector_describe(self->handle, self->rig.drm, self->rig.connector, 0,
						NULL, &display, NULL));
	EXPECT_EQ(418, display.st2086.max_nits);
	EXPECT_EQ(0, hdrmeta_connector_get(self->handle, self->rig.drm, self->rig.connector, 0,
					   &output, NULL));
	EXPECT_EQ(HDRMETA_OUTPUT_CONNECTED | HDRMETA_OUTPUT_ACTIVE, output.flags);
	EXPECT_EQ(PQ, output.signal.eotf);
	through_module = rig_get(&self->rig);
	EXPECT_EQ(0, memcmp(&through_module, &output, sizeof(output)));

	EXPECT_EQ(-EACCES, SET(.eotf = SDR));
	EXPECT_NE(NULL, strstr(self->error.message, "DRM master"));
}

TEST_F(driver, overrides_reach_the_blob)
{
	EXPECT_EQ(-EMEDIUMTYPE, SET(.eotf = PQ, .overrides = { HDRMETA_OVERRIDE_EOTFS }));
	ASSERT_LT(0, SET(.eotf = PQ, .overrides = { HDRMETA_OVERRIDE_MAX | HDRMETA_OVERRIDE_MIN,
						    .st2086.max_nits = 600 }));
	EXPECT_EQ(600, sim_wire(HDMI).fields[MAX]);
	EXPECT_EQ(0, sim_wire(HDMI).fields[MIN]);
	EXPECT_EQ(322, sim_wire(HDMI).fields[FALL]);

	ASSERT_LT(0, SET(.eotf = HLG, .flags = HDRMETA_SET_FORCE_EOTF));
	EXPECT_EQ(HLG, sim_wire(HDMI).eotf);
	EXPECT_TRUE(all_zero(sim_wire(HDMI)));
}

TEST_F(driver, a_killed_holder_leaves_sdr_and_the_depth_that_was_read)
{
	pid_t holder;

	if (variant->backend == HDRMETA_BACKEND_DRM) {
		EXPECT_EQ(-ENOPKG, SET(.eotf = PQ, .flags = HDRMETA_SET_HOLD));
		EXPECT_NE(NULL, strstr(self->error.message, "kernel module"));
		return;
	}
	if (!HAS("refuse-bpc") && !HAS("only-8-bpc"))
		kms_set(self->rig.drm, self->rig.connector, "max bpc", 9);
	self->start = sim_wire(HDMI);
	holder = rig_start_holder(&self->rig, PQ, 0);
	EXPECT_EQ(PQ, sim_wire(HDMI).eotf);
	kill_and_wait(holder);
	EXPECT_EQ(SDR, sim_wire(HDMI).eotf);
	EXPECT_STREQ("Default", sim_wire(HDMI).colorspace);
	EXPECT_EQ(self->start.max_bpc, sim_wire(HDMI).max_bpc);
}

/* The long runs are for the plain driver; the habits get shorter ones. */
TEST_F_TIMEOUT(driver, identical_requests_make_one_commit, LONG_TEST)
{
	for (int i = 0; i < (HAS("") ? 1000 : 20); i++)
		ASSERT_EQ(!i, SET(.eotf = PQ) & COMMITTED);
	EXPECT_EQ(self->start.commits + 1, sim_wire(HDMI).commits);
	EXPECT_LE(sim_wire(HDMI).modesets, self->start.modesets + 1);
	EXPECT_TRUE(SET(.eotf = PQ, .flags = HDRMETA_SET_FORCE_COMMIT) & COMMITTED);
	EXPECT_EQ(self->start.commits + 2, sim_wire(HDMI).commits);
}

TEST_F_TIMEOUT(driver, no_blob_leaks, LONG_TEST)
{
	int blobs;

	ASSERT_LT(0, SET(.eotf = PQ));
	blobs = kms_count_blobs(self->rig.drm);
	for (int i = 0; i < (HAS("") ? test_operations() / 40 : 5); i++) {
		ASSERT_LT(0, SET(GIVEN(.max_nits = 1000 + i)));
		ASSERT_LT(0, SET(GIVEN(.max_nits = 999), .flags = HDRMETA_SET_TEST_ONLY));
		ASSERT_GT(0, SET(GIVEN(), .max_bpc = 12, .flags = HDRMETA_SET_NO_MODESET));
		ASSERT_GT(0, SET(.eotf = HLG));
	}
	eventually(kms_count_blobs(self->rig.drm) <= blobs);
}

TEST_HARNESS_MAIN
