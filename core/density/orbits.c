#include "density/orbits.h"

#include "catalog/recipe.h"
#include "picture/renderer.h"
#include "plane/view.h"

#include <math.h>

#define AUTOMATIC_LIMIT 5000
#define AUTOMATIC_ANTI_LIMIT 500

/* Only the ratios matter. They steer the sampler, and cannot bias it. */
#define POINT_COST 8.0f
#define STEP_COST 0.13f
#define PLOTTED_STEP_COST 0.6f
#define STEPS_TO_SETTLE 100

static guint32 limit_or(const FractalRecipe *recipe, const gchar *key, guint32 automatic)
{
    const guint32 given = fractal_recipe_get_uint(recipe, key);

    return given > 0 ? given : MAX(automatic, 1);
}

gboolean fractal_orbits_init(FractalOrbits *orbits, const FractalEngine *engine,
                             const FractalRecipe *recipe, GError **error)
{
    const gboolean anti = !fractal_recipe_uses(recipe, "min-iterations");
    const guint32 limit =
        limit_or(recipe, "max-iterations", anti ? AUTOMATIC_ANTI_LIMIT : AUTOMATIC_LIMIT);

    if (!fractal_view_check_shallow(recipe, error))
        return FALSE;
    *orbits = (FractalOrbits){
        .kernels = engine->kernels,
        .iteration = fractal_iteration_from_recipe(recipe, FALSE),
        .shortest = MAX(fractal_recipe_get_uint(recipe, "min-iterations"), 2),
        .anti = anti,
        .symmetric = fractal_recipe_get_formula(recipe) != FRACTAL_FORMULA_SHIP,
        .channels = fractal_count_channels(recipe),
        .limits = {limit, limit_or(recipe, "green-iterations", limit / 10),
                   limit_or(recipe, "blue-iterations", limit / 100)},
    };
    for (guint c = 0; c < orbits->channels; c++)
        orbits->iteration.limit = MAX(orbits->iteration.limit, orbits->limits[c]);
    return TRUE;
}

void fractal_orbits_find(const FractalOrbits *orbits, FractalBatch *batch, gfloat *costs,
                         GCancellable *cancellable)
{
    const guint32 limit = orbits->iteration.limit, shortest = orbits->shortest;
    const gboolean anti = orbits->anti;

    orbits->kernels->escape(&orbits->iteration, batch, cancellable);
    for (gsize i = 0, n = batch->size; i < n; i++) {
        const guint32 count = batch->counts[i];
        const guint32 steps = MIN(count == FRACTAL_COUNT_SETTLED ? STEPS_TO_SETTLE : count, limit);
        const gboolean drawn = anti ? count >= limit : count >= shortest && count < limit;

        batch->counts[i] = drawn ? MIN(count, limit) : 0;
        if (costs)
            costs[i] = POINT_COST + STEP_COST * (gfloat)steps +
                       PLOTTED_STEP_COST * (gfloat)batch->counts[i];
    }
}

static void count_hits(gpointer hits, G_GNUC_UNUSED const gdouble *pixels, const gdouble *points,
                       gsize n)
{
    for (gsize i = 0; i < n; i++)
        ((guint32 *)hits)[(gint)points[i]]++;
}

void fractal_orbits_count_hits(const FractalOrbits *orbits, FractalBatch *batch,
                               const FractalPlot *plot, guint32 *hits, GCancellable *cancellable)
{
    FractalPlot counting = *plot;

    counting.deposit = count_hits;
    counting.data = memset(hits, 0, batch->size * sizeof *hits);
    orbits->kernels->plot(&orbits->iteration, batch, &counting, cancellable);
}

FractalPlot fractal_orbits_plot_for(const FractalOrbits *orbits, const FractalRecipe *recipe,
                                    gint width, gint height)
{
    g_autoptr(FractalView) view = fractal_view_new(recipe, height);
    FractalAffine map = fractal_view_to_affine(view);
    gdouble m[2][2];

    fractal_matrix_invert(map.matrix, m);
    const gboolean on_axis =
        map.im == 0 && ((m[0][1] == 0 && m[1][0] == 0) || (m[0][0] == 0 && m[1][1] == 0));

    /* The inverse of the view's map, with y counted downwards. */
    return (FractalPlot){
        .center_re = map.re,
        .center_im = map.im,
        .matrix = {{m[0][0], m[0][1]}, {-m[1][0], -m[1][1]}},
        .width = width,
        .height = height,
        .mirroring = !orbits->symmetric ? FRACTAL_MIRROR_NONE
                     : on_axis          ? FRACTAL_MIRROR_FOLD
                                        : FRACTAL_MIRROR_BOTH,
    };
}
