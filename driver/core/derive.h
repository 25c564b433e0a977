/* SPDX-License-Identifier: GPL-2.0 OR MIT */
/* From what an EDID says to what we conclude. docs/edid.md gives the rules and why. */
#ifndef HDRMETA_CORE_DERIVE_H
#define HDRMETA_CORE_DERIVE_H

#include "edid.h"

/*
 * Describes the display with this EDID. @overrides must have passed
 * hdrmeta_check_overrides(). Returns 0, -E2BIG, or -EBADMSG if the bytes are no
 * EDID; @display is written only on success. Then @edid is their index, less
 * the blocks that @overrides says to ignore.
 */
int hdrmeta_derive_indexing(struct hdrmeta_edid *edid, const u8 *bytes, size_t size,
			    const struct hdrmeta_overrides *overrides,
			    struct hdrmeta_display *display);

/* The same for a caller that has no use for the index. */
static inline int hdrmeta_derive(const u8 *bytes, size_t size,
				 const struct hdrmeta_overrides *overrides,
				 struct hdrmeta_display *display)
{
	struct hdrmeta_edid edid;

	return hdrmeta_derive_indexing(&edid, bytes, size, overrides, display);
}

/* The same for what is on a connector, whose errors are -ENOTCONN, -ENODATA and -EBADMSG. */
static inline int hdrmeta_derive_connected(struct hdrmeta_edid *edid, bool connected,
					   const u8 *bytes, size_t size,
					   const struct hdrmeta_overrides *overrides,
					   struct hdrmeta_display *display)
{
	if (!connected)
		return -ENOTCONN;
	if (!bytes)
		return -ENODATA;
	return hdrmeta_derive_indexing(edid, bytes, size, overrides, display) ? -EBADMSG : 0;
}

/* The same for a display that has no EDID, of which only the overrides tell. */
void hdrmeta_derive_blind(const struct hdrmeta_overrides *overrides,
			  struct hdrmeta_display *display);

#endif
