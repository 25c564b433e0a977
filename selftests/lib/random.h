/* SPDX-License-Identifier: MIT */
/* Seeded random numbers that are the same on every machine (SplitMix64). */
#ifndef TEST_RANDOM_H
#define TEST_RANDOM_H

#include <stdint.h>

static inline uint64_t random_next(uint64_t *state)
{
	uint64_t z = *state += 0x9e3779b97f4a7c15ULL;

	z = (z ^ z >> 30) * 0xbf58476d1ce4e5b9ULL;
	z = (z ^ z >> 27) * 0x94d049bb133111ebULL;
	return z ^ z >> 31;
}

/* From 0 to @count - 1. */
static inline uint32_t random_below(uint64_t *state, uint32_t count)
{
	return (random_next(state) >> 32) * count >> 32;
}

#endif
