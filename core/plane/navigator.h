/* Moves a view about the plane, at any depth. */
#pragma once

#include "keys/navigator.h"
#include "plane/view.h"

/* For settings that begin with FractalPlaneSettings. */
extern const FractalNavigator fractal_plane_navigator;

/* -log10 of the view's height. */
gdouble fractal_view_get_depth(const FractalViewSettings *view);
/* The point of the plane at the place (u, v), as decimal text. */
void fractal_view_locate(const FractalViewSettings *view, gdouble u, gdouble v, gchar **re,
                         gchar **im);
gboolean fractal_view_relate(const FractalViewSettings *from, const FractalViewSettings *to,
                             gdouble map[2][3]);
/* Sets the centre, with as many digits as a poster of the view can resolve, and a few more. */
void fractal_view_set_center(FractalViewSettings *view, mpfr_srcptr re, mpfr_srcptr im,
                             GStringChunk *texts);
