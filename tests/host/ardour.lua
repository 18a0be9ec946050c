-- What the checks in a real Ardour 7 share. They need no display or sound card, and a HOME of their own.
local ardour = {folder = os.getenv("HOME") .. "/session"}
local failures = 0

function ardour.check(name, holds)
  print((holds and "ok - " or "not ok - ") .. name)
  failures = failures + (holds and 0 or 1)
end

function ardour.eventually(condition)
  for _ = 1, 200 do
    if condition() then return true end
    sleep(0.1)
  end
  return false
end

function ardour.add_audio_track(name, channels)
  Session:new_audio_track(channels, channels, nil, 1, name, ARDOUR.PresentationInfo.max_order, ARDOUR.TrackMode.Normal, true)
end

-- `name` is the end of one of our URIs, or else the name of a Lua processor.
function ardour.add_plugin(track, place, name)
  local plugin = name:find("#") and ARDOUR.LuaAPI.new_plugin(Session, "urn:offgrid:" .. name, ARDOUR.PluginType.LV2, "")
    or ARDOUR.LuaAPI.new_luaproc(Session, name)
  assert(Session:route_by_name(track):add_processor_by_index(plugin, place, nil, true) == 0, "cannot insert " .. name)
end

-- Lua must hold nothing from a session that is closing.
function ardour.save_and_quit()
  Session:save_state("", false, false, false, false, false)
  collectgarbage()
  close_session()
end

function ardour.open() assert(load_session(ardour.folder, "session")) end

function ardour.roll()
  Session:request_roll(ARDOUR.TransportRequestSource.TRS_UI)
  assert(ardour.eventually(function() return Session:transport_rolling() end), "the transport does not roll")
end

-- Runs the steps in a new session, and exits.
function ardour.run(...)
  local steps = {...}
  local finished, problem = pcall(function()
    assert(os.execute(("ardour7-new_session -s 48000 '%s' session >/dev/null 2>&1"):format(ardour.folder)))
    ardour.open()
    for _, step in ipairs(steps) do step() end
  end)
  ardour.check(problem or "every step ran", finished)
  collectgarbage()
  close_session()
  os.exit(failures == 0 and 0 or 1)
end

return ardour
