/* The looks and the variations of solids. */
#pragma once

#include "picture/variety.h"

extern const FractalVariety fractal_solid_variety;
