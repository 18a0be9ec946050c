// Base 64, the form that a plugin's binary state has in Turtle.
#pragma once

#include <stddef.h>
#include <stdint.h>

const char* og_base64_encode(const uint8_t* bytes, size_t size);

/// Anything but a digit is taken for layout or padding: our states have a checksum of their own.
const uint8_t* og_base64_decode(const char* text, size_t* size);
