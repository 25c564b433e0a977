/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Runs core/policy.h on a connector: reads it, carries out each step, and tells of the decisions.
 * All of this needs the card's lock, and its GPU awake. Only a POSIX signal makes a reading fail.
 */
#ifndef HDRMETA_TURN_H
#define HDRMETA_TURN_H

#include "port.h"

int hdrmeta_turn_for_caller(struct hdrmeta_port *port, struct hdrmeta_file *file,
			    struct drm_file *drm_file, const struct hdrmeta_request *request,
			    struct hdrmeta_outcome *outcome);
void hdrmeta_turn_for_module(struct hdrmeta_port *port);
int hdrmeta_turn_look(struct hdrmeta_port *port);

#endif
