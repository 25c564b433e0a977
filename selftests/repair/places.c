// SPDX-License-Identifier: MIT
/* Where a repair puts its blocks, and what it does to the extensions around them. */
#include "fixture.h"

#define TIMING 18
#define REPAIR_TO_PQ_800() \
	REPAIR(GIVEN(EOTFS) | GIVEN(MAX) | GIVEN(FRAME_AVERAGE), PQ, .st2086.max_nits = 800)

/* Copies of the base block's timing, each with its own clock and a last byte of 0. */
static void add_timings(uint8_t *cta, int count)
{
	for (int i = 0; i < count; i++) {
		uint8_t *timing = cta + cta[2] + i * TIMING;

		memcpy(timing, edid.bytes + 54, TIMING - 1);
		timing[0] += i;
	}
	edid_seal(&edid);
}

static void set_count(uint8_t count)
{
	edid.bytes[126] = count;
	edid_seal(&edid);
}

static uint8_t *add_other_extension(uint8_t tag)
{
	uint8_t *block = edid.bytes + edid.size;

	block[0] = tag;
	edid.size += EDID_BLOCK;
	set_count(edid.size / EDID_BLOCK - 1);
	return block;
}

static bool is_unchanged(size_t block, size_t was)
{
	return !memcmp(repaired(block), edid.bytes + was * EDID_BLOCK, EDID_BLOCK);
}

TEST(timings_move_up_to_the_last_byte_and_back)
{
	/* 4 + 14 + 6 x 18 leaves one byte. */
	uint8_t *cta = start_with(BYTES(PQ_ALONE, BT2020, HDR10PLUS));

	add_timings(cta, 6);
	REPAIR();
	EXPECT_BLOCKS(1, PQ_WITH(128), BT2020, HDR10PLUS);
	EXPECT_EQ(0, memcmp(repaired(1) + 19, cta + 18, 6 * TIMING));
	EXPECT_EQ(2 * EDID_BLOCK, trial.repaired.size);

	REPAIR(GIVEN(EOTFS), SDR);
	EXPECT_BLOCKS(1, BT2020);
	EXPECT_EQ(0, memcmp(repaired(1) + 8, cta + 18, 6 * TIMING));
}

TEST(a_block_that_cannot_grow_moves_to_a_new_extension_with_the_same_flags)
{
	uint8_t *cta = start_with(BYTES(PQ_ALONE, BT2020, HDR10PLUS));

	cta[3] = 0xf1;
	add_timings(cta, 6);
	REPAIR(GIVEN(FRAME_AVERAGE), .frame_average_nits = 400);
	EXPECT_BLOCKS(1, BT2020, HDR10PLUS);
	EXPECT_BLOCKS(2, PQ_WITH(128, 96));
	EXPECT_EQ(3, repaired(2)[1]);
	EXPECT_EQ(0xf1, repaired(2)[3]);
	EXPECT_EQ(800, trial.after.hdr.desired_content_max_luminance);
}

TEST(a_timing_after_an_empty_slot_is_kept_and_padding_never_becomes_one)
{
	uint8_t *cta = start_with(BYTES(PQ_WITH(128, 96, 18), BT2020, HDR10PLUS));

	memcpy(cta + 21 + TIMING, edid.bytes + 54, TIMING);
	memset(cta + 21 + 5 * TIMING, 0x55, 16);
	edid_seal(&edid);
	REPAIR(GIVEN(EOTFS), SDR);
	EXPECT_EQ(0, memcmp(repaired(1) + 8 + TIMING, edid.bytes + 54, TIMING));
	EXPECT_EQ(NULL, memchr(repaired(1) + 8 + 2 * TIMING, 0x55, 127 - 8 - 2 * TIMING));
}

TEST(a_base_block_alone_gets_an_extension_that_claims_nothing_else)
{
	edid_init(&edid, "Test", 1);
	REPAIR_TO_PQ_800();
	EXPECT_BLOCKS(1, PQ_WITH(128), BT2020_RGB);
	EXPECT_EQ(0, repaired(1)[3]);
	EXPECT_EQ(0, memcmp(repaired(0), edid.bytes, 126));
	EXPECT_STREQ("no-hdmi-block first-cta-extension ", trial.warnings);
}

