// SPDX-License-Identifier: MIT
#include <stdio.h>
#include <stdlib.h>

#include "live/master.h"
#include "live/send.h"
#include "report/snapshot.h"

#define CLAIMS (HDRMETA_OUTPUT_HELD | HDRMETA_OUTPUT_OWED)

int snapshot_take(struct snapshot *snapshot, struct hdrmeta *handle, const char *name,
		  struct hdrmeta_error *error)
{
	struct hdrmeta_display display;
	struct connector connector;
	int ret = connector_open(&connector, handle, name, error);

	*snapshot = (struct snapshot){ .info = connector.info };
	if (!ret) {
		connector_probe(&connector);
		ret = connector_get(&connector, &snapshot->output, error);
	}
	if (!ret) {
		snapshot->master = master_find(&connector);
		if (!connector_describe(&connector, NULL, &display, NULL))
			snapshot->eotfs = display.eotfs;
	}
	connector_close(&connector);
	return ret;
}

static struct text master_obstacle(const struct snapshot *snapshot)
{
	char *who = text_escape(master_name(&snapshot->master).s, TEXT_UTF8);
	struct text why;

	snprintf(why.s, sizeof(why.s),
		 "%s is the DRM master. Change to a text console with Ctrl-Alt-F3 and log in, "
		 "or stop that program; then run this again",
		 who);
	free(who);
	return why;
}

struct text snapshot_obstacle(const struct snapshot *snapshot, uint32_t eotf, bool draws)
{
	const struct hdrmeta_output *output = &snapshot->output;
	struct text why = { "" };

	if (snapshot->master.flags)
		return master_obstacle(snapshot);
	if (!(output->flags & HDRMETA_OUTPUT_CONNECTED))
		return (struct text){ "no display is connected" };
	if (output->signal.eotf != HDRMETA_EOTF_SDR || output->flags & CLAIMS)
		return (struct text){
			"the steps start from SDR, and another signal is set or held. "
			"Run 'hdrmeta reset', and then this again"
		};
	if (!(snapshot->eotfs & 1U << eotf))
		snprintf(why.s, sizeof(why.s), "the display does not list %s", text_eotf(eotf));
	else if (!draws && !(output->flags & HDRMETA_OUTPUT_ACTIVE))
		return (struct text){ "the output is off. Press a key on the console to wake it, "
				      "and run this again" };
	return why;
}

/* SDR may have gained an infoframe that says so. A "max bpc" of 0 cannot be set again. */
bool snapshot_is_back(const struct snapshot *now, const struct snapshot *before)
{
	const struct hdrmeta_signal *is = &now->output.signal, *was = &before->output.signal;

	return is->eotf == was->eotf && is->colorspace == was->colorspace &&
	       (is->max_bpc == was->max_bpc || !was->max_bpc) && !(now->output.flags & CLAIMS);
}

int snapshot_put_back(const struct snapshot *before, struct hdrmeta *handle,
		      struct hdrmeta_error *error)
{
	struct hdrmeta_request request = { 0 };
	struct connector connector;
	struct sending sending;
	int ret = connector_open(&connector, handle, before->info.full_name, error);

	hdrmeta_request_for_signal(&request, &before->output.signal);
	request.max_bpc = before->output.signal.max_bpc;
	if (!ret)
		ret = send_check(&connector, send_request(&connector, &request, &sending, error),
				 error);
	connector_close(&connector);
	return ret < 0 ? ret : 0;
}
