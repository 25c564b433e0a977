/* SPDX-License-Identifier: MIT */
/* The tool's JSON: one object a line, in human units, with null for unknown. */
#ifndef TOOL_OUTPUT_JSON_H
#define TOOL_OUTPUT_JSON_H

#include <hdrmeta.h>
#include <json-c/json.h>

/* Starts the object for an operand. */
json_object *json_record(const char *input);
/* Prints @object on one line, and frees it. */
void json_print(json_object *object);

/* Each adds a member to @object. NULL, an empty text and a number of 0 become null. */
void json_add_text(json_object *object, const char *key, const char *text);
void json_add_display_bytes(json_object *object, const char *key, const char *bytes);
void json_add_number(json_object *object, const char *key, uint32_t value, uint32_t scale);
void json_add_st2086(json_object *object, const char *key, const struct hdrmeta_st2086 *st2086);
/* An object that json_print() has printed. Any other text becomes null. */
void json_add_printed(json_object *object, const char *key, const char *line);

void json_add_int(json_object *object, const char *key, int64_t value);
void json_add_bool(json_object *object, const char *key, bool value);
/* An array of the names of the bits that are set. */
void json_add_bits(json_object *object, const char *key, uint64_t bits,
		   const char *(*name)(uint32_t bit));
/* The EOTF, the Colorspace, the depth and the metadata, each as a member. */
void json_add_signal(json_object *object, const struct hdrmeta_signal *signal);

/* Each returns the new member, which @object owns. */
json_object *json_add_object(json_object *object, const char *key);
json_object *json_add_array(json_object *object, const char *key);
void json_append_text(json_object *array, const char *text);
json_object *json_append_object(json_object *array);
/* Appends { "code": ..., "message": ... } to @array. */
void json_append_remark(json_object *array, const char *code, const char *message);

#endif
