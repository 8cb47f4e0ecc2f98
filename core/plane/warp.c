/* Turns the settings of the kaleidoscope and the inversion into mirrors and a circle. */
#include "plane/warp.h"

static void add_fold(FractalWarp *warp, gdouble degrees)
{
    const gdouble radians = fmod(degrees, 360) * (G_PI / 180);

    warp->normals[warp->n_folds][0] = cos(radians);
    warp->normals[warp->n_folds++][1] = sin(radians);
}

FractalWarp fractal_warp_new(const FractalWarpSettings *settings)
{
    FractalWarp warp = {
        .norm = settings->radius * settings->radius, .re = settings->re, .im = settings->im};

    if (settings->mirrors > 0)
        add_fold(&warp, settings->angle + 90);
    for (guint wedges = 1U << (FRACTAL_MOST_FOLDS - 2); wedges > 0; wedges /= 2)
        if (wedges < settings->mirrors)
            add_fold(&warp, settings->angle + 180.0 * wedges / settings->mirrors - 90);
    return warp;
}

gboolean fractal_warp_is_none(const FractalWarpSettings *settings)
{
    return settings->mirrors == 0 && settings->radius == 0;
}
