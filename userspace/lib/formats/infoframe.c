// SPDX-License-Identifier: MIT
#include <string.h>

#include "formats/drm.h"
#include "formats/infoframe.h"

#define HEADER 0x87011a /* type, version and length */
#define FIRST_TYPE 0x81
#define HEADER_SIZE 4 /* with the checksum */
#define PAYLOAD_SIZE 26
#define PACKET_SIZE (HEADER_SIZE + PAYLOAD_SIZE)
/* Dumps of a whole packet slot have up to this many bytes. */
#define SLOT_SIZE 32
#define WORDS 12

static uint8_t sum(const uint8_t *bytes)
{
	unsigned int total = 0;

	for (size_t i = 0; i < PACKET_SIZE; i++)
		total += bytes[i];
	return (uint8_t)total;
}

static int check_packet(const struct hdrmeta_reading *in)
{
	static const char *const others[] = {
		"a vendor-specific", "an AVI", "an SPD", "an audio", "an MPEG source", "an NTSC VBI"
	};
	const uint8_t *bytes = in->bytes;
	size_t other = (size_t)bytes[0] - FIRST_TYPE;

	if (other < ARRAY_SIZE(others))
		return hdrmeta_fail(
			in->report, EBADMSG,
			"this is %s infoframe (type %02x), and not the HDR one, whose header "
			"must be %06x",
			others[other], bytes[0], HEADER);
	if (in->size < PACKET_SIZE || in->size > SLOT_SIZE ||
	    memcmp(bytes + PACKET_SIZE, "\0", in->size - PACKET_SIZE) != 0)
		return hdrmeta_fail(in->report, EBADMSG,
				    "it has 30 bytes, or 26 without its header; not %zu", in->size);
	if (hdrmeta_get_be(bytes, 3) != HEADER)
		return hdrmeta_fail(in->report, EBADMSG, "the header must be %06x, not %06x",
				    HEADER, hdrmeta_get_be(bytes, 3));
	if (sum(bytes))
		return hdrmeta_fail(in->report, EBADMSG, "the checksum must be %02x, not %02x",
				    (uint8_t)(bytes[3] - sum(bytes)), bytes[3]);
	return 0;
}

int hdrmeta_read_infoframe(struct hdrmeta_description *description,
			   const struct hdrmeta_reading *in)
{
	bool bare = in->size == PAYLOAD_SIZE && in->bytes[0] < FIRST_TYPE;
	int ret = bare ? 0 : check_packet(in);
	struct hdrmeta_signal signal;
	const uint8_t *payload;
	uint32_t w[WORDS];

	if (ret)
		return ret;
	payload = bare ? in->bytes : in->bytes + HEADER_SIZE;
	for (size_t i = 0; i < WORDS; i++)
		w[i] = payload[2 + 2 * i] + 256U * payload[3 + 2 * i];
	signal = (struct hdrmeta_signal){
		.flags = payload[1] ? HDRMETA_SIGNAL_BAD_TYPE : 0,
		.eotf = payload[0],
		.mastering.primaries = { { w[0], w[1] },
					 { w[2], w[3] },
					 { w[4], w[5] },
					 { w[6], w[7] } },
		.mastering.max_nits = w[8],
		.mastering.min_nits_10k = w[9],
		.light = { w[10], w[11] },
	};
	return hdrmeta_static_to_description(description, &signal, in);
}

int hdrmeta_write_infoframe(const struct hdrmeta_description *description,
			    struct hdrmeta_writing *out)
{
	struct hdrmeta_signal signal;
	int ret = hdrmeta_static_from_description(&signal, description, out->report);
	uint32_t words[WORDS];

	if (ret)
		return ret;
	hdrmeta_mastering_to_coded(&signal.mastering, words);
	words[CODED_MAX] = signal.mastering.max_nits;
	words[CODED_COUNT] = signal.light.max_cll_nits;
	words[CODED_COUNT + 1] = signal.light.max_fall_nits;

	hdrmeta_put_be(out, (uint32_t)HEADER << 8, HEADER_SIZE);
	hdrmeta_put_be(out, signal.eotf << 8, 2);
	for (size_t i = 0; i < WORDS; i++) {
		hdrmeta_put_be(out, words[i], 1);
		hdrmeta_put_be(out, words[i] >> 8, 1);
	}
	out->bytes[3] = (uint8_t)-sum(out->bytes);
	return 0;
}
