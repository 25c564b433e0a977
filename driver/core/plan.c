// SPDX-License-Identifier: GPL-2.0 OR MIT
/* Decides what a connector's properties should hold. docs/signalling.md has the rules. */
#include "plan.h"
#include "derive.h"
#include "property.h"

#define HDR_BPC 10U

/* @edid is NULL if the connector has none. */
void hdrmeta_sink_init(struct hdrmeta_sink *sink, bool connected, const u8 *edid, size_t size,
		       const struct hdrmeta_overrides *overrides)
{
	sink->error = hdrmeta_derive_connected(connected, edid, size, overrides, &sink->display);
	if (sink->error)
		hdrmeta_derive_blind(overrides, &sink->display);
}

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

static int sink_refusal(const struct hdrmeta_request *request, const struct hdrmeta_sink *sink)
{
	if (request->eotf == HDRMETA_EOTF_SDR || request->flags & HDRMETA_SET_FORCE_EOTF)
		return 0;
	if (sink->error != -ENOTCONN && sink->display.eotfs & BIT(request->eotf))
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

/* Some sinks stay in HDR when the infoframes just stop, so SDR is said aloud. */
static void plan_sdr(struct hdrmeta_plan *plan, const struct hdrmeta_output *output)
{
	if (output->signal.flags || (plan->flags & HDRMETA_SET_FORCE_COMMIT &&
				     output->support.properties & HDRMETA_PROPERTY_METADATA))
		plan->signal.flags = HDRMETA_SIGNAL_HAS_METADATA;
}

/* On most drivers a change of depth blanks the screen, so it is made only on entering HDR. */
static void plan_depth(struct hdrmeta_plan *plan, const struct hdrmeta_output *output)
{
	u32 now = output->signal.max_bpc;

	plan->signal.max_bpc = now;
	if (plan->signal.eotf == HDRMETA_EOTF_SDR || output->signal.eotf != HDRMETA_EOTF_SDR ||
	    !now || now >= HDR_BPC)
		return;
	if (output->support.max_bpc < HDR_BPC) {
		plan->result |= HDRMETA_RESULT_LOW_BPC;
		return;
	}
	plan->signal.max_bpc = HDR_BPC;
	plan->optional = HDRMETA_PROPERTY_MAX_BPC;
}

/*
 * @request must have passed hdrmeta_check_request(). What the driver lacks is
 * reported before what the display lacks, as no other display would mend it.
 */
int hdrmeta_plan_request(struct hdrmeta_plan *plan, const struct hdrmeta_request *request,
			 const struct hdrmeta_sink *sink, const struct hdrmeta_output *output)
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
	if (ret)
		return ret;

	ret = sink_refusal(request, sink);
	if (ret && !(request->flags & HDRMETA_SET_FALL_BACK))
		return ret;
	if (ret) {
		plan->result = HDRMETA_RESULT_FELL_BACK;
		plan->signal.colorspace = HDRMETA_COLORSPACE_DEFAULT;
	}

	if (ret || request->eotf == HDRMETA_EOTF_SDR)
		plan_sdr(plan, output);
	else
		plan_hdr(&plan->signal, request, &sink->display);
	if (request->max_bpc)
		plan->signal.max_bpc = request->max_bpc;
	else
		plan_depth(plan, output);

	plan->change = hdrmeta_property_diff(&plan->signal, &output->signal);
	if (request->flags & HDRMETA_SET_FORCE_COMMIT)
		plan->change |= support->properties & ~HDRMETA_PROPERTY_MAX_BPC;
	return 0;
}

/* Plans the way back to @earlier, which was once read from the same connector. */
void hdrmeta_plan_restore(struct hdrmeta_plan *plan, const struct hdrmeta_signal *earlier,
			  const struct hdrmeta_output *output)
{
	*plan = (struct hdrmeta_plan){ .signal = *earlier, .optional = HDRMETA_PROPERTY_MAX_BPC };
	if (!earlier->flags)
		plan_sdr(plan, output);
	if (earlier->colorspace == HDRMETA_COLORSPACE_AUTO)
		plan->signal.colorspace = HDRMETA_COLORSPACE_DEFAULT;
	plan->change = hdrmeta_property_diff(&plan->signal, &output->signal);
}
