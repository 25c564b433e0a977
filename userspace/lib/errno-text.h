/* SPDX-License-Identifier: MIT */
/* The C library's words for an errno, in any thread and with any C library. */
#ifndef HDRMETA_ERRNO_TEXT_H
#define HDRMETA_ERRNO_TEXT_H

struct hdrmeta_errno_text {
	char text[128];
};

struct hdrmeta_errno_text hdrmeta_errno_text(int code);

#endif
