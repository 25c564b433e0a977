// SPDX-License-Identifier: GPL-2.0
#include <linux/slab.h>

#include <drm/drm_device.h>

#include "core/policy-observe.h"
#include "port.h"
#include "watch.h"

struct hdrmeta_port *hdrmeta_port_find(struct hdrmeta_card *card, struct drm_connector *connector)
{
	struct hdrmeta_port *port;

	lockdep_assert_held(&card->lock);

	list_for_each_entry(port, &card->ports, node) {
		if (port->connector == connector)
			return port;
	}
	return NULL;
}

struct hdrmeta_port *hdrmeta_port_get(struct hdrmeta_card *card, struct drm_connector *connector)
{
	struct hdrmeta_port *port = hdrmeta_port_find(card, connector);

	if (port)
		return port;
	port = kzalloc(sizeof(*port), GFP_KERNEL);
	if (!port)
		return ERR_PTR(-ENOMEM);
	port->card = card;
	port->connector = connector;
	port->wake_ms = HDRMETA_NEVER;
	drm_connector_get(connector);
	hdrmeta_plug_describe(&port->plug, &port->seen.sink);
	list_add_tail(&port->node, &card->ports);
	return port;
}

int hdrmeta_port_get_all(struct hdrmeta_card *card)
{
	struct drm_connector_list_iter iter;
	struct drm_connector *connector;
	int ret = 0;

	drm_connector_list_iter_begin(card->client.dev, &iter);
	drm_client_for_each_connector_iter(connector, &iter) {
		if (!ret && READ_ONCE(connector->registration_state) == DRM_CONNECTOR_REGISTERED)
			ret = PTR_ERR_OR_ZERO(hdrmeta_port_get(card, connector));
	}
	drm_connector_list_iter_end(&iter);
	return ret;
}

/* @file may be NULL. */
void hdrmeta_port_set_holder(struct hdrmeta_port *port, struct hdrmeta_file *file)
{
	if (file) {
		hdrmeta_file_get(file);
		set_bit(port->card->index % BITS_PER_LONG, &file->has_held);
	}
	if (port->holder)
		hdrmeta_file_put(port->holder);
	port->holder = file;
}

/* Ends the hold of the port's holder, and leaves the commit to the worker. */
void hdrmeta_port_release(struct hdrmeta_port *port)
{
	hdrmeta_port_set_holder(port, NULL);
	if (port->policy.wanted.hold == HDRMETA_HOLD_FILE)
		hdrmeta_policy_release(&port->policy);
	port->wake_ms = 0;
}

static void free_port(struct hdrmeta_port *port)
{
	list_del(&port->node);
	hdrmeta_port_set_holder(port, NULL);
	hdrmeta_live_fini(&port->live);
	hdrmeta_frame_replace(&port->frame, NULL);
	drm_property_blob_put(port->our_blob);
	drm_property_blob_put(port->plug.edid);
	drm_connector_put(port->connector);
	kfree(port);
}

/* Whether nothing is wanted, watched or remembered on @card, so that only a hotplug matters. */
bool hdrmeta_port_all_idle(struct hdrmeta_card *card)
{
	const struct hdrmeta_port *port;

	list_for_each_entry(port, &card->ports, node) {
		if (!hdrmeta_policy_is_idle(&port->policy))
			return false;
	}
	return list_empty(&card->watches);
}

static void forget_masters(struct hdrmeta_card *card, bool all)
{
	struct hdrmeta_port *port;
	u32 id;

	while ((id = hdrmeta_masters_drop(&card->masters, all))) {
		list_for_each_entry(port, &card->ports, node) {
			hdrmeta_policy_forget(&port->policy, id);
			if (port->policy.wanted.due)
				port->wake_ms = 0;
		}
	}
}

/* Lets go of the files, masters and connectors that have gone. The GPU need not be awake. */
void hdrmeta_port_tidy(struct hdrmeta_card *card)
{
	struct hdrmeta_port *port, *next;

	lockdep_assert_held(&card->lock);

	hdrmeta_watch_remove_closed(card);
	list_for_each_entry_safe(port, next, &card->ports, node) {
		u32 id = port->connector->base.id;

		if (drm_connector_is_unregistered(port->connector)) {
			hdrmeta_watch_emit(card, id, HDRMETA_EVENT_CONNECTOR_GONE, 0);
			hdrmeta_watch_remove(card, NULL, id); /* DRM will reuse the id. */
			free_port(port);
		} else if (port->holder && READ_ONCE(port->holder->closed)) {
			hdrmeta_port_release(port);
		}
	}
	forget_masters(card, hdrmeta_port_all_idle(card));
}

void hdrmeta_port_free_all(struct hdrmeta_card *card)
{
	struct hdrmeta_port *port, *next;

	list_for_each_entry_safe(port, next, &card->ports, node)
		free_port(port);
	forget_masters(card, true);
}
