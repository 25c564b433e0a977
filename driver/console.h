/* SPDX-License-Identifier: GPL-2.0 */
/* The console: keeping a blanked one blank, and lighting one that DRM has left dark. */
#ifndef HDRMETA_CONSOLE_H
#define HDRMETA_CONSOLE_H

#include "card.h"

void hdrmeta_console_keep_blank(struct hdrmeta_card *card);
bool hdrmeta_console_stays_blank(struct hdrmeta_card *card);
void hdrmeta_console_restore(struct hdrmeta_card *card);
void hdrmeta_console_finish_restore(struct hdrmeta_card *card);

#endif
