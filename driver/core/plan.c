// SPDX-License-Identifier: GPL-2.0 OR MIT
/* Decides what a connector's properties should hold. docs/signalling.md has the rules. */
#include "plan.h"
#include "property.h"

static int lacks(struct hdrmeta_plan *plan, u32 property)
{
	plan->blamed = property;
	return -EOPNOTSUPP;
}

static int plan_colorspace(struct hdrmeta_plan *plan, const struct hdrmeta_request *request,
			   const struct hdrmeta_support *support)
{
	u32 colorspace = request->colorspace;

	if (colorspace == HDRMETA_COLORSPACE_AUTO) {
		colorspace = HDRMETA_COLORSPACE_DEFAULT;
		if (request->eotf != HDRMETA_EOTF_SDR) {
			if (support->properties & HDRMETA_PROPERTY_COLORSPACE)
				colorspace = HDRMETA_COLORSPACE_BT2020_RGB;
			else
				plan->result |= HDRMETA_RESULT_NO_COLORSPACE;
		}
	}
	if (colorspace != HDRMETA_COLORSPACE_DEFAULT && !(support->colorspaces & BIT(colorspace)))
		return lacks(plan, HDRMETA_PROPERTY_COLORSPACE);
	plan->signal.colorspace = colorspace;
	return 0;
}

static int sink_refusal(const struct hdrmeta_request *request, const struct hdrmeta_sink *sink,
			const struct hdrmeta_transmitter *transmitter)
{
	if (request->eotf == HDRMETA_EOTF_SDR || request->flags & HDRMETA_SET_FORCE_EOTF)
		return 0;
	if (sink->error != -ENOTCONN && hdrmeta_sink_lists(sink, request->eotf) &&
	    !hdrmeta_driver_needs_type_1(sink, transmitter))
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
	bool is_hdmi = sink->info.is_hdmi;
	bool removes = output->signal.flags && !plan->signal.flags &&
		       (transmitter->has_crtc || (!sink->error && !is_hdmi));

	if (!(transmitter->quirks & HDRMETA_QUIRK_KEEPS_PACKET) ||
	    (is_hdmi && hdrmeta_output_is_sending(output)) ||
	    (!transmitter->stale_packet && !removes))
		return;
	if (is_hdmi && !plan->signal.flags && !(transmitter->quirks & HDRMETA_QUIRK_NO_SDR_BLOB)) {
		plan->signal.flags = HDRMETA_SIGNAL_HAS_METADATA;
		plan->stopgap = true;
	}
	plan->stale_packet = !is_hdmi || !plan->signal.flags;
}

static bool has_deep_colour(const struct hdrmeta_plan *plan, u32 max_bpc,
			    const struct hdrmeta_sink *sink, const struct hdrmeta_output *output,
			    const struct hdrmeta_transmitter *transmitter)
{
	struct hdrmeta_signal signal = plan->signal;
	struct hdrmeta_assessment assessment;

	signal.max_bpc = max_bpc;
	hdrmeta_link_assess(&assessment, &signal, plan->encoding, sink, output, transmitter);
	return !assessment.link.limits;
}

/*
 * On most drivers a change of depth blanks the screen, so it is made only on entering HDR.
 * After DRM has reset its state, "max bpc" can be there and hold 0. Some displays list
 * 12 bits and not 10.
 */
static void plan_depth(struct hdrmeta_plan *plan, const struct hdrmeta_sink *sink,
		       const struct hdrmeta_output *output,
		       const struct hdrmeta_transmitter *transmitter)
{
	u32 wanted = HDRMETA_HDR_BPC;

	plan->signal.max_bpc = output->signal.max_bpc;
	if (plan->signal.eotf == HDRMETA_EOTF_SDR || output->signal.eotf != HDRMETA_EOTF_SDR)
		return;
	if ((sink->info.rgb_depths & (HDRMETA_DEPTH_10 | HDRMETA_DEPTH_12)) == HDRMETA_DEPTH_12 &&
	    output->support.max_bpc >= 12 &&
	    !has_deep_colour(plan, 10, sink, output, transmitter) &&
	    has_deep_colour(plan, 12, sink, output, transmitter))
		wanted = 12;
	if (output->signal.max_bpc >= wanted || output->support.max_bpc < wanted)
		return;
	plan->signal.max_bpc = wanted;
	plan->optional = HDRMETA_PROPERTY_MAX_BPC;
}

