// SPDX-License-Identifier: MIT
#include <errno.h>
#include <inttypes.h>
#include <math.h>
#include <stdarg.h>
#include <stdio.h>

#include "core/check.h"
#include "errno-text.h"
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

struct hdrmeta_decimal hdrmeta_decimal(double value)
{
	uint64_t units = (uint64_t)(fmin(fabs(value), 1e12) * 1e6 + 0.5);
	struct hdrmeta_decimal result = { "that far from 0" };
	int length;

	if (!(fabs(value) < 1e12))
		return isnan(value) ? (struct hdrmeta_decimal){ "NaN" } : result;
	length = snprintf(result.text, sizeof(result.text), "%s%" PRIu64 ".%06" PRIu64,
			  value < 0 ? "-" : "", units / 1000000, units % 1000000);
	while (result.text[length - 1] == '0')
		length--;
	result.text[result.text[length - 1] == '.' ? length - 1 : length] = '\0';
	return result;
}

int hdrmeta_fail_range(struct hdrmeta_error *error, const char *field, double value, double min,
		       double max)
{
	return hdrmeta_fail(error, ERANGE, "%s %s is out of range: it must be from %s to %s, or 0",
			    field, hdrmeta_decimal(value).text, hdrmeta_decimal(min).text,
			    hdrmeta_decimal(max).text);
}

int hdrmeta_fail_check(struct hdrmeta_error *error, int ret, const struct hdrmeta_fault *fault)
{
	double scale = fault->scale;

	if (fault->rule)
		return hdrmeta_fail(error, -ret, "%s %s", fault->field, fault->rule);
	return hdrmeta_fail_range(error, fault->field, fault->value / scale, fault->min / scale,
				  fault->max / scale);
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
	{ ENOSPC, "this handle has too many watches" },
	{ ENOTCONN, "no display is connected" },
	{ EPERM, "overriding the DRM master needs CAP_SYS_ADMIN" },
	{ EUSERS, "the DRM master manages HDR itself" },
};

int hdrmeta_fail_backend(struct hdrmeta_error *error, int ret)
{
	for (size_t i = 0; i < ARRAY_SIZE(causes); i++) {
		if (causes[i].code == -ret)
			return hdrmeta_fail(error, -ret, "%s", causes[i].message);
	}
	return hdrmeta_fail(error, -ret, "%s", hdrmeta_errno_text(-ret).text);
}
