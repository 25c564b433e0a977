// SPDX-License-Identifier: MIT
/* The link's depth as it is worked out, and its range on a driver that keeps that to itself. */
#include "backends.h"
#include "client.h"
#include "edid-builder.h"

#define FULL HDRMETA_RGB_RANGE_FULL
#define LIMITED HDRMETA_RGB_RANGE_LIMITED
#define RANGE(which, more) .flags = HDRMETA_SET_ENCODING | (more), .encoding.range = (which)

/* i915's own numbers. */
enum {
	WIRE_AUTO,
	WIRE_FULL,
	WIRE_LIMITED
};

/* CTA-861 data blocks. HDMI's flags 0x30 are 10 and 12 bits, and its clock counts in 5 MHz. */
#define UP_TO_4K60 0x44, 1, 16, 95, 97
#define HDMI_BLOCK(flags) 0x67, 0x03, 0x0c, 0x00, 0x10, 0x00, (flags), 60
#define HDMI_FORUM(frl) 0x67, 0xd8, 0x5d, 0xc4, 0x01, 120, 0x80, (frl) << 4
#define BT2020(bits) 0xe3, 0x05, (bits), 0x00
#define TAKES_PQ 0xe3, 0x06, 0x05, 0x01
#define SELECTABLE 0xe2, 0x00, 0x40

FIXTURE_SETUP(backend)
{
	ASSERT_EQ(0, hdrmeta_open(variant->backend, &self->handle, NULL));
	rig_start(&self->rig, "i915", TV);
	kms_set(self->rig.drm, self->rig.connector, "Broadcast RGB", WIRE_AUTO);
}

static int range_sent(void)
{
	return atoi(read_file("/sys/kernel/debug/hdrmeta-sim/" HDMI "/range"));
}

static void plug(const struct rig *rig, struct bytes blocks)
{
	struct edid edid;

	edid_init(&edid, "Link", 1);
	edid_add_cta(&edid, blocks);
	sim_plug_bytes(HDMI, edid.bytes, edid.size);
	kms_probe(rig->drm, rig->connector);
}

static struct hdrmeta_link link_of(const FIXTURE_DATA(backend) * self, uint32_t max_bpc,
				   uint32_t pixels)
{
	struct hdrmeta_encoding encoding = { .pixels = pixels };
	struct hdrmeta_link link;

	must(!hdrmeta_connector_get_link(self->handle, self->rig.drm, self->rig.connector, max_bpc,
					 &encoding, &link, NULL));
	return link;
}

TEST_F(backend, an_estimate_is_not_certain_and_goes_by_max_bpc_and_the_display)
{
	struct hdrmeta_link link = link_of(self, 0, 0);

	EXPECT_EQ(HDRMETA_LINK_ON, link.flags);
	EXPECT_EQ(640, link.width);
	EXPECT_EQ(8, link.bpc);
	EXPECT_EQ(HDRMETA_LIMIT_MAX_BPC, link.limits);
	EXPECT_EQ(HDRMETA_PIXELS_RGB, link.sent.pixels);
	EXPECT_EQ(FULL, link.sent.range);
	EXPECT_EQ(12, link_of(self, 12, 0).bpc);
	EXPECT_EQ(0, link_of(self, 12, 0).limits);
}

TEST_F(backend, a_display_without_deep_colour_is_warned_of)
{
	plug(&self->rig, BYTES(HDMI_BLOCK(0), BT2020(0xc0), TAKES_PQ));
	EXPECT_TRUE(SET(.eotf = PQ) & HDRMETA_RESULT_LOW_BPC);
	EXPECT_EQ(HDRMETA_LIMIT_DISPLAY, link_of(self, 0, 0).limits);
	/* HDMI's 4:2:2 needs no deep colour, but DRM never goes above the display's depth. */
	EXPECT_EQ(8, link_of(self, 0, HDRMETA_PIXELS_YCBCR422).bpc);
}

TEST_F(backend, a_display_that_lists_bt2020_only_as_ycbcr_is_warned_of)
{
	plug(&self->rig, BYTES(HDMI_BLOCK(0x30), BT2020(0x40), TAKES_PQ));
	EXPECT_TRUE(SET(.eotf = PQ) & HDRMETA_RESULT_NO_BT2020);
	plug(&self->rig, BYTES(HDMI_BLOCK(0x30), BT2020(0x80), TAKES_PQ));
	EXPECT_EQ(0, SET(.eotf = PQ) & HDRMETA_RESULT_NO_BT2020);
}

