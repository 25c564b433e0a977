// SPDX-License-Identifier: MIT
/* Who may set a signal, and what is taken for a DRM file. */
#include <fcntl.h>
#include <sched.h>
#include <sys/epoll.h>
#include <sys/eventfd.h>
#include <sys/mman.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <sys/wait.h>

#include <hdrmeta.h>

#include "kselftest_harness.h"
#include "rig.h"

#define OVERRIDE HDRMETA_SET_OVERRIDE_MASTER

/* @other is a second DRM file, which is not the master. */
FIXTURE(authority)
{
	struct rig rig, other;
	struct wire start;
};

FIXTURE_SETUP(authority)
{
	rig_start(&self->rig, "", MONITOR);
	self->other = rig_new_drm(&self->rig);
	self->start = sim_wire(HDMI);
}

FIXTURE_TEARDOWN(authority)
{
	close(self->other.drm);
	rig_stop(&self->rig);
}

TEST_F(authority, root_is_not_the_master_unless_it_overrides)
{
	EXPECT_EQ(-EACCES, rig_set(&self->other, PQ, 0));
	EXPECT_EQ(-EACCES, rig_set(&self->other, PQ, HDRMETA_SET_TEST_ONLY));
	EXPECT_TRUE(sim_unchanged(HDMI, &self->start));
	EXPECT_LT(0, rig_set(&self->other, PQ, OVERRIDE));
	EXPECT_EQ(PQ, sim_wire(HDMI).eotf);
	EXPECT_TRUE(drmIsMaster(self->rig.drm));
}

TEST_F(authority, a_master_that_has_dropped_is_none)
{
	ASSERT_EQ(0, drmDropMaster(self->rig.drm));
	EXPECT_EQ(-EACCES, rig_set(&self->rig, PQ, 0));
	ASSERT_EQ(0, drmSetMaster(self->other.drm));
	EXPECT_EQ(-EACCES, rig_set(&self->rig, PQ, 0));
	EXPECT_TRUE(sim_unchanged(HDMI, &self->start));
	EXPECT_LT(0, rig_set(&self->other, PQ, 0));
}

TEST_F(authority, a_user_may_keep_the_console_blank_after_being_master_and_only_then)
{
	struct hdrmeta_keep_blank_args master = { self->rig.drm }, other = { self->other.drm };

	ASSERT_EQ(0, drmDropMaster(self->rig.drm));
	ASSERT_EQ(0, setresuid(NOBODY, NOBODY, NOBODY));
	EXPECT_EQ(-EACCES, call(self->rig.device, HDRMETA_IOC_KEEP_BLANK, &other));
	EXPECT_EQ(0, call(self->rig.device, HDRMETA_IOC_KEEP_BLANK, &master));
}

TEST_F(authority, an_unprivileged_user_reads_and_sets_only_as_master)
{
	struct hdrmeta_display display;

	sim_plug(HDMI, TV);
	ASSERT_EQ(0, setresuid(NOBODY, NOBODY, NOBODY));
	EXPECT_EQ(-EACCES, rig_set(&self->other, PQ, 0));
	EXPECT_EQ(-EPERM, rig_set(&self->other, PQ, OVERRIDE));
	EXPECT_EQ(-EACCES, rig_describe(&self->other, HDRMETA_PROBE, &display));
	EXPECT_EQ(0, rig_watch(&self->other, 0));
	EXPECT_EQ(SDR, rig_get(&self->other).signal.eotf);
	EXPECT_EQ(0, rig_describe(&self->other, 0, &display));
	EXPECT_STREQ("HDR monitor", display.name); /* None of that probed. */
	EXPECT_LT(0, rig_set(&self->rig, HLG, HDRMETA_PROBE));
}

TEST_F(authority, root_in_a_user_namespace_has_no_capability_here)
{
	struct hdrmeta_display display;

	ASSERT_EQ(0, unshare(CLONE_NEWUSER));
	write_file("/proc/self/uid_map", "0 0 1");
	ASSERT_EQ(0, geteuid());
	ASSERT_EQ(0, unshare(CLONE_NEWNS)); /* It has CAP_SYS_ADMIN in there. */
	EXPECT_EQ(-EPERM, rig_set(&self->other, PQ, OVERRIDE));
	EXPECT_EQ(-EACCES, rig_describe(&self->other, HDRMETA_PROBE, &display));
	EXPECT_TRUE(sim_unchanged(HDMI, &self->start));
}

