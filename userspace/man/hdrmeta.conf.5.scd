hdrmeta.conf(5)

; SPDX-License-Identifier: MIT

# NAME

hdrmeta.conf - which signal each display gets, and corrections to its EDID

# SYNOPSIS

_/etc/hdrmeta.conf_

# DESCRIPTION

This file does two things. It says which signal each display gets, and it corrects
values that a display's EDID gets wrong or leaves out. *hdrmeta*(1) explains the
terms used here. These two lines turn HDR10 on:

```
[connector HDMI-A-1]
signal = pq
```

*hdrmeta apply* sets the signals. It runs at boot and whenever a display is plugged
in or out (a hotplug); run it yourself after editing the file. Only the key *signal*
turns HDR on.

The corrections are also used by *show*, *status*, *plot*, *repair*, *set*, *run*,
*pattern* and *convert*, whenever they work on a connector. An option on the command
line takes precedence over the key of the same name. An EDID that is read from a
file is corrected only if *--config* is given, and then only by *[display]* sections.
A program on libhdrmeta gets the same corrections from *hdrmeta_connector_correct*().

*--config* _FILE_ reads another file, and *--config /dev/null* reads none. If the
file has a mistake, the command names the line and changes nothing. *hdrmeta reset*
and *hdrmeta set sdr* do not read the file, so a mistake never prevents the return
to SDR. *hdrmeta apply --check* looks for mistakes without applying anything.

# SYNTAX

The file is in INI form: a heading in brackets, then lines of _key_ = _value_. A
comment starts with # or ; at the start of a line or after a space. A value may be
in quotes. Letter case, spaces and indentation do not matter, nor do a byte-order
mark, UTF-16 or CRLF. A line has at most 190 characters before its comment.

These are mistakes: an unknown section or key, a repeated section, a key that is
repeated within a section, and an empty value.

# SECTIONS

*[hdrmeta]*
	Optional. If present, it must be the first section. Its only key is *format*;
	see *COMPATIBILITY*.

*[connector \*]*
	Every connector. Here *signal* is ignored on connectors whose driver has no HDR
	support.

*[connector* _NAME_*]*
	The connectors of that name, such as HDMI-A-1, as *hdrmeta list* shows it.

*[connector* _CARD-NAME_*]*
	One connector of one GPU, such as card1-HDMI-A-1. Card numbers can change
	between boots.

*[display* _VENDOR_ _PRODUCT_*]*
	The displays with that vendor, which is three letters, and that product, a hex
	number with its 0x. The first line of *hdrmeta show* has both. Some makers give
	one product to many models: most of LG's TVs are GSM 0x0001.

*[display id* _ID_*]*
	One model of display, on any connector. The last line of *hdrmeta show* is this
	heading. All units of a model have the same id, and so have the HDMI inputs of one
	TV if they offer the same. A setting that changes the EDID changes the id.

Every key below is valid in *[connector]* and *[display]* sections. If several
sections apply and set the same key, the most specific one wins: that is the one
lowest in the list above. Their order in the file does not matter.

# THE SIGNAL

Only *apply* sends what these keys ask for. Without *signal* the others do nothing,
except *range* and *color-format*, which imply signal = sdr.

*signal* = sdr | pq | hlg | _TAG_
	The signal to send, which must match what the player or compositor draws. For
	HDR10 it is pq. hdr10 is another word for pq, and off for sdr. *hdrmeta tags*
	lists the signal tags. A display that does not accept the signal gets SDR.

	With the kernel module, this is the connector's resting signal: a program may
	replace it, and it comes back when that program has gone. So sdr is useful
	too: no player that crashes can leave the console in HDR.

