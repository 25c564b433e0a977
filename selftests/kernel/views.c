// SPDX-License-Identifier: MIT
/* A view reads and sets a GPU's signals, and is never its DRM master. */
#include <fcntl.h>
#include <sched.h>
#include <signal.h>
#include <stdio.h>
#include <sys/inotify.h>
#include <sys/mount.h>
#include <sys/prctl.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>

#include <hdrmeta.h>

#include "client.h"
#include "kselftest_harness.h"
#include "rig.h"

#define PLAYERS (test_operations() / 100)

/* The rig's DRM file is a view, and the card is closed. */
FIXTURE(view)
{
	struct rig rig;
	char path[32];
	int index;
};

static int open_view(int device, const char *path, int flags)
{
	struct hdrmeta_view_args args = { open(path, flags) };
	int view = call(device, HDRMETA_IOC_OPEN_VIEW, &args);

	close(args.node_fd);
	return view;
}

FIXTURE_SETUP(view)
{
	struct stat node;

	rig_start(&self->rig, "", TV);
	must(!fstat(self->rig.drm, &node));
	self->index = minor(node.st_rdev);
	snprintf(self->path, sizeof(self->path), "/dev/dri/card%d", self->index);
	close(self->rig.drm);
	self->rig.drm = open_view(self->rig.device, self->path, O_PATH);
	ASSERT_LE(0, self->rig.drm);
}

FIXTURE_TEARDOWN(view)
{
	must(!seteuid(0));
	chmod(self->path, 0600);
	rig_stop(&self->rig);
}

static bool a_player_can_start(const char *path)
{
	int fd = open(path, O_RDWR);
	bool is_master = drmIsMaster(fd) && !drmSetMaster(fd);

	close(fd);
	return is_master;
}

TEST_F(view, reads_what_the_card_does_and_changes_nothing_through_drm)
{
	int view = self->rig.drm;
	drmVersion *version = drmGetVersion(view);
	uint32_t id, handle, pitch;
	uint64_t value, size;

	EXPECT_EQ(FD_CLOEXEC, fcntl(view, F_GETFD));
	EXPECT_EQ(self->index, call(view, HDRMETA_IOC_VIEW_CARD, NULL));
	ASSERT_NE(NULL, version);
	EXPECT_STREQ("hdrmeta-sim", version->name);
	EXPECT_EQ(self->rig.connector, kms_connector(view, 0));
	id = kms_property(view, self->rig.connector, "max bpc", &value);
	EXPECT_EQ(8, value);

	EXPECT_FALSE(drmIsMaster(view));
	EXPECT_EQ(-EACCES, call(view, DRM_IOCTL_SET_MASTER, NULL));
	EXPECT_EQ(-EACCES, drmModeConnectorSetProperty(view, self->rig.connector, id, 10));
	EXPECT_EQ(-EACCES, drmModeCreateDumbBuffer(view, 8, 8, 32, 0, &handle, &pitch, &size));
	EXPECT_EQ(-ENOTTY, call(view, HDRMETA_IOC_FEATURES, NULL));
	EXPECT_TRUE(a_player_can_start(self->path));
}

TEST_F(view, does_not_keep_the_console_from_coming_back)
{
	client_kill(client_start(CLIENT_BLIND, 0, 0));
	EXPECT_TRUE(rig_get(&self->rig).flags & HDRMETA_OUTPUT_ACTIVE);
}

TEST_F(view, probes_and_sets_only_while_its_user_could_be_the_master)
{
	struct hdrmeta_display display;
	struct client *client;

	must(!chmod(self->path, 0666) && !seteuid(NOBODY));
	EXPECT_EQ(0, rig_describe(&self->rig, HDRMETA_PROBE, &display));
	EXPECT_LT(0, rig_set(&self->rig, PQ, 0));

	must(!seteuid(0));
	client = client_start(CLIENT_BLIND, 0, 0);
	EXPECT_EQ(-EACCES, rig_set(&self->rig, HLG, 0));
	must(!seteuid(NOBODY));
	EXPECT_EQ(-EACCES, rig_describe(&self->rig, HDRMETA_PROBE, &display));
	must(!seteuid(0));
	client_kill(client);

	must(!chmod(self->path, 0644) && !seteuid(NOBODY));
	EXPECT_EQ(-EACCES, rig_set(&self->rig, HLG, 0));
	EXPECT_EQ(-EACCES, open_view(self->rig.device, self->path, O_PATH));
	EXPECT_EQ(PQ, rig_get(&self->rig).signal.eotf);
}

