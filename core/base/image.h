/* A picture that goes into a render. fractal-layer.h has its public side. */
#pragma once

#include "base/pixels.h"

#define FRACTAL_IMAGE_LEVELS 16

/* Each level is half as large as the one before, rounded up, down to one pixel. */
struct FractalImage {
    struct {
        gint width, height;
        FractalLight *pixels;
    } levels[FRACTAL_IMAGE_LEVELS];
    guint n_levels;
    GBytes *source; /* what it was made from */
};

/* The mean of about size x size pixels round a place, which is from 0 to 1 each way and counts from
 * the top left corner. Beyond its edges the image is clear. */
FractalLight fractal_image_sample(const FractalImage *image, gfloat x, gfloat y, gfloat size);
