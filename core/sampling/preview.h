/* The preview of a renderer that samples pixels: coarse frames, then a frame at full resolution,
 * then an anti-aliased frame. */
#pragma once

#include "sampling/scene.h"

gpointer fractal_sampling_open_preview(const FractalSceneClass *class,
                                       const FractalRequest *request, GError **error);
gboolean fractal_sampling_step_preview(gpointer state, const FractalJob *job,
                                       const FractalRequest *request, gboolean advance,
                                       FractalFrame *frame, GError **error);
void fractal_sampling_close_preview(gpointer state);
