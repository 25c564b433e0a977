// SPDX-License-Identifier: MIT
#include <stdio.h>
#include <string.h>

#include "output/json.h"
#include "util/base.h"
#include "util/text.h"

json_object *json_record(const char *input)
{
	json_object *object = allocated(json_object_new_object());

	json_add_text(object, "input", input);
	return object;
}

void json_print(json_object *object)
{
	puts(json_object_to_json_string_ext(object, JSON_C_TO_STRING_PLAIN));
	json_object_put(object);
}

/* json-c would pass on malformed UTF-8, DEL and the C1 controls, so we spell strings. */
static json_object *string(const char *text, unsigned int how)
{
	json_object *value;

	if (!text || !*text)
		return NULL;
	value = allocated(json_object_new_string(text));
	json_object_set_serializer(value, json_object_userdata_to_json_string,
				   text_escape(text, how | TEXT_JSON), json_object_free_userdata);
	return value;
}

static json_object *number(uint32_t value, uint32_t scale)
{
	if (!value)
		return NULL;
	return allocated(
		json_object_new_double_s((double)value / scale, text_decimal(value, scale).s));
}

void json_add_text(json_object *object, const char *key, const char *text)
{
	json_object_object_add(object, key, string(text, TEXT_UTF8));
}

void json_add_display_bytes(json_object *object, const char *key, const char *bytes)
{
	json_object_object_add(object, key, string(bytes, 0));
}

void json_add_number(json_object *object, const char *key, uint32_t value, uint32_t scale)
{
	json_object_object_add(object, key, number(value, scale));
}

void json_add_printed(json_object *object, const char *key, const char *line)
{
	json_object *value = line ? json_tokener_parse(line) : NULL;

	if (value)
		json_object_set_serializer(value, json_object_userdata_to_json_string,
					   allocated(strdup(line)), json_object_free_userdata);
	json_object_object_add(object, key, value);
}

void json_add_int(json_object *object, const char *key, int64_t value)
{
	json_object_object_add(object, key, allocated(json_object_new_int64(value)));
}

void json_add_bool(json_object *object, const char *key, bool value)
{
	json_object_object_add(object, key, allocated(json_object_new_boolean(value)));
}

json_object *json_add_object(json_object *object, const char *key)
{
	json_object *member = allocated(json_object_new_object());

	json_object_object_add(object, key, member);
	return member;
}

json_object *json_add_array(json_object *object, const char *key)
{
	json_object *member = allocated(json_object_new_array());

	json_object_object_add(object, key, member);
	return member;
}

void json_add_bits(json_object *object, const char *key, uint64_t bits,
		   const char *(*name)(uint32_t bit))
{
	json_object *array = json_add_array(object, key);

	for (uint32_t bit = 0; bit < 64; bit++) {
		if (bits >> bit & 1 && name(bit))
			json_append_text(array, name(bit));
	}
}

void json_append_text(json_object *array, const char *text)
{
	json_object_array_add(array, string(text, TEXT_UTF8));
}

json_object *json_append_object(json_object *array)
{
	json_object *object = allocated(json_object_new_object());

	json_object_array_add(array, object);
	return object;
}

void json_append_remark(json_object *array, const char *code, const char *message)
{
	json_object *remark = json_append_object(array);

	json_add_text(remark, "code", code);
	json_add_text(remark, "message", message);
}

static void add_xy(json_object *object, const char *key, struct hdrmeta_xy xy)
{
	json_object *pair;

	if (!xy.x_50k && !xy.y_50k) {
		json_object_object_add(object, key, NULL);
		return;
	}
	pair = json_add_array(object, key);
	json_object_array_add(pair, number(xy.x_50k, 50000));
	json_object_array_add(pair, number(xy.y_50k, 50000));
}

void json_add_st2086(json_object *object, const char *key, const struct hdrmeta_st2086 *st2086)
{
	json_object *member = json_add_object(object, key);

	add_xy(member, "red", st2086->primaries.red);
	add_xy(member, "green", st2086->primaries.green);
	add_xy(member, "blue", st2086->primaries.blue);
	add_xy(member, "white", st2086->primaries.white);
	json_add_number(member, "max_luminance", st2086->max_nits, 1);
	json_add_number(member, "min_luminance", st2086->min_nits_10k, 10000);
}

void json_add_signal(json_object *object, const struct hdrmeta_signal *signal)
{
	json_add_text(object, "eotf", hdrmeta_eotf_name(signal->eotf));
	json_add_text(object, "colorspace", hdrmeta_colorspace_name(signal->colorspace));
	json_add_number(object, "max_bpc", signal->max_bpc, 1);
	json_add_bool(object, "has_metadata", signal->flags & HDRMETA_SIGNAL_HAS_METADATA);
	json_add_st2086(object, "st2086", &signal->mastering);
	json_add_number(object, "max_cll", signal->light.max_cll_nits, 1);
	json_add_number(object, "max_fall", signal->light.max_fall_nits, 1);
}
