hdrmeta(4)

; SPDX-License-Identifier: MIT

# NAME

hdrmeta - describe displays, and signal HDR on DRM connectors

# SYNOPSIS

*#include <linux/hdrmeta.h>*

*int fd = open("/dev/hdrmeta", O_RDWR | O_CLOEXEC);*

# DESCRIPTION

The *hdrmeta* kernel module reads a display's colour volume from its EDID, and
switches the display between SDR and HDR. This page is for programs that use its
device directly. *hdrmeta*(1) is the tool, and explains the terms used here.

The module sets a connector's properties HDR_OUTPUT_METADATA, Colorspace and max
bpc in one atomic commit, so a failure changes nothing. It converts no pixels. It
needs Linux 5.10 or later, and has no parameters.

## Access

A call names a connector by its id and a descriptor of an open DRM primary node
(_/dev/dri/cardN_, or a lease or a view of one). So a caller reaches only the connectors that
DRM lets it reach, and can read any of those.

To set a signal, that descriptor must be the current DRM master, a lessee of the
connector, or a view while there is no master. Any other caller needs the flag *HDRMETA_SET_OVERRIDE_MASTER* and
*CAP_SYS_ADMIN*.

Overriding a master that manages HDR itself fails with *EUSERS*. The module cannot
recognise such a master while it is idle, and an override can then freeze its
picture. _ioctls.md_ in _@DOCDIR@_ says how to avoid that.

## How long a signal lasts

By default a signal stays after _/dev/hdrmeta_ is closed. With *HDRMETA_SET_HOLD*
the earlier state comes back then. *HDRMETA_SET_FOLLOW* and *HDRMETA_SET_REST* make
it outlast a hotplug, and a DRM master's own signal. _policy.md_ in _@DOCDIR@_ has
the rules.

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
	Describes a display from an EDID that the caller passes in.

*HDRMETA_IOC_GET_OUTPUT*
	Gives what a connector signals now, and what its driver offers.

*HDRMETA_IOC_SET_OUTPUT*
	Sets a connector's signal. On success it returns *HDRMETA_RESULT_\** bits, so
	only -1 means failure. After an error the connector is unchanged.

*HDRMETA_IOC_WATCH*
	Starts or stops queueing the events of a connector, or of a whole GPU.

*HDRMETA_IOC_KEEP_BLANK*
	Keeps a blanked console dark when the caller closes the card. DRM otherwise
	turns the console on when a card's last descriptor is closed.

*HDRMETA_IOC_GET_LINK*
	Gives the mode, depth, pixel format and range on a connector's cable.

*HDRMETA_IOC_OPEN_VIEW*
	Returns a _view_: a descriptor of a GPU that is never its DRM master, and so
	never keeps a compositor from starting.

*HDRMETA_IOC_FIND_MASTER*
	Lists the processes that have the DRM master's descriptor.

*HDRMETA_IOC_VIEW_CARD*
	Is made on a view, and returns the number of its card.

*HDRMETA_IOC_GET_HISTORY*
	Gives the module's last decisions about a connector, each with its reason.

*HDRMETA_IOC_RELEASE*
	Ends this file's hold on one connector.

# EVENTS

*read*(2) gives whole *struct hdrmeta_event* records, and waits for one unless
the file has *O_NONBLOCK*. *poll*(2) reports *POLLIN* while one is queued.

# FILES

_/dev/hdrmeta_
	A misc device. The udev rule gives it to the group *video*, and to the user
	who is logged in at the machine's own screen.

# SEE ALSO

*hdrmeta*(1), *drm*(7)

_ioctls.md_ in _@DOCDIR@_ has each call's errors. The example
_ioctls.c_ uses the device with no library.
