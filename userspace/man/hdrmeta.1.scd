hdrmeta(1)

; SPDX-License-Identifier: MIT

# NAME

hdrmeta - find out what a display can show, and tell it what it is being sent

# SYNOPSIS

*hdrmeta* _COMMAND_ [_OPTION_...] [_OPERAND_...]

# DESCRIPTION

*hdrmeta* reads from a display which kinds of HDR it accepts, and switches it
between SDR and HDR. It also converts HDR metadata between formats. To switch a
TV to HDR10 for ten seconds:

	hdrmeta set pq --for 10

*hdrmeta* converts no pixels. The player or compositor must draw in the encoding
that was signalled, or the picture looks wrong. *hdrmeta* reports that the GPU's
driver accepted a signal, and warns if the driver sends less than was asked for.
It cannot see what the display then does.

Some features need hdrmeta's kernel module, *hdrmeta*(4), called "the module"
below. Without it, *hdrmeta* works through libdrm.

## Terms

EOTF
	The electro-optical transfer function: the curve by which a display turns
	pixel values into light. *sdr* is the ordinary one. PQ and HLG are for HDR.

PQ, HDR10
	PQ is the EOTF of SMPTE ST 2084. HDR10 is PQ with BT.2020's wide colours, 10
	bits and a mastering volume. *Where a TV says HDR10, hdrmeta says pq.*

HLG
	Hybrid log-gamma, the HDR curve of broadcast television: *hlg*.

EDID
	The data in which a display describes itself, including the EOTFs that it
	accepts, its colours and its luminance.

Infoframe
	A small packet that the GPU sends along with the picture. The HDR infoframe
	holds the EOTF, the mastering volume and the light levels, and is what switches
	a display to HDR.

Signal
	What *hdrmeta* sets on a connector: the HDR infoframe, the colour space and the
	most bits per colour. It labels the pixels, and does not change them.

Mastering volume
	The colours (three primaries and white) and the luminance (peak and black
	level, in cd/m² or "nits") of the display that the content was made on, as in
	SMPTE ST 2086. The same values for your display are its _colour volume_.

Light levels
	The luminance of the content's brightest pixel (MaxCLL), and the average
	luminance of its brightest frame (MaxFALL).

Connector
	An output of the GPU, such as HDMI-A-1. The kernel's graphics layer, DRM,
	names it and keeps its settings, which are called properties.

Link
	What the cable carries: the video mode, the bits per colour (bpc), the pixel
	format and the range.

DRM master
	The one program that controls a GPU's outputs at a time, usually a compositor
	or a full-screen player. A text console has none.

Commit, modeset
	A commit is one change to a connector's properties, made whole or not at all.
	A modeset is a commit that restarts the link, which blanks the screen for a
	moment.

## Naming a connector

A _CONNECTOR_ is a name that *hdrmeta list* shows, such as HDMI-A-1. If two GPUs
have that name, put the card first: card1-HDMI-A-1. Letter case does not matter
in the names of connectors, tags and formats.

*set*, *run* and *pattern* take the connector before or after the signal. If only
one connector has a display, you can leave it out. If several have, the command
fails and lists them.

Reading needs access to _/dev/dri/cardN_. To set a signal, no compositor or player
may be the DRM master; otherwise see *--override-master*. With the module, only
*pattern* and *reset --color-tables* become the DRM master themselves.

Every file that *hdrmeta* writes is written whole, or stays as it was. A device,
a pipe and - (standard output) are written directly. A name that ends like those
of another format gets a warning.

## Describing a signal

A _DESCRIPTION_ says what the content is. It is one of these:

- *sdr*, *pq* or *hlg*. *hdr10* is another word for *pq*, and *off* for *sdr*.
- A signal tag, such as BT2100_PQ_YCC. Tags are the names that ITU-T H Suppl. 19
  gives to common signals and mastering volumes; *hdrmeta tags* lists them.
- A video file. *ffprobe*(1) reads the first key frame of its default video
  track. If the file has the name of a tag, write *--from video* _FILE_.
