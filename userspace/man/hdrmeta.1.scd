hdrmeta(1)

; SPDX-License-Identifier: MIT

# NAME

hdrmeta - find out what a display can show, and tell it what it is being sent

# SYNOPSIS

*hdrmeta* _COMMAND_ [_OPTION_...] [_OPERAND_...]

# DESCRIPTION

*hdrmeta* derives a display's colour volume from its EDID, converts HDR metadata
between formats, and signals SDR, PQ or HLG on a DRM connector. It converts no
pixels: whoever draws must draw what was signalled. It reports that the driver
accepted a signal, and warns where the display gets less than that. It cannot
know what the panel does with it.

A _CONNECTOR_ is a name such as HDMI-A-1, or card1-HDMI-A-1 where two GPUs have
that name. Letter case does not matter in connectors, tags and formats.
*set*, *run* and *pattern* take the connector before or after the signal. If it
is left out, they use the only one that has a display, or else list those.

Reading needs access to _/dev/dri/cardN_. Setting also needs to be its DRM
master, which *hdrmeta* is when no compositor runs; otherwise see
*--override-master*.

## Describing a signal

A _DESCRIPTION_ is *sdr*, *pq*, *hlg* or a signal tag of ITU-T H Suppl. 19, or
*--from*, or both: the word then replaces the signal that was read.
*--mastering* and *--light-level* replace the other two parts. What is replaced
is not checked.

It can also be a video file, which *ffprobe*(1) reads: the first key frame of the
default video track counts. A tag wins over a file of the same name, and *--from
video* _FILE_ is the explicit form. Each run of FFmpeg may take 30 seconds, or as
many as *HDRMETA_VIDEO_TIMEOUT* in the environment says.

A film's or a stream's value that is out of range becomes unknown, with a remark.
One that was typed is refused. So is Dolby Vision with no compatible base layer.

Unless they are given, PQ is sent with the display's own colour volume, its peak
as MaxCLL and its frame average as MaxFALL. HLG and SDR are sent with zeros.
*hdr10* is another word for *pq*, and *off* for *sdr*.

# COMMANDS

Each takes *--backend* and *--help*, before or after its name.

## list

*hdrmeta list*

Lists the connectors, with their signals and their displays.

Options: *--json*.

## show

*hdrmeta show* [_CONNECTOR_|_FILE_...]++
*hdrmeta show --edid* _FILE_...

Says what a display can show: its EOTFs, gamut and luminance, the source of each
value, and the flaws of its EDID. A value that the EDID does not state is
unknown, and never guessed. With no operand it shows every connected display.
An operand that is no connector's name is a file with an EDID.

It also says what the display takes: its HDR formats, gamma, panel depth and
pixel formats, whether its RGB range is selectable, and for HDMI its deep colour
and its highest TMDS clock and FRL rate.

Options: *--edid*, *--display*, *--save*, *--json*, *--config*, and the overrides.

## status

*hdrmeta status* [_CONNECTOR_...]

Says what is signalled now, what the configuration asks for, which program has
replaced that, and what the module still owes. Then it says whether HDR can be
set. It checks, in order: the display, the driver's properties, who is DRM
master, the module, permissions.

Options: *--json*, *--config*.

## set

*hdrmeta set* [_CONNECTOR_] _DESCRIPTION_

Sets HDR_OUTPUT_METADATA, Colorspace and max bpc in one commit, or changes
nothing. It commits nothing if the connector already matches. The signal stays
after *hdrmeta* exits. It prints what the link then carries, and warns if HDR
goes out at under 10 bits.

Options: *--from*, *--mastering*, *--light-level*, *--rtp-id*, *--display*,
*--test*, *--force*, *--no-modeset*, *--override-master*, *--follow*, *--rest*,
*--for*, *--colorspace*, *--max-bpc*, *--range*, *--color-format*, *--json*,
*--config*, and the overrides.

## run

*hdrmeta run* [_CONNECTOR_] _DESCRIPTION_ *--* _COMMAND_...

