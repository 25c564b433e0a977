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

/* @able and @called have a bit for each helper. */
struct search {
	char *chunk;
	size_t chunks_left;
	u32 able, called;
};

static bool has_word(const struct search *search, ssize_t size, const char *word)
{
	return memmem(search->chunk, (size_t)size, word, strlen(word));
}

static u32 helper_named(const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(helpers); i++) {
		if (!strncmp(name, helpers[i].file, strlen(helpers[i].file)))
			return BIT(i);
	}
	return 0;
}

/* Returns 1 once the process is seen to know the property, and -1 if that cannot be told. */
static int search_file(int fd, const char *name, void *context)
{
	const char *property = hdrmeta_property_name(HDRMETA_PROPERTY_METADATA);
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
		if (has_word(search, size, property)) {
			if (!helper)
				return 1;
			search->able |= helper;
		}
		for (size_t i = 0; !helper && i < ARRAY_SIZE(helpers); i++)
			search->called |= has_word(search, size, helpers[i].call) ? BIT(i) : 0;
	}
	return !!(search->able & search->called);
}

__u32 hdrmeta_inspect(const struct hdrmeta_processes *processes)
{
	struct search search = { .chunk = malloc(CHUNK_SIZE), .chunks_left = MAX_CHUNKS };
	bool unknown = processes->flags & HDRMETA_PROCESSES_INCOMPLETE;
	int ret = 0;

	for (u32 i = 0; search.chunk && i < processes->count && ret <= 0; i++) {
		if (processes->pids[i] == getpid())
			continue;
		search.able = 0;
		search.called = 0;
		ret = hdrmeta_process_visit_code(processes->pids[i], search_file, &search);
		unknown |= ret < 0;
	}
	unknown |= !search.chunk;
	free(search.chunk);
	if (ret > 0)
		return HDRMETA_SET_MASTER_KNOWS_HDR;
	return unknown ? HDRMETA_SET_MASTER_UNKNOWN : 0;
}
