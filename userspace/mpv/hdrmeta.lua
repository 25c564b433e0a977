-- SPDX-License-Identifier: MIT
-- Keeps mpv's pixels and the held signal in step. hdrmeta-mpv loads it; see playlists.md.
--
-- mpv converts whatever it draws to its target, so the picture is right for as long as the target
-- is the signal. The two change together, behind a black screen.
local mp = require "mp"
local msg = require "mp.msg"
local utils = require "mp.utils"

local POLL_SECONDS = 0.25
local TTY_MAJOR = 4
-- Red, green and blue of the gamuts that mpv has a name for. It takes no other.
local GAMUTS = {
	["bt.709"] = { 0.64, 0.33, 0.30, 0.60, 0.15, 0.06 },
	["adobe"] = { 0.64, 0.33, 0.21, 0.71, 0.15, 0.06 },
	["display-p3"] = { 0.68, 0.32, 0.265, 0.69, 0.15, 0.06 },
	["bt.2020"] = { 0.708, 0.292, 0.17, 0.797, 0.131, 0.046 },
}

local options = { stay_in_pq = false }
require("mp.options").read_options(options, "hdrmeta")

local connector = os.getenv("HDRMETA_CONNECTOR")
local given = {} -- what the user has told mpv of the display
local curtain = mp.create_osd_overlay("ass-events")

local sent = os.getenv("HDRMETA_EOTF")
local asked -- the last request, and the display that it was for
local display -- nil while there is none
local item = { eotf = "sdr" }
local folder, target, first_terminal, surroundings, opened_for, was_paused

local function read(path)
	local file = io.open(path, "rb")
	local content = file and file:read("*a")

	if file then file:close() end
	return content or ""
end

-- Returns the command's JSON, or nil if it has failed.
local function hdrmeta(command, ...)
	local result = mp.command_native({
		name = "subprocess",
		args = { "hdrmeta", command, "--json", ... },
		playback_only = false,
		capture_stdout = true,
	})

	return result and result.status == 0 and utils.parse_json(result.stdout, true) or nil
end

local function nearest_gamut(volume)
	local best, least = "auto", math.huge

	for name, gamut in pairs(volume.red and GAMUTS or {}) do
		local distance = 0

		for i, primary in ipairs({ volume.red, volume.green, volume.blue }) do
			distance = distance + (primary[1] - gamut[2 * i - 1]) ^ 2 +
				(primary[2] - gamut[2 * i]) ^ 2
		end
		if distance < least then best, least = name, distance end
	end
	return best
end

-- A display that has no EDID takes SDR.
local function describe_display()
	if read(folder .. "/status") ~= "connected\n" then return nil end

	local shown = hdrmeta("show", connector) or { eotfs = {} }
	local volume = shown.st2086 or {}
	local found = { peak = volume.max_luminance, gamut = nearest_gamut(volume) }

	-- Many an HDR TV states BT.709 only as a placeholder.
	if found.gamut == "bt.709" and shown.sources.primaries ~= "override" then
		found.gamut = "auto"
	end
	for _, eotf in ipairs(shown.eotfs) do found[eotf] = true end
	return found
end

local function set_target()
	local values = { trc = "bt.1886", prim = "bt.709" }
	local commands = {}

	if sent == "pq" or sent == "hlg" then
		values.trc, values.prim = sent, "bt.2020"
		values.peak = display and display.peak
		values.gamut = display and display.gamut
		for name, value in pairs(given) do values[name] = value end
	end
	for _, name in ipairs({ "trc", "prim", "peak", "gamut" }) do
		table.insert(commands, ("no-osd set target-%s %s"):format(name, values[name] or "auto"))
	end

	-- As one command, since mpv would build shaders for each step on the way.
	local command = table.concat(commands, ";")

	if command ~= target then mp.command(command) end
	target = command
end

local function pause()
	if was_paused == nil then was_paused = mp.get_property_bool("pause") end
	mp.set_property_bool("pause", true)
end

local function resume()
	if was_paused == false then mp.set_property_bool("pause", false) end
	was_paused = nil
end

-- mpv tells of no redraw. But it puts one off by at most 0.1 s, and answers for vo-passes only
-- between two frames: so the rounds see it asked for, begun and ended.
local function await_redraw()
	for _ = 1, 4 do
		mp.command_native({ name = "subprocess", args = { "sleep", "0.05" }, playback_only = false })
		mp.get_property_native("vo-passes")
	end
end

local function draw_curtain()
	pause()
	curtain.z = 2 ^ 30
	-- Even a drawing needs a font, and this one is built into mpv.
	curtain.data = [[{\fnmpv-osd-symbols\an7\pos(0,0)\bord0\shad0\blur0\1c&H0&\1a&H0&\p1}]] ..
		"m -9 -9 l 9999 -9 9999 999 -9 999"
	curtain:update()
	await_redraw()
