// SPDX-License-Identifier: MIT
/* Kept and held signals, and who wins when there are several. */
#include <signal.h>
#include <sys/wait.h>

#include "kselftest_harness.h"
#include "rig.h"

#define HOLD HDRMETA_SET_HOLD

/* The rig watches, and @holder is a second file. */
FIXTURE(owner)
{
	struct rig rig, holder;
};

FIXTURE_SETUP(owner)
{
	rig_start(&self->rig, "", TV);
	ASSERT_EQ(0, rig_watch(&self->rig, 0));
	self->holder = rig_new_device(&self->rig);
}

FIXTURE_TEARDOWN(owner)
{
	close(self->holder.device);
	rig_stop(&self->rig);
}

TEST_F(owner, kept_state_outlasts_its_file_its_master_and_the_module)
{
	ASSERT_LT(0, rig_set(&self->holder, PQ, 0));
	EXPECT_EQ(0, rig_claims(&self->rig));
	close(self->holder.device);
	rig_stop(&self->rig);
	EXPECT_EQ(PQ, sim_wire(HDMI).eotf);
	ASSERT_EQ(0, module_unload("hdrmeta"));
	EXPECT_EQ(PQ, sim_wire(HDMI).eotf);
}

TEST_F(owner, held_state_is_back_when_close_returns)
{
	ASSERT_LT(0, rig_set(&self->holder, PQ, HOLD));
	EXPECT_EQ(HDRMETA_OUTPUT_HELD, rig_claims(&self->rig));
	close(self->holder.device);
	EXPECT_EQ(SDR, sim_wire(HDMI).eotf);
	EXPECT_EQ(8, sim_wire(HDMI).max_bpc);
	EXPECT_EQ(0, rig_claims(&self->rig));
	EXPECT_EQ(PQ, rig_await(&self->rig, HDRMETA_EVENT_APPLIED).value);
	EXPECT_EQ(SDR, rig_await(&self->rig, HDRMETA_EVENT_RESTORED).value);
}

TEST_F(owner, a_hold_goes_back_to_someone_elses_hdr_and_not_to_its_own_first_try)
{
	kms_set_metadata(self->rig.drm, self->rig.connector, PQ, 1234);
	ASSERT_LT(0, rig_set(&self->holder, HLG, HOLD));
	ASSERT_LT(0, rig_set(&self->holder, PQ, HOLD));
	close(self->holder.device);
	EXPECT_EQ(1234, sim_wire(HDMI).fields[MAX]);
	EXPECT_STREQ("Default", sim_wire(HDMI).colorspace);
}

TEST_F(owner, a_hold_that_ends_with_no_display_there_goes_back_to_hdr)
{
	kms_set_metadata(self->rig.drm, self->rig.connector, PQ, 1234);
	ASSERT_LT(0, rig_set(&self->holder, HLG, HOLD));
	sim_unplug(HDMI);
	rig_await(&self->rig, HDRMETA_EVENT_DISPLAY_CHANGED);
	close(self->holder.device);
	EXPECT_EQ(PQ, rig_get(&self->rig).signal.eotf);
	EXPECT_EQ(1234, rig_get(&self->rig).signal.mastering.max_nits);
}

TEST_F(owner, a_hold_that_changed_nothing_commits_nothing_at_its_end)
{
	struct wire before;

	ASSERT_LT(0, rig_set(&self->rig, PQ, 0));
	before = sim_wire(HDMI);
	ASSERT_EQ(0, rig_set(&self->holder, PQ, HOLD));
	close(self->holder.device);
	EXPECT_TRUE(sim_unchanged(HDMI, &before));
}

TEST_F(owner, a_test_holds_nothing)
{
	ASSERT_LT(0, rig_set(&self->holder, PQ, HOLD | HDRMETA_SET_FOLLOW | HDRMETA_SET_TEST_ONLY));
	EXPECT_EQ(0, rig_claims(&self->rig));
	EXPECT_FALSE(rig_has_event(&self->rig));
}

