# SPDX-License-Identifier: MIT
# shellcheck shell=bash
# Reads the recipes out of docs/kiosk.md.

# kiosk_blocks LANGUAGE HEADING: those blocks of the section whose heading starts so
kiosk_blocks() {
	sed -n "/^## $2/,/^## /p" "${top:?}/docs/kiosk.md" | sed -n "/^\`\`\`$1/,/^\`\`\`/{/^\`\`\`/!p}" | grep ''
}

# kiosk_files HEADING: writes each of that section's files where its first line says.
kiosk_files() {
	kiosk_blocks ini "$1" | awk '
		/^# \// { file = $2; system("mkdir -p $(dirname " file ")") }
		{ print >file }'
}
