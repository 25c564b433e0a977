/* SPDX-License-Identifier: MIT */
/* What hdrmeta.conf asks to be signalled. The library reads the file, and knows its corrections. */
#ifndef TOOL_CONFIG_CONFIG_H
#define TOOL_CONFIG_CONFIG_H

#include "conf/lookup.h"
#include "conf/subject.h"

/* The config_check_fn for the keys of the signal. */
int config_check(const struct section *section, enum rule_key key, char *value,
		 struct hdrmeta_error *error);

/* Makes and checks the request. Without a signal, it is one for SDR. */
int config_to_request(const struct rule *rule, struct hdrmeta_request *request,
		      struct hdrmeta_error *error);

/* Corrects @request's overrides. It also fails if the corrections forbid its EOTF. */
int config_correct_request(const struct config *config, const struct rule *rule,
			   struct hdrmeta_request *request, struct hdrmeta_error *error);

#endif