static int plan_encoding(struct hdrmeta_plan *plan, const struct hdrmeta_request *request,
			 const struct hdrmeta_sink *sink,
			 const struct hdrmeta_transmitter *transmitter)
{
	u32 range = request->encoding.range, pixels = request->encoding.pixels;
	const struct hdrmeta_choices *choices = &transmitter->choices;

	if (range && !(choices->range.offered & BIT(range)))
		return lacks(plan, HDRMETA_PROPERTY_RANGE);
	if (pixels && !(choices->pixels.offered & BIT(pixels)))
		return lacks(plan, HDRMETA_PROPERTY_PIXELS);
	plan->encoding = request->encoding;

	/* A format that the display lacks in a mode would make the driver refuse that mode. */
	if (pixels > HDRMETA_PIXELS_RGB && request->flags & HDRMETA_SET_FALL_BACK &&
	    choices->pixels.offered & BIT(HDRMETA_PIXELS_AUTO) &&
	    !hdrmeta_sink_takes(sink, pixels, (u8)transmitter->mode.vic)) {
		plan->encoding.pixels = HDRMETA_PIXELS_AUTO;
		plan->result |= HDRMETA_RESULT_PIXELS_FELL_BACK;
	}
	return 0;
}

/* Most drivers turn BT2020_RGB into the code for the link's pixel format. The rest are told. */
static void plan_shortfalls(struct hdrmeta_plan *plan, const struct hdrmeta_request *request,
			    const struct hdrmeta_sink *sink, const struct hdrmeta_output *output,
			    const struct hdrmeta_transmitter *transmitter)
{
	u32 result = hdrmeta_shortfalls(&plan->signal, plan->encoding, sink, output, transmitter);

	if (result & HDRMETA_RESULT_WRONG_COLORSPACE &&
	    request->colorspace == HDRMETA_COLORSPACE_AUTO &&
	    output->support.colorspaces & BIT(HDRMETA_COLORSPACE_BT2020_YCC)) {
		plan->signal.colorspace = HDRMETA_COLORSPACE_BT2020_YCC;
		result &= ~HDRMETA_RESULT_WRONG_COLORSPACE;
	}
	plan->result |= result;
}

static void plan_change(struct hdrmeta_plan *plan, const struct hdrmeta_sink *sink,
			const struct hdrmeta_output *output,
			const struct hdrmeta_transmitter *transmitter)
{
	plan->change = hdrmeta_property_diff(&plan->signal, &output->signal) |
		       hdrmeta_encoding_diff(plan->encoding, transmitter->choices.now);
	if (transmitter->stale_packet && hdrmeta_output_is_sending(output) &&
	    !hdrmeta_link_is_dvi(sink, transmitter))
		plan->change |= HDRMETA_PROPERTY_METADATA;
	plan->encoding_before = transmitter->choices.now;
	plan->quirks = transmitter->quirks;
	if (plan->flags & HDRMETA_SET_FORCE_COMMIT) {
		if (!plan->change && plan->quirks & HDRMETA_QUIRK_SKIPS_EQUAL)
			plan->quirks |= HDRMETA_QUIRK_SENDS_AT_MODESET;
		plan->change |= output->support.properties & ~HDRMETA_PROPERTY_MAX_BPC;
	}
	if (plan->change && !hdrmeta_output_is_sending(output))
		plan->result |= HDRMETA_RESULT_OUTPUT_OFF;

	/* Nothing blanks on a connector that is off, and turning it on sends everything anew. */
	if (!(output->flags & HDRMETA_OUTPUT_ACTIVE))
		plan->quirks &= ~(HDRMETA_QUIRK_SENDS_AT_MODESET | HDRMETA_QUIRK_HIDDEN_MODESET |
				  HDRMETA_QUIRK_KEEPS_PACKET | HDRMETA_QUIRK_MODESET_SKIPS_PACKET);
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
	ret = plan_colorspace(plan, request, support);
	if (!ret)
		ret = plan_encoding(plan, request, sink, transmitter);
	if (ret)
		return ret;

	ret = sink_refusal(request, sink, transmitter);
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
		plan_depth(plan, sink, output, transmitter);

	plan_shortfalls(plan, request, sink, output, transmitter);
	plan_change(plan, sink, output, transmitter);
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
 * Readies @request to be sent again, to the @same model of display or to another.
 * What the caller knew better about one model says nothing about another.
 */
void hdrmeta_request_adapt(struct hdrmeta_request *request, bool same)
{
	request->flags &= HDRMETA_SET_FORCE_EOTF | HDRMETA_SET_ENCODING;
	request->flags |= HDRMETA_SET_FALL_BACK;
	if (same)
		return;
	request->flags &= ~HDRMETA_SET_FORCE_EOTF;
	request->overrides = (struct hdrmeta_overrides){
		.flags = request->overrides.flags & HDRMETA_OVERRIDE_NO_VENDOR_BLOCKS,
	};
}
