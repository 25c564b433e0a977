// SPDX-License-Identifier: MIT
/* Following the display across hotplugs. */
#include "client.h"
#include "kselftest_harness.h"
#include "rig.h"

#define FOLLOW HDRMETA_SET_FOLLOW
#define FOLLOWING HDRMETA_OUTPUT_FOLLOWING

FIXTURE(follow)
{
	struct rig rig;
};

FIXTURE_SETUP(follow)
{
	rig_start(&self->rig, "", MONITOR);
	ASSERT_EQ(0, rig_watch(&self->rig, 0));
}

FIXTURE_TEARDOWN(follow)
{
	rig_stop(&self->rig);
}

/* Replaces the master with one that asked for nothing. */
static void change_master(struct rig *rig)
{
	close(rig->drm);
	*rig = rig_new_drm(rig);
	must(drmIsMaster(rig->drm));
}

static void await_peak(unsigned int nits)
{
	eventually(sim_wire(HDMI).fields[MAX] == nits);
}

TEST_F(follow, with_no_process_running)
{
	ASSERT_LT(0, rig_set(&self->rig, PQ, FOLLOW));
	rig_stop(&self->rig);

	sim_plug(HDMI, TV);
	await_peak(800);
	EXPECT_EQ(400, sim_wire(HDMI).fields[FALL]);
	sim_unplug(HDMI);
	sim_plug(HDMI, SDR_MONITOR);
	await_peak(0);
	EXPECT_EQ(NO_INFOFRAME, sim_wire(HDMI).eotf);
	EXPECT_STREQ("Default", sim_wire(HDMI).colorspace);
	sim_plug(HDMI, MONITOR);
	await_peak(418);
	EXPECT_STREQ("BT2020_RGB", sim_wire(HDMI).colorspace);
}

TEST_F(follow, under_the_master_that_asked_which_never_probes)
{
	ASSERT_LT(0, rig_set(&self->rig, PQ, FOLLOW));
	rig_swap(&self->rig, SDR_MONITOR);
	EXPECT_EQ(HDRMETA_EVENT_FELL_BACK, rig_event(&self->rig).type);
	EXPECT_EQ(FOLLOWING | HDRMETA_OUTPUT_FALLEN_BACK, rig_claims(&self->rig));
	rig_swap(&self->rig, TV);
	EXPECT_EQ(HDRMETA_EVENT_APPLIED, rig_event(&self->rig).type);
	EXPECT_EQ(FOLLOWING, rig_claims(&self->rig));
	EXPECT_EQ(800, sim_wire(HDMI).fields[MAX]);
}

TEST_F(follow, the_same_display_again_needs_no_commit)
{
	struct wire before;

	ASSERT_LT(0, rig_set(&self->rig, PQ, FOLLOW));
	before = sim_wire(HDMI);
	rig_swap(&self->rig, MONITOR);
	EXPECT_TRUE(sim_unchanged(HDMI, &before));
}

TEST_F(follow, not_unless_asked)
{
	ASSERT_LT(0, rig_set(&self->rig, PQ, FOLLOW));
	ASSERT_EQ(0, rig_set(&self->rig, PQ, 0));
	ASSERT_EQ(0, rig_watch(&self->rig, HDRMETA_PROBE));
	rig_swap(&self->rig, TV);
	EXPECT_EQ(418, sim_wire(HDMI).fields[MAX]);
}

TEST_F(follow, not_under_another_master_but_once_that_has_gone)
{
	struct hdrmeta_display display;

	ASSERT_LT(0, rig_set(&self->rig, PQ, FOLLOW));
	change_master(&self->rig);
	rig_swap(&self->rig, TV);
	EXPECT_EQ(0, rig_describe(&self->rig, 0, &display));
	EXPECT_STREQ("HDR monitor", display.name); /* Nor did it probe. */

	kms_probe(self->rig.drm, self->rig.connector);
	rig_await(&self->rig, HDRMETA_EVENT_DISPLAY_CHANGED);
	EXPECT_EQ(FOLLOWING, rig_claims(&self->rig));
	EXPECT_EQ(418, sim_wire(HDMI).fields[MAX]);

	ASSERT_EQ(0, rig_watch(&self->rig, HDRMETA_WATCH_STOP));
	ASSERT_EQ(0, drmDropMaster(self->rig.drm));
	await_peak(800);
}

TEST_F(follow, under_another_master_with_the_override_flag)
{
	ASSERT_LT(0, rig_set(&self->rig, PQ, FOLLOW | HDRMETA_SET_OVERRIDE_MASTER));
	change_master(&self->rig);
	rig_swap(&self->rig, TV);
	EXPECT_EQ(800, sim_wire(HDMI).fields[MAX]);
}

TEST_F(follow, not_after_someone_else_has_set_the_signal)
{
	ASSERT_LT(0, rig_set(&self->rig, PQ, FOLLOW));
	kms_set_metadata(self->rig.drm, self->rig.connector, PQ, 1234);
	rig_swap(&self->rig, TV);
	EXPECT_EQ(1234, sim_wire(HDMI).fields[MAX]);
	EXPECT_EQ(0, rig_claims(&self->rig));
}

