// SPDX-License-Identifier: MIT
#include "formats/rtp.h"

#define SHORT_SIZE 4
#define LONG_SIZE 28
#define ONE_BYTE_LAST_ID 14
#define ONE_BYTE_PROFILE 0xbede
#define TWO_BYTE_PROFILE 0x100 /* and four bits that are the application's */
#define PACKET_HEADER_SIZE 12
#define MARKER_BIT 0x80

static bool is_payload_size(size_t size)
{
	return size == SHORT_SIZE || size == LONG_SIZE;
}

static int read_payload(struct hdrmeta_description *description, const uint8_t *bytes, size_t size,
			const struct hdrmeta_reading *in)
{
	double coded[CODED_COUNT], light[2];

	if (!is_payload_size(size))
		return hdrmeta_fail(in->report, EBADMSG, "the payload has 4 or 28 bytes, not %zu",
				    size);
	description->flags = HDRMETA_HAS_CICP;
	description->cicp = (struct hdrmeta_cicp){
		.primaries = bytes[0],
		.transfer = bytes[1],
		.matrix = bytes[2],
		.range = bytes[3] >> 4,
		.horizontal_siting = bytes[3] >> 2 & 3,
		.vertical_siting = bytes[3] & 3,
	};
	if (description->cicp.vertical_siting > HDRMETA_SITING_HALF) {
		hdrmeta_lost_signal("vertical siting", description->cicp.vertical_siting, in);
		description->cicp.vertical_siting = HDRMETA_SITING_UNSPECIFIED;
	}
	if (size == SHORT_SIZE)
		return 0;

	coded[CODED_MAX] = hdrmeta_get_be(bytes + 4, 2) * 10000.0;
	coded[CODED_MIN] = hdrmeta_get_be(bytes + 6, 2);
	for (size_t i = 0; i < CODED_MAX; i++)
		coded[i] = hdrmeta_get_be(bytes + 8 + 2 * i, 2);
	light[0] = hdrmeta_get_be(bytes + 24, 2);
	light[1] = hdrmeta_get_be(bytes + 26, 2);
	if (hdrmeta_found_mastering(description, coded, in))
		return -ERANGE;
	return hdrmeta_found_light(description, light, in);
}

/* Without an id to look for, the element must be the only one. */
static int read_elements(struct hdrmeta_description *description, const uint8_t *bytes, size_t size,
			 bool two_byte, const struct hdrmeta_reading *in)
{
	size_t header = two_byte ? 2 : 1, at = 0, found = 0, found_size = 0, count = 0;
	uint32_t wanted = in->options->rtp_id;

	while (at < size) {
		uint32_t id = two_byte ? bytes[at] : bytes[at] >> 4;
		size_t length;

		if (!bytes[at]) {
			at++; /* padding */
			continue;
		}
		if (!two_byte && id > ONE_BYTE_LAST_ID)
			break;
		length = !two_byte ? (bytes[at] & 15U) + 1 : at + 1 < size ? bytes[at + 1] : 0;
		if (header + length > size - at)
			return hdrmeta_fail(in->report, EBADMSG, "element %u is cut short", id);
		if ((!wanted || id == wanted) && !count++) {
			found = at + header;
			found_size = length;
		}
		at += header + length;
	}
	if (!wanted && count != 1)
		return hdrmeta_fail(
			in->report, EBADMSG,
			"there are %zu header elements: give the RTP id of the right one", count);
	if (!count)
		return hdrmeta_fail(in->report, EBADMSG, "no header element has the id %u", wanted);
	return read_payload(description, bytes + found, found_size, in);
}

static bool is_extension(const uint8_t *bytes, size_t size)
{
	return size >= 4 && (hdrmeta_get_be(bytes, 2) == ONE_BYTE_PROFILE ||
			     hdrmeta_get_be(bytes, 2) >> 4 == TWO_BYTE_PROFILE);
}

