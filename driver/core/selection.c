// SPDX-License-Identifier: GPL-2.0 OR MIT
#include "selection.h"

#define DEEPEST_BPC 16U
#define DEEPEST_422_BPC 12U
#define TMDS_CLOCK_BITS 24

static bool has_rule(const struct hdrmeta_setup *setup, u32 rule)
{
	return setup->transmitter->rules->flags & rule;
}

bool hdrmeta_link_is_dvi(const struct hdrmeta_sink *sink,
			 const struct hdrmeta_transmitter *transmitter)
{
	return hdrmeta_transmitter_has_dvi_mode(transmitter) && sink->error != -ENOTCONN &&
	       !sink->info.is_hdmi;
}

/* Without the DPCD, an HDMI display on DisplayPort is the only sign of an adapter. */
bool hdrmeta_link_is_tmds(const struct hdrmeta_sink *sink,
			  const struct hdrmeta_transmitter *transmitter)
{
	if (transmitter->socket == HDRMETA_SOCKET_HDMI)
		return sink->info.is_hdmi || hdrmeta_link_is_dvi(sink, transmitter);
	if (transmitter->socket != HDRMETA_SOCKET_DISPLAYPORT)
		return false;
	return sink->receiver.known ? sink->receiver.adapter_khz :
				      sink->info.is_hdmi && !sink->info.is_displayport;
}

static bool is_tmds(const struct hdrmeta_setup *setup)
{
	return hdrmeta_link_is_tmds(setup->sink, setup->transmitter);
}

u32 hdrmeta_selection_at_gpu(const struct hdrmeta_setup *setup, struct hdrmeta_selection selection)
{
	u32 from = setup->sink->receiver.makes_420_from;

	if (selection.pixels == HDRMETA_PIXELS_YCBCR420 && from &&
	    has_rule(setup, HDRMETA_RULE_ADAPTER_CONVERTS))
		return from;
	return selection.pixels;
}

static u64 kbps_of(u32 khz, u32 pixels, u32 bpc)
{
	u32 half_samples = pixels == HDRMETA_PIXELS_YCBCR420 ? 3 :
			   pixels == HDRMETA_PIXELS_YCBCR422 ? 4 :
							       6;

	return (u64)khz * bpc * half_samples / 2;
}

/* HDMI gives 4:2:2 of up to 12 bits, and 6-bit RGB, the clock of 8-bit RGB. */
u32 hdrmeta_selection_tmds_khz(const struct hdrmeta_setup *setup,
			       struct hdrmeta_selection selection)
{
	if (selection.pixels == HDRMETA_PIXELS_YCBCR422 || selection.bpc < 8)
		return setup->mode->khz;
	return (u32)div_u64(kbps_of(setup->mode->khz, selection.pixels, selection.bpc),
			    TMDS_CLOCK_BITS);
}

u64 hdrmeta_selection_kbps(const struct hdrmeta_setup *setup, struct hdrmeta_selection selection)
{
	if (setup->transmitter->socket == HDRMETA_SOCKET_HDMI)
		return (u64)hdrmeta_selection_tmds_khz(setup, selection) * TMDS_CLOCK_BITS;
	return kbps_of(setup->mode->khz, hdrmeta_selection_at_gpu(setup, selection), selection.bpc);
}

static u32 listed_depths(const struct hdrmeta_display_info *info, u32 pixels)
{
	if (pixels == HDRMETA_PIXELS_YCBCR420)
		return info->ycbcr420_depths;
	return pixels == HDRMETA_PIXELS_YCBCR444 ? info->ycbcr444_depths : info->rgb_depths;
}

/* The most bits that the driver credits the display with. */
static u32 display_bpc(const struct hdrmeta_setup *setup, u32 pixels)
{
	const struct hdrmeta_display_info *info = &setup->sink->info;
	u32 bpc_420 = hdrmeta_deepest_of(info->ycbcr420_depths);
	u32 panel_bpc = setup->sink->display.input.panel_bpc;

	if (hdrmeta_link_is_dvi(setup->sink, setup->transmitter))
		return 8;
	if (!has_rule(setup, HDRMETA_RULE_DRM_DEPTH))
		return panel_bpc && !is_tmds(setup) ? panel_bpc : DEEPEST_BPC;
	if (pixels == HDRMETA_PIXELS_YCBCR420 && has_rule(setup, HDRMETA_RULE_UNLISTED_DEPTHS)) {
		if (!has_rule(setup, HDRMETA_RULE_420_AT_RGB_DEPTH))
			return info->bpc && info->bpc < bpc_420 ? info->bpc : bpc_420;
		if (hdrmeta_vics_have(&info->only_420, (u8)setup->mode->vic))
			return bpc_420;
	}
	return info->bpc ? info->bpc : 8;
}

