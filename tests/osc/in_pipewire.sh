#!/usr/bin/env bash
# The documented equaliser, in a PipeWire and a WirePlumber of its own with no sound card, keeps what was set
# over OSC while it is idle. Too slow for every run of the tests:
#
#   ninja -C build check-pipewire
set -eu
examples=$(realpath "$(dirname "$0")/../../docs/examples")
port=$((20000 + RANDOM % 12000))
home=$(mktemp -d)
started=()
trap 'kill "${started[@]}"; wait; rm -rf "$home"' EXIT
unset XDG_CONFIG_HOME XDG_STATE_HOME OFFGRID_OSC_BIND PIPEWIRE_REMOTE PIPEWIRE_RUNTIME_DIR
export HOME=$home XDG_RUNTIME_DIR=$home WIREPLUMBER_CONFIG_DIR=$home/wireplumber DISABLE_RTKIT=1
cd "$home"

mkdir -p .config/pipewire/{pipewire,client,client-rt}.conf.d wireplumber/main.lua.d
sed "s/osc_port = 9000/osc_port = $port/" "$examples/pipewire-eq.conf" >.config/pipewire/pipewire.conf.d/eq.conf
for folder in .config/pipewire/*.conf.d; do
  echo 'context.properties = { support.dbus = false }' >"$folder/alone.conf"
done
echo 'context.objects = [ { factory = adapter args = { factory.name = support.null-audio-sink node.name = speakers
  media.class = Audio/Sink audio.position = [ FL FR ] } } ]' >.config/pipewire/pipewire.conf.d/speakers.conf

# The usual policy, but nothing that looks for hardware.
shipped=/usr/share/wireplumber
cp -rL $shipped/policy.lua.d wireplumber/
cp -L $shipped/main.lua.d/{00-functions,40-device-defaults}.lua wireplumber/main.lua.d/
echo 'load_module("metadata") device_defaults.enable() load_script("suspend-node.lua")' >wireplumber/main.lua.d/90-enable.lua
sed '/bluetooth.lua/d; s/^context.properties = {/& support.dbus = false/' $shipped/wireplumber.conf >wireplumber/wireplumber.conf

pipewire &
started+=($!)
sleep 1
wireplumber &
started+=($!)
sleep 2

sox -n -r 48000 -c 2 tone.wav synth 1 sine 440 gain -20
play_tone() { timeout 20 pw-play --target offgrid_eq tone.wav; }
play_tone
oscsend 127.0.0.1 $port /offgrid/eq/1/gain f -12
play_tone
sleep 8
play_tone
heard=$(timeout 2 "$examples/watch.py" $port /offgrid/eq/1/gain || true)
[[ $heard == "/offgrid/eq/1/gain -12" ]] || { echo "not ok - after 8 idle seconds: $heard"; exit 1; }
echo "ok - a value set over OSC outlasts 8 idle seconds"
