// SPDX-License-Identifier: MIT
#include <linux/capability.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "live/privileges.h"

/* The kernel gives the machine's own user namespace this fixed inode number. */
#define INITIAL_USER_NAMESPACE 0xeffffffdU

bool privileges_is_admin(void)
{
	struct __user_cap_header_struct header = { .version = _LINUX_CAPABILITY_VERSION_3 };
	struct __user_cap_data_struct data[_LINUX_CAPABILITY_U32S_3] = { 0 };
	struct stat namespace;

	if (!stat("/proc/self/ns/user", &namespace) && namespace.st_ino != INITIAL_USER_NAMESPACE)
		return false;
	return !syscall(SYS_capget, &header, data) && data[0].effective & 1U << CAP_SYS_ADMIN;
}

int privileges_module(struct hdrmeta_error *error)
{
	struct hdrmeta *handle = NULL;
	int ret = hdrmeta_open(HDRMETA_BACKEND_MODULE, &handle, error);

	hdrmeta_close(handle);
	return ret;
}
