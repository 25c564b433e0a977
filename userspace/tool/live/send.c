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
			 "%s is the DRM master of card%u. Set HDR in that program, or stop "
			 "it, or use --override-master (as root, with the module loaded)",
			 master_name(&master).s, connector->info.card.index);
}

/* Adds who is in the way, or why the module was not used. */
static int explain(int ret, const struct connector *connector, struct hdrmeta_error *error)
{
	struct hdrmeta_error module;

	if (ret == -EACCES || ret == -EUSERS)
		return explain_master(ret, connector, error);
	if (ret == -ENOPKG && privileges_module(&module) == -EACCES)
		return set_error(error, EACCES,
				 "this needs the hdrmeta kernel module, but %.200s; join the group "
				 "video, or be root",
				 module.message);
	return ret;
}

int send_request(struct connector *connector, const struct hdrmeta_request *request,
		 struct hdrmeta_signal *signal, struct hdrmeta_error *error)
{
	struct hdrmeta_request probing = *request;
	int fd = connector->info.card.drm_fd, result, ret;
	uint32_t id = connector->info.id;
	struct hdrmeta_output output;

	probing.flags |= connector_probe_flag(connector);
	if (request->flags & HDRMETA_SET_TEST_ONLY) {
		result = hdrmeta_connector_test(connector->handle, fd, id, &probing, signal, error);
		return explain(result, connector, error);
	}

	probing.flags |= hdrmeta_get_request_flags(connector->handle) & HDRMETA_SET_OWE;
	result = hdrmeta_connector_set(connector->handle, fd, id, &probing, error);
	if (result < 0)
		return explain(result, connector, error);
	ret = connector_get(connector, 0, &output, error);
	if (ret)
		return ret;
	*signal = output.signal;
	return result;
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
	return master_manages_error(&master, ". The resting signal comes when it has gone", error);
}
