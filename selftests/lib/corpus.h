/* SPDX-License-Identifier: MIT */
/*
 * Real displays, from displays.tsv.xz in the folder that EDID_CORPUS names. After a header row,
 * each line has a display's name, its EDID in hex, its EOTFs, the source of its primaries, eight
 * coordinates in 0.00002, the source of its luminance, the peak, the frame average, the black level
 * in 0.0001 cd/m2, and the IEC record or "-".
 */
#ifndef TEST_CORPUS_H
#define TEST_CORPUS_H

#include <stdio.h>

#include "edid-builder.h"

#define CORPUS_ABSENT "no displays.tsv.xz in EDID_CORPUS"

/* The table, after its header row, to be closed with pclose(); NULL if there is none. */
FILE *corpus_open(void);
/* Reads a row's EDID. Returns its name and, in @rest, the other columns; NULL at the end. */
const char *corpus_read(FILE *table, struct edid *edid, const char **rest);

/* The EDIDs alone, which a guest can read quickly: each follows its size, a uint32_t. */
struct packed_corpus {
	const uint8_t *at, *end;
};

/* Loads what pack-corpus wrote; there are no EDIDs in it if there was no table. */
struct packed_corpus corpus_load(const char *path);
/* Takes the next EDID; its data is NULL at the end. */
struct bytes corpus_next(struct packed_corpus *corpus);

#endif
