# SPDX-License-Identifier: MIT
# shellcheck shell=bash
# The forms in which people have an EDID. Each is a command that turns the
# binary on standard input into that form: with the real program where Debian
# has one and it needs no display, and otherwise in that program's layout.

hex() {
	xxd -p -c "${1:-32768}"
}

spaced() {
	od -An -v -tx1
}

as_xrandr() {
	printf '%s\n' 'Screen 0: minimum 320 x 200, current 3840 x 2160, maximum 16384 x 16384' \
		'HDMI-1 connected primary 3840x2160+0+0 (0x4a) normal 600mm x 340mm' \
		$'\tIdentifier: 0x42' $'\tEDID: '
	hex 16 | sed 's/^/\t\t/'
	printf '%s\n' $'\tmax bpc: 12 ' $'\t\trange: (8, 12)' $'\tCTM: 0 1 0 0 0 0 0 0 0 1 0 0' \
		'  3840x2160 (0x4a) 594.000MHz +HSync +VSync *current +preferred'
}

as_xorg_log() {
	echo '[     9.990] (II) modeset(0): EDID (in hex):'
	hex 16 | awk '{ printf "[%10.3f] (II) modeset(0): \t%s\n", 9.995 + NR / 1000, $0 }'
	echo '[    10.100] (II) modeset(0): Printing probed modes for output HDMI-1'
}

as_kernel_log() {
	spaced | awk '{ printf "Dec 01 09:59:%02d tv kernel: \t[%02x] %s%s\n",
		NR % 60, int((NR - 1) / 8), NR <= 8 ? "GOOD" : "BAD ", $0 }'
}

as_i2cdump() {
	echo '     0  1  2  3  4  5  6  7  8  9  a  b  c  d  e  f    0123456789abcdef'
	hexdump -v -e '"%02_ax: " 16/1 "%02x "' -e '"   " 16/1 "%_p" "\n"'
}

as_format_hex() {
	printf '\n           00 01 02 03 04 05 06 07 08 09 0A 0B 0C 0D 0E 0F\n\n'
	hexdump -v -e '"%08_ax   " 16/1 "%02X "' -e '" " 16/1 "%_p" "\n"'
}

# reg_value NAME
reg_value() {
	printf '"%s"=hex:' "$1"
	hex 1 | paste -sd, | sed -E 's/^((..,){22})/\1\\\n  /' | sed -E '2s/((..,){25})/\1\\\n  /g'
}

as_windows_file() {
	printf '\xff\xfe'
	sed 's/$/\r/' | iconv -f UTF-8 -t UTF-16LE
}

as_reg() {
	{
		printf '%s\n' 'Windows Registry Editor Version 5.00' '' \
			'[HKEY_LOCAL_MACHINE\SYSTEM\CurrentControlSet\Enum\DISPLAY\TST0001\5&1a2b&0&UID4352]'
		reg_value EDID
		printf '%s\n' '"BAD_EDID"=dword:00000000' '"Other"=hex:01,02,03,04' ''
	} | as_windows_file
}

# Windows keeps a replacement EDID as one value for each block.
as_reg_override() {
	local block number=0

	hex 128 | while read -r block; do
		xxd -r -p <<<"$block" | reg_value $((number++))
	done | as_windows_file
}

as_ioreg() {
	printf '    | |   "DisplayProductID" = 1\n    | |   "IODisplayEDID" = <%s>\n' "$(hex)"
	printf '    | |   "IODisplayPrefsKey" = "IOService:/AppleDisplay-5274-1"\n'
}

as_plist() {
	printf '<dict>\n\t<key>IODisplayEDID</key>\n\t<data>\n'
	base64 -w 52 | sed 's/^/\t/'
	printf '\t</data>\n\t<key>IODisplayPrefsKey</key>\n</dict>\n'
}

as_commented_array() {
	printf 'static const u8 edid[0x100] = {\n'
	xxd -i -c 8 | awk 'NR % 16 == 1 { print "\t/*\n\t * 128 bytes: 00 to 7f\n\t */" }
		{ printf "\t/* %02x */%s // 08 bytes\n", (NR - 1) * 8, $0 }'
	printf '};\n'
}

with_block_labels() {
	spaced | awk 'NR % 8 == 1 { print "Block " int(NR / 8) ":" } 1'
}

with_rulers() {
	spaced | awk -v ruler="    $(printf ' %02X' {0..15})" '
		NR % 8 == 1 { print "--------\n" ruler "\n--------" }
		{ print (NR - 1) % 8 "  |" toupper($0) }'
}

# A monitor's driver for Windows.
as_inf() {
	hex 128 | sed 's/../,0x&/g' | awk '{ printf "HKR,EDID_OVERRIDE,\"%d\",0x01%s\n", NR - 1, $0 }'
}

