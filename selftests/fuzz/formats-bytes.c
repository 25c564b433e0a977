// SPDX-License-Identifier: MIT
/* The readers of iec, rtp, infoframe, drm and sei. */
#include "readers.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	fuzz_readers(data, size, HDRMETA_FORMAT_READABLE | HDRMETA_FORMAT_BINARY);
	return 0;
}
