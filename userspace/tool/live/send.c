// SPDX-License-Identifier: MIT
#include <errno.h>

#include "live/master.h"
#include "live/privileges.h"
#include "live/send.h"
#include "util/base.h"

static int explain_master(int ret, const struct connector *connector, struct hdrmeta_error *error)
{
	struct hdrmeta_master_info master = master_find(connector);

	if (ret == -EUSERS || master.flags & HDRMETA_MASTER_MANAGES_HDR)
		return master_manages_error(&master, "", error);
	return set_error(error, EACCES,
			 "%s is the DRM master of card%u, and so controls the display. "
			 "Set HDR in that program, or stop it, or use --override-master "
			 "(as root, with the module loaded)",
			 master_name(&master).s, connector->info.card.index);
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
	int ret = connector_get(connector, 0, &output, error);

	if (ret)
		return ret;
	sending->signal = output.signal;
	return connector_get_link(connector, 0, NULL, &sending->link, error);
}

static int test(const struct connector *connector, const struct hdrmeta_request *request,
		struct sending *sending, struct hdrmeta_error *error)
{
	struct hdrmeta_encoding encoding = request->encoding;
	int result = hdrmeta_connector_test(connector->handle, connector->info.card.drm_fd,
					    connector->info.id, request, &sending->signal, error);
	int ret;

	if (result < 0)
		return explain(result, connector, error);
	if ((unsigned int)result & HDRMETA_RESULT_PIXELS_FELL_BACK)
		encoding.pixels = HDRMETA_PIXELS_AUTO;
	ret = connector_get_link(connector, sending->signal.max_bpc, &encoding, &sending->link,
				 error);
	return ret ? ret : result;
}

int send_request(struct connector *connector, const struct hdrmeta_request *request,
		 struct sending *sending, struct hdrmeta_error *error)
{
	struct hdrmeta_request probing = *request;
	int result, ret;

	probing.flags |= connector_probe_flag(connector);
	if (request->encoding.range || request->encoding.pixels)
		probing.flags |= HDRMETA_SET_ENCODING;
	if (request->flags & HDRMETA_SET_TEST_ONLY)
		return test(connector, &probing, sending, error);

	probing.flags |= hdrmeta_get_request_flags(connector->handle) & HDRMETA_SET_OWE;
	result = hdrmeta_connector_set(connector->handle, connector->info.card.drm_fd,
				       connector->info.id, &probing, error);
	if (result < 0)
		return explain(result, connector, error);
	ret = send_read(connector, sending, error);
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
