// SPDX-License-Identifier: MIT
/* Writes the corpus's EDIDs to standard output, as corpus_load() reads them. */
#include "corpus.h"

int main(void)
{
	FILE *table = corpus_open();
	static struct edid edid;
	const char *rest;

	while (table && corpus_read(table, &edid, &rest)) {
		uint32_t size = edid.size;

		fwrite(&size, sizeof(size), 1, stdout);
		fwrite(edid.bytes, 1, size, stdout);
	}
	return (table && pclose(table)) || fflush(stdout) || ferror(stdout);
}
