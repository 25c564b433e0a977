// SPDX-License-Identifier: MIT
#include <errno.h>
#include <string.h>

#include "formats/json-input.h"
#include "formats/json.h"
#include "util/log.h"

#define NAMES 4

/* By enum hdrmeta_range and enum hdrmeta_siting. Unspecified is null. */
static const char *const ranges[NAMES] = { NULL, "narrow", "full", "derived" };
static const char *const sitings[NAMES] = { NULL, "cosited", "half", "bottom" };

/* The members of struct hdrmeta_cicp. One without @names is a number. */
static const struct field {
	const char *key;
	size_t offset;
	const char *const *names;
	uint8_t unspecified;
} fields[] = {
	{ "primaries", offsetof(struct hdrmeta_cicp, primaries), NULL, 2 },
	{ "transfer", offsetof(struct hdrmeta_cicp, transfer), NULL, 2 },
	{ "matrix", offsetof(struct hdrmeta_cicp, matrix), NULL, 2 },
	{ "range", offsetof(struct hdrmeta_cicp, range), ranges, 0 },
	{ "horizontal_siting", offsetof(struct hdrmeta_cicp, horizontal_siting), sitings, 0 },
	{ "vertical_siting", offsetof(struct hdrmeta_cicp, vertical_siting), sitings, 0 },
	{ "preferred_transfer", offsetof(struct hdrmeta_cicp, preferred_transfer), NULL, 0 },
};

static int read_field(const struct field *field, json_object *value, uint8_t *result,
		      struct hdrmeta_error *error)
{
	const char *text = json_object_get_string(value);
	double number;

	*result = field->unspecified;
	if (!value)
		return 0;
	if (field->names) {
		for (*result = 1; *result < NAMES; ++*result) {
			if (!strcasecmp(text, field->names[*result]))
				return 0;
		}
		return set_error(error, EBADMSG, "%s must be %s, %s, %s or null; not '%.40s'",
				 field->key, field->names[1], field->names[2], field->names[3],
				 text);
	}
	if (json_to_real(value, field->key, &number, error) ||
	    !(number >= 0 && number <= UINT8_MAX) || number != (int)number)
		return set_error(error, EBADMSG, "%s must be a number from 0 to 255, not '%.40s'",
				 field->key, text);
	*result = (uint8_t)number;
	return 0;
}

/* A misspelt key would otherwise pass for an unknown value. */
static int check_keys(json_object *object, const char *name, const char *const *keys,
		      struct hdrmeta_error *error)
{
	if (!json_object_is_type(object, json_type_object))
		return set_error(error, EBADMSG, "%s must be an object or null", name);
	for (struct lh_entry *entry = lh_table_head(json_object_get_object(object)); entry;
	     entry = lh_entry_next(entry)) {
		const char *key = lh_entry_k(entry), *const *known = keys;

		while (*known && strcmp(*known, key) != 0)
			known++;
		if (!*known)
			note("json: the key '%.40s' of %s is unknown, and is left out", key, name);
	}
	return 0;
}

static int read_signal(json_object *signal, struct hdrmeta_description *description,
		       struct hdrmeta_error *error)
{
	const char *keys[ARRAY_SIZE(fields) + 1] = { 0 };
	int ret;

	for (size_t i = 0; i < ARRAY_SIZE(fields); i++)
		keys[i] = fields[i].key;
	ret = check_keys(signal, "signal", keys, error);
	for (size_t i = 0; !ret && i < ARRAY_SIZE(fields); i++)
		ret = read_field(&fields[i], json_object_object_get(signal, fields[i].key),
				 (uint8_t *)&description->cicp + fields[i].offset, error);
	description->flags |= HDRMETA_HAS_CICP;
	return ret;
}

static int read_point(json_object *pair, const char *key, double xy[2], struct hdrmeta_error *error)
{
	if (!pair)
		return 0;
	if (!json_object_is_type(pair, json_type_array) || json_object_array_length(pair) != 2)
		return set_error(error, EBADMSG, "%s must be [x, y] or null", key);
	if (json_to_real(json_object_array_get_idx(pair, 0), key, &xy[0], error))
		return -EBADMSG;
	return json_to_real(json_object_array_get_idx(pair, 1), key, &xy[1], error);
}

static int read_mastering(json_object *volume, struct hdrmeta_description *description,
			  struct hdrmeta_error *error)
{
	static const char *const keys[] = { "red",	     "green",	      "blue", "white",
					    "max_luminance", "min_luminance", NULL };
	int ret = check_keys(volume, "st2086", keys, error);
	double xy[8] = { 0 }, nits[2] = { 0 };

	for (size_t i = 0; !ret && keys[i]; i++) {
		json_object *value = json_object_object_get(volume, keys[i]);

		ret = i < 4 ? read_point(value, keys[i], &xy[2 * i], error) :
			      json_to_real(value, keys[i], &nits[i - 4], error);
	}
	if (!ret)
		ret = hdrmeta_description_set_mastering(description, xy, nits[0], nits[1], error);
	return content_remark("json", ret, error);
}

/* A tag, or the "eotf" of set --json, counts where the values themselves are missing. */
static int read_names(json_object *root, uint32_t replaced, struct hdrmeta_description *description,
		      struct hdrmeta_error *error)
{
	const char *signal = json_text(root,
				       *json_text(root, "signal_tag") ? "signal_tag" : "eotf");
	const char *mastering = json_text(root, "mastering_tag");
	struct content content = { 0 };

