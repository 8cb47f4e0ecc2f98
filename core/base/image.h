/* A picture that goes into a render. fractal-layer.h has its public side. */
#pragma once

#include "base/pixels.h"

#define FRACTAL_IMAGE_LEVELS 16

typedef struct {
    gint width, height;
    FractalLight *pixels; /* NULL in the first level, which is read from the source */
} FractalImageLevel;

/* Each level shows all of the picture, at half the size of the one before, down to one pixel. */
struct FractalImage {
    FractalImageLevel levels[FRACTAL_IMAGE_LEVELS];
    guint n_levels;
    GBytes *source;     /* what it was made from */
    const guint8 *rgba; /* its data */
    gfloat linear[256]; /* the light of each sRGB level */
};

/* The mean of a square of size x size pixels round a place, which is in pixels from the top left
 * corner. Beyond its edges the image is clear. */
FractalLight fractal_image_sample(const FractalImage *image, gfloat x, gfloat y, gfloat size);
