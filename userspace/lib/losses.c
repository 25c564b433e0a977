// SPDX-License-Identifier: MIT
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "code-points.h"
#include "description.h"
#include "losses.h"
#include "remark.h"

static bool differs(uint8_t given, uint8_t kept, uint8_t unspecified)
{
	return given != unspecified && given != kept;
}

static void signal_losses(const struct hdrmeta_cicp *given, const struct hdrmeta_cicp *kept,
			  struct hdrmeta_error *report)
{
	uint8_t transfer = hdrmeta_cicp_transfer(given);
	const struct {
		const char *name;
		bool lost;
	} parts[] = {
		{ "primaries", differs(given->primaries, kept->primaries, CICP_UNSPECIFIED) },
		{ "transfer",
		  transfer != CICP_UNSPECIFIED &&
			  !hdrmeta_transfers_alike(transfer, hdrmeta_cicp_transfer(kept)) },
		{ "matrix", given->matrix != CICP_UNSPECIFIED &&
				    !hdrmeta_matrices_alike(given->matrix, kept->matrix) },
		{ "range", differs(given->range, kept->range, 0) },
		{ "chroma siting",
		  differs(given->horizontal_siting, kept->horizontal_siting, 0) ||
			  differs(given->vertical_siting, kept->vertical_siting, 0) },
	};
	char list[64] = "";

	for (size_t i = 0; i < ARRAY_SIZE(parts); i++) {
		size_t used = strlen(list);

		if (parts[i].lost)
			snprintf(list + used, sizeof(list) - used, "%s%s", used ? ", " : "",
				 parts[i].name);
	}
	if (list[0])
		hdrmeta_remark(report, HDRMETA_REMARK_SIGNAL_LOST, "the signal loses its %s", list);
}

static void luminance_loss(const char *name, uint32_t given, uint32_t kept,
			   struct hdrmeta_error *report)
{
	if (!given || given == kept)
		return;
	hdrmeta_remark(report, kept ? HDRMETA_REMARK_ROUNDED : HDRMETA_REMARK_MASTERING_LOST,
		       "the %s %s becomes %s%s", name, hdrmeta_decimal(given / 10000.0).text,
		       hdrmeta_decimal(kept / 10000.0).text, kept ? "" : ", which means unknown");
}

static void mastering_losses(const struct hdrmeta_st2086 *given_volume,
			     const struct hdrmeta_st2086 *kept_volume, struct hdrmeta_error *report)
{
	uint32_t given[CODED_COUNT], kept[CODED_COUNT];
	bool dropped = false;
	int most = 0;

	hdrmeta_mastering_to_coded(given_volume, given);
	hdrmeta_mastering_to_coded(kept_volume, kept);
	for (int i = 0; i < CODED_MAX; i++) {
		int moved = abs((int)given[i] - (int)kept[i]);

		dropped |= given[i] && !kept[i];
		if (given[i] && kept[i] && moved > most)
			most = moved;
	}
	if (dropped)
		hdrmeta_remark(report, HDRMETA_REMARK_MASTERING_LOST, "coordinates are lost");
	if (most)
		hdrmeta_remark(report, HDRMETA_REMARK_ROUNDED,
			       "coordinates are rounded, by up to %s",
			       hdrmeta_decimal(most / 50000.0).text);
	luminance_loss("peak", given[CODED_MAX], kept[CODED_MAX], report);
	luminance_loss("black level", given[CODED_MIN], kept[CODED_MIN], report);
}

void hdrmeta_remark_losses(const struct hdrmeta_description *given,
			   const struct hdrmeta_description *kept, struct hdrmeta_error *report)
{
	if (given->flags & kept->flags & HDRMETA_HAS_CICP)
		signal_losses(&given->cicp, &kept->cicp, report);
	else if (given->flags & HDRMETA_HAS_CICP &&
		 memcmp(&given->cicp, &hdrmeta_cicp_unspecified, sizeof(given->cicp)) != 0)
		hdrmeta_remark(report, HDRMETA_REMARK_SIGNAL_LOST, "the signal is left out");

	if (!IS_ZERO(kept->mastering))
		mastering_losses(&given->mastering, &kept->mastering, report);
	else if (!IS_ZERO(given->mastering))
		hdrmeta_remark(report, HDRMETA_REMARK_MASTERING_LOST,
			       "the mastering volume is left out");

	if (memcmp(&given->light, &kept->light, sizeof(given->light)) != 0)
		hdrmeta_remark(report, HDRMETA_REMARK_LIGHT_LOST,
			       "the light levels (MaxCLL %u, MaxFALL %u) are left out",
			       given->light.max_cll_nits, given->light.max_fall_nits);
}
