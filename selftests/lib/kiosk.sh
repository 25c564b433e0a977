# SPDX-License-Identifier: MIT
# shellcheck shell=bash
# Reads the recipes out of docs/kiosk.md and docs/playlists.md.

# page_blocks PAGE LANGUAGE HEADING: those blocks of the section whose heading starts so
page_blocks() {
	sed -n "/^## $3/,/^## /p" "${top:?}/docs/$1" | sed -n "/^\`\`\`$2/,/^\`\`\`/{/^\`\`\`/!p}" | grep ''
}

# kiosk_blocks LANGUAGE HEADING
kiosk_blocks() {
	page_blocks kiosk.md "$@"
}

# kiosk_files HEADING: writes each of that section's files where its first line says.
kiosk_files() {
	kiosk_blocks ini "$1" | awk '
		/^# \// { file = $2; system("mkdir -p $(dirname " file ")") }
		{ print >file }'
}
