// SPDX-License-Identifier: MIT
/*
 * Prints an output's image description, with a line for each event of color-management-v1.
 *
 *   announced               as the compositor announces it for its one output
 *   announced EDID EOTF     as libhdrmeta gives it, for that file and that number
 */
#include <err.h>
#include <hdrmeta.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <wayland-client.h>

#include "color-management.h"

static struct wp_color_manager_v1 *manager;
static struct wl_output *output;

/* libwayland has the protocol's name and types for each event. */
static int print_event(const void *data, void *proxy, uint32_t opcode,
		       const struct wl_message *event, union wl_argument *arguments)
{
	if (!event->signature[0])
		return 0;
	fputs(event->name, stdout);
	for (size_t i = 0; event->signature[i]; i++)
		printf(" %d", arguments[i].i);
	putchar('\n');
	return 0;
}

static void add_global(void *data, struct wl_registry *registry, uint32_t name,
		       const char *interface, uint32_t version)
{
	if (!strcmp(interface, wp_color_manager_v1_interface.name))
		manager = wl_registry_bind(registry, name, &wp_color_manager_v1_interface, 1);
	else if (!strcmp(interface, wl_output_interface.name))
		output = wl_registry_bind(registry, name, &wl_output_interface, 1);
}

static void remove_global(void *data, struct wl_registry *registry, uint32_t name)
{
}

static void roundtrip(struct wl_display *display)
{
	if (wl_display_roundtrip(display) < 0)
		err(1, "the compositor has hung up");
}

static void ask_compositor(void)
{
	static const struct wl_registry_listener listener = { add_global, remove_global };
	struct wl_display *display = wl_display_connect(NULL);
	struct wp_image_description_v1 *image;

	if (!display)
		err(1, "no compositor");
	wl_registry_add_listener(wl_display_get_registry(display), &listener, NULL);
	roundtrip(display);
	if (!manager || !output)
		errx(1, "the compositor has no colour management, or no output");
	image = wp_color_management_output_v1_get_image_description(
		wp_color_manager_v1_get_output(manager, output));
	roundtrip(display);
	wl_proxy_add_dispatcher((struct wl_proxy *)wp_image_description_v1_get_information(image),
				print_event, NULL, NULL);
	roundtrip(display);
}

static void print_primaries(const char *event, const int32_t xy[8])
{
	fputs(event, stdout);
	for (int i = 0; i < 8; i++)
		printf(" %d", xy[i]);
	putchar('\n');
}

static void ask_library(const char *path, enum hdrmeta_eotf eotf)
{
	static uint8_t edid[HDRMETA_EDID_MAX_SIZE];
	struct hdrmeta_wayland_image image;
	struct hdrmeta_display display;
	struct hdrmeta_error error;
	FILE *file = fopen(path, "rb");
	size_t size;

	if (!file)
		err(1, "%s", path);
	size = fread(edid, 1, sizeof(edid), file);
	fclose(file);
	if (hdrmeta_edid_describe(NULL, edid, size, NULL, &display, &error) ||
	    hdrmeta_display_to_wayland(&display, eotf, &image, &error))
		errx(1, "%s", error.message);

	print_primaries("primaries", image.primaries);
	printf("primaries_named %u\n", image.primaries_named);
	printf("tf_named %u\n", image.tf_named);
	printf("luminances %u %u %u\n", image.min_lum, image.max_lum, image.reference_lum);
	print_primaries("target_primaries", image.target_primaries);
	printf("target_luminance %u %u\n", image.target_min_lum, image.target_max_lum);
	if (image.target_max_cll)
		printf("target_max_cll %u\n", image.target_max_cll);
	if (image.target_max_fall)
		printf("target_max_fall %u\n", image.target_max_fall);
}

int main(int argc, char **argv)
{
	if (argc == 3)
		ask_library(argv[1], atoi(argv[2]));
	else
		ask_compositor();
	return 0;
}
