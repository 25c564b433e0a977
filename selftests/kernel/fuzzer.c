// SPDX-License-Identifier: MIT
/* Seeded ioctls with mutated arguments. A failure must change nothing, and no reply may lie. */
#include <hdrmeta.h>

#include "edid-builder.h"
#include "kselftest_harness.h"
#include "random.h"
#include "rig.h"

#define SEED 20861966

union args {
	struct hdrmeta_features_args features;
	struct hdrmeta_describe_args describe;
	struct hdrmeta_describe_edid_args given;
	struct hdrmeta_get_args get;
	struct hdrmeta_link_args link;
	struct hdrmeta_set_args set;
	struct hdrmeta_watch_args watch;
	struct hdrmeta_keep_blank_args keep_blank;
	struct hdrmeta_history_args history;
	uint32_t words[64];
};

static const unsigned long commands[] = {
	HDRMETA_IOC_FEATURES,	 HDRMETA_IOC_DESCRIBE,	  HDRMETA_IOC_DESCRIBE_EDID,
	HDRMETA_IOC_GET_OUTPUT,	 HDRMETA_IOC_SET_OUTPUT,  HDRMETA_IOC_WATCH,
	HDRMETA_IOC_KEEP_BLANK,	 HDRMETA_IOC_GET_LINK,	  HDRMETA_IOC_OPEN_VIEW,
	HDRMETA_IOC_FIND_MASTER, HDRMETA_IOC_GET_HISTORY, HDRMETA_IOC_RELEASE,
};

static void make_valid(union args *args, unsigned long command, const struct rig *rig,
		       const struct edid *edid, uint64_t *seed)
{
	memset(args, 0, sizeof(*args));
	args->get.target = (struct hdrmeta_target){ rig->drm, rig->connector };
	if (command == HDRMETA_IOC_DESCRIBE_EDID) {
		args->given.edid_ptr = (uintptr_t)edid->bytes;
		args->given.edid_size = edid->size;
	} else if (command == HDRMETA_IOC_KEEP_BLANK || command == HDRMETA_IOC_OPEN_VIEW ||
		   command == HDRMETA_IOC_FIND_MASTER) {
		/* These three begin alike. */
		args->keep_blank = (struct hdrmeta_keep_blank_args){ rig->drm };
	} else if (command == HDRMETA_IOC_SET_OUTPUT) {
		args->set.request.flags = random_below(seed, 8192) & random_below(seed, 8192) &
					  random_below(seed, 8192);
		if (args->set.request.flags & HDRMETA_SET_ENCODING)
			args->set.request.encoding.range = random_below(seed, 4);
		args->set.request.eotf = random_below(seed, 4);
		args->set.request.mastering_origin = HDRMETA_ORIGIN_GIVEN;
		args->set.request.light_origin = random_below(seed, 3);
		args->set.request.mastering.max_nits = 1000;
	}
}

static void mutate(union args *args, size_t size, uint64_t *seed)
{
	static const uint32_t edges[] = { 0,	 1,	2,     3,     4,	  5,	     16,
					  127,	 128,	10000, 10001, 32768,	  37000,     42001,
					  50000, 65535, 65536, ~0U,   0x80000000, 0x7fffffff };

	for (int left = 1 + random_below(seed, 3); left; left--) {
		uint32_t *word = &args->words[random_below(seed, size / 4)];

		switch (random_below(seed, 3)) {
		case 0:
			*word ^= 1U << random_below(seed, 32);
			break;
		case 1:
			*word = edges[random_below(seed, ARRAY_SIZE(edges))];
			break;
		default:
			*word = random_next(seed);
		}
	}
}

static bool documented(int error)
{
	static const int errors[] = { EBADF,	EBADFD,	     ENOENT,	EINVAL,
				      ERANGE,	EFAULT,	     E2BIG,	EBADMSG,
				      ENOTCONN, EMEDIUMTYPE, EBUSY,	EOPNOTSUPP,
				      ENODATA,	ECANCELED,   EREMOTEIO, ENOLCK };

	for (size_t i = 0; i < ARRAY_SIZE(errors); i++) {
		if (errors[i] == error)
			return true;
	}
	return false;
}

static void vary_edid(struct edid *edid, uint64_t *seed)
{
	edid_build(edid, edid_name(random_below(seed, 24)));
	for (int left = random_below(seed, 6); left; left--)
		edid->bytes[random_below(seed, edid->size)] = random_next(seed);
}

FIXTURE(fuzz)
{
	struct rig rig;
};

FIXTURE_SETUP(fuzz)
{
	rig_start(&self->rig, "i915", MONITOR);
}

FIXTURE_TEARDOWN(fuzz)
{
	rig_stop(&self->rig);
}

TEST_F_TIMEOUT(fuzz, mutated_ioctls, 7200)
{
	struct hdrmeta_signal signal = rig_get(&self->rig).signal;
	int accepted[ARRAY_SIZE(commands)] = { 0 };
	static struct edid edid;
	uint64_t seed = SEED;

	for (int i = 0, calls = test_operations(); i < calls; i++) {
		size_t which = random_below(&seed, ARRAY_SIZE(commands));
		unsigned long command = commands[which];
		size_t size = _IOC_SIZE(command);
		union args args;
		int ret;

		if (i % 16 == 0)
			vary_edid(&edid, &seed);
		make_valid(&args, command, &self->rig, &edid, &seed);
		/* Hardly any change leaves the smallest structs valid, so some fall behind them. */
		size = size <= 32 ? 2 * size : size;
		mutate(&args, size > sizeof(args.words) ? 32 : size, &seed);
		ret = call(self->rig.device, command, &args);
		ASSERT_TRUE(ret >= 0 || documented(-ret)) TH_LOG("call %d gave %d", i, ret);
		accepted[which] += ret >= 0 || ret == -ENOLCK;

		if (command == HDRMETA_IOC_OPEN_VIEW && ret >= 0) {
			ASSERT_EQ(0, close(ret));
		} else if (command == HDRMETA_IOC_RELEASE && ret >= 0) {
			signal = rig_get(&self->rig).signal;
		} else if (command == HDRMETA_IOC_SET_OUTPUT) {
			struct hdrmeta_signal now = rig_get(&self->rig).signal;

			if (ret < 0 || args.set.request.flags & HDRMETA_SET_TEST_ONLY)
				ASSERT_EQ(0, memcmp(&signal, &now, sizeof(now)));
			if (ret >= 0)
				ASSERT_EQ(0, hdrmeta_request_check(&args.set.request, NULL));
			signal = now;
		} else if (command == HDRMETA_IOC_DESCRIBE_EDID && !ret &&
			   args.given.edid_ptr == (uintptr_t)edid.bytes) {
			struct hdrmeta_display display;

			ASSERT_EQ(0, hdrmeta_edid_describe(NULL, edid.bytes, args.given.edid_size,
							   &args.given.overrides, &display, NULL));
			ASSERT_EQ(0, memcmp(&display, &args.given.display, sizeof(display)));
		}
	}
	for (size_t i = 0; i < ARRAY_SIZE(commands); i++)
		EXPECT_LT(100, accepted[i]);
}

TEST_HARNESS_MAIN
