/* Samples the probe's points on the workers, and gathers the distribution of their values. */
#include "sampling/probe.h"

#include <math.h>

#define COLUMNS FRACTAL_PROBE_COLUMNS
#define ROWS FRACTAL_PROBE_ROWS
#define BAND (FRACTAL_PROBE_POINTS / FRACTAL_PROBE_TASKS)
/* The probe doubles its width at this aspect ratio, and again at each doubling of the ratio. No
 * common picture size is near those thresholds. */
#define PANORAMA 2.2

typedef struct {
    const FractalSampler *sampler;
    FractalLattice lattice;
    GCancellable *cancellable;
    gdouble values[FRACTAL_PROBE_POINTS];
} Probe;

FractalLattice fractal_probe_get_lattice(gdouble widening)
{
    return (FractalLattice){.u = (0.5 - COLUMNS / 2.0) / ROWS * widening,
                            .v = (0.5 - ROWS / 2.0) / ROWS,
                            .step_u = 1.0 / ROWS * widening,
                            .step_v = 1.0 / ROWS,
                            .columns = COLUMNS,
                            .rows = ROWS};
}

gdouble fractal_probe_get_widening(gint width, gint height)
{
    return exp2(MAX(0, ceil(log2(width / PANORAMA / height))));
}

static void sample_band(gpointer data, guint64 task, gpointer scratch,
                        G_GNUC_UNUSED gpointer result)
{
    Probe *probe = data;
    FractalLattice lattice = probe->lattice;
    FractalPlaces *places = scratch;

    lattice.rows = (task + 1) * (ROWS / FRACTAL_PROBE_TASKS);
    fractal_lattice_place(lattice, task * BAND, places);

    const FractalSamples samples =
        probe->sampler->sample(probe->sampler->data, places, places + 1, probe->cancellable);
    memcpy(probe->values + task * BAND, samples.values, BAND * sizeof *samples.values);
}

gboolean fractal_probe_values(const FractalJob *job, const FractalSampler *sampler,
                              gdouble widening, FractalDistribution *distribution, GError **error)
{
    g_autofree Probe *probe = g_new(Probe, 1);
    const FractalTasks tasks = {.count = FRACTAL_PROBE_TASKS,
                                .scratch_size = sizeof(FractalPlaces) + sampler->scratch_size,
                                .work = sample_band,
                                .data = probe};

    probe->sampler = sampler;
    probe->cancellable = job->cancellable;
    *distribution = (FractalDistribution){0};
    for (guint pass = 0; pass < (widening > 1 ? 2 : 1) && distribution->size == 0; pass++) {
        fractal_distribution_clear(distribution);
        probe->lattice = fractal_probe_get_lattice(pass == 0 ? 1 : widening);
        if (!fractal_job_run(job, &tasks, error))
            return FALSE;
        *distribution = fractal_distribution_new(probe->values, FRACTAL_PROBE_POINTS);
    }
    return TRUE;
}
