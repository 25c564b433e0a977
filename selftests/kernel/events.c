// SPDX-License-Identifier: MIT
/* Watches, and the queue behind read() and poll(). */
#include <fcntl.h>
#include <signal.h>
#include <sys/syscall.h>
#include <sys/time.h>
#include <time.h>

#include "kselftest_harness.h"
#include "rig.h"

/* @all is the rig's file again, naming the whole device. */
FIXTURE(events)
{
	struct rig rig, all;
	struct hdrmeta_features_args features;
};

FIXTURE_SETUP(events)
{
	rig_start(&self->rig, "", TV);
	self->all = self->rig;
	self->all.connector = 0;
	ASSERT_EQ(0, call(self->rig.device, HDRMETA_IOC_FEATURES, &self->features));
}

FIXTURE_TEARDOWN(events)
{
	rig_stop(&self->rig);
	sim_write(MST, "present", "0");
}

static uint64_t now_ns(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1000000000ULL + now.tv_nsec;
}

TEST_F(events, features_are_as_documented)
{
	const struct hdrmeta_features_args expected = { 1, 0x3fff, 0x3f, 32768, 64, 32 };

	EXPECT_EQ(0, memcmp(&expected, &self->features, sizeof(expected)));
}

TEST_F(events, one_has_every_field_and_comes_once_for_two_watches)
{
	uint64_t before = now_ns();
	struct hdrmeta_event event;
	char card[32];

	ASSERT_EQ(0, rig_watch(&self->rig, 0));
	ASSERT_EQ(0, rig_watch(&self->all, 0));
	EXPECT_FALSE(rig_has_event(&self->rig));
	ASSERT_LT(0, rig_set(&self->rig, HLG, 0));
	event = rig_event(&self->rig);
	EXPECT_EQ(HDRMETA_EVENT_APPLIED, event.type);
	EXPECT_EQ(HLG, event.value);
	EXPECT_EQ(self->rig.connector, event.connector_id);
	snprintf(card, sizeof(card), "/dev/dri/card%u", event.card);
	EXPECT_STREQ(drmGetDeviceNameFromFd2(self->rig.drm), card);
	EXPECT_LE(before, event.timestamp_ns);
	EXPECT_GE(now_ns(), event.timestamp_ns);
	EXPECT_EQ(0, event.reserved[0] | event.reserved[1]);
	EXPECT_FALSE(rig_has_event(&self->rig));
}

TEST_F(events, only_for_what_is_watched)
{
	struct rig other = self->rig;

	other.connector = kms_connector(other.drm, 1);
	ASSERT_EQ(0, rig_watch(&other, 0));
	ASSERT_EQ(0, rig_watch(&self->rig, 0));
	ASSERT_EQ(0, rig_watch(&self->rig, HDRMETA_WATCH_STOP));
	ASSERT_LT(0, rig_set(&self->rig, PQ, 0));
	EXPECT_FALSE(rig_has_event(&self->rig));
}

TEST_F(events, a_display_goes_comes_and_is_swapped)
{
	ASSERT_EQ(0, rig_watch(&self->rig, HDRMETA_PROBE));
	sim_unplug(HDMI);
	EXPECT_EQ(0, rig_await(&self->rig, HDRMETA_EVENT_DISPLAY_CHANGED).value);
	sim_plug(HDMI, TV);
	EXPECT_EQ(1, rig_await(&self->rig, HDRMETA_EVENT_DISPLAY_CHANGED).value);
	sim_plug(HDMI, MONITOR);
	EXPECT_EQ(1, rig_await(&self->rig, HDRMETA_EVENT_DISPLAY_CHANGED).value);

	/* A probe that finds the same display is no event. */
	ASSERT_LT(0, rig_set(&self->rig, PQ, HDRMETA_PROBE));
	EXPECT_EQ(HDRMETA_EVENT_APPLIED, rig_event(&self->rig).type);
}

TEST_F(events, another_programs_signal_is_told_of_though_nothing_was_asked_for)
{
	ASSERT_EQ(0, rig_watch(&self->rig, 0));
	for (uint8_t eotf = PQ; eotf <= HLG; eotf++) {
		kms_set_metadata(self->rig.drm, self->rig.connector, eotf, 1000);
		EXPECT_EQ(eotf, rig_await(&self->rig, HDRMETA_EVENT_REPLACED).value);
	}
	/* Some compositors make a new blob of the same values for each frame. */
	kms_set_metadata(self->rig.drm, self->rig.connector, HLG, 1000);
	rig_get(&self->rig);
	EXPECT_FALSE(rig_has_event(&self->rig));
}

