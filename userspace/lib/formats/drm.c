// SPDX-License-Identifier: MIT
#include <drm_mode.h>
#include <string.h>

#include "core/gamut.h"
#include "core/property.h"
#include "formats/drm.h"
#include "signalling.h"

void hdrmeta_static_sort(struct hdrmeta_primaries *primaries, struct hdrmeta_error *report)
{
	const uint32_t step = HDRMETA_XY_ONE / 50000;
	struct hdrmeta_gamut gamut;

	hdrmeta_gamut_from_primaries(&gamut, primaries);
	if (!gamut.red.x || !gamut.green.x || !gamut.blue.x || !hdrmeta_gamut_sort(&gamut))
		return;
	primaries->red = (struct hdrmeta_xy){ gamut.red.x / step, gamut.red.y / step };
	primaries->green = (struct hdrmeta_xy){ gamut.green.x / step, gamut.green.y / step };
	primaries->blue = (struct hdrmeta_xy){ gamut.blue.x / step, gamut.blue.y / step };
	hdrmeta_remark(report, HDRMETA_REMARK_SUSPECT,
		       "the primaries are not in the order red, green, blue, and are sorted");
}

int hdrmeta_static_to_description(struct hdrmeta_description *description,
				  const struct hdrmeta_signal *signal,
				  const struct hdrmeta_reading *in)
{
	static const uint8_t transfers[] = { TRANSFER_BT709, CICP_UNSPECIFIED, TRANSFER_PQ,
					     TRANSFER_HLG };
	uint32_t eotf = hdrmeta_ignores(in, HDRMETA_HAS_CICP) ? HDRMETA_EOTF_SDR : signal->eotf;
	bool pq = signal->eotf == HDRMETA_EOTF_PQ;
	struct hdrmeta_error *report = in->report;

	if (signal->flags & HDRMETA_SIGNAL_BAD_TYPE)
		return hdrmeta_fail(report, ERANGE,
				    "the metadata type must be 0, which means static type 1");
	if (eotf >= ARRAY_SIZE(transfers))
		return hdrmeta_fail_range(report, "EOTF", signal->eotf, 1, HDRMETA_EOTF_HLG);
	if (eotf == HDRMETA_EOTF_HDR_GAMMA)
		hdrmeta_remark(report, HDRMETA_REMARK_SIGNAL_LOST,
			       "H.273 has no transfer for EOTF 1 (HDR gamma)");

	/* With PQ, zeros are a choice. With the others they are how nothing is said. */
	*description = (struct hdrmeta_description){
		.flags = HDRMETA_HAS_CICP |
			 (pq || !IS_ZERO(signal->mastering) ? HDRMETA_HAS_MASTERING : 0) |
			 (pq || !IS_ZERO(signal->light) ? HDRMETA_HAS_LIGHT : 0),
		.cicp = hdrmeta_cicp_unspecified,
		.light = signal->light,
	};
	description->cicp.transfer = transfers[eotf];
	if (description->flags & HDRMETA_HAS_MASTERING &&
	    hdrmeta_found_st2086(description, &signal->mastering, in))
		return -ERANGE;
	return 0;
}

int hdrmeta_static_from_description(struct hdrmeta_signal *signal,
				    const struct hdrmeta_description *description,
				    struct hdrmeta_error *report)
{
	struct hdrmeta_cicp cicp;
	int ret = hdrmeta_need_cicp(description, &cicp, report);

	if (!ret)
		ret = hdrmeta_cicp_eotf(&cicp, report);
	if (ret < 0)
		return ret;
	*signal = (struct hdrmeta_signal){ .eotf = (uint32_t)ret };
	if (signal->eotf != HDRMETA_EOTF_SDR) {
		signal->mastering = description->mastering;
		signal->light = description->light;
	}
	return 0;
}

int hdrmeta_read_drm(struct hdrmeta_description *description, const struct hdrmeta_reading *in)
{
	struct hdr_output_metadata blob;
	struct hdrmeta_signal signal;

	if (in->size != sizeof(blob))
		return hdrmeta_fail(in->report, EBADMSG, "the blob has %zu bytes, not %zu",
				    sizeof(blob), in->size);
	memcpy(&blob, in->bytes, sizeof(blob));
	hdrmeta_property_from_blob(&signal, &blob);
	return hdrmeta_static_to_description(description, &signal, in);
}

int hdrmeta_write_drm(const struct hdrmeta_description *description, struct hdrmeta_writing *out)
{
	struct hdr_output_metadata blob;
	struct hdrmeta_signal signal;
	int ret = hdrmeta_static_from_description(&signal, description, out->report);

	if (ret)
		return ret;
	hdrmeta_property_to_blob(&signal, &blob);
	memcpy(out->bytes, &blob, sizeof(blob));
	out->size = sizeof(blob);
	return 0;
}
