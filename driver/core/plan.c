// SPDX-License-Identifier: GPL-2.0 OR MIT
/* Decides what a connector's properties should hold. docs/signalling.md has the rules. */
#include "plan.h"
#include "property.h"

static int lacks(struct hdrmeta_plan *plan, u32 property)
{
	plan->blamed = property;
	return -EOPNOTSUPP;
}

/* The driver chooses the link's encoding, and all but one turn BT2020_RGB into its code. */
static u32 bt2020_for(const struct hdrmeta_sink *sink,
		      const struct hdrmeta_transmitter *transmitter)
{
	if (transmitter->quirks & HDRMETA_QUIRK_RGB_MEANS_CYCC &&
	    hdrmeta_sink_needs_420(sink, &transmitter->mode))
		return HDRMETA_COLORSPACE_BT2020_YCC;
	return HDRMETA_COLORSPACE_BT2020_RGB;
}

static int plan_colorspace(struct hdrmeta_plan *plan, const struct hdrmeta_request *request,
			   const struct hdrmeta_support *support, u32 bt2020)
{
	u32 colorspace = request->colorspace;

	if (colorspace == HDRMETA_COLORSPACE_AUTO) {
		colorspace = HDRMETA_COLORSPACE_DEFAULT;
		if (request->eotf != HDRMETA_EOTF_SDR) {
			if (support->properties & HDRMETA_PROPERTY_COLORSPACE)
				colorspace = bt2020;
			else
				plan->result |= HDRMETA_RESULT_NO_COLORSPACE;
		}
	}
	if (colorspace != HDRMETA_COLORSPACE_DEFAULT && !(support->colorspaces & BIT(colorspace)))
		return lacks(plan, HDRMETA_PROPERTY_COLORSPACE);
	plan->signal.colorspace = colorspace;
	return 0;
}

static int sink_refusal(const struct hdrmeta_request *request, const struct hdrmeta_sink *sink)
{
	if (request->eotf == HDRMETA_EOTF_SDR || request->flags & HDRMETA_SET_FORCE_EOTF)
		return 0;
	if (sink->error != -ENOTCONN && hdrmeta_sink_lists(sink, request->eotf))
		return 0;
	return sink->error ? sink->error : -EMEDIUMTYPE;
}

static void plan_hdr(struct hdrmeta_signal *signal, const struct hdrmeta_request *request,
		     const struct hdrmeta_display *display)
{
	bool mastering_from_display = request->mastering_origin == HDRMETA_ORIGIN_DISPLAY ||
				      (request->mastering_origin == HDRMETA_ORIGIN_AUTO &&
				       request->eotf == HDRMETA_EOTF_PQ);
	bool light_from_display = request->light_origin == HDRMETA_ORIGIN_DISPLAY ||
				  (request->light_origin == HDRMETA_ORIGIN_AUTO &&
				   mastering_from_display);

	signal->flags = HDRMETA_SIGNAL_HAS_METADATA;
	signal->eotf = request->eotf;
	signal->mastering = mastering_from_display ? display->st2086 : request->mastering;
	signal->light = request->light;
	if (light_from_display) {
		signal->light.max_cll_nits = display->st2086.max_nits;
		signal->light.max_fall_nits = display->frame_average_nits;
	}
}

/*
 * Some HDR sinks stay in PQ when the infoframes just stop, so to those SDR is said
 * aloud. Anywhere else a blob can only do harm.
 */
static void plan_sdr(struct hdrmeta_plan *plan, const struct hdrmeta_sink *sink,
		     const struct hdrmeta_output *output,
		     const struct hdrmeta_transmitter *transmitter)
{
	bool helps = sink->lists_hdr && transmitter->socket != HDRMETA_SOCKET_PANEL &&
		     !hdrmeta_link_is_dvi(sink, transmitter) &&
		     !(transmitter->quirks & HDRMETA_QUIRK_NO_SDR_BLOB);
	bool forced = plan->flags & HDRMETA_SET_FORCE_COMMIT &&
		      output->support.properties & HDRMETA_PROPERTY_METADATA;

	if (helps && (output->signal.flags || forced))
		plan->signal.flags = HDRMETA_SIGNAL_HAS_METADATA;
}

/*
 * Where removing the blob would leave its packet in the hardware, one that says SDR takes
 * its place. With no HDMI display there, that has to wait for one.
 */
static void plan_kept_packet(struct hdrmeta_plan *plan, const struct hdrmeta_sink *sink,
			     const struct hdrmeta_output *output,
			     const struct hdrmeta_transmitter *transmitter)
{
	bool removes = output->signal.flags && !plan->signal.flags &&
		       (transmitter->has_crtc || (!sink->error && !sink->is_hdmi));
	bool clears = sink->is_hdmi && hdrmeta_output_is_sending(output);

	if (!(transmitter->quirks & HDRMETA_QUIRK_KEEPS_PACKET) ||
	    (!transmitter->stale_packet && (!removes || clears)))
		return;
	if (sink->is_hdmi && !plan->signal.flags &&
	    !(transmitter->quirks & HDRMETA_QUIRK_NO_SDR_BLOB)) {
		plan->signal.flags = HDRMETA_SIGNAL_HAS_METADATA;
		plan->stopgap = true;
	}
	plan->stale_packet = !sink->is_hdmi || !plan->signal.flags;
}

