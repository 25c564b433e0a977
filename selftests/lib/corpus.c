// SPDX-License-Identifier: MIT
#include <err.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "corpus.h"

FILE *corpus_open(void)
{
	const char *folder = getenv("EDID_CORPUS");
	char path[4096];

	snprintf(path, sizeof(path), "%s/displays.tsv.xz", folder ? folder : "../shared/displays");
	if (access(path, F_OK))
		return NULL;
	setenv("TABLE", path, 1);
	return popen("xz -dc -- \"$TABLE\" | tail -n +2", "r");
}

static int nibble(char digit)
{
	return digit <= '9' ? digit - '0' : digit - 'a' + 10;
}

const char *corpus_read(FILE *table, struct edid *edid, const char **rest)
{
	static size_t capacity;
	static char *line;
	char *at;

	if (getline(&line, &capacity, table) < 0)
		return NULL;
	at = strchr(line, '\t');
	*at++ = '\0';
	for (edid->size = 0; *at != '\t' && edid->size < sizeof(edid->bytes); at += 2)
		edid->bytes[edid->size++] = nibble(at[0]) << 4 | nibble(at[1]);
	*rest = strchr(at, '\t') + 1;
	return line;
}

struct packed_corpus corpus_load(const char *path)
{
	FILE *file = fopen(path, "rb");
	struct stat status;
	uint8_t *bytes;

	if (!file || fstat(fileno(file), &status))
		err(1, "%s", path);
	bytes = malloc(status.st_size + 1);
	if (!bytes || fread(bytes, 1, status.st_size, file) != (size_t)status.st_size)
		err(1, "%s", path);
	fclose(file);
	return (struct packed_corpus){ bytes, bytes + status.st_size };
}

struct bytes corpus_next(struct packed_corpus *corpus)
{
	uint32_t size;

	if (corpus->at == corpus->end)
		return (struct bytes){ 0 };
	memcpy(&size, corpus->at, sizeof(size));
	corpus->at += sizeof(size) + size;
	return (struct bytes){ corpus->at - size, size };
}
