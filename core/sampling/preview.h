/* The escape-time renderer's side of a preview: coarse frames, a sharp one, an anti-aliased one. */
#pragma once

#include "picture/renderer.h"

gpointer fractal_escape_preview_open(const FractalJob *job, const FractalPicture *picture,
                                     GError **error);
gboolean fractal_escape_preview_step(gpointer state, const FractalJob *job,
                                     const FractalPicture *picture, gboolean advance,
                                     FractalFrame *frame, GError **error);
void fractal_escape_preview_close(gpointer state);
