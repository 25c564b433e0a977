hdrmeta.conf(5)

; SPDX-License-Identifier: MIT

# NAME

hdrmeta.conf - which signal each display gets, and corrections to its EDID

# SYNOPSIS

_/etc/hdrmeta.conf_

# DESCRIPTION

*hdrmeta apply* sends the signals that this file asks for. It runs at boot and on
each hotplug. Only the key *signal* turns HDR on.

The file's corrections also reach *show*, *status*, *plot*, *set*, *run*,
*pattern* and *convert* wherever those name a connector. An option on the command line wins over
the key of the same name. An EDID in a file is corrected only if *--config* is
given, and then by the *display* sections alone.

*--config* _FILE_ reads another file, and *--config /dev/null* none. A mistake is
reported with its line, and the command then changes nothing. *reset* and a *set*
of SDR do not read the file. *hdrmeta apply --check* only looks for mistakes.

# SYNTAX

The file is in INI form: a heading in brackets, then lines of _key_ = _value_. A
comment starts with # or ; at the start of a line or after a space. A value may be
in quotes. Letter case, spaces and indentation do not matter, nor do a byte-order
mark, UTF-16 or CRLF. A line has at most 190 characters before its comment.

An unknown section or key is a mistake. So is a section that comes twice, a key
that comes twice in a section, and an empty value.

# SECTIONS

*[hdrmeta]*
	Optional, and first. Its one key is *format*; see *COMPATIBILITY*.

*[connector \*]*
	Every connector. Its *signal* passes over those whose driver has no HDR.

*[connector* _NAME_*]*
	The connectors of that name, such as HDMI-A-1, as *hdrmeta list* shows it.

*[connector* _CARD-NAME_*]*
	That of one GPU, such as card1-HDMI-A-1. The numbers of cards can change between boots.

*[display* _VENDOR_ _PRODUCT_*]*
	One model of display, on any connector. *hdrmeta show* prints both: three
	letters, and a hex number with its 0x.

Any key can stand in any section but the first. Where several sections apply, each
key comes from the one that is latest in this list, whatever their order in the
file.

# THE SIGNAL

Only *apply* uses these keys. Where *signal* is not set, the rest do nothing,
but *range* and *color-format* make it sdr.

*signal* = sdr | pq | hlg | _TAG_
	What is drawn on the display. *hdrmeta tags* lists the signal tags. A
	display that does not accept it gets SDR. With the module it is the resting
	signal, which comes back after any program that replaces it. So sdr means
	that the console is never left in HDR. hdr10 is pq, and off is sdr.

*mastering* = display | none | _TAG_ | G(x,y)B(x,y)R(x,y)WP(x,y)L(max,min)
	The mastering volume. By default it is the display's for PQ, and none for HLG.

*light-level* = display | none | _CLL_,_FALL_
	MaxCLL and MaxFALL in cd/m². By default they are the display's if the
	mastering volume is, and otherwise none. 1,000 means a MaxCLL of 1, and gets
	a warning.

*colorspace* = _NAME_
	The connector's Colorspace property, such as BT2020_YCC. By default it goes
	with the signal.

*max-bpc* = _BITS_
	The connector's max bpc property, from 6 to 16. By default it is raised to 10
	on entering HDR.

*range* = auto | full | limited
	The link's RGB range. By default it is left alone, and it stays as it is when
	the key is taken out.

*color-format* = auto | rgb | ycbcr444 | ycbcr422 | ycbcr420
	The link's pixel format, likewise. A display that lacks it gets auto.

# CORRECTIONS

A key that is left out leaves the EDID's value. A luminance of 0 replaces it with
"unknown".

*max-luminance* = _NITS_
	The peak in cd/m², from 5 to 10000.

*frame-average* = _NITS_
	The highest luminance of a full screen, in cd/m².

*min-luminance* = _NITS_
	The black level in cd/m², from 0.0001 to 5.

*primaries* = bt709 | p3 | bt2020 | _Rx_,_Ry_,_Gx_,_Gy_,_Bx_,_By_,_Wx_,_Wy_
	The gamut and the white point, in CIE 1931 coordinates.

*eotfs* = _LIST_
	What the display accepts, of sdr, hdr-gamma, pq and hlg, with commas between.

*no-hdr* = yes | no
	With yes, the display accepts SDR alone, whatever the key *eotfs* says. *set*
	and *run* then need *--force* or *--eotfs* to send it HDR.

*no-vendor-blocks* = yes | no
	With yes, nothing is taken from the AMD, Dolby Vision and HDR10+ blocks.

# WHAT APPLY DOES

For each connector, it takes the first of these that holds:

. Another process holds the signal, as *hdrmeta run* does: it is left alone. With
  *--wait*, the rule is applied when the hold has ended.
. No display is connected: the signal stays, unless the file is gone or empty. If
  a *connector* section has a signal that is not yet followed, the module is left
  waiting for a display.
. The sections give it a *signal*, and the DRM master manages HDR itself: the
  signal waits until that program has gone. That is a failure only if the
  program shows SDR in place of HDR.
. The sections give it a *signal*: that is sent, and the module follows the
  display. Nothing is committed if the connector already matches.
. It has a signal from an earlier *apply*, whose display or rule has gone; or the
  module follows with an EOTF that the corrections rule out: it returns to SDR.
. Otherwise it is left alone.

It mentions each section whose display or connector is not there.

As root and with the module, *apply* acts beside a running compositor, and gives up
being DRM master as soon as it has opened the cards. Without the module it must be
DRM master, and nothing follows the display.

The module does not read this file. After a swap it first gives the new display
the earlier signal, if its EDID lists it, with that EDID's values. The new
display's own sections take effect when *apply* runs for the hotplug.

# COMPATIBILITY

This page describes format 1, which is also what a file without *format* is in.
Every later release reads it with the same meaning. Later releases may add keys
and sections. One that changes a meaning does so only under a higher *format*,
which earlier releases refuse by its number.

# EXAMPLE

```
[hdrmeta]
format = 1

[connector HDMI-A-1]
signal = pq

[display TST 0x0004]     ; its EDID states no luminance
max-luminance = 600
min-luminance = 0.05

[display TST 0x0002]     ; it looks worse in HDR
no-hdr = yes
```

# FILES

_/run/hdrmeta/_
	What *apply* has set since boot, so that it takes back only its own signals.

_hdrmeta-apply.service_, _hdrmeta-hotplug.service_
	The systemd units that udev starts when a GPU appears, and on hotplug.

# SEE ALSO

*hdrmeta*(1), *hdrmeta*(4)
