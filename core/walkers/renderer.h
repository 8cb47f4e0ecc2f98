/* The renderer of walkers: agents that iterate a fractal as they roam over it (world.h). */
#pragma once

#include "picture/renderer.h"

extern const FractalRenderer fractal_walkers_renderer;
