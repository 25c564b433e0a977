/* SPDX-License-Identifier: MIT */
/* What must hold of every reader, and of whatever it accepts. */
#ifndef FUZZ_READERS_H
#define FUZZ_READERS_H

#include <errno.h>
#include <hdrmeta.h>
#include <string.h>

#include "fuzz.h"

/* Writing either works or says why it cannot, and the infoframe's fields cannot wrap. */
static inline void check_accepted(const struct hdrmeta_description *description, size_t choice)
{
	const struct hdrmeta_st2086 *volume = &description->mastering;
	struct hdrmeta_request request = { 0 };
	struct hdrmeta_error error;
	size_t count = 0, size;
	char buffer[1024];
	int ret;

	assert(description->flags && !hdrmeta_description_check(description, NULL));
	assert(volume->max_nits <= 10000 && volume->min_nits_10k <= 50000);
	assert(description->light.max_cll_nits <= 65535 &&
	       description->light.max_fall_nits <= 65535);
	if (hdrmeta_description_to_request(description, &request, NULL) >= 0)
		assert(!hdrmeta_request_check(&request, NULL));

	while (hdrmeta_format_at(count))
		count++;
	size = sizeof(buffer);
	ret = hdrmeta_description_write(description, hdrmeta_format_at(choice % count)->name,
					buffer, &size, NULL, &error);
	assert(ret >= 0 || ret == -ENOMSG || ret == -EDOM || ret == -ERANGE);
	assert(!ret == !error.message[0] && !strstr(error.message, "cannot be read"));
}

/* Gives the input to each of the library's readers that has these @flags. */
static inline void fuzz_readers(const uint8_t *data, size_t size, uint32_t flags)
{
	const struct hdrmeta_format_options options = { .rtp_id = size % 3 ? 0 : 3 };
	const struct hdrmeta_format *format;
	size_t choice = 0;

	for (size_t i = 0; i < size; i++)
		choice += data[i];
	for (size_t i = 0; (format = hdrmeta_format_at(i)); i++) {
		struct hdrmeta_description description = { 0 };
		struct hdrmeta_error error;
		int ret;

		/* A format such as sei-avc has the reader of sei. */
		if (format->flags != flags || strchr(format->name, '-'))
			continue;
		ret = hdrmeta_description_read(&description, format->name, data, size, &options,
					       &error);
		assert(!ret == !error.message[0]);
		if (ret >= 0)
			check_accepted(&description, choice);
		else
			assert((ret == -EBADMSG || ret == -ERANGE) && !description.flags);
	}
}

#endif
