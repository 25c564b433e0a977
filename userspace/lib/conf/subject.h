/* SPDX-License-Identifier: MIT */
/* What a section of hdrmeta.conf is about, as its heading says. */
#ifndef HDRMETA_CONF_SUBJECT_H
#define HDRMETA_CONF_SUBJECT_H

#include "text/input.h"

/* Of two sections that set a key, the one whose kind comes later wins. */
enum subject_kind {
	SUBJECT_FILE, /* [hdrmeta] */
	SUBJECT_ANY_CONNECTOR, /* [connector *] */
	SUBJECT_CONNECTOR, /* [connector HDMI-A-1] */
	SUBJECT_CARD_CONNECTOR, /* [connector card1-HDMI-A-1] */
	SUBJECT_DISPLAY, /* [display GSM 0xc0c8] */
	SUBJECT_DISPLAY_ID, /* [display id 5d41402abc4b] */
};

/* @name is a connector's or a vendor's, or an id. */
struct subject {
	enum subject_kind kind;
	char name[64];
	uint16_t product;
};

/* A display as its EDID has it, with no corrections. With no EDID, all is 0. */
struct model {
	char id[HDRMETA_ID_SIZE];
	struct hdrmeta_display display;
};

struct model hdrmeta_subject_model(const struct input *edid);

/* @heading is what stands between the brackets, with single spaces for its blanks. */
int hdrmeta_subject_parse(struct subject *subject, const char *heading,
			  struct hdrmeta_error *error);

bool hdrmeta_subject_equal(const struct subject *a, const struct subject *b);

/* @connector and @model are NULL where there is none. */
bool hdrmeta_subject_matches(const struct subject *subject,
			     const struct hdrmeta_connector_info *connector,
			     const struct model *model);

/* Whether the kernel could call a connector so: HDMI-A-1, or card1-HDMI-A-1. */
bool hdrmeta_is_connector_name(const char *text);

#endif