/* 4K60 has a clock of 594 MHz. FRL's third rate is 24 Gbit/s, and 10-bit RGB needs 20.05. */
TEST_F(backend, ten_bits_at_4k60_need_frl_in_the_display_and_in_the_driver)
{
	static const struct {
		const char *habit;
		int frl;
		bool fits;
	} cases[] = { { "nvidia", 2 }, { "nvidia", 3, true }, { "i915", 0 }, { "i915", 3 } };

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		bool fits = cases[i].fits, is_i915 = !strcmp(cases[i].habit, "i915");
		struct hdrmeta_link link;
		struct client *client;

		rig_stop(&self->rig);
		rig_start(&self->rig, cases[i].habit, TV);
		plug(&self->rig,
		     BYTES(UP_TO_4K60, HDMI_BLOCK(0x30), HDMI_FORUM(cases[i].frl), TAKES_PQ));
		rig_step_aside(&self->rig);
		client = client_start(CLIENT_LEGACY, 3840, 0);
		link = link_of(self, is_i915 ? 10 : 0, 0);
		client_kill(client);

		EXPECT_EQ(fits ? 10 : 8, link.bpc);
		EXPECT_EQ(fits ? 0 : HDRMETA_LIMIT_CLOCK, link.limits);
		EXPECT_EQ(fits ? 0 : 742500, link.needed_khz);
		EXPECT_EQ(fits ? 0 : 30, link.cure_hz);
		EXPECT_EQ(is_i915 && cases[i].frl, !!(link.flags & HDRMETA_LINK_FRL_UNUSED));
	}
}

TEST_F(backend, the_range_goes_in_the_signals_commit_and_changes_only_when_asked)
{
	unsigned int commits = sim_wire(HDMI).commits;

	ASSERT_LT(0, SET(.eotf = PQ, RANGE(FULL, 0)));
	EXPECT_EQ(WIRE_FULL, range_sent());
	EXPECT_EQ(commits + 1, sim_wire(HDMI).commits);
	EXPECT_EQ(0, SET(.eotf = PQ, RANGE(FULL, 0)));
	ASSERT_LT(0, SET(.flags = HDRMETA_SET_FORCE_COMMIT));
	EXPECT_EQ(WIRE_FULL, range_sent());
	ASSERT_LT(0, SET(RANGE(LIMITED, HDRMETA_SET_TEST_ONLY)));
	EXPECT_EQ(WIRE_FULL, range_sent());
	ASSERT_LT(0, SET(RANGE(LIMITED, 0)));
	EXPECT_EQ(WIRE_LIMITED, range_sent());
	EXPECT_EQ(LIMITED, link_of(self, 0, 0).asked.range);
}

/* The mode is 640x480, for which a display expects full range. */
TEST_F(backend, a_range_that_the_display_cannot_be_told_of_is_warned_of)
{
	EXPECT_TRUE(SET(RANGE(LIMITED, 0)) & HDRMETA_RESULT_RANGE_LOST);
	plug(&self->rig, BYTES(HDMI_BLOCK(0x30), SELECTABLE));
	EXPECT_EQ(0, SET(RANGE(LIMITED, 0)));
}

TEST_F(backend, a_bad_or_missing_encoding_changes_nothing)
{
	struct wire before = sim_wire(HDMI);

	EXPECT_EQ(-EINVAL, SET(.eotf = PQ, .encoding.range = FULL));
	EXPECT_EQ(-EINVAL, SET(.eotf = PQ, RANGE(LIMITED + 1, 0)));
	EXPECT_EQ(-EINVAL, SET(RANGE(FULL, 0), .encoding.pixels = HDRMETA_PIXELS_YCBCR420 + 1));
	EXPECT_EQ(-EOPNOTSUPP, SET(RANGE(FULL, 0), .encoding.pixels = HDRMETA_PIXELS_RGB));
	EXPECT_NE(NULL, strstr(self->error.message, "color format"));
	EXPECT_EQ(-ECANCELED, SET(RANGE(FULL, HDRMETA_SET_NO_MODESET)));
	EXPECT_TRUE(sim_unchanged(HDMI, &before));
}

FIXTURE(claim)
{
	struct rig rig;
};

FIXTURE_SETUP(claim)
{
	rig_start(&self->rig, "i915", TV);
	kms_set(self->rig.drm, self->rig.connector, "Broadcast RGB", WIRE_AUTO);
}

FIXTURE_TEARDOWN(claim)
{
	rig_stop(&self->rig);
}

#define REQUEST(rig, ...) rig_request((rig), (struct hdrmeta_request){ __VA_ARGS__ })

TEST_F(claim, a_hold_ends_in_the_range_before_its_first_request)
{
	struct rig holder = rig_new_device(&self->rig);

	ASSERT_LT(0, REQUEST(&holder, .eotf = PQ, RANGE(FULL, HDRMETA_SET_HOLD)));
	ASSERT_LT(0, REQUEST(&holder, RANGE(LIMITED, HDRMETA_SET_HOLD)));
	ASSERT_LT(0, rig_set(&holder, HLG, HDRMETA_SET_HOLD));
	close(holder.device);
	EXPECT_EQ(WIRE_AUTO, range_sent());
	EXPECT_EQ(SDR, sim_eotf(HDMI));
}