TEST_F(owner, one_file_holds_two_connectors)
{
	struct rig second = self->holder;

	sim_plug(DP, MONITOR);
	second.connector = kms_connector(second.drm, 1);
	ASSERT_LT(0, rig_set(&self->holder, PQ, HOLD));
	ASSERT_LT(0, rig_set(&second, PQ, HOLD));
	close(self->holder.device);
	second.device = self->rig.device;
	EXPECT_EQ(SDR, rig_get(&self->rig).signal.eotf);
	EXPECT_EQ(SDR, rig_get(&second).signal.eotf);
}

TEST_F(owner, a_second_holder_gets_ebusy)
{
	struct wire before;

	ASSERT_LT(0, rig_set(&self->holder, PQ, HOLD));
	before = sim_wire(HDMI);
	EXPECT_EQ(-EBUSY, rig_set(&self->rig, HLG, HOLD));
	EXPECT_TRUE(sim_unchanged(HDMI, &before));
	close(self->holder.device);
	EXPECT_LT(0, rig_set(&self->rig, HLG, HOLD));
}

TEST_F(owner, a_kept_request_ends_a_hold)
{
	ASSERT_LT(0, rig_set(&self->holder, PQ, HOLD));
	ASSERT_LT(0, rig_set(&self->rig, HLG, 0));
	EXPECT_EQ(HLG, rig_await(&self->rig, HDRMETA_EVENT_REPLACED).value);
	close(self->holder.device);
	EXPECT_EQ(HLG, sim_wire(HDMI).eotf);
}

TEST_F(owner, a_holder_can_make_its_state_kept)
{
	ASSERT_LT(0, rig_set(&self->holder, PQ, HOLD));
	ASSERT_EQ(0, rig_set(&self->holder, PQ, 0));
	close(self->holder.device);
	EXPECT_EQ(PQ, sim_wire(HDMI).eotf);
}

TEST_F(owner, it_lets_go_of_a_blob_that_was_replaced_even_by_an_equal_one)
{
	ASSERT_LT(0, rig_set(&self->holder, HLG, HOLD));
	kms_set_metadata(self->rig.drm, self->rig.connector, HLG, 0);
	EXPECT_EQ(HLG, rig_await(&self->rig, HDRMETA_EVENT_REPLACED).value);
	close(self->holder.device);
	EXPECT_EQ(HLG, sim_wire(HDMI).eotf);
}

TEST_F(owner, it_notices_a_replacement_at_the_close_if_nobody_watches)
{
	ASSERT_EQ(0, rig_watch(&self->rig, HDRMETA_WATCH_STOP));
	ASSERT_LT(0, rig_set(&self->holder, PQ, HOLD));
	kms_set_metadata(self->rig.drm, self->rig.connector, PQ, 1234);
	close(self->holder.device);
	EXPECT_EQ(1234, sim_wire(HDMI).fields[MAX]);
}

TEST_F(owner, it_lets_go_after_a_new_colorspace)
{
	ASSERT_LT(0, rig_set(&self->holder, PQ, HOLD));
	kms_set(self->rig.drm, self->rig.connector, "Colorspace", 0);
	EXPECT_EQ(0, rig_claims(&self->rig));
}

TEST_F(owner, a_new_depth_ends_no_hold_and_stays)
{
	ASSERT_LT(0, rig_set(&self->holder, PQ, HOLD));
	kms_set(self->rig.drm, self->rig.connector, "max bpc", 12);
	close(self->holder.device);
	EXPECT_EQ(SDR, sim_wire(HDMI).eotf);
	EXPECT_EQ(12, sim_wire(HDMI).max_bpc);
}

TEST_F(owner, held_state_is_put_back_under_a_later_master)
{
	ASSERT_LT(0, rig_set(&self->holder, PQ, HOLD));
	close(self->rig.drm);
	self->rig = rig_new_drm(&self->rig);
	close(self->holder.device);
	EXPECT_EQ(SDR, sim_wire(HDMI).eotf);
}

