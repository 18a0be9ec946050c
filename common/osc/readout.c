#include "osc/readout.h"

bool og_osc_post_values(OgOscOutbox* outbox, const OgOscPeer* peer, const OgOscSelector* selector,
                        const OgOscMember* member, OgOscRows rows, const float* values) {
  const OgParam* params = member->info->params;
  const bool     normal = og_osc_selects_normal(selector);
  float          sent[2];
  for (uint32_t i = 0; i < rows.count; ++i) {
    const float value = values[rows.rows[i]];
    sent[i]           = normal ? og_param_to_normal(&params[rows.rows[i]], value) : value;
  }
  const char* symbol =
      rows.count == 1 ? params[rows.rows[0]].symbol : og_osc_part(selector, OG_OSC_SYMBOL_PART);
  return og_osc_post_floats(outbox, peer, og_osc_address(member, symbol, normal ? OG_OSC_NORMAL : NULL).text,
                            sent, rows.count);
}
