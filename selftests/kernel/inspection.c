// SPDX-License-Identifier: MIT
/* Finding the DRM master's processes, and what comes of a caller that cannot read their code. */
#include <fcntl.h>
#include <linux/capability.h>
#include <sched.h>
#include <sys/prctl.h>
#include <sys/syscall.h>

#include <hdrmeta.h>

#include "client.h"
#include "kselftest_harness.h"
#include "rig.h"

FIXTURE(inspection)
{
	struct rig rig;
	struct hdrmeta *handle;
	struct hdrmeta_error error;
};

FIXTURE_SETUP(inspection)
{
	rig_start(&self->rig, "modeset-on-toggle", TV);
	rig_step_aside(&self->rig);
	ASSERT_EQ(0, hdrmeta_open(HDRMETA_BACKEND_MODULE, &self->handle, NULL));
}

FIXTURE_TEARDOWN(inspection)
{
	hdrmeta_close(self->handle);
	rig_stop(&self->rig);
}

static struct hdrmeta_processes find_master(const struct rig *rig)
{
	struct hdrmeta_processes_args args = { rig->drm };

	must(!call(rig->device, HDRMETA_IOC_FIND_MASTER, &args));
	return args.processes;
}

/* Like a daemon that systemd starts with one capability. */
static void become(uid_t user)
{
	struct __user_cap_header_struct header = { _LINUX_CAPABILITY_VERSION_3 };
	struct __user_cap_data_struct data[2];

	must(!seteuid(user) && !syscall(SYS_capget, &header, data));
	data[0].effective = user ? 1U << CAP_SYS_ADMIN : data[0].permitted;
	must(!syscall(SYS_capset, &header, data));
}

#define OVERRIDE(more)                                                                         \
	hdrmeta_connector_set(self->handle, self->rig.drm, self->rig.connector,                \
			      &(struct hdrmeta_request){ HDRMETA_SET_OVERRIDE_MASTER | (more), \
							 PQ },                                 \
			      &self->error)

#define GET_MASTER(into) \
	hdrmeta_connector_get_master(self->handle, self->rig.drm, self->rig.connector, into, NULL)

TEST_F(inspection, finds_the_masters_process_and_no_other_that_has_the_card)
{
	struct hdrmeta_processes found = find_master(&self->rig);
	struct hdrmeta_master_info master;
	struct client *away, *client;

	EXPECT_EQ(0, found.count | found.flags);
	ASSERT_EQ(0, GET_MASTER(&master));
	EXPECT_EQ(0, master.flags);

	away = client_start(CLIENT_BLIND, 0, 0);
	client_tell(away, CLIENT_SWITCH_AWAY);
	client = client_start(CLIENT_LEGACY, 0, 0);
	become(NOBODY);
	found = find_master(&self->rig);
	EXPECT_EQ(0, found.flags);
	EXPECT_EQ(1, found.count);
	EXPECT_EQ(client->pid, found.pids[0]);
	ASSERT_EQ(0, GET_MASTER(&master));
	EXPECT_EQ(client->pid, master.pid);
	EXPECT_STREQ("inspection", master.name);
	become(0);
	client_kill(client);
	client_kill(away);
}

TEST_F(inspection, finds_a_seat_manager_first_and_names_the_program_that_it_serves)
{
	struct rig other;
	struct hdrmeta_processes found;
	pid_t program;

	must(!drmSetMaster(self->rig.drm));
	program = fork();
	if (!program) {
		prctl(PR_SET_PDEATHSIG, SIGKILL);
		pause();
	}
	other = rig_new_drm(&self->rig);
	found = find_master(&other);
	ASSERT_LE(2, found.count);
	EXPECT_EQ(getpid(), found.pids[found.count - 2]);
	EXPECT_EQ(program, found.pids[found.count - 1]);
	EXPECT_EQ(0, find_master(&self->rig).count);
	kill_and_wait(program);
}

TEST_F(inspection, refuses_an_idle_master_whose_code_the_caller_may_not_read)
{
	struct client *client = client_start(CLIENT_WRITES_SDR, 0, 0);
	struct hdrmeta_master_info master;
	struct wire before;

	client_tell(client, CLIENT_IDLE);
	before = sim_wire(HDMI);
	become(NOBODY);
	ASSERT_EQ(0, GET_MASTER(&master));
	EXPECT_EQ(HDRMETA_MASTER_PRESENT | HDRMETA_MASTER_UNKNOWN, master.flags);
	EXPECT_EQ(-EUSERS, OVERRIDE(HDRMETA_SET_TEST_ONLY));
	EXPECT_EQ(-EUSERS, OVERRIDE(0));
	EXPECT_NE(NULL, strstr(self->error.message, "is idle, and its code cannot be read"));
	become(0);
	EXPECT_TRUE(sim_unchanged(HDMI, &before));
	client_tell(client, CLIENT_DRAW);
	client_await_frames(client);
	EXPECT_EQ(0, client->failures);
	client_kill(client);
}

TEST_F(inspection, refuses_an_idle_master_outside_the_callers_pid_namespace)
{
	struct client *client = client_start(CLIENT_WRITES_SDR, 0, 0);
	int status;

	client_tell(client, CLIENT_IDLE);
	if (!fork()) {
		must(!unshare(CLONE_NEWPID));
		if (!fork())
			_exit(OVERRIDE(0) != -EUSERS ||
			      find_master(&self->rig).flags != HDRMETA_PROCESSES_INCOMPLETE);
		_exit(wait(&status) < 0 || status);
	}
	must(wait(&status) > 0);
	EXPECT_EQ(0, status);
	client_kill(client);
}

/* That is one of the ways out that the refusal names, and the refusal must not have barred it. */
TEST_F(inspection, overrides_an_unknown_master_once_it_draws)
{
	struct client *client = client_start(CLIENT_BLIND, 0, 0);

	client_tell(client, CLIENT_IDLE);
	become(NOBODY);
	EXPECT_EQ(-EUSERS, OVERRIDE(0));
	client_tell(client, CLIENT_DRAW);
	client_await_frames(client);
	/* On a busy host, it can seem idle. */
	eventually(OVERRIDE(0) > 0);
	become(0);
	EXPECT_EQ(PQ, sim_eotf(HDMI));
	client_kill(client);
}

TEST_HARNESS_MAIN
