// SPDX-License-Identifier: GPL-2.0 OR MIT
#include "link.h"

#define SLOWEST_CURE_HZ 24

/* The four 4K modes of HDMI 1.4. */
static bool is_hdmi_vic(const struct hdrmeta_setup *setup)
{
	u32 vic = setup->mode->vic;

	return setup->sink->info.has_hdmi_infoframe && ((vic >= 93 && vic <= 95) || vic == 98);
}

static u32 range_of(const struct hdrmeta_assessment *assessment)
{
	const struct hdrmeta_setup *setup = &assessment->setup;
	const struct hdrmeta_link *link = &assessment->link;
	u32 rules = setup->transmitter->rules->flags;

	if (link->sent.pixels != HDRMETA_PIXELS_RGB)
		return HDRMETA_RGB_RANGE_LIMITED;
	if (link->asked.range > HDRMETA_RGB_RANGE_AUTO)
		return link->asked.range;
	if (!(rules & (HDRMETA_RULE_CTA_RANGE | HDRMETA_RULE_FULL_RANGE)))
		return HDRMETA_RGB_RANGE_UNSET;
	if (rules & HDRMETA_RULE_FULL_RANGE || link->bpc < 8 ||
	    (rules & HDRMETA_RULE_FULL_HDMI_VICS && is_hdmi_vic(setup)) ||
	    hdrmeta_link_is_dvi(setup->sink, setup->transmitter))
		return HDRMETA_RGB_RANGE_FULL;
	return hdrmeta_default_range(setup->mode);
}

/*
 * What the driver says beats what was worked out. If it sends less, the GPU has a limit that
 * the rules do not know, and only what it sends now is known to be within that.
 */
static void take_drivers_word(struct hdrmeta_assessment *assessment)
{
	const struct hdrmeta_transmitter *transmitter = assessment->setup.transmitter;
	struct hdrmeta_selection *selection = &assessment->selection;
	u64 expected_kbps = hdrmeta_selection_kbps(&assessment->setup, *selection), kbps;
	u32 pixels = transmitter->sent.pixels;
	bool is_converted = pixels == HDRMETA_PIXELS_YCBCR444 &&
			    assessment->setup.sink->receiver.makes_420_from == pixels;

	assessment->link.flags |= HDRMETA_LINK_CERTAIN;
	selection->bpc = transmitter->sent_bpc;
	if (pixels && pixels != hdrmeta_selection_at_gpu(&assessment->setup, *selection))
		selection->pixels = is_converted ? HDRMETA_PIXELS_YCBCR420 : pixels;
	kbps = hdrmeta_selection_kbps(&assessment->setup, *selection);
	if (kbps < expected_kbps)
		assessment->setup.most_kbps = kbps;
}

static void find_limits(struct hdrmeta_assessment *assessment)
{
	struct hdrmeta_selection wanted = { assessment->selection.pixels, HDRMETA_HDR_BPC };
	const struct hdrmeta_setup *setup = &assessment->setup;
	struct hdrmeta_link *link = &assessment->link;
	u32 needed_khz = hdrmeta_selection_tmds_khz(setup, wanted);

	link->limits = hdrmeta_selection_limits(setup, wanted);
	if (link->limits & HDRMETA_LIMIT_CLOCK && needed_khz > setup->sink->info.tmds_khz) {
		/* That the GPU is too slow as well adds nothing. */
		if (setup->transmitter->rules->deepest >= HDRMETA_HDR_BPC)
			link->limits &= ~HDRMETA_LIMIT_DRIVER;
		link->needed_khz = needed_khz;
		link->max_tmds_khz = setup->sink->info.tmds_khz;
		if (setup->sink->display.input.max_frl_gbps &&
		    !(setup->transmitter->rules->flags & HDRMETA_RULE_FRL))
			link->flags |= HDRMETA_LINK_FRL_UNUSED;
	} else if (link->limits & HDRMETA_LIMIT_CLOCK || !link->limits) {
		link->limits = (link->limits & ~HDRMETA_LIMIT_CLOCK) | HDRMETA_LIMIT_DRIVER;
	}
}

void hdrmeta_link_assess(struct hdrmeta_assessment *assessment, const struct hdrmeta_signal *signal,
			 struct hdrmeta_encoding encoding, const struct hdrmeta_sink *sink,
			 const struct hdrmeta_output *output,
			 const struct hdrmeta_transmitter *transmitter)
{
	const struct hdrmeta_choices *choices = &transmitter->choices;
	const struct hdrmeta_mode *mode = &transmitter->mode;
	struct hdrmeta_link *link = &assessment->link;
	bool on = hdrmeta_output_is_sending(output);

	*link = (struct hdrmeta_link){
		.flags = on ? HDRMETA_LINK_ON : 0,
		.width = mode->width,
		.height = mode->height,
		.refresh_hz = mode->hz,
		.pixel_khz = mode->khz,
		.max_bpc = signal->max_bpc ? signal->max_bpc : output->signal.max_bpc,
		.asked = hdrmeta_encoding_over(encoding, choices->now),
		.offered_ranges = choices->range.offered,
		.offered_pixels = choices->pixels.offered,
	};
	assessment->setup = (struct hdrmeta_setup){
		.sink = sink,
		.transmitter = transmitter,
		.support = &output->support,
		.mode = mode,
		.max_bpc = link->max_bpc,
		.pixels = link->asked.pixels,
		.bt2020 = hdrmeta_is_bt2020(signal->colorspace),
	};
	assessment->selection = hdrmeta_select(&assessment->setup);
	if (on && transmitter->sent_bpc && link->max_bpc == output->signal.max_bpc &&
	    !hdrmeta_encoding_diff(link->asked, choices->now))
		take_drivers_word(assessment);

	link->bpc = assessment->selection.bpc;
	link->sent.pixels = hdrmeta_selection_at_gpu(&assessment->setup, assessment->selection);
	link->sent.range = link->flags & HDRMETA_LINK_CERTAIN && transmitter->sent.range ?
				   transmitter->sent.range :
				   range_of(assessment);
	if (link->bpc < HDRMETA_HDR_BPC)
		find_limits(assessment);
}

