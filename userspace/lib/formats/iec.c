// SPDX-License-Identifier: MIT
#include "core/iec.h"
#include "core/st2086.h"
#include "formats/iec.h"

int hdrmeta_read_iec(struct hdrmeta_description *description, const struct hdrmeta_reading *in)
{
	struct hdrmeta_volume volume;
	struct hdrmeta_st2086 rounded;

	if (in->size != HDRMETA_IEC_RECORD_SIZE)
		return hdrmeta_fail(in->report, EBADMSG, "the record has 14 bytes, not %zu",
				    in->size);
	hdrmeta_volume_from_iec(&volume, in->bytes);
	hdrmeta_volume_to_st2086(&volume, &rounded);
	if (IS_ZERO(rounded.primaries))
		return hdrmeta_fail(in->report, EBADMSG, "the record's coordinates are all 0");
	if (!volume.luminance.max && hdrmeta_get_be(in->bytes + 12, 2))
		hdrmeta_remark(in->report, HDRMETA_REMARK_MASTERING_LOST,
			       "the black level is a ratio to an unknown peak, and is left out");
	return hdrmeta_found_st2086(description, &rounded, in);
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
