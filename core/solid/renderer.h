/* 3D fractals, by ray marching. */
#pragma once

#include "picture/renderer.h"

extern const FractalRenderer fractal_solid_renderer;
