/* Finds a picture's automatic white point. */
#pragma once

#include "histogram/histogram.h"
#include "keys/numbers.h"

/* For each channel, the density in a unit of area that is to be white. */
FractalNumbers fractal_meter_find_whites(const FractalHistogram *histogram);
