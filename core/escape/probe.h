/* Looks at a view through a fixed set of points, to settle what the recipe leaves on "auto".
 * The picture's size does not come into it, so a preview agrees with a poster. */
#pragma once

#include "escape/sampler.h"

typedef struct {
    guint32 limit;
    /* Of the values outside and inside; empty unless they were asked for. */
    FractalDistribution spreads[2];
} FractalProbe;

/* A probe in the making. */
typedef struct FractalSearch FractalSearch;

/* A gradual one has something to show soon, however high the limit. */
FractalSearch *fractal_search_new(const FractalPicture *picture, gboolean for_colors,
                                  gboolean gradual);
void fractal_search_free(FractalSearch *search);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(FractalSearch, fractal_search_free)

/* After a failure, it can go on. */
gboolean fractal_search_step(FractalSearch *search, const FractalJob *job, GError **error);
gboolean fractal_search_is_done(const FractalSearch *search);
/* These give what is known after a step. */
FractalProbe fractal_search_get_probe(const FractalSearch *search, gboolean with_spread);
gdouble fractal_search_get_escaped_share(const FractalSearch *search);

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
