// SPDX-License-Identifier: GPL-2.0
#include <linux/slab.h>

#include <drm/drm_device.h>

#include "port.h"
#include "watch.h"

void hdrmeta_port_emit(struct hdrmeta_port *port, u32 type, u32 value)
{
	hdrmeta_watch_emit(port->card, port->connector->base.id, type, value);
}

/* Every probe makes a new blob, so only the bytes tell. */
static bool same_edid(const struct drm_property_blob *a, const struct drm_property_blob *b)
{
	return a == b || (a && b && a->length == b->length && !memcmp(a->data, b->data, a->length));
}

/* Returns 1 if the display is not the one last seen, 0 if it is, or an error. */
static int update(struct hdrmeta_port *port)
{
	struct drm_mode_config *config = &port->connector->dev->mode_config;
	struct hdrmeta_plug now;
	bool changed;

	/* Halfway through a probe, a display is there with the EDID of the one before. */
	if (mutex_lock_interruptible(&config->mutex))
		return -ERESTARTSYS;
	hdrmeta_plug_read(&now, port->connector);
	mutex_unlock(&config->mutex);

	changed = now.connected != port->plug.connected || !same_edid(now.edid, port->plug.edid);
	drm_property_blob_put(port->plug.edid);
	port->plug = now;
	return changed;
}

/* Looks at what is plugged in, and makes a change known. Only a signal makes it fail. */
int hdrmeta_port_look(struct hdrmeta_port *port, bool probe)
{
	int ret = probe ? hdrmeta_connector_probe(port->connector) : 0;

	if (ret)
		return ret;
	if (probe)
		port->unprobed = false;

	ret = update(port);
	if (ret <= 0)
		return ret;
	hdrmeta_claims_display_changed(&port->claims);
	hdrmeta_port_emit(port, HDRMETA_EVENT_DISPLAY_CHANGED, port->plug.connected);
	return 0;
}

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

static void free_port(struct hdrmeta_port *port)
{
	list_del(&port->node);
	hdrmeta_claims_drop(&port->claims);
	drm_property_blob_put(port->plug.edid);
	drm_connector_put(port->connector);
	kfree(port);
}

/* The port lasts until hdrmeta_port_prune() finds that nothing needs it. */
struct hdrmeta_port *hdrmeta_port_get(struct hdrmeta_card *card, struct drm_connector *connector)
{
	struct hdrmeta_port *port = hdrmeta_port_find(card, connector);
	int ret;

	if (port)
		return port;
	port = kzalloc(sizeof(*port), GFP_KERNEL);
	if (!port)
		return ERR_PTR(-ENOMEM);
	port->card = card;
	port->connector = connector;
	drm_connector_get(connector);
	list_add_tail(&port->node, &card->ports);

	/* To those who watch the whole device this connector is new, and its display is news. */
	port->unprobed = hdrmeta_watch_covers(card, connector->base.id);
	ret = port->unprobed ? 0 : update(port);
	if (ret >= 0)
		return port;
	free_port(port);
	return ERR_PTR(ret);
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

void hdrmeta_port_prune(struct hdrmeta_card *card)
{
	struct hdrmeta_port *port, *next;

	lockdep_assert_held(&card->lock);

	list_for_each_entry_safe(port, next, &card->ports, node) {
		u32 id = port->connector->base.id;

		if (drm_connector_is_unregistered(port->connector)) {
			hdrmeta_port_emit(port, HDRMETA_EVENT_CONNECTOR_GONE, 0);
			hdrmeta_watch_remove(card, NULL, id); /* DRM will reuse the id. */
			free_port(port);
		} else if (!hdrmeta_claims_any(&port->claims) && !hdrmeta_watch_covers(card, id)) {
			free_port(port);
		}
	}
}

void hdrmeta_port_free_all(struct hdrmeta_card *card)
{
	struct hdrmeta_port *port, *next;

	list_for_each_entry_safe(port, next, &card->ports, node)
		free_port(port);
}
