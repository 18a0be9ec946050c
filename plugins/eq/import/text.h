// Text in whatever encoding an editor saved it; its lines; and the words of a line.
#pragma once

#include "base/arena.h"

#include <stdint.h>

/// From UTF-8, UTF-16 or UTF-32 with or without a byte-order mark, or from an eight-bit code page, to UTF-8
/// whose lines end in LF. NULL if it is not text, or if the arena failed.
char* og_decode_text(OgArena* arena, const uint8_t* bytes, size_t size);

/// Cuts the next line off `*rest`. NULL at the end.
char* og_cut_line(char** rest);

/// Writes UTF-8 as lower-case ASCII, which is never longer; `out` may be `text`. Every run of blanks becomes
/// one space, or nothing at either end, every kind of dash a hyphen, and other foreign characters '?'.
char* og_fold(const char* text, char* out);

// The rest is for folded text.

/// If `word` comes next, and is not the start of a longer one, moves `*text` past it. A blank in `word`
/// stands for a blank, an underscore or nothing.
bool og_take_word(const char** text, const char* word);

/// The same for any of a list that ends with NULL.
bool og_take_any_word(const char** text, const char* const* words);

bool og_starts_with_any(const char* text, const char* const* words);
