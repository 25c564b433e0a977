// SPDX-License-Identifier: MIT
#include <fcntl.h>
#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>
#include <xf86drmMode.h>

#include "evidence.h"

/* The receiver's capabilities, and their offsets. A newer set may stand at DPCD_EXTENDED. */
#define DPCD_CAPABILITIES 0x0000
#define DPCD_EXTENDED 0x2200
#define AT_REVISION 0x0
#define AT_RATE 0x1
#define AT_LANES 0x2
#define AT_DOWNSTREAM 0x5
#define AT_CODING 0x6
#define AT_TRAINING 0xe
#define CAPABILITIES_SIZE 0xf

#define HAS_DOWNSTREAM BIT(0)
#define HAS_PORT_DETAILS BIT(4)
#define HAS_128B_132B BIT(1)
#define HAS_EXTENDED BIT(7)
/* A step of the link's rate is 27 MHz of symbols, which have 8 bits on each lane. */
#define RATE_STEP_KBPS (27000U * 8)

#define DPCD_COMPRESSION 0x0060
#define HAS_DSC BIT(0)
#define DPCD_FEATURES 0x2210
#define HAS_VSC_COLORIMETRY BIT(3)

/* An adapter's first port: its type, its clock, its depth, and what it converts. */
#define DPCD_PORT 0x0080
#define PORT_DVI 2
#define PORT_HDMI 3
#define PORT_DUAL_MODE 5
#define PORT_STEP_KHZ 2500U
#define CONVERTS_444_TO_420 BIT(4)
#define CONVERTS_RGB_TO_YCBCR BIT(6)

/* Intel's registers in a panel: their version, and four bytes on, the controls. */
#define DPCD_INTEL_HDR 0x0340
#define DECODES_PQ BIT(0)

static bool read_at(int fd, off_t address, u8 *bytes, size_t size)
{
	return pread(fd, bytes, size, address) == (ssize_t)size;
}

static int open_aux(const struct hdrmeta_drm_connector *connector)
{
	char path[128];
	glob_t found;

	snprintf(path, sizeof(path), "/sys/class/drm/card%u-%s/drm_dp_aux*", connector->card,
		 connector->name);
	if (glob(path, 0, NULL, &found))
		return -1;
	snprintf(path, sizeof(path), "/dev%s", strrchr(found.gl_pathv[0], '/'));
	globfree(&found);
	return open(path, O_RDONLY | O_CLOEXEC);
}

/* Where an adapter gives no details, Linux assumes these limits. */
static bool read_adapter(int fd, const u8 *capabilities, const struct hdrmeta_sink *sink,
			 struct hdrmeta_receiver *receiver)
{
	static const u8 depths[] = { 8, 10, 12, 16 };
	u8 port[4], type;

	if (!read_at(fd, DPCD_PORT, port, sizeof(port)))
		return false;
	type = port[0] & 7;
	if (type != PORT_HDMI && type != PORT_DVI &&
	    (type != PORT_DUAL_MODE || sink->info.is_displayport))
		return true;
	receiver->adapter_khz = type == PORT_DVI ? 165000 : 300000;
	receiver->adapter_bpc = 8;
	if (!(capabilities[AT_DOWNSTREAM] & HAS_PORT_DETAILS))
		return true;

	receiver->adapter_khz = port[1] ? port[1] * PORT_STEP_KHZ : UINT32_MAX;
	receiver->adapter_bpc = depths[port[2] & 3];
	if (type == PORT_HDMI && receiver->revision >= 0x13 && port[3] & CONVERTS_444_TO_420)
		receiver->makes_420_from = port[3] & CONVERTS_RGB_TO_YCBCR ?
						   HDRMETA_PIXELS_RGB :
						   HDRMETA_PIXELS_YCBCR444;
	return true;
}

static bool read_panel(int fd, struct hdrmeta_receiver *receiver)
{
	u8 intel[5];

	if (!read_at(fd, DPCD_INTEL_HDR, intel, sizeof(intel)))
		return false;
	receiver->decodes_pq = intel[0] && intel[4] & DECODES_PQ;
	return true;
}

static bool read_link(int fd, const struct hdrmeta_sink *sink, struct hdrmeta_receiver *receiver)
{
	u8 capabilities[CAPABILITIES_SIZE], compression, features;

	if (!read_at(fd, DPCD_CAPABILITIES, capabilities, sizeof(capabilities)) ||
	    (capabilities[AT_TRAINING] & HAS_EXTENDED &&
	     !read_at(fd, DPCD_EXTENDED, capabilities, sizeof(capabilities))) ||
	    !read_at(fd, DPCD_COMPRESSION, &compression, 1) ||
	    !read_at(fd, DPCD_FEATURES, &features, 1) || !capabilities[AT_REVISION])
		return false;

	receiver->revision = capabilities[AT_REVISION];
	receiver->takes_colorimetry = features & HAS_VSC_COLORIMETRY;
	if (!(compression & HAS_DSC) && !(capabilities[AT_CODING] & HAS_128B_132B))
		receiver->most_kbps = capabilities[AT_RATE] * RATE_STEP_KBPS *
				      (capabilities[AT_LANES] & 0x1fU);
	return !(capabilities[AT_DOWNSTREAM] & HAS_DOWNSTREAM) ||
	       read_adapter(fd, capabilities, sink, receiver);
}

