/* Mappings of the plane. A place in a picture is folded by the kaleidoscope's mirrors, which meet
 * in the picture's middle; then the view takes it into the plane; and there it is inverted. */
#pragma once

#include "plane/settings.h"

#include <math.h>

/* Each fold halves the range of directions that is left, so 6 folds serve up to 32 mirrors. */
#define FRACTAL_MOST_FOLDS 6

typedef struct {
    guint n_folds;
    gdouble normals[FRACTAL_MOST_FOLDS][2]; /* of each mirror, towards the side that is kept */
    gdouble norm, re, im; /* the inversion circle's squared radius (or 0) and its centre */
} FractalWarp;

FractalWarp fractal_warp_new(const FractalWarpSettings *settings);
gboolean fractal_warp_is_none(const FractalWarpSettings *settings);

/* Reflects a place into the kaleidoscope's first wedge. */
static inline void fractal_warp_fold(const FractalWarp *warp, gdouble *u, gdouble *v)
{
    for (guint i = 0; i < warp->n_folds; i++) {
        const gdouble *normal = warp->normals[i];
        const gdouble side = normal[0] * *u + normal[1] * *v, across = fabs(side) - side;

        *u += across * normal[0];
        *v += across * normal[1];
    }
}

/* Inverts a point in the circle; doing so twice restores it. The circle's centre goes very far
 * away. */
static inline void fractal_warp_invert(const FractalWarp *warp, gdouble *re, gdouble *im)
{
    if (warp->norm == 0)
        return;

    const gdouble x = *re - warp->re + (*re == warp->re && *im == warp->im ? 1e-30 : 0);
    const gdouble y = *im - warp->im, scale = warp->norm / (x * x + y * y);
    *re = warp->re + x * scale;
    *im = warp->im + y * scale;
}