- Metadata in another format, given with *--from*; see *FORMATS*.

You can replace parts of what was read. A word or a tag beside *--from* replaces
the EOTF and the colour space, *--mastering* the mastering volume, and
*--light-level* the light levels. A part that you replace is not checked.

By default, PQ is sent with the display's own values: its colour volume as the
mastering volume, its peak luminance as MaxCLL, and its frame average (the highest
luminance of a full screen) as MaxFALL. If the description has a mastering volume
but no light levels, those are sent as zeros, which mean unknown. For HLG and SDR,
all these values are zeros by default.

A value that is out of range is refused if you typed it. In a video file or a
stream it is taken as unknown, with a warning. Dolby Vision is refused unless it
has a compatible base layer. Where a film's stream and its container disagree, the
stream is taken, with a warning.

## How long a signal lasts

The signal of *set* is _kept_ until something replaces it. *run* and *set --for*
_hold_ a signal, and the earlier state comes back when they end. *--follow* and
*--rest* make either last through more. _policy.md_ in _@DOCDIR@_ has the rules.

# COMMANDS

Every command takes *--backend* and *--help*, before or after its name. "The
overrides" are the options under *Overrides* below, which correct an EDID.

## list

*hdrmeta list*

Lists the connectors, each with its display and the EOTF that is signalled.

Options: *--json*.

## show

*hdrmeta show* [_CONNECTOR_|_FILE_...]++
*hdrmeta show --edid* _FILE_...

Says what a display can show: its EOTFs, gamut and luminance, where in the EDID
each value came from, and any flaws in the EDID. A value that the EDID does not
state is shown as unknown, and never guessed. With no operand it shows every
connected display. An operand that is not a connector's name is read as a file
with an EDID.

It also gives the display's HDR formats, gamma, panel depth and pixel formats,
and whether its RGB range is selectable. For HDMI it adds the depths above 8 bits
(deep colour) and the fastest link that the display accepts: its highest TMDS
clock and, for HDMI 2.1, its FRL rate.

The display's _id_ tells it from others with the same vendor and product. *show*
prints it as the heading of a section to paste into *hdrmeta.conf*(5).

Options: *--edid*, *--display*, *--save*, *--json*, *--config*, and the overrides.

## status

*hdrmeta status* [_CONNECTOR_...]

Says what each connector signals and what its link carries. It also says what
*hdrmeta.conf*(5) asks for, whether a program has replaced that signal, and
whether a change is owed. It names any colour table that changes the picture;
see *--color-tables*. It warns of HDR with an 8-bit framebuffer or without BT.2020,
and says when the kernel has been given an EDID in place of the display's own.

Then it says whether HDR can be set, and if not, why. It checks, in order: the
display, the driver's properties, who is DRM master, the module, and your
permissions. Run it first when HDR does not come on.

Options: *--history*, *--json*, *--config*.

## set

*hdrmeta set* [_CONNECTOR_] _DESCRIPTION_

Switches a display to the signal, which stays after *hdrmeta* exits. It prints
what the link then carries, and warns if HDR goes out at under 10 bits.

One commit sets the connector's properties HDR_OUTPUT_METADATA (the infoframe),
Colorspace and max bpc, so a failure changes nothing. If the connector already
has the signal, nothing is committed.

Options: *--from*, *--mastering*, *--light-level*, *--rtp-id*, *--display*,
*--test*, *--force*, *--no-modeset*, *--override-master*, *--follow*, *--rest*,
*--for*, *--held*, *--colorspace*, *--max-bpc*, *--range*, *--color-format*, *--json*,
*--config*, and the overrides.

## run

*hdrmeta run* [_CONNECTOR_] _DESCRIPTION_ *--* _COMMAND_...

Sets the signal as *set* does, runs _COMMAND_, and puts the connector's earlier
state back when _COMMAND_ ends. With the module, that state also comes back if
*hdrmeta* is killed.

