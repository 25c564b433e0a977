# SPDX-License-Identifier: MIT
# Turns edid-decode's reports, each after a line "@ NAME", into lines of "NAME FIELD VALUE"
# for what a display takes on its link. Where an EDID states a thing twice, the first counts.
# The value of "name" is every general string, each after a tab.

function first(field, value) {
	if (!(field in said))
		said[field] = value
}

function either(field, other) {
	return field in said ? said[field] : other in said ? said[other] : "null"
}

# Those of the words in @all that were seen after @prefix.
function list(prefix, all,    words, count, i, text) {
	count = split(all, words, " ")
	for (i = 1; i <= count; i++)
		if ((prefix words[i]) in said)
			text = text (text == "" ? "" : ",") words[i]
	return text
}

function after(text) {
	return substr($0, index($0, text) + length(text))
}

function quoted(    text) {
	text = after("'")
	sub(/ *'$/, "", text)
	return text
}

function put(field, value) {
	print display, field, value
}

function finish(    black, deep, from) {
	if (!("report" in said))
		return
	if (!("cta-hdr" in said) && "displayid-pq" in said)
		said["hdr10"]
	put("gamma", either("gamma", "displayid-gamma"))
	put("panel_bpc", either("bpc", "displayid-bpc"))
	put("pixel_formats", list("", "rgb ycbcr444 ycbcr422 ycbcr420"))
	put("rgb_range_selectable", said["range"] ? "true" : "false")
	put("hdr_formats", list("", "hdr10 hlg hdr10plus dolby-vision"))
	black = !said["cta-peak"] && "vendor-black" in said ? "vendor-black" : "black"
	put("states_zero_black", said[black] ? "true" : "false")
	if (!("name" in said) && strings != "")
		put("name", strings)
	from = said["cta-colorimetry"] ? "cta " : "displayid "
	put("colorimetries", list(from, "opRGB BT2020RGB ST2113RGB"))
	put("hdmi", "hdmi" in said ? "true" : "false")
	if (!("hdmi" in said))
		return
	put("max_tmds_mhz", either("forum-tmds", "tmds"))
	put("max_frl_gbps", either("frl"))
	put("rgb_deep", deep = list("rgb ", "10 12 16"))
	put("ycbcr444_deep", "deep-444" in said ? deep : "")
	put("ycbcr420_deep", list("420 ", "10 12 16"))
}

/^@ / {
	finish()
	split("", said)
	split("", seen)
	said["rgb"]
	display = $2
	extensions = beyond = 0
	strings = block = ""
	next
}
END { finish() }

# edid-decode reads on where a dump is longer than its EDID.
/^  Extension blocks: / && !beyond { extensions = $NF }
/^    EDID Extension Block Count: / && !beyond { extensions = $NF }
/^Block [0-9]+, / {
	said["report"]
	beyond = $2 + 0 > extensions
}
beyond { next }

# A data block's title is indented by two. Of the two HDMI Forum blocks, only one counts.
/^  [^ ]/ {
	block = /Block \(HDMI Forum\)|HDMI Forum Sink Capability/ ? "forum" : $0
	if (seen[block]++)
		block = "repeated"
}

block ~ /Basic Display/ && /^    Gamma: [0-9]/ { first("gamma", $2 + 0) }
/^    Bits per primary color channel: [0-9]/ { first("bpc", $NF) }
block ~ /Display Parameters Data/ && /Gamma( EOTF)?: [0-9]/ { first("displayid-gamma", $NF + 0) }
/^    Dynamic bpc native: / { first("displayid-bpc", $NF) }
# Here edid-decode is a step too deep: of 64 real panels, 62 state 2 bits fewer in their base block.
/^    Native Color Depth: [0-9]/ { first("displayid-bpc", $4 == 16 ? 16 : $4 - 2) }

/^    Display Product Name: / { said["name"] }
/^    Alphanumeric Data String: / && quoted() != "" { strings = strings "\t" quoted() }

/(color formats: .*YCrCb|^  Supports YCbCr|bpc for YCbCr) 4:4:4/ { said["ycbcr444"] }
/(color formats: .*YCrCb|^  Supports YCbCr|bpc for YCbCr) 4:2:2/ { said["ycbcr422"] }
/bpc for YCbCr 4:2:0/ || (block ~ /YCbCr 4:2:0/ && /^    (VIC|SVD|All|Unknown)/) { said["ycbcr420"] }
/^    RGB quantization: / { first("range", /Selectable/) }

block ~ /HDR Static Metadata/ {
	said["cta-hdr"]
	if (/SMPTE ST2084/)
		said["hdr10"]
	if (/Hybrid Log-Gamma/)
		said["hlg"]
	if (/max luminance: /)
		first("cta-peak", $5 > 0)
	if (/min luminance: /)
		first("black", $5 == 0)
}
/^    (Target Min PQ( v2)?|Target Min Luminance): / { first("vendor-black", after(": ") + 0 == 0) }
# AMD's levels count only with bit 1 of the byte that edid-decode calls the minor version.
block ~ /\(AMD\)/ && /^    Version: / { said["amd-hdr"] = after(".") % 4 >= 2 }
/^    Maximum luminance: / && said["amd-hdr"] { first("amd-peak", $3 > 0) }
/^    Minimum luminance: / && said["amd-peak"] { first("vendor-black", $3 == 0) }
/^    Supported color space and EOTF standard combination 1: / {
	if (/ST 2084/)
		said["displayid-pq"]
	if (/Adobe RGB/)
		said["displayid opRGB"]
	if (/DCI-P3/)
		said["displayid ST2113RGB"]
	if (/BT.2020/)
		said["displayid BT2020RGB"]
}
block ~ /Colorimetry Data Block/ && /^    (xvYCC|sYCC|op|BT2020|DCI-P3|ICtCp|ST2113)/ {
	said["cta-colorimetry"] = 1
	said["cta " ($1 == "DCI-P3" ? "ST2113RGB" : $1)]
}
/^  Vendor-Specific Video Data Block \(HDR10\+\)/ { said["hdr10plus"] }
/^  Vendor-Specific Video Data Block \(Dolby\)/ { said["dolby-vision"] }

block ~ /Vendor-Specific Data Block \(HDMI\)/ {
	if (/Source physical address/)
		said["hdmi"]
	if (/^    DC_[0-9]+bit/)
		said["rgb " substr($1, 4, 2) / 3]
	if (/^    DC_Y444/)
		said["deep-444"]
	if (/Maximum TMDS clock: [1-9]/)
		said["tmds"] = $4
}
block == "forum" {
	if (/Maximum TMDS Character Rate: [1-9]/)
		said["forum-tmds"] = $5
	if (/Deep Color 4:2:0/)
		said["420 " ($2 + 0)]
	# The fastest comes last: "..., 6, 8 and 10 Gbps on 4 lanes".
	if (/^    Max Fixed Rate Link: .* lanes$/)
		said["frl"] = $(NF - ($(NF - 3) == "lane" ? 6 : 4)) * $(NF - 1)
}