TEST_F(authority, a_lessee_has_its_own_connector_and_no_other)
{
	struct rig lessee = self->rig, outside;
	struct hdrmeta_display display;
	uint32_t lessee_id;

	sim_plug(DP, TV);
	lessee.connector = kms_connector(lessee.drm, 1);
	lessee.drm = kms_lease(self->rig.drm, 1, &lessee_id);
	outside = (struct rig){ lessee.drm, lessee.device, self->rig.connector };

	EXPECT_LT(0, rig_set(&lessee, PQ, 0));
	EXPECT_EQ(0, rig_watch(&lessee, 0));
	EXPECT_EQ(-ENOENT, rig_set(&outside, PQ, 0));
	EXPECT_EQ(-ENOENT, rig_set(&outside, PQ, OVERRIDE));
	EXPECT_EQ(-ENOENT, rig_describe(&outside, 0, &display));
	EXPECT_EQ(-ENOENT, rig_watch(&outside, 0));
	outside.connector = 0;
	EXPECT_EQ(-EACCES, rig_watch(&outside, 0));

	ASSERT_EQ(0, drmDropMaster(self->rig.drm));
	EXPECT_EQ(-EACCES, rig_set(&lessee, SDR, 0));
	ASSERT_EQ(0, drmSetMaster(self->rig.drm));
	ASSERT_EQ(0, drmModeRevokeLease(self->rig.drm, lessee_id));
	EXPECT_EQ(-ENOENT, rig_set(&lessee, SDR, 0));
	EXPECT_TRUE(sim_unchanged(HDMI, &self->start));
}

TEST_F(authority, a_lessees_following_ends_with_its_lease)
{
	struct rig lessee = self->rig;
	uint32_t lessee_id;

	lessee.drm = kms_lease(self->rig.drm, 0, &lessee_id);
	ASSERT_EQ(0, rig_watch(&self->rig, HDRMETA_PROBE));
	ASSERT_LT(0, rig_set(&lessee, PQ, HDRMETA_SET_FOLLOW));
	rig_swap(&self->rig, TV);
	EXPECT_EQ(800, sim_wire(HDMI).fields[MAX]);

	close(lessee.drm);
	rig_swap(&self->rig, MONITOR);
	EXPECT_EQ(800, sim_wire(HDMI).fields[MAX]);
	/* DRM forgets a lessee when the last reference goes, so the module has none. */
	EXPECT_EQ(-ENOENT, drmModeRevokeLease(self->rig.drm, lessee_id));
}

static int block_device_with_drms_number(void)
{
	unlink("/dev/not-drm");
	must(!mknod("/dev/not-drm", S_IFBLK | 0600, makedev(226, 0)));
	return open("/dev/not-drm", O_PATH);
}

static int dma_buf(int drm)
{
	struct drm_mode_create_dumb dumb = { .width = 64, .height = 64, .bpp = 32 };
	int fd;

	must(!drmIoctl(drm, DRM_IOCTL_MODE_CREATE_DUMB, &dumb));
	must(!drmPrimeHandleToFD(drm, dumb.handle, 0, &fd));
	return fd;
}

TEST_F(authority, no_other_kind_of_descriptor_is_taken_for_a_drm_file)
{
	const int others[] = {
		self->rig.device,
		sim_open("renderD"),
		dma_buf(self->rig.drm),
		open("/dev/ptmx", O_RDWR | O_NOCTTY),
		open("/dev/kmsg", O_RDONLY),
		open("/dev/dri", O_RDONLY),
		open("/proc/self/maps", O_RDONLY),
		open("/sys/class/misc/hdrmeta/dev", O_RDONLY),
		socket(AF_UNIX, SOCK_STREAM, 0),
		eventfd(0, 0),
		epoll_create1(0),
		memfd_create("plain", 0),
	};
	struct hdrmeta_output output;
	struct rig rig = self->rig;
	struct hdrmeta *handle;

	ASSERT_EQ(0, hdrmeta_open(HDRMETA_BACKEND_DRM, &handle, NULL));
	for (size_t i = 0; i < ARRAY_SIZE(others); i++) {
		rig.drm = others[i];
		ASSERT_LE(0, rig.drm);
		EXPECT_EQ(-EBADFD, rig_set(&rig, PQ, OVERRIDE));
		EXPECT_EQ(-EBADFD,
			  hdrmeta_connector_get(handle, rig.drm, rig.connector, 0, &output, NULL));
	}

	/* These have the right device number, but no driver has opened them. */
	rig.drm = open(drmGetDeviceNameFromFd2(self->rig.drm), O_PATH);
	ASSERT_LE(0, rig.drm);
	EXPECT_EQ(-EBADF, rig_set(&rig, PQ, OVERRIDE));
	rig.drm = block_device_with_drms_number();
	ASSERT_LE(0, rig.drm);
	EXPECT_EQ(-EBADF, rig_set(&rig, PQ, OVERRIDE));
	EXPECT_TRUE(sim_unchanged(HDMI, &self->start));
}

TEST_HARNESS_MAIN
