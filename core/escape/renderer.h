/* Escape-time pictures. */
#pragma once

#include "picture/renderer.h"

extern const FractalRenderer fractal_escape_renderer;
