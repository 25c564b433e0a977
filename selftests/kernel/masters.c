// SPDX-License-Identifier: MIT
/* Overriding a DRM master: it goes on flipping, and is never taken turns with. */
#include <hdrmeta.h>

#include "client.h"
#include "kselftest_harness.h"
#include "rig.h"

#define OVERRIDE HDRMETA_SET_OVERRIDE_MASTER

FIXTURE(master)
{
	struct rig rig;
	struct hdrmeta *handle;
};

FIXTURE_VARIANT(master)
{
	const char *habits;
};

#define HABIT(name, habits)               \
	FIXTURE_VARIANT_ADD(master, name) \
	{                                 \
		habits                    \
	}

HABIT(plain, "");
HABIT(modeset_on_toggle, "modeset-on-toggle late-flip");
HABIT(modeset_always, "modeset-always");
HABIT(hdmi_helper, "hdmi-helper");
HABIT(nvidia, "nvidia");

FIXTURE_SETUP(master)
{
	rig_start(&self->rig, variant->habits, TV);
	rig_step_aside(&self->rig);
	ASSERT_EQ(0, hdrmeta_open(HDRMETA_BACKEND_MODULE, &self->handle, NULL));
}

FIXTURE_TEARDOWN(master)
{
	hdrmeta_close(self->handle);
	rig_stop(&self->rig);
}

static uint32_t master_flags(const struct rig *rig)
{
	struct hdrmeta_get_args args = { { rig->drm, rig->connector }, HDRMETA_GET_MASTER };

	must(!call(rig->device, HDRMETA_IOC_GET_OUTPUT, &args));
	return args.output.flags & (HDRMETA_OUTPUT_MASTER_ATOMIC | HDRMETA_OUTPUT_MASTER_MANAGES);
}

TEST_F(master, one_that_knows_nothing_of_hdr_is_overridden_drawing_or_idle)
{
	for (int i = 0; i < 4; i++) {
		enum client_kind kind = i & 1 ? CLIENT_BLIND : CLIENT_LEGACY;
		struct client *client = client_start(kind, 0, 0);

		client_tell(client, i & 2 ? CLIENT_IDLE : CLIENT_DRAW);
		ASSERT_LT(0, rig_set(&self->rig, PQ, OVERRIDE));
		client_tell(client, CLIENT_DRAW);
		client_await_frames(client);
		EXPECT_EQ(PQ, sim_wire(HDMI).eotf);
		EXPECT_EQ(i & 1 ? HDRMETA_OUTPUT_MASTER_ATOMIC : 0, master_flags(&self->rig));

		/* The display is told of SDR, and an atomic master is then left with no blob. */
		ASSERT_LT(0, rig_set(&self->rig, SDR, OVERRIDE));
		EXPECT_EQ(SDR, sim_eotf(HDMI));
		if (kind == CLIENT_BLIND)
			eventually(sim_wire(HDMI).eotf == NO_INFOFRAME);
		client_await_frames(client);
		EXPECT_EQ(0, client->failures);
		client_kill(client);
		ASSERT_EQ(0, drmSetMaster(self->rig.drm));
		kms_set(self->rig.drm, self->rig.connector, "HDR_OUTPUT_METADATA", 0);
		rig_step_aside(&self->rig);
	}
}

/* This is what a program of the first release does: it tells the module nothing of the master. */
/* A playlist's SDR item: removing the blob would blank the display a second time. */
TEST_F(master, the_blob_that_says_sdr_stays_until_the_hold_ends)
{
	const uint32_t held = OVERRIDE | HDRMETA_SET_HOLD;
	struct client *client = client_start(CLIENT_BLIND, 0, 0);
	unsigned int before;

	ASSERT_LT(0, rig_set(&self->rig, PQ, held));
	client_await_frames(client);
	ASSERT_LT(0, rig_set(&self->rig, SDR, held));
	before = sim_wire(HDMI).modesets;
	sleep(3);
	EXPECT_EQ(SDR, sim_eotf(HDMI));
	EXPECT_EQ(before, sim_wire(HDMI).modesets);

	close(self->rig.device);
	self->rig.device = -1;
	eventually(sim_wire(HDMI).eotf == NO_INFOFRAME);
	client_await_frames(client);
	EXPECT_EQ(0, client->failures);
	client_kill(client);
}

