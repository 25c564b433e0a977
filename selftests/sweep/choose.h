/* SPDX-License-Identifier: MIT */
/* Which of the corpus's displays a sweep tries. */
#ifndef SWEEP_CHOOSE_H
#define SWEEP_CHOOSE_H

#include "corpus.h"

/*
 * Fills in @count HDMI displays that list PQ and a 4K mode, and returns how many there were. First
 * comes one of each kind of link, and then a sample of the rest. @seed makes it another choice.
 */
size_t choose_displays(struct packed_corpus corpus, uint64_t seed, struct bytes *chosen,
		       size_t count);

#endif
