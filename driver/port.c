// SPDX-License-Identifier: GPL-2.0
#include <linux/slab.h>

#include <drm/drm_device.h>

#include "console.h"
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
	port->claims.stale = hdrmeta_claims_any(&port->claims);
	port->claims.debt.tries = 0;
	port->claims.debt.reported = false;
	hdrmeta_port_emit(port, HDRMETA_EVENT_DISPLAY_CHANGED, port->plug.connected);
	return 0;
}

/* A master that removes the blob and then closes the card leaves the same state behind. */
static bool was_wiped(const struct hdrmeta_port *port, const struct hdrmeta_live *live)
{
	const struct hdrmeta_transmitter *transmitter = &live->transmitter;
	bool closed_since = time_in_range(READ_ONCE(port->card->last_close),
					  port->claims.wait.seen + 1, jiffies + 1);

	if (live->blob || live->output.signal.colorspace != HDRMETA_COLORSPACE_DEFAULT)
		return false;
	if (!hdrmeta_card_is_awake(port->card))
		return true;
	return transmitter->quirks & HDRMETA_QUIRK_RESETS_STATE && !transmitter->has_crtc &&
	       !closed_since;
}

static void see_mode(struct hdrmeta_port *port, const struct hdrmeta_live *live)
{
	bool is_off = live->transmitter.has_crtc && !(live->output.flags & HDRMETA_OUTPUT_ACTIVE);
	struct hdrmeta_claims *claims = &port->claims;
	bool drawn = is_off ? claims->drawn : port->rival.now.drawing;

	if (claims->by_mode &&
	    (drawn != claims->drawn ||
	     memcmp(&claims->mode, &live->transmitter.mode, sizeof(claims->mode))))
		claims->stale = true;
	claims->drawn = drawn;
	claims->was_drawn |= drawn;
}

static void still_ours(struct hdrmeta_port *port, const struct hdrmeta_live *live)
{
	struct hdrmeta_claims *claims = &port->claims;

	/* A master that leaves cleanly can put back what it found. */
	if (claims->displaced) {
		hdrmeta_claims_record(claims, live);
		claims->stale = true;
	}
	if (!claims->wiped)
		hdrmeta_claims_see_link(claims, live);
	see_mode(port, live);
	hdrmeta_rival_saw_ours(&port->rival, live);
}

static void replaced(struct hdrmeta_port *port, const struct hdrmeta_live *live)
{
	const u32 lasting = HDRMETA_SET_HOLD | HDRMETA_SET_FOLLOW | HDRMETA_SET_REST;
	struct hdrmeta_claims *claims = &port->claims;
	struct drm_master *master = port->rival.now.master;

	if (hdrmeta_master_owner(&port->rival.now, live->blob) == HDRMETA_OWNER_OTHER)
		master = NULL;
	if (master && !hdrmeta_authority_is_of(&hdrmeta_claims_top(claims)->authority, master))
		hdrmeta_rival_saw_replaced(&port->rival);
	if (!claims->displaced &&
	    (claims->kept.request.flags | claims->held.request.flags) & lasting)
		hdrmeta_port_emit(port, HDRMETA_EVENT_REPLACED, live->output.signal.eotf);

	if (!hdrmeta_claims_rest(claims)) {
		hdrmeta_claims_drop(claims);
		return;
	}
	hdrmeta_claims_displace(claims, live);
	if (master)
		hdrmeta_claims_wait_for(claims, master);
	else
		hdrmeta_claims_master_gone(claims, READ_ONCE(port->card->last_close));
}

/*
 * Brings the claims up to date with @live, and with the master as it was last read.
 * Someone who sets the signal has replaced it, even with the same values.
 */
