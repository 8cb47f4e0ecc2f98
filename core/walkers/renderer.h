#pragma once

#include "picture/renderer.h"

extern const FractalRenderer fractal_walkers_renderer;
