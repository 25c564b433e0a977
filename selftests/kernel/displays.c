// SPDX-License-Identifier: MIT
/* The module describes each display exactly as the library does. */
#include <hdrmeta.h>

#include "corpus.h"
#include "kselftest_harness.h"
#include "rig.h"

static bool ioctl_agrees(const struct hdrmeta *module, const uint8_t *edid, size_t size)
{
	struct hdrmeta_display ours, theirs;

	return !hdrmeta_edid_describe(NULL, edid, size, NULL, &ours, NULL) &&
	       !hdrmeta_edid_describe(module, edid, size, NULL, &theirs, NULL) &&
	       !memcmp(&ours, &theirs, sizeof(ours));
}

FIXTURE(displays)
{
	struct rig rig;
	struct hdrmeta *module, *libdrm;
};

FIXTURE_SETUP(displays)
{
	rig_start(&self->rig, "", MONITOR);
	ASSERT_EQ(0, hdrmeta_open(HDRMETA_BACKEND_MODULE, &self->module, NULL));
	ASSERT_EQ(0, hdrmeta_open(HDRMETA_BACKEND_DRM, &self->libdrm, NULL));
}

FIXTURE_TEARDOWN(displays)
{
	hdrmeta_close(self->module);
	rig_stop(&self->rig);
}

TEST_F(displays, each_trait_passed_in_and_plugged_in)
{
	struct hdrmeta_display expected, display;
	static struct edid edid;

	for (size_t i = 0; edid_name(i); i++) {
		edid_build(&edid, edid_name(i));
		EXPECT_TRUE(ioctl_agrees(self->module, edid.bytes, edid.size));
		hdrmeta_edid_describe(NULL, edid.bytes, edid.size, NULL, &expected, NULL);

		sim_plug(HDMI, edid_name(i));
		ASSERT_EQ(0, rig_describe(&self->rig, HDRMETA_PROBE, &display));
		EXPECT_EQ(0, memcmp(&expected, &display, sizeof(display)));
		ASSERT_EQ(0,
			  hdrmeta_connector_describe(self->libdrm, self->rig.drm,
						     self->rig.connector, 0, NULL, &display, NULL));
		EXPECT_EQ(0, memcmp(&expected, &display, sizeof(display)));
	}
}

TEST_F(displays, an_edid_that_is_replaced_under_no_lock_of_drms_is_read_whole)
{
	struct hdrmeta_display display;
	pid_t child;

	sim_write(HDMI, "habits", "edid-in-interrupt");
	child = fork();
	if (!child) {
		for (int i = 0; i < 20; i++)
			sim_plug(HDMI, i % 2 ? MONITOR : TV);
		_exit(0);
	}
	while (!waitpid(child, NULL, WNOHANG)) {
		ASSERT_EQ(0, rig_describe(&self->rig, 0, &display));
		ASSERT_EQ(strcmp(display.name, "HDR TV") ? 418 : 800, display.st2086.max_nits);
	}
}

TEST_F(displays, the_largest_edid)
{
	struct hdrmeta_display display;
	static struct edid edid;

	edid_init(&edid, "Largest", 1);
	while (edid.size < HDRMETA_EDID_MAX_SIZE - EDID_BLOCK)
		edid_add_cta(&edid, (struct bytes){ 0 });
	edid_add_cta(&edid, BYTES(0xe4, 0x06, 0x05, 0x01, 128));
	ASSERT_EQ(0,
		  hdrmeta_edid_describe(self->module, edid.bytes, edid.size, NULL, &display, NULL));
	EXPECT_EQ(800, display.st2086.max_nits);
}

TEST_F_TIMEOUT(displays, every_real_one, 1800)
{
	struct packed_corpus corpus = corpus_load("build/tests/corpus.bin");
	struct bytes edid = corpus_next(&corpus);

	if (!edid.data)
		SKIP(return, CORPUS_ABSENT);
	for (int row = 1; edid.data; row++) {
		ASSERT_TRUE(ioctl_agrees(self->module, edid.data, edid.size)) TH_LOG("row %d", row);
		edid = corpus_next(&corpus);
	}
}

TEST_HARNESS_MAIN
