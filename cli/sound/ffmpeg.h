// What libsndfile cannot read is decoded by an installed ffmpeg.
#pragma once

#include "io/helper.h"
#include "sound/source.h"
#include "tags/tags.h"

typedef struct {
  OgHelper* helper;
  OgSource* wav;      ///< A pipe, started.
  double    bit_rate; ///< Of a lossy codec, in bits a second; else 0.
} OgFfmpeg;

/// `source` is a regular file, and `trouble` is what libsndfile had against it, or NULL. Adds to `tags` those
/// that only ffprobe knows. Fails, saying what the file is, if there is no ffmpeg or it finds no sound.
OgFfmpeg og_ffmpeg_open(const OgSource* source, OgFileKind kind, const char* trouble, OgTags* tags);

/// After the last sample. Fails if ffmpeg did, and passes on a complaint.
void og_ffmpeg_finish(const OgFfmpeg* ffmpeg);
