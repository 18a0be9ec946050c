// Which of libsndfile's formats an output gets.
#pragma once

#include "containers/kind.h"

#include <sndfile.h>

/// What the user asked for; NULL where the output's name and the input decide.
typedef struct {
  const char* container; ///< An extension: "flac".
  const char* depth;     ///< "16", "float".
  double      bit_rate;  ///< In bits a second, or 0.
  bool        guard;     ///< Lower the level if it would pass full scale.
} OgFormatWish;

/// The container that the wish or the extension of `path` names, with the encoding nearest to that of
/// `like`. Fails if there is none, or if it cannot hold the channels of `like`.
int og_choose_format(const char* path, OgFormatWish wish, SF_INFO like);

/// Refuses a container or a depth that no file could have.
void og_check_wish(OgFormatWish wish);

/// Whether files of that extension can be written.
bool og_can_write(const char* extension);

/// The kind of file, without its encoding.
int og_container(int format);

/// Whether it is WAV, in its plain, extensible or 64-bit form.
bool og_is_wav(int format);

OgFamily og_family(int format);

/// Whether it is Vorbis, Opus or MP3.
bool og_is_lossy(int format);

/// The bits of the integers that the format is made from; 0 if it takes floats.
int og_integer_bits(int format);

/// The bytes of each sample; 0 if the encoding is a compressed one.
int og_sample_bytes(int format);
