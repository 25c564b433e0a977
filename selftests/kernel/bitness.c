// SPDX-License-Identifier: MIT
/* A 32-bit program gets what a 64-bit one does. */
#include <fcntl.h>

#include "kselftest_harness.h"
#include "rig.h"

static void transcribe(int bits, char *text, size_t size)
{
	char command[4096];
	struct rig rig;
	FILE *output;

	rig_start(&rig, "", MONITOR);
	fcntl(rig.drm, F_SETFD, 0);
	snprintf(command, sizeof(command), "\"$(dirname '%s')\"/special/transcript-%d %d %u",
		 program_invocation_name, bits, rig.drm, rig.connector);
	output = popen(command, "r");
	text[fread(text, 1, size - 1, output)] = '\0';
	must(!pclose(output));
	rig_stop(&rig);
}

TEST(both_get_the_same_bytes)
{
	char wide[4096], narrow[4096];

	transcribe(64, wide, sizeof(wide));
	transcribe(32, narrow, sizeof(narrow));
	EXPECT_STREQ(wide, narrow);
	EXPECT_NE(NULL, strstr(narrow, "2665ae5045a0250e505401a20008"));
	EXPECT_NE(NULL, strstr(narrow, "ecc1ab5045a5260d505401460009"));
	EXPECT_NE(NULL, strstr(narrow, "DESCRIBE_EDID -14 "));
	EXPECT_NE(NULL, strstr(narrow, "SET_OUTPUT 3 40000000"));
	EXPECT_NE(NULL, strstr(narrow, "read 32 02000000"));
}

TEST_HARNESS_MAIN
