-- The transport, side chains and a saved freeze in a real Ardour 7. Too slow for every run of the tests:
--
--   ninja -C build check-ardour
local ardour = require("ardour")
local check, eventually = ardour.check, ardour.eventually
local RATE_HZ, CHORD_HZ, AMPLITUDE = 48000, {220, 277.18, 329.63}, 0.1

local function write_processor(name, text)
  local folder = os.getenv("HOME") .. "/.config/ardour7/scripts"
  assert(os.execute(("mkdir -p '%s'"):format(folder)))
  local file = assert(io.open(("%s/%s.lua"):format(folder, name), "w"))
  file:write(('ardour {type = "dsp", name = "%s", license = "ISC", author = "Offgrid", description = ""}\n'):format(name), text)
  file:close()
end

write_processor("Chord", ([[
function dsp_ioconfig() return {{audio_in = -1, audio_out = -1}} end
local frame = 0
function dsp_run(ins, outs, count)
  local samples = {}
  for i = 1, count do
    local angle = 2 * math.pi * (frame + i) / %d
    samples[i] = %g * (math.sin(%g * angle) + math.sin(%g * angle) + math.sin(%g * angle))
  end
  frame = frame + count
  for c = 1, #outs do outs[c]:set_table(samples, count) end
end]]):format(RATE_HZ, AMPLITUDE, table.unpack(CHORD_HZ)))

write_processor("Fifth", [[
function dsp_ioconfig() return {{audio_in = -1, audio_out = -1, midi_in = 1, midi_out = 1}} end
function dsp_run() midiout[1] = {time = 1, data = {0x90, 67, 100}} end]])

write_processor("Noise", [[
function dsp_ioconfig() return {{audio_in = -1, audio_out = -1}} end
function dsp_run(ins, outs, count)
  local samples = {}
  for i = 1, count do samples[i] = 0.2 * (math.random() - 0.5) end
  outs[1]:set_table(samples, count)
end]])

write_processor("Singer", ([[
function dsp_ioconfig() return {{audio_in = -1, audio_out = -1}} end
local turns = 0
function dsp_run(ins, outs, count)
  local samples = {}
  for i = 1, count do
    turns = turns + 224 / %d
    samples[i] = 0.2 * math.sin(2 * math.pi * turns) + 0.1 * math.sin(4 * math.pi * turns)
  end
  for c = 1, #outs do outs[c]:set_table(samples, count) end
end]]):format(RATE_HZ))

local function insert(track, place) return Session:route_by_name(track):nth_plugin(place or 0):to_insert() end

local function control_number(plugin, label)
  local number = 0
  for port = 0, plugin:parameter_count() - 1 do
    if plugin:parameter_label(port) == label and plugin:parameter_is_control(port) then return number end
    number = number + (plugin:parameter_is_control(port) and 1 or 0)
  end
  error("no control is called " .. label)
end

local function set(on, label, value) ARDOUR.LuaAPI.set_plugin_insert_param(on, control_number(on:plugin(0), label), value) end
local function get(on, label) return (ARDOUR.LuaAPI.get_plugin_insert_param(on, control_number(on:plugin(0), label), false)) end
local function comes_to(on, label, value) return eventually(function() return get(on, label) == value end) end

local function freeze()
  ardour.add_audio_track("chord", 2)
  ardour.add_plugin("chord", 0, "Chord")
  ardour.add_plugin("chord", 1, "stretch#stereo")
  local function sounding()
    return Session:route_by_name("chord"):peak_meter():meter_level(0, ARDOUR.MeterType.MeterPeak) > -20
  end
  assert(eventually(sounding), "the chord is not playing")
  sleep(0.5)
  set(insert("chord", 1), "Freeze", 1)
  assert(comes_to(insert("chord", 1), "Frozen", 1), "it does not freeze")
  sleep(0.5)
  Session:route_by_name("chord"):remove_processor(insert("chord", 0), nil, true)
  ardour.save_and_quit()
  ardour.open()
  check("a frozen chord sounds after save, quit and reopen", eventually(sounding))
  ardour.save_and_quit()
end

-- Of the left channel of a stereo float WAV, in the half second from `first` on.
local function amplitude_at(wav, first, freq_hz)
  local start, count, re, im = wav:find("data", 1, true) + 8, RATE_HZ // 2, 0, 0
  for i = 0, count - 1 do
    local weighted = string.unpack("<f", wav, start + 8 * (first + i)) * (1 - math.cos(2 * math.pi * i / count))
    local angle = 2 * math.pi * freq_hz * i / RATE_HZ
    re, im = re + weighted * math.cos(angle), im + weighted * math.sin(angle)
  end
  return 2 * math.sqrt(re * re + im * im) / count
end

-- Lua has no call for that.
local function make_session_a_second_long()
  local path = ardour.folder .. "/session.ardour"
  local xml = assert(io.open(path)):read("a")
  local range = ('<Location id="999999" name="session" start="a0" end="a%s" flags="IsSessionRange" locked="0"/>')
    :format(xml:match('superclocks%-per%-second="(%d+)"'))
  xml = xml:gsub("<Location [^>]*IsSessionRange[^>]*/>", ""):gsub("<Locations/>", "<Locations></Locations>")
  assert(io.open(path, "w")):write((xml:gsub("<Locations>", "<Locations>" .. range))):close()
