// SPDX-License-Identifier: MIT
/* An overriding commit must not upset a master that is flipping pages. */
#include "kselftest_harness.h"
#include "rig.h"

static void count_flip(int fd, unsigned int frame, unsigned int s, unsigned int us, void *flips)
{
	++*(int *)flips;
}

TEST(a_flip_straight_after_our_commit_is_not_busy)
{
	drmEventContext context = { .version = 2, .page_flip_handler = count_flip };
	struct rig rig, daemon;
	drmModeCrtc *crtc;
	int flips = 0;

	rig_start(&rig, "late-flip", TV);
	daemon = rig_new_drm(&rig);
	crtc = drmModeGetCrtc(rig.drm, drmModeGetResources(rig.drm)->crtcs[0]);
	for (int i = 0; i < 10; i++) {
		ASSERT_LT(0, rig_set(&daemon, i % 2 ? SDR : PQ, HDRMETA_SET_OVERRIDE_MASTER));
		ASSERT_EQ(0, drmModePageFlip(rig.drm, crtc->crtc_id, crtc->buffer_id,
					     DRM_MODE_PAGE_FLIP_EVENT, &flips));
		if (i % 3)
			ASSERT_LT(0, rig_set(&daemon, HLG, HDRMETA_SET_OVERRIDE_MASTER));
		ASSERT_EQ(0, drmHandleEvent(rig.drm, &context));
	}
	EXPECT_EQ(10, flips);
}

TEST_HARNESS_MAIN
