// SPDX-License-Identifier: MIT
#include <stdio.h>

#include "output/link.h"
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
	  "the display's EDID has no HDMI block, so it is driven as DVI and gets no infoframe to "
	  "switch it to HDR" },
	{ HDRMETA_RESULT_LOW_BPC, "low-bpc",
	  "HDR goes out at under 10 bits, so gradients may show bands" },
	{ RESULT_8_BIT_PICTURE, "8-bit-framebuffer",
	  "the framebuffer has only 8 bits a colour. If it holds an SDR picture, as a console's "
	  "does, that is far too bright; if an HDR one, gradients may show bands" },
	{ RESULT_NOT_BT2020, "not-bt2020",
	  "the Colorspace is not BT.2020, which HDR10 and HLG pictures are in, so colours may be "
	  "pale" },
	{ HDRMETA_RESULT_RANGE_LOST, "range-lost",
	  "the display may not get the range that was asked for" },
	{ HDRMETA_RESULT_NO_BT2020, "no-bt2020",
	  "the display does not list BT.2020 for the link's pixel format, RGB or YCbCr, so colours "
	  "may be pale; 'hdrmeta show' says what it lists" },
	{ HDRMETA_RESULT_NO_COLORIMETRY, "no-colorimetry",
	  "the display or its adapter cannot be told of BT.2020 over DisplayPort, so colours may "
	  "be pale" },
	{ HDRMETA_RESULT_WRONG_COLORSPACE, "wrong-colorspace",
	  "the Colorspace is BT.2020 for another pixel format than the link's, and this driver "
	  "sends it as it is, so colours may be wrong; set the signal again, with no "
	  "--colorspace" },
	{ HDRMETA_RESULT_PANEL_IN_SDR, "panel-in-sdr",
	  "the driver does not tell this built-in panel to decode the EOTF, so the picture may be "
	  "washed out. It does that only for PQ, only through Intel's HDR backlight interface, "
	  "which needs static metadata type 1 in the EDID, and not in Linux 6.1" },
	{ HDRMETA_RESULT_UNVERIFIED, "unverified",
	  "whether the display gets all of this depends on its DisplayPort registers and the "
	  "driver's debugfs, which only root can read, and only once the signal is sent" },
	{ RESULT_FORMAT_BINDS_MODE, "format-binds-mode",
	  "while the color format is ycbcr420, the driver refuses every mode that the display does "
	  "not take as 4:2:0, which is most of them; --color-format auto ends that" },
	{ HDRMETA_RESULT_PIXELS_FELL_BACK, "format-fell-back",
	  "no display that takes this color format in this mode is connected, "
	  "so the driver chooses the format for now" },
	{ HDRMETA_RESULT_WRONG_MATRIX, "wrong-matrix",
	  "this mode needs YCbCr, which the driver makes with BT.709's matrix, so colours are "
	  "wrong; use a mode that the display takes as RGB" },
	{ HDRMETA_RESULT_UNTESTED, "untested",
	  "the driver was not asked, as a test commit would blank its display" },
	{ HDRMETA_RESULT_NO_COLORSPACE, "no-colorspace",
	  "the driver has no Colorspace property, so the display is not told of BT.2020, "
	  "and colours may be pale" },
	{ HDRMETA_RESULT_FELL_BACK, "fell-back",
	  "no display that accepts this EOTF is connected, so the signal is SDR for now" },
};

struct message {
	char s[640];
};

static struct message message_of(size_t index, const struct hdrmeta_link *link)
{
	struct message message = { "" };
	FILE *out = allocated(fmemopen(message.s, sizeof(message.s) - 1, "w"));

	fputs(shortfalls[index].message, out);
	if (shortfalls[index].result == HDRMETA_RESULT_LOW_BPC)
		link_explain_depth(out, link);
	else if (shortfalls[index].result == HDRMETA_RESULT_RANGE_LOST)
		link_explain_range(out, link);
	fclose(out);
	return message;
}

static bool applies(size_t index, uint32_t result, const struct hdrmeta_link *link)
{
	if (link && link->asked.pixels == HDRMETA_PIXELS_YCBCR420)
		result |= RESULT_FORMAT_BINDS_MODE;
	return result & shortfalls[index].result;
}

void result_warn(const char *input, int result, const struct hdrmeta_link *link)
{
	for (size_t i = 0; i < ARRAY_SIZE(shortfalls); i++) {
		if (applies(i, (uint32_t)result, link))
			warning("%s: %s", input, message_of(i, link).s);
	}
}

void result_print_rows(uint32_t result, const struct hdrmeta_link *link)
{
	for (size_t i = 0; i < ARRAY_SIZE(shortfalls); i++) {
		if (applies(i, result, link))
			print_row("Warning", "%s", message_of(i, link).s);
	}
}

void result_add_warnings(json_object *object, uint32_t result, const struct hdrmeta_link *link)
{
	json_object *warnings = json_add_array(object, "warnings");

	for (size_t i = 0; i < ARRAY_SIZE(shortfalls); i++) {
		if (applies(i, result, link))
			json_append_remark(warnings, shortfalls[i].code, message_of(i, link).s);
	}
}

json_object *result_json(const char *input, bool test, uint32_t result,
			 const struct sending *sending)
{
	json_object *object = json_record(input);

	json_add_bool(object, "test", test);
	json_add_bool(object, "committed", result & HDRMETA_RESULT_COMMITTED);
	json_add_bool(object, "modeset", result & HDRMETA_RESULT_MODESET);
	json_add_signal(object, &sending->signal);
	link_add_json(object, &sending->link);
	result_add_warnings(object, result, &sending->link);
	return object;
}

void result_print_text(const char *input, bool test, uint32_t result, const struct sending *sending)
{
	const struct hdrmeta_signal *signal = &sending->signal;

	if (!(result & HDRMETA_RESULT_COMMITTED)) {
		printf("%s: already in %s%s; nothing to commit\n", input, text_eotf(signal->eotf),
		       signal->eotf == HDRMETA_EOTF_SDR ? "" : ", with the same metadata");
		return;
	}
	printf("%s: the driver %s %s%s%s\n", input, test ? "would accept" : "accepted",
	       text_eotf(signal->eotf), result & HDRMETA_RESULT_MODESET ? ", with a modeset" : "",
	       test ? "; nothing was changed" : "");
	print_signal(signal);
	link_print_row(&sending->link);
}
