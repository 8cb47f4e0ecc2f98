/* An input image of a render, with its mipmaps. fractal-layer.h has the public functions. */
#pragma once

#include "base/pixels.h"

#define FRACTAL_IMAGE_LEVELS 16

typedef struct {
    gint width, height;
    FractalLight *pixels; /* NULL in the first level, which is read from the source */
} FractalImageLevel;

/* The levels are mipmaps: each has half the size of the previous level, down to one pixel. */
struct FractalImage {
    FractalImageLevel levels[FRACTAL_IMAGE_LEVELS];
    guint n_levels;
    GBytes *source;     /* the 8-bit RGBA pixels that the image was made from */
    const guint8 *rgba; /* the source's data */
    gfloat linear[256]; /* the linear light of each 8-bit sRGB value */
};

/* The mean of a square of size x size pixels round a place, which is in pixels from the top left
 * corner. Beyond its edges the image is clear. */
FractalLight fractal_image_sample(const FractalImage *image, gfloat x, gfloat y, gfloat size);
