/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Two ways in which the hardware can be left sending what the properties no longer say, whoever
 * set them: the HDR packet of a blob that has gone, and DVI mode after a DVI display has gone.
 * Mending either changes no property, and so needs no authority.
 */
#ifndef HDRMETA_RESIDUE_H
#define HDRMETA_RESIDUE_H

#include "commit.h"

/**
 * struct hdrmeta_residue - what one connector's hardware may still hold; starts zeroed
 * @has_blob: there was a blob at the last look
 * @keeps_hdr: it was HDR, on a driver that can go on sending it
 * @bt2020: the colorspace was BT.2020 then
 * @mode: the mode then
 * @stale_packet: such a blob has gone, and its packet has not been overwritten
 * @dvi_mode: there has been a DVI display, and no modeset for an HDMI one is known since
 * @has_hdmi: there was an HDMI display at the last look
 * @failures: how often mending has failed in this mode, with this display
 */
struct hdrmeta_residue {
	bool has_blob, keeps_hdr, bt2020;
	struct hdrmeta_mode mode;
	bool stale_packet, dvi_mode, has_hdmi;
	unsigned int failures;
};

/* Whether there is anything to remember. */
static inline bool hdrmeta_residue_any(const struct hdrmeta_residue *residue)
{
	return residue->has_blob || residue->stale_packet || residue->dvi_mode;
}

/* Whether there is something to mend, once the output is on. */
static inline bool hdrmeta_residue_is_due(const struct hdrmeta_residue *residue)
{
	return residue->has_hdmi && (residue->stale_packet || residue->dvi_mode);
}

void hdrmeta_residue_see(struct hdrmeta_residue *residue, struct drm_connector *connector,
			 const struct hdrmeta_live *live);
void hdrmeta_residue_see_change(struct hdrmeta_residue *residue, struct drm_connector *connector,
				const struct hdrmeta_change *change);
void hdrmeta_residue_mend(struct hdrmeta_residue *residue, struct drm_connector *connector);

#endif
