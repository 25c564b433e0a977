// SPDX-License-Identifier: GPL-2.0 OR MIT
#include "link.h"

#define DEEPEST_BPC 16U
#define DEEPEST_422_BPC 12U

bool hdrmeta_link_is_dvi(const struct hdrmeta_sink *sink,
			 const struct hdrmeta_transmitter *transmitter)
{
	return transmitter->socket == HDRMETA_SOCKET_HDMI && sink->error != -ENOTCONN &&
	       !sink->is_hdmi && !(transmitter->quirks & HDRMETA_QUIRK_NO_DVI_MODE);
}

static bool is_hdmi(const struct hdrmeta_sink *sink, const struct hdrmeta_transmitter *transmitter)
{
	return transmitter->socket == HDRMETA_SOCKET_HDMI && sink->is_hdmi;
}

static bool is_vic_1(const struct hdrmeta_mode *mode)
{
	return mode->width == 640 && mode->lines == 525 && mode->hz == 60;
}

/* CTA-861's video formats, but for VIC 1, are in limited range. They go by their lines here. */
static u32 default_range(const struct hdrmeta_mode *mode)
{
	static const u16 sizes[][2] = { { 480, 525 },	{ 576, 625 },	{ 720, 750 },
					{ 1080, 1125 }, { 2160, 2250 }, { 4320, 4400 },
					{ 4320, 4500 } };
	bool video_rate = mode->hz == 24 || mode->hz == 48 || mode->hz == 25 || mode->hz == 50 ||
			  mode->hz == 100 || mode->hz == 30 || mode->hz == 60 || mode->hz == 120;

	for (size_t i = 0; video_rate && !is_vic_1(mode) && i < ARRAY_SIZE(sizes); i++) {
		if (mode->height == sizes[i][0] && mode->lines == sizes[i][1])
			return HDRMETA_RGB_RANGE_LIMITED;
	}
	return HDRMETA_RGB_RANGE_FULL;
}

/* HDMI packs 4:2:2 of up to 12 bits into the clock of 8-bit RGB. */
static u64 tmds_khz(u32 pixel_khz, u32 pixels, u32 bpc)
{
	if (pixels == HDRMETA_PIXELS_YCBCR422)
		return pixel_khz;
	return (u64)pixel_khz * bpc >> (pixels == HDRMETA_PIXELS_YCBCR420 ? 4 : 3);
}

static bool fits(u32 pixel_khz, u32 pixels, u32 bpc, const struct hdrmeta_sink *sink,
		 const struct hdrmeta_transmitter *transmitter)
{
	const struct hdrmeta_input *input = &sink->display.input;
	u64 khz = tmds_khz(pixel_khz, pixels, bpc);

	if (!is_hdmi(sink, transmitter) || !input->max_tmds_mhz ||
	    khz <= input->max_tmds_mhz * 1000ULL)
		return true;
	/* A TMDS clock carries 24 bits, and FRL sends 18 for each 16. */
	return !(transmitter->quirks & HDRMETA_QUIRK_CTA_LINK) &&
	       khz * 27 <= input->max_frl_gbps * 1000000ULL;
}

static bool display_takes(u32 pixels, u32 bpc, const struct hdrmeta_sink *sink,
			  const struct hdrmeta_transmitter *transmitter)
{
	const struct hdrmeta_input *input = &sink->display.input;
	u32 depths = input->rgb_depths;

	if (hdrmeta_link_is_dvi(sink, transmitter))
		return bpc <= 8;
	if (!is_hdmi(sink, transmitter))
		return !input->panel_bpc || bpc <= input->panel_bpc;
	if (pixels == HDRMETA_PIXELS_YCBCR422)
		return bpc <= DEEPEST_422_BPC;
	if (pixels == HDRMETA_PIXELS_YCBCR420)
		depths = input->ycbcr420_depths;
	if (pixels == HDRMETA_PIXELS_YCBCR444 && !(input->flags & HDRMETA_INPUT_DEEP_YCBCR444))
		depths = 0;
	return bpc <= 8 || (bpc == 10 && depths & HDRMETA_DEPTH_10) ||
	       (bpc == 12 && depths & HDRMETA_DEPTH_12) || (bpc == 16 && depths & HDRMETA_DEPTH_16);
}

/* The HDRMETA_LIMIT_* that keep @link from having @bpc. */
static u32 limits_at(u32 bpc, const struct hdrmeta_link *link, const struct hdrmeta_sink *sink,
		     const struct hdrmeta_output *output,
		     const struct hdrmeta_transmitter *transmitter)
{
	bool has_property = output->support.properties & HDRMETA_PROPERTY_MAX_BPC;
	u32 limits = 0;

	if ((bpc > 8 && transmitter->quirks & HDRMETA_QUIRK_IGNORES_MAX_BPC) ||
	    (transmitter->private_bpc && bpc > transmitter->private_bpc) ||
	    (has_property && bpc > output->support.max_bpc))
		limits |= HDRMETA_LIMIT_DRIVER;
	else if (has_property && bpc > (link->max_bpc ? link->max_bpc : 8))
		limits |= HDRMETA_LIMIT_MAX_BPC;

	if (!display_takes(link->sent.pixels, bpc, sink, transmitter))
		limits |= HDRMETA_LIMIT_DISPLAY;
	if (!fits(link->pixel_khz, link->sent.pixels, bpc, sink, transmitter))
		limits |= HDRMETA_LIMIT_CLOCK;
	if (bpc > 8 && transmitter->quirks & HDRMETA_QUIRK_CTA_LINK && is_vic_1(&transmitter->mode))
		limits |= HDRMETA_LIMIT_MODE;
	return limits;
}