end

local function export()
  make_session_a_second_long()
  local path = ardour.folder .. "/export.wav"
  assert(os.execute(("ardour7-export -b float -s %d -o '%s' '%s' session >/dev/null 2>&1"):format(RATE_HZ, path, ardour.folder)))
  local wav = assert(io.open(path, "rb")):read("a")
  for _, freq_hz in ipairs(CHORD_HZ) do
    local error_db = 20 * math.log(amplitude_at(wav, 0, freq_hz) / AMPLITUDE, 10)
    check(("its %g Hz is in the export from the start (%+.2f dB)"):format(freq_hz, error_db), math.abs(error_db) < 1)
  end
  ardour.open()
end

local function midi()
  Session:new_midi_track(ARDOUR.ChanCount(ARDOUR.DataType("midi"), 1), ARDOUR.ChanCount(ARDOUR.DataType("midi"), 1), false,
    ARDOUR.PluginInfo(), nil, nil, 1, "keys", ARDOUR.PresentationInfo.max_order, ARDOUR.TrackMode.Normal, false)
  ardour.add_plugin("keys", 0, "Fifth")
  local keys = Session:route_by_name("keys"):output():midi(0):name()
  for _, case in ipairs({{"mono", 1, 1}, {"stereo", 2, 1}, {"mono", 2, 2}}) do
    local layout, channels, copies = table.unpack(case)
    local track = layout .. " on " .. channels
    ardour.add_audio_track(track, channels)
    ardour.add_plugin(track, 0, "pitch#" .. layout)
    set(insert(track), "Follow MIDI", 1)
    Session:route_by_name(track):add_sidechain(insert(track))
    insert(track):sidechain_input():midi(0):connect(keys)
    check(track .. ": a side chain brings it notes", comes_to(insert(track), "Interval", 7))
    check(track .. ": every channel has a plugin", insert(track):get_count() == copies)
  end
  ardour.add_plugin("keys", 1, "pitch#stereo")
  set(insert("keys", 1), "Follow MIDI", 1)
  check("on a MIDI track it takes the track's own notes", comes_to(insert("keys", 1), "Interval", 7))
end

-- The singer is 31 cents above A3, and the keys still hold G4.
local function tune()
  ardour.add_audio_track("singer", 1)
  ardour.add_plugin("singer", 0, "Singer")
  ardour.add_plugin("singer", 1, "tune#mono")
  ardour.add_plugin("singer", 2, "analyzer#mono")
  local function heard_on(note)
    return eventually(function()
      return get(insert("singer", 2), "Note") == note and math.abs(get(insert("singer", 2), "Cents")) < 2
    end)
  end
  check("a sharp note is put in tune", heard_on(57))
  Session:route_by_name("singer"):add_sidechain(insert("singer", 1))
  insert("singer", 1):sidechain_input():midi(0):connect(Session:route_by_name("keys"):output():midi(0):name())
  set(insert("singer", 1), "MIDI", 1)
  check("it follows a MIDI track's note, in its own octave", heard_on(55))
  for label, value in pairs({MIDI = 2, Lead = 0, ["Voice 1 level"] = 1}) do set(insert("singer", 1), label, value) end
  check("a harmony voice sings that very note", heard_on(67))
end

local function sync()
  ardour.add_audio_track("half", 1)
  ardour.add_plugin("half", 0, "stretch#mono")
  set(insert("half"), "Speed", 0.5)
  set(insert("half"), "Sync", 1)
  ardour.roll()
  local most = 0
  while Session:transport_sample() < 6.5 * RATE_HZ do
    sleep(0.01)
    if Session:transport_sample() > RATE_HZ then most = math.max(most, get(insert("half"), "Behind")) end
  end
  check(("on an audio track, sync keeps it within half a bar (%.2f s)"):format(most), most > 0.5 and most < 1.05)
end

-- A bus gets the reference in time, so any delay that is found is the side chain's.
local function align()
  ardour.add_audio_track("reference", 1)
  ardour.add_plugin("reference", 0, "Noise")
  local reference = Session:route_by_name("reference")
  for channels, layout in ipairs({"mono", "pair"}) do
    local bus = Session:new_audio_route(channels, channels, nil, 1, layout, ARDOUR.PresentationInfo.Flag.AudioBus,
      ARDOUR.PresentationInfo.max_order):front()
    ardour.add_plugin(layout, 0, "align#" .. layout)
    reference:add_aux_send(bus, reference:amp())
    reference:nth_send(2 * channels - 2):to_send():gain_control():set_value(1, PBD.GroupControlDisposition.NoGroup)
    bus:add_sidechain(insert(layout))
    local send = ARDOUR.LuaAPI.new_send(Session, reference, reference:amp()):to_send()
    send:output():nth(0):connect(insert(layout):sidechain_input():audio(0):name())
    set(insert(layout), "Learn", 1)
    check(layout .. ": the aligner finds its side chain in time", eventually(function()
      return get(insert(layout), "Confidence") > 0.9 and math.abs(get(insert(layout), "Delay")) < 0.01
    end))
  end
end

ardour.run(freeze, export, midi, tune, align, sync)
