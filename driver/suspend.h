/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Tells a signal that a suspend has wiped from one that someone has replaced. Each connector is
 * read before and after, while userspace is frozen, so a blob that vanishes between was lost by the
 * driver. A reading that ends too late cannot tell, and takes it for the driver's doing.
 */
#ifndef HDRMETA_SUSPEND_H
#define HDRMETA_SUSPEND_H

struct device;

int hdrmeta_suspend_init(struct device *dev);
void hdrmeta_suspend_exit(struct device *dev);

#endif
