// Commands, options and presets, for every plugin in the catalog.
#include "catalog.h"
#include "check.h"
#include "effect/learned_format.h"
#include "lv2/held.h"
#include "lv2/protocol.h"
#include "lv2/turtle.h"
#include "program.h"
#include "properties.h"
#include "render.h"
#include "request.h"
#include "world.h"

#include <stdlib.h>
#include <string.h>

#define WORDS(...) ((char*[]){__VA_ARGS__, NULL})

static float parsed(char* const* words, const char* symbol) {
  OgRequest request;
  CHECK(og_parse_request(og_find_effect("pitch"), words, &request) == OG_RUN);
  return request.values[og_find_param(request.effect->info, symbol)];
}

TEST(options_take_every_usual_form_and_outrank_a_preset_wherever_they_stand) {
  CHECK(parsed(WORDS("--semitones", "-3", "a", "b"), "semitones") == -3);
  CHECK(parsed(WORDS("a", "--formant-shift=2,5st", "b"), "formant_shift") == 2.5f);
  CHECK(parsed(WORDS("a", "b", "--mode", "Fine"), "mode") == 2);
  CHECK(parsed(WORDS("--formant", "a", "b"), "formant") == 1 &&
        parsed(WORDS("a", "b", "--formant"), "formant") == 1);
  CHECK(parsed(WORDS("--enabled", "off", "-", "-"), "enabled") == 0);
  CHECK(parsed(WORDS("--preset", "octave-down", "a", "b"), "semitones") == -12);
  CHECK(parsed(WORDS("--semitones", "1", "--preset", "Octave down", "a", "b"), "semitones") == 1);
}

TEST(a_mistake_gets_one_line_that_says_what_was_meant) {
  static const char* const MISTAKES[][2] = {
      {"", "no command given"},
      {"ptich a b", "did you mean pitch?"},
      {"--verison", "did you mean --version?"},
      {"pitch --semitone 1 a b", "no option --semitone; did you mean --semitones?"},
      {"pitch --formnat a b", "did you mean --formant?"},
      {"pitch --wibble 1 a b", "see 'offgrid pitch --help'"},
      {"pitch --osc_port 9000 a b", "no option --osc_port"},
      {"pitch --latency 0 a b", "no option --latency"},
      {"pitch --semitones 25 a b", "--semitones 25 is out of range: it takes -24 to 24 st"},
      {"pitch --semitones nan a b", "not 'nan'"},
      {"pitch --mode best a b", "takes live, standard or fine, not 'best'"},
      {"pitch a b --mix", "--mix needs a value"},
      {"pitch --quiet=1 a b", "--quiet takes no value"},
      {"pitch a b c", "for several inputs add --output-dir"},
      {"pitch --output-dir out", "takes INPUT..."},
      {"pitch --output-dir out -", "not standard input"},
      {"pitch --output-dir out --jobs 0 a", "--jobs takes 1 to 256"},
      {"pitch --output-dir out --format xyz a", "cannot write .xyz"},
      {"pitch --output-dir out --save-preset A a", "does not go with"},
      {"stretch --output-dir out --time soon a b", "not 'soon'"},
      {"pitch --bitrate high a b", "not 'high'"},
      {"pitch a", "takes INPUT OUTPUT, but got 1 file name;"},
      {"pitch --preset 'Octave dwn' a b", "did you mean 'Octave down'?"},
      {"pitch --save-preset 'Octave down'", "is a factory preset"},
      {"pitch --save-preset $'\\xff'", "UTF-8"},
      {"pitch --save-preset ''", "1 to 200 bytes"}};
  for (size_t i = 0; i < OG_COUNT(MISTAKES); ++i) {
    check_context("%s", MISTAKES[i][0]);
    CHECK(refused(shell("offgrid %s", MISTAKES[i][0]), 2, MISTAKES[i][1]));
  }
  CHECK(!*shell("ls -A").out);
}

TEST(every_plugin_is_listed_with_its_help_and_its_presets) {
  const Run list = shell("offgrid list"), overview = shell("offgrid --help");
  CHECK(!strcmp(shell("offgrid --version").out, "offgrid " OG_VERSION "\n"));
  for (const OgEffect* const* effect = og_catalog; *effect; ++effect) {
    const OgEffectInfo* info = (*effect)->info;
    check_context("%s", info->name);
    CHECK(strstr(list.out, info->summary) && strstr(overview.out, info->name));
    const Run help    = shell("offgrid %s --help", info->name),
              presets = shell("offgrid %s --list-presets", info->name);
    CHECK(succeeded(help) && strstr(help.out, "--preset NAME") && !strstr(help.out, "osc_port"));
    for (uint32_t i = 0; i < info->presets->count; ++i)
      CHECK(strstr(presets.out, info->presets->items[i].name));
  }
}