TEST(an_extension_with_an_offset_of_0_takes_the_blocks)
{
	start_with(BYTES(VICS))[2] = 0;
	edid_seal(&edid);
	REPAIR_TO_PQ_800();
	EXPECT_BLOCKS(1, PQ_WITH(128), BT2020_RGB);
}

TEST(an_old_revision_is_kept_and_linux_gets_a_new_extension)
{
	start_with(BYTES(VICS, BT2020, PQ_WITH(128)))[1] = 2;
	edid_seal(&edid);
	REPAIR();
	EXPECT_TRUE(is_unchanged(1, 1));
	EXPECT_BLOCKS(2, PQ_WITH(128), BT2020);
	EXPECT_EQ(3, repaired(2)[1]);
}

TEST(every_copy_says_the_same)
{
	start_with(BYTES(PQ_WITH(128, 96), BT2020, 0xe3, 0x06, 0x01, 0x01));
	edid_add_cta(&edid, BYTES(PQ_WITH(96, 64), 0xe3, 0x05, 0x00, 0x00));
	REPAIR();
	EXPECT_BLOCKS(1, PQ_WITH(128, 96), BT2020, PQ_WITH(128, 96));
	EXPECT_BLOCKS(2, PQ_WITH(128, 96), BT2020);
}

TEST(blocks_inside_displayid_are_repeated_outside)
{
	uint8_t sum = 0;

	edid_init(&edid, "Test", 1);
	edid_add_displayid(&edid, BYTES(NESTED(PQ_WITH(128), BT2020, VICS)));
	REPAIR();
	EXPECT_TRUE(is_unchanged(1, 1));
	EXPECT_BLOCKS(2, PQ_WITH(128), BT2020);
	EXPECT_EQ(NULL, strstr(trial.warnings, "first-cta-extension"));

	REPAIR(GIVEN(MAX) | GIVEN(FRAME_AVERAGE), .st2086.max_nits = 400);
	EXPECT_BLOCKS(1, NESTED(PQ_WITH(96), BT2020, VICS));
	REPAIR(GIVEN(FRAME_AVERAGE), .frame_average_nits = 400);
	EXPECT_BLOCKS(1, NESTED(BT2020, VICS), 0, 0, 0);
	EXPECT_BLOCKS(2, PQ_WITH(128, 96), BT2020);
	for (int at = 1; at <= 5 + repaired(1)[2]; at++)
		sum += repaired(1)[at];
	EXPECT_EQ(0, sum);
}

TEST(byte_126_gets_the_count_of_the_eeodb)
{
	edid_build(&edid, "extension-count-override");
	REPAIR();
	EXPECT_STREQ("extension-count ", trial.changes);
	EXPECT_EQ(2, repaired(0)[126]);
	EXPECT_TRUE(is_unchanged(1, 1) && is_unchanged(2, 2));
	EXPECT_TRUE(!trial.before.hdr.pq && trial.after.hdr.pq);
}

TEST(behind_an_eeodb_a_new_extension_raises_both_counts)
{
	add_timings(start_with(BYTES(EEODB(2), VICS, HDMI, 0x42, 4, 19)), 6);
	edid_add_displayid(&edid, BYTES(0));
	set_count(1);
	REPAIR_TO_PQ_800();
	EXPECT_BLOCKS(1, EEODB(3), VICS, HDMI, 0x42, 4, 19);
	EXPECT_TRUE(is_unchanged(2, 2));
	EXPECT_BLOCKS(3, PQ_WITH(128), BT2020_RGB);
	EXPECT_EQ(3, repaired(0)[126]);
	EXPECT_TRUE(trial.after.hdr.pq);
}

TEST(an_eeodb_that_is_not_first_does_not_become_so)
{
	start_with(BYTES(PQ_ALONE, EEODB(9)));
	TRY_REPAIR(GIVEN(EOTFS), SDR);
	EXPECT_BLOCKS(1, 0, 0, 0, 0, EEODB(9));
}