TEST_F(view, is_not_given_for_a_node_that_could_not_be_opened)
{
	struct stat node;

	must(!stat(self->path, &node) && !unshare(CLONE_NEWNS));
	must(!mount(NULL, "/", NULL, MS_REC | MS_PRIVATE, NULL));
	must(!mount("nodes", "/dev/shm", "tmpfs", MS_NODEV, NULL));
	must(!mknod("/dev/shm/card", S_IFCHR | 0666, node.st_rdev));
	EXPECT_EQ(-EACCES, open_view(self->rig.device, "/dev/shm/card", O_PATH));
	EXPECT_EQ(-EBADFD, open_view(self->rig.device, "/dev/null", O_PATH));
}

TEST_F(view, outlives_its_gpu)
{
	struct hdrmeta_display display;
	struct drm_mode_card_res resources = { 0 };

	sim_unbind();
	EXPECT_EQ(-ENODEV, rig_describe(&self->rig, 0, &display));
	EXPECT_EQ(-ENODEV, call(self->rig.drm, DRM_IOCTL_MODE_GETRESOURCES, &resources));
	EXPECT_GT(0, module_unload("hdrmeta-sim"));
}

TEST_F(view, of_a_new_gpu_needs_it_open_once)
{
	struct hdrmeta_view_args args = { 0 };

	close(self->rig.drm);
	sim_unbind();
	sim_bind();
	EXPECT_EQ(-ENOENT, open_view(self->rig.device, self->path, O_PATH));
	args.node_fd = sim_open("card");
	EXPECT_LE(0, call(self->rig.device, HDRMETA_IOC_OPEN_VIEW, &args));
	close(args.node_fd);
	EXPECT_TRUE(a_player_can_start(self->path));
	EXPECT_LE(0, open_view(self->rig.device, self->path, O_PATH));
}

/* The library's read-only calls, for ever. */
static void look(void)
{
	struct hdrmeta_connector_info found;
	struct hdrmeta_master_info master;
	struct hdrmeta_display display;
	struct hdrmeta_link link;
	struct hdrmeta *handle;

	prctl(PR_SET_PDEATHSIG, SIGKILL);
	must(!hdrmeta_open(HDRMETA_BACKEND_MODULE, &handle, NULL));
	for (;;) {
		must(!hdrmeta_connector_find(HDMI, HDRMETA_CARD_VIEW, &found, NULL));
		must(found.card.flags == HDRMETA_CARD_VIEW);
		must(!hdrmeta_connector_describe(handle, found.card.drm_fd, found.id, 0, NULL,
						 &display, NULL));
		must(!hdrmeta_connector_get_link(handle, found.card.drm_fd, found.id, 0, NULL,
						 &link, NULL));
		must(!hdrmeta_connector_get_master(handle, found.card.drm_fd, found.id, &master,
						   NULL));
		hdrmeta_card_close(found.card.drm_fd, NULL);
	}
}

TEST_F(view, lets_every_player_start_beside_a_tight_loop_of_looks)
{
	/* With this open, no player's close restores the console, which is slow. */
	int spare = open(self->path, O_RDWR), failed = 0;
	pid_t looker;

	must(!drmDropMaster(spare));
	looker = fork();
	if (!looker)
		look();
	for (int i = 0; i < PLAYERS; i++, usleep(2000))
		failed += !a_player_can_start(self->path);
	EXPECT_EQ(0, waitpid(looker, NULL, WNOHANG));
	kill_and_wait(looker);
	EXPECT_EQ(0, failed);
}

/* Only a card that was open for writing can have been the master. */
TEST_F(view, is_all_that_the_tool_opens_to_look_and_to_set)
{
	int closes = inotify_init1(IN_NONBLOCK);
	struct inotify_event event;

	must(inotify_add_watch(closes, self->path, IN_CLOSE_WRITE) >= 0);
	ASSERT_EQ(0, system("exec >/dev/null; set -e; hdrmeta list; hdrmeta show; hdrmeta status;"
			    "hdrmeta plot; hdrmeta convert --from connector " HDMI " --to json;"
			    "hdrmeta watch 2>&1 | { read -r _; exec <&-; hdrmeta run pq -- true; };"
			    "hdrmeta set hlg; hdrmeta reset"));
	EXPECT_EQ(-1, read(closes, &event, sizeof(event)));
	ASSERT_EQ(0, system("hdrmeta --backend drm list >/dev/null"));
	EXPECT_EQ(sizeof(event), read(closes, &event, sizeof(event)));
}

TEST_HARNESS_MAIN
