// SPDX-License-Identifier: MIT
#include "inspection.h"
#include "master.h"
#include "process.h"
#include "view.h"

/* Where no module can say, any master may be atomic. */
static int ask_module(const struct hdrmeta *handle, struct hdrmeta_target target,
		      struct hdrmeta_output *output, struct hdrmeta_error *error)
{
	bool can_say = hdrmeta_get_request_flags(handle) & HDRMETA_SET_MASTER_KNOWS_HDR;
	int ret = hdrmeta_connector_get(handle, target.drm_fd, target.connector_id,
					can_say ? HDRMETA_GET_MASTER : 0, output, error);

	if (!ret && !can_say && !(output->flags & HDRMETA_OUTPUT_MASTER))
		output->flags |= HDRMETA_OUTPUT_MASTER_ATOMIC;
	return ret;
}

/* Returns whether @found is exactly the master's. Without the module, it is all the card's. */
static bool find_processes(const struct hdrmeta *handle, int drm_fd,
			   struct hdrmeta_processes *found)
{
	struct hdrmeta_processes_args args = { .drm_fd = drm_fd };
	bool exact = hdrmeta_has_module(handle) &&
		     !hdrmeta_module_call(handle, HDRMETA_IOC_FIND_MASTER, &args);

	*found = args.processes;
	if (!exact)
		hdrmeta_process_find_users(hdrmeta_card_index(drm_fd), found);
	/* 0.1.0's module cannot say that there is a master, so there an unused card has none. */
	if (!exact && !found->count &&
	    hdrmeta_get_request_flags(handle) & HDRMETA_SET_MASTER_KNOWS_HDR)
		found->flags |= HDRMETA_PROCESSES_INCOMPLETE;
	if (found->count && !hdrmeta_process_ids_agree())
		*found = (struct hdrmeta_processes){ .flags = HDRMETA_PROCESSES_INCOMPLETE };
	return exact;
}

uint32_t hdrmeta_master_request_flags(const struct hdrmeta *handle, struct hdrmeta_target target)
{
	struct hdrmeta_processes processes;
	struct hdrmeta_output output;
	uint32_t flags;

	if (ask_module(handle, target, &output, NULL) ||
	    !(output.flags & HDRMETA_OUTPUT_MASTER_ATOMIC))
		return 0;
	/* What the module has seen can settle it either way, and save reading the master's code. */
	if (output.flags & HDRMETA_OUTPUT_MASTER_MANAGES)
		return HDRMETA_SET_MASTER_KNOWS_HDR;
	if (output.flags & HDRMETA_OUTPUT_MASTER_TOLERATES && output.signal.flags)
		return 0;
	find_processes(handle, target.drm_fd, &processes);
	flags = hdrmeta_inspect(&processes);
	if (output.flags & HDRMETA_OUTPUT_MASTER_TOLERATES)
		flags &= ~HDRMETA_SET_MASTER_UNKNOWN;
	return flags;
}

/*
 * seatd, logind and init share the descriptor with the program, but are older, and have no use
 * for libdrm. Unless they are known to share it, two programs cannot be told apart.
 */
static pid_t choose(const struct hdrmeta_processes *processes, bool exact)
{
	int best_rank = -1, rivals = 0;
	pid_t best = 0;

	for (uint32_t i = 0; i < processes->count; i++) {
		int rank = hdrmeta_process_maps(processes->pids[i], "/libdrm.so");

		if (rank < best_rank)
			continue;
		rivals = rank == best_rank ? rivals + 1 : 0;
		best = processes->pids[i];
		best_rank = rank;
	}
	return exact || !rivals ? best : 0;
}

static uint32_t judge(const struct hdrmeta_output *output,
		      const struct hdrmeta_processes *processes)
{
	uint32_t flags;

	if (output->flags & HDRMETA_OUTPUT_MASTER_MANAGES)
		return HDRMETA_MASTER_MANAGES_HDR;
	if (!(output->flags & HDRMETA_OUTPUT_MASTER_ATOMIC) ||
	    output->flags & HDRMETA_OUTPUT_MASTER_TOLERATES)
		return 0;
	flags = hdrmeta_inspect(processes);
	if (flags == HDRMETA_SET_MASTER_KNOWS_HDR)
		return HDRMETA_MASTER_MANAGES_HDR;
	return flags ? HDRMETA_MASTER_UNKNOWN : 0;
}

int hdrmeta_connector_get_master(const struct hdrmeta *handle, int drm_fd, uint32_t connector_id,
				 struct hdrmeta_master_info *master, struct hdrmeta_error *error)
{
	struct hdrmeta_processes processes;
	struct hdrmeta_output output;
	bool exact;
	int ret = ask_module(handle, (struct hdrmeta_target){ drm_fd, connector_id }, &output,
			     error);

	if (ret)
		return ret;
	*master = (struct hdrmeta_master_info){ 0 };
	if (output.flags & HDRMETA_OUTPUT_MASTER)
		return 0;
	exact = find_processes(handle, drm_fd, &processes);
	if (exact && !processes.count && !processes.flags)
		return 0;

	master->flags = HDRMETA_MASTER_PRESENT | judge(&output, &processes);
	master->pid = choose(&processes, exact);
	if (master->pid)
		hdrmeta_process_name(master->pid, master->name, sizeof(master->name));
	return 0;
}
