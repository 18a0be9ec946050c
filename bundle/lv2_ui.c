// The entry point of the UI binary, and all that it exports. One UI serves every plugin.
#include "ui/lv2/window.h"

#include <string.h>

#define OG_PLUGIN(name) extern const OgView og_##name##_view;
#include "catalog.def"
#undef OG_PLUGIN

static const OgView* const VIEWS[] = {
#define OG_PLUGIN(name) &og_##name##_view,
#include "catalog.def"
#undef OG_PLUGIN
    NULL};

static LV2UI_Handle instantiate(const LV2UI_Descriptor* descriptor, const char* plugin_uri,
                                const char* bundle, LV2UI_Write_Function write, LV2UI_Controller controller,
                                LV2UI_Widget* widget, const LV2_Feature* const* features) {
  (void)descriptor, (void)bundle;
  for (const OgView* const* view = VIEWS; *view; ++view) {
    OG_FOR_EACH_VARIANT (variant, (*view)->info) {
      if (!strcmp(og_variant_uri(variant).text, plugin_uri)) {
        return og_lv2_window_open(*view, variant, write, controller, widget, features);
      }
    }
  }
  return NULL;
}

LV2_SYMBOL_EXPORT const LV2UI_Descriptor* lv2ui_descriptor(uint32_t index) {
  static const LV2UI_Descriptor DESCRIPTOR = {OG_UI_URI, instantiate, og_lv2_window_close,
                                              og_lv2_window_port_event, og_lv2_window_extension};
  return index == 0 ? &DESCRIPTOR : NULL;
}