*mastering* = display | none | _TAG_ | G(x,y)B(x,y)R(x,y)WP(x,y)L(max,min)
	The mastering volume. The default is display (the display's own colour volume)
	for PQ, and none for HLG.

*light-level* = display | none | _CLL_,_FALL_
	MaxCLL and MaxFALL in cd/m², such as 1000,400. The default is display (its peak
	and frame average) if the mastering volume is the display's, and otherwise
	none. Write no thousands separator: 1,000 means a MaxCLL of 1, and gets a
	warning.

*colorspace* = _NAME_
	The connector's Colorspace property, such as BT2020_YCC. By default it is
	chosen to match the signal.

*max-bpc* = _BITS_
	The most bits per colour that the link may use, from 6 to 16: the connector's
	max bpc property. By default it is raised to 10 on entering HDR.

*range* = auto | full | limited
	The link's RGB range. By default it is left alone, so removing the key does
	not bring the earlier range back.

*color-format* = auto | rgb | ycbcr444 | ycbcr422 | ycbcr420
	The link's pixel format. Like the range, it is left alone without the key. A
	display that does not accept the format gets auto.

# CORRECTIONS

Each of these keys replaces a value of the display's EDID, as the override of the
same name does in *hdrmeta*(1). A luminance of 0 makes the value unknown.

*max-luminance* = _NITS_
	The peak luminance in cd/m², from 5 to 10000.

*default-max-luminance* = _NITS_
	The peak luminance of a display whose EDID states none. *max-luminance*, in any
	section, takes precedence.

*frame-average* = _NITS_
	The highest luminance of a full screen, in cd/m².

*min-luminance* = _NITS_
	The black level in cd/m², from 0.0001 to 5.

*primaries* = bt709 | p3 | bt2020 | _Rx_,_Ry_,_Gx_,_Gy_,_Bx_,_By_,_Wx_,_Wy_
	The gamut and the white point, in CIE 1931 coordinates.

*eotfs* = _LIST_
	The EOTFs that the display accepts, separated by commas: any of sdr, hdr-gamma,
	pq (or hdr10) and hlg.

*no-hdr* = yes | no
	With yes, the display is treated as SDR only, whatever the key *eotfs* says.
	*set* and *run* then need *--force* or *--eotfs* to send it HDR.

*no-vendor-blocks* = yes | no
	With yes, the EDID's AMD, Dolby Vision and HDR10+ blocks are ignored.

# WHAT APPLY DOES

For each connector, *apply* acts on the first of these cases that is true:

. Another process holds the signal, as *hdrmeta run* does. The connector is left
  alone. With *--wait*, *apply* comes back to it when the hold has ended.
. No display is connected. The signal stays, unless the file is gone or empty. If
  a *[connector]* section has a *signal* that the module does not follow yet, the
  module is told to send it when a display is plugged in.
. The file gives the connector a *signal*, but the DRM master manages HDR itself.
  The signal is sent when that program has gone. That is no failure. If the program
  shows SDR where the file asks for HDR, *apply* says where to turn HDR on in it.
. The file gives the connector a *signal*. It is sent, and the module sends it again
  to each display that is plugged in. Nothing is committed if the connector already
  has the signal.
. The connector has a signal from an earlier *apply*, whose display or section has
  gone; or the module follows it with an EOTF that the corrections rule out. The
  connector returns to SDR.
. In any other case the connector is left alone.

*apply* also names each section whose display or connector is not present.

As root and with the module, *apply* works while a compositor is running. It never
becomes the DRM master, so a compositor can start meanwhile. Without the module,
*apply* is the DRM master for each commit, and sets the signal only once.

The module does not read this file. When one display is swapped for another, the
module first sends the earlier signal, with the values of the new EDID, if that
EDID lists the EOTF. The new display's own sections take effect afterwards, when
*apply* runs for the hotplug.

# COMPATIBILITY

This page describes format 1, and a file without the key *format* is in format 1.
Every later release reads it with the same meaning. Later releases may add keys
and sections. A key changes its meaning only in a file with a higher *format*, and
a release refuses a *format* that it does not know.

# EXAMPLE

```
[hdrmeta]
format = 1

[connector HDMI-A-1]
signal = pq
default-max-luminance = 400

[display id 3f82c1d09a47]
max-luminance = 600
min-luminance = 0.05

[display TST 0x0002]     ; it looks worse in HDR
no-hdr = yes
```

# FILES

_/run/hdrmeta/_
	A record of what *apply* has set since boot, so that it undoes only its own
	signals.

_hdrmeta-apply.service_, _hdrmeta-hotplug.service_
	The systemd units that udev starts when a GPU appears, and on hotplug.

_hdrmeta-reset.service_
	The unit that returns the displays to SDR at shutdown.

# SEE ALSO

*hdrmeta*(1), *hdrmeta*(4)
