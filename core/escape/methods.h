/* The part of a FractalRenderer that all pictures of escape time share. Their settings begin with
 * FractalEscapeSettings. */
#pragma once

#include "escape/scene.h"
#include "escape/settings.h"
#include "plane/navigator.h"
#include "sampling/pass.h"
#include "sampling/preview.h"

extern const FractalInput fractal_escape_inputs[];

gpointer fractal_escape_prepare(const FractalJob *job, const FractalRequest *request,
                                GError **error);
FractalLayout fractal_escape_get_layout(gconstpointer settings);
gboolean fractal_escape_measure(const FractalJob *job, const FractalRequest *request,
                                const FractalSink *sink, GError **error);
gboolean fractal_escape_fit(const FractalJob *job, const FractalRequest *request, gpointer settings,
                            GStringChunk *texts, GError **error);
gpointer fractal_escape_open_preview(const FractalJob *job, const FractalRequest *request,
                                     GError **error);

#define FRACTAL_ESCAPE_METHODS                                                                     \
    .inputs = fractal_escape_inputs, .is_planar = TRUE, .varies_place = TRUE,                      \
    .navigator = &fractal_plane_navigator, .prepare = fractal_escape_prepare,                      \
    .paint = fractal_sampling_paint, .release = fractal_sampling_release,                          \
    .get_layout = fractal_escape_get_layout, .measure = fractal_escape_measure,                    \
    .fit = fractal_escape_fit, .keyframes = &fractal_escape_scene_class,                           \
    .open_preview = fractal_escape_open_preview, .step_preview = fractal_sampling_step_preview,    \
    .close_preview = fractal_sampling_close_preview
