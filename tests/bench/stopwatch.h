#pragma once

/// On a clock that never jumps.
double now_seconds(void);
