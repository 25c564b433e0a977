// SPDX-License-Identifier: MIT
#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "core/check.h"
#include "fail.h"

int hdrmeta_fail(struct hdrmeta_error *error, int code, const char *format, ...)
{
	va_list arguments;

	if (error) {
		error->code = code;
		va_start(arguments, format);
		vsnprintf(error->message, sizeof(error->message), format, arguments);
		va_end(arguments);
	}
	return -code;
}

struct decimal {
	char text[24];
};

/* value / scale, without printf's %f, whose point depends on the locale. */
static struct decimal decimal(uint32_t value, uint32_t scale)
{
	struct decimal result;
	int length = snprintf(result.text, sizeof(result.text), "%u.%05u", value / scale,
			      (uint32_t)((uint64_t)(value % scale) * 100000 / scale));

	while (result.text[length - 1] == '0')
		length--;
	result.text[result.text[length - 1] == '.' ? length - 1 : length] = '\0';
	return result;
}

int hdrmeta_fail_check(struct hdrmeta_error *error, int ret, const struct hdrmeta_fault *fault)
{
	struct decimal value, min, max;

	if (fault->rule)
		return hdrmeta_fail(error, -ret, "%s %s", fault->field, fault->rule);
	value = decimal(fault->value, fault->scale);
	min = decimal(fault->min, fault->scale);
	max = decimal(fault->max, fault->scale);
	return hdrmeta_fail(error, -ret, "%s %s is out of range: it must be from %s to %s, or 0",
			    fault->field, value.text, min.text, max.text);
}

static const struct {
	int code;
	const char *message;
} causes[] = {
	{ E2BIG, "the EDID is larger than 32 KiB" },
	{ EACCES, "this process is not the DRM master of the connector" },
	{ EBADF, "the DRM descriptor is not open" },
	{ EBADFD, "the descriptor is not a DRM primary node (/dev/dri/cardN)" },
	{ EBADMSG, "the bytes do not start with an EDID's base block" },
	{ EBUSY, "another process holds this connector's signal" },
	{ ECANCELED, "the change needs a modeset, which was forbidden" },
	{ ENODATA, "the display gives no EDID" },
	{ ENODEV, "the GPU has gone" },
	{ ENOENT, "the GPU has no such connector, or the lease does not include it" },
	{ ENOPKG, "this needs the hdrmeta kernel module" },
	{ ENOSPC, "this handle has as many watches as it can have" },
	{ ENOTCONN, "no display is connected" },
	{ EPERM, "overriding the DRM master needs CAP_SYS_ADMIN" },
};

int hdrmeta_fail_backend(struct hdrmeta_error *error, int ret)
{
	char buffer[64];

	for (size_t i = 0; i < ARRAY_SIZE(causes); i++) {
		if (causes[i].code == -ret)
			return hdrmeta_fail(error, -ret, "%s", causes[i].message);
	}
	return hdrmeta_fail(error, -ret, "%s", strerror_r(-ret, buffer, sizeof(buffer)));
}
