hdrmeta-mpv(1)

; SPDX-License-Identifier: MIT

# NAME

hdrmeta-mpv - play films with mpv on the console, each in its own HDR signal

# SYNOPSIS

*hdrmeta run* [_CONNECTOR_] *sdr --follow --override-master -- hdrmeta-mpv* [_MPV_OPTION_...] _FILM_...

# DESCRIPTION

Run it as root on a virtual terminal. _playlists.md_ in _@DOCDIR@_ says what each
kind of film and display gets, and how to stay in PQ.

# SEE ALSO

*hdrmeta*(1), *mpv*(1)
