// SPDX-License-Identifier: MIT
/* The readers of tag, cicp, x265, gstreamer and mxf. */
#include "readers.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	fuzz_readers(data, size, HDRMETA_FORMAT_READABLE);
	return 0;
}