# Old versions print only the base block, a field on each line.
as_old_edid_decode() {
	local field at=0 bytes

	read -ra bytes < <(spaced | paste -sd ' ')
	echo 'Extracted contents:'
	for field in header:8 'serial number:10' version:2 'basic params:5' 'chroma info:10' \
		established:3 standard:16 'descriptor '{1..4}:18 extensions:1 checksum:1; do
		printf '%-16s %s\n' "${field%:*}:" "${bytes[*]:at:${field#*:}}"
		at=$((at + ${field#*:}))
	done
	printf '\n%s\n' 'Made week 1 of 2022' 'EDID version: 1.3' 'Checksum: 0x93 (valid)'
}

in_prose() {
	echo 'Hi, on 2024-05-01 I added a dead-cheap 4K TV; its EDID must start 00 ff ff ff ff ff ff 00.'
	printf 'Here it is: '
	cat
	printf '\nbe 00 careful, 1234 faded: dec 12 2024\nThanks\n'
}

# pad BYTE COUNT: writes so many of a byte, which is given in octal.
pad() {
	head -c "$2" /dev/zero | tr '\0' "\\$1"
}

# shellcheck disable=SC2034 # It is for the files that source this one.
mapfile -t edid_forms <<'END'
hex
hex | tr -d '\n'
hex | tr a-f A-F
hex 30
hex 1
hex | fold -w 75
hex | sed 's/^/0x/'
hex | sed 's/^/EDID/'
spaced
od -An -v -tx1 -w4
spaced | tr '\n' '\r'
spaced | sed 's/$/\r/'
spaced | sed 's/$/\n/'
spaced | tr ' ' '\t'
spaced | sed 's/ /\xc2\xa0/g'
spaced | sed 's/ 0/ /g'
spaced | sed 's/ 0\?/, 0x/g'
spaced | sed 's/ \(..\)/\U\1\Eh, /g'
spaced | sed 's/ /\\x/g; s/.*/"&"/'
spaced | sed 's/ / $/g'
spaced | sed 's/^/> >/'
spaced | sed 's/^/#/'
spaced | sed 's/$/ ; a remark, 00 11/'
spaced | cat -n
hex 1 | paste -sd:
hex 1 | paste -sd-
hex 1 | paste -sd.
hex 1 | paste -sd/
hex 1 | paste -sd'#'
hex 1 | paste -sd'|;_'
hex 16 | jq -Rs '{ edid: . }'
printf '\xef\xbb\xbf'; hex
spaced | as_windows_file
spaced | iconv -t UTF-16LE
spaced | iconv -t UTF-16BE
printf '\xfe\xff'; xxd | iconv -t UTF-16BE
spaced | iconv -t UTF-32
spaced | iconv -t UTF-32BE
hex | tr -d '\n'; printf 'pi@tv:~ $ '
hex 32 | head -c -1; printf 'deck@steamdeck ~ $ '
spaced | head -c -1; printf 'bash-5.2$ '
base64 -w 0; printf 'root@tv:~# '
xxd -i | sed 's/0x\([0-9]\)/0×\1/g'
xxd -i | sed 's/0x/0\&#215;/g'
hex | in_prose
spaced | in_prose
base64 | in_prose
echo 'It starts with 00 ff ff ff ff ff ff 00:'; xxd
with_block_labels
with_rulers
as_inf
as_inf | fold -w 80
edid-decode
edid-decode --check || true
edid-decode -o hex - -
edid-decode -o carray - -
edid-decode -o xml - -
xxd
xxd -a
xxd -u -g 1
xxd -g 8
xxd -g 0 -c 32
xxd -c 4
xxd -c 20
xxd -d
xxd -o 4096
xxd -e
xxd -e -g 8
xxd -b
xxd -i
xxd | cut -c 11-
hexdump
hexdump -C
hexdump -Cv
hexdump -C | sed 's/^/> /'
hexdump -C | sed '1s/ /\xc2\xa0/; 2s/^/\xe2\x80\x8b/'
xxd | grep --color=always -e ff -e ^
hexdump -b
hexdump -d
hexdump -x
od
od -b
od -d
od -x
od -to4
od -tx1
od -Ax -tx1z
od -Ad -tx1 -w8
od -Ax -tx2 --endian=big
od -tx4
od -tx8
od -tu1
od -tu4
od -td1
od -An -v
od -An -v -tu1 -w1
od -An -v -tu1 | jq -sc .
base64
base64 -w 0
base64 -w 64 | as_windows_file
basenc --base64url | tr -d =
base64 | jq -Rs '{ edid: . }' | sed 's,/,\\/,g'
printf 'edid: '; base64 -w 0 | sed 's/^.\{70\}/&\n/' | fold -w 76
as_plist
as_ioreg
as_reg
as_reg_override
as_xrandr
as_xorg_log
as_kernel_log
as_i2cdump
as_format_hex
as_commented_array
cat; pad 377 1536
cat; pad 0 30000
pad 377 256; cat; pad 377 256
{ cat; pad 377 8192; } | hexdump -C
{ pad 0 256; cat; pad 0 256; } | od -Ax -tx1z
{ pad 377 256; cat; } | hex
END

# write_forms EDID FOLDER: FOLDER/N is form number N.
write_forms() {
	local i

	mkdir -p "$2"
	for i in "${!edid_forms[@]}"; do
		eval "${edid_forms[i]}" <"$1" >"$2/$i"
	done
}
