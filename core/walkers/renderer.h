#pragma once

#include "render/renderer.h"

extern const FractalRenderer fractal_walkers_renderer;
