// SPDX-License-Identifier: MIT
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

#include "display/dumps/dump.h"
#include "display/dumps/excuse.h"
#include "util/base.h"

#define WHERE_IT_IS \
	"on the display's machine, the EDID is a file such as /sys/class/drm/card0-HDMI-A-1/edid"
#define FILM "it seems to be a film; 'hdrmeta convert FILM --to json' describes one"
#define TS_PACKET ((size_t)188)
/* Enough for three packets of a transport stream. */
#define HEAD_SIZE 512

static bool has_at(const struct input *file, size_t at, const char *mark, size_t size)
{
	return file->size >= at + size && !memcmp(file->bytes + at, mark, size);
}

/* Blu-ray's packets have a time of 4 bytes in front. */
static bool is_transport_stream(const struct input *file, size_t prefix)
{
	for (size_t i = 0; i < 3; i++) {
		if (!has_at(file, prefix + i * (prefix + TS_PACKET), "\x47", 1))
			return false;
	}
	return true;
}

static bool is_film(const struct input *file)
{
	static const struct {
		size_t at;
		const char *mark;
	} formats[] = {
		{ 0, "\x1a\x45\xdf\xa3" }, /* Matroska */
		{ 4, "ftyp" }, /* MP4 */
		{ 0, "\x06\x0e\x2b\x34" }, /* MXF */
		{ 8, "AVI " },
		{ 0, "DKIF" }, /* IVF */
		{ 0, "\0\0\0\1" }, /* HEVC and AVC */
		{ 0, "\0\0\1\xba" }, /* MPEG-PS */
	};

	for (size_t i = 0; i < ARRAY_SIZE(formats); i++) {
		if (has_at(file, formats[i].at, formats[i].mark, 4))
			return true;
	}
	return is_transport_stream(file, 0) || is_transport_stream(file, 4);
}

static bool contains(const struct input *text, const char *part)
{
	return memmem(text->bytes, text->size, part, strlen(part));
}

const char *excuse_for(const struct input *file, const struct input *text)
{
	if (!file->size)
		return "it is empty, as a connector's edid file is while no display is connected";
	if (bytes_are_uniform(file->bytes, file->size) &&
	    (!file->bytes[0] || file->bytes[0] == 0xff))
		return "it is blank, like an EEPROM that was never written or did not answer";
	if (is_film(file))
		return FILM;
	if (has_at(file, 0, "\x1f\x8b", 2) || has_at(file, 0, "PK\3", 3))
		return "it is compressed; unpack it first";
	if (strcasestr((const char *)text->bytes, "00ffffffffffff00"))
		return "the header is there, but its line has a character that is no hex digit";
	/* The header's 0xff, as Latin-1 and as a replacement character. */
	if (contains(text, "\xc3\xbf\xc3\xbf\xc3\xbf\xc3\xbf\xc3\xbf\xc3\xbf") ||
	    contains(text, "\xef\xbf\xbd\xef\xbf\xbd\xef\xbf\xbd\xef\xbf\xbd\xef\xbf\xbd"))
		return "it may be a binary EDID that was saved as text, which spoils it; "
		       "copy the original file";
	if (contains(text, "\"EDID\" (immutable)") || contains(text, "\"raw_value\""))
		return "drm_info has printed only the number of the EDID's blob; " WHERE_IT_IS;
	if (contains(text, "[display-info]") || contains(text, " <general>: "))
		return "Kodi's log has only a summary of it; " WHERE_IT_IS;
	if (contains(text, "Base EDID"))
		return "edid-decode's report is there, but not the hex dump that comes before it";
	return "the header 00 ff ff ff ff ff ff 00 is not there, "
	       "in binary, hex or base64; " WHERE_IT_IS;
}

/* pread() fails on a pipe, whose start has gone. */
const char *excuse_for_large(const char *path)
{
	int fd = open(path, O_RDONLY | O_CLOEXEC | O_NOCTTY | O_NONBLOCK);
	uint8_t head[HEAD_SIZE];
	ssize_t got;

	if (fd < 0)
		return NULL;
	got = pread(fd, head, sizeof(head), 0);
	close(fd);
	return got > 0 && is_film(&(struct input){ head, (size_t)got }) ? FILM : NULL;
}
