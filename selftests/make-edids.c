// SPDX-License-Identifier: MIT
/* Writes each of the tests' displays to NAME.bin, in the working directory. */
#include <stdio.h>

#include "edid-builder.h"

int main(void)
{
	static struct edid edid;
	char path[128];

	for (size_t i = 0; edid_name(i); i++) {
		FILE *file;

		edid_build(&edid, edid_name(i));
		snprintf(path, sizeof(path), "%s.bin", edid_name(i));
		file = fopen(path, "wb");
		if (!file || fwrite(edid.bytes, edid.size, 1, file) != 1 || fclose(file)) {
			perror(path);
			return 1;
		}
	}
	return 0;
}
