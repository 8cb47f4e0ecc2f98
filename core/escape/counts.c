/* Computes escape counts for the pixels of a view, for a grid, or for one place. */
#include "escape/counts.h"

#include "escape/search.h"

/* The share of the progress bar that comes before the first tile. */
#define PREPARATION 0.15
/* A single place is counted as a pixel of a screen this high. That decides between doubles and
 * perturbation. */
#define SCREEN_HEIGHT 1024

typedef struct {
    const FractalEscapeSampler *sampler;
    GCancellable *cancellable;
    FractalLattice whole;
} Counter;

static void count_tile(gpointer data, const FractalRect *tile, gpointer scratch, gpointer result)
{
    const Counter *counter = data;
    const FractalSampler sampler = fractal_escape_sampler_get_interface(counter->sampler);
    FractalLattice lattice = counter->whole;
    FractalPlaces *places = scratch;
    FractalEscapeScratch *own = (gpointer)(places + 1);
    guint32 *counts = result;

    lattice.u += tile->x * lattice.step_u;
    lattice.v += tile->y * lattice.step_v;
    lattice.columns = (gsize)tile->width;
    lattice.rows = (gsize)tile->height;
    for (gsize first = 0; first < lattice.columns * lattice.rows; first += places->size) {
        fractal_lattice_place(lattice, first, places);
        sampler.sample(sampler.data, places, own, counter->cancellable);
        for (gsize i = 0; i < places->size; i++)
            counts[first + i] = MIN(own->batch.counts[i], counter->sampler->iteration.limit);
    }
}

/* The first half of PREPARATION on the progress bar belongs to the caller's search for the
 * limit. */
static gboolean count_lattice(const FractalJob *job, const FractalSubject *subject,
                              FractalLattice lattice, const FractalSink *sink, GError **error)
{
    const FractalJob before = fractal_job_part(job, PREPARATION / 2, PREPARATION);
    const FractalJob after = fractal_job_part(job, PREPARATION, 1);
    g_autoptr(FractalEscapeSampler) sampler = fractal_escape_sampler_new(&before, subject, error);
    if (!sampler)
        return FALSE;

    Counter counter = {sampler, job->cancellable, lattice};
    const FractalTiling tiling = {(gint)lattice.columns,
                                  (gint)lattice.rows,
                                  FRACTAL_TILE_SIDE,
                                  count_tile,
                                  &counter,
                                  sizeof(FractalPlaces) +
                                      fractal_escape_sampler_get_interface(sampler).scratch_size};

    return fractal_tiles_compute(&after, &tiling, sizeof(guint32), sink, error);
}

static gboolean count_in_view(const FractalJob *job, const FractalPlaneSettings *plane, gint width,
                              gint height, FractalLattice lattice, const FractalSink *sink,
                              GError **error)
{
    const FractalJob part = fractal_job_part(job, 0, PREPARATION / 2);
    g_autoptr(FractalSearch) search = fractal_search_new(plane, NULL, width, height, FALSE);
    g_autoptr(FractalView) view = fractal_view_new_warped(&plane->view, height);
    FractalFindings findings;

    return fractal_search_finish(search, &part, FALSE, &findings, error) &&
           count_lattice(job,
                         &(FractalSubject){plane, NULL, findings.limit, view, 1, height / 2.0,
                                           (gdouble)width / height, NULL},
                         lattice, sink, error);
}

gboolean fractal_count_pixels(const FractalJob *job, const FractalPlaneSettings *plane, gint width,
                              gint height, const FractalSink *sink, GError **error)
{
    const FractalRect whole = {0, 0, width, height};

    return count_in_view(job, plane, width, height,
                         fractal_lattice_of_pixels(&whole, 1, width, height), sink, error);
}

gboolean fractal_count_grid(const FractalJob *job, const FractalPlaneSettings *plane,
                            const FractalGrid *grid, const FractalSink *sink, GError **error)
{
    const FractalJob part = fractal_job_part(job, 0, PREPARATION / 2);
    const FractalLattice lattice = {0, 0, 1, 1, (gsize)grid->width, (gsize)grid->height};
    g_autoptr(FractalView) view = fractal_view_new_for_grid(grid);
    FractalSubject subject = {
        plane, NULL, plane->bailout.limit, view, 1, MAX(grid->width, grid->height), 1, NULL};

    subject.limit = fractal_search_grid(&part, &subject, grid, error);
    return subject.limit > 0 && count_lattice(job, &subject, lattice, sink, error);
}

static gboolean keep_count(G_GNUC_UNUSED const FractalRect *tile, gconstpointer counts,
                           gpointer data, G_GNUC_UNUSED GError **error)
{
    *(guint32 *)data = *(const guint32 *)counts;
    return TRUE;
}

gboolean fractal_count_place(const FractalJob *job, const FractalPlaneSettings *plane, gdouble u,
                             gdouble v, guint32 *count, GError **error)
{
    const FractalLattice place = {u * SCREEN_HEIGHT, v * SCREEN_HEIGHT, 1, 1, 1, 1};
    FractalSink sink = {.func = keep_count};

    sink.data = count;
    return count_in_view(job, plane, SCREEN_HEIGHT, SCREEN_HEIGHT, place, &sink, error);
}