TEST_F(owner, held_state_is_put_back_while_the_connector_is_off)
{
	ASSERT_LT(0, rig_set(&self->holder, PQ, HOLD));
	kms_set(self->rig.drm, self->rig.connector, "DPMS", DRM_MODE_DPMS_OFF);
	EXPECT_EQ(HDRMETA_OUTPUT_HELD, rig_claims(&self->rig));
	close(self->holder.device);
	kms_set(self->rig.drm, self->rig.connector, "DPMS", DRM_MODE_DPMS_ON);
	EXPECT_EQ(SDR, sim_wire(HDMI).eotf);
}

TEST_F(owner, earlier_hdr_is_not_put_back_on_a_display_that_lacks_it)
{
	ASSERT_LT(0, rig_set(&self->rig, HLG, 0));
	ASSERT_LT(0, rig_set(&self->holder, PQ, HOLD));
	rig_swap(&self->rig, MONITOR);
	close(self->holder.device);
	EXPECT_EQ(SDR, sim_wire(HDMI).eotf);
}

TEST_F(owner, earlier_hdr_that_rested_on_an_override_is_put_back)
{
	struct hdrmeta_request request = { .eotf = HLG,
					   .overrides = { HDRMETA_OVERRIDE_EOTFS, 0xf } };

	sim_plug(HDMI, MONITOR);
	kms_probe(self->rig.drm, self->rig.connector);
	ASSERT_LT(0, rig_request(&self->rig, request));
	request.flags = HOLD;
	request.eotf = PQ;
	ASSERT_LT(0, rig_request(&self->holder, request));
	close(self->holder.device);
	EXPECT_EQ(HLG, sim_wire(HDMI).eotf);
}

TEST_F(owner, the_end_of_a_hold_turns_hdr_on_for_no_later_master)
{
	ASSERT_LT(0, rig_set(&self->rig, PQ, 0));
	ASSERT_LT(0, rig_set(&self->holder, SDR, HOLD));
	close(self->rig.drm);
	self->rig = rig_new_drm(&self->rig);
	close(self->holder.device);
	EXPECT_EQ(SDR, sim_wire(HDMI).eotf);
}

TEST_F(owner, a_refused_restore_is_tried_again)
{
	ASSERT_LT(0, rig_set(&self->holder, PQ, HOLD));
	sim_write(HDMI, "habits", "refuse-metadata");
	close(self->holder.device);
	sim_write(HDMI, "habits", "");
	rig_await(&self->rig, HDRMETA_EVENT_RESTORED);
	EXPECT_EQ(SDR, sim_wire(HDMI).eotf);
}

TEST_F(owner, a_restore_that_never_works_is_reported)
{
	ASSERT_LT(0, rig_set(&self->holder, PQ, HOLD));
	sim_write(HDMI, "habits", "refuse-metadata");
	close(self->holder.device);
	EXPECT_EQ(EREMOTEIO, rig_await(&self->rig, HDRMETA_EVENT_FAILED).value);
}

TEST_F(owner, the_module_keeps_no_compositor_from_starting)
{
	ASSERT_LT(0, rig_set(&self->holder, PQ, HOLD | HDRMETA_SET_FOLLOW));
	close(self->rig.drm);
	self->rig = rig_new_drm(&self->rig);
	EXPECT_TRUE(drmIsMaster(self->rig.drm));
}

TEST_F(owner, the_console_still_comes_back)
{
	ASSERT_LT(0, rig_set(&self->holder, PQ, HOLD));
	kms_set(self->rig.drm, self->rig.connector, "DPMS", DRM_MODE_DPMS_OFF);
	close(self->rig.drm);
	EXPECT_EQ(PQ, sim_wire(HDMI).eotf);
}

TEST_HARNESS_MAIN
