// SPDX-License-Identifier: MIT
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/utsname.h>
#include <unistd.h>

#include "live/sysfs.h"
#include "repair/repair.h"
#include "report/facts.h"
#include "report/serials.h"

#define BYTES_A_LINE 16

void facts_write_title(FILE *out)
{
	fprintf(out, "# hdrmeta report\n\n- hdrmeta: %s\n", hdrmeta_version());
}

/* A modalias names the GPU's model, by its PCI ids or its device tree's names. */
void facts_write_machine(FILE *out, const struct hdrmeta *handle,
			 const struct hdrmeta_connector_info *connector)
{
	struct utsname system;
	struct input model;

	if (!uname(&system))
		fprintf(out, "- Kernel: %s\n- Machine: %s\n", system.release, system.machine);
	if (sysfs_read(connector->full_name, "device/device/modalias", &model)) {
		const char *text = (const char *)model.bytes;

		fprintf(out, "- GPU: `%.*s`\n", (int)strcspn(text, "\n"), text);
		free(model.bytes);
	}
	fprintf(out, "- Driver: %s\n- Connector: %s\n- Back end: %s\n", connector->card.driver,
		connector->full_name,
		hdrmeta_get_backend(handle) == HDRMETA_BACKEND_MODULE ? "module" : "drm");
}

/* The connector's own EDID will not do: a display with no name is called by its free text. */
static void describe(struct transcript *transcript, const struct draft *draft)
{
	int fd = memfd_create("edid", MFD_CLOEXEC);

	if (fd < 0 || pwrite(fd, draft->bytes, draft_size(draft), 0) < 0) {
		fprintf(transcript->out, "It cannot be described: %s.\n", strerror(errno));
	} else {
		transcript->input = fd;
		transcript_run(transcript, (const char *[]){ "show", "--edid", "-", NULL }, 0);
		transcript->input = STDIN_FILENO;
	}
	close(fd);
}

void facts_write_edid(struct transcript *transcript, const struct input *edid)
{
	FILE *out = transcript->out;
	struct hdrmeta_display display;
	struct hdrmeta_error error;
	struct draft *draft;

	fputs("\n## EDID\n\n", out);
	if (!edid->size) {
		fputs("There is none.\n", out);
		return;
	}
	if (hdrmeta_edid_describe(NULL, edid->bytes, edid->size, NULL, &display, &error)) {
		fprintf(out, "Left out, as its serial numbers cannot be found: %s.\n",
			error.message);
		return;
	}
	draft = allocated(malloc(sizeof(*draft)));
	draft_open(draft, edid->bytes, edid->size);
	serials_remove(draft);

	fputs("Its serial numbers are removed, and its checksums set to match.\n", out);
	for (size_t i = 0; i < draft->changes.count; i++)
		fprintf(out, "- It had a fault: %s\n", draft->changes.lines[i].message);
	fputc('\n', out);
	describe(transcript, draft);
	fputs("\n```\n", out);
	for (size_t i = 0; i < draft_size(draft); i++)
		fprintf(out, "%02x%c", draft->bytes[i], (i + 1) % BYTES_A_LINE ? ' ' : '\n');
	fputs("```\n", out);
	repair_free(draft);
}
