// SPDX-License-Identifier: MIT
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/utsname.h>
#include <unistd.h>

#include "core/identity.h"
#include "live/sysfs.h"
#include "repair/repair.h"
#include "report/facts.h"

#define BYTES_A_LINE 16

static void write_fact(struct transcript *transcript, const char *key, const char *label,
		       const char *value)
{
	fprintf(transcript->out, "- %s: %s\n", label, value);
	json_add_text(transcript->json, key, value);
}

void facts_write_title(struct transcript *transcript)
{
	fputs("# hdrmeta report\n\n", transcript->out);
	write_fact(transcript, "version", "hdrmeta", hdrmeta_version());
}

/* A modalias names the GPU's model, by its PCI ids or its device tree's names. */
void facts_write_machine(struct transcript *transcript, const struct hdrmeta *handle,
			 const struct hdrmeta_connector_info *connector)
{
	struct utsname system;
	struct input model;

	if (!uname(&system)) {
		write_fact(transcript, "kernel", "Kernel", system.release);
		write_fact(transcript, "machine", "Machine", system.machine);
	}
	if (sysfs_read(connector->full_name, "device/device/modalias", &model)) {
		char *text = (char *)model.bytes;

		*strchrnul(text, '\n') = '\0';
		fprintf(transcript->out, "- GPU: `%s`\n", text);
		json_add_text(transcript->json, "gpu", text);
		free(model.bytes);
	}
	write_fact(transcript, "driver", "Driver", connector->card.driver);
	write_fact(transcript, "connector", "Connector", connector->full_name);
	write_fact(transcript, "backend", "Back end",
		   hdrmeta_get_backend(handle) == HDRMETA_BACKEND_MODULE ? "module" : "drm");
}

static void write_bytes(struct transcript *transcript, const struct draft *draft)
{
	char *hex = allocated(malloc(2 * draft_size(draft) + 1));

	fputs("\n```\n", transcript->out);
	for (size_t i = 0; i < draft_size(draft); i++) {
		sprintf(hex + 2 * i, "%02x", draft->bytes[i]);
		fprintf(transcript->out, "%s%c", hex + 2 * i, (i + 1) % BYTES_A_LINE ? ' ' : '\n');
	}
	fputs("```\n", transcript->out);
	json_add_text(transcript->json, "edid", hex);
	free(hex);
}

/* The connector's own EDID will not do: a display with no name is called by its free text. */
static void describe(struct transcript *transcript, const struct draft *draft)
{
	int fd = memfd_create("edid", MFD_CLOEXEC);

	if (fd < 0 || pwrite(fd, draft->bytes, draft_size(draft), 0) < 0) {
		fprintf(transcript->out, "It cannot be described: %s.\n", strerror(errno));
	} else {
		transcript->input = fd;
		transcript_look(transcript, "display",
				(const char *[]){ "show", "--edid", "-", NULL });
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
	json_object *faults;

	fputs("\n## EDID\n\n", out);
	json_add_text(transcript->json, "display", NULL);
	json_add_text(transcript->json, "edid", NULL);
	faults = json_add_array(transcript->json, "edid_faults");
	if (!edid->size) {
		fputs("There is none.\n", out);
		return;
	}
	if (hdrmeta_edid_describe(NULL, edid->bytes, edid->size, NULL, &display, &error)) {
		fprintf(out, "Left out, as its serial numbers cannot be found: %s.\n",
			error.message);
		json_append_text(faults, error.message);
		return;
	}
	draft = allocated(malloc(sizeof(*draft)));
	draft_open(draft, edid->bytes, edid->size);
	for (size_t number = 0; number <= draft->extensions; number++)
		hdrmeta_identity_blank_serials(draft_block(draft, number), !number);
	draft_seal(draft);

	fputs("Its serial numbers are removed, and its checksums set to match.\n", out);
	for (size_t i = 0; i < draft->changes.count; i++) {
		fprintf(out, "- It had a fault: %s\n", draft->changes.lines[i].message);
		json_append_text(faults, draft->changes.lines[i].message);
	}
	fputc('\n', out);
	describe(transcript, draft);
	write_bytes(transcript, draft);
	repair_free(draft);
}
