// SPDX-License-Identifier: MIT
#include <stdio.h>

#include "output/result.h"
#include "output/rows.h"
#include "util/log.h"

static const struct {
	unsigned int result;
	const char *code, *message;
} shortfalls[] = {
	{ HDRMETA_RESULT_OUTPUT_OFF, "output-off",
	  "the output is off or has no display, so nothing is sent until it is turned on" },
	{ HDRMETA_RESULT_DVI, "dvi",
	  "the display's EDID has no HDMI block, so it is driven as DVI and gets no infoframe" },
	{ HDRMETA_RESULT_LOW_BPC, "low-bpc",
	  "HDR goes out at under 10 bits, so gradients may show bands: "
	  "max bpc is lower, or the driver does not go by it" },
	{ HDRMETA_RESULT_WRONG_MATRIX, "wrong-matrix",
	  "this mode needs YCbCr, which the driver makes with BT.709's matrix, so colours are "
	  "wrong; use a mode that the display takes as RGB" },
	{ HDRMETA_RESULT_UNTESTED, "untested",
	  "the driver was not asked, as a test commit would blank its display" },
	{ HDRMETA_RESULT_NO_COLORSPACE, "no-colorspace",
	  "the driver has no Colorspace property, so the display is not told of BT.2020" },
	{ HDRMETA_RESULT_FELL_BACK, "fell-back",
	  "no display that accepts this EOTF is connected, so the signal is SDR for now" },
};

void result_warn(const char *input, int result)
{
	for (size_t i = 0; i < ARRAY_SIZE(shortfalls); i++) {
		if ((unsigned int)result & shortfalls[i].result)
			note("%s: %s", input, shortfalls[i].message);
	}
}

void result_print_rows(uint32_t result)
{
	for (size_t i = 0; i < ARRAY_SIZE(shortfalls); i++) {
		if (result & shortfalls[i].result)
			print_row("Warning", "%s", shortfalls[i].message);
	}
}

void result_add_warnings(json_object *object, uint32_t result)
{
	json_object *warnings = json_add_array(object, "warnings");

	for (size_t i = 0; i < ARRAY_SIZE(shortfalls); i++) {
		if (result & shortfalls[i].result)
			json_append_remark(warnings, shortfalls[i].code, shortfalls[i].message);
	}
}

void result_print_json(const char *input, bool test, uint32_t result,
		       const struct hdrmeta_signal *signal)
{
	json_object *object = json_record(input);

	json_add_bool(object, "test", test);
	json_add_bool(object, "committed", result & HDRMETA_RESULT_COMMITTED);
	json_add_bool(object, "modeset", result & HDRMETA_RESULT_MODESET);
	json_add_signal(object, signal);
	result_add_warnings(object, result);
	json_print(object);
}

void result_print_text(const char *input, bool test, uint32_t result,
		       const struct hdrmeta_signal *signal)
{
	if (!(result & HDRMETA_RESULT_COMMITTED)) {
		printf("%s: already signalling this %s; nothing to commit\n", input,
		       text_eotf(signal->eotf));
		return;
	}
	printf("%s: the driver %s %s%s%s\n", input, test ? "would accept" : "accepted",
	       text_eotf(signal->eotf), result & HDRMETA_RESULT_MODESET ? ", with a modeset" : "",
	       test ? "; nothing was changed" : "");
	print_signal(signal);
}
