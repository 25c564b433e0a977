hdrmeta(4)

; SPDX-License-Identifier: MIT

# NAME

hdrmeta - describe displays, and signal HDR on DRM connectors

# SYNOPSIS

*#include <linux/hdrmeta.h>*

*int fd = open("/dev/hdrmeta", O_RDWR | O_CLOEXEC);*

# DESCRIPTION

The *hdrmeta* module derives a display's colour volume from its EDID. It sets a
connector's properties HDR_OUTPUT_METADATA, Colorspace and max bpc in one
atomic commit, or changes nothing. It converts no pixels, and has no parameters.

A call names a connector by an open DRM primary node (_/dev/dri/cardN_, or a
lease of one) and the connector's id, so it reaches only what DRM allows.
Setting needs that descriptor to be the current DRM master or a lessee of the
connector, or else *HDRMETA_SET_OVERRIDE_MASTER* and *CAP_SYS_ADMIN*. Reading
needs neither.

A signal stays after the file is closed, unless it was set with
*HDRMETA_SET_HOLD*: then the earlier state comes back. With *HDRMETA_SET_FOLLOW*
the module derives the values again after each hotplug, and sends SDR while the
display lacks the EOTF. It lets go once anyone else sets the signal, unless that
was set with *HDRMETA_SET_REST*: then it comes back when that DRM master has gone.

An override of a master that manages HDR itself fails with *EUSERS*. The module
cannot tell that of an idle master, which an override can then freeze.
_compositors.md_ in _@DOCDIR@_ says how to avoid that.

# IOCTLS

Every struct has the same layout on 32 and 64 bits. Zero it before filling it
in: unknown flags and non-zero reserved members are refused. The header gives
each member's unit.

*HDRMETA_IOC_FEATURES*
	Gives the ABI's version, the flags that the module knows, and its limits.

*HDRMETA_IOC_DESCRIBE*
	Describes the display on a connector: its EOTFs, its SMPTE ST 2086 colour
	volume with each value's source, its IEC 61966-12-2 record, and the flaws
	of its EDID.

*HDRMETA_IOC_DESCRIBE_EDID*
	Does the same for an EDID that the caller passes in.

*HDRMETA_IOC_GET_OUTPUT*
	Gives what a connector signals now, and what its driver offers.

*HDRMETA_IOC_SET_OUTPUT*
	Signals a request. On success it returns *HDRMETA_RESULT_\** bits, so test
	for -1 and not for non-zero. After an error the connector is unchanged.

*HDRMETA_IOC_WATCH*
	Starts or stops queueing the events of a connector, or of a whole GPU.

*HDRMETA_IOC_KEEP_BLANK*
	Keeps the caller's last close of a card from turning a blanked console on.

*HDRMETA_IOC_GET_LINK*
	Gives the mode, depth, pixel format and range on a connector's cable.

# EVENTS

*read*(2) gives whole *struct hdrmeta_event* records, and waits for one unless
the file has *O_NONBLOCK*. *poll*(2) reports *POLLIN* while one is queued.

# FILES

_/dev/hdrmeta_
	A misc device. The udev rule gives it to the group *video*, and to the user
	at the seat.

# SEE ALSO

*hdrmeta*(1), *drm*(7)

_ioctls.md_ in _@DOCDIR@_ is the full reference, with each call's
errors. The example _ioctls.c_ uses the device with no library.
