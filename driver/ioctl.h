/* SPDX-License-Identifier: GPL-2.0 */
/* The device's ioctls. */
#ifndef HDRMETA_IOCTL_H
#define HDRMETA_IOCTL_H

#include <linux/fs.h>

long hdrmeta_ioctl(struct file *filp, unsigned int command, unsigned long argument);

#endif
