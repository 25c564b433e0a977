/* SPDX-License-Identifier: GPL-2.0 */
/* The chip around a Synopsys transmitter. Their drivers are libraries, which need one. */
#ifndef BOARD_SOC_H
#define BOARD_SOC_H

#include <linux/ioport.h>
#include <linux/platform_device.h>

struct drm_device;
struct drm_encoder;

/**
 * struct transmitter - the model that this module is built with
 * @window: its registers, if the driver maps them
 * @attach: starts the model, and binds the driver to the encoder, until the device is
 *          unbound. The device has one interrupt, for generic_handle_irq_safe() to raise.
 */
struct transmitter {
	const struct resource *window;
	int (*attach)(struct platform_device *pdev, struct drm_encoder *encoder);
};

extern const struct transmitter transmitter;

/* Registers a DRM device with one plane and one CRTC, in front of the transmitter. */
int kms_probe(struct platform_device *pdev);

#endif
