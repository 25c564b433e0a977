// SPDX-License-Identifier: MIT
/* What a display daemon needs: corrections, ids, the end of one hold, and no handle at all. */
#include <hdrmeta.h>

#include "client.h"
#include "edid-builder.h"
#include "kselftest_harness.h"
#include "rig.h"

#define CONF "/tmp/daemons.conf"
#define SILENT_TV "tv-pq-hlg-no-luminance-anywhere"
#define HOLD HDRMETA_SET_HOLD
#define OURS self->rig.drm, self->rig.connector

FIXTURE(daemon)
{
	struct rig rig;
	struct hdrmeta *handle;
	struct hdrmeta_error error;
};

FIXTURE_SETUP(daemon)
{
	rig_start(&self->rig, "", TV);
	ASSERT_EQ(0, hdrmeta_open(HDRMETA_BACKEND_MODULE, &self->handle, NULL));
}

FIXTURE_TEARDOWN(daemon)
{
	hdrmeta_close(self->handle);
	rig_stop(&self->rig);
}

#define SET(id, ...)                                           \
	hdrmeta_connector_set(self->handle, self->rig.drm, id, \
			      &(struct hdrmeta_request){ __VA_ARGS__ }, NULL)
#define RELEASE() hdrmeta_connector_release(self->handle, OURS, &self->error)

TEST_F(daemon, ends_one_hold_and_keeps_the_other)
{
	struct rig second = { self->rig.drm, self->rig.device, kms_connector(self->rig.drm, 1) };

	ASSERT_LT(0, rig_set(&self->rig, HLG, 0));
	ASSERT_LT(0, SET(self->rig.connector, .eotf = PQ, .flags = HOLD));
	ASSERT_LT(0, SET(second.connector, .eotf = PQ, .flags = HOLD | HDRMETA_SET_FORCE_EOTF));
	EXPECT_EQ(0, RELEASE());
	EXPECT_EQ(HLG, sim_eotf(HDMI));
	EXPECT_EQ(0, rig_claims(&self->rig));
	EXPECT_EQ(HDRMETA_OUTPUT_HELD, rig_claims(&second));
	EXPECT_EQ(PQ, rig_get(&second).signal.eotf);
	EXPECT_EQ(-ENOLCK, RELEASE());
	EXPECT_TRUE(strstr(self->error.message, "holds no signal"));
}

TEST_F(daemon, cannot_end_the_hold_of_another)
{
	struct hdrmeta_release_args args = { { OURS }, { 0, 1 } };

	ASSERT_LT(0, rig_set(&self->rig, PQ, HOLD));
	EXPECT_EQ(-ENOLCK, RELEASE());
	EXPECT_EQ(-EINVAL, call(self->rig.device, HDRMETA_IOC_RELEASE, &args));
	EXPECT_EQ(HDRMETA_OUTPUT_HELD, rig_claims(&self->rig));
	EXPECT_EQ(PQ, sim_eotf(HDMI));
}

TEST_F(daemon, is_told_when_the_earlier_state_has_to_wait)
{
	struct client *client;

	ASSERT_LT(0, SET(self->rig.connector, .eotf = PQ, .flags = HOLD | HDRMETA_SET_REST));
	rig_step_aside(&self->rig);
	client = client_start(CLIENT_WRITES_HDR, 640, 777);
	EXPECT_EQ(HDRMETA_RESULT_OWED, RELEASE());
	EXPECT_EQ(777, sim_wire(HDMI).fields[CLL]);
	client_kill(client);
	eventually(sim_eotf(HDMI) == SDR);
}

TEST_F(daemon, needs_no_handle_for_what_libdrm_can_do)
{
	struct hdrmeta_request request = { .eotf = PQ };
	struct hdrmeta_master_info master;
	struct hdrmeta_history history;
	struct hdrmeta_display display;
	struct hdrmeta_output output;
	struct hdrmeta_event event;
	struct hdrmeta_link link;

	EXPECT_EQ(HDRMETA_BACKEND_DRM, hdrmeta_get_backend(NULL));
	EXPECT_EQ(-1, hdrmeta_get_fd(NULL));
	EXPECT_FALSE(hdrmeta_get_request_flags(NULL) & HOLD);
	ASSERT_EQ(0, hdrmeta_connector_describe(NULL, OURS, 0, NULL, &display, NULL));
	EXPECT_EQ(800, display.st2086.max_nits);
	EXPECT_LT(0, hdrmeta_connector_test(NULL, OURS, &request, NULL, NULL));
	EXPECT_LT(0, hdrmeta_connector_set(NULL, OURS, &request, NULL));
	EXPECT_EQ(PQ, sim_eotf(HDMI));
	ASSERT_EQ(0, hdrmeta_connector_get(NULL, OURS, 0, &output, NULL));
	EXPECT_EQ(PQ, output.signal.eotf);
	EXPECT_EQ(0, hdrmeta_connector_get_link(NULL, OURS, 0, NULL, &link, NULL));
	EXPECT_EQ(0, hdrmeta_connector_get_master(NULL, OURS, &master, NULL));

	request.flags = HOLD;
	EXPECT_EQ(-ENOPKG, hdrmeta_connector_set(NULL, OURS, &request, NULL));
	EXPECT_EQ(-ENOPKG, hdrmeta_connector_release(NULL, OURS, NULL));
	EXPECT_EQ(-ENOPKG, hdrmeta_connector_get_history(NULL, OURS, &history, NULL));
	EXPECT_EQ(-ENOPKG, hdrmeta_connector_watch(NULL, OURS, 0, NULL));
	EXPECT_EQ(-ENOPKG, hdrmeta_event_read(NULL, &event, NULL));
	EXPECT_EQ(-EINVAL, hdrmeta_open(HDRMETA_BACKEND_AUTO, NULL, NULL));
	EXPECT_EQ(NULL, hdrmeta_list_find(NULL, HDMI, NULL));
}

