// SPDX-License-Identifier: MIT
#include <drm_mode.h>
#include <string.h>

#include "gpu.h"
#include "story.h"

#define ALL_PROPERTIES 7
#define ALL_RANGES 0x0e
#define ALL_FORMATS 0x3e

/* Nothing here is read from core/quirks.c, which has to find the right row by @name and @bridge. */
static const struct driver {
	const char *gpu, *name;
	enum hdrmeta_bridge bridge;
	u32 properties, ranges, formats;
	bool modeset_on_toggle, modeset_on_colorspace, modeset_on_blob, sends_at_modeset;
	bool skips_packet, keeps_packet, refuses_fast_modes, reads_edid_at_once;
	bool is_nvidia, is_virtual;
} drivers[] = {
	{ "virtual", "other", 0, ALL_PROPERTIES, ALL_RANGES, ALL_FORMATS, .is_virtual = true },
	{ "i915", "i915", 0, ALL_PROPERTIES, ALL_RANGES, .modeset_on_blob = true,
	  .modeset_on_colorspace = true },
	{ "amdgpu", "amdgpu", 0, ALL_PROPERTIES, ALL_RANGES, ALL_FORMATS, .modeset_on_toggle = true,
	  .modeset_on_colorspace = true, .skips_packet = true, .reads_edid_at_once = true },
	{ "vc4", "vc4", HDRMETA_BRIDGE_HDMI_HELPER, ALL_PROPERTIES, ALL_RANGES,
	  .modeset_on_colorspace = true, .sends_at_modeset = true, .refuses_fast_modes = true,
	  .reads_edid_at_once = true },
	{ "dw-hdmi-qp", "rockchip", HDRMETA_BRIDGE_HDMI_HELPER,
	  HDRMETA_PROPERTY_METADATA | HDRMETA_PROPERTY_MAX_BPC, ALL_RANGES, ALL_FORMATS,
	  .sends_at_modeset = true, .keeps_packet = true, .refuses_fast_modes = true,
	  .reads_edid_at_once = true },
	{ "nvidia", "nvidia-drm", 0, HDRMETA_PROPERTY_METADATA | HDRMETA_PROPERTY_COLORSPACE,
	  .is_nvidia = true },
};

const char *gpu_name(size_t index)
{
	return index < COUNT(drivers) ? drivers[index].gpu : NULL;
}

static struct kms as_at_boot(const struct driver *driver)
{
	return (struct kms){
		.signal = { .colorspace = HDRMETA_COLORSPACE_DEFAULT,
			    .max_bpc = driver->properties & HDRMETA_PROPERTY_MAX_BPC ? 8 : 0 },
		.encoding = { driver->ranges ? HDRMETA_RGB_RANGE_AUTO : 0,
			      driver->formats ? HDRMETA_PIXELS_AUTO : 0 },
	};
}

void gpu_init(struct gpu *gpu, const char *name, const struct edid *edid)
{
	const struct driver *driver = drivers;

	while (strcmp(driver->gpu, name) != 0)
		driver++;
	*gpu = (struct gpu){ driver, as_at_boot(driver), edid, edid };
}

void gpu_plug(struct gpu *gpu, const struct edid *edid)
{
	gpu->plugged = edid;
	gpu->was_swapped = true;
	if (gpu->driver->reads_edid_at_once)
		gpu->probed = edid;
}

/* The CTA extension's revision is 3, and a display without one is DVI. */
static bool is_hdmi(const struct edid *edid)
{
	return edid && edid->size > EDID_BLOCK;
}

static bool has_block(const struct edid *edid, const char *start, size_t size)
{
	return is_hdmi(edid) && memmem(edid->bytes + EDID_BLOCK, EDID_BLOCK, start, size);
}

static bool is_refused(const struct gpu *gpu, const struct kms *kms)
{
	bool lists_hdr = has_block(gpu->probed, "\xe6\x06", 2);
	bool has_hdmi_2 = has_block(gpu->probed, "\xd8\x5d\xc4", 3);

	if (!kms->is_on || !gpu->probed)
		return false;
	return (gpu->driver->refuses_fast_modes && kms->width > 1920 && is_hdmi(gpu->probed) &&
		!has_hdmi_2) ||
	       (gpu->driver->is_nvidia && kms->blob && !lists_hdr);
}