Signals as *set* does, runs _COMMAND_, and puts the earlier state back when that
ends. With the module, the state also comes back if *hdrmeta* is killed. The card
is closed meanwhile, so _COMMAND_ can become DRM master. If it sets a signal of
its own, the module brings the earlier state back once it has gone.

Options: *--from*, *--mastering*, *--light-level*, *--rtp-id*, *--display*,
*--test*, *--force*, *--no-modeset*, *--override-master*, *--follow*, *--rest*,
*--for*, *--colorspace*, *--max-bpc*, *--range*, *--color-format*, *--config*,
and the overrides.

## reset

*hdrmeta reset* [_CONNECTOR_...]

Returns connectors to SDR, by default all of them, whoever set HDR. It ends any
hold, following and resting signal. If the driver refuses SDR for now, it fails,
and the module sends SDR as soon as it can.

Options: *--test*, *--force*, *--no-modeset*, *--override-master*, *--json*.

## apply

*hdrmeta apply* [_CONNECTOR_...]

Signals what *hdrmeta.conf*(5) asks for, as with *--follow* and *--rest*. As root
and with the module, it works beside a compositor. If the file has a mistake, it
names the line and applies nothing.

Options: *--check*, *--test*, *--wait*, *--json*, *--config*.

## watch

*hdrmeta watch*

Prints a line whenever a display or its signal changes, until it is interrupted.
Without the module it sees only changes of display.

Options: *--json*.

## convert

*hdrmeta convert* _DESCRIPTION_ *--to* _FORMAT_

Writes a description in another format. What that format cannot hold is named on
standard error. Bytes are printed as lower-case hex on one line.

Options: *--to*, *--list*, *--binary*, *--rtp-two-byte*, *--from*,
*--mastering*, *--light-level*, *--rtp-id*, *--display*, *--config*, and the
overrides.

## tags

*hdrmeta tags* [_TAG_...]

Lists the signal and mastering tags of ITU-T H Suppl. 19. For a _TAG_, it gives
the code points, what a display is told, the MXF labels, and what can carry it.

Options: *--json*.

## pattern

*hdrmeta pattern* *pq*|*hlg* [_CONNECTOR_]++
*hdrmeta pattern* *pq*|*hlg* *--output* _FILE_

Draws a labelled 10-bit test pattern, signals it, and puts everything back at
the end. No compositor may be running. With *--output* it writes the pattern as a
Y4M file of narrow-range Y'CbCr, and of the overrides takes only the peak.

Options: *--for*, *--force*, *--output*, *--depth*, *--size*, *--config*, and
the overrides.

## plot

*hdrmeta plot* [_CONNECTOR_|_FILE_...]++
*hdrmeta plot --edid* _FILE_...

Draws displays' gamuts on the CIE 1931 diagram beside BT.709, P3 and BT.2020,
with their luminance ranges, as SVG.

Options: *--output*, *--edid*, *--display*, *--config*, and the overrides.

## repair

*hdrmeta repair* _CONNECTOR_ *--output* _FILE_++
*hdrmeta repair --edid* _FILE_ *--output* _FILE_

Writes an EDID whose standard blocks say what *show* says, overrides included, for
the kernel and for programs that read only those blocks. It prints what changed,
and how to load the file with drm.edid_firmware. It never overwrites its input,
and a failure leaves _FILE_ as it was. _repair.md_ in _@DOCDIR@_ has the rules.

Options: *--output*, *--no-hdr*, *--edid*, *--display*, *--json*, *--config*, and
the overrides.

# OPTIONS

## General

*--backend* *module*|*drm*
	The way to the GPU: the ioctls of *hdrmeta*(4), or libdrm. By default it is
	the module, if that is loaded and may be opened.

*--config* _FILE_
	Read this in place of _/etc/hdrmeta.conf_; _/dev/null_ for none. Commands
	other than *apply* take only its overrides.

