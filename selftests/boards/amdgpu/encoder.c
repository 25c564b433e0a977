// SPDX-License-Identifier: GPL-2.0
/* The stream encoders (DIG) with their packets, and the one transmitter that they can feed. */
#include <linux/bitops.h>
#include <linux/string.h>

#include "atomfirmware.h"

#include "amdgpu.h"
#include "board.h"
#include "dcn.h"

#define SLOTS 8

/* Each slot has four bits in the registers that update and send its packet. */
#define SLOT_BITS 4
#define UPDATE_AT_NEXT_FRAME BIT(0)
#define UPDATE_AT_ONCE BIT(2)
#define SEND BIT(0)

/* As in the registers from AFMT_GENERIC_HDR on. The body starts with the checksum. */
struct packet {
	u8 header[3];
	u8 unused;
	u8 body[32];
};

static struct encoder {
	struct packet written[SLOTS];
	struct packet sent[SLOTS];
} encoders[PIPES];

static unsigned int modesets;

/* The driver writes all of a packet's registers, in order. */
static void store_packet(int n)
{
	int slot = GET(DIG, n, AFMT_VBI_PACKET_CONTROL, AFMT_GENERIC_INDEX);

	if (slot < SLOTS)
		memcpy(&encoders[n].written[slot], &NTH(DIG, n, AFMT_GENERIC_HDR),
		       sizeof(struct packet));
}

static void update_packets(int n)
{
	u32 *requests = &NTH(DIG, n, AFMT_VBI_PACKET_CONTROL1);

	for (int slot = 0; slot < SLOTS; slot++)
		if (*requests >> slot * SLOT_BITS & (UPDATE_AT_NEXT_FRAME | UPDATE_AT_ONCE))
			encoders[n].sent[slot] = encoders[n].written[slot];
	*requests = 0;
}

/* On a real card this is the BIOS's work. */
static void command_transmitter(int n)
{
	struct dig_transmitter_control_parameters_v1_6 command = {};

	memcpy(&command, &registers[TRANSMITTER_MAILBOX], MAILBOX_WORDS * sizeof(u32));
	if (command.action == ATOM_TRANSMITTER_ACTION_ENABLE) {
		modesets++;
		PUT(DIG, 0, DIG_BE_EN_CNTL, DIG_ENABLE, 1);
		PUT(DIG, 0, DIG_BE_CNTL, DIG_MODE, command.mode_laneset.digmode);
	} else if (command.action == ATOM_TRANSMITTER_ACTION_DISABLE) {
		PUT(DIG, 0, DIG_BE_EN_CNTL, DIG_ENABLE, 0);
	}
}

static const struct hook hooks[] = {
	{ EACH(DIG, AFMT_GENERIC_7), .after_write = store_packet },
	{ EACH(DIG, AFMT_VBI_PACKET_CONTROL1), .after_write = update_packets },
	{ TRANSMITTER_MAILBOX + MAILBOX_WORDS - 1, 1, 1, .after_write = command_transmitter },
	{},
};

void encoder_start(void)
{
	/* A card without sound drives every display as DVI. */
	REG(DCN, DC_PINSTRAPS) = MASK(DC_PINSTRAPS, DC_PINSTRAPS_AUDIO);
	registers_add_hooks(hooks);
}

/* The encoder that feeds the transmitter, or -1. */
static int active_encoder(void)
{
	int n = ffs(GET(DIG, 0, DIG_BE_CNTL, DIG_FE_SOURCE_SELECT)) - 1;

	return n < PIPES && GET(DIG, 0, DIG_BE_EN_CNTL, DIG_ENABLE) ? n : -1;
}

int encoder_formatter(void)
{
	int n = active_encoder(), timing, formatter;

	if (n < 0)
		return -1;
	timing = GET(DIG, n, DIG_FE_CNTL, DIG_SOURCE_SELECT);
	if (timing >= PIPES || !timing_is_running(timing))
		return -1;
	formatter = GET(ODM, timing, OPTC_DATA_SOURCE_SELECT, OPTC_SEG0_SRC_SEL);
	return formatter < PIPES ? formatter : -1;
}

static const struct packet *find_packet(int n, enum hdmi_infoframe_type type)
{
	u32 control = NTH(DIG, n, HDMI_GENERIC_PACKET_CONTROL0);

	for (int slot = 0; slot < SLOTS; slot++)
		if (control >> slot * SLOT_BITS & SEND && encoders[n].sent[slot].header[0] == type)
			return &encoders[n].sent[slot];
	return NULL;
}

/* The formatter (FMT) gets 12 bits, and can dither or truncate them to 6, 8 or 10. */
static unsigned int formatted_depth(int n)
{
	if (GET(FMT, n, FMT_BIT_DEPTH_CONTROL, FMT_SPATIAL_DITHER_EN))
		return 6 + 2 * GET(FMT, n, FMT_BIT_DEPTH_CONTROL, FMT_SPATIAL_DITHER_DEPTH);
	if (GET(FMT, n, FMT_BIT_DEPTH_CONTROL, FMT_TRUNCATE_EN))
		return 6 + 2 * GET(FMT, n, FMT_BIT_DEPTH_CONTROL, FMT_TRUNCATE_DEPTH);
	return 12;
}

static unsigned int hdmi_depth(int n, int formatter)
{
	/* 4:2:2 always has room for 12 bits, without deep colour. The formatter may fill fewer. */
	if (GET(DIG, n, DIG_FE_CNTL, TMDS_PIXEL_ENCODING))
		return formatted_depth(formatter);
	if (!GET(DIG, n, HDMI_CONTROL, HDMI_DEEP_COLOR_ENABLE))
		return 8;
	/* The field is the low two bits of the General Control packet's. */
	return board_gcp_depth(4 + GET(DIG, n, HDMI_CONTROL, HDMI_DEEP_COLOR_DEPTH));
}

void encoder_read_link(struct board *board, struct board_link *link)
{
	int n = active_encoder(), formatter = encoder_formatter();
	const struct packet *avi, *hdr;

	link->modesets = modesets;
	if (formatter < 0)
		return;
	link->video = true;
	link->hdmi = GET(DIG, 0, DIG_BE_CNTL, DIG_MODE) == ATOM_ENCODER_MODE_HDMI;
	link->depth = link->hdmi ? hdmi_depth(n, formatter) : 8;

	avi = find_packet(n, HDMI_INFOFRAME_TYPE_AVI);
	if (avi) {
		link->avi_enabled = true;
		memcpy(link->avi, avi->body + 1, sizeof(link->avi));
	}
	hdr = find_packet(n, HDMI_INFOFRAME_TYPE_DRM);
	if (hdr) {
		link->hdr_enabled = true;
		memcpy(link->hdr, hdr->header, sizeof(hdr->header));
		memcpy(link->hdr + sizeof(hdr->header), hdr->body,
		       sizeof(link->hdr) - sizeof(hdr->header));
	}
}
