// Where a plugin or a window says what went wrong.
#pragma once

#include <lv2/core/lv2_util.h>
#include <lv2/log/logger.h>

/// The host's log, or else standard error. The log is no use without urid:map, which names its levels.
static inline LV2_Log_Logger og_logger(const LV2_Feature* const* features) {
  LV2_URID_Map*  map = lv2_features_data(features, LV2_URID__map);
  LV2_Log_Logger logger;
  lv2_log_logger_init(&logger, map, map ? lv2_features_data(features, LV2_LOG__log) : NULL);
  return logger;
}
