// SPDX-License-Identifier: MIT
/* A display's id: what changes it, and what does not. */
#include <errno.h>
#include <search.h>

#include <hdrmeta.h>

#include "corpus.h"
#include "kselftest_harness.h"

#define BASE_SERIAL 12
#define BASE_YEAR 17
#define LAST_DESCRIPTOR 108
#define HDMI_AT(address) 0x65, 0x03, 0x0c, 0x00, (address), 0x00
#define HDR(peak) 0xe4, 0x06, 0x05, 0x01, (peak)

struct id {
	char text[HDRMETA_ID_SIZE];
};

static struct edid edid;

static struct id identify(void)
{
	struct id id = { "refused" };

	hdrmeta_edid_identify(edid.bytes, edid.size, id.text, NULL);
	return id;
}

#define EXPECT_SAME(a, b) EXPECT_EQ(0, strcmp((a).text, (b).text))
#define EXPECT_OTHER(a, b) EXPECT_NE(0, strcmp((a).text, (b).text))

/* One unit of a model, with @serial in each place where the standards have one. */
static struct id unit(uint8_t serial, uint8_t address, uint8_t peak)
{
	const uint8_t descriptor[18] = { 0, 0, 0, 0xff, 0, serial, '\n' };

	edid_init(&edid, "LG TV", 1);
	memset(edid.bytes + BASE_SERIAL, serial, BASE_YEAR + 1 - BASE_SERIAL);
	memcpy(edid.bytes + LAST_DESCRIPTOR, descriptor, sizeof(descriptor));
	edid_add_cta(&edid,
		     BYTES(HDMI_AT(address), HDR(peak), 0x66, 0x5c, 0x12, 0xca, 3, 8, serial));
	edid_add_displayid(&edid, BYTES(0x20, 0, 12, 1, 2, 3, 4, 5, serial, serial, serial, serial,
					serial, serial, 0, 0x29, 0, 2, serial, serial));
	return identify();
}

TEST(the_units_of_a_model_and_the_inputs_of_a_tv_share_one)
{
	struct id first = unit('1', 0x10, 128);

	EXPECT_EQ(12, strspn(first.text, "0123456789abcdef"));
	EXPECT_SAME(first, unit('2', 0x10, 128));
	EXPECT_SAME(first, unit('1', 0x30, 128));
	EXPECT_OTHER(first, unit('1', 0x10, 129));
}

TEST(a_dump_that_repeats_itself_or_has_a_wrong_checksum_has_the_same)
{
	struct id first = unit('1', 0x10, 128);

	edid.bytes[edid.size - 1]++;
	memcpy(edid.bytes + edid.size, edid.bytes, edid.size);
	edid.size *= 2;
	EXPECT_SAME(first, identify());
}

/* Users have stored ids. This one was worked out apart, by core/identity.c's comment. */
TEST(it_never_changes)
{
	EXPECT_SAME((struct id){ "14219ef3d319" }, unit('1', 0x10, 128));
}

TEST(what_is_no_edid_has_none)
{
	struct hdrmeta_error error;
	struct id id;

	edid_init(&edid, "Short", 1);
	EXPECT_EQ(-EBADMSG, hdrmeta_edid_identify(edid.bytes, 127, id.text, &error));
	EXPECT_EQ(-EBADMSG, hdrmeta_edid_identify(edid.bytes + 16, 128, id.text, &error));
	EXPECT_EQ(-EBADMSG, hdrmeta_edid_identify(NULL, 0, id.text, &error));
}

/* The table's own columns are the colour values. */
FIXTURE(real)
{
	FILE *table;
};

FIXTURE_SETUP(real)
{
	self->table = corpus_open();
}

FIXTURE_TEARDOWN(real)
{
	if (self->table)
		pclose(self->table);
}

TEST_F_TIMEOUT(real, displays_with_other_colour_values_have_other_ids, 600)
{
	unsigned int displays = 0, ids = 0, clashes = 0;
	const char *values;

	if (!self->table)
		SKIP(return, CORPUS_ABSENT);
	ASSERT_TRUE(hcreate(1 << 18));
	for (; corpus_read(self->table, &edid, &values); displays++) {
		struct id id = identify();
		const ENTRY *known = hsearch((ENTRY){ id.text }, FIND);

		if (known)
			clashes += strcmp(known->data, values) != 0;
		else
			ids += !!hsearch((ENTRY){ strdup(id.text), strdup(values) }, ENTER);
	}
	TH_LOG("%u displays have %u ids, and %u clash", displays, ids, clashes);
	EXPECT_LT(0, displays);
	EXPECT_EQ(0, clashes);
}

TEST_HARNESS_MAIN
