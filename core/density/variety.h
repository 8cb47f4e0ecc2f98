/* The explorer's variations of density pictures. */
#pragma once

#include "picture/variety.h"

extern const FractalVariety fractal_density_variety;
