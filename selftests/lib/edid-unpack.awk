# SPDX-License-Identifier: MIT
# Writes each row of the corpus to a file, and prints its name. An EDID whose first extension is
# malformed in a way that hdrmeta and edid-decode treat differently is only counted.

function byte(at,    digits) {
	digits = "0123456789abcdef"
	at = 2 * (128 + at)
	return 16 * index(digits, substr($2, at + 1, 1)) + index(digits, substr($2, at + 2, 1)) - 17
}

# edid-decode reads past the end of a block or of its area, where hdrmeta stops.
function fault(    at, tag, size, start) {
	if (length($2) < 512 || byte(0) != 2)
		return ""
	if (byte(2) < 4 && byte(3) % 64 >= 16)
		return "YCbCr bits beside an offset under 4, which Linux reads and edid-decode does not"
	for (at = 4; at < byte(2) && at < 127; at += 1 + size) {
		tag = int(byte(at) / 32)
		size = byte(at) % 32
		start = substr($2, 2 * (128 + at + 1) + 1, 8)
		if (tag == 3 && start ~ /^030c00/ && (size < 5 || at + (size < 7 ? size : 7) >= byte(2)))
			return "an HDMI block with no whole address, or whose area ends before its clock"
		if (tag == 3 && start ~ /^d85dc4/ && size < 7)
			return "an HDMI Forum block that ends before its deep colour"
		if (tag == 7 && start ~ /^01/ && size < 5)
			return "a vendor's video block with no payload"
	}
	return ""
}

(why = fault()) != "" {
	left_out[why]++
	next
}

{
	file = NR "-" $1
	gsub(/[^A-Za-z0-9]+/, "-", file)
	print $2 >file
	close(file)
	print file
}

END {
	for (why in left_out)
		print "left out, " left_out[why] " with " why >"/dev/stderr"
}