*hdrmeta* does not keep the GPU open meanwhile, so _COMMAND_ can become DRM master.
If _COMMAND_ sets a signal of its own, the module still brings the earlier state
back after _COMMAND_ has exited.

_COMMAND_ is told the connector and the signal; see *ENVIRONMENT*. It can change the
signal with *set --held*.

Options: *--from*, *--mastering*, *--light-level*, *--rtp-id*, *--display*,
*--test*, *--force*, *--no-modeset*, *--override-master*, *--follow*, *--rest*,
*--for*, *--colorspace*, *--max-bpc*, *--range*, *--color-format*, *--config*,
and the overrides.

## reset

*hdrmeta reset* [_CONNECTOR_...]

Returns the connectors to SDR, whichever program set HDR; with no operand, all
connectors. It also ends a held, following or resting signal. If the driver
refuses SDR, *reset* fails, and the module sends SDR as soon as the driver allows.
It warns of colour tables that a program may have left behind.

Options: *--test*, *--force*, *--no-modeset*, *--override-master*,
*--color-tables*, *--json*.

## apply

*hdrmeta apply* [_CONNECTOR_...]

Sets the signals that *hdrmeta.conf*(5) asks for, as *set --follow --rest* would.
As root and with the module, it works while a compositor is running. If the file
has a mistake, *apply* names the line and changes nothing.

Options: *--check*, *--test*, *--wait*, *--json*, *--config*.

## watch

*hdrmeta watch*

Prints a line whenever a display or its signal changes, until it is interrupted.
Without the module it sees displays come and go, but no change of signal. If
it is read late, it names a display only for the latest change on each connector.

Options: *--json*.

## convert

*hdrmeta convert* _DESCRIPTION_ *--to* _FORMAT_

Writes a description in one of the *FORMATS*. Anything that the format cannot hold
is named on standard error. A binary format is printed as lower-case hex on one
line.

Options: *--to*, *--list*, *--binary*, *--rtp-two-byte*, *--from*,
*--mastering*, *--light-level*, *--rtp-id*, *--display*, *--config*, and the
overrides.

## tags

*hdrmeta tags* [_TAG_...]

Lists the signal and mastering tags of ITU-T H Suppl. 19. For a _TAG_, it gives
the ITU-T H.273 code points, the EOTF and Colorspace that a display is told, the
MXF labels, and the interfaces and formats that can carry the signal.

Options: *--json*.

## pattern

*hdrmeta pattern* *pq*|*hlg* [_CONNECTOR_]++
*hdrmeta pattern* *pq*|*hlg* *--output* _FILE_

Shows a labelled 10-bit test pattern in HDR, so that you can see whether HDR
works. On Ctrl-C or Ctrl-Z, at a change of virtual terminal, or after the time of
*--for*, it puts the earlier picture and signal back. Run it from a text
console: it must be the DRM master.

With *--output* it writes the pattern to a Y4M video file instead, as narrow-range
Y'CbCr. The only override that it then takes is *--max-luminance*.

Options: *--for*, *--force*, *--output*, *--depth*, *--size*, *--config*, and
the overrides.

## plot

*hdrmeta plot* [_CONNECTOR_|_FILE_...]++
*hdrmeta plot --edid* _FILE_...

Writes an SVG picture of each display's gamut and luminance range. The gamuts are
drawn on the CIE 1931 diagram, beside those of BT.709, P3 and BT.2020.

Options: *--output*, *--edid*, *--display*, *--config*, and the overrides.

## repair

*hdrmeta repair* _CONNECTOR_|_FILE_ *--output* _FILE_++
*hdrmeta repair --edid* _FILE_ *--output* _FILE_++
*hdrmeta repair --create --mode* _WxH@HZ_... *--output* _FILE_

Writes a corrected EDID. The kernel and most programs read only an EDID's standard
blocks, so *repair* puts the values that *show* reports there, with your overrides.
It prints what it changed, and how to load the file with the kernel parameter
drm.edid_firmware. It never overwrites its input, and a failure leaves the output
file as it was. _repair.md_ in _@DOCDIR@_ has the rules.

