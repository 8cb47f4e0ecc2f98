/* Draws an orbit over the picture. */
#pragma once

#include "catalog/plane-tools.h"
#include "preview/canvas.h"

typedef struct {
    const FractalRecipe *recipe;
    const FractalTrace *trace;
    gdouble re, im; /* the marker */
    gboolean split; /* show the power and the adding of c as two legs */
} OrbitOverlay;

void orbit_overlay_draw(const OrbitOverlay *overlay, cairo_t *cr, const GdkRectangle *area);

/* Moves n pairs of re and im to their pixels in a picture of that size. FALSE if it is too deep. */
gboolean orbit_overlay_project(const FractalRecipe *recipe, gint width, gint height,
                               gdouble *points, gsize n);
