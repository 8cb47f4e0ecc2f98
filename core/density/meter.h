/* Finds the white point of a histogram. */
#pragma once

#include "density/histogram.h"
#include "keys/numbers.h"

/* The density that is to be white, in each channel. It is above 0. Unlike the histogram's, it is
 * for a unit of area, so that it holds at any size. */
FractalNumbers fractal_meter_find_whites(const FractalHistogram *histogram);
/* The pixels in a unit of area. */
gdouble fractal_meter_get_resolution(const FractalHistogram *histogram);
