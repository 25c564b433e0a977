// SPDX-License-Identifier: GPL-2.0
#include <linux/fdtable.h>
#include <linux/sched/signal.h>
#include <linux/sched/task.h>

#include <drm/drm_auth.h>
#include <drm/drm_device.h>
#include <drm/drm_file.h>

#include "processes.h"

static int is_wanted(const void *wanted, struct file *filp, unsigned int fd)
{
	return filp == wanted;
}

/* Threads nearly always share one table of descriptors. */
static bool has_open(struct task_struct *process, const struct file *filp)
{
	const struct files_struct *searched = NULL;
	struct task_struct *thread;
	bool found = false;

	for_each_thread(process, thread) {
		task_lock(thread);
		if (!found && thread->files != searched)
			found = iterate_fd(thread->files, 0, is_wanted, filp);
		searched = thread->files;
		task_unlock(thread);
	}
	return found;
}

static void add(struct hdrmeta_processes *found, pid_t pid)
{
	for (u32 i = 0; i < found->count; i++) {
		if (found->pids[i] == pid)
			return;
	}
	if (pid && found->count < ARRAY_SIZE(found->pids))
		found->pids[found->count++] = pid;
	else
		found->flags |= HDRMETA_PROCESSES_INCOMPLETE;
}

/* A descriptor that no process has is on its way through a socket, or is only mapped. */
static void add_all_with(struct hdrmeta_processes *found, const struct file *filp)
{
	struct task_struct *process;
	bool any = false;

	rcu_read_lock();
	for_each_process(process) {
		if (!has_open(process, filp))
			continue;
		add(found, task_tgid_vnr(process));
		any = true;
	}
	rcu_read_unlock();
	if (!any)
		found->flags |= HDRMETA_PROCESSES_INCOMPLETE;
}

void hdrmeta_processes_find(struct drm_device *dev, struct hdrmeta_processes *found)
{
	struct drm_file *file;

	/* The newest file is first, and lessees are newer than their master. */
	mutex_lock(&dev->filelist_mutex);
	list_for_each_entry(file, &dev->filelist, lhead) {
		if (drm_is_primary_client(file) && drm_is_current_master(file))
			add_all_with(found, file->filp);
	}
	mutex_unlock(&dev->filelist_mutex);
}
