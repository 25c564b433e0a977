// SPDX-License-Identifier: MIT
#include <errno.h>
#include <stdarg.h>
#include <stdio.h>

#include "live/diagnosis.h"
#include "live/master.h"
#include "live/picture.h"
#include "live/privileges.h"
#include "util/base.h"

#define HDR_EOTFS (1U << HDRMETA_EOTF_PQ | 1U << HDRMETA_EOTF_HLG)

PRINTF_LIKE(3, 4) static void verdict(struct check *check, bool blocks, const char *format, ...)
{
	va_list arguments;

	check->blocks = blocks;
	va_start(arguments, format);
	vsnprintf(check->message, sizeof(check->message), format, arguments);
	va_end(arguments);
}

static void check_sink(struct check *check, const struct config *config, const struct rule *rule,
		       struct connector *connector, bool dvi)
{
	struct hdrmeta_overrides overrides = { 0 };
	struct hdrmeta_display display;
	struct hdrmeta_error error;

	if (hdrmeta_config_correct(config, rule, &overrides, &error)) {
		check->label = "Configuration";
		verdict(check, true, "%s", error.message);
		return;
	}
	if (connector_describe(connector, &overrides, &display, &error))
		verdict(check, true, "%s; %s", error.message,
			error.code == ENODATA ? "'hdrmeta repair --create' makes one" :
						"check the cable, and that the display is on");
	else if (display.eotfs & HDR_EOTFS && dvi)
		verdict(check, true,
			"its EDID has no HDMI block, so it is driven as DVI and gets no infoframe; "
			"use its DisplayPort input, if it has one");
	else if (display.eotfs & HDR_EOTFS)
		verdict(check, false, "it accepts %s", text_bits(display.eotfs, text_eotf).s);
	else if (overrides.flags & HDRMETA_OVERRIDE_EOTFS)
		verdict(check, true,
			"%s allows it neither PQ nor HLG; see the keys no-hdr and eotfs",
			config->path);
	else
		verdict(check, true,
			"it lists neither PQ nor HLG; a TV may need HDR enabled for this input, "
			"in its own menu");
}

static void check_driver(struct check *check, const char *driver,
			 const struct hdrmeta_output *output)
{
	const struct hdrmeta_support *support = &output->support;
	bool has_colorspace = support->properties & HDRMETA_PROPERTY_COLORSPACE;

	if (!(support->properties & HDRMETA_PROPERTY_METADATA))
		verdict(check, true,
			"%s has no HDR_OUTPUT_METADATA property on this connector, "
			"so it cannot send HDR; try another connector or a newer kernel",
			driver);
	else if (has_colorspace && !(support->colorspaces & 1U << HDRMETA_COLORSPACE_BT2020_RGB))
		verdict(check, true, "%s has no Colorspace BT2020_RGB, only %s; see --colorspace",
			driver, text_bits(support->colorspaces, hdrmeta_colorspace_name).s);
	else if (output->flags & HDRMETA_OUTPUT_NEEDS_TYPE_1)
		verdict(check, true,
			"%s refuses HDR, as the display's EDID does not list static metadata type 1",
			driver);
	else if (output->flags & HDRMETA_OUTPUT_NEEDS_RGB_MODE)
		verdict(check, true,
			"%s refuses BT.2020 in this mode, which needs YCbCr 4:2:0; "
			"use a mode that the display takes as RGB",
			driver);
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
			    const struct hdrmeta_card_info *card,
			    const struct hdrmeta_master_info *who)
{
	bool manages = who->flags & HDRMETA_MASTER_MANAGES_HDR, admin = privileges_is_admin();
	const char *where = master_settings(who);
	bool overrides = who->flags && !manages;
	struct hdrmeta_error error;
	int ret = privileges_module(&error);

	if (ret == -ENOPKG)
		verdict(module, overrides,
			"not loaded, and %s need it: run 'modprobe hdrmeta' as root",
			manages ? "--rest and --follow" : "--override-master, --rest and --follow");
	else
		verdict(module, false, "loaded");

	if (ret && ret != -ENOPKG)
		verdict(permissions, overrides, "%s; join the group video", error.message);
	else if (!admin && !manages)
		verdict(permissions, overrides,
			"enough for all but --override-master, which needs root");
	else
		verdict(permissions, false, "enough for everything");

	if (!who->flags)
		verdict(master, false, "no other program drives card%u", card->index);
	else if (manages && master_manages_error(who, "", &error))
		verdict(master, true, "%s", error.message);
	else if (who->flags & HDRMETA_MASTER_UNKNOWN)
		verdict(master, true,
			"%s is the DRM master, which controls the display: set HDR %s. "
			"Only root can tell whether --override-master would freeze it: "
			"run 'sudo hdrmeta status'",
			master_name(who).s, where ? where : "in that program");
	else
		verdict(master, ret || !admin,
			"%s is the DRM master, which controls the display: "
			"set HDR %s, or use --override-master",
			master_name(who).s, where ? where : "in that program");
}

int diagnose(struct diagnosis *diagnosis, const struct config *config, struct connector *connector,
	     struct hdrmeta_error *error)
{
	struct check *checks = diagnosis->checks;
	struct hdrmeta_request request = { 0 };
	struct hdrmeta_error mistake;
	struct rule rule;
	int ret;

	*diagnosis = (struct diagnosis){ .checks = { { .key = "sink", .label = "Display" },
						     { .key = "driver", .label = "Driver" },
						     { .key = "master", .label = "DRM master" },
						     { .key = "module", .label = "Module" },
						     { .key = "permissions",
						       .label = "Permissions" } } };
	connector_probe(connector);
	ret = connector_get(connector, &diagnosis->output, error);
	if (!ret)
		ret = connector_get_link(connector, 0, NULL, &diagnosis->link, error);
	if (ret)
		return ret;
	diagnosis->output.shortfalls |= picture_faults(connector, &diagnosis->output);
	connector_model(connector, &diagnosis->model);
	diagnosis->edid_override = edid_override_find(connector);
	diagnosis->master = master_find(connector);
	diagnosis->leftovers = leftovers_find(connector);
	/* A mistake in the file is the display check's to report. */
	rule = connector_rule(connector, config);
	diagnosis->configured = rule.values[KEY_SIGNAL] &&
				!config_to_request(&rule, &request, &mistake);
	diagnosis->configured_eotf = request.eotf;
	check_sink(&checks[CHECK_SINK], config, &rule, connector,
		   diagnosis->output.flags & HDRMETA_OUTPUT_DVI);
	check_driver(&checks[CHECK_DRIVER], connector->info.card.driver, &diagnosis->output);
	check_authority(&checks[CHECK_MASTER], &checks[CHECK_MODULE], &checks[CHECK_PERMISSIONS],
			&connector->info.card, &diagnosis->master);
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