bool hdrmeta_evidence_receiver(const struct hdrmeta_drm_connector *connector,
			       struct hdrmeta_sink *sink)
{
	const struct hdrmeta_transmitter *transmitter = &connector->transmitter;
	struct hdrmeta_receiver found = { .known = true };
	bool is_read;
	int fd;

	if (transmitter->socket == HDRMETA_SOCKET_HDMI ||
	    !(connector->output.flags & HDRMETA_OUTPUT_CONNECTED))
		return false;
	/* Reading a panel that is off would power it up. */
	if (transmitter->socket == HDRMETA_SOCKET_PANEL &&
	    !(connector->output.flags & HDRMETA_OUTPUT_ACTIVE))
		return false;
	fd = open_aux(connector);
	if (fd < 0)
		return false;
	is_read = transmitter->quirks & HDRMETA_QUIRK_INTEL_PANEL ? read_panel(fd, &found) :
								    read_link(fd, sink, &found);
	close(fd);
	if (is_read)
		sink->receiver = found;
	return is_read;
}

#define CARD_FOLDER "/sys/kernel/debug/dri/%u/"
#define CRTC_FOLDER CARD_FOLDER "crtc-%d"

/* The CRTC's number in debugfs; -1 if a lease hides some, and so numbers them otherwise. */
static int crtc_index(const struct hdrmeta_drm_connector *connector)
{
	drmModeRes *resources = drmModeGetResources(connector->target.drm_fd);
	char path[64];
	int index = -1;

	if (!resources)
		return -1;
	for (int i = 0; i < resources->count_crtcs; i++) {
		if (resources->crtcs[i] == connector->crtc_id)
			index = i;
	}
	snprintf(path, sizeof(path), CRTC_FOLDER, connector->card, resources->count_crtcs);
	drmModeFreeResources(resources);
	return stat(path, &(struct stat){ 0 }) ? index : -1;
}

/* What follows @label in the file; empty if it cannot be read, or has no such label. */
static const char *read_value(const char *path, const char *label, char *text, size_t size)
{
	int fd = open(path, O_RDONLY | O_CLOEXEC);
	ssize_t length = fd < 0 ? -1 : read(fd, text, size - 1);
	const char *found;

	if (fd >= 0)
		close(fd);
	text[length < 0 ? 0 : length] = '\0';
	found = strstr(text, label);
	return found ? found + strlen(label) : "";
}

static u32 format_sent(const struct hdrmeta_drm_connector *connector)
{
	const char *file = connector->transmitter.rules->format_file, *name;
	char path[128], text[64];

	if (!file || connector->transmitter.socket != HDRMETA_SOCKET_DISPLAYPORT)
		return HDRMETA_PIXELS_UNSET;
	snprintf(path, sizeof(path), CARD_FOLDER "%s/%s", connector->card, connector->name, file);
	name = read_value(path, "Format: ", text, sizeof(text));
	if (!strcmp(name, "YCBCR4:2:0\n"))
		return HDRMETA_PIXELS_YCBCR420;
	if (!strcmp(name, "YCBCR4:4:4\n"))
		return HDRMETA_PIXELS_YCBCR444;
	return strcmp(name, "RGB\n") != 0 ? HDRMETA_PIXELS_UNSET : HDRMETA_PIXELS_RGB;
}

bool hdrmeta_evidence_sent(struct hdrmeta_drm_connector *connector)
{
	struct hdrmeta_transmitter *transmitter = &connector->transmitter;
	char path[128], text[32];
	long bpc;
	int index;

	if (!transmitter->rules->bpc_file || !hdrmeta_output_is_sending(&connector->output))
		return false;
	index = crtc_index(connector);
	if (index < 0)
		return false;
	snprintf(path, sizeof(path), CRTC_FOLDER "/%s", connector->card, index,
		 transmitter->rules->bpc_file);
	bpc = strtol(read_value(path, "Current: ", text, sizeof(text)), NULL, 10);
	if (bpc < 6 || bpc > 16)
		return false;

	/* i915 gives its pipe's depth, and HDMI pads 6 bits to 8. */
	transmitter->sent_bpc = transmitter->socket == HDRMETA_SOCKET_HDMI && bpc < 8 ? 8 :
											(u32)bpc;
	transmitter->sent.pixels = format_sent(connector);
	return true;
}
