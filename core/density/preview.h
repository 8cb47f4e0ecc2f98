/* The preview of a density picture. It starts from a hurried plan, so that something shows at
 * once. A zoomed view needs the full plan, whose drawing takes over when it has caught up. */
#pragma once

#include "picture/renderer.h"

gpointer fractal_density_open_preview(const FractalJob *job, const FractalRequest *request,
                                      GError **error);
gboolean fractal_density_step_preview(gpointer state, const FractalJob *job,
                                      const FractalRequest *request, gboolean advance,
                                      FractalFrame *frame, GError **error);
void fractal_density_close_preview(gpointer state);
