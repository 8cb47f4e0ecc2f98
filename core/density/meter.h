/* Finds the white point of a histogram. */
#pragma once

#include "density/histogram.h"

/* The density that is to be white, in each channel. It is above 0. */
void fractal_meter_find_whites(const FractalHistogram *histogram, gdouble *whites);
