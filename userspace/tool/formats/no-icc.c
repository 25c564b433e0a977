// SPDX-License-Identifier: MIT
/* What stands in the place of icc.c in a build with LCMS2=no. */
#include <errno.h>

#include "formats/icc.h"
#include "util/base.h"

int format_check_icc(struct hdrmeta_error *error)
{
	return set_error(error, ENOTSUP,
			 "this hdrmeta was built without lcms2, so it cannot write ICC profiles; "
			 "build it with LCMS2=yes");
}

int format_write_icc(const struct content *content, struct hdrmeta_error *error)
{
	(void)content;
	return format_check_icc(error);
}
