// SPDX-License-Identifier: MIT
#include <linux/capability.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "authority.h"

/* The kernel gives the machine's own user namespace this fixed inode number. */
#define INITIAL_USER_NAMESPACE 0xeffffffdU

bool authority_is_admin(void)
{
	struct __user_cap_header_struct header = { .version = _LINUX_CAPABILITY_VERSION_3 };
	struct __user_cap_data_struct data[_LINUX_CAPABILITY_U32S_3] = { 0 };
	struct stat namespace;

	if (!stat("/proc/self/ns/user", &namespace) && namespace.st_ino != INITIAL_USER_NAMESPACE)
		return false;
	return !syscall(SYS_capget, &header, data) && data[0].effective & 1U << CAP_SYS_ADMIN;
}

/* Only debugfs tells, and only to root. Its lines are "%20s PID MINOR MASTER ...". */
struct text authority_master(unsigned int card)
{
	struct text who = { "another process" };
	char line[256], pid[16], master;
	FILE *clients;

	snprintf(line, sizeof(line), "/sys/kernel/debug/dri/%u/clients", card);
	clients = fopen(line, "re");
	if (!clients)
		return who;
	while (fgets(line, sizeof(line), clients)) {
		if (strlen(line) > 20 && sscanf(line + 20, "%15s %*s %c", pid, &master) == 2 &&
		    master == 'y') {
			line[20] = '\0';
			snprintf(who.s, sizeof(who.s), "%.20s (process %s)",
				 line + strspn(line, " "), pid);
			break;
		}
	}
	fclose(clients);
	return who;
}

int authority_module(struct hdrmeta_error *error)
{
	struct hdrmeta *handle = NULL;
	int ret = hdrmeta_open(HDRMETA_BACKEND_MODULE, &handle, error);

	hdrmeta_close(handle);
	return ret;
}
