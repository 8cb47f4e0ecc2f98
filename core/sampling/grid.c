/* Samples a lattice tile by tile. If the scene has a flatness, every second row and column is
 * sampled first; where their second differences are below it, the places between are
 * interpolated. */
#include "sampling/grid.h"

#include <math.h>

#define SIDE 128
/* The side of a tile's coarse grid, with a border of one place before and two after. */
#define COARSE (SIDE / 2 + 3)

G_STATIC_ASSERT(COARSE *COARSE <= FRACTAL_BATCH);

typedef struct {
    const FractalScene *scene;
    const FractalLattice *lattice;
    FractalSamples samples;
    GCancellable *cancellable;
} Grid;

/* The sampler's scratch memory follows this. */
typedef struct {
    FractalPlaces places;
    gsize indices[FRACTAL_BATCH]; /* each place's index in the lattice */
    gdouble coarse[COARSE][COARSE];
    gboolean is_flat[COARSE][COARSE];
} Scratch;

static gsize count_tiles(gsize places)
{
    return (places + SIDE - 1) / SIDE;
}

static FractalSamples sample(const Grid *grid, Scratch *scratch)
{
    const FractalSampler *sampler = &grid->scene->sampler;

    return sampler->sample(sampler->data, &scratch->places, scratch + 1, grid->cancellable);
}

static void flush(const Grid *grid, Scratch *scratch)
{
    if (scratch->places.size == 0)
        return;

    const FractalSamples samples = sample(grid, scratch);
    for (gsize i = 0; i < scratch->places.size; i++)
        fractal_samples_copy(fractal_samples_from(grid->samples, scratch->indices[i]),
                             fractal_samples_from(samples, i), 1);
    scratch->places.size = 0;
}

static void survey(const Grid *grid, gsize left, gsize top, Scratch *scratch)
{
    const FractalLattice lattice = {grid->lattice->u + (gdouble)left - 2,
                                    grid->lattice->v - (gdouble)top + 2,
                                    2,
                                    -2,
                                    COARSE,
                                    COARSE};
    gdouble(*values)[COARSE] = scratch->coarse;

    fractal_lattice_place(lattice, 0, &scratch->places);
    memcpy(values, sample(grid, scratch).values, sizeof scratch->coarse);
    scratch->places.size = 0;
    for (gsize y = 1; y + 1 < COARSE; y++)
        for (gsize x = 1; x + 1 < COARSE; x++)
            scratch->is_flat[y][x] =
                fabs(values[y][x - 1] + values[y][x + 1] - 2 * values[y][x]) +
                    fabs(values[y - 1][x] + values[y + 1][x] - 2 * values[y][x]) <
                grid->scene->flatness;
}

/* Interpolates the value at a place of the tile. FALSE if the place needs a sample of its own. */
static inline gboolean guess(const Scratch *scratch, gsize x, gsize y, gdouble *value)
{
    const gsize left = x / 2 + 1, top = y / 2 + 1, right = left + x % 2, bottom = top + y % 2;

    *value = ((scratch->coarse[top][left] + scratch->coarse[top][right]) +
              (scratch->coarse[bottom][left] + scratch->coarse[bottom][right])) /
             4;
    return (x | y) % 2 == 0 || (scratch->is_flat[top][left] & scratch->is_flat[top][right] &
                                scratch->is_flat[bottom][left] & scratch->is_flat[bottom][right]);
}

static void sample_tile(gpointer data, guint64 task, gpointer memory, G_GNUC_UNUSED gpointer result)
{
    const Grid *grid = data;
    const FractalLattice lattice = *grid->lattice;
    const gsize left = task % count_tiles(lattice.columns) * SIDE,
                top = task / count_tiles(lattice.columns) * SIDE;
    const gboolean may_guess = grid->scene->flatness > 0;
    Scratch *scratch = memory;
    FractalPlaces *places = &scratch->places;

    if (may_guess)
        survey(grid, left, top, scratch);
    for (gsize y = top; y < MIN(top + SIDE, lattice.rows); y++) {
        for (gsize x = left; x < MIN(left + SIDE, lattice.columns); x++) {
            const gsize index = y * lattice.columns + x;

            if (may_guess && guess(scratch, x - left, y - top, &grid->samples.values[index]))
                continue;
            places->u[places->size] = lattice.u + (gdouble)x;
            places->v[places->size] = lattice.v - (gdouble)y;
            scratch->indices[places->size++] = index;
        }
        if (places->size + SIDE > FRACTAL_BATCH)
            flush(grid, scratch);
    }
    flush(grid, scratch);
}

gboolean fractal_grid_sample(const FractalJob *job, const FractalScene *scene,
                             const FractalLattice *lattice, FractalSamples samples, GError **error)
{
    Grid grid = {scene, lattice, samples, job->cancellable};
    const FractalTasks tasks = {.count = count_tiles(lattice->columns) * count_tiles(lattice->rows),
                                .scratch_size = sizeof(Scratch) + scene->sampler.scratch_size,
                                .work = sample_tile,
                                .data = &grid};

    return fractal_job_run(job, &tasks, error);
}