TEST(an_eeodb_that_linux_would_ignore_is_backed_by_byte_126)
{
	start_with(BYTES(EEODB(2)))[1] = 2;
	edid_add_cta(&edid, BYTES(PQ_WITH(128), BT2020));
	set_count(1);
	REPAIR();
	EXPECT_STREQ("extension-count ", trial.changes);
	EXPECT_EQ(2, repaired(0)[126]);
}

TEST(a_block_map_lists_a_new_extension_and_no_missing_one)
{
	uint8_t *map;

	edid_init(&edid, "Test", 1);
	map = add_other_extension(0xf0);
	memcpy(map + 1, "\x70\x70\x70", 3);
	edid_add_displayid(&edid, BYTES(0));
	set_count(4);
	REPAIR_TO_PQ_800();
	EXPECT_EQ(0, memcmp(repaired(1), "\xf0\x70\x02\x00", 4));
	EXPECT_BLOCKS(3, PQ_WITH(128), BT2020_RGB);
}

TEST(missing_and_blank_extensions_are_no_longer_counted)
{
	start_with(BYTES(HDMI, PQ_WITH(128), BT2020));
	memset(add_other_extension(0xff), 0xff, EDID_BLOCK);
	edid.bytes[126] = 3;
	REPAIR();
	EXPECT_EQ(1, repaired(0)[126]);
	EXPECT_STREQ("extensions-missing ", trial.warnings);

	start_with(BYTES(EEODB(3), PQ_WITH(128), BT2020));
	REPAIR();
	EXPECT_BLOCKS(1, EEODB(1), PQ_WITH(128), BT2020);
}

TEST(a_base_block_in_the_place_of_an_extension_is_warned_of)
{
	start_with(BYTES(HDMI, PQ_WITH(128), BT2020));
	add_other_extension(0);
	memcpy(edid.bytes + 2 * EDID_BLOCK, edid.bytes, EDID_BLOCK);
	edid_seal(&edid);
	REPAIR();
	EXPECT_STREQ("", trial.changes);
	EXPECT_STREQ("extensions-missing ", trial.warnings);
}

TEST(bytes_after_the_end_are_left_out)
{
	edid_build(&edid, "dump-repeats-itself");
	REPAIR();
	EXPECT_EQ(2 * EDID_BLOCK, trial.repaired.size);
	EXPECT_STREQ("", trial.changes);
	EXPECT_NE(NULL, strstr(trial.warnings, "trailing-bytes"));
}

TEST(the_header_and_every_checksum_are_mended)
{
	static struct edid sound;

	start_with(BYTES(VICS));
	edid_add_displayid(&edid, BYTES(0));
	sound = edid;
	edid.bytes[3] = 0;
	edid.bytes[127]++;
	edid.bytes[255]++;
	edid.bytes[382]++;
	edid.bytes[383]--;
	REPAIR();
	EXPECT_NE(NULL, strstr(trial.changes, "header checksum "));
	EXPECT_EQ(0, memcmp(repaired(0), sound.bytes, sound.size));
}

TEST(an_hdr_block_that_overruns_gets_its_true_length)
{
	start_with(BYTES(BT2020, 0xe6, 0x06, 0x05, 0x01, 128, 96));
	REPAIR();
	EXPECT_BLOCKS(1, BT2020, PQ_WITH(128, 96));
	EXPECT_TRUE(!trial.before.hdr.pq && trial.after.hdr.pq);
}

TEST(another_block_that_overruns_is_left_alone)
{
	start_with(BYTES(VICS, 0x45, 4, 19));
	REPAIR_TO_PQ_800();
	EXPECT_TRUE(is_unchanged(1, 1));
	EXPECT_BLOCKS(2, PQ_WITH(128), BT2020_RGB);
}

TEST(an_edid_with_no_room_at_all_is_refused)
{
	edid_init(&edid, "Test", 1);
	while (edid.size < sizeof(edid.bytes))
		add_other_extension(0x40);
	EXPECT_NE(NULL, strstr(TRY_REPAIR(GIVEN(EOTFS), PQ) ?: "", "255 extensions are the most"));

	edid.bytes[EDID_BLOCK] = 0xf0;
	set_count(127);
	EXPECT_NE(NULL, strstr(TRY_REPAIR(GIVEN(EOTFS), PQ) ?: "", "127 extensions are the most"));
}

TEST_HARNESS_MAIN
