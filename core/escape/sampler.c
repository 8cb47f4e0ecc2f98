#include "escape/sampler.h"

FractalSampler *fractal_sampler_new(const FractalJob *job, const FractalSubject *subject,
                                    GError **error)
{
    const FractalIteration *iteration = &subject->iteration;
    FractalSampler sampler = {job->engine->kernels, *iteration, fractal_view_to_affine(subject->view),
                              NULL};

    if (fractal_zoom_is_needed(iteration, subject->view, subject->spacing, subject->reach)) {
        sampler.zoom = fractal_zoom_new(job, subject->recipe, iteration, subject->view, error);
        if (!sampler.zoom)
            return NULL;
        sampler.map = sampler.zoom->map;
    }
    return g_memdup2(&sampler, sizeof sampler);
}

void fractal_sampler_free(FractalSampler *sampler)
{
    g_clear_pointer(&sampler->zoom, fractal_zoom_free);
    g_free(sampler);
}

void fractal_sampler_run(const FractalSampler *sampler, FractalSampling *sampling, gsize n,
                         GCancellable *cancellable)
{
    const FractalAffine map = sampler->map;
    FractalBatch *batch = &sampling->batch;

    batch->size = n;
    for (gsize i = 0; i < n; i++)
        fractal_affine_apply(&map, sampling->u[i], sampling->v[i], &batch->re[i], &batch->im[i]);
    if (sampler->zoom)
        sampler->kernels->perturb(&sampler->zoom->iteration, &sampler->zoom->perturbation, batch,
                                  cancellable);
    else
        sampler->kernels->escape(&sampler->iteration, batch, cancellable);
}

FractalLattice fractal_lattice_of_pixels(const FractalRect *rect, gint scale, gint width, gint height)
{
    return (FractalLattice){.u = (rect->x + 0.5) * scale - width / 2.0,
                            .v = height / 2.0 - (rect->y + 0.5) * scale,
                            .step_u = scale,
                            .step_v = -scale,
                            .columns = (gsize)rect->width,
                            .rows = (gsize)rect->height};
}

static void place_rows(FractalLattice lattice, gsize first, gsize rows, FractalSampling *sampling)
{
    for (gsize row = 0; row < rows; row++) {
        const gdouble v = lattice.v + (gdouble)(first + row) * lattice.step_v;
        const gsize start = row * lattice.columns;

        for (gint column = 0; column < (gint)lattice.columns; column++) {
            sampling->u[start + (gsize)column] = lattice.u + column * lattice.step_u;
            sampling->v[start + (gsize)column] = v;
        }
    }
}

void fractal_sampler_run_lattice(const FractalSampler *sampler, FractalSampling *sampling,
                                 const FractalLattice *lattice, guint32 *counts, gdouble *values,
                                 GCancellable *cancellable)
{
    const gsize rows_at_once = FRACTAL_BATCH / lattice->columns;

    for (gsize row = 0; row < lattice->rows; row += rows_at_once) {
        const gsize rows = MIN(rows_at_once, lattice->rows - row);
        const gsize first = row * lattice->columns, n = rows * lattice->columns;

        place_rows(*lattice, row, rows, sampling);
        fractal_sampler_run(sampler, sampling, n, cancellable);
        if (counts)
            memcpy(counts + first, sampling->batch.counts, n * sizeof *counts);
        if (values)
            memcpy(values + first, sampling->batch.values, n * sizeof *values);
    }
}
