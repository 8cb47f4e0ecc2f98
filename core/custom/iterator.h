/* Compiles a picture's code for what its colouring needs, and runs it for the escape sampler. */
#pragma once

#include "escape/iterator.h"

extern const FractalIterator fractal_custom_iterator;