*--json*
	Print one JSON object a line. See JSON below.

*--help*
	Show the help, of the tool or of a command. So does -h.

*--version*
	Show the version. It stands in place of a command.

## Input and output

*--edid*
	The operands are files with an EDID; - is standard input. A file may be
	binary, hex, base64, a dump, or a report such as that of xrandr or
	edid-decode.

*--display* _N_
	Of several displays in the file of an EDID, take the Nth.

*--save* _FILE_
	Also write the EDID that was read, in binary. This takes one operand. No
	override is saved: that is what *repair* does.

*--no-hdr*
	Take HDR out of the repaired EDID. It is the same as *--eotfs* sdr.

*--from* _FORMAT_ _VALUE_|_FILE_|-
	Read the description. The second word is a file if one of that name exists,
	and otherwise the value itself; - is standard input.

*--mastering* _VOLUME_
	The mastering display: a mastering tag, x265's string
	G(x,y)B(x,y)R(x,y)WP(x,y)L(max,min), *display* for the connected display's
	own volume, or *none*.

*--light-level* _CLL,FALL_
	MaxCLL and MaxFALL in cd/m², of which 0 is unknown; or *display*, or *none*.
	1,000 and 1.000 are refused as ambiguous.

*--to* _FORMAT_
	The format to write.

*--list*
	List the formats, and whether each can be read and written.

*--binary*
	Write bytes as they are, and not as hex.

*--rtp-id* _ID_
	Read or write a whole RTP header element with this id, from 1 to 255, and not
	its payload alone.

*--rtp-two-byte*
	Use RTP's two-byte header, even where the one-byte header would do.

*--output* _FILE_
	Write to this file; - is standard output.

*--depth* *10*|*12*
	The bits of each sample in the pattern's file; by default 10.

*--size* _WIDTHxHEIGHT_
	The size of the pattern's file; by default 1920x1080.

## Signalling

*--test*
	Only ask the driver whether it would accept the signal. *run* then does not
	run its command.

*--force*
	Send an EOTF that the display does not list, and commit even if the connector
	already matches.

*--no-modeset*
	Fail if the driver needs a modeset, during which the screen may go dark.

*--override-master*
	Act beside a running compositor. This needs the module and CAP_SYS_ADMIN. The
	compositor is not told, and goes on drawing what it drew. One that manages HDR
	itself is never overridden: *hdrmeta* fails, and says where to turn HDR on.

*--follow*
	Apply the signal again when the display changes, and send SDR while the
	display lacks the EOTF. This needs the module, unless *hdrmeta* stays running,
	as for *run* and *--for*.

*--rest*
	Make it the resting signal. A compositor or a player may replace it, and it
	comes back within 3 seconds of that program's going, however it went. This
	needs the module.

*--for* _SECONDS_
	Go back to the earlier state after this time, or on Ctrl-C. Use it to try a
	signal that might leave the screen unreadable. The number may end in s, ms,
	min or h.

*--colorspace* _NAME_
	The Colorspace property, by DRM's name for it, such as BT2020_YCC. By
	default BT.2020 signals use BT2020_RGB, and plain SDR uses Default.

*--max-bpc* _BITS_
	The max bpc property. By default it is raised to 10 on entering HDR, and
	otherwise left alone.

*--range* _RANGE_
	The link's RGB range, which is the Broadcast RGB property: auto, full or
	limited. By default it is left alone. Try it when blacks are grey, or shadows
	are lost.

*--color-format* _FORMAT_
	The link's pixel format, where the driver has the color format property of
	Linux 7.3: auto, rgb, ycbcr444, ycbcr422 or ycbcr420. By default it is left
	alone. 4:2:2 carries 10 bits at 4K60 on HDMI 2.0.

*--check*
	Only look for mistakes in the configuration file. This needs no GPU. If there
	is no _/etc/hdrmeta.conf_, it says so, and succeeds.

*--wait*
	Where another process holds the signal, apply the rule when that hold ends.

