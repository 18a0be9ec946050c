// Text in whatever encoding an editor saved it, as lines of lower-case ASCII; and the words of such a line.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { OG_LINE_CHARS = 500 };

typedef struct {
  const uint8_t *next, *end;
  uint32_t       unit_bytes;
  bool           big_endian, after_return;

  uint32_t number; ///< Of the line in hand, from 1.
  /// Every kind of blank is one space and every kind of dash a hyphen. Other foreign characters are '?', and
  /// a comment, from '#' on, is gone.
  char text[OG_LINE_CHARS + 1];
  bool cut_short, binary;
} OgLines;

/// Takes UTF-8, UTF-16 and UTF-32 with or without a byte-order mark, and eight-bit code pages.
OgLines og_lines(const uint8_t* bytes, size_t size);

/// Moves to the next line, which may end in LF, CR or both. False at the end.
bool og_lines_next(OgLines* lines);

/// If `word` comes next, and is not the start of a longer one, moves `*text` past it. A blank in `word`
/// stands for a blank, an underscore or nothing.
bool og_take_word(const char** text, const char* word);

/// The same for any of a list that ends with NULL.
bool og_take_any_word(const char** text, const char* const* words);
