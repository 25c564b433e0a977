// SPDX-License-Identifier: MIT
/* Pins the ABI. This is built for 64 and for 32 bits, and no number here may ever change. */
#include <stddef.h>

#include <linux/hdrmeta.h>

#include "kselftest_harness.h"

#define SIZE(name, size) EXPECT_EQ(size, sizeof(struct hdrmeta_##name))
#define AT(name, member, offset) EXPECT_EQ(offset, offsetof(struct hdrmeta_##name, member))
#define IS(name, value) EXPECT_EQ(value, HDRMETA_##name)

TEST(struct_layouts)
{
	SIZE(xy, 8);
	AT(xy, x_50k, 0);
	AT(xy, y_50k, 4);
	SIZE(primaries, 32);
	AT(primaries, red, 0);
	AT(primaries, green, 8);
	AT(primaries, blue, 16);
	AT(primaries, white, 24);
	SIZE(st2086, 40);
	AT(st2086, primaries, 0);
	AT(st2086, max_nits, 32);
	AT(st2086, min_nits_10k, 36);
	SIZE(light, 8);
	AT(light, max_cll_nits, 0);
	AT(light, max_fall_nits, 4);
	SIZE(overrides, 64);
	AT(overrides, flags, 0);
	AT(overrides, eotfs, 4);
	AT(overrides, st2086, 8);
	AT(overrides, frame_average_nits, 48);
	AT(overrides, reserved, 52);
	SIZE(sources, 8);
	AT(sources, eotfs, 0);
	AT(sources, primaries, 1);
	AT(sources, max, 2);
	AT(sources, min, 3);
	AT(sources, frame_average, 4);
	AT(sources, reserved, 5);
	AT(sources, colorimetry, 5);
	AT(sources, zero_min, 6);
	AT(sources, unused, 7);
	SIZE(input, 24);
	AT(input, flags, 0);
	AT(input, max_tmds_mhz, 4);
	AT(input, gamma_100, 6);
	AT(input, max_frl_gbps, 8);
	AT(input, pixels, 9);
	AT(input, rgb_depths, 10);
	AT(input, ycbcr420_depths, 11);
	AT(input, panel_bpc, 12);
	AT(input, hdr_formats, 13);
	AT(input, reserved, 14);
	SIZE(display, 128);
	AT(display, warnings, 0);
	AT(display, eotfs, 8);
	AT(display, colorimetry, 12);
	AT(display, sources, 16);
	AT(display, st2086, 24);
	AT(display, frame_average_nits, 64);
	AT(display, iec_record, 68);
	AT(display, product, 82);
	AT(display, vendor, 84);
	AT(display, name, 88);
	AT(display, reserved, 104);
	AT(display, input, 104);
	SIZE(signal, 64);
	AT(signal, flags, 0);
	AT(signal, eotf, 4);
	AT(signal, colorspace, 8);
	AT(signal, max_bpc, 12);
	AT(signal, mastering, 16);
	AT(signal, light, 56);
	SIZE(support, 16);
	AT(support, properties, 0);
	AT(support, colorspaces, 4);
	AT(support, min_bpc, 8);
	AT(support, max_bpc, 12);
	SIZE(output, 96);
	AT(output, flags, 0);
	AT(output, reserved, 4);
	AT(output, shortfalls, 4);
	AT(output, wanted_eotf, 8);
	AT(output, owed_errno, 12);
	AT(output, support, 16);
	AT(output, signal, 32);
	SIZE(request, 160);
	AT(request, flags, 0);
	AT(request, eotf, 4);
	AT(request, colorspace, 8);
	AT(request, max_bpc, 12);
	AT(request, mastering_origin, 16);
	AT(request, light_origin, 20);
	AT(request, mastering, 24);
	AT(request, light, 64);
	AT(request, overrides, 72);
	AT(request, reserved, 136);
	AT(request, encoding, 136);
	SIZE(target, 8);
	AT(target, drm_fd, 0);
	AT(target, connector_id, 4);
	SIZE(features_args, 64);
	AT(features_args, abi_version, 0);
	AT(features_args, request_flags, 4);
	AT(features_args, override_flags, 8);
	AT(features_args, max_edid_size, 12);
	AT(features_args, max_events, 16);
	AT(features_args, max_watches, 20);
	AT(features_args, reserved, 24);
	SIZE(describe_args, 208);
	AT(describe_args, target, 0);
	AT(describe_args, flags, 8);
	AT(describe_args, reserved, 12);
	AT(describe_args, overrides, 16);
	AT(describe_args, display, 80);
	SIZE(describe_edid_args, 208);
	AT(describe_edid_args, edid_ptr, 0);
	AT(describe_edid_args, edid_size, 8);
	AT(describe_edid_args, flags, 12);
	AT(describe_edid_args, overrides, 16);
	AT(describe_edid_args, display, 80);
	SIZE(get_args, 112);
	AT(get_args, target, 0);
	AT(get_args, flags, 8);
	AT(get_args, reserved, 12);
	AT(get_args, output, 16);
	SIZE(outcome, 80);
	AT(outcome, signal, 0);
	AT(outcome, properties, 64);
	AT(outcome, reserved, 68);
	AT(outcome, flags, 68);
	SIZE(set_args, 248);
	AT(set_args, target, 0);
	AT(set_args, request, 8);
	AT(set_args, outcome, 168);
	SIZE(watch_args, 32);
	AT(watch_args, target, 0);
	AT(watch_args, flags, 8);
	AT(watch_args, reserved, 12);
	SIZE(keep_blank_args, 16);
	AT(keep_blank_args, drm_fd, 0);
	AT(keep_blank_args, reserved, 4);
	SIZE(view_args, 16);
	AT(view_args, reserved, 4);
	SIZE(processes_args, 144);
	AT(processes_args, processes, 16);
	AT(processes, count, 4);
	AT(processes, pids, 8);
	SIZE(event, 32);
	AT(event, timestamp_ns, 0);
	AT(event, type, 8);
	AT(event, card, 12);
	AT(event, connector_id, 16);
	AT(event, value, 20);
	AT(event, reserved, 24);
}

