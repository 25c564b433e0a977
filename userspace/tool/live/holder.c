// SPDX-License-Identifier: MIT
#include <errno.h>
#include <string.h>

#include "live/holder.h"
#include "util/log.h"

uint32_t holder_rest_flag(const struct holder *holder)
{
	return hdrmeta_get_request_flags(holder->handle) & HDRMETA_SET_REST;
}

/* What was known better about one display says nothing about another. */
static struct hdrmeta_request for_display(struct hdrmeta_request request, const char *made_for,
					  const char *id)
{
	if (*made_for && strcmp(made_for, id) != 0) {
		request.flags &= ~HDRMETA_SET_FORCE_EOTF;
		request.overrides = (struct hdrmeta_overrides){
			.flags = request.overrides.flags & HDRMETA_OVERRIDE_NO_VENDOR_BLOCKS,
		};
	}
	return request;
}

/* Like send_request(), for a @request that has been corrected. */
static int send_held(struct holder *holder, struct connector *connector,
		     struct hdrmeta_request request, struct sending *sending,
		     struct hdrmeta_error *error)
{
	bool test = request.flags & HDRMETA_SET_TEST_ONLY;
	int result;

	if (hdrmeta_get_backend(holder->handle) == HDRMETA_BACKEND_MODULE) {
		request.flags |= HDRMETA_SET_HOLD | holder_rest_flag(holder);
		result = send_request(connector, &request, sending, error);
	} else {
		result = keeper_send(&holder->keeper, connector, &request, sending, error);
	}
	if (result >= 0 && !test)
		holder->corrected = request.overrides.flags;
	return result;
}

static int send_new(struct holder *holder, struct connector *connector,
		    const struct hdrmeta_request *request, struct sending *sending,
		    struct hdrmeta_error *error)
{
	struct hdrmeta_request corrected = *request;
	struct model model;
	int result = connector_correct(connector, holder->config, &corrected, error);

	if (!result)
		result = send_held(holder, connector, corrected, sending, error);
	if (result < 0 || request->flags & HDRMETA_SET_TEST_ONLY)
		return result;
	connector_model(connector, &model);
	holder->last = *request;
	holder->last.flags &= ~(HDRMETA_SET_FORCE_COMMIT | HDRMETA_SET_NO_MODESET);
	memcpy(holder->last_id, model.id, sizeof(model.id));
	return result;
}

int holder_begin(struct holder *holder, struct connector *connector,
		 const struct hdrmeta_request *request, struct sending *sending,
		 struct hdrmeta_error *error)
{
	int result = send_new(holder, connector, request, sending, error);

	holder->first = holder->last;
	memcpy(holder->first_id, holder->last_id, sizeof(holder->last_id));
	return result;
}

/* What the caller leaves out is as the hold began. It gains no right to override that it lacks. */
static struct hdrmeta_request complete(const struct holder *holder, const struct hold_call *call,
				       const char *id)
{
	struct hdrmeta_request first = for_display(holder->first, holder->first_id, id);
	struct hdrmeta_request request = call->request;

	request.flags &= HDRMETA_SET_TEST_ONLY | HDRMETA_SET_NO_MODESET | HDRMETA_SET_FORCE_COMMIT |
			 HDRMETA_SET_FORCE_EOTF | HDRMETA_SET_FOLLOW | HDRMETA_SET_FALL_BACK |
			 (call->is_as_privileged ? HDRMETA_SET_OVERRIDE_MASTER : 0);
	request.flags |= first.flags;
	if (!request.overrides.flags)
		request.overrides = first.overrides;
	if (!request.max_bpc)
		request.max_bpc = first.max_bpc;
	return request;
}

int holder_change(struct holder *holder, const struct hold_call *call, struct hold_answer *answer)
{
	struct hdrmeta_request request;
	struct connector connector;
	struct model model;
	int ret;

	if (!holder->handle)
		return set_error(&answer->error, ESRCH, "the hold has ended, as its time was up");
	ret = connector_open(&connector, holder->handle, holder->connector.full_name,
			     &answer->error);
	if (!ret) {
		connector_model(&connector, &model);
		request = complete(holder, call, model.id);
		ret = send_new(holder, &connector, &request, &answer->sending, &answer->error);
	}
	connector_close(&connector);
	return ret;
}

void holder_correct_again(struct holder *holder)
{
	struct hdrmeta_request request;
	struct hdrmeta_error error;
	struct connector connector;
	struct sending sending;
	struct model model;
	int ret;

	if (!holder->handle || !(holder->last.flags & HDRMETA_SET_FOLLOW) || !holder->config ||
	    !holder->config->count)
		return;
	ret = connector_open(&connector, holder->handle, holder->connector.full_name, &error);
	if (!ret && connector_model(&connector, &model)) {
		request = for_display(holder->last, holder->last_id, model.id);
		ret = connector_correct(&connector, holder->config, &request, &error);
		if (!ret && (request.overrides.flags || holder->corrected))
			ret = send_held(holder, &connector, request, &sending, &error);
	}
	connector_close(&connector);
	if (ret < 0)
		warning("%s: the new display has not got its corrections: %s",
			holder->connector.name, error.message);
}