void hdrmeta_port_verify(struct hdrmeta_port *port, const struct hdrmeta_live *live)
{
	struct hdrmeta_claims *claims = &port->claims;
	struct drm_master *master = port->rival.now.master;
	struct hdrmeta_wait *wait = &claims->wait;

	hdrmeta_residue_see(&port->residue, port->connector, live);
	if (!hdrmeta_claims_any(claims))
		return;

	if (hdrmeta_mark_is(&claims->ours, live)) {
		still_ours(port, live);
	} else if (!claims->displaced && was_wiped(port, live)) {
		hdrmeta_claims_record(claims, live);
		claims->stale = true;
		claims->wiped = true;
	} else if (!claims->displaced || !hdrmeta_mark_is(&claims->theirs, live)) {
		replaced(port, live);
	}

	if (wait->master && wait->master != master) {
		if (claims->displaced)
			hdrmeta_loan_take(&port->loan, wait->master, &live->output.signal);
		hdrmeta_claims_master_gone(claims, READ_ONCE(port->card->last_close));
	}
	/* It is back before its signal was touched, or has set it again. */
	if (claims->displaced && hdrmeta_loan_is_due(&port->loan, master)) {
		hdrmeta_claims_wait_for(claims, master);
		hdrmeta_loan_end(&port->loan);
	}
	wait->seen = jiffies;
}

/* Reads the connector into @live, and the master, and verifies. Only a signal makes it fail. */
int hdrmeta_port_check(struct hdrmeta_port *port, struct hdrmeta_live *live)
{
	int ret = hdrmeta_live_read(live, port->connector);

	if (ret)
		return ret;
	hdrmeta_rival_read(&port->rival, port->connector->dev, live);
	hdrmeta_port_verify(port, live);
	return 0;
}

/* 4:2:0 goes by the mode, and with it the BT.2020 of a driver that takes that literally. */
static bool depends_on_mode(struct hdrmeta_port *port, const struct hdrmeta_live *live)
{
	const struct hdrmeta_request *request = &hdrmeta_claims_top(&port->claims)->request;
	struct hdrmeta_sink sink;

	hdrmeta_plug_describe(&port->plug, NULL, &sink);
	if (!(sink.display.input.pixels & BIT(HDRMETA_PIXELS_YCBCR420)))
		return false;
	return request->encoding.pixels == HDRMETA_PIXELS_YCBCR420 ||
	       (live->transmitter.quirks & HDRMETA_QUIRK_LITERAL_COLORSPACE &&
		request->colorspace == HDRMETA_COLORSPACE_AUTO &&
		hdrmeta_is_bt2020(live->output.signal.colorspace));
}

/* Notes that the top claim has been applied, @beside another master or not. */
void hdrmeta_port_applied(struct hdrmeta_port *port, const struct hdrmeta_change *change,
			  bool beside)
{
	hdrmeta_claims_record(&port->claims, &change->live);
	port->claims.by_mode = depends_on_mode(port, &change->live);
	hdrmeta_residue_see_change(&port->residue, port->connector, change);
	port->rival.met_ours = true;
	if (change->plan.stopgap || (beside && port->rival.now.atomic))
		hdrmeta_claims_strip_soon(&port->claims, &change->live);
	/* The console's own modeset may have been refused for the format that has now gone. */
	if (change->plan.change & HDRMETA_PROPERTY_PIXELS && !change->live.transmitter.has_crtc &&
	    change->plan.result & HDRMETA_RESULT_COMMITTED)
		hdrmeta_console_restore(port->card);
}

/* Tells the watchers of a request that has been carried out. */
void hdrmeta_port_announce(struct hdrmeta_port *port, const struct hdrmeta_plan *plan)
{
	bool fell_back = plan->result & HDRMETA_RESULT_FELL_BACK;

	if (plan->result & HDRMETA_RESULT_COMMITTED)
		hdrmeta_port_emit(port, fell_back ? HDRMETA_EVENT_FELL_BACK : HDRMETA_EVENT_APPLIED,
				  plan->signal.eotf);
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
	hdrmeta_rival_fini(&port->rival);
	hdrmeta_loan_end(&port->loan);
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

		if (!port->residue.stale_packet)
			hdrmeta_claims_prune(&port->claims);
		if (drm_connector_is_unregistered(port->connector)) {
			hdrmeta_port_emit(port, HDRMETA_EVENT_CONNECTOR_GONE, 0);
			hdrmeta_watch_remove(card, NULL, id); /* DRM will reuse the id. */
			free_port(port);
		} else if (!hdrmeta_claims_any(&port->claims) && !port->rival.verdict &&
			   !hdrmeta_residue_any(&port->residue) &&
			   !hdrmeta_watch_covers(card, id)) {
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
