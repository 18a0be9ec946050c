// The bundle as other people's programs see it: it validates, exports what it should, and sounds the same.
#include "check.h"
#include "host.h"
#include "param/number_text.h"
#include "program.h"
#include "variants.h"
#include "world.h"

#include <stdlib.h>
#include <string.h>

static const char* bundle_file(const char* name) {
  char* path = OG_ARRAY(test_arena(), char, 4096);
  snprintf(path, 4096, "'%s/offgrid.lv2/'%s", getenv("LV2_PATH"), name);
  return path;
}

TEST(the_turtle_validates) {
  const Run run = shell("lv2_validate %s 2>&1", bundle_file("*.ttl"));
  check_context("%.200s", run.out);
  CHECK(run.status == 0 && strstr(run.out, "Found 0 errors"));
}

TEST(the_turtle_leads_to_its_vendors_terms_and_has_none_that_is_deprecated) {
  CHECK(shell("grep -q '<vendor.ttl>' %s", bundle_file("manifest.ttl")).status == 0);
  CHECK(shell("grep -q 'ui:resize' %s", bundle_file("*.ttl")).status == 1);
}

TEST(each_name_fits_a_mixer_strip_up_to_its_layout) {
  FOR_EACH_VARIANT(variant) {
    LilvNode* name = lilv_plugin_get_name(world_plugin(og_variant_uri(variant).text));
    check_context("%s", lilv_node_as_string(name));
    CHECK_BELOW(strcspn(lilv_node_as_string(name), "("), strlen("Offgrid Analyzer "));
    lilv_node_free(name);
  }
}

TEST(each_binary_exports_only_its_entry_point) {
  const char* list = "nm --dynamic --defined-only --format=just-symbols";
  CHECK(!strcmp(shell("%s %s", list, bundle_file("offgrid.so")).out, "lv2_descriptor\n"));
  if (OG_WITH_WINDOWS)
    CHECK(!strcmp(shell("%s %s", list, bundle_file("offgrid_ui.so")).out, "lv2ui_descriptor\n"));
}

TEST(the_dsp_binary_links_no_graphics_and_lacks_no_symbol) {
  const Run run = shell("ldd -r %s 2>&1", bundle_file("offgrid.so"));
  CHECK(strstr(run.out, "liblo") && !strstr(run.out, "libX") && !strstr(run.out, "cairo"));
  CHECK(!strstr(run.out, "undefined symbol"));
}

typedef struct {
  const char *opening, *setting,
      *closing; ///< Formats: of the plugin's name and layout; of a symbol and value.
} FileHost;

static const char* command_for(FileHost program, OgVariant variant, const OgPreset* preset) {
  char*       command = OG_ARRAY(test_arena(), char, 8192);
  FILE*       text    = fmemopen(command, 8192, "w");
  const char* layout  = og_variant_name(variant);
  fprintf(text, program.opening, variant.info->name, layout);
  for (uint32_t i = 0; i < preset->setting_count; ++i) {
    const OgParam* param = &variant.info->params[preset->settings[i].param];
    if (!og_param_applies(param, variant.channels)) continue;
    fprintf(text, program.setting, param->symbol, og_number_text(preset->settings[i].value).text);
  }
  fprintf(text, program.closing, variant.info->name, layout);
  fclose(text);
  return command;
}

static Sound render_here(OgVariant variant, const OgPreset* preset, Sound in) {
  Host* host = host_open(og_variant_uri(variant).text, (HostSetup){.rate_hz = in.rate_hz});
  for (uint32_t i = 0; i < preset->setting_count; ++i) {
    float* control = host_control(host, variant.info->params[preset->settings[i].param].symbol);
    if (control) *control = preset->settings[i].value;
  }
  const Sound out = host_render(host, in, 256);
  host_close(host);
  return out;
}

static void check_file_host(FileHost program) {
  FOR_EACH_VARIANT(variant) {
    if (variant.side_chain) continue; // These hosts know of none, and count it among the file's channels.
    const OgPreset* preset = &variant.info->presets->items[0];
    const Sound     made   = add_noise(add_sine(sound_new(16000, variant.channels, 1), 220, 0.2, 0), 0.02);
    const Sound     in     = write_sound("in.wav", made, SF_FORMAT_WAV | SF_FORMAT_FLOAT);
    const char*     line   = command_for(program, variant, preset);
    check_context("%s", line);
    CHECK(shell("rm -f out.wav; LV2_PATH='%s' %s", getenv("LV2_PATH"), line).status == 0);

    const Sound out = read_sound("out.wav", NULL), expected = render_here(variant, preset, in);
    if (!CHECK(out.channels == in.channels && out.frames == in.frames)) continue;
    CHECK_ABOVE(to_db(mean_power(out.samples[0], out.frames)), -50);
    CHECK_BELOW(sound_residual_db(out, expected), -110);
  }
}

TEST(lv2apply) {
  check_file_host((FileHost){"lv2apply -i in.wav -o out.wav", " -c %s %s", " 'urn:offgrid:%s#%s'"});
}

TEST(lv2file) {
  check_file_host((FileHost){"lv2file -i in.wav -o out.wav", " -p %s:%s", " 'urn:offgrid:%s#%s'"});
}

TEST(ffmpeg) {
  check_file_host((FileHost){"ffmpeg -v error -i in.wav -af \"lv2=p='urn\\:offgrid\\:%s#%s':c=enabled=1",
                             "|%s=%s", "\" -c:a pcm_f32le out.wav"});
}
