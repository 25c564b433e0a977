// SPDX-License-Identifier: MIT
#include <errno.h>
#include <stdarg.h>
#include <stdio.h>

#include "config/config.h"
#include "live/diagnosis.h"
#include "live/master.h"
#include "live/privileges.h"
#include "util/log.h"

#define HDR_EOTFS (1U << HDRMETA_EOTF_PQ | 1U << HDRMETA_EOTF_HLG)

PRINTF_LIKE(3, 4) static void verdict(struct check *check, bool blocks, const char *format, ...)
{
	va_list arguments;

	check->blocks = blocks;
	va_start(arguments, format);
	vsnprintf(check->message, sizeof(check->message), format, arguments);
	va_end(arguments);
}

static void check_sink(struct check *check, const struct args *args, const struct gpus *gpus,
		       const struct connector *connector, bool dvi)
{
	struct hdrmeta_overrides overrides = { 0 };
	struct hdrmeta_display display;
	struct hdrmeta_error error;

	if (config_correct(args, gpus, connector, &overrides, &error))
		verdict(check, true, "%s", error.message);
	else if (hdrmeta_connector_describe(gpus->handle, connector->gpu.fd, connector->id, 0,
					    &overrides, &display, &error))
		verdict(check, true, "%s; check the cable, and that the display is on",
			error.message);
	else if (display.eotfs & HDR_EOTFS && dvi)
		verdict(check, true,
			"its EDID has no HDMI block, so it is driven as DVI and gets no infoframe; "
			"use its DisplayPort input, if it has one");
	else if (display.eotfs & HDR_EOTFS)
		verdict(check, false, "it accepts %s", text_bits(display.eotfs, text_eotf).s);
	else if (overrides.flags & HDRMETA_OVERRIDE_EOTFS)
		verdict(check, true, "%s allows it neither PQ nor HLG", config_path(args));
	else
		verdict(check, true,
			"it lists neither PQ nor HLG; a TV may need HDR enabled for this input");
}

static void check_driver(struct check *check, const char *driver,
			 const struct hdrmeta_support *support)
{
	bool has_colorspace = support->properties & HDRMETA_PROPERTY_COLORSPACE;

	if (!(support->properties & HDRMETA_PROPERTY_METADATA))
		verdict(check, true, "%s has no HDR_OUTPUT_METADATA property on this connector",
			driver);
	else if (has_colorspace && !(support->colorspaces & 1U << HDRMETA_COLORSPACE_BT2020_RGB))
		verdict(check, true, "%s has no Colorspace BT2020_RGB, only %s; see --colorspace",
			driver, text_bits(support->colorspaces, hdrmeta_colorspace_name).s);
	else if (support->max_bpc)
		verdict(check, false,
			"%s has HDR_OUTPUT_METADATA, %sColorspace, and max bpc %u to %u", driver,
			has_colorspace ? "" : "no ", support->min_bpc, support->max_bpc);
	else
		verdict(check, false, "%s has HDR_OUTPUT_METADATA, %sColorspace, and no max bpc",
			driver, has_colorspace ? "" : "no ");
}

/* A master that can be overridden is an obstacle only through what that needs. */
static void check_authority(struct check *master, struct check *module, struct check *permissions,
			    const struct gpu *gpu, const struct hdrmeta_master_info *who)
{
	bool manages = who->flags & HDRMETA_MASTER_MANAGES_HDR, admin = authority_is_admin();
	bool overrides = !gpu->master && !manages;
	struct hdrmeta_error error;
	int ret = authority_module(&error);

	if (ret == -ENOPKG)
		verdict(module, overrides, "not loaded, and %s need it: modprobe hdrmeta",
			manages ? "--rest and --follow" : "--override-master, --rest and --follow");
	else
		verdict(module, false, "loaded");

	if (ret && ret != -ENOPKG)
		verdict(permissions, overrides, "%s; join the group video", error.message);
	else if (!admin && !manages)
		verdict(permissions, overrides, "enough for all but --override-master (root)");
	else
		verdict(permissions, false, "enough for everything");

	if (gpu->master)
		verdict(master, false, "no other program drives card%u", gpu->card);
	else if (manages && master_manages_error(who, "", &error))
		verdict(master, true, "%s", error.message);
	else
		verdict(master, ret || !admin,
			"%s is the DRM master: set HDR there, or use --override-master",
			master_name(who).s);
}

/* A mistake in the file is the display check's to report. */
static void read_rule(struct diagnosis *diagnosis, const struct args *args, const struct gpus *gpus,
		      const struct connector *connector)
{
	struct hdrmeta_request request;
	struct hdrmeta_error error;
	const struct config *config = config_get(args, &error);
	struct rule rule = config ? config_rule_now(config, gpus, connector) : (struct rule){ 0 };

	if (!rule.values[KEY_SIGNAL] || rule_to_request(&rule, &request, &error))
		return;
	diagnosis->configured = true;
	diagnosis->configured_eotf = request.eotf;
}

int diagnose(struct diagnosis *diagnosis, const struct args *args, const struct gpus *gpus,
	     const struct connector *connector, struct hdrmeta_error *error)
{
	struct check *checks = diagnosis->checks;
	int ret;

	*diagnosis = (struct diagnosis){ .checks = { { .key = "sink", .label = "Display" },
						     { .key = "driver", .label = "Driver" },
						     { .key = "master", .label = "DRM master" },
						     { .key = "module", .label = "Module" },
						     { .key = "permissions",
						       .label = "Permissions" } } };
	ret = hdrmeta_connector_get(gpus->handle, connector->gpu.fd, connector->id,
				    gpus_probe_flag(gpus, &connector->gpu), &diagnosis->output,
				    error);
	if (ret)
		return ret;
	diagnosis->master = master_find(gpus, connector);
	read_rule(diagnosis, args, gpus, connector);
	check_sink(&checks[0], args, gpus, connector, diagnosis->output.flags & HDRMETA_OUTPUT_DVI);
	check_driver(&checks[1], connector->gpu.driver, &diagnosis->output.support);
	check_authority(&checks[2], &checks[3], &checks[4], &connector->gpu, &diagnosis->master);
	return 0;
}

const struct check *diagnosis_obstacle(const struct diagnosis *diagnosis)
{
	for (size_t i = 0; i < DIAGNOSIS_CHECKS; i++) {
		if (diagnosis->checks[i].blocks)
			return &diagnosis->checks[i];
	}
	return NULL;
}