## Overrides

These correct a wrong or silent EDID, and win over *hdrmeta.conf*(5). A luminance
is in cd/m², and 0 makes it unknown.

*--eotfs* _LIST_
	The display accepts these, of sdr, hdr-gamma, pq and hlg, with commas between.

*--primaries* _GAMUT_
	Its gamut: bt709, p3, bt2020, or the coordinates Rx,Ry,Gx,Gy,Bx,By,Wx,Wy.

*--max-luminance* _NITS_
	Its peak, from 5 to 10000.

*--min-luminance* _NITS_
	Its black level, up to 5.

*--frame-average* _NITS_
	The highest luminance of a full screen.

*--no-vendor-blocks*
	Ignore its AMD, Dolby Vision and HDR10+ blocks.

# FORMATS

_formats.md_ in _@DOCDIR@_ has an example of each.

|[ Format
:[ Use
:< What it is
|  *tag*
:  from, to
:  The tags of ITU-T H Suppl. 19
|  *cicp*
:  from, to
:  ITU-T H.273 code points
|  *iec*
:  from, to
:  The gamut record of IEC 61966-12-2:2014
|  *xyz*
:  to
:  A gamut's five XYZ vertices
|  *rtp*
:  from, to
:  WebRTC's colour-space header extension
|  *infoframe*
:  from, to
:  HDMI's HDR infoframe
|  *drm*
:  from, to
:  The HDR_OUTPUT_METADATA blob
|  *sei*
:  from, to
:  SEI payloads 137 and 144
|  *sei-hevc*
:  from, to
:  The same as HEVC NAL units
|  *sei-avc*
:  from, to
:  The same as AVC NAL units
|  *x265*
:  from, to
:  x265's mastering display string
|  *x265-params*
:  from, to
:  All of x265's colour options
|  *gstreamer*
:  from, to
:  GStreamer caps
|  *mxf*
:  from, to
:  The items of an MXF picture descriptor
|  *wayland*
:  to
:  The requests of color-management-v1
|  *video*
:  from
:  A video file, which FFmpeg reads
|  *ffprobe*
:  from
:  ffprobe's JSON output
|  *json*
:  from, to
:  Everything, in human units
|  *icc*
:  to
:  An ICC display profile, always as bytes
|  *edid*
:  from
:  The display with this EDID
|  *connector*
:  from
:  The display on this connector

# JSON

There is one object for each operand, in order, and *input* is that operand.
Luminances are in cd/m², and null means unknown. An operand that fails gives only
*input* and *error*, and the others are still done. Later versions may add keys.

A colour volume
	*st2086* has *red*, *green*, *blue* and *white*, each as [x, y], and
	*max_luminance* and *min_luminance*.

A connector's signal
	*eotf* (sdr, hdr-gamma, pq or hlg), *colorspace*, *max_bpc*, *has_metadata*
	(whether an infoframe is sent), *st2086*, *max_cll* and *max_fall*.

	*range* and *color_format* are what those two properties hold, or null where
	the driver lacks one.

	*link* is null while the output is off. Otherwise it has the mode's *width*,
	*height*, *refresh_hz* and *pixel_clock_mhz*, and the *bpc*, *format* and
	*range* that are sent. Unless *certain* is true, *bpc* is an upper bound and
	the other two are only likely. *limits* says why *bpc* is under 10: max-bpc,
	driver, display, clock or mode.

Warnings
	*warnings* is an array of objects, each with a *code* for programs and a
	*message* for people.

list
	*connector*, *connector_id*, *card* (its number), *driver*, *connected*, the
	display's *name* and *eotfs*, and the *eotf* that is signalled.

show
	*name*, *vendor*, *product*, *eotfs*, *colorimetries*, *iec_record* (in hex),
	*st2086*, *frame_average_luminance* and *warnings*.

	*sources* says where *primaries*, *luminance* (the peak), *min_luminance*,
	*frame_average_luminance*, *eotfs* and *colorimetries* came from: base,
	srgb-flag, cta, displayid, amd, dolby, hdr10plus, override or unknown.
	*states_zero_black* is true where *min_luminance* is null because the EDID
	states 0.

	*hdr_formats* lists hdr10, hlg, hdr10plus and dolby-vision, and
	*pixel_formats* rgb, ycbcr444, ycbcr422 and ycbcr420. There are also *gamma*,
	*panel_bpc* and *rgb_range_selectable*.

	*hdmi* is null without an HDMI vendor block. It has *max_tmds_mhz* and
	*max_frl_gbps*; the bits a colour in *rgb_depths*, *ycbcr444_depths* and
	*ycbcr420_depths*; and the deepest of each in *rgb_bpc*, *ycbcr444_bpc* and
	*ycbcr420_bpc*.

	*coverage_percent* has the diagrams *cie1931_xy* and *cie1976_uv*, each with
	the display's share of *bt709*, *p3* and *bt2020*.

status
	*connector*, *card*, *connected*, *active*, the connector's signal, *held*,
	*following*, *fallen_back*, *hdr_possible* and *warnings*.

	*resting* says that a signal rests, *displaced* that a master's stands in its
	place, and *owed* that the driver has refused a change that is due. Then
	*wanted_eotf* is what rests or is owed. *configured_eotf* is what the
	configuration asks for.

	*master* is null, or has another DRM master's *name* and *pid*, and whether
	it *manages_hdr*.

	*driver* has its *name*, and the *properties*, *colorspaces*, *min_bpc*,
	*max_bpc*, *ranges* and *color_formats* that it offers.

	*checks* has *sink*, *driver*, *master*, *module* and *permissions*, each with
	*ok* and a *message*.

set, reset and apply
	*test*, *committed*, *modeset*, the connector's signal, and *warnings*. Where
	apply sends nothing, *left_alone* has the reason. Its check of a file gives
	the number of *rules*, and whether the file *exists*.

repair
	*output* (the file), *changed*, *changes* (in the form of warnings), *warnings*,
	and the *kernel_parameter* that loads the file.

watch
	There is one object for each event, with no input. *event* is display-changed,
	applied, fell-back, restored, replaced, failed, connector-gone, device-gone or
	overflow. *time_ms* is on CLOCK_MONOTONIC. Where they apply, there are also
	*connector*, *card*, *connected*, *name*, *eotf* and *error*.

The format json
	*signal_tag*, *signal*, *mastering_tag*, *st2086*, *max_cll* and *max_fall*.
	*signal* has the H.273 code points *primaries*, *transfer*, *matrix* and
	*preferred_transfer*, and as words *range*, *horizontal_siting* and
	*vertical_siting*.

tags
	The keys of the format json, and *summary*, *mxf*, *baseband* and
	*distribution*. *eotf* and *colorspace* are what a display is told, or else
	*refusal* says why it cannot be.

# EXIT STATUS

*0*
	Success.

*1*
	A failure, of any operand. Standard error names the cause.

*2*
	Wrong usage.

Once *run* has set the signal, its status is that of _COMMAND_: 128 plus the
number of a signal that ended it, 126 if it cannot be run, and 127 if it is not
found.

# FILES

_/etc/hdrmeta.conf_
	Signals to apply, and corrections to displays. It need not exist.

_/dev/dri/cardN_, _/dev/hdrmeta_
	The GPUs, and the module's device.

# EXAMPLES

Try PQ for ten seconds:

	hdrmeta set HDMI-A-1 pq --for 10

Signal what a film was mastered for, while it plays:

	hdrmeta run HDMI-A-1 film.mkv -- mpv --vo=drm film.mkv

Make the infoframe for HDR10 content:

```
hdrmeta convert pq --mastering P3D65x1000n0005 --light-level 900,250 \\
    --to infoframe
```

# SEE ALSO

*hdrmeta*(4), *hdrmeta.conf*(5), *edid-decode*(1)
