/* Iterates batches of orbits, estimates their cost, and maps a view's plane to its pixels. */
#include "density/orbits.h"

#include "plane/view.h"

#include <math.h>

#define AUTOMATIC_LIMIT 5000
#define AUTOMATIC_ANTI_LIMIT 500

/* The cost of an orbit, roughly in nanoseconds. These steer the sampler, and cannot bias it. */
#define POINT_COST 8.0f
#define STEP_COST 0.13f
#define PLOTTED_STEP_COST 0.6f
#define STEPS_TO_SETTLE 100

static guint32 limit_or(guint32 given, guint32 automatic)
{
    return given > 0 ? given : MAX(automatic, 1);
}

FractalOrbits fractal_orbits_new(const FractalDensitySettings *settings, FractalIsa isa)
{
    const guint32 limit = limit_or(settings->plane.bailout.limit,
                                   settings->is_anti ? AUTOMATIC_ANTI_LIMIT : AUTOMATIC_LIMIT);
    FractalOrbits orbits = {
        .isa = isa,
        .iteration = fractal_iteration_new(&settings->plane, FALSE),
        .shortest = MAX(settings->shortest, 2),
        .anti = settings->is_anti,
        .symmetric = fractal_formula_get_traits(settings->plane.formula.formula)->is_symmetric,
        .channels = settings->exposure.has_channels ? FRACTAL_MAX_CHANNELS : 1,
        .limits = {limit, limit_or(settings->green_limit, limit / 10),
                   limit_or(settings->blue_limit, limit / 100)},
    };

    for (guint c = 0; c < orbits.channels; c++)
        orbits.iteration.limit = MAX(orbits.iteration.limit, orbits.limits[c]);
    return orbits;
}

static guint32 count_steps(const FractalOrbits *orbits, guint32 count)
{
    return count == FRACTAL_COUNT_SETTLED ? 0 : MIN(count, orbits->iteration.limit);
}

/* Orbits that settled have no count, so they share the part of the batch's work that the other
 * counts do not explain. */
static void find_costs(const FractalOrbits *orbits, const FractalBatch *batch, gfloat *costs)
{
    gdouble rest = batch->work, settled = 1;

    for (gsize i = 0; i < batch->size; i++) {
        rest -= count_steps(orbits, batch->counts[i]);
        settled += batch->counts[i] == FRACTAL_COUNT_SETTLED;
    }
    for (gsize i = 0; i < batch->size; i++) {
        const guint32 steps = count_steps(orbits, batch->counts[i]);
        const gfloat taken =
            steps > 0 ? (gfloat)steps : (gfloat)MAX(rest / settled, STEPS_TO_SETTLE);

        costs[i] = POINT_COST + STEP_COST * taken + PLOTTED_STEP_COST * (gfloat)batch->lengths[i];
    }
}

void fractal_orbits_find(const FractalOrbits *orbits, FractalBatch *batch, gfloat *costs,
                         GCancellable *cancellable)
{
    const FractalOrbits own = *orbits;

    fractal_plane_kernels(orbits->isa)->count(&orbits->iteration, batch, cancellable);
    for (gsize i = 0, n = batch->size; i < n; i++)
        batch->lengths[i] = fractal_orbits_get_length(&own, batch->counts[i]);
    if (costs)
        find_costs(orbits, batch, costs);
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
    fractal_density_kernels(orbits->isa)->plot(&orbits->iteration, batch, &counting, cancellable);
}

/* Makes a kaleidoscope's mirror from the direction of its normal in the picture, in degrees, and
 * from the view's map and its inverse. */
static FractalMirror place_mirror(gdouble degrees, gdouble map[2][2], gdouble inverse[2][2])
{
    const gdouble u = cos(degrees * G_PI / 180), v = sin(degrees * G_PI / 180);

    return (FractalMirror){
        {u * inverse[0][0] + v * inverse[1][0], u * inverse[0][1] + v * inverse[1][1]},
        {2 * (map[0][0] * u + map[0][1] * v), 2 * (map[1][0] * u + map[1][1] * v)}};
}

FractalPlot fractal_orbits_plot_for(const FractalOrbits *orbits,
                                    const FractalViewSettings *settings, gint width, gint height)
{
    g_autoptr(FractalView) view = fractal_view_new(settings, height);
    FractalAffine map = fractal_view_to_affine(view);
    const FractalWarpSettings *warp = &settings->warp;
    gdouble m[2][2];

    fractal_matrix_invert(map.matrix, m);
    const gboolean on_axis = fractal_warp_is_none(warp) && map.im == 0 &&
                             ((m[0][1] == 0 && m[1][0] == 0) || (m[0][0] == 0 && m[1][1] == 0));

    /* The inverse of the view's map, with y counted downwards. */
    return (FractalPlot){
        .center_re = map.re,
        .center_im = map.im,
        .matrix = {{m[0][0], m[0][1]}, {-m[1][0], -m[1][1]}},
        .width = width,
        .height = height,
        .reach = 1.01 *
                 (pow(fabs(map.matrix[0][0]) * width + fabs(map.matrix[0][1]) * height, 2) +
                  pow(fabs(map.matrix[1][0]) * width + fabs(map.matrix[1][1]) * height, 2)) /
                 4,
        .mirroring = !orbits->symmetric ? FRACTAL_MIRROR_NONE
                     : on_axis          ? FRACTAL_MIRROR_FOLD
                                        : FRACTAL_MIRROR_BOTH,
        .images = 2 * warp->mirrors,
        .edges = {place_mirror(warp->angle + 90, map.matrix, m),
                  place_mirror(warp->angle + 180.0 / MAX(warp->mirrors, 1) - 90, map.matrix, m)},
        .warp = fractal_warp_new(warp),
    };
}

FractalPlot fractal_plot_widen(FractalPlot plot, gint doublings)
{
    const gdouble diagonal = hypot(plot.width, plot.height);

    for (guint i = 0; i < 2; i++) {
        plot.matrix[0][i] =
            ldexp(plot.matrix[0][i] / (plot.images ? diagonal : plot.width), -doublings);
        plot.matrix[1][i] =
            ldexp(plot.matrix[1][i] / (plot.images ? diagonal : plot.height), -doublings);
    }
    plot.reach = ldexp(plot.reach, 2 * doublings);
    plot.width = plot.height = 1;
    plot.images = MIN(plot.images, 1);
    return plot;
}

gdouble fractal_plot_get_resolution(const FractalPlot *plot)
{
    return fabs(plot->matrix[0][0] * plot->matrix[1][1] - plot->matrix[0][1] * plot->matrix[1][0]);
}
