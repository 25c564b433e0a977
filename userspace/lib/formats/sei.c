// SPDX-License-Identifier: MIT
#include <string.h>

#include "formats/sei.h"
#include "sei-payload.h"

#define HEVC_PREFIX_SEI 0x4e01
#define AVC_SEI 0x06
#define STOP_BIT 0x80
#define ESCAPE 3

/* With @escaped, a 3 after two zeros is there only to prevent a start code. */
struct cursor {
	const uint8_t *at, *end;
	bool escaped;
	unsigned int zeros;
};

static bool next_byte(struct cursor *cursor, uint8_t *byte)
{
	if (cursor->escaped && cursor->zeros >= 2 && cursor->at < cursor->end &&
	    *cursor->at == ESCAPE) {
		cursor->at++;
		cursor->zeros = 0;
	}
	if (cursor->at == cursor->end)
		return false;
	*byte = *cursor->at++;
	cursor->zeros = *byte ? 0 : cursor->zeros + 1;
	return true;
}

/* A message's type and size are each a sum of bytes, which ends with one below 255. */
static bool next_sum(struct cursor *cursor, size_t *sum)
{
	uint8_t byte = UINT8_MAX;

	for (*sum = 0; byte == UINT8_MAX; *sum += byte) {
		if (!next_byte(cursor, &byte))
			return false;
	}
	return true;
}

/* Other messages are skipped, and may be cut short: a stream's head is enough. */
static int read_messages(struct hdrmeta_description *description, struct cursor cursor,
			 const struct hdrmeta_reading *in)
{
	size_t type, size;
	int ret = 0;

	while (!ret && next_sum(&cursor, &type) && next_sum(&cursor, &size)) {
		uint8_t payload[MASTERING_SIZE] = { 0 }, byte;
		size_t got;

		for (got = 0; got < size && next_byte(&cursor, &byte); got++) {
			if (got < sizeof(payload))
				payload[got] = byte;
		}
		if (got < hdrmeta_sei_size(type))
			return hdrmeta_fail(in->report, EBADMSG, "SEI %zu has %zu bytes, not %zu",
					    type, hdrmeta_sei_size(type), got);
		if (hdrmeta_sei_size(type))
			ret = hdrmeta_sei_read_payload(description, type, payload, in);
	}
	return ret;
}

/* By a stream's first NAL unit: HEVC's parameter sets, delimiter and SEI are 32 to 39. */
static bool is_hevc(const uint8_t *nal, size_t size)
{
	return size >= 2 && (nal[0] & 0xf1) == 0x40 && nal[1] == 1;
}

static int read_nal(struct hdrmeta_description *description, const uint8_t *nal, size_t size,
		    bool hevc, const struct hdrmeta_reading *in)
{
	size_t header = hevc ? 2 : 1;

	if (size < header || nal[0] != (hevc ? HEVC_PREFIX_SEI >> 8 : AVC_SEI))
		return 0;
	return read_messages(description, (struct cursor){ nal + header, nal + size, true, 0 }, in);
}

static int read_annex_b(struct hdrmeta_description *description, const struct hdrmeta_reading *in)
{
	const uint8_t *end = in->bytes + in->size, *next = memmem(in->bytes, in->size, "\0\0\1", 3);
	bool hevc = next && is_hevc(next + 3, (size_t)(end - next - 3));
	int ret = 0;

	while (!ret && next) {
		const uint8_t *nal = next + 3;

		next = memmem(nal, (size_t)(end - nal), "\0\0\1", 3);
		ret = read_nal(description, nal, (size_t)((next ? next : end) - nal), hevc, in);
	}
	return ret;
}

/* Whether the input is a chain of pieces, each with a 32-bit size that leaves out @uncounted. */
static bool is_chain(const struct hdrmeta_reading *in, size_t uncounted)
{
	size_t at = 0;

	while (in->size - at > 4) {
		size_t size = hdrmeta_get_be(in->bytes + at, 4);

		if (size < (uncounted ? 2 : 8) || size > in->size - at - uncounted)
			return false;
		at += size + uncounted;
	}
	return at == in->size;
}

static int read_boxes(struct hdrmeta_description *description, const struct hdrmeta_reading *in)
{
	int ret = 0;

	for (size_t at = 0, size; !ret && at < in->size; at += size) {
		const uint8_t *box = in->bytes + at;

		size = hdrmeta_get_be(box, 4);
		if (size == 8 + MASTERING_SIZE && !memcmp(box + 4, "mdcv", 4))
			ret = hdrmeta_sei_read_payload(description, SEI_MASTERING, box + 8, in);
		else if (size == 8 + LIGHT_SIZE && !memcmp(box + 4, "clli", 4))
			ret = hdrmeta_sei_read_payload(description, SEI_LIGHT, box + 8, in);
	}
	return ret;
}