/* Neither a link that is too fast for the display nor one with wrong colours is a cure. */
static bool is_cure(const struct hdrmeta_setup *setup)
{
	struct hdrmeta_selection selection = hdrmeta_select(setup);

	return selection.bpc >= HDRMETA_HDR_BPC && !hdrmeta_selection_limits(setup, selection) &&
	       hdrmeta_sink_takes(setup->sink, selection.pixels, (u8)setup->mode->vic) &&
	       (selection.pixels == HDRMETA_PIXELS_RGB ||
		!(setup->transmitter->quirks & HDRMETA_QUIRK_BT709_MATRIX));
}

static bool same_size(const struct hdrmeta_mode *a, const struct hdrmeta_mode *b)
{
	return a->width == b->width && a->height == b->height;
}

/* People choose by size and rate, so each timing of that name has to be a cure. */
static bool mode_is_cure(struct hdrmeta_setup setup, const struct hdrmeta_mode *named,
			 const struct hdrmeta_mode *modes, size_t count)
{
	if (named->interlaced || named->hz < SLOWEST_CURE_HZ)
		return false;
	for (setup.mode = modes; setup.mode < modes + count; setup.mode++) {
		if (same_size(setup.mode, named) && setup.mode->hz == named->hz &&
		    !setup.mode->interlaced && !is_cure(&setup))
			return false;
	}
	return true;
}

/* The present size comes first; then the largest; and then the fastest. */
static bool is_better(const struct hdrmeta_mode *mode, const struct hdrmeta_mode *best,
		      const struct hdrmeta_mode *now)
{
	if (!best)
		return true;
	if (same_size(mode, best))
		return mode->hz > best->hz;
	if (same_size(mode, now) || same_size(best, now))
		return same_size(mode, now);
	return (u64)mode->width * mode->height > (u64)best->width * best->height;
}

static void find_mode(struct hdrmeta_link *link, const struct hdrmeta_setup *setup,
		      const struct hdrmeta_mode *modes, size_t count)
{
	const struct hdrmeta_mode *best = NULL, *now = setup->mode;

	for (const struct hdrmeta_mode *mode = modes; mode < modes + count; mode++) {
		if ((!same_size(mode, now) || mode->hz != now->hz) && is_better(mode, best, now) &&
		    mode_is_cure(*setup, mode, modes, count))
			best = mode;
	}
	if (best && same_size(best, now))
		link->cure_hz = best->hz;
	else if (best)
		link->cure_mode = (struct hdrmeta_size_and_rate){ best->width, best->height,
								  best->hz };
}

/* The formats are numbered from the most colour detail to the least. */
static void find_format(struct hdrmeta_link *link, struct hdrmeta_setup setup)
{
	for (setup.pixels = HDRMETA_PIXELS_RGB;
	     setup.pixels <= HDRMETA_PIXELS_YCBCR420 && !link->cure_pixels; setup.pixels++) {
		if (link->offered_pixels & BIT(setup.pixels) && is_cure(&setup))
			link->cure_pixels = setup.pixels;
	}
}

/* Some displays list 12 bits and not 10, so a higher "max bpc" than 10 is tried too. */
void hdrmeta_link_find_cures(struct hdrmeta_assessment *assessment,
			     const struct hdrmeta_mode *modes, size_t count)
{
	struct hdrmeta_setup setup = assessment->setup;
	struct hdrmeta_link *link = &assessment->link;
	u32 first = link->max_bpc < HDRMETA_HDR_BPC ? HDRMETA_HDR_BPC : link->max_bpc;
	u32 last = first < 12 && setup.support->max_bpc >= 12 ? 12 : first;

	setup.bt2020 = true;
	for (setup.max_bpc = first; setup.max_bpc <= last; setup.max_bpc++) {
		if (setup.support->max_bpc && setup.max_bpc != link->max_bpc && is_cure(&setup)) {
			link->cure_max_bpc = setup.max_bpc;
			return;
		}
	}
	for (setup.max_bpc = first; setup.max_bpc <= last; setup.max_bpc++) {
		find_mode(link, &setup, modes, count);
		find_format(link, setup);
		if (!link->cure_hz && !link->cure_mode.width && !link->cure_pixels)
			continue;
		if (setup.support->max_bpc && setup.max_bpc != link->max_bpc)
			link->cure_max_bpc = setup.max_bpc;
		return;
	}
}
