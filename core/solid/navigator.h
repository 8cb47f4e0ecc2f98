/* Moves the camera round a solid. */
#pragma once

#include "keys/navigator.h"

/* For FractalSolidSettings. */
extern const FractalNavigator fractal_solid_navigator;
