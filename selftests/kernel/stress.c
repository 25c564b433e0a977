// SPDX-License-Identifier: MIT
/*
 * Threads set, query and close, and their processes are killed, while displays,
 * connectors, the GPU and the module come and go. The kernel's own checks are
 * the main judge: the guest fails on any report of theirs.
 */
#include <fcntl.h>
#include <pthread.h>
#include <stdatomic.h>
#include <sys/mman.h>

#include "kselftest_harness.h"
#include "random.h"
#include "rig.h"

#define OPERATIONS test_operations()
#define ROUNDS 12
#define PROCESSES 2
#define THREADS 2

struct tally {
	atomic_long operations, commits, no_device;
	atomic_int unexpected;
};

static struct tally *tally;

static void count(int ret)
{
	tally->operations++;
	tally->no_device += ret == -ENODEV;
	if (ret < 0 && ret != -ENODEV && ret != -ENOENT && ret != -ENOTCONN && ret != -ENODATA &&
	    ret != -EMEDIUMTYPE && ret != -EBUSY && ret != -EACCES && ret != -EAGAIN &&
	    ret != -EUSERS)
		tally->unexpected = ret;
}

static int set_something(const struct rig *rig, uint64_t *seed)
{
	uint32_t flags = random_next(seed) &
			 (HDRMETA_SET_HOLD | HDRMETA_SET_FOLLOW | HDRMETA_SET_FALL_BACK |
			  HDRMETA_SET_OVERRIDE_MASTER | HDRMETA_SET_REST | HDRMETA_SET_OWE |
			  HDRMETA_SET_MASTER_KNOWS_HDR);
	int ret = rig_set(rig, random_below(seed, 4), flags);

	tally->commits += ret > 0 && ret & HDRMETA_RESULT_COMMITTED;
	return ret;
}

static int operate(const struct rig *rig, uint64_t *seed)
{
	static const uint32_t watch_flags[] = { 0, HDRMETA_PROBE, HDRMETA_WATCH_LAZY,
						HDRMETA_WATCH_STOP };
	struct hdrmeta_get_args get = { { rig->drm, rig->connector }, HDRMETA_GET_MASTER };
	struct hdrmeta_keep_blank_args blank = { rig->drm };
	struct hdrmeta_processes_args master = { rig->drm };
	uint32_t choice = random_below(seed, 100);
	struct hdrmeta_display display;
	struct hdrmeta_event event;

	if (choice < 8)
		return set_something(rig, seed);
	if (choice < 12)
		return rig_watch(rig, watch_flags[random_below(seed, 4)]);
	if (choice < 13)
		return call(rig->device, HDRMETA_IOC_KEEP_BLANK, &blank);
	if (choice < 14)
		return call(rig->device, HDRMETA_IOC_FIND_MASTER, &master);
	if (choice < 40)
		return call(rig->device, HDRMETA_IOC_GET_OUTPUT, &get);
	if (choice < 50)
		return read(rig->device, &event, sizeof(event)) < 0 ? -errno : 0;
	return rig_describe(rig, choice == 50 ? HDRMETA_PROBE : 0, &display);
}

static void *work(void *first_seed)
{
	uint64_t seed = (uintptr_t)first_seed;

	for (;;) {
		struct rig rig = { sim_open("card"), open("/dev/hdrmeta", O_RDWR | O_NONBLOCK) };
		struct hdrmeta_view_args node = { rig.drm };

		if (!random_below(&seed, 4)) {
			rig.drm = call(rig.device, HDRMETA_IOC_OPEN_VIEW, &node);
			close(node.node_fd);
		}
		for (int turn = 0; turn < 8 && rig.drm >= 0 && rig.device >= 0; turn++) {
			rig.connector = kms_connector(rig.drm, random_below(&seed, 3));
			drmSetClientCap(rig.drm, DRM_CLIENT_CAP_ATOMIC, random_below(&seed, 2));
			for (int i = 0; i < 40; i++)
				count(operate(&rig, &seed));
		}
		if (rig.drm < 0 || rig.device < 0)
			usleep(5000);
		if (rig.drm >= 0)
			close(rig.drm);
		if (rig.device >= 0)
			close(rig.device);
	}
	return NULL;
}

static pid_t start_process(uint64_t *seed)
{
	uintptr_t first_seed = random_next(seed);
	pid_t child = fork();
	pthread_t thread;

	if (child)
		return child;
	for (int i = 1; i < THREADS; i++)
		must(!pthread_create(&thread, NULL, work, (void *)(first_seed + i)));
	work((void *)first_seed);
	_exit(1);
}

static void disturb(pid_t *processes, uint64_t *seed)
{
	static const char *const slots[] = { HDMI, DP, MST };
	static const char *const displays[] = { MONITOR, TV, SDR_MONITOR };
	const char *slot = slots[random_below(seed, 3)];
	uint32_t choice = random_below(seed, 10);

	if (choice < 5) {
		sim_plug(slot, displays[random_below(seed, 3)]);
	} else if (choice < 6) {
		sim_unplug(slot);
	} else if (choice < 8) {
		sim_write(MST, "present", choice % 2 ? "1" : "0");
	} else {
		kill_and_wait(processes[choice % PROCESSES]);
		processes[choice % PROCESSES] = start_process(seed);
	}
	usleep(random_below(seed, 100000));
}

static void *unload_module(void *result)
{
	*(int *)result = module_unload("hdrmeta");
	return NULL;
}

static void run_round(int round, uint64_t *seed)
{
	long halfway = tally->operations + OPERATIONS / ROUNDS / 2 + 1;
	pid_t processes[PROCESSES];
	pthread_t unloader;
	int unloaded;

	for (int i = 0; i < PROCESSES; i++)
		processes[i] = start_process(seed);
	while (tally->operations < halfway)
		disturb(processes, seed);
	sim_unbind();
	sim_bind();
	while (tally->operations < halfway + OPERATIONS / ROUNDS / 2 + 1)
		disturb(processes, seed);
	for (int i = 0; i < PROCESSES; i++)
		kill_and_wait(processes[i]);

	/* The module goes while it follows, against a hotplug or against the GPU's going. */
	must(!pthread_create(&unloader, NULL, unload_module, &unloaded));
	if (round % 2) {
		sim_unbind();
		sim_bind();
	}
	sim_plug(HDMI, TV);
	pthread_join(unloader, NULL);
	must(!unloaded && !module_load("hdrmeta"));
}

FIXTURE(stress)
{
	struct rig rig;
};

FIXTURE_SETUP(stress)
{
	tally = mmap(NULL, sizeof(*tally), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1,
		     0);
	rig_start(&self->rig, "", MONITOR);
	rig_stop(&self->rig);
}

FIXTURE_TEARDOWN(stress)
{
	sim_unbind();
	sim_unplug(MST);
	sim_bind();
}

TEST_F_TIMEOUT(stress, everything_at_once, 7200)
{
	uint64_t seed = 2086;

	for (int round = 0; round < ROUNDS; round++)
		run_round(round, &seed);
	EXPECT_LE(OPERATIONS, tally->operations);
	EXPECT_LT(100, tally->commits);
	EXPECT_LT(0, tally->no_device);
	EXPECT_EQ(0, tally->unexpected);

	rig_start(&self->rig, "", MONITOR);
	kill_and_wait(rig_start_holder(&self->rig, PQ, 0));
	EXPECT_EQ(SDR, sim_wire(HDMI).eotf);
	rig_stop(&self->rig);
}

TEST_HARNESS_MAIN
