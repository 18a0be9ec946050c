// What every window shows of its instance that is no row of a table.
#pragma once

enum {
  OG_STATUS_INPUT_PEAKS, ///< Of two channels since the last report; 1 is full scale.
  OG_STATUS_OUTPUT_PEAKS  = OG_STATUS_INPUT_PEAKS + 2, ///< Likewise.
  OG_STATUS_PEAK_COUNT    = OG_STATUS_OUTPUT_PEAKS + 2,
  OG_STATUS_OSC_NAMESAKES = OG_STATUS_PEAK_COUNT, ///< How many other instances have the same OSC address.
  OG_STATUS_COUNT
};