TEST_F(follow, given_values_stay_and_only_the_eotf_is_checked)
{
	ASSERT_LT(0, rig_request(&self->rig, (struct hdrmeta_request){
						     .flags = FOLLOW,
						     .eotf = PQ,
						     .mastering_origin = HDRMETA_ORIGIN_GIVEN,
						     .mastering.max_nits = 4000,
					     }));
	rig_swap(&self->rig, SDR_MONITOR);
	EXPECT_EQ(NO_INFOFRAME, sim_wire(HDMI).eotf);
	rig_swap(&self->rig, TV);
	EXPECT_EQ(4000, sim_wire(HDMI).fields[MAX]);
}

TEST_F(follow, overrides_stay_with_their_display)
{
	ASSERT_LT(0, rig_request(&self->rig, (struct hdrmeta_request){
						     .flags = FOLLOW,
						     .eotf = PQ,
						     .overrides.flags = HDRMETA_OVERRIDE_MAX,
						     .overrides.st2086.max_nits = 600,
					     }));
	rig_swap(&self->rig, TV);
	EXPECT_EQ(800, sim_wire(HDMI).fields[MAX]);
	rig_swap(&self->rig, MONITOR);
	EXPECT_EQ(600, sim_wire(HDMI).fields[MAX]);
}

TEST_F(follow, force_stays_with_its_display)
{
	ASSERT_LT(0, rig_set(&self->rig, HLG, FOLLOW | HDRMETA_SET_FORCE_EOTF));
	rig_swap(&self->rig, SDR_MONITOR);
	EXPECT_EQ(NO_INFOFRAME, sim_wire(HDMI).eotf);
	rig_swap(&self->rig, MONITOR);
	EXPECT_EQ(HLG, sim_wire(HDMI).eotf);
}

TEST_F(follow, from_before_a_display_is_there)
{
	sim_unplug(HDMI);
	EXPECT_EQ(-ENOTCONN, rig_set(&self->rig, PQ, FOLLOW));
	EXPECT_EQ(HDRMETA_RESULT_FELL_BACK,
		  rig_set(&self->rig, PQ, FOLLOW | HDRMETA_SET_FALL_BACK));
	sim_plug(HDMI, TV);
	await_peak(800);
}

TEST_F(follow, while_held_and_then_back_to_the_start)
{
	pid_t holder = rig_start_holder(&self->rig, PQ, FOLLOW);

	rig_swap(&self->rig, TV);
	EXPECT_EQ(800, sim_wire(HDMI).fields[MAX]);
	kill_and_wait(holder);
	EXPECT_EQ(SDR, sim_wire(HDMI).eotf);
	EXPECT_EQ(0, rig_claims(&self->rig));
}

TEST_F(follow, again_after_a_hold_that_lay_over_it)
{
	pid_t holder;

	ASSERT_LT(0, rig_set(&self->rig, PQ, FOLLOW));
	holder = rig_start_holder(&self->rig, SDR, 0);
	rig_swap(&self->rig, TV);
	EXPECT_EQ(SDR, sim_wire(HDMI).eotf);
	kill_and_wait(holder);
	EXPECT_EQ(800, sim_wire(HDMI).fields[MAX]);
	EXPECT_EQ(FOLLOWING, rig_claims(&self->rig));
}

TEST_F(follow, a_refusal_is_reported_and_the_next_display_is_followed)
{
	ASSERT_LT(0, rig_set(&self->rig, PQ, FOLLOW));
	sim_write(HDMI, "habits", "refuse-metadata");
	sim_plug(HDMI, TV);
	EXPECT_EQ(EREMOTEIO, rig_await(&self->rig, HDRMETA_EVENT_FAILED).value);
	sim_write(HDMI, "habits", "");
	rig_swap(&self->rig, SDR_MONITOR);
	EXPECT_EQ(NO_INFOFRAME, sim_wire(HDMI).eotf);
}

/* The master shows 5 frames a second, until it gets @order. */
static struct client *swap_in_hdr_beside(struct rig *rig, enum client_order order)
{
	const uint32_t flags = HDRMETA_SET_OVERRIDE_MASTER | HDRMETA_SET_FALL_BACK |
			       HDRMETA_SET_REST;
	struct client *client;

	sim_plug(HDMI, SDR_TV);
	must(rig_set(rig, PQ, FOLLOW | flags) >= 0);
	rig_step_aside(rig);
	client = client_start_as(CLIENT_BLIND, 0, 0, (struct client_habits){ .is_slow = true },
				 NULL);
	client_tell(client, order);
	sim_plug(HDMI, TV);
	return client;
}

TEST_F(follow, under_a_master_of_5_frames_a_second)
{
	struct client *client = swap_in_hdr_beside(&self->rig, CLIENT_DRAW);

	await_peak(800);
	client_await_frames(client);
	client_kill(client);
}

TEST_F(follow, not_under_an_idle_master_and_the_status_says_so)
{
	const uint32_t reasons = HDRMETA_OUTPUT_WAITING | HDRMETA_OUTPUT_DISPLACED |
				 HDRMETA_OUTPUT_FALLEN_BACK;
	struct client *client = swap_in_hdr_beside(&self->rig, CLIENT_IDLE);

	eventually((rig_get(&self->rig).flags & reasons) == HDRMETA_OUTPUT_WAITING);
	EXPECT_EQ(PQ, rig_get(&self->rig).wanted_eotf);
	client_kill(client);
	await_peak(800);
}

TEST_HARNESS_MAIN
