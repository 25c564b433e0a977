// SPDX-License-Identifier: MIT
/* The library's ways to list connectors, and to find one by its name. */
#include <fcntl.h>
#include <glob.h>
#include <stdio.h>

#include <hdrmeta.h>

#include "kselftest_harness.h"
#include "rig.h"

/* Leaves the simulated GPU with no master. Returns the id of HDMI-A-1. */
static uint32_t start(void)
{
	struct rig rig;

	rig_start(&rig, "", TV);
	rig_stop(&rig);
	return rig.connector;
}

static size_t count_descriptors(void)
{
	glob_t found;
	size_t count;

	must(!glob("/proc/self/fd/*", 0, NULL, &found));
	count = found.gl_pathc;
	globfree(&found);
	return count;
}

static bool a_compositor_can_start(void)
{
	int fd = sim_open("card");
	bool is_master = drmIsMaster(fd);

	close(fd);
	return is_master;
}

TEST(either_name_finds_the_connector_in_any_letter_case)
{
	struct hdrmeta_connector_info found, again;
	uint32_t id = start();
	char full_name[56];

	ASSERT_EQ(0, hdrmeta_connector_find("hdmi-a-1", 0, &found, NULL));
	snprintf(full_name, sizeof(full_name), "card%u-" HDMI, found.card.index);
	EXPECT_EQ(id, found.id);
	EXPECT_STREQ(HDMI, found.name);
	EXPECT_STREQ(full_name, found.full_name);
	EXPECT_STREQ("hdrmeta-sim", found.card.driver);
	EXPECT_EQ(FD_CLOEXEC, fcntl(found.card.drm_fd, F_GETFD));

	ASSERT_EQ(0, hdrmeta_connector_find(full_name, 0, &again, NULL));
	EXPECT_EQ(id, again.id);
}

TEST(the_caller_is_master_only_if_it_asks)
{
	struct hdrmeta_connector_info found;
	struct hdrmeta_list *list;

	start();
	ASSERT_EQ(0, hdrmeta_list_open(0, &list, NULL));
	ASSERT_EQ(0, hdrmeta_connector_find(HDMI, 0, &found, NULL));
	EXPECT_EQ(0, list->cards[0].flags | found.card.flags);
	EXPECT_TRUE(a_compositor_can_start());

	ASSERT_EQ(0, hdrmeta_connector_find(HDMI, HDRMETA_CARD_MASTER, &found, NULL));
	EXPECT_EQ(HDRMETA_CARD_MASTER, found.card.flags);
	EXPECT_FALSE(a_compositor_can_start());

	/* Asking takes it from nobody. */
	ASSERT_EQ(0, hdrmeta_list_open(HDRMETA_CARD_MASTER, &list, NULL));
	EXPECT_EQ(0, list->cards[0].flags);
	EXPECT_TRUE(drmIsMaster(found.card.drm_fd));
}

TEST(the_list_has_every_connector_and_closing_it_leaves_nothing_open)
{
	uint32_t id = start();
	size_t before = count_descriptors();
	struct hdrmeta_list *list;

	ASSERT_EQ(0, hdrmeta_list_open(0, &list, NULL));
	ASSERT_EQ(1, list->card_count);
	ASSERT_EQ(2, list->connector_count);
	EXPECT_EQ(0, list->skipped.code);
	EXPECT_EQ(id, list->connectors[0].id);
	EXPECT_STREQ(DP, list->connectors[1].name);
	EXPECT_EQ(list->cards[0].drm_fd, list->connectors[1].card.drm_fd);
	EXPECT_EQ(&list->connectors[1], hdrmeta_list_find(list, DP, NULL));

	EXPECT_EQ(0, hdrmeta_list_close(list, NULL));
	EXPECT_EQ(0, hdrmeta_list_close(NULL, NULL));
	EXPECT_EQ(before, count_descriptors());
}

TEST(an_unknown_name_is_answered_with_the_known_ones_and_leaves_nothing_open)
{
	struct hdrmeta_connector_info found;
	struct hdrmeta_error error;
	size_t before;

	start();
	before = count_descriptors();
	EXPECT_EQ(-ENOENT, hdrmeta_connector_find("HDMI-1", HDRMETA_CARD_MASTER, &found, &error));
	EXPECT_STREQ("there is no such connector; there are: HDMI-A-1, DP-1", error.message);
	EXPECT_EQ(-EINVAL, hdrmeta_connector_find(HDMI, 2, &found, NULL));
	EXPECT_EQ(before, count_descriptors());
}

TEST(a_name_that_two_gpus_have_needs_its_card)
{
	const struct hdrmeta_connector_info connectors[] = {
		{ .name = HDMI, .full_name = "card0-" HDMI },
		{ .name = HDMI, .full_name = "card1-" HDMI },
	};
	const struct hdrmeta_list list = { .connectors = connectors, .connector_count = 2 };
	struct hdrmeta_error error;

	EXPECT_EQ(NULL, hdrmeta_list_find(&list, HDMI, &error));
	EXPECT_EQ(ENOTUNIQ, error.code);
	EXPECT_NE(NULL, strstr(error.message, "card0-HDMI-A-1 or card1-HDMI-A-1"));
	EXPECT_EQ(&connectors[1], hdrmeta_list_find(&list, "card1-" HDMI, NULL));
}

TEST(a_card_that_cannot_be_opened_is_told_from_none)
{
	struct hdrmeta_error error;
	struct hdrmeta_list *list;

	start();
	must(!seteuid(NOBODY));
	EXPECT_EQ(-EACCES, hdrmeta_list_open(0, &list, &error));
	EXPECT_NE(NULL, strstr(error.message, "cannot open /dev/dri/card"));
	must(!seteuid(0));
	sim_unbind();
	EXPECT_EQ(-ENODEV, hdrmeta_list_open(0, &list, NULL));
}

TEST_HARNESS_MAIN
