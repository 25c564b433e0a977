/* SPDX-License-Identifier: MIT */
/* What a compositor would do, with plain libdrm. */
#ifndef TEST_KMS_H
#define TEST_KMS_H

#include <stdint.h>

#include <xf86drm.h>
#include <xf86drmMode.h>

/* The simulator's connectors, in order: HDMI-A-1, DP-1, the MST one. 0 if there is none. */
uint32_t kms_connector(int fd, int index);
void kms_probe(int fd, uint32_t connector);

/* 0 if the object has no such property. */
uint32_t kms_property(int fd, uint32_t object, const char *name, uint64_t *value);
/* Does nothing if the connector has no such property. */
void kms_set(int fd, uint32_t connector, const char *name, uint64_t value);
/* A modeset that no driver can skip. */
void kms_off_and_on(int fd, uint32_t connector);
/* Sets a blob of the compositor's own. */
void kms_set_metadata(int fd, uint32_t connector, uint8_t eotf, uint16_t max_nits);
int kms_count_blobs(int fd);

/* Leases out the connector of that index, with its CRTC and its plane. */
int kms_lease(int fd, int index, uint32_t *lessee_id);

#endif
