/* SPDX-License-Identifier: GPL-2.0 */
/* The parts of the Raspberry Pi 4 board. Each lasts until the device is unbound. */
#ifndef PI4_H
#define PI4_H

struct device;
struct platform_device;

int pi4_add_video(struct platform_device *pdev);
int pi4_add_ddc(struct device *dev);
int pi4_add_firmware(struct device *dev);

#endif