TEST(link_layouts)
{
	SIZE(encoding, 8);
	AT(encoding, range, 0);
	AT(encoding, pixels, 4);
	SIZE(link, 96);
	AT(link, flags, 0);
	AT(link, width, 4);
	AT(link, height, 8);
	AT(link, refresh_hz, 12);
	AT(link, pixel_khz, 16);
	AT(link, bpc, 20);
	AT(link, sent, 24);
	AT(link, limits, 32);
	AT(link, needed_khz, 36);
	AT(link, max_tmds_khz, 40);
	AT(link, cure_hz, 44);
	AT(link, cure_pixels, 48);
	AT(link, max_bpc, 52);
	AT(link, asked, 56);
	AT(link, offered_ranges, 64);
	AT(link, offered_pixels, 68);
	AT(link, reserved, 72);
	SIZE(link_args, 128);
	AT(link_args, target, 0);
	AT(link_args, flags, 8);
	AT(link_args, reserved, 12);
	AT(link_args, max_bpc, 16);
	AT(link_args, encoding, 20);
	AT(link_args, reserved2, 28);
	AT(link_args, link, 32);
}

TEST(link_numbers)
{
	IS(RGB_RANGE_UNSET, 0);
	IS(RGB_RANGE_AUTO, 1);
	IS(RGB_RANGE_FULL, 2);
	IS(RGB_RANGE_LIMITED, 3);
	IS(LINK_ON, 0x1);
	IS(LINK_CERTAIN, 0x2);
	IS(LIMIT_MAX_BPC, 0x1);
	IS(LIMIT_DRIVER, 0x2);
	IS(LIMIT_DISPLAY, 0x4);
	IS(LIMIT_CLOCK, 0x8);
	IS(LIMIT_MODE, 0x10);
	IS(PROPERTY_RANGE, 0x8);
	IS(PROPERTY_PIXELS, 0x10);
	IS(SET_ENCODING, 0x1000);
	IS(SET_MASTER_UNKNOWN, 0x2000);
	IS(RESULT_NO_BT2020, 0x1000);
	IS(RESULT_RANGE_LOST, 0x2000);
	IS(RESULT_PIXELS_FELL_BACK, 0x4000);
	IS(IOC_GET_LINK, 0xc080bd07U);
}

TEST(ioctl_numbers)
{
	IS(IOC_FEATURES, 0x8040bd00U);
	IS(IOC_DESCRIBE, 0xc0d0bd01U);
	IS(IOC_DESCRIBE_EDID, 0xc0d0bd02U);
	IS(IOC_GET_OUTPUT, 0xc070bd03U);
	IS(IOC_SET_OUTPUT, 0xc0f8bd04U);
	IS(IOC_WATCH, 0x4020bd05U);
	IS(IOC_KEEP_BLANK, 0x4010bd06U);
	IS(IOC_OPEN_VIEW, 0x4010bd08U);
	IS(IOC_FIND_MASTER, 0xc090bd09U);
	IS(IOC_VIEW_CARD, 0xbd0aU);
	IS(IOC_GET_HISTORY, 0xd018bd0bU);
	IS(IOC_RELEASE, 0x4010bd0cU);
}

