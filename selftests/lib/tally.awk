# SPDX-License-Identifier: MIT
# Makes one TAP stream of what run-programs prints. A test's remarks are shown
# only if it fails. A program that dies, or that runs fewer tests than it planned,
# is a failure; so is a guest, whose "#! guest" line tells how it ended.

function result(ok, text) {
	if (!ok)
		printf "%s", remarks
	remarks = ""
	print (ok ? "ok " : "not ok ") ++count " " text
	fflush()
	if (!ok)
		failures[++failed] = text
	else if (text ~ /# SKIP/)
		skipped++
	else
		passed++
}

BEGIN { print "TAP version 13" }

$1 == "#!" && $2 == "start" {
	program = $3
	planned = ran = 0
	failed_before = failed
	next
}

function finish(status) {
	if (!planned || ran != planned || (status != 0 && failed == failed_before))
		result(0, program ": exit status " status " after " ran " of " planned " tests")
	remarks = program = ""
}

$1 == "#!" && $2 == "status" {
	finish($3)
	next
}

$1 == "#!" && $2 == "guest" {
	if (program != "" && $4 == 0)
		finish(0)
	result($4 == 0, $3 ": the guest ends, with no complaint from its kernel")
	next
}

/^1\.\.[0-9]+/ { planned = substr($1, 4) + 0; next }

/^(not )?ok [0-9]+/ {
	ok = $1 == "ok"
	ran++
	sub(/^(not )?ok [0-9]+ (global\.)?/, "")
	result(ok, program ": " $0)
	next
}

NF && !/^TAP version/ { remarks = remarks (/^#/ ? "" : "# ") $0 "\n" }

END {
	print "1.." count + 0
	for (i = 1; i <= failed; i++)
		print "# failed: " failures[i]
	printf "%d passed, %d failed, %d skipped\n", passed, failed, skipped
	exit failed || !passed
}
