#pragma once

#include "picture/variety.h"

extern const FractalVariety fractal_custom_variety;
