// The program's memory lasts until it exits, by whatever way; files that it holds are closed then too.
#pragma once

#include "base/arena.h"

#include <stdio.h>

/// For constructors that take an arena. Call og_check_memory() after them.
OgArena* og_memory(void);

/// Fails with "out of memory" if any request has.
void og_check_memory(void);

/// Zeroed, and never NULL.
void* og_take(size_t count, size_t size) __attribute__((returns_nonnull));

/// `rows` arrays of floats, such as one for each channel. Never NULL.
float** og_take_rows(size_t rows, size_t length) __attribute__((returns_nonnull));

/// Has the stream closed when the program ends, and returns it. It may be NULL, and errno is left alone.
FILE* og_keep_stream(FILE* stream);

/// Formats text of any length. Never NULL.
char* og_printed(const char* format, ...) __attribute__((format(printf, 1, 2), nonnull(1), returns_nonnull));
