/* SPDX-License-Identifier: MIT */
/* Clocks and medians for the benchmarks. */
#ifndef BENCH_MEASURE_H
#define BENCH_MEASURE_H

#include <stdio.h>
#include <stdlib.h>
#include <time.h>

/* Contestants take turns in each round, so that both meet the same machine. */
#define ROUNDS 15

static inline double now_ns(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1e9 + now.tv_nsec;
}

static inline int ascending(const void *a, const void *b)
{
	return (*(const double *)a > *(const double *)b) -
	       (*(const double *)a < *(const double *)b);
}

/* Prints the median of the rounds with their least and greatest, and returns the median. */
static inline double report(const char *what, double *rounds, const char *unit)
{
	qsort(rounds, ROUNDS, sizeof(*rounds), ascending);
	printf("  %-44s %9.1f %-3s (%.1f to %.1f)\n", what, rounds[ROUNDS / 2], unit, rounds[0],
	       rounds[ROUNDS - 1]);
	return rounds[ROUNDS / 2];
}

#endif