end

-- A @film gives its own metadata. If hdrmeta cannot read it, mpv knows the light levels at least.
local function send(eotf, film)
	local request = table.concat({ eotf, film and film.path or "", film and film.light or "",
		surroundings }, "\0")
	local answer
	if request == asked then return end

	asked = request
	if eotf ~= sent then draw_curtain() else pause() end
	if film then
		answer = film.is_file and hdrmeta("set", "--held", eotf, "--from", "video", film.path) or
			hdrmeta("set", "--held", eotf, "--mastering", "none", "--light-level", film.light)
	else
		answer = hdrmeta("set", "--held", eotf)
	end
	if not answer then
		msg.error("cannot send " .. eotf .. ", so the picture is converted to the present signal")
		answer = hdrmeta("status", connector)
	end
	sent = answer and answer.eotf or sent
end

local function has_screen()
	return mp.get_property("current-vo", "null") ~= "null"
end

local function active_terminal()
	return tonumber(read("/sys/class/tty/tty0/active"):match("%d+") or "")
end

-- Only on a virtual terminal of its own does mpv give up the screen for another.
local function is_switched_away()
	local own = tonumber(read("/proc/self/stat"):match(".*%) %S+ %S+ %S+ %S+ (%S+)")) - TTY_MAJOR * 256
	local active = active_terminal()

	return own > 0 and own < 64 and active ~= own and active ~= first_terminal
end

local function preferred_mode()
	return read(folder .. "/modes"):match("[^\n]*")
end

-- mpv chooses its mode only when it opens the output. The console shows meanwhile.
local function reopen()
	local outputs = mp.get_property("vo")

	send("sdr")
	mp.set_property("vo", "null")
	mp.set_property("vo", outputs)
	await_redraw()
	opened_for = preferred_mode()
	if not has_screen() then msg.error("cannot draw on " .. connector) end
end

local function choose()
	if not has_screen() or is_switched_away() then return "sdr" end
	if not options.stay_in_pq and (item.eotf == "sdr" or display[item.eotf]) then
		return item.eotf, item.eotf == "pq" and item or nil
	end
	return display.pq and "pq" or "sdr"
end

local function read_surroundings()
	return read(folder .. "/status") .. read(folder .. "/edid") .. preferred_mode() ..
		tostring(is_switched_away())
end

local function update()
	local now = read_surroundings()

	if now ~= surroundings then
		surroundings = now
		display = describe_display()
		if display and not is_switched_away() and
			(not has_screen() or preferred_mode() ~= opened_for) then
			reopen()
		end
	end
	-- With no display, the signal stays for its return.
	if display then send(choose()) end
	set_target()
	if curtain.data ~= "" then
		curtain.data = ""
		curtain:remove()
	end
	resume()
end

-- An item with no picture keeps the signal of the one before.
local function note_item()
	local video = mp.get_property_native("video-params")
	if not video or not video.gamma then return end

	local path = utils.join_path(mp.get_property("working-directory"), mp.get_property("path", ""))

	item = {
		eotf = (video.gamma == "pq" or video.gamma == "hlg") and video.gamma or "sdr",
		path = path,
		is_file = (utils.file_info(path) or {}).is_file,
		light = string.format("%.0f,%.0f", video["max-cll"] or 0, video["max-fall"] or 0),
	}
end

for _, name in ipairs(utils.readdir("/sys/class/drm") or {}) do
	local card, rest = name:match("^(card%d+)%-(.*)")

	if card and rest == connector then
		folder = "/sys/class/drm/" .. name
		mp.set_property("drm-device", "/dev/dri/" .. card)
	end
end
assert(folder, "HDRMETA_CONNECTOR names no connector")
for _, name in ipairs({ "peak", "gamut" }) do
	local value = mp.get_property("target-" .. name)

	if value ~= "auto" then given[name] = value end
end
first_terminal = active_terminal()
opened_for = preferred_mode()
set_target()

-- An item waits at its first frame until it has its signal. A stream can change in mid-play too.
local starting = false

local function look()
	if starting or not mp.get_property("current-vo") then return end
	note_item()
	update()
end

local function end_start()
	starting = false
	look()
end

mp.add_hook("on_preloaded", 50, function()
	starting = true
	pause()
end)
mp.register_event("playback-restart", end_start)
mp.register_event("end-file", function()
	starting = false
	resume()
end)
mp.add_periodic_timer(POLL_SECONDS, look)

-- The console is back before the hold ends. By now, mpv starts no more programs for a script.
mp.register_event("shutdown", function()
	if sent ~= "sdr" then os.execute("hdrmeta set --held sdr >/dev/null") end
end)
