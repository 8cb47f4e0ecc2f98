/* Looks at a view through a fixed set of points, to settle what the recipe leaves on "auto".
 * The picture's size does not come into it, so a preview agrees with a poster. */
#pragma once

#include "escape/sampler.h"

/* Even numbers, so that no point lies on an axis of a centred view, where orbits are unusual. */
#define FRACTAL_PROBE_COLUMNS 144
#define FRACTAL_PROBE_ROWS 90
#define FRACTAL_PROBE_POINTS (FRACTAL_PROBE_COLUMNS * FRACTAL_PROBE_ROWS)

typedef struct {
    guint32 limit;
    FractalSpread
        spreads[2]; /* of the values outside and inside; empty unless they were asked for */
} FractalProbe;

/* Of the picture's size, only this matters: whether it is a panorama, and then its rough shape. */
gboolean fractal_probe_view(FractalProbe *probe, const FractalJob *job,
                            const FractalPicture *picture, gboolean for_colors,
                            gboolean with_spread, GError **error);

/* The same over the extent of a grid, which is the subject's view, with no spread. */
gboolean fractal_probe_grid(FractalProbe *probe, const FractalJob *job,
                            const FractalSubject *subject, const FractalGrid *grid, GError **error);

/* LOW and HIGH of the recipe's range, be it given or automatic. */
gboolean fractal_probe_range(const FractalJob *job, const FractalRecipe *recipe, gdouble range[2],
                             GError **error);

void fractal_probe_clear(FractalProbe *probe);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(FractalProbe, fractal_probe_clear)
