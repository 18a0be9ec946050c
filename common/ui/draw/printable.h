// Text from outside, such as a file's name. One byte that is not UTF-8 would put a font out of use for good.
#pragma once

/// Puts '?' for each byte that is not part of a character that can be drawn. Returns `text`.
char* og_make_printable(char* text);
