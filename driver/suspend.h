/* SPDX-License-Identifier: GPL-2.0 */
/* Tells a signal that a suspend has wiped from one that someone has replaced. */
#ifndef HDRMETA_SUSPEND_H
#define HDRMETA_SUSPEND_H

struct device;

int hdrmeta_suspend_init(struct device *dev);
void hdrmeta_suspend_exit(struct device *dev);

#endif
