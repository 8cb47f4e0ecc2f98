/* Colours while they are worked on, and the formats that they end in. */
#pragma once

#include "fractal-layer.h"

/* Red, green, blue and alpha, in linear light and premultiplied: the form that can be averaged. */
typedef gfloat FractalLight __attribute__((vector_size(16), aligned(4), may_alias));

static inline FractalPixelFormat fractal_pixel_type(FractalPixelFormat format)
{
    return format & (FRACTAL_PIXELS_U16 | FRACTAL_PIXELS_FLOAT);
}

static inline gsize fractal_pixel_size(FractalPixelFormat format)
{
    return (gsize)(format & FRACTAL_PIXELS_GRAY ? 2 : 4) << fractal_pixel_type(format);
}
