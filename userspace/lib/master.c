// SPDX-License-Identifier: MIT
#include "master.h"
#include "process.h"

/* A compositor, its seat manager, init's store of descriptors, and any lessees. */
#define MAX_HOLDERS 32

struct holders {
	struct hdrmeta_process processes[MAX_HOLDERS];
	size_t count;
};

/* Where no module can say, any master may be atomic. */
static int ask_module(const struct hdrmeta *handle, struct hdrmeta_target target,
		      struct hdrmeta_output *output, struct hdrmeta_error *error)
{
	bool can_say = handle->request_flags & HDRMETA_SET_MASTER_KNOWS_HDR;
	int ret = hdrmeta_connector_get(handle, target.drm_fd, target.connector_id,
					can_say ? HDRMETA_GET_MASTER : 0, output, error);

	if (!ret && !can_say && !(output->flags & HDRMETA_OUTPUT_MASTER))
		output->flags |= HDRMETA_OUTPUT_MASTER_ATOMIC;
	return ret;
}

static void find_holders(struct holders *holders, int drm_fd)
{
	holders->count = hdrmeta_process_find_masters(drm_fd, holders->processes, MAX_HOLDERS);
}

/* A program that does not contain the property's name cannot look it up. */
static bool knows_hdr(const struct holders *holders)
{
	const char *name = hdrmeta_property_name(HDRMETA_PROPERTY_METADATA);

	for (size_t i = 0; i < holders->count; i++) {
		if (hdrmeta_process_contains(holders->processes[i].pid, name))
			return true;
	}
	return false;
}

bool hdrmeta_master_is_suspect(const struct hdrmeta *handle, struct hdrmeta_target target)
{
	struct hdrmeta_output output;
	struct holders holders;

	if (ask_module(handle, target, &output, NULL) ||
	    !(output.flags & HDRMETA_OUTPUT_MASTER_ATOMIC))
		return false;
	/* Drawing with our blob in place settles it, and saves reading the master's code. */
	if (output.flags & HDRMETA_OUTPUT_MASTER_TOLERATES && output.signal.flags)
		return false;
	find_holders(&holders, target.drm_fd);
	return knows_hdr(&holders);
}

/* seatd, logind and init share the descriptor with the program, but have no use for libdrm. */
static pid_t choose(const struct holders *holders)
{
	int best_rank = -1;
	pid_t best = 0;

	for (size_t i = 0; i < holders->count; i++) {
		const struct hdrmeta_process *process = &holders->processes[i];
		int rank = hdrmeta_process_maps(process->pid, "/libdrm.so");

		if ((process->proven || holders->count == 1) && rank >= best_rank) {
			best = process->pid;
			best_rank = rank;
		}
	}
	return best;
}

int hdrmeta_connector_get_master(const struct hdrmeta *handle, int drm_fd, uint32_t connector_id,
				 struct hdrmeta_master_info *master, struct hdrmeta_error *error)
{
	struct hdrmeta_output output;
	struct holders holders;
	int ret = ask_module(handle, (struct hdrmeta_target){ drm_fd, connector_id }, &output,
			     error);

	if (ret)
		return ret;
	*master = (struct hdrmeta_master_info){ 0 };
	if (output.flags & HDRMETA_OUTPUT_MASTER)
		return 0;

	find_holders(&holders, drm_fd);
	master->flags = HDRMETA_MASTER_PRESENT;
	master->pid = choose(&holders);
	if (master->pid)
		hdrmeta_process_name(master->pid, master->name, sizeof(master->name));
	if (output.flags & HDRMETA_OUTPUT_MASTER_MANAGES ||
	    (output.flags & HDRMETA_OUTPUT_MASTER_ATOMIC &&
	     !(output.flags & HDRMETA_OUTPUT_MASTER_TOLERATES) && knows_hdr(&holders)))
		master->flags |= HDRMETA_MASTER_MANAGES_HDR;
	return 0;
}
