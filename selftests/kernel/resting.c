// SPDX-License-Identifier: MIT
/* The resting signal, which a master may replace and which comes back when that has gone. */
#include "client.h"
#include "kselftest_harness.h"
#include "rig.h"

#define REST (HDRMETA_SET_REST | HDRMETA_SET_OVERRIDE_MASTER)
#define RESTING HDRMETA_OUTPUT_RESTING
#define DISPLACED HDRMETA_OUTPUT_DISPLACED
#define TV_PEAK 800
#define SCANOUT "/sys/kernel/debug/hdrmeta-sim/" HDMI "/scanout"

/* For showing that something does not happen: what is due comes within 3 seconds. */
#define LONG_AFTER 4

FIXTURE(rest)
{
	struct rig rig;
};

FIXTURE_SETUP(rest)
{
	rig_start(&self->rig, "modeset-on-toggle", TV);
	rig_step_aside(&self->rig);
}

FIXTURE_TEARDOWN(rest)
{
	rig_stop(&self->rig);
}

static struct client *start_player(void)
{
	struct client *player = client_start(CLIENT_SETS_ONCE, 0, CLIENT_CLL);

	must(sim_wire(HDMI).fields[CLL] == CLIENT_CLL);
	return player;
}

static uint32_t story(const struct rig *rig)
{
	return rig_get(rig).flags & (RESTING | DISPLACED);
}

TEST_F(rest, sdr_is_back_on_the_console_after_a_crash_with_no_process_left)
{
	struct client *player;

	ASSERT_EQ(0, rig_set(&self->rig, SDR, REST));
	rig_stop(&self->rig);
	player = start_player();
	client_kill(player);
	eventually(sim_wire(HDMI).eotf == SDR);
	EXPECT_STREQ("Default", sim_wire(HDMI).colorspace);
}

TEST_F(rest, without_the_flag_the_module_lets_go_for_good)
{
	ASSERT_LT(0, rig_set(&self->rig, HLG, HDRMETA_SET_FOLLOW | HDRMETA_SET_OVERRIDE_MASTER));
	rig_stop(&self->rig);
	client_kill(start_player());
	sleep(LONG_AFTER);
	EXPECT_EQ(CLIENT_CLL, sim_wire(HDMI).fields[CLL]);
}

/* The card stays open, so no last close tells the module. */
TEST_F(rest, hdr_is_back_after_each_kind_of_master_that_replaces_it)
{
	ASSERT_LT(0, rig_set(&self->rig, HLG, REST));
	for (enum client_kind kind = CLIENT_WRITES_SDR; kind < CLIENT_KINDS; kind++) {
		struct client *client = client_start(kind, 0, CLIENT_CLL);

		EXPECT_EQ(RESTING | DISPLACED, story(&self->rig));
		EXPECT_EQ(HLG, rig_get(&self->rig).wanted_eotf);
		client_await_frames(client);
		EXPECT_EQ(0, client->failures);
		client_kill(client);
		eventually(rig_get(&self->rig).signal.eotf == HLG);
		EXPECT_EQ(RESTING, story(&self->rig));
	}
}

TEST_F(rest, a_masters_signal_is_left_alone_through_a_hotplug)
{
	struct client *player;
	struct wire before;

	ASSERT_LT(0, rig_set(&self->rig, PQ, REST | HDRMETA_SET_FOLLOW));
	player = start_player();
	before = sim_wire(HDMI);
	sim_plug(HDMI, MONITOR);
	sleep(LONG_AFTER);
	EXPECT_TRUE(sim_unchanged(HDMI, &before));

	rig_stop(&self->rig);
	client_kill(player);
	eventually(sim_wire(HDMI).fields[MAX] == 418);
}

TEST_F(rest, one_that_is_asked_for_under_a_masters_own_waits_for_it)
{
	struct client *player = start_player();
	struct wire before = sim_wire(HDMI);

	EXPECT_EQ(HDRMETA_RESULT_DISPLACED, rig_set(&self->rig, HLG, REST));
	EXPECT_TRUE(sim_unchanged(HDMI, &before));
	rig_stop(&self->rig);
	client_kill(player);
	eventually(sim_wire(HDMI).eotf == HLG);
}

static void hand_over(struct rig *from, struct rig *to)
{
	must(!drmDropMaster(from->drm) && !drmSetMaster(to->drm));
}

TEST_F(rest, a_greeter_hands_over_to_a_desktop_with_no_modeset)
{
	struct rig greeter, desktop;
	unsigned int modesets;

	ASSERT_EQ(0, rig_set(&self->rig, SDR, REST));
	greeter = rig_new_drm(&self->rig);
	desktop = rig_new_drm(&self->rig);
	kms_set_metadata(greeter.drm, greeter.connector, PQ, 1000);
	ASSERT_EQ(RESTING | DISPLACED, story(&self->rig));
	modesets = sim_wire(HDMI).modesets;

	close(greeter.drm);
	ASSERT_EQ(RESTING | DISPLACED, story(&self->rig));
	ASSERT_EQ(0, drmSetMaster(desktop.drm));
	kms_set_metadata(desktop.drm, desktop.connector, PQ, 2000);
	sleep(LONG_AFTER);
	EXPECT_EQ(2000, sim_wire(HDMI).fields[MAX]);
	EXPECT_EQ(modesets, sim_wire(HDMI).modesets);

	/* A master that sets nothing inherits no HDR. */
	hand_over(&desktop, &self->rig);
	eventually(sim_eotf(HDMI) == SDR);
	close(desktop.drm);
}