/* As MP4 and Matroska store a frame: each NAL unit after its size. */
static int read_sample(struct hdrmeta_description *description, const struct hdrmeta_reading *in)
{
	bool hevc = is_hevc(in->bytes + 4, in->size - 4);
	int ret = 0;

	for (size_t at = 0, size; !ret && at < in->size; at += 4 + size) {
		size = hdrmeta_get_be(in->bytes + at, 4);
		ret = read_nal(description, in->bytes + at + 4, size, hevc, in);
	}
	return ret;
}

static int read_bare(struct hdrmeta_description *description, const struct hdrmeta_reading *in)
{
	int ret = 0;

	if (in->size != LIGHT_SIZE)
		ret = hdrmeta_sei_read_payload(description, SEI_MASTERING, in->bytes, in);
	if (!ret && in->size != MASTERING_SIZE)
		ret = hdrmeta_sei_read_payload(description, SEI_LIGHT,
					       in->bytes + in->size - LIGHT_SIZE, in);
	return ret;
}

/*
 * A bare payload starts with green's x and y. No display's green looks like a size, a
 * start code or the one NAL unit that is as long as two bare payloads.
 */
static int read_any(struct hdrmeta_description *description, const struct hdrmeta_reading *in)
{
	const uint8_t *bytes = in->bytes;
	size_t size = in->size;
	uint32_t start = size > 4 ? hdrmeta_get_be(bytes, 4) : 0;
	bool avc_nal = start >> 8 == (AVC_SEI << 16 | SEI_MASTERING << 8 | MASTERING_SIZE) &&
		       bytes[size - 1] == STOP_BIT;

	if (is_chain(in, 0))
		return read_boxes(description, in);
	if (is_chain(in, 4))
		return read_sample(description, in);
	if (start == 1 || start >> 8 == 1)
		return read_annex_b(description, in);
	if (size == LIGHT_SIZE || size == MASTERING_SIZE ||
	    (size == MASTERING_SIZE + LIGHT_SIZE && !avc_nal))
		return read_bare(description, in);
	if (hdrmeta_sei_size(bytes[0]))
		return read_messages(description, (struct cursor){ bytes, bytes + size, false, 0 },
				     in);
	if (is_hevc(bytes, size) || bytes[0] == AVC_SEI)
		return read_nal(description, bytes, size, is_hevc(bytes, size), in);
	return hdrmeta_fail(in->report, EBADMSG,
			    "these %zu bytes are not payloads (24, 4 or 28 bytes), SEI messages or "
			    "NAL units; for a container, give the film itself",
			    size);
}

int hdrmeta_read_sei(struct hdrmeta_description *description, const struct hdrmeta_reading *in)
{
	int ret = read_any(description, in);

	if (!ret && !description->flags)
		return hdrmeta_fail(in->report, EBADMSG, "there is no SEI 137, 144 or 147 in it");
	return ret;
}

int hdrmeta_write_sei(const struct hdrmeta_description *description, struct hdrmeta_writing *out)
{
	if (description->flags & HDRMETA_HAS_MASTERING)
		hdrmeta_sei_put_payload(out, description, SEI_MASTERING);
	if (description->flags & HDRMETA_HAS_LIGHT)
		hdrmeta_sei_put_payload(out, description, SEI_LIGHT);
	return 0;
}

static void put_nal(struct hdrmeta_writing *out, const struct hdrmeta_description *description,
		    bool hevc, uint8_t type)
{
	struct hdrmeta_writing raw = { .bytes = { type, (uint8_t)hdrmeta_sei_size(type) },
				       .size = 2 };
	unsigned int zeros = 0;

	hdrmeta_sei_put_payload(&raw, description, type);
	hdrmeta_put_be(&raw, STOP_BIT, 1);

	hdrmeta_put_be(out, 1, 4);
	hdrmeta_put_be(out, hevc ? HEVC_PREFIX_SEI : AVC_SEI, hevc ? 2 : 1);
	for (size_t i = 0; i < raw.size; i++) {
		if (zeros == 2 && raw.bytes[i] <= ESCAPE) {
			hdrmeta_put_be(out, ESCAPE, 1);
			zeros = 0;
		}
		hdrmeta_put_be(out, raw.bytes[i], 1);
		zeros = raw.bytes[i] ? 0 : zeros + 1;
	}
}

static int put_nals(struct hdrmeta_writing *out, const struct hdrmeta_description *description,
		    bool hevc)
{
	if (description->flags & HDRMETA_HAS_MASTERING)
		put_nal(out, description, hevc, SEI_MASTERING);
	if (description->flags & HDRMETA_HAS_LIGHT)
		put_nal(out, description, hevc, SEI_LIGHT);
	if (description->cicp.preferred_transfer)
		put_nal(out, description, hevc, SEI_TRANSFER);
	return 0;
}

int hdrmeta_write_sei_hevc(const struct hdrmeta_description *description,
			   struct hdrmeta_writing *out)
{
	return put_nals(out, description, true);
}

int hdrmeta_write_sei_avc(const struct hdrmeta_description *description,
			  struct hdrmeta_writing *out)
{
	return put_nals(out, description, false);
}