static bool display_allows(const struct hdrmeta_setup *setup, struct hdrmeta_selection selection)
{
	u32 depths = listed_depths(&setup->sink->info, selection.pixels), bpc = selection.bpc;

	if (bpc <= 8 && is_tmds(setup))
		return true;
	if (bpc > display_bpc(setup, selection.pixels))
		return false;
	if (!is_tmds(setup) || has_rule(setup, HDRMETA_RULE_UNLISTED_DEPTHS))
		return true;
	if (selection.pixels == HDRMETA_PIXELS_YCBCR422)
		return bpc <= DEEPEST_422_BPC;
	return (bpc == 10 && depths & HDRMETA_DEPTH_10) ||
	       (bpc == 12 && depths & HDRMETA_DEPTH_12) || (bpc == 16 && depths & HDRMETA_DEPTH_16);
}

static bool fits_display(const struct hdrmeta_setup *setup, struct hdrmeta_selection selection)
{
	u32 most_khz = setup->sink->info.tmds_khz, khz;

	if (selection.pixels == HDRMETA_PIXELS_YCBCR422 && has_rule(setup, HDRMETA_RULE_SLOW_422))
		selection.pixels = HDRMETA_PIXELS_YCBCR444;
	khz = hdrmeta_selection_tmds_khz(setup, selection);
	if (!is_tmds(setup) || !most_khz || khz <= most_khz)
		return true;
	/* FRL sends 18 bits for each 16. */
	return has_rule(setup, HDRMETA_RULE_FRL) &&
	       (u64)khz * 27 <= setup->sink->display.input.max_frl_gbps * 1000000ULL;
}

static bool fits_gpu(const struct hdrmeta_setup *setup, struct hdrmeta_selection selection)
{
	const struct hdrmeta_link_rules *rules = setup->transmitter->rules;
	u32 khz = hdrmeta_selection_tmds_khz(setup, selection);

	if (setup->most_kbps && hdrmeta_selection_kbps(setup, selection) > setup->most_kbps)
		return false;
	return setup->transmitter->socket != HDRMETA_SOCKET_HDMI ||
	       ((!rules->tmds_khz || khz <= rules->tmds_khz) &&
		(khz <= rules->gap_khz[0] || khz >= rules->gap_khz[1]));
}

static bool fits_receiver(const struct hdrmeta_setup *setup, struct hdrmeta_selection selection)
{
	const struct hdrmeta_receiver *receiver = &setup->sink->receiver;

	if (receiver->most_kbps && hdrmeta_selection_kbps(setup, selection) > receiver->most_kbps)
		return false;
	return !receiver->adapter_khz ||
	       (selection.bpc <= receiver->adapter_bpc &&
		hdrmeta_selection_tmds_khz(setup, selection) <= receiver->adapter_khz);
}

static u32 depth_limits(const struct hdrmeta_setup *setup, struct hdrmeta_selection selection)
{
	const struct hdrmeta_transmitter *transmitter = setup->transmitter;
	bool has_property = setup->support->properties & HDRMETA_PROPERTY_MAX_BPC;
	u32 bpc = selection.bpc, limits = 0;

	if (bpc > transmitter->rules->deepest ||
	    (transmitter->private_bpc && bpc > transmitter->private_bpc) ||
	    (has_property && bpc > setup->support->max_bpc) ||
	    (bpc > 8 && selection.pixels == HDRMETA_PIXELS_YCBCR420 &&
	     has_rule(setup, HDRMETA_RULE_SHALLOW_420)))
		limits |= HDRMETA_LIMIT_DRIVER;
	else if (has_property && bpc > (setup->max_bpc ? setup->max_bpc : 8))
		limits |= HDRMETA_LIMIT_MAX_BPC;
	if (bpc > 8 && setup->mode->vic == 1 && has_rule(setup, HDRMETA_RULE_SHALLOW_VIC_1))
		limits |= HDRMETA_LIMIT_MODE;
	return limits | (display_allows(setup, selection) ? 0 : HDRMETA_LIMIT_DISPLAY);
}