TEST_F(rest, a_masters_request_for_a_colorspace_does_not_reach_under_a_later_master)
{
	struct hdrmeta_request wide = { .flags = HDRMETA_SET_REST,
					.colorspace = HDRMETA_COLORSPACE_BT2020_RGB };
	struct client *client;

	ASSERT_EQ(0, drmSetMaster(self->rig.drm));
	ASSERT_LT(0, rig_request(&self->rig, wide));
	rig_step_aside(&self->rig);
	client = client_start(CLIENT_WRITES_SDR, 0, 0);
	ASSERT_EQ(RESTING | DISPLACED, story(&self->rig));
	client_kill(client);
	client = client_start(CLIENT_LEGACY, 0, 0);
	sleep(LONG_AFTER);
	EXPECT_STREQ("Default", sim_wire(HDMI).colorspace);
	client_kill(client);
	eventually(!strcmp("BT2020_RGB", sim_wire(HDMI).colorspace));
}

TEST_F(rest, a_player_that_is_switched_away_from_gets_its_signal_back)
{
	struct client *player;

	ASSERT_LT(0, rig_set(&self->rig, HLG, REST));
	player = start_player();
	ASSERT_EQ(RESTING | DISPLACED, story(&self->rig));
	client_tell(player, CLIENT_SWITCH_AWAY);
	eventually(sim_wire(HDMI).eotf == HLG);
	client_tell(player, CLIENT_SWITCH_BACK);
	eventually(sim_wire(HDMI).fields[CLL] == CLIENT_CLL);
	client_await_frames(player);
	EXPECT_EQ(0, player->failures);
	rig_stop(&self->rig);
	client_kill(player);
	eventually(sim_wire(HDMI).eotf == HLG);
}

TEST_F(rest, two_players_on_two_terminals_each_get_their_own_signal_back)
{
	struct client *players[2];

	ASSERT_EQ(0, rig_set(&self->rig, SDR, REST));
	for (int i = 0; i < 2; i++) {
		players[i] = client_start(CLIENT_SETS_ONCE, 0, CLIENT_CLL + i);
		ASSERT_EQ(RESTING | DISPLACED, story(&self->rig));
		client_tell(players[i], CLIENT_SWITCH_AWAY);
	}
	for (int i = 0; i < 4; i++) {
		client_tell(players[i % 2], CLIENT_SWITCH_BACK);
		eventually(sim_wire(HDMI).fields[CLL] == CLIENT_CLL + i % 2);
		client_tell(players[i % 2], CLIENT_SWITCH_AWAY);
	}
	client_kill(players[0]);
	client_kill(players[1]);
}

TEST_F(rest, a_hold_that_was_replaced_ends_in_the_earlier_state)
{
	struct client *player;
	pid_t holder;

	ASSERT_LT(0, rig_set(&self->rig, PQ, HDRMETA_SET_OVERRIDE_MASTER));
	holder = rig_start_holder(&self->rig, HLG, REST);
	player = start_player();
	kill_and_wait(holder);
	EXPECT_EQ(CLIENT_CLL, sim_wire(HDMI).fields[CLL]);
	rig_stop(&self->rig);
	client_kill(player);
	eventually(sim_wire(HDMI).fields[MAX] == TV_PEAK);
}

TEST_F(rest, a_hold_that_outlives_the_player_is_back_and_then_ends)
{
	pid_t holder = rig_start_holder(&self->rig, HLG, REST);

	client_kill(start_player());
	eventually(rig_get(&self->rig).signal.eotf == HLG);
	kill_and_wait(holder);
	EXPECT_EQ(SDR, rig_get(&self->rig).signal.eotf);
	EXPECT_EQ(0, story(&self->rig));
}

TEST_F(rest, it_does_not_end_anothers_hold_and_a_plain_request_ends_it)
{
	pid_t holder = rig_start_holder(&self->rig, HLG, HDRMETA_SET_OVERRIDE_MASTER);

	EXPECT_EQ(-EBUSY, rig_set(&self->rig, PQ, REST));
	kill_and_wait(holder);
	ASSERT_LT(0, rig_set(&self->rig, PQ, REST));
	EXPECT_EQ(RESTING, story(&self->rig));
	ASSERT_LE(0, rig_set(&self->rig, PQ, HDRMETA_SET_OVERRIDE_MASTER));
	EXPECT_EQ(0, story(&self->rig));
}

TEST(the_console_comes_back_though_sigkill_has_cut_drms_own_try_short)
{
	struct client *client;
	struct rig rig;

	rig_start(&rig, "busy-buffer", TV);
	ASSERT_LT(0, rig_set(&rig, HLG, HDRMETA_SET_REST));
	rig_stop(&rig);
	client = client_start(CLIENT_SETS_ONCE, 0, CLIENT_CLL);
	ASSERT_EQ(PQ, sim_eotf(HDMI));
	client_kill(client);
	eventually(sim_eotf(HDMI) == HLG && *read_file(SCANOUT));
}

TEST_HARNESS_MAIN