	if ((*signal && !(replaced & HDRMETA_HAS_CICP) && !json_object_object_get(root, "signal") &&
	     content_parse_signal(&content, signal, error)) ||
	    (*mastering && !(replaced & HDRMETA_HAS_MASTERING) &&
	     !json_object_object_get(root, "st2086") &&
	     content_parse_mastering(&content, mastering, error))) {
		error->code = EBADMSG;
		return -EBADMSG;
	}
	*description = content.description;
	return 0;
}

static int read_light(json_object *root, struct hdrmeta_description *description,
		      struct hdrmeta_error *error)
{
	json_object *cll = json_object_object_get(root, "max_cll");
	json_object *fall = json_object_object_get(root, "max_fall");
	double nits[2];

	if (!cll && !fall)
		return 0;
	if (json_to_real(cll, "max_cll", &nits[0], error) ||
	    json_to_real(fall, "max_fall", &nits[1], error))
		return -EBADMSG;
	return content_remark("json",
			      hdrmeta_description_set_light(description, nits[0], nits[1], error),
			      error);
}

/* The output of show --json is of a display, and lists its EOTFs. */
static void read_eotfs(json_object *root, struct hdrmeta_description *description)
{
	json_object *list = json_member(root, "eotfs", json_type_array);
	const char *remark;
	uint32_t eotfs = 0;

	for (size_t i = 0; list && i < json_object_array_length(list); i++) {
		const char *name = json_object_get_string(json_object_array_get_idx(list, i));

		for (uint32_t eotf = 0; name && eotf <= HDRMETA_EOTF_HLG; eotf++)
			eotfs |= (uint32_t)!strcmp(name, hdrmeta_eotf_name(eotf)) << eotf;
	}
	remark = content_imply_signal(description, eotfs);
	if (remark)
		note("json: %s", remark);
}

/* The output of hdrmeta's other commands has "input" or "summary", and many keys more. */
static int check_root(json_object *root, struct hdrmeta_error *error)
{
	static const char *const keys[] = { "signal_tag", "signal",  "eotf",	 "mastering_tag",
					    "st2086",	  "max_cll", "max_fall", NULL };

	if (json_object_object_get(root, "streams") || json_object_object_get(root, "frames"))
		return set_error(error, EBADMSG,
				 "this seems to be ffprobe's output; read it with --from ffprobe");
	if (json_object_object_get(root, "input") || json_object_object_get(root, "summary"))
		return 0;
	return check_keys(root, "the description", keys, error);
}

int format_read_json(const struct input *input, uint32_t replaced,
		     struct hdrmeta_description *description, struct hdrmeta_error *error)
{
	json_object *root = json_parse(input, "--to json shows its form", error);
	json_object *signal = json_object_object_get(root, "signal");
	json_object *volume = json_object_object_get(root, "st2086");
	int ret;

	if (!root)
		return -EBADMSG;
	ret = check_root(root, error);
	if (!ret)
		ret = read_names(root, replaced, description, error);
	if (!ret && signal && !(replaced & HDRMETA_HAS_CICP))
		ret = read_signal(signal, description, error);
	if (!ret && volume && !(replaced & HDRMETA_HAS_MASTERING))
		ret = read_mastering(volume, description, error);
	if (!ret && !(replaced & HDRMETA_HAS_LIGHT))
		ret = read_light(root, description, error);
	if (!ret && !description->flags && !replaced)
		ret = set_error(error, EBADMSG,
				"it has none of signal, st2086, max_cll and max_fall");
	if (!ret && !(replaced & HDRMETA_HAS_CICP))
		read_eotfs(root, description);
	json_object_put(root);
	return ret ? ret :
		     content_remark("json", hdrmeta_description_judge(description, error), error);
}

static void add_signal(json_object *signal, const struct hdrmeta_cicp *cicp)
{
	for (const struct field *field = fields; field < fields + ARRAY_SIZE(fields); field++) {
		uint8_t value = ((const uint8_t *)cicp)[field->offset];

		if (field->names)
			json_add_text(signal, field->key, field->names[value]);
		else if (value || field->unspecified)
			json_add_int(signal, field->key, value);
		else
			json_add_text(signal, field->key, NULL);
	}
}

void format_add_json(json_object *object, const struct hdrmeta_description *description)
{
	const struct hdrmeta_tag *signal = hdrmeta_tag_match(&description->cicp);
	const struct hdrmeta_tag *volume = hdrmeta_tag_nearest(&description->mastering);
	bool exact = volume && !memcmp(&volume->description.mastering, &description->mastering,
				       sizeof(description->mastering));

	json_add_text(object, "signal_tag", signal ? signal->name : NULL);
	if (description->flags & HDRMETA_HAS_CICP)
		add_signal(json_add_object(object, "signal"), &description->cicp);
	else
		json_add_text(object, "signal", NULL);

	json_add_text(object, "mastering_tag", exact ? volume->name : NULL);
	if (description->flags & HDRMETA_HAS_MASTERING)
		json_add_st2086(object, "st2086", &description->mastering);
	else
		json_add_text(object, "st2086", NULL);

	/* A level that is stated as 0 differs from one that is absent. */
	if (description->flags & HDRMETA_HAS_LIGHT) {
		json_add_int(object, "max_cll", description->light.max_cll_nits);
		json_add_int(object, "max_fall", description->light.max_fall_nits);
	} else {
		json_add_text(object, "max_cll", NULL);
		json_add_text(object, "max_fall", NULL);
	}
}

int format_write_json(const struct content *content, struct hdrmeta_error *error)
{
	const struct hdrmeta_description description = content_describe(content);
	json_object *object = allocated(json_object_new_object());

	(void)error;
	format_add_json(object, &description);
	json_print(object);
	return 0;
}
