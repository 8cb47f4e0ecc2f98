/* Moves a view about the plane, at any depth. */
#pragma once

#include "keys/navigator.h"
#include "plane/view.h"

/* For settings that begin with FractalPlaneSettings. */
extern const FractalNavigator fractal_plane_navigator;

/* Its functions, and its initializer for a renderer that handles some gestures itself. The
 * arguments set `move`, and any further fields. */
void fractal_plane_move(gpointer plane, const FractalGesture *gesture, GStringChunk *texts);
gboolean fractal_plane_relate(gconstpointer from, gconstpointer to, gdouble map[2][3]);
gboolean fractal_plane_interpolate(gpointer plane, gconstpointer from, gconstpointer to,
                                   gdouble position, GStringChunk *texts, GError **error);
gdouble fractal_plane_get_depth(gconstpointer plane);
gchar *fractal_plane_describe(gconstpointer plane, gdouble u, gdouble v);

#define FRACTAL_PLANE_NAVIGATOR(...)                                                               \
    {                                                                                              \
        .drag = FRACTAL_GESTURE_PAN, .shift_drag = FRACTAL_GESTURE_ZOOM_TO,                        \
        .control_drag = FRACTAL_GESTURE_TWIST, .click = FRACTAL_GESTURE_ZOOM_AT,                   \
        .hint = N_("Scroll or click to zoom, drag to pan"), .relate = fractal_plane_relate,        \
        .interpolate = fractal_plane_interpolate, .get_depth = fractal_plane_get_depth,            \
        .describe = fractal_plane_describe, __VA_ARGS__                                            \
    }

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
