// SPDX-License-Identifier: MIT
/* The core's rules for sending a request again, for programs that do so without the module. */
#include <string.h>

#include "core/plan.h"
#include "hdrmeta.h"

void hdrmeta_request_for_signal(struct hdrmeta_request *request,
				const struct hdrmeta_signal *signal)
{
	hdrmeta_request_pin(request, signal);
}

void hdrmeta_request_for_display(struct hdrmeta_request *request,
				 const struct hdrmeta_display *first,
				 const struct hdrmeta_display *now)
{
	bool same_vendor = !memcmp(first->vendor, now->vendor, sizeof(now->vendor));

	hdrmeta_request_adapt(request, same_vendor && first->product == now->product);
}
