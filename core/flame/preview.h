/* The preview of a flame. These are the functions of its FractalRenderer. */
#pragma once

#include "picture/renderer.h"

gpointer fractal_flame_open_preview(const FractalJob *job, const FractalRequest *request,
                                    GError **error);
gboolean fractal_flame_step_preview(gpointer state, const FractalJob *job,
                                    const FractalRequest *request, gboolean advance,
                                    FractalFrame *frame, GError **error);
void fractal_flame_close_preview(gpointer state);
