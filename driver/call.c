// SPDX-License-Identifier: GPL-2.0
#include <linux/capability.h>

#include <drm/drm_device.h>

#include "attach.h"
#include "authority.h"
#include "call.h"
#include "console.h"
#include "power.h"
#include "turn.h"
#include "watch.h"
#include "worker.h"

/* Returns the card of @dev, locked and with its GPU awake. */
static struct hdrmeta_card *enter_card(struct drm_device *dev)
{
	struct hdrmeta_card *card;
	int ret = hdrmeta_power_get(dev->dev);

	if (ret)
		return ERR_PTR(ret);
	card = hdrmeta_card_attach(dev);
	ret = PTR_ERR_OR_ZERO(card);
	if (ret)
		goto err_power;
	ret = hdrmeta_card_lock(card);
	if (ret)
		goto err_card;
	WRITE_ONCE(card->tended, true);
	hdrmeta_port_tidy(card);
	return card;

err_card:
	hdrmeta_card_put(card);
err_power:
	hdrmeta_power_put(dev->dev);
	return ERR_PTR(ret);
}

static void leave_card(struct hdrmeta_card *card)
{
	hdrmeta_worker_plan(card);
	mutex_unlock(&card->lock);
	hdrmeta_power_put(card->parent);
	hdrmeta_card_put(card);
}

int hdrmeta_call_set_output(struct hdrmeta_file *file, const struct hdrmeta_access *access,
			    struct hdrmeta_set_args *args)
{
	struct hdrmeta_card *card;
	struct hdrmeta_port *port;
	int ret = hdrmeta_may_set(access->file, args->request.flags);

	if (ret)
		return ret;
	card = enter_card(access->dev);
	if (IS_ERR(card))
		return PTR_ERR(card);

	port = hdrmeta_port_get(card, access->connector);
	ret = PTR_ERR_OR_ZERO(port);
	if (!ret)
		ret = hdrmeta_turn_for_caller(port, file, access->file, &args->request,
					      &args->outcome);
	leave_card(card);
	return ret;
}

/* What has become of the hold, once the worker has had its turn. */
static int result_of_release(struct hdrmeta_card *card, struct drm_connector *connector)
{
	const struct hdrmeta_port *port;
	bool is_back;

	if (!hdrmeta_worker_wait(card, HDRMETA_RELEASE_TIMEOUT) || hdrmeta_card_lock(card))
		return HDRMETA_RESULT_OWED;
	port = hdrmeta_port_find(card, connector);
	is_back = port && port->policy.wanted.hold != HDRMETA_HOLD_ENDING;
	mutex_unlock(&card->lock);
	return is_back ? 0 : HDRMETA_RESULT_OWED;
}

/* As for a close, the worker makes the commit: no signal to the caller can interrupt that. */
int hdrmeta_call_release(struct hdrmeta_file *file, const struct hdrmeta_access *access)
{
	struct hdrmeta_card *card = enter_card(access->dev);
	struct hdrmeta_port *port;
	int ret = -ENOLCK;
	bool holds;

	if (IS_ERR(card))
		return PTR_ERR(card);
	port = hdrmeta_port_find(card, access->connector);
	holds = port && port->holder == file;
	if (holds) {
		hdrmeta_port_release(port);
		hdrmeta_worker_wake(card, true);
	}
	kref_get(&card->ref);
	leave_card(card);
	if (holds)
		ret = result_of_release(card, access->connector);
	hdrmeta_card_put(card);
	return ret;
}

/* A look comes first, so that what is there already is no news. */
static int start_watch(struct hdrmeta_card *card, struct hdrmeta_file *file,
		       const struct hdrmeta_access *access, u32 flags)
{
	struct drm_connector *connector = access->connector;
	struct hdrmeta_authority prober = {};
	struct hdrmeta_port *port;
	int ret;

	if (connector)
		ret = PTR_ERR_OR_ZERO(hdrmeta_port_get(card, connector));
	else
		ret = hdrmeta_port_get_all(card);
	list_for_each_entry(port, &card->ports, node) {
		if (!ret && (!connector || port->connector == connector))
			ret = hdrmeta_turn_look(port);
	}
	if (ret)
		return ret;

	if (flags & HDRMETA_PROBE) {
		prober.master = hdrmeta_masters_id_of(&card->masters, access->file);
		prober.override = ns_capable_noaudit(&init_user_ns, CAP_SYS_ADMIN);
	}
	return hdrmeta_watch_add(card, file, connector ? connector->base.id : 0,
				 flags & HDRMETA_WATCH_LAZY,
				 flags & HDRMETA_PROBE ? &prober : NULL);
}

int hdrmeta_call_watch(struct hdrmeta_file *file, const struct hdrmeta_access *access,
		       const struct hdrmeta_watch_args *args)
{
	struct hdrmeta_card *card;
	int ret = 0;

	if (!access->connector && hdrmeta_is_lessee(access->file))
		return -EACCES;
	if (args->flags & HDRMETA_PROBE && hdrmeta_may_probe(access->file))
		return -EACCES;
	card = enter_card(access->dev);
	if (IS_ERR(card))
		return PTR_ERR(card);

	if (args->flags & HDRMETA_WATCH_STOP)
		hdrmeta_watch_remove(card, file, args->target.connector_id);
	else
		ret = start_watch(card, file, access, args->flags);
	leave_card(card);
	return ret;
}

/* Returns a reference to the card of @dev, for a call that is no reason to tend it. */
static struct hdrmeta_card *attach(struct drm_device *dev)
{
	struct hdrmeta_card *card;
	int ret = hdrmeta_power_get(dev->dev);

	if (ret)
		return ERR_PTR(ret);
	card = hdrmeta_card_attach(dev);
	hdrmeta_power_put(dev->dev);
	return card;
}

int hdrmeta_call_keep_blank(const struct hdrmeta_access *access)
{
	struct hdrmeta_card *card;
	int ret = hdrmeta_may_keep_blank(access->file);

	if (ret)
		return ret;
	card = attach(access->dev);
	if (IS_ERR(card))
		return PTR_ERR(card);
	hdrmeta_console_keep_blank(card);
	hdrmeta_card_put(card);
	return 0;
}

/* Only an open card leads to its device, as DRM exports no way there from a device number. */
int hdrmeta_call_learn_card(int drm_fd)
{
	struct hdrmeta_access access;
	struct hdrmeta_card *card;
	int ret = hdrmeta_access_device(&access, drm_fd);

	if (ret)
		return ret;
	card = attach(access.dev);
	if (!IS_ERR(card))
		hdrmeta_card_put(card);
	hdrmeta_access_end(&access);
	return PTR_ERR_OR_ZERO(card);
}
