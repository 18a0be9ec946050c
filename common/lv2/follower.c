#include "lv2/follower.h"

#include <lv2/core/lv2_util.h>

enum { PROPERTY_BYTES = 24 }; // A key, and a padded Int or Float.

OgFollower og_follower(OgVariant variant, const LV2_Feature* const* features, OgNotifier* notifier) {
  const bool is_ardour = lv2_features_data(features, OG_ARDOUR_FEATURE) != NULL;
  return (OgFollower){variant, lv2_features_data(features, OG_PORT_REQUEST_FEATURE),
                      is_ardour ? notifier : NULL};
}

bool og_follower_is_prompt(const OgFollower* follower) {
  return follower->ardour;
}

static bool ask_ardour(OgNotifier* notifier, uint32_t port_index, float value) {
  LV2_Atom_Forge*      forge = &notifier->forge;
  LV2_Atom_Forge_Frame object;
  if (!og_notifier_open_object(notifier, &object, notifier->urids->automate_finalize, 2 * PROPERTY_BYTES)) {
    return false;
  }
  lv2_atom_forge_key(forge, notifier->urids->automate_parameter);
  lv2_atom_forge_int(forge, (int32_t)port_index);
  lv2_atom_forge_key(forge, notifier->urids->automate_value);
  lv2_atom_forge_float(forge, value);
  lv2_atom_forge_pop(forge, &object);
  return true;
}

OgAskResult og_follower_ask(const OgFollower* follower, uint32_t row, float value) {
  const uint32_t port_index = og_port_index(follower->variant, (OgPort){OG_PARAM_PORT, row});
  if (follower->ardour) return ask_ardour(follower->ardour, port_index, value) ? OG_HOST_ASKED : OG_HOST_BUSY;
  const OgPortRequestFeature* feature = follower->feature;
  return feature && feature->request(feature->handle, port_index, value) == 0 ? OG_HOST_ASKED : OG_HOST_DEAF;
}
