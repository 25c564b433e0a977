// SPDX-License-Identifier: MIT
#include <ctype.h>
#include <stdio.h>
#include <string.h>
#include <sys/param.h>

#include "util/nearest.h"

#define MAX_LENGTH 32

static bool alike(char a, char b)
{
	return tolower((unsigned char)a) == tolower((unsigned char)b);
}

/* How many letters must be added, dropped, changed or swapped with the next. */
static size_t edits(const char *a, size_t a_length, const char *b, size_t b_length)
{
	size_t cost[MAX_LENGTH + 1][MAX_LENGTH + 1] = { 0 };

	for (size_t i = 0; i <= a_length; i++) {
		for (size_t j = 0; j <= b_length; j++) {
			size_t best = i + j;

			if (i && j) {
				best = MIN(cost[i - 1][j], cost[i][j - 1]) + 1;
				best = MIN(best, cost[i - 1][j - 1] + !alike(a[i - 1], b[j - 1]));
			}
			if (i > 1 && j > 1 && alike(a[i - 1], b[j - 2]) &&
			    alike(a[i - 2], b[j - 1]))
				best = MIN(best, cost[i - 2][j - 2] + 1);
			cost[i][j] = best;
		}
	}
	return cost[a_length][b_length];
}

void nearest_consider(struct nearest *nearest, const char *name)
{
	const char *typed = nearest->typed;
	size_t length = strcspn(typed, "="), name_length = strlen(name), cost;
	bool is_part;

	if (!length || length > MAX_LENGTH || name_length > MAX_LENGTH)
		return;
	cost = edits(typed, length, name, name_length);
	is_part = length > 2 && !strncasecmp(typed, name, MIN(length, name_length));
	if ((is_part || cost <= (MAX(length, name_length) + 2) / 3) &&
	    (!nearest->name || cost < nearest->cost)) {
		nearest->name = name;
		nearest->cost = cost;
	}
}

struct text nearest_hint(const struct nearest *nearest, const char *prefix)
{
	struct text hint = { "" };

	if (nearest->name)
		snprintf(hint.s, sizeof(hint.s), "; did you mean %s%s?", prefix, nearest->name);
	return hint;
}