u32 hdrmeta_selection_limits(const struct hdrmeta_setup *setup, struct hdrmeta_selection selection)
{
	bool is_hdmi = setup->transmitter->socket == HDRMETA_SOCKET_HDMI;
	u32 limits = depth_limits(setup, selection);

	if (!fits_display(setup, selection))
		limits |= HDRMETA_LIMIT_CLOCK;
	if (!fits_gpu(setup, selection))
		limits |= is_hdmi ? HDRMETA_LIMIT_DRIVER : HDRMETA_LIMIT_DISPLAYPORT;
	return limits | (fits_receiver(setup, selection) ? 0 : HDRMETA_LIMIT_DISPLAYPORT);
}

/* The deepest colour that no limit but the @ignored ones rules out; 0 if there is none. */
static u32 deepest(const struct hdrmeta_setup *setup, u32 pixels, u32 ignored)
{
	bool allows_6 = !is_tmds(setup) || (setup->transmitter->socket != HDRMETA_SOCKET_HDMI &&
					    has_rule(setup, HDRMETA_RULE_SHALLOW_TO_ADAPTER));
	u32 shallowest = pixels == HDRMETA_PIXELS_RGB && allows_6 ? 6 : 8;

	/* To a driver that can overdrive, a display that states no clock takes none. */
	if (has_rule(setup, HDRMETA_RULE_OVERDRIVES) && !setup->sink->info.tmds_khz && !ignored)
		return 0;
	for (u32 bpc = DEEPEST_BPC; bpc >= shallowest; bpc -= 2) {
		struct hdrmeta_selection selection = { pixels, bpc };

		if (!(hdrmeta_selection_limits(setup, selection) & ~ignored))
			return bpc;
	}
	return 0;
}

/* Fills in the formats that the driver would try, of which there is at least one. */
static size_t list_formats(const struct hdrmeta_setup *setup, u8 *formats)
{
	bool is_dvi = hdrmeta_link_is_dvi(setup->sink, setup->transmitter);
	size_t count = 0;

	formats[0] = HDRMETA_PIXELS_RGB;
	if (setup->pixels > HDRMETA_PIXELS_AUTO) {
		formats[0] = (u8)setup->pixels;
		return 1;
	}
	for (const u8 *pixels = setup->transmitter->rules->pixels; *pixels && !is_dvi; pixels++) {
		if (hdrmeta_sink_takes(setup->sink, *pixels, (u8)setup->mode->vic))
			formats[count++] = *pixels;
	}
	return count ? count : 1;
}

struct hdrmeta_selection hdrmeta_select(const struct hdrmeta_setup *setup)
{
	bool keeps_depth = setup->bt2020 && has_rule(setup, HDRMETA_RULE_KEEPS_DEPTH);
	u8 formats[HDRMETA_CHOICE_ENTRIES];
	size_t count = list_formats(setup, formats);
	u32 pixels, bpc = 0;

	for (size_t i = 0; keeps_depth && i < count; i++) {
		bpc = deepest(setup, formats[i], 0);
		if (bpc >= HDRMETA_HDR_BPC)
			return (struct hdrmeta_selection){ formats[i], bpc };
	}
	for (size_t i = 0; i < count; i++) {
		bpc = deepest(setup, formats[i], 0);
		if (!bpc && has_rule(setup, HDRMETA_RULE_KEEPS_FORMAT))
			bpc = deepest(setup, formats[i], HDRMETA_LIMIT_CLOCK);
		if (bpc)
			return (struct hdrmeta_selection){ formats[i], bpc };
	}

	/* Nothing fits, as when a display is swapped under a mode that it does not list. */
	pixels = formats[count - 1] == HDRMETA_PIXELS_YCBCR420 ? formats[count - 1] : formats[0];
	if (has_rule(setup, HDRMETA_RULE_OVERDRIVES))
		bpc = deepest(setup, pixels, HDRMETA_LIMIT_CLOCK);
	return (struct hdrmeta_selection){ pixels, bpc ? bpc : 8 };
}
