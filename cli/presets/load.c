#include "presets/load.h"

#include "io/console.h"
#include "io/memory.h"
#include "nearest.h"
#include "param/param_text.h"
#include "presets/saved.h"

#include <stdio.h>
#include <string.h>

// Of a mono and a stereo preset with one name, the stereo one comes first, and has all the controls.
static const OgSavedPreset* find_saved(const OgSavedPreset* list, const char* name) {
  for (const OgSavedPreset* saved = list; saved; saved = saved->next) {
    if (!strcmp(name, saved->name) || !strcmp(name, saved->uri)) return saved;
  }
  while (list && !og_names_match(name, list->name)) list = list->next;
  return list;
}

void og_load_preset(OgRequest* request) {
  const OgEffectInfo* info    = request->effect->info;
  const char*         name    = request->preset;
  const OgPreset*     factory = og_find_preset(info, name);
  if (factory) {
    og_apply_preset(info, factory, request->values);
    return;
  }
  const OgSavedPreset* in_bundle = og_saved_presets_in(info, name);
  const OgSavedPreset* list      = in_bundle ? NULL : og_saved_presets(info);
  const OgSavedPreset* saved     = in_bundle ? in_bundle : find_saved(list, name);
  if (saved) {
    og_apply_saved_preset(saved, request);
    return;
  }
  OgNearest nearest = {.typed = name};
  for (uint32_t i = 0; i < info->presets->count; ++i)
    og_nearest_consider(&nearest, info->presets->items[i].name);
  for (; list; list = list->next) og_nearest_consider(&nearest, list->name);
  if (nearest.best) nearest.best = og_printed("'%s'", nearest.best);
  og_misuse("%s has no preset '%s'%s", info->name, name,
            og_nearest_hint(&nearest, "", og_printed("see 'offgrid %s --list-presets'", info->name)));
}

void og_print_presets(const OgEffectInfo* info) {
  for (uint32_t i = 0; i < info->presets->count; ++i) puts(info->presets->items[i].name);
  const OgSavedPreset* list = og_saved_presets(info);
  for (const OgSavedPreset* saved = list; saved; saved = saved->next) {
    if (!og_find_preset(info, saved->name) && find_saved(list, saved->name) == saved) puts(saved->name);
  }
}