TEST(history)
{
	SIZE(decision, 128);
	AT(decision, seen, 8);
	AT(decision, listed_eotfs, 12);
	AT(decision, seen_eotf, 16);
	AT(decision, eotf, 20);
	AT(decision, error, 24);
	AT(decision, action, 32);
	AT(decision, reason, 48);
	AT(history, dropped, 4);
	AT(history, decisions, 8);
	AT(history_args, history, 16);
	IS(SEEN_DISPLAY, 0x1);
	IS(SEEN_ACTIVE, 0x2);
	IS(SEEN_MASTER, 0x4);
	IS(SEEN_ATOMIC, 0x8);
	IS(SEEN_DRAWING, 0x10);
	IS(OUTPUT_WAITING, 0x10000);
}

TEST(flags)
{
	IS(OVERRIDE_EOTFS, 0x1);
	IS(OVERRIDE_PRIMARIES, 0x2);
	IS(OVERRIDE_MAX, 0x4);
	IS(OVERRIDE_MIN, 0x8);
	IS(OVERRIDE_FRAME_AVERAGE, 0x10);
	IS(OVERRIDE_NO_VENDOR_BLOCKS, 0x20);
	IS(INPUT_HDMI, 0x1);
	IS(INPUT_RANGE_SELECTABLE, 0x2);
	IS(INPUT_DEEP_YCBCR444, 0x4);
	IS(DEPTH_10, 0x1);
	IS(DEPTH_12, 0x2);
	IS(DEPTH_16, 0x4);
	IS(HDR_FORMAT_HDR10, 0x1);
	IS(HDR_FORMAT_HLG, 0x2);
	IS(HDR_FORMAT_HDR10PLUS, 0x4);
	IS(HDR_FORMAT_DOLBY_VISION, 0x8);
	IS(SIGNAL_HAS_METADATA, 0x1);
	IS(SIGNAL_BAD_TYPE, 0x2);
	IS(PROPERTY_METADATA, 0x1);
	IS(PROPERTY_COLORSPACE, 0x2);
	IS(PROPERTY_MAX_BPC, 0x4);
	IS(OUTPUT_CONNECTED, 0x1);
	IS(OUTPUT_ACTIVE, 0x2);
	IS(OUTPUT_MASTER, 0x4);
	IS(OUTPUT_HELD, 0x8);
	IS(OUTPUT_FOLLOWING, 0x10);
	IS(OUTPUT_FALLEN_BACK, 0x20);
	IS(OUTPUT_RESTING, 0x40);
	IS(OUTPUT_DISPLACED, 0x80);
	IS(OUTPUT_OWED, 0x100);
	IS(OUTPUT_DVI, 0x200);
	IS(OUTPUT_MASTER_ATOMIC, 0x400);
	IS(OUTPUT_MASTER_MANAGES, 0x800);
	IS(OUTPUT_MASTER_TOLERATES, 0x1000);
	IS(PROBE, 0x1);
	IS(SET_TEST_ONLY, 0x2);
	IS(SET_NO_MODESET, 0x4);
	IS(SET_FORCE_COMMIT, 0x8);
	IS(SET_FORCE_EOTF, 0x10);
	IS(SET_OVERRIDE_MASTER, 0x20);
	IS(SET_HOLD, 0x40);
	IS(SET_FOLLOW, 0x80);
	IS(SET_FALL_BACK, 0x100);
	IS(SET_REST, 0x200);
	IS(SET_OWE, 0x400);
	IS(SET_MASTER_KNOWS_HDR, 0x800);
	IS(RESULT_COMMITTED, 0x1);
	IS(RESULT_MODESET, 0x2);
	IS(RESULT_LOW_BPC, 0x4);
	IS(RESULT_NO_COLORSPACE, 0x8);
	IS(RESULT_FELL_BACK, 0x10);
	IS(RESULT_OUTPUT_OFF, 0x20);
	IS(RESULT_DVI, 0x40);
	IS(RESULT_WRONG_MATRIX, 0x80);
	IS(RESULT_UNTESTED, 0x100);
	IS(RESULT_NEEDS_MODESET, 0x200);
	IS(RESULT_DISPLACED, 0x400);
	IS(RESULT_OWED, 0x800);
	IS(OUTCOME_MODE_REFUSED, 0x1);
	IS(GET_MASTER, 0x2);
	IS(WATCH_STOP, 0x2);
	IS(WATCH_LAZY, 0x4);
}

