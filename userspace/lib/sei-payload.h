/* SPDX-License-Identifier: MIT */
/* The payloads of the SEI messages about colour, which HEVC and AVC have in common. */
#ifndef HDRMETA_SEI_PAYLOAD_H
#define HDRMETA_SEI_PAYLOAD_H

#include "format.h"

#define SEI_MASTERING 137
#define SEI_LIGHT 144
#define SEI_TRANSFER 147
#define MASTERING_SIZE 24
#define LIGHT_SIZE 4

/* The size of a payload; 0 if its type is none of those three. */
size_t hdrmeta_sei_size(size_t type);

/* Adds a payload to @description. A stream repeats them, and the first of each type counts. */
int hdrmeta_sei_read_payload(struct hdrmeta_description *description, size_t type,
			     const uint8_t *bytes, const struct hdrmeta_reading *in);
void hdrmeta_sei_put_payload(struct hdrmeta_writing *out,
			     const struct hdrmeta_description *description, size_t type);

#endif