TEST_F(claim, a_range_that_someone_else_sets_ends_no_hold_and_stays)
{
	struct rig holder = rig_new_device(&self->rig);

	ASSERT_LT(0, REQUEST(&holder, .eotf = PQ, RANGE(FULL, HDRMETA_SET_HOLD)));
	kms_set(self->rig.drm, self->rig.connector, "Broadcast RGB", WIRE_LIMITED);
	EXPECT_EQ(HDRMETA_OUTPUT_HELD, rig_claims(&self->rig));
	close(holder.device);
	EXPECT_EQ(WIRE_LIMITED, range_sent());
	EXPECT_EQ(SDR, sim_eotf(HDMI));
}

TEST_F(claim, the_range_stays_through_swaps)
{
	ASSERT_EQ(0, rig_watch(&self->rig, 0));
	ASSERT_LT(0, REQUEST(&self->rig, .eotf = PQ, RANGE(LIMITED, HDRMETA_SET_FOLLOW)));
	rig_swap(&self->rig, SDR_TV);
	EXPECT_EQ(SDR, sim_eotf(HDMI));
	EXPECT_EQ(WIRE_LIMITED, range_sent());
	rig_swap(&self->rig, TV);
	EXPECT_EQ(PQ, sim_eotf(HDMI));
	EXPECT_EQ(WIRE_LIMITED, range_sent());
}

TEST_F(claim, a_resting_range_comes_back_with_its_signal)
{
	ASSERT_LT(0, REQUEST(&self->rig, RANGE(FULL, HDRMETA_SET_REST)));
	kms_set_metadata(self->rig.drm, self->rig.connector, PQ, 1000);
	kms_set(self->rig.drm, self->rig.connector, "Broadcast RGB", WIRE_LIMITED);
	rig_step_aside(&self->rig);
	eventually(sim_eotf(HDMI) == SDR);
	EXPECT_EQ(WIRE_FULL, range_sent());
}

TEST_F(claim, a_range_is_set_beside_a_master_that_goes_on_drawing)
{
	struct client *client;

	rig_step_aside(&self->rig);
	client = client_start(CLIENT_BLIND, 0, 0);
	EXPECT_EQ(-EACCES, REQUEST(&self->rig, RANGE(FULL, 0)));
	EXPECT_LT(0, REQUEST(&self->rig, RANGE(FULL, HDRMETA_SET_OVERRIDE_MASTER)));
	client_await_frames(client);
	EXPECT_EQ(WIRE_FULL, range_sent());
	EXPECT_EQ(0, client->failures);
	client_kill(client);
}

TEST_F(claim, the_link_ioctl_refuses_what_it_does_not_know)
{
	static const struct {
		int error;
		struct hdrmeta_link_args args;
	} cases[] = {
		{ 0, { .flags = HDRMETA_PROBE } },
		{ EINVAL, { .flags = 2 } },
		{ EINVAL, { .reserved = 1 } },
		{ EINVAL, { .reserved2 = 1 } },
		{ EINVAL, { .encoding.range = LIMITED + 1 } },
		{ EINVAL, { .encoding.pixels = UINT32_MAX } },
		{ ERANGE, { .max_bpc = 17 } },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		struct hdrmeta_link_args args = cases[i].args;

		args.target = (struct hdrmeta_target){ self->rig.drm, self->rig.connector };
		EXPECT_EQ(-cases[i].error, call(self->rig.device, HDRMETA_IOC_GET_LINK, &args));
	}
	EXPECT_EQ(-EFAULT, call(self->rig.device, HDRMETA_IOC_GET_LINK, NULL));
}

TEST_F(claim, a_resting_range_does_not_reach_under_a_master_that_did_not_ask_for_it)
{
	const struct client_habits habits = { .limits_range = true };
	struct client *client;

	ASSERT_LT(0, REQUEST(&self->rig, RANGE(FULL, HDRMETA_SET_REST)));
	rig_step_aside(&self->rig);
	client = client_start_as(CLIENT_SETS_ONCE, 0, CLIENT_CLL, habits, NULL);
	ASSERT_TRUE(rig_get(&self->rig).flags & HDRMETA_OUTPUT_DISPLACED);
	client_kill(client);
	client = client_start(CLIENT_LEGACY, 0, 0);
	eventually(sim_eotf(HDMI) == SDR);
	EXPECT_EQ(WIRE_LIMITED, range_sent());
	client_kill(client);
	eventually(range_sent() == WIRE_FULL);
}

TEST_HARNESS_MAIN
