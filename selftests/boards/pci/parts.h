/* SPDX-License-Identifier: GPL-2.0 */
/* What bus.c starts. A model needs only gpu.h. */
#ifndef BOARD_PCI_PARTS_H
#define BOARD_PCI_PARTS_H

#include "gpu.h"

int hotplug_start(const struct gpu_model *gpu_model, struct pci_dev *device);
int trap_start(const struct gpu_model *gpu_model);

#endif
