// SPDX-License-Identifier: MIT
/* An errno in the library's messages: it has the C library's own words. */
#include <sys/resource.h>

#include "descriptions.h"
#include "fail.h"

/* With no descriptor to spare, open() fails before it looks for the file. */
TEST(a_file_that_cannot_be_opened_has_the_cause)
{
	struct hdrmeta_error module, cards;
	struct hdrmeta_list *list;
	struct hdrmeta *handle;
	struct rlimit limit;
	int ret[2];

	ASSERT_EQ(0, getrlimit(RLIMIT_NOFILE, &limit));
	ASSERT_EQ(0, setrlimit(RLIMIT_NOFILE, &(struct rlimit){ 0, limit.rlim_max }));
	ret[0] = hdrmeta_open(HDRMETA_BACKEND_MODULE, &handle, &module);
	ret[1] = hdrmeta_list_open(0, &list, &cards);
	ASSERT_EQ(0, setrlimit(RLIMIT_NOFILE, &limit));

	ASSERT_EQ(-EMFILE, ret[0]);
	EXPECT_HAS(module.message, strerror(EMFILE));
	ASSERT_EQ(-EMFILE, ret[1]);
	EXPECT_HAS(cards.message, strerror(EMFILE));
}

TEST(an_errno_that_the_library_does_not_explain_is_in_words)
{
	struct hdrmeta_error error;

	EXPECT_EQ(-EDOM, hdrmeta_fail_backend(&error, -EDOM));
	EXPECT_HAS(error.message, strerror(EDOM));
	hdrmeta_fail_backend(&error, -EILSEQ);
	EXPECT_HAS(error.message, strerror(EILSEQ));
}

TEST_HARNESS_MAIN
