// SPDX-License-Identifier: MIT
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <xf86drmMode.h>

#include "conf/subject.h"
#include "fail.h"
#include "text/words.h"

#define DIGITS "0123456789"
#define HEX_DIGITS DIGITS "abcdefABCDEF"
#define ID_DIGITS 12
#define MAX_WORDS 4

/* The length of "card1-" at the start of @name, or 0. */
static size_t card_prefix(const char *name)
{
	size_t digits = hdrmeta_word_is(name, 4, "card") ? strspn(name + 4, DIGITS) : 0;

	return digits && name[4 + digits] == '-' ? 5 + digits : 0;
}

/* X11 has other names, such as HDMI-1, which would match nothing in silence. */
bool hdrmeta_is_connector_name(const char *text)
{
	const char *name = text + card_prefix(text);
	const char *number = strrchr(name, '-'), *type;

	if (!number || !number[1] || number[1] == '0' || number[1 + strspn(number + 1, DIGITS)])
		return false;
	for (uint32_t i = 0; (type = drmModeGetConnectorTypeName(i)); i++) {
		if (number > name && hdrmeta_word_is(name, (size_t)(number - name), type))
			return true;
	}
	return false;
}

static int parse_connector(struct subject *subject, const char *name, struct hdrmeta_error *error)
{
	if (!strcmp(name, "*"))
		subject->kind = SUBJECT_ANY_CONNECTOR;
	else if (hdrmeta_is_connector_name(name))
		subject->kind = card_prefix(name) ? SUBJECT_CARD_CONNECTOR : SUBJECT_CONNECTOR;
	else
		return hdrmeta_fail(error, EINVAL,
				    "'%s' is not a connector's name; 'hdrmeta list' shows them, "
				    "such as HDMI-A-1",
				    name);
	return 0;
}

/* Without its 0x, a product such as 1234 could be meant either way. */
static int parse_display(struct subject *subject, const char *vendor, const char *product,
			 struct hdrmeta_error *error)
{
	size_t digits = hdrmeta_word_is(product, 2, "0x") ? strspn(product + 2, HEX_DIGITS) : 0;

	if (strlen(vendor) != 3 || strpbrk(vendor, DIGITS))
		return hdrmeta_fail(
			error, EINVAL,
			"a vendor is three letters, as 'hdrmeta show' prints it, not '%s'", vendor);
	if (!digits || digits > 4 || product[2 + digits])
		return hdrmeta_fail(error, EINVAL,
				    "a product is 0x and up to four hex digits, as 'hdrmeta show' "
				    "prints it, not '%s'",
				    product);
	subject->kind = SUBJECT_DISPLAY;
	subject->product = (uint16_t)strtoul(product, NULL, 16);
	return 0;
}

static int parse_id(struct subject *subject, const char *id, struct hdrmeta_error *error)
{
	if (strlen(id) != ID_DIGITS || id[strspn(id, HEX_DIGITS)])
		return hdrmeta_fail(error, EINVAL,
				    "an id is %d hex digits, as 'hdrmeta show' prints it, not '%s'",
				    ID_DIGITS, id);
	subject->kind = SUBJECT_DISPLAY_ID;
	memcpy(subject->name, id, ID_DIGITS + 1);
	return 0;
}

int hdrmeta_subject_parse(struct subject *subject, const char *heading, struct hdrmeta_error *error)
{
	char words[MAX_WORDS][sizeof(subject->name)] = { "" };
	const char *at = heading + strspn(heading, " ");
	int count = 0;

	for (; *at && count < MAX_WORDS; at += strspn(at, " ")) {
		size_t length = strcspn(at, " ");

		snprintf(words[count++], sizeof(*words), "%.*s", (int)length, at);
		at += length;
	}
	*subject = (struct subject){ .kind = SUBJECT_FILE };
	memcpy(subject->name, words[1], sizeof(subject->name));
	if (count == 1 && hdrmeta_text_is(words[0], "hdrmeta"))
		return 0;
	if (count == 2 && hdrmeta_text_is(words[0], "connector"))
		return parse_connector(subject, words[1], error);
	if (count == 3 && hdrmeta_text_is(words[0], "display"))
		return hdrmeta_text_is(words[1], "id") ?
			       parse_id(subject, words[2], error) :
			       parse_display(subject, words[1], words[2], error);
	return hdrmeta_fail(error, EINVAL,
			    "a section is [connector NAME], [display id ID], "
			    "[display VENDOR PRODUCT] or [hdrmeta], not [%s]",
			    heading);
}

bool hdrmeta_subject_equal(const struct subject *a, const struct subject *b)
{
	return a->kind == b->kind && a->product == b->product && hdrmeta_text_is(a->name, b->name);
}

struct model hdrmeta_subject_model(const struct input *edid)
{
	struct model model = { 0 };

	if (!hdrmeta_edid_describe(NULL, edid->bytes, edid->size, NULL, &model.display, NULL))
		hdrmeta_edid_identify(edid->bytes, edid->size, model.id, NULL);
	return model;
}

bool hdrmeta_subject_matches(const struct subject *subject,
			     const struct hdrmeta_connector_info *connector,
			     const struct model *model)
{
	switch (subject->kind) {
	case SUBJECT_ANY_CONNECTOR:
		return connector;
	case SUBJECT_CONNECTOR:
		return connector && hdrmeta_text_is(subject->name, connector->name);
	case SUBJECT_CARD_CONNECTOR:
		return connector && hdrmeta_text_is(subject->name, connector->full_name);
	case SUBJECT_DISPLAY:
		return model && subject->product == model->display.product &&
		       hdrmeta_text_is(subject->name, model->display.vendor);
	case SUBJECT_DISPLAY_ID:
		return model && hdrmeta_text_is(subject->name, model->id);
	default:
		return false;
	}
}