TEST(enumerations)
{
	IS(EOTF_SDR, 0);
	IS(EOTF_HDR_GAMMA, 1);
	IS(EOTF_PQ, 2);
	IS(EOTF_HLG, 3);
	IS(COLORSPACE_AUTO, 0);
	IS(COLORSPACE_DEFAULT, 1);
	IS(COLORSPACE_SMPTE_170M_YCC, 2);
	IS(COLORSPACE_BT709_YCC, 3);
	IS(COLORSPACE_XVYCC_601, 4);
	IS(COLORSPACE_XVYCC_709, 5);
	IS(COLORSPACE_SYCC_601, 6);
	IS(COLORSPACE_OPYCC_601, 7);
	IS(COLORSPACE_OPRGB, 8);
	IS(COLORSPACE_BT2020_CYCC, 9);
	IS(COLORSPACE_BT2020_RGB, 10);
	IS(COLORSPACE_BT2020_YCC, 11);
	IS(COLORSPACE_P3_RGB_D65, 12);
	IS(COLORSPACE_P3_RGB_THEATER, 13);
	IS(COLORSPACE_RGB_WIDE_FIXED, 14);
	IS(COLORSPACE_RGB_WIDE_FLOAT, 15);
	IS(COLORSPACE_BT601_YCC, 16);
	IS(COLORIMETRY_XVYCC_601, 0);
	IS(COLORIMETRY_XVYCC_709, 1);
	IS(COLORIMETRY_SYCC_601, 2);
	IS(COLORIMETRY_OPYCC_601, 3);
	IS(COLORIMETRY_OPRGB, 4);
	IS(COLORIMETRY_BT2020_CYCC, 5);
	IS(COLORIMETRY_BT2020_YCC, 6);
	IS(COLORIMETRY_BT2020_RGB, 7);
	IS(COLORIMETRY_ICTCP, 8);
	IS(COLORIMETRY_ST2113_RGB, 9);
	IS(SOURCE_UNKNOWN, 0);
	IS(SOURCE_BASE, 1);
	IS(SOURCE_SRGB_FLAG, 2);
	IS(SOURCE_CTA, 3);
	IS(SOURCE_DISPLAYID, 4);
	IS(SOURCE_AMD, 5);
	IS(SOURCE_DOLBY, 6);
	IS(SOURCE_HDR10PLUS, 7);
	IS(SOURCE_OVERRIDE, 8);
	IS(WARNING_HEADER_DAMAGED, 0);
	IS(WARNING_BASE_CHECKSUM, 1);
	IS(WARNING_EXTENSION_CHECKSUM, 2);
	IS(WARNING_EXTENSIONS_MISSING, 3);
	IS(WARNING_BLOCK_OVERRUN, 4);
	IS(WARNING_BLOCK_TOO_SHORT, 5);
	IS(WARNING_PRIMARIES_UNUSABLE, 6);
	IS(WARNING_PRIMARIES_REORDERED, 7);
	IS(WARNING_PRIMARIES_PLACEHOLDER, 8);
	IS(WARNING_SRGB_FLAG_CONTRADICTED, 9);
	IS(WARNING_PEAK_OUT_OF_RANGE, 10);
	IS(WARNING_AVERAGE_ABOVE_PEAK, 11);
	IS(WARNING_MINIMUM_OUT_OF_RANGE, 12);
	IS(WARNING_NO_LUMINANCE, 13);
	IS(WARNING_NO_METADATA_TYPE_1, 14);
	IS(WARNING_NO_BT2020, 15);
	IS(WARNING_PRIMARIES_STOCK, 16);
	IS(PIXELS_UNSET, 0);
	IS(PIXELS_AUTO, 1);
	IS(PIXELS_RGB, 2);
	IS(PIXELS_YCBCR444, 3);
	IS(PIXELS_YCBCR422, 4);
	IS(PIXELS_YCBCR420, 5);
	IS(ORIGIN_AUTO, 0);
	IS(ORIGIN_GIVEN, 1);
	IS(ORIGIN_DISPLAY, 2);
	IS(EVENT_DISPLAY_CHANGED, 1);
	IS(EVENT_APPLIED, 2);
	IS(EVENT_FELL_BACK, 3);
	IS(EVENT_RESTORED, 4);
	IS(EVENT_REPLACED, 5);
	IS(EVENT_FAILED, 6);
	IS(EVENT_CONNECTOR_GONE, 7);
	IS(EVENT_DEVICE_GONE, 8);
	IS(EVENT_OVERFLOW, 9);
}

TEST_HARNESS_MAIN
