/* Buddhabrot and its kin. */
#pragma once

#include "picture/renderer.h"

extern const FractalRenderer fractal_density_renderer;
