// SPDX-License-Identifier: GPL-2.0 OR MIT
#include "shortfalls.h"

/* Four lanes of HBR2, which any DisplayPort for HDR has; and the clock of the slower adapters. */
#define COMMON_DISPLAYPORT_KBPS 17280000
#define COMMON_ADAPTER_KHZ 300000

#define DPCD_1_4 0x14

/* CTA-861 lets a source name a range other than the mode's only to a display that asks. */
static bool range_is_lost(const struct hdrmeta_assessment *assessment)
{
	const struct hdrmeta_setup *setup = &assessment->setup;
	const struct hdrmeta_link *link = &assessment->link;

	if (link->asked.range <= HDRMETA_RGB_RANGE_AUTO || !(link->flags & HDRMETA_LINK_ON))
		return false;
	if (link->sent.pixels != HDRMETA_PIXELS_RGB)
		return link->asked.range != link->sent.range;
	return setup->transmitter->socket == HDRMETA_SOCKET_HDMI && setup->sink->info.is_hdmi &&
	       !(setup->sink->display.input.flags & HDRMETA_INPUT_RANGE_SELECTABLE) &&
	       link->asked.range != hdrmeta_default_range(setup->mode);
}

/* Whether 10 bits need more than every DisplayPort has, and the driver could have been asked. */
static bool depth_is_in_doubt(const struct hdrmeta_assessment *assessment)
{
	struct hdrmeta_selection needed = { assessment->selection.pixels, HDRMETA_HDR_BPC };
	const struct hdrmeta_setup *setup = &assessment->setup;

	if (assessment->link.flags & HDRMETA_LINK_CERTAIN || !setup->transmitter->rules->bpc_file ||
	    setup->transmitter->socket != HDRMETA_SOCKET_DISPLAYPORT)
		return false;
	return hdrmeta_selection_kbps(setup, needed) > COMMON_DISPLAYPORT_KBPS ||
	       (!setup->sink->receiver.known &&
		hdrmeta_link_is_tmds(setup->sink, setup->transmitter) &&
		hdrmeta_selection_tmds_khz(setup, needed) > COMMON_ADAPTER_KHZ);
}

/* HDMI has one code for both, so it is the link that makes BT.2020 RGB or YCbCr. */
static u32 bt2020_shortfalls(u32 colorspace, const struct hdrmeta_assessment *assessment)
{
	const struct hdrmeta_transmitter *transmitter = assessment->setup.transmitter;
	const struct hdrmeta_sink *sink = assessment->setup.sink;
	const struct hdrmeta_receiver *receiver = &sink->receiver;
	bool says_rgb = colorspace == HDRMETA_COLORSPACE_BT2020_RGB;
	bool leaves_as_rgb = assessment->link.sent.pixels == HDRMETA_PIXELS_RGB;
	bool arrives_as_rgb = assessment->selection.pixels == HDRMETA_PIXELS_RGB;
	u32 needed = arrives_as_rgb ? HDRMETA_COLORIMETRY_BT2020_RGB :
				      HDRMETA_COLORIMETRY_BT2020_YCC;
	u32 result = 0;

	if (sink->lists_hdr && !(sink->display.colorimetry & BIT(needed)))
		result |= HDRMETA_RESULT_NO_BT2020;
	if (transmitter->quirks & HDRMETA_QUIRK_LITERAL_COLORSPACE && leaves_as_rgb != says_rgb)
		result |= HDRMETA_RESULT_WRONG_COLORSPACE;
	if (receiver->known && !(transmitter->quirks & HDRMETA_QUIRK_INTEL_PANEL) &&
	    (!receiver->takes_colorimetry ||
	     (transmitter->quirks & HDRMETA_QUIRK_NEEDS_DPCD_14 && receiver->revision < DPCD_1_4)))
		result |= HDRMETA_RESULT_NO_COLORIMETRY;
	return result;
}

/* The panel's registers show only what is being sent, and not what would be. */
static u32 panel_shortfalls(u32 eotf, const struct hdrmeta_sink *sink,
			    const struct hdrmeta_output *output)
{
	if (eotf == HDRMETA_EOTF_PQ && output->signal.eotf == eotf && sink->receiver.known)
		return sink->receiver.decodes_pq ? 0 : HDRMETA_RESULT_PANEL_IN_SDR;
	if (eotf == HDRMETA_EOTF_PQ && sink->info.has_type_1)
		return HDRMETA_RESULT_UNVERIFIED;
	return HDRMETA_RESULT_PANEL_IN_SDR;
}

u32 hdrmeta_shortfalls(const struct hdrmeta_signal *signal, struct hdrmeta_encoding encoding,
		       const struct hdrmeta_sink *sink, const struct hdrmeta_output *output,
		       const struct hdrmeta_transmitter *transmitter)
{
	struct hdrmeta_assessment assessment;
	u32 result = 0;

	hdrmeta_link_assess(&assessment, signal, encoding, sink, output, transmitter);
	if (encoding.range && range_is_lost(&assessment))
		result |= HDRMETA_RESULT_RANGE_LOST;
	if (signal->eotf == HDRMETA_EOTF_SDR)
		return result;

	if (!hdrmeta_output_is_sending(output))
		result |= HDRMETA_RESULT_OUTPUT_OFF;
	if (hdrmeta_link_is_dvi(sink, transmitter))
		return result | HDRMETA_RESULT_DVI;
	if (assessment.link.limits)
		result |= HDRMETA_RESULT_LOW_BPC;
	else if (depth_is_in_doubt(&assessment))
		result |= HDRMETA_RESULT_UNVERIFIED;
	if (transmitter->quirks & HDRMETA_QUIRK_BT709_MATRIX &&
	    assessment.selection.pixels != HDRMETA_PIXELS_RGB)
		result |= HDRMETA_RESULT_WRONG_MATRIX;
	if (transmitter->quirks & HDRMETA_QUIRK_INTEL_PANEL)
		result |= panel_shortfalls(signal->eotf, sink, output);
	if (hdrmeta_is_bt2020(signal->colorspace))
		result |= bt2020_shortfalls(signal->colorspace, &assessment);
	return result;
}

void hdrmeta_output_assess(struct hdrmeta_output *output, const struct hdrmeta_sink *sink,
			   const struct hdrmeta_transmitter *transmitter)
{
	struct hdrmeta_encoding encoding = transmitter->choices.now;
	struct hdrmeta_assessment assessment;

	output->shortfalls = hdrmeta_shortfalls(&output->signal, encoding, sink, output,
						transmitter);
	if (hdrmeta_link_is_dvi(sink, transmitter))
		output->flags |= HDRMETA_OUTPUT_DVI;
	else if (hdrmeta_transmitter_may_keep_hdr(transmitter) && sink->lists_hdr &&
		 !output->signal.flags && hdrmeta_output_is_sending(output))
		output->flags |= HDRMETA_OUTPUT_MAY_KEEP_HDR;
	if (hdrmeta_driver_needs_type_1(sink, transmitter))
		output->flags |= HDRMETA_OUTPUT_NEEDS_TYPE_1;
	if (!(transmitter->quirks & HDRMETA_QUIRK_NO_BT2020_AS_420))
		return;
	hdrmeta_link_assess(&assessment, &output->signal, encoding, sink, output, transmitter);
	if (assessment.selection.pixels == HDRMETA_PIXELS_YCBCR420)
		output->flags |= HDRMETA_OUTPUT_NEEDS_RGB_MODE;
}
