// SPDX-License-Identifier: MIT
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "output/json.h"
#include "output/repaired.h"
#include "util/log.h"
#include "util/text.h"

/* Characters that mean nothing to a shell, a boot loader or drm.edid_firmware */
#define PLAIN "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789._+-"
#define NAME_LENGTH_MAX 64

static bool is_plain(const char *text, const char *allowed)
{
	return text[0] != '-' && !text[strspn(text, allowed)];
}

/* The file's name under /lib/firmware/edid. The kernel loads none with ".." in it. */
static const char *firmware_name(const struct repaired *repaired)
{
	const char *slash = strrchr(repaired->output, '/');
	const char *name = slash ? slash + 1 : repaired->output;

	if (is_plain(name, PLAIN) && strlen(name) <= NAME_LENGTH_MAX && !strstr(name, ".."))
		return name;
	return "repaired.bin";
}

static struct text kernel_parameter(const struct repaired *repaired)
{
	struct text text;

	snprintf(text.s, sizeof(text.s), "drm.edid_firmware=%s:edid/%s",
		 repaired->connector[0] ? repaired->connector : "CONNECTOR",
		 firmware_name(repaired));
	return text;
}

static void print_steps(FILE *to, const struct repaired *repaired)
{
	const char *name = firmware_name(repaired);
	const char *file = is_plain(repaired->output, PLAIN "/") ? repaired->output : "FILE";

	fprintf(to,
		"\nTo have Linux use it in place of the display's own, as root:\n"
		"1. Install it:\n"
		"     install -D -m 644 %s /lib/firmware/edid/%s\n",
		file, name);
	fputs("2. Rebuild the initramfs, from where the GPU's driver may be loaded. hdrmeta's\n"
	      "   hook puts the file in it. On Debian, Ubuntu and Raspberry Pi OS:\n"
	      "     update-initramfs -u\n"
	      "   With dracut (Fedora, openSUSE):\n"
	      "     dracut -f\n"
	      "   With mkinitcpio (Arch), add the file to FILES in /etc/mkinitcpio.conf, and run:\n"
	      "     mkinitcpio -P\n",
	      to);
	fprintf(to, "3. Add this to the kernel's command line, and reboot:\n     %s\n",
		kernel_parameter(repaired).s);
	if (!repaired->input)
		fputs("   If nothing is plugged in, also add this, which forces the connector on:\n"
		      "     video=CONNECTOR:e\n",
		      to);
	if (!repaired->connector[0])
		fputs("   CONNECTOR is a name from 'hdrmeta list', such as HDMI-A-1.\n", to);
	fputs("Linux then uses this EDID for any display on that connector. To undo it, remove\n"
	      "the parameter. repair.md in the manual says how to try the file without a reboot.\n",
	      to);
}

void repaired_print_text(const struct repaired *repaired)
{
	const struct report *changes = &repaired->draft->changes;
	const struct report *warnings = &repaired->draft->warnings;
	bool piped = !strcmp(repaired->output, "-");
	char *input = text_escape(repaired->input ? repaired->input : "", TEXT_UTF8);
	char *output = text_escape(piped ? "standard output" : repaired->output, TEXT_UTF8);
	FILE *to = piped ? stderr : stdout;

	if (!repaired->input)
		fprintf(to, "Wrote a new EDID to %s\n", output);
	else if (changes->count)
		fprintf(to, "%s: wrote the repaired EDID to %s\n", input, output);
	else
		fprintf(to, "%s: nothing to repair; wrote the EDID as it is to %s\n", input,
			output);
	for (size_t i = 0; i < changes->count; i++)
		fprintf(to, "  %s\n", changes->lines[i].message);
	if (changes->count)
		print_steps(to, repaired);
	fflush(to);
	for (size_t i = 0; i < warnings->count; i++)
		warning("warning: %s", warnings->lines[i].message);
	free(input);
	free(output);
}

static void append_report(json_object *array, const struct report *report)
{
	for (size_t i = 0; i < report->count; i++)
		json_append_remark(array, report->lines[i].code, report->lines[i].message);
}

void repaired_print_json(const struct repaired *repaired)
{
	json_object *object = json_record(repaired->input);

	json_add_text(object, "output", repaired->output);
	json_add_bool(object, "changed", repaired->draft->changes.count);
	append_report(json_add_array(object, "changes"), &repaired->draft->changes);
	append_report(json_add_array(object, "warnings"), &repaired->draft->warnings);
	json_add_text(object, "kernel_parameter", kernel_parameter(repaired).s);
	json_print(object);
}