static bool needs_modeset(const struct gpu *gpu, const struct kms *new)
{
	const struct driver *driver = gpu->driver;
	const struct kms *old = &gpu->kms;

	return old->is_on != new->is_on || old->width != new->width ||
	       old->signal.max_bpc != new->signal.max_bpc ||
	       memcmp(&old->encoding, &new->encoding, sizeof(old->encoding)) != 0 ||
	       (driver->modeset_on_colorspace &&
		old->signal.colorspace != new->signal.colorspace) ||
	       (driver->modeset_on_toggle && !old->blob != !new->blob) ||
	       (driver->modeset_on_blob && old->blob != new->blob);
}

static bool writes_packet(const struct gpu *gpu, const struct kms *new, bool modeset)
{
	const struct driver *driver = gpu->driver;
	const struct kms *old = &gpu->kms;

	if (driver->keeps_packet)
		return modeset && new->is_on && !gpu->is_in_dvi_mode &&
		       (new->blob || gpu->had_blob);
	if (driver->skips_packet && modeset)
		return !old->is_on || gpu->was_swapped || old->width != new->width ||
		       old->signal.colorspace != new->signal.colorspace;
	if (driver->skips_packet)
		return old->blob != new->blob;
	return modeset || !driver->sends_at_modeset;
}

int gpu_commit(struct gpu *gpu, struct kms kms, u32 how)
{
	bool modeset;

	if (!(gpu->driver->properties & HDRMETA_PROPERTY_COLORSPACE))
		kms.signal.colorspace = HDRMETA_COLORSPACE_DEFAULT;
	modeset = needs_modeset(gpu, &kms) || how & HDRMETA_TRY_FORCE_MODESET;
	if (is_refused(gpu, &kms) || (modeset && gpu->kms.is_on && !(how & HDRMETA_TRY_MODESET)))
		return -EINVAL;
	if (how & HDRMETA_TRY_TEST_ONLY)
		return 0;

	if (modeset || gpu->driver->is_nvidia)
		gpu->is_in_dvi_mode = !is_hdmi(gpu->probed) && !gpu->driver->is_virtual;
	if (writes_packet(gpu, &kms, modeset))
		gpu->packet = (struct signal){ kms.signal.eotf, kms.signal.light.max_cll_nits };
	gpu->was_swapped &= !(modeset && kms.is_on);
	if (kms.is_on && is_hdmi(gpu->probed))
		gpu->had_blob = kms.blob;
	gpu->kms = kms;
	gpu->frame++;
	gpu->frame_spared = false;
	return 0;
}

void gpu_suspend(struct gpu *gpu)
{
	struct kms before = gpu->kms, off = before;

	off.is_on = false;
	gpu_commit(gpu, off, HDRMETA_TRY_MODESET);
	gpu_commit(gpu, gpu->driver->is_nvidia ? as_at_boot(gpu->driver) : before,
		   HDRMETA_TRY_MODESET);
}

void gpu_read(const struct gpu *gpu, struct hdrmeta_output *output,
	      struct hdrmeta_transmitter *transmitter)
{
	static const struct hdrmeta_mode uhd = { 3840, 2160, 60, 594000, 97 };
	static const struct hdrmeta_mode vga = { 640, 480, 60, 25175, 1 };
	const struct driver *driver = gpu->driver;
	bool has_depth = driver->properties & HDRMETA_PROPERTY_MAX_BPC;

	*output = (struct hdrmeta_output){
		.flags = (gpu->plugged ? HDRMETA_OUTPUT_CONNECTED : 0) |
			 (gpu->kms.is_on ? HDRMETA_OUTPUT_ACTIVE : 0),
		.support = { driver->properties,
			     driver->properties & HDRMETA_PROPERTY_COLORSPACE ? ~1U : 0,
			     has_depth ? 8 : 0, has_depth ? 12 : 0 },
		.signal = gpu->kms.signal,
	};
	*transmitter = (struct hdrmeta_transmitter){
		.bridge = driver->bridge,
		.is_virtual = driver->is_virtual,
		.has_crtc = gpu->kms.is_on,
		.choices = { .range.offered = driver->ranges,
			     .pixels.offered = driver->formats,
			     .now = gpu->kms.encoding },
	};
	if (gpu->kms.is_on)
		transmitter->mode = gpu->kms.width == (int)uhd.width ? uhd : vga;
	hdrmeta_transmitter_identify(transmitter, driver->name, DRM_MODE_CONNECTOR_HDMIA);
}
