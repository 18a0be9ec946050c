-- OSC in a real Ardour 7, with no display or sound card. Too slow for every run of the tests:
--
--   ninja -C build check-ardour
--
-- A sine goes through the mono equaliser, which Ardour replicates on a stereo track, to the track's meter.
local GAIN_PORT, OSC_PORT_PORT = 9, 6
local TONE_DB = -18
local udp_port = math.random(20000, 32000)
local ardour = require("ardour")
local check, eventually = ardour.check, ardour.eventually

local function send_gain(gain_db)
  assert(os.execute(("oscsend 127.0.0.1 %d /offgrid/eq/1/gain f %g"):format(udp_port, gain_db)))
end

local function track() return Session:route_by_name("tone") end
local function equaliser() return track():nth_plugin(1):to_insert() end

local function control(port)
  local parameter = Evoral.Parameter(ARDOUR.AutomationType.PluginAutomation, 0, port)
  return equaliser():to_automatable():automation_control(parameter, false)
end

local function level_db(channel) return track():peak_meter():meter_level(channel, ARDOUR.MeterType.MeterPeak) end

local function playing(channel, gain_db) return math.abs(level_db(channel) - TONE_DB - gain_db) < 0.1 end

local function heard_now(gain_db) return playing(0, gain_db) and playing(1, gain_db) end
local function heard(gain_db) return eventually(function() return heard_now(gain_db) end) end
local function shown(gain_db) return eventually(function() return control(GAIN_PORT):get_value() == gain_db end) end

local function build_session()
  ardour.add_audio_track("tone", 2)
  ardour.add_plugin("tone", 0, "SinGen")
  ardour.add_plugin("tone", 1, "eq#mono")
  control(OSC_PORT_PORT):set_value(udp_port, PBD.GroupControlDisposition.NoGroup)
  assert(heard(0), "the tone is not playing")
end

local function follow()
  check("the plugin is replicated", equaliser():get_count() == 2)
  check("a value shows on Ardour's control", eventually(function()
    send_gain(-3)
    return control(GAIN_PORT):get_value() == -3
  end))
  check("both copies play it", heard(-3))
  for step = 1, 120 do send_gain(-step / 20) end
  check("a stream ends on its last value", shown(-6) and heard(-6))
end

local function reload()
  ardour.save_and_quit()
  ardour.open()
  check("it is there after save and reload", shown(-6) and heard(-6))
  control(GAIN_PORT):set_value(2, PBD.GroupControlDisposition.NoGroup)
  check("Ardour's control takes over", heard(2))
end

local function automate()
  local list = control(GAIN_PORT):alist()
  list:add(Temporal.timepos_t(0), -9, false, false)
  list:add(Temporal.timepos_t(48000 * 3600), -9, false, false)
  ardour.roll()
  for _, mode in ipairs({"Play", "Touch"}) do
    control(GAIN_PORT):set_automation_state(ARDOUR.AutoState[mode])
    local steady = heard(-9)
    for _ = 1, 30 do
      send_gain(12)
      sleep(0.03)
      -- In Touch, Ardour takes the value until its next cycle, and the second copy runs before that.
      steady = steady and playing(0, -9) and (mode == "Touch" or playing(1, -9))
    end
    check("automation in " .. mode .. " keeps the control", steady and shown(-9) and heard(-9))
    check("and keeps its points and its mode",
      list:size() == 2 and control(GAIN_PORT):automation_state() == ARDOUR.AutoState[mode])
  end
  control(GAIN_PORT):set_automation_state(ARDOUR.AutoState.Off)
  send_gain(4)
  check("with automation off, OSC has the control again", shown(4) and heard(4))
end

ardour.run(build_session, follow, reload, automate)
