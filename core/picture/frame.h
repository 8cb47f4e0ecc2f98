/* A frame: the image that one step of a preview, or a thumbnail, delivers. */
#pragma once

#include "engine/tiles.h"

/* A whole picture in 8-bit sRGB with alpha. It may be coarse: then each of its pixels stands for
 * scale x scale of the picture's, counted from the top left corner. */
typedef struct {
    guint8 *pixels;
    gint width, height, scale;
    gdouble fraction;  /* of the work; 1 in the last frame */
    guint32 limit;     /* the iteration limit in force, or 0 */
    gboolean is_blank; /* nothing has escaped at this limit, but a higher limit is being tried */
} FractalFrame;

void fractal_frame_free(FractalFrame *frame);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(FractalFrame, fractal_frame_free)

/* Allocates an empty frame's pixels, for a picture of width x height. Returns the sink that fills
 * them. */
FractalSink fractal_frame_start(FractalFrame *frame, gint width, gint height, gint scale,
                                gboolean dither);
