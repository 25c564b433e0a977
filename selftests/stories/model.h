/* SPDX-License-Identifier: MIT */
/* What docs/signalling.md and docs/compositors.md promise, for one connector. */
#ifndef STORIES_MODEL_H
#define STORIES_MODEL_H

#include <stdbool.h>
#include <stdint.h>

struct display {
	const char *name;
	uint32_t eotfs;
	bool is_hdmi, takes_4k;
};

/* Each HDR signal of a story has a MaxCLL of its own, which tells whose it is. */
struct signal {
	int eotf, cll;
};

/* A request that the module took. It is @lost if a master may have ended it for good. */
struct wish {
	bool active, lost;
	struct signal signal;
	uint32_t flags;
	const struct display *forced_on;
};

/*
 * @theirs is the signal of the last master that set one, and @found what that was when the
 * hold began. A master is @tolerant if it could set HDR, has not, and does not in its flips.
 */
struct model {
	const struct display *display;
	struct wish kept, held;
	bool managed, tolerant;
	struct signal theirs, found;
};

bool model_lists(const struct model *model, int eotf);
/* Whether a request may end in @result, an ioctl's. */
bool model_allows_result(const struct model *model, struct signal signal, uint32_t flags,
			 int result);
void model_take(struct model *model, struct signal signal, uint32_t flags, int result);
/* A master has set a signal of its own, and will keep to it. */
void model_manage(struct model *model, struct signal theirs, bool in_each_flip);
bool model_allows(const struct model *model, struct signal sent);

#endif
