// SPDX-License-Identifier: MIT
#include "repair/caveats.h"
#include "repair/data-blocks.h"
#include "repair/hdr-static.h"

struct findings {
	bool cta, hdmi;
};

static void note_block(struct data_block *block, void *context)
{
	struct findings *findings = context;

	findings->cta |= block->tag <= CTA_EXTENDED;
	findings->hdmi |= block->tag == CTA_VENDOR && data_block_oui(block) == OUI_HDMI;
}

static struct findings survey(struct draft *draft)
{
	struct findings findings = { .cta = draft_last_cta(draft) };

	data_blocks_visit(draft, note_block, &findings);
	return findings;
}

bool caveats_has_cta(struct draft *draft)
{
	return survey(draft).cta;
}

static void warn_of_hdr(struct draft *draft, const struct hdrmeta_display *display, bool hdmi)
{
	const uint8_t *base = draft->bytes;
	bool displayport = base[BASE_REVISION_AT] >= 4 &&
			   (base[BASE_INPUT_AT] & INPUT_INTERFACE) == INTERFACE_DISPLAYPORT;

	if (base[BASE_REVISION_AT] < 3 || !(base[BASE_INPUT_AT] & INPUT_DIGITAL))
		report_add(&draft->warnings, "not-read-by-linux",
			   "Linux takes no HDR data from an EDID that is analogue, or older than "
			   "version 1.3");
	else if (!hdmi && !displayport)
		report_add(&draft->warnings, "no-hdmi-block",
			   "the EDID has no HDMI vendor block, so on an HDMI connector the display "
			   "is driven as DVI and gets no HDR infoframe");
	if (display->eotfs & 1U << HDRMETA_EOTF_PQ && !display->st2086.max_nits)
		report_add(&draft->warnings, "no-luminance",
			   "the peak luminance is unknown, so the file states none: "
			   "give it with --max-luminance if you know it");
}

void caveats_add(struct draft *draft, const struct hdrmeta_display *display, bool had_cta)
{
	struct findings findings = survey(draft);

	if (display->eotfs != 1U << HDRMETA_EOTF_SDR)
		warn_of_hdr(draft, display, findings.hdmi);
	if (findings.cta && !had_cta)
		report_add(&draft->warnings, "first-cta-extension",
			   "with a CTA extension, Linux offers each TV mode of the EDID at both of "
			   "its rates, such as 60 and 59.94 Hz");
	if (draft->changes.count && !findings.hdmi && hdr_static_skips_average(draft))
		report_add(&draft->warnings, "no-frame-average",
			   "Linux reads the unknown frame average as 50 cd/m², which can dim a "
			   "built-in panel: for such a panel, give --frame-average");
}