TEST(a_file_gets_the_effects_own_sound_lined_up_and_at_its_own_length) {
  static const uint32_t LENGTHS[] = {1, 100, 9000};
  for (const OgEffect* const* effect = og_catalog; *effect; ++effect) {
    const OgEffectInfo* info = (*effect)->info;
    if (strcmp(info->name, "pitch") != 0 && strcmp(info->name, "eq") != 0)
      continue; // Others do more than render.
    for (size_t i = 0; i < OG_COUNT(LENGTHS); ++i) {
      const OgPreset* preset = &info->presets->items[i];
      const Sound     in     = add_noise(sound_new(44100, 1 + i, LENGTHS[i] / 44100.0), 0.1);
      write_sound("in.wav", in, FLOAT_WAV);
      check_context("%s, %u frames", info->name, in.frames);
      CHECK(shell("offgrid %s --preset '%s' in.wav out.wav", info->name, preset->name).status == 0);
      OgProcessor* processor = open_effect(*effect, in, preset->settings, preset->setting_count);
      CHECK(same_sound(read_sound("out.wav", NULL), render_aligned(processor, in)));
    }
  }
}

static void save_as_bundle(Host* host) {
  FILE* file = fopen(scratch("manifest.ttl"), "w");
  REQUIRE(file);
  og_turtle_prefixes(file);
  char* turtle = host_save(host);
  fprintf(file, "@prefix xsd: <http://www.w3.org/2001/XMLSchema#> .\n%s", turtle);
  free(turtle);
  fclose(file);
}

TEST(a_preset_saved_by_a_host_brings_what_was_learned_and_what_osc_held) {
  const OgEffectInfo* info    = og_find_effect("denoise")->info;
  const char*         bundles = getenv("BUNDLE_PATH");
  REQUIRE(bundles && !setenv("LV2_PATH", bundles, 1));
  Host* host = host_open("urn:offgrid:denoise#mono", (HostSetup){0});
  REQUIRE(host);
  host_set(host, "reduction", 3);

  uint8_t     bytes[64];
  const float held[] = {(float)og_find_param(info, "reduction"), 9, 3};
  Properties  state  = {0};
  properties_add(&state, (Property){world_urid(OG_URI_PREFIX "held"), world_urid(LV2_ATOM__Chunk), 0,
                                    og_learned_encode(&og_held_info, held, OG_COUNT(held), bytes), bytes});
  CHECK(!properties_restore(host, &state));
  properties_free(&state);
  host_set(host, "learn", 1);
  host_render(host, add_noise(sound_new(48000, 1, 1), 0.1), 512);
  save_as_bundle(host);
  host_close(host);

  // Noise at the level that was learned is turned down; by that profile, louder noise is sound.
  for (int loud = 0; loud < 2; ++loud) {
    const Sound in = write_sound("in.wav", add_noise(sound_new(48000, 1, 1), loud ? 3 : 0.1), FLOAT_WAV);
    REQUIRE(succeeded(shell("offgrid denoise --preset . in.wav out.wav")));
    const Sound out = read_sound("out.wav", NULL);
    CHECK_NEAR(to_db(mean_power(out.samples[0], out.frames) / mean_power(in.samples[0], in.frames)),
               loud ? 0 : -9, 1);
  }
}

TEST(a_saved_preset_comes_back_by_name_and_by_path_whatever_its_name) {
#define NAME "'Bass \"+3\" <é> \\ ../x'"
  REQUIRE(succeeded(shell("offgrid pitch --semitones 9 --save-preset " NAME " &&"
                          "offgrid pitch --semitones 3.25 --mode fine --save-preset " NAME " &&"
                          "offgrid pitch --semitones -1 --save-preset 'Bass \"-3\" <é> \\ ../x'")));
  CHECK(!strcmp(shell("offgrid pitch --list-presets | grep -c ^Bass").out, "2\n"));
  CHECK(succeeded(shell("offgrid pitch --preset " NAME " --save-preset copy && mv .lv2/*copy* moved &&"
                        "offgrid pitch --preset moved --save-preset again")));
  CHECK(succeeded(shell("grep -q 'semitones.*value 3.25 ' .lv2/*again*/mono.ttl && grep -q 'mode.*value 2 ' "
                        ".lv2/*again*/stereo.ttl")));
  const Run host = shell("LV2_PATH=$BUNDLE_PATH:$HOME/.lv2 lv2info 'urn:offgrid:pitch#mono'");
  CHECK(succeeded(host) && strstr(host.out, "Bass \"+3\" <é> \\ ../x\n"));
  CHECK(refused(shell("truncate -s -30 moved/stereo.ttl; offgrid pitch --preset moved a b"), 1, "cut short"));
  CHECK(refused(shell("echo '<a> <b> <c> .' >moved/stereo.ttl; offgrid pitch --preset moved a b"), 1,
                "sets nothing"));
}

TEST(a_saved_preset_is_found_whether_or_not_lv2_path_has_its_folder) {
  CHECK(succeeded(
      shell("offgrid pitch --semitones 1 --save-preset Mine && for path in '' /absent $HOME/.lv2; do "
            "export LV2_PATH=$path; offgrid pitch --preset Mine --save-preset Other && "
            "test $(offgrid pitch --list-presets | grep -c Mine) = 1 || exit; done")));
}

TEST(a_factory_preset_can_be_named_by_its_uri) {
  CHECK(succeeded(
      shell("uri=$(grep -ohE 'urn:offgrid:[^>]*octave_down' $BUNDLE_PATH/*/manifest.ttl | tail -n 1);"
            "LV2_PATH=$BUNDLE_PATH offgrid pitch --preset $uri --save-preset a && grep -q 'semitones.*value "
            "-12 ' .lv2/*/mono.ttl")));
}
