/* What a flame starts with, and how it is varied. */
#pragma once

#include "picture/variety.h"

extern const FractalVariety fractal_flame_variety;
