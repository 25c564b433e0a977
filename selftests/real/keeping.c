// SPDX-License-Identifier: MIT
/* What the module does by itself, on a board or on the simulator's copy of vc4's habits. */
#include "client.h"
#include "kselftest_harness.h"
#include "rig.h"

#define OVERRIDE HDRMETA_SET_OVERRIDE_MASTER
#define FOLLOW (HDRMETA_SET_FOLLOW | OVERRIDE)

FIXTURE(real)
{
	struct rig rig;
};

FIXTURE_SETUP(real)
{
	rig_start(&self->rig, "hdmi-helper", TV);
	rig_step_aside(&self->rig);
}

FIXTURE_TEARDOWN(real)
{
	rig_stop(&self->rig);
}

/* amdgpu goes on with the last packet until its next real modeset, so that one must say SDR. */
static bool has_no_blob(const struct rig *rig)
{
	int eotf = sim_wire(HDMI).eotf;

	return !rig_get(rig).signal.flags &&
	       (eotf == NO_INFOFRAME || (eotf == SDR && board_has("amdgpu")));
}

static bool is_owed(const struct rig *rig)
{
	return rig_get(rig).flags & HDRMETA_OUTPUT_OWED;
}

TEST_F(real, a_killed_holder_leaves_sdr)
{
	pid_t holder = rig_start_holder(&self->rig, PQ, OVERRIDE);

	EXPECT_EQ(PQ, sim_wire(HDMI).eotf);
	kill_and_wait(holder);
	EXPECT_EQ(SDR, sim_wire(HDMI).eotf);
	EXPECT_STREQ("Default", sim_wire(HDMI).colorspace);
}

static void swap_round(const struct rig *rig)
{
	sim_plug(HDMI, MONITOR);
	eventually(sim_wire(HDMI).fields[MAX] == 418);
	sim_plug(HDMI, SDR_TV);
	eventually(has_no_blob(rig));
	sim_plug(HDMI, SDR_MONITOR);
	sim_plug(HDMI, TV);
	eventually(sim_wire(HDMI).fields[MAX] == 800);
}

TEST_F(real, swaps_are_followed_on_the_console_and_under_a_master_that_ignores_them)
{
	struct client *client;

	ASSERT_LT(0, rig_set(&self->rig, PQ, FOLLOW));
	swap_round(&self->rig);
	client = client_start(CLIENT_LEGACY, 1920, 0);
	swap_round(&self->rig);
	client_await_frames(client);
	client_kill(client);
}

TEST_F(real, a_signal_that_does_not_follow_is_kept_from_an_sdr_display)
{
	ASSERT_LT(0, rig_set(&self->rig, PQ, OVERRIDE));
	sim_plug(HDMI, SDR_TV);
	eventually(has_no_blob(&self->rig));
}

/* A client's flips name the connector, and it has no modeset until it is told to. */
static void swap_to_sdr_tv(struct client *client)
{
	sim_plug(HDMI, SDR_TV);
	client_await_frames(client);
	client_tell(client, CLIENT_SET_MODE);
}

static bool is_on_with_no_infoframe(void)
{
	struct wire wire = sim_wire(HDMI);

	return wire.max_bpc && wire.eotf == NO_INFOFRAME;
}

static void leave_hdr_on_dvi(const struct rig *rig, uint32_t flags)
{
	must(!drmSetMaster(rig->drm) && rig_set(rig, PQ, flags) > 0);
	sim_plug(HDMI, SDR_MONITOR);
	eventually(has_no_blob(rig));
	must(!drmDropMaster(rig->drm));
}

TEST_F(real, hdr_that_is_left_on_a_dvi_display_does_not_reach_the_next_display)
{
	struct client *client;

	leave_hdr_on_dvi(&self->rig, 0);
	client = client_start(CLIENT_BLIND, 640, 0);
	swap_to_sdr_tv(client);
	eventually(has_no_blob(&self->rig));
	client_kill(client);
}

TEST_F(real, hdr_that_is_left_on_a_dvi_display_does_not_outlast_a_master_that_writes_sdr)
{
	struct client *client;

	leave_hdr_on_dvi(&self->rig, FOLLOW);
	client = client_start(CLIENT_WRITES_SDR, 640, 0);
	ASSERT_EQ(-EUSERS,
		  rig_set(&self->rig, PQ,
			  OVERRIDE | HDRMETA_SET_FORCE_EOTF | HDRMETA_SET_MASTER_KNOWS_HDR));
	swap_to_sdr_tv(client);
	/* So the master's going is the card's last close, and the console lights the display. */
	close(self->rig.drm);
	self->rig.drm = -1;
	client_kill(client);
	eventually(is_on_with_no_infoframe());
}