TEST_F(master, one_that_writes_in_each_flip_is_tried_and_goes_on)
{
	struct client *client = client_start(CLIENT_WRITES_SDR, 0, 0);
	struct wire after;

	EXPECT_EQ(-EUSERS, rig_set(&self->rig, PQ, OVERRIDE | HDRMETA_SET_FOLLOW));
	client_await_frames(client);
	after = sim_wire(HDMI);
	EXPECT_EQ(NO_INFOFRAME, after.eotf);
	EXPECT_STREQ("Default", after.colorspace);
	EXPECT_EQ(0, rig_claims(&self->rig));
	client_kill(client);
}

TEST_F(master, a_caller_that_insists_gets_no_third_try_and_none_while_it_is_idle)
{
	struct client *client = client_start(CLIENT_WRITES_SDR, 0, 0);
	struct wire before;

	EXPECT_EQ(-EUSERS, rig_set(&self->rig, PQ, OVERRIDE));
	client_tell(client, CLIENT_IDLE);
	before = sim_wire(HDMI);
	EXPECT_EQ(-EUSERS, rig_set(&self->rig, PQ, OVERRIDE));
	EXPECT_TRUE(sim_unchanged(HDMI, &before));

	client_tell(client, CLIENT_DRAW);
	EXPECT_EQ(-EUSERS, rig_set(&self->rig, PQ, OVERRIDE));
	client_await_frames(client);
	before = sim_wire(HDMI);
	EXPECT_EQ(-EUSERS, rig_set(&self->rig, PQ, OVERRIDE));
	EXPECT_TRUE(sim_unchanged(HDMI, &before));
	client_kill(client);
}

TEST_F(master, one_that_puts_up_with_a_new_depth_has_not_put_up_with_a_blob)
{
	struct client *client = client_start(CLIENT_WRITES_SDR, 0, 0);
	struct hdrmeta_request deeper = { .flags = OVERRIDE, .max_bpc = 10 };

	if (rig_get(&self->rig).support.max_bpc)
		EXPECT_LT(0, rig_request(&self->rig, deeper));
	EXPECT_EQ(-EUSERS, rig_set(&self->rig, PQ, OVERRIDE));
	client_await_frames(client);
	client_kill(client);
}

TEST_F(master, a_resting_signal_comes_back_under_one_that_knows_nothing_of_hdr)
{
	struct client *client;

	ASSERT_LT(0, rig_set(&self->rig, PQ, OVERRIDE | HDRMETA_SET_REST));
	client = client_start(CLIENT_WRITES_SDR, 0, 0);
	ASSERT_TRUE(rig_get(&self->rig).flags & HDRMETA_OUTPUT_DISPLACED);
	client_kill(client);
	client = client_start(CLIENT_BLIND, 0, 0);
	eventually(sim_wire(HDMI).eotf == PQ);
	client_await_frames(client);
	client_kill(client);
}

TEST_F(master, one_that_has_replaced_our_signal_is_left_to_it_even_when_idle)
{
	struct client *client;
	struct wire before;

	ASSERT_LT(0, rig_set(&self->rig, PQ, OVERRIDE));
	close(self->rig.drm);
	client = client_start(CLIENT_WRITES_SDR, 0, 0);
	self->rig = rig_new_drm(&self->rig);
	client_tell(client, CLIENT_IDLE);
	before = sim_wire(HDMI);
	EXPECT_EQ(-EUSERS, rig_set(&self->rig, PQ, OVERRIDE));
	EXPECT_EQ(0, rig_set(&self->rig, SDR, OVERRIDE));
	EXPECT_TRUE(sim_unchanged(HDMI, &before));
	EXPECT_TRUE(master_flags(&self->rig) & HDRMETA_OUTPUT_MASTER_MANAGES);
	client_kill(client);
}

