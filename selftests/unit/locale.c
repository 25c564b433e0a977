// SPDX-License-Identifier: MIT
/* The library in a program that has set a Turkish locale: a decimal comma, and two i's. */
#include <arpa/inet.h>
#include <ctype.h>
#include <locale.h>

#include "descriptions.h"

TEST(text_does_not_depend_on_the_locale)
{
	const struct outcome plain = write_as("xyz", &hdr10);
	char folder[] = "/tmp/hdrmeta-locale-XXXXXX", command[128];
	struct outcome out;
	bool set;

	ASSERT_TRUE(mkdtemp(folder));
	/* Under qemu-user, localedef is the host's and has the host's byte order. */
	sprintf(command, "localedef --%s-endian -i tr_TR -f ISO-8859-9 %s/tr",
		htons(1) == 1 ? "big" : "little", folder);
	set = !system(command) && !setenv("LOCPATH", folder, 1) && setlocale(LC_CTYPE, "tr") &&
	      setlocale(LC_NUMERIC, "tr");
	sprintf(command, "rm -r %s", folder);
	ASSERT_TRUE(!system(command) && set);
	ASSERT_TRUE(*localeconv()->decimal_point == ',' && tolower('I') != 'i');

	out = write_as("xyz", &hdr10);
	EXPECT_STREQ(plain.text, out.text);
	out = read_as("x265",
		      "G(0.265,0.69)B(0.15,0.06)R(0.68,0.32)WP(0.3127,0.329)L(1000,0.0005)");
	EXPECT_TRUE(SAME(hdr10.mastering, out.description.mastering));
	out = write_as("iec", &hdr10);
	EXPECT_HAS(out.error.message, "0.0005");
	EXPECT_TRUE(hdrmeta_tag_find("bt2100_pq_ictcp", NULL));
}

TEST_HARNESS_MAIN
