/* The starting look and the variations of formulas in code. */
#pragma once

#include "picture/variety.h"

extern const FractalVariety fractal_custom_variety;
