// SPDX-License-Identifier: MIT
#include <errno.h>

#include "code-points.h"
#include "description.h"
#include "losses.h"
#include "remark.h"
#include "signalling.h"

/* A mastering display no brighter than this is one for SDR. */
#define SDR_PEAK_NITS 100

int hdrmeta_need_cicp(const struct hdrmeta_description *description, struct hdrmeta_cicp *cicp,
		      struct hdrmeta_error *report)
{
	uint32_t peak = description->mastering.max_nits;
	bool for_sdr = peak && peak <= SDR_PEAK_NITS;

	*cicp = description->cicp;
	if (description->flags & HDRMETA_HAS_CICP) {
		if (hdrmeta_cicp_transfer(cicp) != CICP_UNSPECIFIED || for_sdr ||
		    (IS_ZERO(description->mastering) && IS_ZERO(description->light)))
			return 0;
		cicp->transfer = TRANSFER_PQ;
		hdrmeta_remark(report, HDRMETA_REMARK_ASSUMED,
			       "there is HDR metadata but the transfer is unspecified, "
			       "so PQ is assumed");
		return 0;
	}
	if (!description->flags || for_sdr)
		return hdrmeta_fail(report, ENOMSG,
				    "no signal is stated: say whether it is sdr, pq or hlg");

	*cicp = hdrmeta_cicp_unspecified;
	cicp->primaries = PRIMARIES_BT2020;
	cicp->transfer = TRANSFER_PQ;
	hdrmeta_remark(report, HDRMETA_REMARK_ASSUMED,
		       "no signal is stated, so PQ with BT.2020 primaries is assumed");
	return 0;
}

int hdrmeta_cicp_eotf(const struct hdrmeta_cicp *cicp, struct hdrmeta_error *report)
{
	uint8_t transfer = hdrmeta_cicp_transfer(cicp);

	if (cicp->matrix == MATRIX_IPT_C2)
		return hdrmeta_fail(report, EDOM,
				    "matrix 15, Dolby Vision's IPT-C2, cannot be signalled: "
				    "convert the pixels to R'G'B', and signal that");
	switch (transfer) {
	case TRANSFER_PQ:
		return HDRMETA_EOTF_PQ;
	case TRANSFER_HLG:
		return HDRMETA_EOTF_HLG;
	case TRANSFER_LINEAR:
	case TRANSFER_LOG100:
	case TRANSFER_LOG316:
	case TRANSFER_ST428:
		return hdrmeta_fail(report, EDOM, "CTA-861 has no EOTF for transfer %u (%s)",
				    transfer, hdrmeta_cicp_name(FIELD_TRANSFER, transfer));
	case CICP_UNSPECIFIED:
		hdrmeta_remark(report, HDRMETA_REMARK_ASSUMED,
			       "the transfer is unspecified, so SDR is assumed");
		return HDRMETA_EOTF_SDR;
	default:
		return HDRMETA_EOTF_SDR;
	}
}

/* The driver chooses the link's encoding, so the matrix has no say between RGB and YCC. */
static int colorspace_of(const struct hdrmeta_cicp *cicp, bool hdr, struct hdrmeta_error *report)
{
	if (cicp->matrix == MATRIX_ICTCP)
		return hdrmeta_fail(
			report, EDOM,
			"DRM has no Colorspace for ICtCp: convert the pixels to R'G'B', "
			"and signal that");

	/* AUTO is BT2020_RGB for HDR, and also works with a driver that has no Colorspace. */
	switch (cicp->primaries) {
	case CICP_UNSPECIFIED:
		if (hdr)
			hdrmeta_remark(report, HDRMETA_REMARK_ASSUMED,
				       "the primaries are unspecified, so BT.2020 is assumed");
		return HDRMETA_COLORSPACE_AUTO;
	case PRIMARIES_BT2020:
		return hdr ? HDRMETA_COLORSPACE_AUTO : HDRMETA_COLORSPACE_BT2020_RGB;
	case PRIMARIES_BT709:
	case PRIMARIES_BT601_625:
	case PRIMARIES_BT601_525:
	case PRIMARIES_SMPTE240:
	case PRIMARIES_EBU3213:
		return hdr ? HDRMETA_COLORSPACE_DEFAULT : HDRMETA_COLORSPACE_AUTO;
	case PRIMARIES_P3_D65:
		return HDRMETA_COLORSPACE_P3_RGB_D65;
	case PRIMARIES_P3_THEATER:
		return HDRMETA_COLORSPACE_P3_RGB_THEATER;
	default:
		return hdrmeta_fail(report, EDOM, "DRM has no Colorspace for primaries %u (%s)",
				    cicp->primaries,
				    hdrmeta_cicp_name(FIELD_PRIMARIES, cicp->primaries));
	}
}

static int to_request(const struct hdrmeta_description *description,
		      struct hdrmeta_request *request, struct hdrmeta_error *report)
{
	int ret = hdrmeta_description_check(description, report), eotf, colorspace;
	struct hdrmeta_cicp cicp;

	if (!ret)
		ret = hdrmeta_need_cicp(description, &cicp, report);
	if (ret)
		return ret;
	eotf = hdrmeta_cicp_eotf(&cicp, report);
	if (eotf < 0)
		return eotf;
	colorspace = colorspace_of(&cicp, eotf != HDRMETA_EOTF_SDR, report);
	if (colorspace < 0)
		return colorspace;

	request->eotf = (uint32_t)eotf;
	request->colorspace = (uint32_t)colorspace;
	request->mastering = description->mastering;
	request->light = description->light;
	request->mastering_origin = description->flags & HDRMETA_HAS_MASTERING ?
					    HDRMETA_ORIGIN_GIVEN :
					    HDRMETA_ORIGIN_AUTO;
	request->light_origin = description->flags & HDRMETA_HAS_LIGHT ? HDRMETA_ORIGIN_GIVEN :
									 HDRMETA_ORIGIN_AUTO;
	if (eotf == HDRMETA_EOTF_SDR) {
		const struct hdrmeta_description bare = { .flags = HDRMETA_HAS_CICP, .cicp = cicp };

		hdrmeta_remark_losses(description, &bare, report);
	}
	return 0;
}

int hdrmeta_description_to_request(const struct hdrmeta_description *description,
				   struct hdrmeta_request *request, struct hdrmeta_error *error)
{
	struct hdrmeta_error report = { 0 };

	return hdrmeta_conclude(to_request(description, request, &report), &report, error);
}
