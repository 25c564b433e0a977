// SPDX-License-Identifier: MIT
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <xf86drmMode.h>

#include "config/subject.h"
#include "util/base.h"

#define DIGITS "0123456789"
#define MAX_WORDS 4

/* The length of "card1-" at the start of @name, or 0. */
static size_t card_prefix(const char *name)
{
	size_t digits = strncasecmp(name, "card", 4) ? 0 : strspn(name + 4, DIGITS);

	return digits && name[4 + digits] == '-' ? 5 + digits : 0;
}

/* X11 has other names, such as HDMI-1, which would match nothing in silence. */
bool subject_is_connector_name(const char *text)
{
	const char *name = text + card_prefix(text);
	const char *number = strrchr(name, '-'), *type;

	if (!number || !number[1] || number[1] == '0' || number[1 + strspn(number + 1, DIGITS)])
		return false;
	for (uint32_t i = 0; (type = drmModeGetConnectorTypeName(i)); i++) {
		if (name + strlen(type) == number && !strncasecmp(name, type, strlen(type)))
			return true;
	}
	return false;
}

static int parse_connector(struct subject *subject, const char *name, struct hdrmeta_error *error)
{
	if (!strcmp(name, "*"))
		subject->kind = SUBJECT_ANY_CONNECTOR;
	else if (subject_is_connector_name(name))
		subject->kind = card_prefix(name) ? SUBJECT_CARD_CONNECTOR : SUBJECT_CONNECTOR;
	else
		return set_error(error, EINVAL,
				 "'%s' is not a connector's name; 'hdrmeta list' shows them, "
				 "such as HDMI-A-1",
				 name);
	return 0;
}

/* Without its 0x, a product such as 1234 could be meant either way. */
static int parse_display(struct subject *subject, const char *vendor, const char *product,
			 struct hdrmeta_error *error)
{
	size_t digits = strncasecmp(product, "0x", 2) ? 0 :
							strspn(product + 2, DIGITS "abcdefABCDEF");

	if (strlen(vendor) != 3 || strpbrk(vendor, DIGITS))
		return set_error(error, EINVAL,
				 "a vendor is three letters, as 'hdrmeta show' prints it, not '%s'",
				 vendor);
	if (!digits || digits > 4 || product[2 + digits])
		return set_error(error, EINVAL,
				 "a product is 0x and up to four hex digits, as 'hdrmeta show' "
				 "prints it, not '%s'",
				 product);
	subject->kind = SUBJECT_DISPLAY;
	subject->product = (uint16_t)strtoul(product, NULL, 16);
	return 0;
}

int subject_parse(struct subject *subject, const char *heading, struct hdrmeta_error *error)
{
	char words[MAX_WORDS][sizeof(subject->name)] = { "" };
	int count = sscanf(heading, "%63s %63s %63s %63s", words[0], words[1], words[2], words[3]);

	*subject = (struct subject){ .kind = SUBJECT_FILE };
	memcpy(subject->name, words[1], sizeof(subject->name));
	if (count == 1 && !strcasecmp(words[0], "hdrmeta"))
		return 0;
	if (count == 2 && !strcasecmp(words[0], "connector"))
		return parse_connector(subject, words[1], error);
	if (count == 3 && !strcasecmp(words[0], "display"))
		return parse_display(subject, words[1], words[2], error);
	return set_error(error, EINVAL,
			 "a section is [connector NAME], [display VENDOR PRODUCT] or [hdrmeta], "
			 "not [%s]",
			 heading);
}

bool subject_equal(const struct subject *a, const struct subject *b)
{
	return a->kind == b->kind && a->product == b->product && !strcasecmp(a->name, b->name);
}

bool subject_matches(const struct subject *subject, const struct hdrmeta_connector_info *connector,
		     const struct hdrmeta_display *display)
{
	switch (subject->kind) {
	case SUBJECT_ANY_CONNECTOR:
		return connector;
	case SUBJECT_CONNECTOR:
		return connector && !strcasecmp(subject->name, connector->name);
	case SUBJECT_CARD_CONNECTOR:
		return connector && !strcasecmp(subject->name, connector->full_name);
	case SUBJECT_DISPLAY:
		return display && subject->product == display->product &&
		       !strcasecmp(subject->name, display->vendor);
	default:
		return false;
	}
}
