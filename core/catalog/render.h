/* From a picture to the renderer that makes it. */
#pragma once

#include "catalog/settings.h"

typedef struct {
    FractalJob job;
    const FractalPicture *picture;
    const FractalRecordSource *parts; /* as in FractalRequest */
} FractalRendering;

/* FractalTileSources whose data is a rendering: of its pixels, and of the numbers behind them. */
gboolean fractal_rendering_paint(gpointer data, const FractalSink *sink, GError **error);
gboolean fractal_rendering_measure(gpointer data, const FractalSink *sink, GError **error);

/* The share of a picture's progress bar that preparing it takes. */
gdouble fractal_recipe_get_preparation_share(const FractalRecipe *recipe);
