#include "command.h"

const OgCommand og_pitch_command = {
    .description = "All the channels of a file are shifted together, and stay in phase with each other.",
    .hidden      = (const char* const[]){"midi", "bend_range", NULL},
};
