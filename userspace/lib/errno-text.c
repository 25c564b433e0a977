// SPDX-License-Identifier: MIT
/* Without _GNU_SOURCE, glibc has the same strerror_r() as POSIX and musl. */
#undef _GNU_SOURCE

#include <stdio.h>
#include <string.h>

#include "errno-text.h"

struct hdrmeta_errno_text hdrmeta_errno_text(int code)
{
	struct hdrmeta_errno_text result = { "" };
	int failed = strerror_r(code, result.text, sizeof(result.text));

	if (failed)
		snprintf(result.text, sizeof(result.text), "error %d", code);
	return result;
}
