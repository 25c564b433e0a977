// SPDX-License-Identifier: MIT
/* A lessee drives its connector like a master, and nothing of it outlasts its lease. */
#include "client.h"
#include "kselftest_harness.h"
#include "rig.h"

#define OVERRIDE HDRMETA_SET_OVERRIDE_MASTER
#define REST (HDRMETA_SET_REST | OVERRIDE)

/* The rig is the lessor. */
FIXTURE(lease)
{
	struct rig rig;
};

FIXTURE_SETUP(lease)
{
	rig_start(&self->rig, "", TV);
}

FIXTURE_TEARDOWN(lease)
{
	rig_stop(&self->rig);
}

static struct rig lend(const struct rig *lessor)
{
	uint32_t id;

	return (struct rig){ kms_lease(lessor->drm, 0, &id), lessor->device, lessor->connector };
}

TEST_F(lease, its_kept_signal_only_covers_the_resting_one)
{
	struct rig lessee;

	ASSERT_LT(0, rig_set(&self->rig, HLG, REST));
	lessee = lend(&self->rig);
	ASSERT_LT(0, rig_set(&lessee, PQ, HDRMETA_SET_FOLLOW));
	sim_plug(HDMI, MONITOR);
	eventually(sim_wire(HDMI).fields[MAX] == 418);
	sim_plug(HDMI, TV);
	close(lessee.drm);
	eventually(sim_eotf(HDMI) == HLG);
	EXPECT_TRUE(rig_get(&self->rig).flags & HDRMETA_OUTPUT_RESTING);
}

TEST_F(lease, its_own_signal_neither_rests_nor_follows_afterwards)
{
	const uint32_t lasting = HDRMETA_OUTPUT_RESTING | HDRMETA_OUTPUT_FOLLOWING;
	struct rig lessee = lend(&self->rig);

	ASSERT_LT(0, rig_set(&lessee, PQ, HDRMETA_SET_FOLLOW | HDRMETA_SET_REST));
	ASSERT_EQ(lasting, rig_get(&self->rig).flags & lasting);
	close(lessee.drm);
	EXPECT_EQ(0, rig_get(&self->rig).flags & lasting);
}

TEST_F(lease, its_hold_ends_with_it)
{
	struct rig lessee = lend(&self->rig);

	ASSERT_LT(0, rig_set(&lessee, PQ, HDRMETA_SET_HOLD));
	close(lessee.drm);
	eventually(sim_eotf(HDMI) == SDR);
}

/* The lessor is atomic and idle, and has the property's name in its code. */
static struct client *crash_a_lessee_in_hdr(struct rig *rig)
{
	struct client *lessor, *lessee;

	rig_step_aside(rig);
	lessor = client_start(CLIENT_BLIND, 0, 0);
	client_tell(lessor, CLIENT_IDLE);
	lessee = client_start_as(CLIENT_SETS_ONCE, 0, CLIENT_CLL, (struct client_habits){ 0 },
				 lessor);
	must(rig_get(rig).signal.eotf == PQ);
	client_kill(lessee);
	return lessor;
}

TEST_F(lease, the_resting_signal_is_back_after_a_lessee_has_crashed)
{
	struct client *lessor;

	ASSERT_EQ(0, rig_set(&self->rig, SDR, REST));
	lessor = crash_a_lessee_in_hdr(&self->rig);
	eventually(sim_eotf(HDMI) == SDR);
	client_kill(lessor);
}

TEST_F(lease, root_can_reset_what_a_lessee_has_left)
{
	struct client *lessor = crash_a_lessee_in_hdr(&self->rig);

	EXPECT_LT(0, rig_set(&self->rig, SDR, OVERRIDE | HDRMETA_SET_MASTER_KNOWS_HDR));
	EXPECT_EQ(SDR, sim_eotf(HDMI));
	client_kill(lessor);
}

TEST_HARNESS_MAIN
