/* SPDX-License-Identifier: MIT */
/* An EDID as libdisplay-info reads it, which is how KWin, mutter, gamescope and Kodi do. */
#ifndef TEST_PEER_H
#define TEST_PEER_H

#include <libdisplay-info/info.h>

/*
 * @modes has a line for each timing, and @modes_420 for each that is 4:2:0 alone. @ycbcr is
 * whether a flag or a block claims any YCbCr format. @faults is the library's own text.
 */
struct reading {
	struct di_hdr_static_metadata hdr;
	struct di_supported_signal_colorimetry colorimetry;
	struct di_color_primaries primaries;
	char modes[16384], modes_420[2048], faults[8192];
	bool ycbcr;
};

/* Returns false, with @reading all 0, if libdisplay-info refuses the EDID. */
bool peer_read(struct reading *reading, const void *edid, size_t size);

/* A fault that @after has and @before has not, or NULL. */
const char *peer_new_fault(const struct reading *before, const struct reading *after);

#endif
