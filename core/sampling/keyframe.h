/* The samples of one view of a zoom, on a grid so fine that frames up to twice as deep can be
 * painted from them. They are kept as values, so each frame has its own colours.
 *
 * Every second row and column of the grid, from the first, is the grid of the keyframe before. The
 * first frame is painted from those samples alone, and the others fade in just so fast that every
 * frame has as much noise. So no frame is sharper than another, nor any part of one. */
#pragma once

#include "sampling/scene.h"

typedef struct FractalKeyframe FractalKeyframe;

/* How many samples lie along a pixel of the first frame. The last one has half as many. */
gdouble fractal_keyframe_get_density(const FractalSceneClass *class, const FractalRequest *frame);
/* So many samples are needed beyond the edges of a frame. */
#define FRACTAL_KEYFRAME_MARGIN 8

/* It has a sample for each pixel of the request, whose settings must outlive it. The first is at
 * (u, v), in pixels from the middle. */
FractalKeyframe *fractal_keyframe_new(const FractalSceneClass *class, const FractalJob *job,
                                      const FractalRequest *request, gdouble u, gdouble v,
                                      GError **error);
void fractal_keyframe_free(FractalKeyframe *keyframe);

/* The map takes places in the frame to places in the keyframe, and only moves, turns and scales. */
gboolean fractal_keyframe_paint(const FractalKeyframe *keyframe, const FractalJob *job,
                                const FractalRequest *frame, gdouble map[2][3],
                                const FractalSink *sink, GError **error);
