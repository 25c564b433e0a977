// SPDX-License-Identifier: MIT
/* The library's numbers for CTA-861's modes, against libdisplay-info's table of them. */
#include <libdisplay-info/cta.h>

#include "modes.h"

#include "kselftest_harness.h"

/* As DRM has it: an interlaced mode's lines are a whole frame's. */
static drmModeModeInfo mode_of(const struct di_cta_video_format *format)
{
	int fields = format->interlaced ? 2 : 1;
	drmModeModeInfo mode = { .clock = format->pixel_clock_hz / 1000,
				 .hdisplay = format->h_active,
				 .vdisplay = format->v_active };

	mode.hsync_start = mode.hdisplay + format->h_front;
	mode.hsync_end = mode.hsync_start + format->h_sync;
	mode.htotal = mode.hsync_end + format->h_back;
	mode.vsync_start = mode.vdisplay + fields * format->v_front;
	mode.vsync_end = mode.vsync_start + fields * format->v_sync;
	mode.vtotal = mode.vsync_end + fields * format->v_back + (fields == 2 && format->vic != 39);
	mode.vrefresh = format->pixel_clock_hz * fields / (double)(mode.htotal * mode.vtotal) + 0.5;
	if (format->interlaced)
		mode.flags |= DRM_MODE_FLAG_INTERLACE;
	mode.flags |= format->h_sync_polarity == DI_CTA_VIDEO_FORMAT_SYNC_POSITIVE ?
			      DRM_MODE_FLAG_PHSYNC :
			      DRM_MODE_FLAG_NHSYNC;
	mode.flags |= format->v_sync_polarity == DI_CTA_VIDEO_FORMAT_SYNC_POSITIVE ?
			      DRM_MODE_FLAG_PVSYNC :
			      DRM_MODE_FLAG_NVSYNC;
	return mode;
}

static int first_with_timing(const drmModeModeInfo *mode)
{
	for (int vic = 1;; vic++) {
		const struct di_cta_video_format *format = di_cta_video_format_from_vic(vic);
		drmModeModeInfo other = format ? mode_of(format) : (drmModeModeInfo){ 0 };

		if (!memcmp(&other, mode, sizeof(other)))
			return vic;
	}
}

TEST(each_format_is_found_and_no_near_miss_is)
{
	static const uint32_t shapes[] = {
		[DI_CTA_VIDEO_FORMAT_PICTURE_ASPECT_RATIO_4_3] = DRM_MODE_FLAG_PIC_AR_4_3,
		[DI_CTA_VIDEO_FORMAT_PICTURE_ASPECT_RATIO_16_9] = DRM_MODE_FLAG_PIC_AR_16_9,
		[DI_CTA_VIDEO_FORMAT_PICTURE_ASPECT_RATIO_64_27] = DRM_MODE_FLAG_PIC_AR_64_27,
		[DI_CTA_VIDEO_FORMAT_PICTURE_ASPECT_RATIO_256_135] = DRM_MODE_FLAG_PIC_AR_256_135,
	};
	int formats = 0;

	for (int vic = 1; vic < 256; vic++) {
		const struct di_cta_video_format *format = di_cta_video_format_from_vic(vic);
		drmModeModeInfo mode;

		/* Its eight formats of 240 and 288 lines have a front porch longer than a frame. */
		if (!format || format->v_front > format->v_active)
			continue;
		formats++;
		mode = mode_of(format);
		EXPECT_EQ(first_with_timing(&mode), hdrmeta_mode_from_drm(&mode).vic);
		mode.flags |= shapes[format->picture_aspect_ratio];
		EXPECT_EQ(vic, hdrmeta_mode_from_drm(&mode).vic);
		mode.hsync_start++;
		EXPECT_EQ(0, hdrmeta_mode_from_drm(&mode).vic);
	}
	EXPECT_EQ(154 - 8, formats);
}

TEST(a_rate_that_is_slower_by_1000_in_1001_is_the_same_format)
{
	drmModeModeInfo mode = mode_of(di_cta_video_format_from_vic(97));

	mode.clock = 593407;
	EXPECT_EQ(97, hdrmeta_mode_from_drm(&mode).vic);
	mode.clock = 533250;
	EXPECT_EQ(0, hdrmeta_mode_from_drm(&mode).vic);
}

TEST_HARNESS_MAIN
