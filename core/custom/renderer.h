/* Escape time of formulas in code: the user's own, and those that are ready-made. */
#pragma once

#include "picture/renderer.h"

extern const FractalRenderer fractal_custom_renderer;
