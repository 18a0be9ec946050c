// A file that appears whole or not at all. It is written under a temporary name beside its own and renamed
// at the end, so that a failure or a signal leaves whatever was there before, even if that is the input.
#pragma once

#include <signal.h>
#include <stdbool.h>
#include <stdio.h>

typedef struct OgOutput OgOutput;

/// "-" is standard output. That, a device and a named pipe are written directly.
OgOutput* og_output_open(const char* path);

/// Write to this, and do not close it. og_output_commit() notices any error.
FILE* og_output_stream(const OgOutput* output);

/// Whether the stream starts at offset 0 and may be sought in.
bool og_output_seekable(const OgOutput* output);

/// Fails, naming the file and the cause, an errno.
_Noreturn void og_output_fail(const OgOutput* output, int cause);

/// Puts the data on the disk, and the file under its name.
void og_output_commit(OgOutput* output);

/// The signals at which unfinished files are removed: those that end a program, unless they are ignored.
sigset_t og_ending_signals(void);

/// Removes what another process of this program had written for `path` when it was killed.
void og_remove_unfinished(const char* path, pid_t writer);

const char* og_folder_of(const char* path);

/// Makes it, and those that lead to it, unless they exist.
void og_make_folder(const char* path);

/// Whether both names lead to one file that exists.
bool og_same_file(const char* a, const char* b);

/// Where to print results: standard output, unless that is where `output_path` is going.
FILE* og_report_stream(const char* output_path);

/// An empty file in TMPDIR that has no name, and so vanishes with the program. Do not close it.
FILE* og_scratch_file(void);