If you give a peak for a PQ display with no frame average, the peak is written for
both. KWin sends the frame average as the peak, and 0 if there is none.

Options: *--output*, *--no-hdr*, *--no-ycbcr*, *--create*, *--mode*, *--edid*,
*--display*, *--json*, *--config*, and the overrides.

## report

*hdrmeta report* [_CONNECTOR_]++
*hdrmeta report --edid* _FILE_

Tries HDR in a few steps, asks what the display did, and writes a report to paste,
with no serial numbers. Run it on a text console. It asks before it starts, and each
step goes back by itself after 15 seconds, or the time of *--for*. Answer yes, no or
not sure, and add a remark if you like. With *--edid* it tries nothing, and the
report has only that EDID.

The report goes to _hdrmeta-report.md_, or to *--output*. No file is overwritten. If
a step fails or you interrupt it, the report is still written, and the exit status
is 1. _report.md_ in _@DOCDIR@_ has the steps.

Options: *--output*, *--for*, *--edid*, *--display* and *--json*.

# OPTIONS

## General

*--backend* *module*|*drm*
	How to reach the GPU: through the module, or through libdrm. The default is
	the module, if it is loaded and you may open _/dev/hdrmeta_.

*--config* _FILE_
	Read _FILE_ in place of _/etc/hdrmeta.conf_, or give _/dev/null_ to read none.
	Only *apply* sets the file's signals. The other commands use its corrections
	to EDIDs.

*--json*
	Print one JSON object a line. See JSON below.

*--help*
	Show the help of the tool, or of a command. The short form is -h.

*--version*
	Show the version. Give it without a command.

## Input and output

*--edid*
	The operands are files with an EDID; - is standard input. A file may be
	binary, hex, base64, a dump, or a report such as that of xrandr or
	edid-decode.

*--display* _N_
	If the file holds the EDIDs of several displays, use the Nth.

*--save* _FILE_
	Also write the EDID that was read to _FILE_, in binary. Give one connector or file.
	_FILE_ is replaced, even if it is that file. With -, the EDID goes to standard output
	in place of the description. Overrides are not saved: use *repair* for that.

*--no-hdr*
	Take HDR out of the repaired EDID. It is the same as *--eotfs* sdr.

*--no-ycbcr*
	Take YCbCr out of the repaired EDID, so that the driver sends RGB. This is for
	drivers on which *--color-format* fails. Modes that the display takes only as
	4:2:0 are lost.

*--create*
	Make the EDID of an HDMI display from nothing, for a connector with nothing
	plugged in, or a display whose EDID cannot be read. Unless the overrides say
	otherwise, it has PQ and HLG, P3's primaries, and 1000 cd/m² as the peak and the
	frame average. No configuration is read.

*--mode* _WxH@HZ_...
	The video modes for *--create*, such as 3840x2160@60 or 1920x1080@59.94. Give up
	to 30, after one *--mode* or several. The first is preferred. The timing is
	CTA-861's if there is one, and otherwise CVT's with reduced blanking.

*--from* _FORMAT_ _VALUE_|_FILE_|-
	Read the description in one of the *FORMATS*. The second word is a file if one
	of that name exists, and otherwise the value itself; - is standard input.

*--mastering* _VOLUME_
	The mastering volume: a mastering tag such as P3D65x1000n0005, x265's string
	G(x,y)B(x,y)R(x,y)WP(x,y)L(max,min), *display* for the connected display's
	own colour volume, or *none*.

*--light-level* _CLL,FALL_
	MaxCLL and MaxFALL in cd/m², such as 1000,400, where 0 means unknown. Or give
	*display* for the display's peak and frame average, or *none*. Write no
	thousands separator: 1,000 and 1.000 are refused as ambiguous.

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
	Write to this file; - is standard output. It cannot be a file that is read.

*--depth* *10*|*12*
	The bits of each sample in the pattern's file; by default 10.

*--size* _WIDTHxHEIGHT_
	The size of the pattern's file; by default 1920x1080.

## Signalling