/*
 * On most drivers a change of depth blanks the screen, so it is made only on
 * entering HDR. After DRM has reset its state, "max bpc" can be there and hold 0.
 */
static void plan_depth(struct hdrmeta_plan *plan, const struct hdrmeta_output *output)
{
	plan->signal.max_bpc = output->signal.max_bpc;
	if (plan->signal.eotf == HDRMETA_EOTF_SDR || output->signal.eotf != HDRMETA_EOTF_SDR ||
	    output->signal.max_bpc >= HDRMETA_HDR_BPC || output->support.max_bpc < HDRMETA_HDR_BPC)
		return;
	plan->signal.max_bpc = HDRMETA_HDR_BPC;
	plan->optional = HDRMETA_PROPERTY_MAX_BPC;
}

static int plan_encoding(struct hdrmeta_plan *plan, const struct hdrmeta_request *request,
			 const struct hdrmeta_sink *sink, const struct hdrmeta_choices *choices)
{
	u32 range = request->encoding.range, pixels = request->encoding.pixels;

	if (range && !(choices->range.offered & BIT(range)))
		return lacks(plan, HDRMETA_PROPERTY_RANGE);
	if (pixels && !(choices->pixels.offered & BIT(pixels)))
		return lacks(plan, HDRMETA_PROPERTY_PIXELS);
	plan->encoding = request->encoding;

	/* A format that the display lacks would make the driver refuse every mode. */
	if (pixels > HDRMETA_PIXELS_RGB && request->flags & HDRMETA_SET_FALL_BACK &&
	    choices->pixels.offered & BIT(HDRMETA_PIXELS_AUTO) &&
	    !(sink->display.input.pixels & BIT(pixels))) {
		plan->encoding.pixels = HDRMETA_PIXELS_AUTO;
		plan->result |= HDRMETA_RESULT_PIXELS_FELL_BACK;
	}
	return 0;
}

/* HDMI has one code for both, so it is the link that makes BT.2020 RGB or YCbCr. */
static bool lacks_bt2020(const struct hdrmeta_signal *signal, const struct hdrmeta_link *link,
			 const struct hdrmeta_sink *sink)
{
	u32 needed = link->sent.pixels == HDRMETA_PIXELS_RGB ? HDRMETA_COLORIMETRY_BT2020_RGB :
							       HDRMETA_COLORIMETRY_BT2020_YCC;

	return (signal->colorspace == HDRMETA_COLORSPACE_BT2020_RGB ||
		signal->colorspace == HDRMETA_COLORSPACE_BT2020_YCC) &&
	       sink->lists_hdr && !(sink->display.colorimetry & BIT(needed));
}

/* The HDRMETA_RESULT_* that say how the display gets less than @signal and @encoding. */
static u32 shortfalls(const struct hdrmeta_signal *signal, struct hdrmeta_encoding encoding,
		      const struct hdrmeta_sink *sink, const struct hdrmeta_output *output,
		      const struct hdrmeta_transmitter *transmitter)
{
	struct hdrmeta_link link = { .max_bpc = signal->max_bpc, .asked = encoding };
	u32 result = 0;

	hdrmeta_link_assess(&link, sink, output, transmitter);
	if (encoding.range && hdrmeta_link_range_is_lost(&link, sink, transmitter))
		result |= HDRMETA_RESULT_RANGE_LOST;
	if (signal->eotf == HDRMETA_EOTF_SDR)
		return result;

	if (!hdrmeta_output_is_sending(output))
		result |= HDRMETA_RESULT_OUTPUT_OFF;
	if (hdrmeta_link_is_dvi(sink, transmitter))
		return result | HDRMETA_RESULT_DVI;
	if (link.limits)
		result |= HDRMETA_RESULT_LOW_BPC;
	if (transmitter->quirks & HDRMETA_QUIRK_BT709_MATRIX &&
	    link.sent.pixels != HDRMETA_PIXELS_RGB)
		result |= HDRMETA_RESULT_WRONG_MATRIX;
	return result | (lacks_bt2020(signal, &link, sink) ? HDRMETA_RESULT_NO_BT2020 : 0);
}

/* Completes an @output that was read from DRM with what the display makes of it. */
void hdrmeta_output_assess(struct hdrmeta_output *output, const struct hdrmeta_sink *sink,
			   const struct hdrmeta_transmitter *transmitter)
{
	output->shortfalls = shortfalls(&output->signal, transmitter->choices.now, sink, output,
					transmitter);
	if (hdrmeta_link_is_dvi(sink, transmitter))
		output->flags |= HDRMETA_OUTPUT_DVI;
}