/* Where the header extension starts, if this is one or a packet that has one; else @size. */
static size_t find_extension(const uint8_t *bytes, size_t size)
{
	size_t at = PACKET_HEADER_SIZE + 4 * (bytes[0] & 15U);

	if (is_extension(bytes, size) && 4 + 4 * (size_t)hdrmeta_get_be(bytes + 2, 2) == size)
		return 0;
	if ((bytes[0] & 0xd0) == 0x90 && at < size && is_extension(bytes + at, size - at))
		return at;
	return size;
}

int hdrmeta_read_rtp(struct hdrmeta_description *description, const struct hdrmeta_reading *in)
{
	const uint8_t *bytes = in->bytes;
	size_t size = in->size, at;

	if (size == 1 + SHORT_SIZE && (bytes[0] & 15) == SHORT_SIZE - 1)
		return read_elements(description, bytes, size, false, in);
	if (size > 2 && is_payload_size(size - 2) && bytes[1] == size - 2)
		return read_elements(description, bytes, size, true, in);

	at = find_extension(bytes, size);
	if (at == size)
		return read_payload(description, bytes, size, in);
	size = 4 * (size_t)hdrmeta_get_be(bytes + at + 2, 2);
	if (size > in->size - at - 4)
		return hdrmeta_fail(in->report, EBADMSG, "the header extension is cut short");
	if (at && !(bytes[1] & MARKER_BIT))
		hdrmeta_remark(in->report, HDRMETA_REMARK_SUSPECT,
			       "the packet's marker bit is 0, and the extension counts only in a "
			       "frame's last packet");
	return read_elements(description, bytes + at + 4, size, bytes[at] != 0xbe, in);
}

static void put_header(struct hdrmeta_writing *out, uint32_t size)
{
	uint32_t id = out->options->rtp_id;

	if (size == SHORT_SIZE && id <= ONE_BYTE_LAST_ID &&
	    !(out->options->flags & HDRMETA_OPTION_RTP_TWO_BYTE))
		hdrmeta_put_be(out, id << 4 | (size - 1), 1);
	else
		hdrmeta_put_be(out, id << 8 | size, 2);
}

int hdrmeta_write_rtp(const struct hdrmeta_description *description, struct hdrmeta_writing *out)
{
	struct hdrmeta_cicp cicp = description->flags & HDRMETA_HAS_CICP ? description->cicp :
									   hdrmeta_cicp_unspecified;
	bool metadata = description->flags & (HDRMETA_HAS_MASTERING | HDRMETA_HAS_LIGHT);
	const struct hdrmeta_light *light = &description->light;
	uint32_t coded[CODED_COUNT];

	if (cicp.vertical_siting == HDRMETA_SITING_BOTTOM)
		cicp.vertical_siting = HDRMETA_SITING_UNSPECIFIED;
	if (out->options->rtp_id)
		put_header(out, metadata ? LONG_SIZE : SHORT_SIZE);
	hdrmeta_put_be(out, cicp.primaries, 1);
	hdrmeta_put_be(out, hdrmeta_cicp_transfer(&cicp), 1);
	hdrmeta_put_be(out, cicp.matrix, 1);
	hdrmeta_put_be(out, 16U * cicp.range + 4U * cicp.horizontal_siting + cicp.vertical_siting,
		       1);
	if (!metadata)
		return 0;

	hdrmeta_mastering_to_coded(&description->mastering, coded);
	hdrmeta_put_be(out, description->mastering.max_nits, 2);
	hdrmeta_put_be(out, coded[CODED_MIN], 2);
	for (int i = 0; i < CODED_MAX; i++)
		hdrmeta_put_be(out, coded[i], 2);
	hdrmeta_put_be(out, light->max_cll_nits, 2);
	hdrmeta_put_be(out, light->max_fall_nits, 2);
	if (light->max_cll_nits > 20000 || light->max_fall_nits > 20000)
		hdrmeta_remark(out->report, HDRMETA_REMARK_SUSPECT,
			       "libwebrtc drops an extension with a light level above 20000");
	return 0;
}
