/* The starting look and the variations of escape-time pictures. */
#pragma once

#include "picture/variety.h"

extern const FractalVariety fractal_escape_variety;
extern const gchar *const fractal_escape_looks[];