*--test*
	Only ask the driver whether it would accept the signal. *run* then does not
	run its command.

*--force*
	Send the EOTF even if the display's EDID does not list it, and commit even if
	the connector already has the signal.

*--no-modeset*
	Fail if the change needs a modeset, which blanks the screen.

*--override-master*
	Set the signal although another program, such as a compositor, is DRM master.
	This needs the module, and root (CAP_SYS_ADMIN). That program is not told, and
	goes on drawing as before. If it manages HDR itself, *hdrmeta* fails instead,
	and says where in that program to turn HDR on.

*--color-tables*
	Make *reset* also clear the lookup tables and the matrix that a program left
	in the GPU: the CRTC's DEGAMMA_LUT, CTM and GAMMA_LUT. For a connector with no
	CRTC, it clears each unused one that the connector could get. A table that
	changes nothing stays. With *--test*, it only names the tables that it would
	clear, and does not ask the driver.

	A running program's tables are never cleared, even with *--override-master*.
	So if another program has the card open, as a compositor on another terminal
	has, *reset* fails and leaves the connector as it is. Finding that out needs
	root and debugfs, but not the module.

*--follow*
	Set the signal again for each display that is plugged in. A display that does
	not accept the EOTF gets SDR, and with no display the signal starts as SDR. This
	needs the module, unless *hdrmeta* stays running, as it does with *run* and *--for*.

*--held*
	Inside the command of *run*: change the signal that *run* holds, with no return
	to SDR in between. The hold goes on, and still ends in the earlier state.

*--history*
	Also list what the module last did about each connector and why, the newest
	last. This needs the module.

*--rest*
	Make this the connector's resting signal. A compositor or a player may replace
	it, and it comes back within 3 seconds after that program exits, crashes or is
	switched away from. This needs the module.

*--for* _SECONDS_
	Go back to the earlier state after this time, or on Ctrl-C. Use it to try a
	signal that might leave the screen unreadable. The number may end in s, ms,
	min or h. The time holds even if *hdrmeta* has been stopped, as by Ctrl-Z: it
	then continues by itself.

*--colorspace* _NAME_
	The colour space that the display is told: a value of the connector's
	Colorspace property, such as BT2020_YCC. By default BT.2020 signals use
	BT2020_RGB, and plain SDR uses Default.

*--max-bpc* _BITS_
	The most bits per colour that the link may use: the connector's max bpc
	property. By default it is raised to 10 on entering HDR, or to 12 where only that
	gives deep colour, and otherwise left alone.

*--range* _RANGE_
	The link's RGB range, which is the Broadcast RGB property: auto, full or
	limited. By default it is left alone. Try it when blacks are grey, or shadows
	are lost.

*--color-format* _FORMAT_
	The link's pixel format, where the driver has the color format property of
	Linux 7.3: auto, rgb, ycbcr444, ycbcr422 or ycbcr420. By default it is left
	alone. For 10 bits at 4K and 60 Hz over HDMI 2.0, try ycbcr422.

*--check*
	Only look for mistakes in the configuration file, and count its rules, which are
	its *[connector]* and *[display]* sections. This needs no GPU. If there
	is no _/etc/hdrmeta.conf_, it says so, and succeeds.

*--wait*
	If another process holds a connector's signal, wait until that hold ends, and
	then apply the configuration to the connector.

## Overrides

These options replace values that a display's EDID gets wrong or leaves out. They
take precedence over the corrections in *hdrmeta.conf*(5). A luminance is in
cd/m², and 0 makes it unknown.

