/* The looks and the variations of walkers. */
#pragma once

#include "picture/variety.h"

extern const FractalVariety fractal_walkers_variety;
