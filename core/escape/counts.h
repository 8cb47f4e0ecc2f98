/* Escape counts without colours, for any picture in the plane. The sinks get a guint32 for each. */
#pragma once

#include "engine/tiles.h"
#include "plane/view.h"

gboolean fractal_count_pixels(const FractalJob *job, const FractalPlaneSettings *plane, gint width,
                              gint height, const FractalSink *sink, GError **error);
/* Counts the points of a grid. The view in the settings is not used. */
gboolean fractal_count_grid(const FractalJob *job, const FractalPlaneSettings *plane,
                            const FractalGrid *grid, const FractalSink *sink, GError **error);
/* Counts one place (u, v), which is in heights of the view. */
gboolean fractal_count_place(const FractalJob *job, const FractalPlaneSettings *plane, gdouble u,
                             gdouble v, guint32 *count, GError **error);
