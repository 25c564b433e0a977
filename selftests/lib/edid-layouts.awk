# SPDX-License-Identifier: MIT
# Makes `count` random EDIDs of three blocks from `seed`. Each is printed in hex,
# and written to NNN.txt in a random layout.

# Park and Miller's generator: awk's own differs from one awk to the next.
function below(n) {
	seed = seed * 16807 % 2147483647
	return seed % n
}

function pick(choices,    list) {
	return list[1 + below(split(choices, list, "@"))]
}

# Long runs of one byte give a dump its "*" lines.
function make_edid(    i, run, value, sum) {
	for (i = 0; i < 384; i++) {
		if (run-- <= 0) {
			value = below(256)
			run = below(30) ? 0 : below(90)
		}
		byte[i] = i >= 8 ? value : i % 7 ? 255 : 0
	}
	byte[18] = 1
	byte[19] = 4
	byte[126] = 2
	byte[128] = 2
	byte[133] = 0
	for (i = 0; i < 384; i++) {
		if (i % 128 == 127)
			byte[i] = (256 - sum % 256) % 256
		sum += byte[i]
		printf "%02x", byte[i]
	}
	print ""
}

function make_layout() {
	width = pick("8@12@16@16@24@32@48@64") + 0
	digits = pick("%02x@%02X")
	prefix = pick("@@@0x@\\x@$")
	group = prefix ? 1 : pick("1@1@2@4") + 0
	separator = pick(" @ @, @,@:@-@\t@  @;")
	margin = pick("@@  @> @tv kernel: @[    1.500] drm: @\t\t")
	offset = pick("@@%08x: @%04X  @%07o @%06d | @0x%03x: ")
	characters = offset && below(2)
	stars = offset && below(2)
	eol = pick("\n@\n@\r\n@\r")
}

function data(at,    i, text) {
	for (i = at; i < at + width; i++)
		text = text (i > at && i % group == 0 ? separator : "") prefix sprintf(digits, byte[i])
	return text
}

function as_characters(at,    i, text) {
	for (i = at; i < at + width; i++)
		text = text (byte[i] >= 32 && byte[i] < 127 ? sprintf("%c", byte[i]) : ".")
	return "  |" text "|"
}

function write(file,    at, line, previous, starred) {
	printf "%s", pick("@Hello," eol "@EDID 1 of 1, 384 bytes" eol "@dead beef 00 ff" eol) >file
	for (at = 0; at < 384; at += width) {
		line = data(at)
		if (stars && line == previous && at + width < 384) {
			if (!starred++)
				printf "*%s", eol >file
			continue
		}
		starred = 0
		previous = line
		printf "%s%s%s%s%s", margin, offset ? sprintf(offset, at) : "", line,
			characters ? as_characters(at) : "", eol >file
	}
	printf "%s", pick("@Thanks@12 34 added" eol "@};" eol) >file
	close(file)
}

BEGIN {
	for (n = 0; n < count; n++) {
		make_edid()
		make_layout()
		write(sprintf("%03d.txt", n))
	}
}