#define CORRECT(overrides) hdrmeta_connector_correct(OURS, CONF, overrides, &self->error)

static void swap(const struct rig *rig, const char *display)
{
	sim_plug(HDMI, display);
	kms_probe(rig->drm, rig->connector);
}

TEST_F(daemon, gets_the_users_corrections_for_the_display_that_is_there)
{
	struct hdrmeta_overrides tv = { HDRMETA_OVERRIDE_MIN, .st2086.min_nits_10k = 7 };
	struct hdrmeta_overrides silent = { 0 }, monitor = { 0 }, none = { 0 };
	char id[HDRMETA_ID_SIZE], text[256];

	ASSERT_EQ(0, hdrmeta_connector_identify(OURS, id, NULL));
	snprintf(text, sizeof(text),
		 "[display id %s]\nmax-luminance = 650\nmin-luminance = 1\n"
		 "[display TST 0x1]\nmax-luminance = 500\nframe-average = 300\n"
		 "[display TST 0x2]\nno-hdr = yes\n"
		 "[connector HDMI-A-1]\ndefault-max-luminance = 450\n",
		 id);
	write_file(CONF, text);
	ASSERT_EQ(0, CORRECT(&tv));
	EXPECT_EQ(650, tv.st2086.max_nits);
	EXPECT_EQ(300, tv.frame_average_nits);
	EXPECT_EQ(7, tv.st2086.min_nits_10k);

	swap(&self->rig, SILENT_TV);
	ASSERT_EQ(0, CORRECT(&silent));
	EXPECT_EQ(450, silent.st2086.max_nits);

	swap(&self->rig, MONITOR);
	ASSERT_EQ(0, CORRECT(&monitor));
	EXPECT_EQ(HDRMETA_OVERRIDE_EOTFS, monitor.flags);
	EXPECT_EQ(-EMEDIUMTYPE, SET(self->rig.connector, .eotf = PQ, .overrides = monitor));

	sim_unplug(HDMI);
	kms_probe(self->rig.drm, self->rig.connector);
	EXPECT_EQ(-ENOTCONN, hdrmeta_connector_identify(OURS, id, NULL));
	ASSERT_EQ(0, CORRECT(&none));
	EXPECT_EQ(0, none.flags);
}

TEST_F(daemon, is_told_of_a_mistake_in_the_file_and_gets_nothing_from_it)
{
	struct hdrmeta_overrides overrides = { 0 };

	write_file(CONF, "[connector *]\nframe-average = 300\nmax-luminance = bright\n");
	EXPECT_EQ(-EINVAL, CORRECT(&overrides));
	EXPECT_TRUE(strstr(self->error.message, CONF ": line 3: max-luminance"));
	EXPECT_EQ(0, overrides.flags);
	unlink(CONF);
	EXPECT_EQ(-EIO, CORRECT(&overrides));
}

/* The TV's vendor and product; with another serial number, or another panel. */
static void plug_relative(bool same_model)
{
	static struct edid edid;

	edid_build(&edid, same_model ? TV : MONITOR);
	edid.bytes[10] = 1;
	edid.bytes[12]++;
	edid_seal(&edid);
	sim_plug_bytes(HDMI, edid.bytes, edid.size);
}

TEST_F(daemon, has_its_corrections_stay_with_the_model_through_swaps)
{
	ASSERT_LT(0, SET(self->rig.connector, .eotf = PQ, .flags = HDRMETA_SET_FOLLOW,
			 .overrides = { HDRMETA_OVERRIDE_MAX, .st2086.max_nits = 650 }));
	plug_relative(false);
	eventually(sim_wire(HDMI).fields[FALL] == 322);
	EXPECT_EQ(418, sim_wire(HDMI).fields[MAX]);
	plug_relative(true);
	eventually(sim_wire(HDMI).fields[FALL] == 400);
	EXPECT_EQ(650, sim_wire(HDMI).fields[MAX]);
}

TEST_HARNESS_MAIN