*--eotfs* _LIST_
	The EOTFs that the display accepts, separated by commas: any of sdr, pq (or
	hdr10), hlg and hdr-gamma (CTA-861's "traditional gamma" for HDR).

*--primaries* _GAMUT_
	The display's gamut: bt709, p3, bt2020, or the CIE 1931 coordinates of red,
	green, blue and white, as Rx,Ry,Gx,Gy,Bx,By,Wx,Wy.

*--max-luminance* _NITS_
	The display's peak luminance, from 5 to 10000.

*--min-luminance* _NITS_
	The display's black level, up to 5.

*--frame-average* _NITS_
	The display's frame average: the highest luminance of a full screen.

*--no-vendor-blocks*
	Ignore the EDID's AMD, Dolby Vision and HDR10+ blocks.

# FORMATS

These are the formats of *--from* and *--to*. _formats.md_ in _@DOCDIR@_ has an
example of each. A build of *hdrmeta* without lcms2 cannot write *icc*, and says so.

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
:  A stream's SEI payloads 137 and 144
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

With *--json*, a command prints one object for each operand, in order, and the key
*input* repeats that operand. Luminances are in cd/m², and null means unknown. An
operand that fails gives only *input* and *error*, and the other operands are still
processed. Later versions may add keys.

The first three entries below are groups of keys that several commands share.

A colour volume
	*st2086* has *red*, *green*, *blue* and *white*, each as [x, y], and
	*max_luminance* and *min_luminance*.

A connector's signal
	*eotf* (sdr, hdr-gamma, pq or hlg), *colorspace*, *max_bpc*, *has_metadata*
	(whether an infoframe is sent), *st2086*, *max_cll* and *max_fall*.

	*range* and *color_format* are the values of the Broadcast RGB and color format
	properties, or null where the driver lacks the property.

	*link* is null while the output is off. Otherwise it has the mode's *width*,
	*height*, *refresh_hz* and *pixel_clock_mhz*, and the *bpc*, *format* and
	*range* that are sent. They are worked out by the driver's own rules, and
	*certain* says that the driver has confirmed the depth. *limits* says why *bpc* is
	under 10: max-bpc, driver, display, clock, mode or displayport.

Warnings
	*warnings* is an array of objects, each with a *code* for programs and a
	*message* for people.

list
	*connector*, *connector_id*, *card* (its number), *driver*, *connected*, the
	display's *name*, *id* and *eotfs*, and the *eotf* that is signalled.

show
	*name*, *vendor*, *product*, *id*, *eotfs*, *colorimetries*, *iec_record* (in hex),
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
	*max_frl_gbps*; the bits per colour in *rgb_depths*, *ycbcr444_depths* and
	*ycbcr420_depths*; and the deepest of each in *rgb_bpc*, *ycbcr444_bpc* and
	*ycbcr420_bpc*.

	*coverage_percent* has the diagrams *cie1931_xy* and *cie1976_uv*, each with
	the display's share of *bt709*, *p3* and *bt2020*.

status
	*connector*, *card*, *connected*, *id*, *active*, the connector's signal, *held*,
	*following*, *fallen_back*, *hdr_possible* and *warnings*. *may_keep_hdr* says
	that this driver can go on sending HDR that a program has ended.

	*resting* says that the connector has a resting signal, and *displaced* that a
	DRM master has replaced it with its own. *owed* says that the driver has
	refused a change that is due, and *waiting* that one is not made under this DRM
	master. *wanted_eotf* is the EOTF of the resting, owed or waiting signal, and
	*configured_eotf* the one that the configuration asks for.

	With --history, *history* lists decisions, and *history_dropped* counts the
	earlier ones. Each has its *time* in UTC, *boot_time_ms*, *action*, *eotf*,
	*reason* and *error*. Its *seen* has *eotf*, *connected*, *listed_eotfs*,
	*active*, *master*, *master_atomic* and *master_drawing*.

	*edid_override* is null unless the kernel is known to have another EDID for the
	connector. It has that one's *source* (firmware or debugfs) and *file*, and whether
	it is *in_use*. Before Linux 6.2, an override in debugfs seems to be in use even
	if the driver has ignored it.

	*color_tables* names the colour tables that change the picture. Unless another
	program is DRM master, they bring a warning: leftover-color-tables if no
	running program owns them, and color-tables if one may.

	*master* is null unless another program is DRM master. Then it has that
	program's *name* and *pid*, and whether it *manages_hdr*.

	*driver* has its *name*, and the *properties*, *colorspaces*, *min_bpc*,
	*max_bpc*, *ranges* and *color_formats* that it offers.

	*checks* has *sink* (the display), *driver*, *master*, *module* and
	*permissions*, each with *ok* and a *message*.

set, reset and apply
	*test*, *committed*, *modeset*, the connector's signal, and *warnings*. Where
	apply sends nothing, *left_alone* has the reason. With --check, apply gives
	the number of *rules*, and whether the file *exists*. reset also gives the
	*cleared_color_tables*, and the *color_tables* that remain.

repair
	*output* (the file), *changed*, *changes* (in the form of warnings), *warnings*,
	and the *kernel_parameter* that loads the file. With --create, *input* is null.

report
	One object, with no *input*: *version*, *kernel*, *machine*, *gpu*, *driver*,
	*connector* and *backend*. *display*, *status_before* and *status_after* are the
	objects of show and status. *edid* is in hex, and *edid_faults* lists what could
	not be kept of it.

	Each of the *steps* has its *title*, and why it was *skipped*. Otherwise it has the
	*command*, its *output*, whether it ran *as_planned* and *went_back*, and the
	*answers*, each with its *question*, *answer* and *remark*.

	*kernel_log* has the *lines*, the number that were *withheld*, and whether it is
	*incomplete*.

watch
	There is one object for each event, with no *input*. *event* is
	display-changed, applied, fell-back, restored, replaced, failed,
	connector-gone, device-gone or overflow. *time_ms* is on CLOCK_MONOTONIC. Where
	they apply, there are also *connector*, *card*, *connected*, *name*, *id*, *eotf*
	and *error*.

The format json
	*signal_tag*, *signal*, *mastering_tag*, *st2086*, *max_cll* and *max_fall*.
	*signal* has the H.273 code points *primaries*, *transfer*, *matrix* and
	*preferred_transfer*, and as words *range*, *horizontal_siting* and
	*vertical_siting*.

tags
	The keys of the format json, and *summary*, *mxf*, *baseband* and
	*distribution*. *eotf* and *colorspace* are what a display is told. If the tag
	cannot be signalled to a display, *refusal* says why.

# EXIT STATUS

*0*
	Success.

*1*
	The command failed, for at least one operand. Standard error names the cause.

*2*
	Wrong usage.

Once *run* has set the signal, it exits with the status of _COMMAND_. As in a shell,
that is 126 if _COMMAND_ cannot be run, 127 if it is not found, and 128 plus _N_ if
it was killed by POSIX signal _N_.

# ENVIRONMENT

*HDRMETA_CONNECTOR*, *HDRMETA_EOTF*, *HDRMETA_HOLD*
	*run* sets these for its command: the connector's name, the EOTF that is sent at
	the start (sdr, pq or hlg), and the way by which *set --held* finds the hold.

*HDRMETA_VIDEO_TIMEOUT*
	How many seconds each run of FFmpeg may take to read a video file. The default
	is 30.

*JOURNAL_STREAM*
	systemd sets this. If standard error is the journal, a failure is logged there
	as an error, and a signal that falls short as a warning.

# FILES

_/etc/hdrmeta.conf_
	Signals to apply, and corrections to displays. It need not exist.

_/dev/dri/cardN_, _/dev/hdrmeta_
	The GPUs, and the module's device.

# EXAMPLES

See whether a display accepts HDR, and whether anything prevents it:

	hdrmeta status HDMI-A-1

Show a test pattern in HDR10 for ten seconds:

	hdrmeta pattern pq HDMI-A-1 --for 10

Play films with mpv, each in its own signal:

```
hdrmeta run HDMI-A-1 sdr --follow --override-master -- \\
    hdrmeta-mpv playlist.m3u
```

Make the infoframe for HDR10 content:

```
hdrmeta convert pq --mastering P3D65x1000n0005 --light-level 900,250 \\
    --to infoframe
```

# SEE ALSO

*hdrmeta*(4), *hdrmeta.conf*(5), *edid-decode*(1)
