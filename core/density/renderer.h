/* Buddhabrot and its kin. */
#pragma once

#include "render/renderer.h"

extern const FractalRenderer fractal_density_renderer;
