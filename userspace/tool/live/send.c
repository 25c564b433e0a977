// SPDX-License-Identifier: MIT
#include <errno.h>

#include "live/master.h"
#include "live/privileges.h"
#include "live/send.h"
#include "util/base.h"

static int explain_master(int ret, const struct connector *connector, struct hdrmeta_error *error)
{
	struct hdrmeta_master_info master = master_find(connector);
	const char *where = master_settings(&master);

	if (ret == -EUSERS || master.flags & HDRMETA_MASTER_MANAGES_HDR)
		return master_manages_error(&master, "", error);
	return set_error(error, EACCES,
			 "%s is the DRM master of card%u, and so controls the display. "
			 "Set HDR %s, or stop it, or use --override-master "
			 "(as root, with the module loaded)",
			 master_name(&master).s, connector->info.card.index,
			 where ? where : "in that program");
}

/* Adds who is in the way, which driver lacks something, or why the module was not used. */
static int explain(int ret, const struct connector *connector, struct hdrmeta_error *error)
{
	struct hdrmeta_error cause;

	if (ret == -EACCES || ret == -EUSERS)
		return explain_master(ret, connector, error);
	if (ret == -EOPNOTSUPP) {
		cause = *error;
		return set_error(error, EOPNOTSUPP, "%.400s (the driver is %s)", cause.message,
				 connector->info.card.driver);
	}
	if (ret == -ENOPKG && privileges_module(&cause) == -EACCES)
		return set_error(error, EACCES,
				 "this needs the hdrmeta kernel module, but %.200s; join the group "
				 "video, or be root",
				 cause.message);
	return ret;
}

int send_read(const struct connector *connector, struct sending *sending,
	      struct hdrmeta_error *error)
{
	struct hdrmeta_output output;
	int ret = connector_get(connector, &output, error);

	if (ret)
		return ret;
	sending->signal = output.signal;
	return connector_get_link(connector, 0, NULL, &sending->link, error);
}

/* Sets or tests, through the descriptor that @connector has. */
static int call(const struct connector *connector, const struct hdrmeta_request *request,
		struct hdrmeta_signal *tested, struct hdrmeta_error *error)
{
	const struct hdrmeta_connector_info *info = &connector->info;

	if (request->flags & HDRMETA_SET_TEST_ONLY)
		return hdrmeta_connector_test(connector->handle, info->card.drm_fd, info->id,
					      request, tested, error);
	return hdrmeta_connector_set(connector->handle, info->card.drm_fd, info->id, request,
				     error);
}

static int call_as_master(const struct connector *connector, const struct hdrmeta_request *request,
			  struct hdrmeta_signal *tested, struct hdrmeta_error *error)
{
	struct connector taken;
	int ret = master_take(connector, &taken, error);

	if (ret)
		return ret;
	ret = explain(call(&taken, request, tested, error), &taken, error);
	connector_close(&taken);
	return ret;
}

static int call_as_is(const struct connector *connector, const struct hdrmeta_request *request,
		      struct hdrmeta_signal *tested, struct hdrmeta_error *error)
{
	struct master_tries tries = { 0 };
	int ret;

	do
		ret = call(connector, request, tested, error);
	while ((ret == -EACCES || ret == -EUSERS) && master_may_pass(connector, &tries));
	return explain(ret, connector, error);
}

static bool needs_master(const struct connector *connector, const struct hdrmeta_request *request)
{
	return !(connector->info.card.flags & (HDRMETA_CARD_VIEW | HDRMETA_CARD_MASTER)) &&
	       !(request->flags & hdrmeta_get_request_flags(connector->handle) &
		 HDRMETA_SET_OVERRIDE_MASTER);
}

int send_request(struct connector *connector, const struct hdrmeta_request *request,
		 struct sending *sending, struct hdrmeta_error *error)
{
	bool test = request->flags & HDRMETA_SET_TEST_ONLY;
	struct hdrmeta_request whole = *request;
	int result, ret;

	if (!connector->probed)
		whole.flags |= HDRMETA_PROBE;
	if (request->encoding.range || request->encoding.pixels)
		whole.flags |= HDRMETA_SET_ENCODING;
	if (!test)
		whole.flags |= hdrmeta_get_request_flags(connector->handle) & HDRMETA_SET_OWE;
	result = needs_master(connector, request) ?
			 call_as_master(connector, &whole, &sending->signal, error) :
			 call_as_is(connector, &whole, &sending->signal, error);
	if (result < 0)
		return result;
	connector->probed = true;

	if ((unsigned int)result & HDRMETA_RESULT_PIXELS_FELL_BACK)
		whole.encoding.pixels = HDRMETA_PIXELS_AUTO;
	ret = test ? connector_get_link(connector, sending->signal.max_bpc, &whole.encoding,
					&sending->link, error) :
		     send_read(connector, sending, error);
	return ret ? ret : result;
}

int send_check(const struct connector *connector, int result, struct hdrmeta_error *error)
{
	struct hdrmeta_master_info master;

	if (result < 0)
		return result;
	if ((unsigned int)result & HDRMETA_RESULT_OWED)
		return set_error(error, EAGAIN,
				 "the GPU's driver refuses SDR for now, as it does while the video "
				 "mode does not suit the display. SDR stays owed: the module sends "
				 "it once the mode, the display or the DRM master has changed");
	if (!((unsigned int)result & HDRMETA_RESULT_DISPLACED))
		return result;
	master = master_find(connector);
	return master_manages_error(&master, ". The new signal is sent when that program has gone",
				    error);
}