TEST_F(master, one_is_not_blamed_for_what_a_master_before_it_replaced)
{
	struct client *earlier, *client;

	ASSERT_LT(0, rig_set(&self->rig, PQ, OVERRIDE));
	earlier = client_start(CLIENT_WRITES_SDR, 0, 0);
	client_tell(earlier, CLIENT_SWITCH_AWAY);
	client = client_start(CLIENT_BLIND, 0, 0);
	EXPECT_LT(0, rig_set(&self->rig, PQ, OVERRIDE));
	client_kill(client);
	client_kill(earlier);
}

TEST_F(master, its_own_hdr_signal_is_never_replaced)
{
	for (enum client_kind kind = CLIENT_WRITES_HDR; kind < CLIENT_KINDS; kind++) {
		struct client *client = client_start(kind, 0, CLIENT_CLL);
		struct wire before = sim_wire(HDMI);

		EXPECT_EQ(-EUSERS, rig_set(&self->rig, HLG, OVERRIDE));
		EXPECT_EQ(-EUSERS, rig_set(&self->rig, SDR, OVERRIDE));
		EXPECT_TRUE(sim_unchanged(HDMI, &before));
		client_kill(client);
	}
}

/* The client is a copy of this program, which has the property's name in it. */
TEST_F(master, the_library_keeps_off_an_idle_one_whose_code_knows_the_property)
{
	struct client *client = client_start(CLIENT_WRITES_SDR, 0, 0);
	struct hdrmeta_request request = { .flags = OVERRIDE, .eotf = PQ };
	struct hdrmeta_master_info who;
	struct wire before;

	client_tell(client, CLIENT_IDLE);
	before = sim_wire(HDMI);
	EXPECT_EQ(-EUSERS, hdrmeta_connector_set(self->handle, self->rig.drm, self->rig.connector,
						 &request, NULL));
	EXPECT_TRUE(sim_unchanged(HDMI, &before));
	ASSERT_EQ(0, hdrmeta_connector_get_master(self->handle, self->rig.drm, self->rig.connector,
						  &who, NULL));
	EXPECT_EQ(client->pid, who.pid);
	EXPECT_EQ(HDRMETA_MASTER_PRESENT | HDRMETA_MASTER_MANAGES_HDR, who.flags);
	client_kill(client);
}

/* SDR with no blob is what such a master writes too, so nothing has given it away yet. */
TEST_F(master, following_does_not_freeze_one_that_is_idle_at_the_hotplug)
{
	struct client *client;

	ASSERT_EQ(0, rig_watch(&self->rig, HDRMETA_WATCH_LAZY));
	sim_plug(HDMI, SDR_TV);
	ASSERT_LE(0,
		  rig_set(&self->rig, PQ, OVERRIDE | HDRMETA_SET_FOLLOW | HDRMETA_SET_FALL_BACK));
	client = client_start(CLIENT_WRITES_SDR, 0, 0);
	client_tell(client, CLIENT_IDLE);
	rig_swap(&self->rig, TV);
	EXPECT_EQ(NO_INFOFRAME, sim_wire(HDMI).eotf);
	client_tell(client, CLIENT_DRAW);
	client_await_frames(client);

	rig_stop(&self->rig);
	client_kill(client);
	eventually(sim_wire(HDMI).eotf == PQ);
}

TEST_F(master, a_test_leaves_the_verdict_on_it_alone)
{
	const uint32_t suspecting = HDRMETA_SET_MASTER_KNOWS_HDR | HDRMETA_SET_TEST_ONLY;
	struct client *client = client_start(CLIENT_BLIND, 0, 0);

	client_tell(client, CLIENT_IDLE);
	EXPECT_EQ(-EUSERS, rig_set(&self->rig, PQ, OVERRIDE | suspecting));
	EXPECT_EQ(HDRMETA_OUTPUT_MASTER_ATOMIC, master_flags(&self->rig));
	EXPECT_LT(0, rig_set(&self->rig, PQ, OVERRIDE));
	client_kill(client);
}

TEST_HARNESS_MAIN