/* Left to themselves, drivers take RGB at any depth before they take 4:2:0. */
static u32 likely_pixels(const struct hdrmeta_link *link, const struct hdrmeta_sink *sink,
			 const struct hdrmeta_transmitter *transmitter)
{
	if (link->asked.pixels > HDRMETA_PIXELS_AUTO)
		return link->asked.pixels;
	if (transmitter->quirks & HDRMETA_QUIRK_IGNORES_MAX_BPC)
		return HDRMETA_PIXELS_RGB;
	if (hdrmeta_sink_needs_420(sink, &transmitter->mode) ||
	    (sink->display.input.pixels & BIT(HDRMETA_PIXELS_YCBCR420) &&
	     !fits(link->pixel_khz, HDRMETA_PIXELS_RGB, 8, sink, transmitter)))
		return HDRMETA_PIXELS_YCBCR420;
	return HDRMETA_PIXELS_RGB;
}

static u32 likely_range(const struct hdrmeta_link *link, const struct hdrmeta_sink *sink,
			const struct hdrmeta_transmitter *transmitter)
{
	if (link->sent.pixels != HDRMETA_PIXELS_RGB)
		return HDRMETA_RGB_RANGE_LIMITED;
	if (link->asked.range > HDRMETA_RGB_RANGE_AUTO)
		return link->asked.range;
	if (!(transmitter->quirks & HDRMETA_QUIRK_CTA_RANGE))
		return HDRMETA_RGB_RANGE_UNSET;
	return hdrmeta_link_is_dvi(sink, transmitter) ? HDRMETA_RGB_RANGE_FULL :
							default_range(&transmitter->mode);
}

static void work_out(struct hdrmeta_link *link, const struct hdrmeta_sink *sink,
		     const struct hdrmeta_output *output,
		     const struct hdrmeta_transmitter *transmitter)
{
	link->sent.pixels = likely_pixels(link, sink, transmitter);
	link->sent.range = likely_range(link, sink, transmitter);
	link->bpc = DEEPEST_BPC;
	while (link->bpc > 8 && limits_at(link->bpc, link, sink, output, transmitter))
		link->bpc -= 2;
}

static void find_cures(struct hdrmeta_link *link, const struct hdrmeta_sink *sink,
		       const struct hdrmeta_transmitter *transmitter)
{
	u32 pixels = link->sent.pixels;

	link->needed_khz = (u32)tmds_khz(link->pixel_khz, pixels, HDRMETA_HDR_BPC);
	link->max_tmds_khz = sink->display.input.max_tmds_mhz * 1000U;
	/* CTA-861's 50 Hz has the clock of its 60 Hz, so only a half is sure to help. */
	for (u32 halvings = 1; !link->cure_hz && link->refresh_hz >> halvings >= 24; halvings++) {
		if (link->limits & HDRMETA_LIMIT_CLOCK &&
		    fits(link->pixel_khz >> halvings, pixels, HDRMETA_HDR_BPC, sink, transmitter))
			link->cure_hz = link->refresh_hz >> halvings;
	}
	if (sink->display.input.pixels & BIT(HDRMETA_PIXELS_YCBCR422) &&
	    fits(link->pixel_khz, HDRMETA_PIXELS_YCBCR422, HDRMETA_HDR_BPC, sink, transmitter))
		link->cure_pixels = HDRMETA_PIXELS_YCBCR422;
}

void hdrmeta_link_assess(struct hdrmeta_link *link, const struct hdrmeta_sink *sink,
			 const struct hdrmeta_output *output,
			 const struct hdrmeta_transmitter *transmitter)
{
	const struct hdrmeta_choices *choices = &transmitter->choices;
	const struct hdrmeta_mode *mode = &transmitter->mode;
	bool on = hdrmeta_output_is_sending(output);

	*link = (struct hdrmeta_link){
		.flags = on ? HDRMETA_LINK_ON : 0,
		.width = mode->width,
		.height = mode->height,
		.refresh_hz = mode->hz,
		.pixel_khz = mode->khz,
		.max_bpc = link->max_bpc ? link->max_bpc : output->signal.max_bpc,
		.asked = hdrmeta_encoding_over(link->asked, choices->now),
		.offered_ranges = choices->range.offered,
		.offered_pixels = choices->pixels.offered,
	};
	if (on && transmitter->sent_bpc && link->max_bpc == output->signal.max_bpc &&
	    !hdrmeta_encoding_diff(link->asked, choices->now)) {
		link->flags |= HDRMETA_LINK_CERTAIN;
		link->bpc = transmitter->sent_bpc;
		link->sent = transmitter->sent;
	} else {
		work_out(link, sink, output, transmitter);
	}
	if (link->bpc >= HDRMETA_HDR_BPC)
		return;

	link->limits = limits_at(HDRMETA_HDR_BPC, link, sink, output, transmitter);
	if (!link->limits)
		link->limits = HDRMETA_LIMIT_DRIVER;
	if (is_hdmi(sink, transmitter) &&
	    link->limits & (HDRMETA_LIMIT_CLOCK | HDRMETA_LIMIT_DISPLAY))
		find_cures(link, sink, transmitter);
}

/* CTA-861 lets a source name a range other than the mode's only to a display that asks. */
bool hdrmeta_link_range_is_lost(const struct hdrmeta_link *link, const struct hdrmeta_sink *sink,
				const struct hdrmeta_transmitter *transmitter)
{
	if (link->asked.range <= HDRMETA_RGB_RANGE_AUTO || !(link->flags & HDRMETA_LINK_ON))
		return false;
	if (link->sent.pixels != HDRMETA_PIXELS_RGB)
		return link->asked.range != link->sent.range;
	return is_hdmi(sink, transmitter) &&
	       !(sink->display.input.flags & HDRMETA_INPUT_RANGE_SELECTABLE) &&
	       link->asked.range != default_range(&transmitter->mode);
}
