// SPDX-License-Identifier: MIT
#include "core/iec.h"
#include "core/st2086.h"
#include "formats/iec.h"

int hdrmeta_read_iec(struct hdrmeta_description *description, const struct hdrmeta_reading *in)
{
	struct hdrmeta_volume volume;

	if (in->size != HDRMETA_IEC_RECORD_SIZE)
		return hdrmeta_fail(in->report, EBADMSG, "the record has 14 bytes, not %zu",
				    in->size);
	hdrmeta_volume_from_iec(&volume, in->bytes);
	hdrmeta_volume_to_st2086(&volume, &description->mastering);
	description->flags = HDRMETA_HAS_MASTERING;
	if (IS_ZERO(description->mastering.primaries))
		return hdrmeta_fail(in->report, EBADMSG, "the record's coordinates are all 0");
	if (!volume.luminance.max && hdrmeta_get_be(in->bytes + 12, 2))
		hdrmeta_remark(in->report, HDRMETA_REMARK_MASTERING_LOST,
			       "the black level is a ratio to an unknown peak, and is left out");
	return 0;
}

int hdrmeta_write_iec(const struct hdrmeta_description *description, struct hdrmeta_writing *out)
{
	struct hdrmeta_volume volume;
	int ret = hdrmeta_need_gamut(description, out->report);

	if (ret)
		return ret;
	hdrmeta_volume_from_st2086(&volume, &description->mastering);
	hdrmeta_volume_to_iec(&volume, out->bytes);
	out->size = HDRMETA_IEC_RECORD_SIZE;
	return 0;
}
