/* Aims plotters, and samples a flame's points and its density. */
#include "flame/probe.h"

#include "plane/view.h"

#include <math.h>

#define FUSE 30
/* A map has a cell for so many samples. */
#define SAMPLES_PER_CELL 128

gdouble fractal_plotter_aim(FractalPlotter *plotter, const FractalViewSettings *view,
                            gdouble height, gdouble column, gdouble row)
{
    g_autoptr(FractalView) own = fractal_view_new(view, height);
    FractalAffine map = fractal_view_to_affine(own);
    const gdouble middle[2] = {column, row};
    gdouble inverse[2][2];

    fractal_matrix_invert(map.matrix, inverse);
    plotter->center[0] = (gfloat)map.re;
    plotter->center[1] = (gfloat)map.im;
    for (guint i = 0; i < 2; i++) {
        /* Rows count downwards. The last term makes up for the centre's rounding. */
        const gdouble x = i == 0 ? inverse[i][0] : -inverse[i][0],
                      y = i == 0 ? inverse[i][1] : -inverse[i][1];

        plotter->matrix[i][0] = (gfloat)x;
        plotter->matrix[i][1] = (gfloat)y;
        plotter->matrix[i][2] = (gfloat)(middle[i] + x * (plotter->center[0] - map.re) +
                                         y * (plotter->center[1] - map.im));
    }
    return fabs(map.matrix[0][0] * map.matrix[1][1] - map.matrix[0][1] * map.matrix[1][0]);
}

/* The best kernels of this processor, whatever an engine uses. */
static const FractalGameKernels *start(const FractalGame *game, FractalSwarm *swarm)
{
    FractalIsa isa = FRACTAL_BASELINE;

    fractal_isa_find(NULL, &isa);
    fractal_swarm_start(swarm, FRACTAL_MOST_PACKS, 0);
    while (swarm->steps < FUSE)
        fractal_game_kernels(isa)->step(game, swarm);
    return fractal_game_kernels(isa);
}

GArray *fractal_probe_points(const FractalGame *game, guint samples)
{
    GArray *found = g_array_sized_new(FALSE, FALSE, sizeof(gfloat[2]), samples);
    FractalSwarm swarm = {.packs = 0};
    const FractalGameKernels *kernels = start(game, &swarm);

    for (guint done = 0; game->has_weight && done < samples; done += FRACTAL_SWARM_SIZE) {
        kernels->step(game, &swarm);

        const FractalPoints *points = kernels->finish(game, &swarm);
        for (guint i = 0; i < FRACTAL_SWARM_SIZE; i++)
            if (!isnan(points->x[i]) && game->transforms[swarm.taken[i / FRACTAL_PACK]].opacity > 0)
                g_array_append_vals(found, (gfloat[2]){points->x[i], points->y[i]}, 1);
    }
    return found;
}

FractalDensityMap *fractal_probe_view(const FractalGame *game, const FractalViewSettings *view,
                                      gdouble aspect, guint samples)
{
    const gdouble cells = (gdouble)samples / SAMPLES_PER_CELL,
                  rows = CLAMP(round(sqrt(cells / aspect)), 1, cells);
    FractalPlotter plotter = {.columns = (guint32)CLAMP(round(rows * aspect), 1, cells),
                              .rows = (guint32)rows,
                              .entries = 1};
    const gdouble cell_area =
        fractal_plotter_aim(&plotter, view, rows, plotter.columns / 2.0, rows / 2);
    const gsize size = (gsize)plotter.columns * plotter.rows;
    FractalDensityMap *map = g_malloc0(sizeof *map + size * sizeof(gdouble));
    FractalSwarm swarm = {.packs = 0};
    const FractalGameKernels *kernels = start(game, &swarm);
    FractalHits hits;
    gdouble points = 0;

    map->size = size;
    map->area = cell_area * (gdouble)size;
    for (guint done = 0; game->has_weight && done < samples; done += FRACTAL_SWARM_SIZE) {
        kernels->step(game, &swarm);
        kernels->plot(game, &swarm, kernels->finish(game, &swarm), &plotter, &hits);
        points += FRACTAL_SWARM_SIZE - swarm.lost;
        for (gsize i = 0; i < hits.size; i++)
            map->densities[hits.cells[i]] += g_array_index(game->shades, gdouble, hits.entries[i]);
    }
    for (gsize i = 0; i < size; i++)
        map->densities[i] /= MAX(points, 1) * cell_area;
    return map;
}