/*
 * DRM's HDMI helper refuses every commit while the old mode is too fast for the new display.
 * amdgpu does so for a DVI display, with ENOMEM. The others leave HDR at once.
 */
static struct client *swap_under_4k(const struct rig *rig, const char *display)
{
	struct client *client = client_start(CLIENT_LEGACY, 3840, 0);

	must(sim_wire(HDMI).eotf == PQ && !rig_watch(rig, HDRMETA_WATCH_LAZY));
	sim_plug(HDMI, display);
	eventually(is_owed(rig) || has_no_blob(rig));
	if (is_owed(rig)) {
		must(rig_await(rig, HDRMETA_EVENT_FAILED).value == EREMOTEIO);
		must(is_owed(rig) && rig_get(rig).wanted_eotf == SDR);
	}
	return client;
}

TEST_F(real, sdr_that_is_refused_at_4k_comes_with_a_slower_mode)
{
	struct client *client;

	ASSERT_LT(0, rig_set(&self->rig, PQ, FOLLOW));
	client = swap_under_4k(&self->rig, SDR_TV);
	client->width = 1920;
	client_tell(client, CLIENT_SET_MODE);
	eventually(sim_wire(HDMI).eotf == NO_INFOFRAME);
	EXPECT_FALSE(is_owed(&self->rig));
	client_kill(client);
}

TEST_F(real, a_refusal_at_4k_under_a_dvi_display_is_reported_as_one)
{
	struct client *client;
	int result;

	ASSERT_LT(0, rig_set(&self->rig, PQ, FOLLOW));
	client = swap_under_4k(&self->rig, SDR_MONITOR);
	result = rig_set(&self->rig, SDR, OVERRIDE);
	EXPECT_TRUE(result >= 0 || result == -EREMOTEIO) TH_LOG("%d", result);
	client->width = 640;
	client_tell(client, CLIENT_SET_MODE);
	eventually(has_no_blob(&self->rig));
	client_kill(client);
}

TEST_F(real, sdr_that_is_refused_at_4k_comes_when_the_master_has_gone)
{
	pid_t holder = rig_start_holder(&self->rig, PQ, OVERRIDE);
	struct client *client = swap_under_4k(&self->rig, SDR_TV);

	kill_and_wait(holder);
	rig_stop(&self->rig);
	client_kill(client);
	eventually(sim_wire(HDMI).eotf == NO_INFOFRAME && sim_wire(HDMI).max_bpc);
}

TEST_F(real, a_master_that_knows_nothing_of_hdr_flips_on_in_it)
{
	struct client *client = client_start(CLIENT_BLIND, 0, 0);

	ASSERT_LT(0, rig_set(&self->rig, PQ, OVERRIDE));
	client_await_frames(client);
	EXPECT_EQ(PQ, sim_wire(HDMI).eotf);
	ASSERT_LT(0, rig_set(&self->rig, SDR, OVERRIDE));
	eventually(has_no_blob(&self->rig));
	client_await_frames(client);
	EXPECT_EQ(0, client->failures);
	client_kill(client);
}

TEST_F(real, a_master_that_writes_the_signal_is_left_to_it)
{
	struct client *client = client_start(CLIENT_WRITES_SDR, 0, 0);

	EXPECT_EQ(-EUSERS, rig_set(&self->rig, PQ, OVERRIDE | HDRMETA_SET_MASTER_KNOWS_HDR));
	client_await_frames(client);
	EXPECT_EQ(0, client->failures);
	client_kill(client);
}

TEST_F(real, the_resting_signal_is_back_after_a_crash_in_hdr)
{
	struct client *client;

	ASSERT_LE(0, rig_set(&self->rig, SDR, HDRMETA_SET_REST | OVERRIDE));
	rig_stop(&self->rig);
	client = client_start(CLIENT_WRITES_HDR, 0, CLIENT_CLL);
	EXPECT_EQ(CLIENT_CLL, sim_wire(HDMI).fields[CLL]);
	client_kill(client);
	eventually(sim_wire(HDMI).eotf == SDR);
}

TEST_HARNESS_MAIN