static void plan_change(struct hdrmeta_plan *plan, const struct hdrmeta_output *output,
			const struct hdrmeta_transmitter *transmitter)
{
	plan->change = hdrmeta_property_diff(&plan->signal, &output->signal) |
		       hdrmeta_encoding_diff(plan->encoding, transmitter->choices.now);
	if (plan->flags & HDRMETA_SET_FORCE_COMMIT)
		plan->change |= output->support.properties & ~HDRMETA_PROPERTY_MAX_BPC;
	if (plan->change && !hdrmeta_output_is_sending(output))
		plan->result |= HDRMETA_RESULT_OUTPUT_OFF;

	/* Nothing blanks on a connector that is off, and turning it on is a modeset. */
	plan->quirks = transmitter->quirks;
	if (!(output->flags & HDRMETA_OUTPUT_ACTIVE))
		plan->quirks &= ~(HDRMETA_QUIRK_SENDS_AT_MODESET | HDRMETA_QUIRK_HIDDEN_MODESET);
}

/*
 * @request must have passed hdrmeta_check_request(), or have been pinned. What the
 * driver lacks is reported before what the display lacks, as no other display would
 * mend it.
 */
int hdrmeta_plan_request(struct hdrmeta_plan *plan, const struct hdrmeta_request *request,
			 const struct hdrmeta_sink *sink, const struct hdrmeta_output *output,
			 const struct hdrmeta_transmitter *transmitter)
{
	const struct hdrmeta_support *support = &output->support;
	int ret;

	*plan = (struct hdrmeta_plan){ .flags = request->flags };
	if (request->eotf != HDRMETA_EOTF_SDR && !(support->properties & HDRMETA_PROPERTY_METADATA))
		return lacks(plan, HDRMETA_PROPERTY_METADATA);
	if (request->max_bpc &&
	    (request->max_bpc < support->min_bpc || request->max_bpc > support->max_bpc))
		return lacks(plan, HDRMETA_PROPERTY_MAX_BPC);
	ret = plan_colorspace(plan, request, support, bt2020_for(sink, transmitter));
	if (!ret)
		ret = plan_encoding(plan, request, sink, &transmitter->choices);
	if (ret)
		return ret;

	ret = sink_refusal(request, sink);
	if (ret && !(request->flags & HDRMETA_SET_FALL_BACK))
		return ret;
	if (ret) {
		plan->result &= ~HDRMETA_RESULT_NO_COLORSPACE;
		plan->result |= HDRMETA_RESULT_FELL_BACK;
		plan->signal.colorspace = HDRMETA_COLORSPACE_DEFAULT;
	}

	if (ret || request->eotf == HDRMETA_EOTF_SDR)
		plan_sdr(plan, sink, output, transmitter);
	else
		plan_hdr(&plan->signal, request, &sink->display);
	plan_kept_packet(plan, sink, output, transmitter);
	if (request->max_bpc)
		plan->signal.max_bpc = request->max_bpc;
	else
		plan_depth(plan, output);

	plan->result |= shortfalls(&plan->signal, plan->encoding, sink, output, transmitter);
	plan_change(plan, output, transmitter);
	return 0;
}

/* Adds to @plan the way back to a depth that was once read from the same connector. */
void hdrmeta_plan_depth_back(struct hdrmeta_plan *plan, u32 max_bpc,
			     const struct hdrmeta_output *output)
{
	plan->signal.max_bpc = max_bpc;
	plan->optional |= HDRMETA_PROPERTY_MAX_BPC;
	plan->change &= ~HDRMETA_PROPERTY_MAX_BPC;
	if (max_bpc != output->signal.max_bpc)
		plan->change |= HDRMETA_PROPERTY_MAX_BPC;
}

/* Makes @request ask for @signal's values on any display. Its flags and its link's stay. */
void hdrmeta_request_pin(struct hdrmeta_request *request, const struct hdrmeta_signal *signal)
{
	request->eotf = signal->eotf;
	request->colorspace = signal->colorspace ? signal->colorspace : HDRMETA_COLORSPACE_DEFAULT;
	request->mastering_origin = HDRMETA_ORIGIN_GIVEN;
	request->light_origin = HDRMETA_ORIGIN_GIVEN;
	request->mastering = signal->mastering;
	request->light = signal->light;
}

/*
 * Readies @request, made for the model @vendor and @product, to be sent again to @display.
 * What the caller knew better about one model says nothing about another.
 */
void hdrmeta_request_adapt(struct hdrmeta_request *request, const char vendor[4], u16 product,
			   const struct hdrmeta_display *display)
{
	bool same = product == display->product;

	for (size_t i = 0; i < sizeof(display->vendor); i++)
		same &= vendor[i] == display->vendor[i];
	request->flags &= HDRMETA_SET_FORCE_EOTF | HDRMETA_SET_ENCODING;
	request->flags |= HDRMETA_SET_FALL_BACK;
	if (same)
		return;
	request->flags &= ~HDRMETA_SET_FORCE_EOTF;
	request->overrides = (struct hdrmeta_overrides){
		.flags = request->overrides.flags & HDRMETA_OVERRIDE_NO_VENDOR_BLOCKS,
	};
}