TEST_F(events, a_connector_comes_and_goes)
{
	struct rig mst = self->rig;
	struct hdrmeta_event event;

	ASSERT_EQ(0, rig_watch(&self->all, 0));
	sim_plug(MST, TV);
	sim_write(MST, "present", "1");
	mst.connector = kms_connector(mst.drm, 2);
	event = rig_event(&self->rig);
	EXPECT_EQ(HDRMETA_EVENT_DISPLAY_CHANGED, event.type);
	EXPECT_EQ(mst.connector, event.connector_id);

	ASSERT_LT(0, rig_set(&mst, PQ, HDRMETA_SET_HOLD | HDRMETA_SET_FOLLOW));
	sim_write(MST, "present", "0");
	EXPECT_EQ(mst.connector, rig_await(&self->rig, HDRMETA_EVENT_CONNECTOR_GONE).connector_id);
	EXPECT_EQ(-ENOENT, rig_set(&mst, PQ, 0));
}

TEST_F(events, the_queue_is_bounded_and_says_once_where_it_overflowed)
{
	const size_t slots = self->features.max_events;
	struct hdrmeta_event events[128];

	ASSERT_EQ(0, rig_watch(&self->rig, 0));
	for (size_t i = 0; i < slots + 10; i++)
		ASSERT_LT(0, rig_set(&self->rig, i % 2 ? HLG : PQ, 0));
	EXPECT_EQ(PQ, rig_event(&self->rig).value);
	ASSERT_LT(0, rig_set(&self->rig, SDR, 0));

	ASSERT_EQ((slots - 1) * sizeof(*events), read(self->rig.device, events, sizeof(events)));
	for (size_t i = 0; i < slots - 2; i++)
		EXPECT_EQ(i % 2 ? PQ : HLG, events[i].value);
	EXPECT_EQ(HDRMETA_EVENT_OVERFLOW, events[slots - 2].type);

	ASSERT_LT(0, rig_set(&self->rig, PQ, 0));
	EXPECT_EQ(HDRMETA_EVENT_APPLIED, rig_event(&self->rig).type);
}

/* Watches every connector of the rig's GPU by its id. */
static void watch_each(struct rig rig)
{
	drmModeRes *resources = drmModeGetResources(rig.drm);

	must(resources->count_connectors == 32);
	for (int i = 0; i < resources->count_connectors; i++) {
		rig.connector = resources->connectors[i];
		must(!rig_watch(&rig, 0));
	}
}

TEST_F(events, watches_are_bounded_and_end_with_their_gpu)
{
	rig_stop(&self->rig);
	rig_start(&self->rig, "many-connectors", TV);
	self->all = (struct rig){ self->rig.drm, self->rig.device, 0 };
	watch_each(self->rig);
	watch_each(self->rig);
	EXPECT_EQ(-ENOSPC, rig_watch(&self->all, 0));
	EXPECT_EQ(0, rig_watch(&self->rig, HDRMETA_WATCH_STOP));
	EXPECT_EQ(0, rig_watch(&self->all, 0));

	close(self->rig.drm);
	sim_unbind();
	EXPECT_EQ(0, rig_await(&self->rig, HDRMETA_EVENT_DEVICE_GONE).connector_id);
	EXPECT_FALSE(rig_has_event(&self->rig));
	sim_bind();
	self->rig = rig_new_drm(&self->rig);
	watch_each(self->rig);
}

static void ignore(int number)
{
}

TEST_F(events, read_refuses_and_loses_nothing)
{
	const struct itimerval ticks = { { 0, 20000 }, { 0, 20000 } };
	struct hdrmeta_event events[2];
	int fd = self->rig.device;

	ASSERT_EQ(0, rig_watch(&self->rig, 0));
	sigaction(SIGALRM, &(struct sigaction){ .sa_handler = ignore }, NULL);
	setitimer(ITIMER_REAL, &ticks, NULL);
	EXPECT_EQ(-EINTR, read(fd, events, sizeof(events)) < 0 ? -errno : 0);
	setitimer(ITIMER_REAL, &(struct itimerval){ 0 }, NULL);
	fcntl(fd, F_SETFL, O_NONBLOCK);
	EXPECT_EQ(-EAGAIN, read(fd, events, sizeof(events)) < 0 ? -errno : 0);

	ASSERT_LT(0, rig_set(&self->rig, PQ, 0));
	ASSERT_LT(0, rig_set(&self->rig, HLG, 0));
	EXPECT_EQ(-EINVAL, read(fd, events, sizeof(*events) - 1) < 0 ? -errno : 0);
	EXPECT_EQ(-EFAULT, syscall(SYS_read, fd, NULL, sizeof(events)) < 0 ? -errno : 0);
	EXPECT_EQ(sizeof(*events), read(fd, events, sizeof(events) - 1));
	EXPECT_EQ(PQ, events[0].value);
	EXPECT_EQ(HLG, rig_event(&self->rig).value);
}

TEST_HARNESS_MAIN
