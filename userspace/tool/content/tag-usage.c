// SPDX-License-Identifier: MIT
#include <string.h>

#include "content/tag-usage.h"

#define SD " BT601_525 BT601_625"
#define HD " BT709_YCC BT709_RGB"
#define WIDE " BT2020_YCC_NCL BT2020_RGB"
#define HDR_YCC " BT2100_PQ_YCC BT2100_HLG_YCC BT2100_PQ_ICTCP"
#define HDR HDR_YCC " BT2100_PQ_RGB BT2100_HLG_RGB"

/* Tables 8 and 9, with the picture sizes of Table 2. */
const struct carrier baseband_carriers[] = {
	{ "ST 259, BT.656 (SD-SDI)", "720x480 720x576", SD },
	{ "ST 292-1, BT.1120 (HD-SDI)", "1280x720 1920x1080 2048x1080", HD HDR_YCC },
	{ "ST 372, BT.1120 (dual-link HD-SDI)", "1920x1080 2048x1080", HD HDR },
	{ "ST 425-1, BT.1120 (3G-SDI)", "1920x1080 2048x1080", HD HDR },
	{ "ST 425-5 (quad-link 3G-SDI)", "3840x2160 4096x2160", HD WIDE HDR },
	{ "ST 2081-10, BT.2077 (6G-SDI)", "1920x1080 2048x1080 3840x2160 4096x2160", HD WIDE HDR },
	{ "ST 2082-10, BT.2077 (12G-SDI)", "3840x2160 4096x2160", HD WIDE HDR },
	{ "ST 2082-12, BT.2077 (quad-link 12G-SDI)", "3840x2160 4096x2160 7680x4320", HD WIDE HDR },
	{ "ST 2036-3, BT.2077 (10G-SDI)", "3840x2160 7680x4320", HD WIDE HDR },
	{ "ST 2036-4 (U-SDI), up to 60 Hz", "3840x2160", HD },
	{ "ST 2036-4 (U-SDI)", "3840x2160 7680x4320", WIDE HDR },
	{ "ST 2110-20 (IP)", NULL, HD WIDE HDR },
	{ "CTA-861.4 (HDMI)", NULL, SD HD WIDE HDR },
	{ 0 },
};

/* Table B.1 */
const struct carrier distribution_carriers[] = {
	{ "ARIB STD-B32", NULL, "BT709_YCC BT2020_YCC_NCL BT2100_HLG_YCC" },
	{ "ATSC 1.0 HD", NULL, "BT709_YCC" },
	{ "ATSC 1.0 SD", NULL, SD },
	{ "ATSC 3.0", NULL, "BT709_YCC BT2020_YCC_NCL" HDR_YCC },
	{ "Blu-ray", NULL, "BT709_YCC" },
	{ "DVB HD", NULL, "BT709_YCC" },
	{ "DVB UHD", NULL, "BT709_YCC BT2020_YCC_NCL BT2100_PQ_YCC BT2100_HLG_YCC" },
	{ "DVD", NULL, SD },
	{ "Ultra HD Blu-ray", NULL, "BT2020_YCC_NCL BT2100_PQ_YCC" },
	{ 0 },
};

/* No tag is a part of another. */
bool carrier_has(const struct carrier *carrier, const char *tag)
{
	return strstr(carrier->tags, tag);
}
