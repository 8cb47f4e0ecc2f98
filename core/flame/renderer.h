/* Fractal flames and iterated function systems. */
#pragma once

#include "picture/renderer.h"

extern const FractalRenderer fractal_flame_renderer;
