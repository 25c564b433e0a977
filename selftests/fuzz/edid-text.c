// SPDX-License-Identifier: MIT
/* The tool's reader of EDID files, in every form. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "display/edid-file.h"
#include "fuzz.h"

static int choose(const void *data, size_t size, uint32_t number, struct edid_choice *choice)
{
	struct input file = { memcpy(calloc(size + 1, 1), data, size), size };
	struct hdrmeta_error error = { 0 };
	int ret = edid_file_choose(&file, number, choice, &error);

	assert(ret ? ret == -error.code && error.message[0] : choice->edid.size >= 128);
	assert(choice->edid.size <= HDRMETA_EDID_MAX_SIZE);
	free(file.bytes);
	return ret;
}

/* Whatever bytes are taken as a binary EDID are taken from their hex too, unchanged. */
static void check_hex(const struct input *edid)
{
	char *hex = malloc(2 * edid->size + 1);
	struct edid_choice again;

	for (size_t i = 0; i < edid->size; i++) {
		hex[2 * i] = "0123456789abcdef"[edid->bytes[i] >> 4];
		hex[2 * i + 1] = "0123456789abcdef"[edid->bytes[i] & 15];
	}
	assert(!choose(hex, 2 * edid->size, 1, &again));
	assert(again.edid.size == edid->size && !memcmp(again.edid.bytes, edid->bytes, edid->size));
	free(again.edid.bytes);
	free(hex);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	struct edid_choice only, second;
	int ret = choose(data, size, 0, &only);

	/* A second display is never passed over in silence. */
	if (!choose(data, size, 2, &second))
		assert(ret || only.remark[0]);
	if (!ret && !memcmp(only.edid.bytes, "\0\xff\xff\xff\xff\xff\xff", 8))
		check_hex(&only.edid);
	free(only.edid.bytes);
	free(second.edid.bytes);
	return 0;
}
