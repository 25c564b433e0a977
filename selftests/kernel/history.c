// SPDX-License-Identifier: MIT
/* The module says what it did, and why. */
#include <time.h>

#include "client.h"
#include "kselftest_harness.h"
#include "rig.h"

FIXTURE(history)
{
	struct rig rig;
};

FIXTURE_SETUP(history)
{
	rig_start(&self->rig, "", TV);
	ASSERT_EQ(0, rig_watch(&self->rig, 0));
}

FIXTURE_TEARDOWN(history)
{
	rig_stop(&self->rig);
}

static const struct hdrmeta_history *history_of(const struct rig *rig)
{
	static struct hdrmeta_history_args args;

	args = (struct hdrmeta_history_args){ { rig->drm, rig->connector } };
	must(!call(rig->device, HDRMETA_IOC_GET_HISTORY, &args));
	return &args.history;
}

static struct hdrmeta_decision newest(const struct rig *rig)
{
	const struct hdrmeta_history *history = history_of(rig);

	must(history->count);
	return history->decisions[history->count - 1];
}

static uint64_t boot_ms(void)
{
	struct timespec now;

	clock_gettime(CLOCK_BOOTTIME, &now);
	return now.tv_sec * 1000ULL + now.tv_nsec / 1000000;
}

TEST_F(history, a_decision_has_its_time_what_was_seen_what_was_done_and_why)
{
	struct hdrmeta_decision decision;
	uint64_t before;

	ASSERT_LT(0, rig_set(&self->rig, HLG, HDRMETA_SET_FOLLOW));
	before = boot_ms();
	rig_swap(&self->rig, MONITOR);
	decision = newest(&self->rig);
	EXPECT_LE(before, decision.timestamp_ns / 1000000);
	EXPECT_GE(boot_ms(), decision.timestamp_ns / 1000000);
	EXPECT_EQ(HDRMETA_SEEN_DISPLAY | HDRMETA_SEEN_ACTIVE | HDRMETA_SEEN_MASTER,
		  decision.seen & ~HDRMETA_SEEN_ATOMIC);
	EXPECT_EQ(1 << SDR | 1 << HDRMETA_EOTF_HDR_GAMMA | 1 << PQ, decision.listed_eotfs);
	EXPECT_EQ(HLG, decision.seen_eotf);
	EXPECT_EQ(SDR, decision.eotf);
	EXPECT_EQ(0, decision.error);
	EXPECT_STREQ("apply", decision.action);
	EXPECT_STREQ("no display that lists the EOTF is plugged in", decision.reason);
}

TEST_F(history, it_keeps_the_newest_in_order_and_outlasts_a_reset)
{
	const struct hdrmeta_history *history = history_of(&self->rig);
	uint32_t before = history->count + history->dropped;

	for (int i = 0; i < 2 * HDRMETA_MAX_DECISIONS; i++)
		ASSERT_LT(0, rig_set(&self->rig, i % 2 ? SDR : PQ, 0));
	history = history_of(&self->rig);
	ASSERT_EQ(HDRMETA_MAX_DECISIONS, history->count);
	EXPECT_LE(before + HDRMETA_MAX_DECISIONS, history->dropped);
	for (uint32_t i = 0; i < history->count; i++)
		EXPECT_EQ(i % 2 ? SDR : PQ, history->decisions[i].eotf);
}

TEST_F(history, a_refusal_is_in_it_and_a_test_is_not)
{
	ASSERT_EQ(-EMEDIUMTYPE, rig_set(&self->rig, HDRMETA_EOTF_HDR_GAMMA, 0));
	ASSERT_LT(0, rig_set(&self->rig, PQ, HDRMETA_SET_TEST_ONLY));
	EXPECT_STREQ("refuse", newest(&self->rig).action);
	EXPECT_EQ(HDRMETA_EOTF_HDR_GAMMA, newest(&self->rig).eotf);
	EXPECT_EQ(EMEDIUMTYPE, newest(&self->rig).error);
}

TEST_F(history, eight_tries_do_not_push_their_cause_out)
{
	pid_t holder = rig_start_holder(&self->rig, PQ, 0);
	const struct hdrmeta_history *history;

	sim_write(HDMI, "habits", "refuse-metadata");
	kill_and_wait(holder);
	rig_await(&self->rig, HDRMETA_EVENT_FAILED);
	history = history_of(&self->rig);
	EXPECT_STREQ("a hold has ended", history->decisions[history->count - 3].reason);
	EXPECT_EQ(EREMOTEIO, history->decisions[history->count - 1].error);
}

TEST_F(history, a_bad_call_is_refused)
{
	struct hdrmeta_history_args args = { { self->rig.drm, self->rig.connector }, { 0, 1 } };

	EXPECT_EQ(-EINVAL, call(self->rig.device, HDRMETA_IOC_GET_HISTORY, &args));
	args = (struct hdrmeta_history_args){ { self->rig.drm, 9999 } };
	EXPECT_EQ(-ENOENT, call(self->rig.device, HDRMETA_IOC_GET_HISTORY, &args));
	EXPECT_EQ(-EFAULT, call(self->rig.device, HDRMETA_IOC_GET_HISTORY, NULL));
}

TEST_HARNESS_MAIN
