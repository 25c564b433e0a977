/* SPDX-License-Identifier: MIT */
/* What the tests of the repair's rules share. A CTA code of 32 n gives 50 x 2^n cd/m². */
#ifndef TEST_FIXTURE_H
#define TEST_FIXTURE_H

#include "kselftest_harness.h"
#include "trial.h"

#define VICS 0x42, 1, 16
#define HDMI 0x65, 0x03, 0x0c, 0x00, 0x10, 0x00
#define BT2020 0xe3, 0x05, 0xc0, 0x00
#define BT2020_RGB 0xe3, 0x05, 0x80, 0x00
#define PQ_ALONE 0xe3, 0x06, 0x05, 0x01
#define PQ_WITH(...) 0xe3 + sizeof((uint8_t[]){ __VA_ARGS__ }), 0x06, 0x05, 0x01, __VA_ARGS__
#define AMD(flags, max, min) 0x6d, 0x1a, 0, 0, 2, (flags), 48, 60, 0, 0, (max), (min), 0, 0
/* A peak of 800 */
#define HDR10PLUS 0xe5, 0x01, 0x8b, 0x84, 0x90, 0x61
#define EEODB(count) 0xe2, 0x78, (count)
#define NESTED(...) 0x81, 0x00, sizeof((uint8_t[]){ __VA_ARGS__ }), __VA_ARGS__

#define SDR (1 << HDRMETA_EOTF_SDR)
#define PQ (1 << HDRMETA_EOTF_PQ)
#define HLG (1 << HDRMETA_EOTF_HLG)
#define GIVEN(name) HDRMETA_OVERRIDE_##name

static struct trial trial;
static struct edid edid;

/* The arguments are those of a struct hdrmeta_overrides. */
#define TRY_REPAIR(...) trial_run(&trial, &edid, &(struct hdrmeta_overrides){ __VA_ARGS__ })
#define REPAIR(...) ASSERT_STREQ("", TRY_REPAIR(__VA_ARGS__) ?: "")

static inline uint8_t *start_with(struct bytes cta)
{
	edid_init(&edid, "Test", 1);
	return edid_add_cta(&edid, cta);
}

static inline const uint8_t *repaired(size_t block)
{
	return trial.repaired.bytes + block * EDID_BLOCK;
}

/* Whether that extension of the repaired EDID has these data blocks, and no others. */
static inline bool has_blocks(size_t block, struct bytes blocks)
{
	const uint8_t *extension = repaired(block);
	bool cta = extension[0] == 0x02;

	return block * EDID_BLOCK < trial.repaired.size &&
	       (!cta || extension[2] == 4 + blocks.size) &&
	       !memcmp(extension + (cta ? 4 : 5), blocks.data, blocks.size);
}

#define EXPECT_BLOCKS(block, ...) EXPECT_TRUE(has_blocks(block, BYTES(__VA_ARGS__)))

#endif
