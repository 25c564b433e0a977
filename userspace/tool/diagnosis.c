// SPDX-License-Identifier: MIT
#include <errno.h>
#include <stdarg.h>
#include <stdio.h>

#include "authority.h"
#include "config.h"
#include "diagnosis.h"
#include "report.h"

PRINTF_LIKE(3, 4) static void verdict(struct check *check, bool blocks, const char *format, ...)
{
	va_list arguments;

	check->blocks = blocks;
	va_start(arguments, format);
	vsnprintf(check->message, sizeof(check->message), format, arguments);
	va_end(arguments);
}

static void check_sink(struct check *check, const struct args *args, const struct gpus *gpus,
		       const struct connector *connector)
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
	else if (display.eotfs & (1U << HDRMETA_EOTF_PQ | 1U << HDRMETA_EOTF_HLG))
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

/* Another master is an obstacle only through what overriding it needs. */
static void check_authority(struct check *master, struct check *module, struct check *permissions,
			    const struct gpu *gpu)
{
	struct hdrmeta_error error;
	int ret = authority_module(&error);
	bool admin = authority_is_admin();

	if (gpu->master)
		verdict(master, false, "no other program drives card%u", gpu->card);
	else
		verdict(master, ret || !admin,
			"%s is the DRM master: set HDR there, or use --override-master",
			authority_master(gpu->card).s);

	if (ret == -ENOPKG)
		verdict(module, !gpu->master,
			"not loaded, and --override-master and --follow need it: modprobe hdrmeta");
	else
		verdict(module, false, "loaded");

	if (ret && ret != -ENOPKG)
		verdict(permissions, !gpu->master, "%s; join the group video", error.message);
	else if (!admin)
		verdict(permissions, !gpu->master, "enough for all but --override-master (root)");
	else
		verdict(permissions, false, "enough for everything");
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
	check_sink(&checks[0], args, gpus, connector);
	check_driver(&checks[1], connector->gpu.driver, &diagnosis->output.support);
	check_authority(&checks[2], &checks[3], &checks[4], &connector->gpu);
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
