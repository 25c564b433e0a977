// SPDX-License-Identifier: MIT
/*
 * amdgpu prints the 32 bytes that follow the packet's header, in two lines. Before the
 * payload, HDMI has the checksum, and DisplayPort the infoframe's version and length.
 */
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "formats/amdgpu-log.h"
#include "util/base.h"
#include "util/log.h"

#define LABEL "HDR SB:"
#define LINE_SIZE ((size_t)16)
#define BODY_SIZE (2 * LINE_SIZE)
#define PAYLOAD_SIZE 26

static const uint8_t header[] = { 0x87, 0x01, PAYLOAD_SIZE };

bool amdgpu_log_is(const struct input *text)
{
	return memmem(text->bytes, text->size, LABEL, strlen(LABEL));
}

/* Whether the text at @at starts with a line's bytes. A paste may have wrapped or quoted them. */
static bool read_line(const char *at, uint8_t *bytes)
{
	for (size_t i = 0; i < LINE_SIZE; i++) {
		char digits[3] = "";

		at += strspn(at, " \t\n>");
		memcpy(digits, at, strnlen(at, 2));
		if (strspn(digits, "0123456789abcdefABCDEF") != 2)
			return false;
		bytes[i] = (uint8_t)strtoul(digits, NULL, 16);
		at += 2;
	}
	return true;
}

static bool is_displayport(const uint8_t *body)
{
	return body[0] == header[1] && body[1] == header[2];
}

/*
 * Whether these are a packet's two lines in their order. HDMI's checksum cannot tell. A first
 * line has the metadata type 0 where a second has the white point, which may be all zeros.
 */
static bool is_packet(const uint8_t *body)
{
	size_t used = (is_displayport(body) ? 2 : 1) + PAYLOAD_SIZE;

	if (memcmp(body + used, "\0\0\0\0\0", BODY_SIZE - used) != 0)
		return false;
	return is_displayport(body) || (!body[2] && (body[0] || body[1]));
}

int amdgpu_log_decode(struct input *text, struct hdrmeta_error *error)
{
	const char *at = (const char *)text->bytes, *end = at + text->size;
	uint8_t body[BODY_SIZE] = { 0 }, packet[BODY_SIZE] = { 0 };
	bool is_whole = false, has_first = false, changes = false;

	while ((at = memmem(at, (size_t)(end - at), LABEL, strlen(LABEL)))) {
		at += strlen(LABEL);
		memcpy(body, body + LINE_SIZE, LINE_SIZE);
		if (!read_line(at, body + LINE_SIZE)) {
			/* Prose may name the label, but a line that is cut short counts. */
			is_whole &= !strchr("0123456789abcdef", *at);
			has_first = false;
			continue;
		}
		is_whole = has_first && is_packet(body);
		has_first = !is_whole;
		if (!is_whole)
			continue;
		changes |= is_packet(packet) && memcmp(packet, body, BODY_SIZE) != 0;
		memcpy(packet, body, BODY_SIZE);
	}
	if (!is_whole)
		return set_error(
			error, EBADMSG,
			"amdgpu's log does not end with a whole packet, which is two lines "
			"of '" LABEL "' and 16 bytes");
	if (changes)
		note("infoframe: the log has different packets, and the last is taken");

	if (is_displayport(packet)) {
		text->size = PAYLOAD_SIZE;
		memcpy(text->bytes, packet + 2, PAYLOAD_SIZE);
	} else {
		text->size = sizeof(header) + 1 + PAYLOAD_SIZE;
		memcpy(text->bytes, header, sizeof(header));
		memcpy(text->bytes + sizeof(header), packet, 1 + PAYLOAD_SIZE);
	}
	return 0;
}
