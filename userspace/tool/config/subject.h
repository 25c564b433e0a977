/* SPDX-License-Identifier: MIT */
/* What a section of hdrmeta.conf is about, as its heading says. */
#ifndef TOOL_CONFIG_SUBJECT_H
#define TOOL_CONFIG_SUBJECT_H

#include <hdrmeta.h>

/* Of two sections that set a key, the one whose kind comes later wins. */
enum subject_kind {
	SUBJECT_FILE, /* [hdrmeta] */
	SUBJECT_ANY_CONNECTOR, /* [connector *] */
	SUBJECT_CONNECTOR, /* [connector HDMI-A-1] */
	SUBJECT_CARD_CONNECTOR, /* [connector card1-HDMI-A-1] */
	SUBJECT_DISPLAY, /* [display GSM 0xc0c8] */
};

/* @name is a connector's or a vendor's. */
struct subject {
	enum subject_kind kind;
	char name[64];
	uint16_t product;
};

/* @heading is what stands between the brackets. */
int subject_parse(struct subject *subject, const char *heading, struct hdrmeta_error *error);

bool subject_equal(const struct subject *a, const struct subject *b);

/* @connector and @display are NULL where there is none. */
bool subject_matches(const struct subject *subject, const struct hdrmeta_connector_info *connector,
		     const struct hdrmeta_display *display);

/* Whether the kernel could call a connector so: HDMI-A-1, or card1-HDMI-A-1. */
bool subject_is_connector_name(const char *text);

#endif
