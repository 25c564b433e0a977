// SPDX-License-Identifier: MIT
/* A program that does not contain the property's name cannot look it up. */
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "core/base.h"
#include "hdrmeta.h"
#include "inspection.h"
#include "process.h"

#define CHUNK_SIZE 65536
/* No word that is looked for is longer, so each is whole in one of two chunks that overlap. */
#define OVERLAP 64
/* The master chooses its files, so this bounds the work, to 1 GiB. Each file costs a chunk. */
#define MAX_CHUNKS 16384

/* These contain the name, but set the property only for a program that makes a certain call. */
static const struct {
	const char *file, *call;
} helpers[] = {
	{ "libhdrmeta.so", "hdrmeta_connector_add_to_atomic" },
	{ "libvulkan", "vkCreateDisplayPlaneSurfaceKHR" },
};

/* @in_helpers has a bit for each helper in which the word was found. */
struct search {
	char *chunk;
	size_t chunks_left;
	const char *word;
	u32 in_helpers;
};

static u32 helper_named(const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(helpers); i++) {
		if (!strncmp(name, helpers[i].file, strlen(helpers[i].file)))
			return BIT(i);
	}
	return 0;
}

/* Returns 1 if a file other than a helper has the word, and -1 if that cannot be told. */
static int search_file(int fd, const char *name, void *context)
{
	struct search *search = context;
	u32 helper = helper_named(name);
	ssize_t size = CHUNK_SIZE;

	for (off_t at = 0; size == CHUNK_SIZE; at += CHUNK_SIZE - OVERLAP) {
		if (!search->chunks_left)
			return -1;
		search->chunks_left--;
		size = pread(fd, search->chunk, CHUNK_SIZE, at);
		if (size < 0)
			return -1;
		if (memmem(search->chunk, (size_t)size, search->word, strlen(search->word))) {
			search->in_helpers |= helper;
			return !helper;
		}
	}
	return 0;
}

static int knows_hdr(struct search *search, pid_t pid)
{
	u32 able;
	int ret;

	/* hdrmeta-mpv preloads this, so that mpv writes no signal. */
	if (hdrmeta_process_maps(pid, "/hdrmeta-read-only.so"))
		return 0;
	search->word = hdrmeta_property_name(HDRMETA_PROPERTY_METADATA);
	search->in_helpers = 0;
	ret = hdrmeta_process_visit_code(pid, search_file, search);
	able = search->in_helpers;
	for (size_t i = 0; !ret && i < ARRAY_SIZE(helpers); i++) {
		search->word = helpers[i].call;
		if (able & BIT(i))
			ret = hdrmeta_process_visit_code(pid, search_file, search);
	}
	return ret;
}

__u32 hdrmeta_inspect(const struct hdrmeta_processes *processes)
{
	struct search search = { .chunk = malloc(CHUNK_SIZE), .chunks_left = MAX_CHUNKS };
	bool unknown = processes->flags & HDRMETA_PROCESSES_INCOMPLETE;
	int ret = 0;

	for (u32 i = 0; search.chunk && i < processes->count && ret <= 0; i++) {
		if (processes->pids[i] == getpid())
			continue;
		ret = knows_hdr(&search, processes->pids[i]);
		unknown |= ret < 0;
	}
	unknown |= !search.chunk;
	free(search.chunk);
	if (ret > 0)
		return HDRMETA_SET_MASTER_KNOWS_HDR;
	return unknown ? HDRMETA_SET_MASTER_UNKNOWN : 0;
}
