/* A keyframe: the samples of one view of a zoom, on a grid so fine that frames magnified up to
 * twice can be painted from them. Samples are kept as values, so each frame has its own colours.
 *
 * The even rows and columns of the grid are the grid of the keyframe before. The first frame is
 * painted from those samples alone. The odd rows and columns then fade in at the rate that gives
 * every frame the same noise. So no frame is sharper than another, nor any part of a frame. */
#pragma once

#include "sampling/scene.h"

typedef struct FractalKeyframe FractalKeyframe;

/* How many samples lie along a pixel of a keyframe's first frame. Its last frame has half as
 * many. */
gdouble fractal_keyframe_get_density(const FractalSceneClass *class, const FractalRequest *frame);
/* The number of samples that are needed beyond each edge of a frame. */
#define FRACTAL_KEYFRAME_MARGIN 8

/* The keyframe has a sample for each pixel of the request, whose settings must outlive it. The
 * first sample is at (u, v), in pixels from the middle. */
FractalKeyframe *fractal_keyframe_new(const FractalSceneClass *class, const FractalJob *job,
                                      const FractalRequest *request, gdouble u, gdouble v,
                                      GError **error);
void fractal_keyframe_free(FractalKeyframe *keyframe);

/* The map takes places in the frame to places in the keyframe, and only moves, turns and scales. */
gboolean fractal_keyframe_paint(const FractalKeyframe *keyframe, const FractalJob *job,
                                const FractalRequest *frame, gdouble map[2][3],
                                const FractalSink *sink, GError **error);
