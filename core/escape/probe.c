#include "escape/probe.h"

#define COLUMNS FRACTAL_PROBE_COLUMNS
#define ROWS FRACTAL_PROBE_ROWS
#define POINTS ((gsize)FRACTAL_PROBE_POINTS)
#define TASKS 15

#define FIRST_LIMIT 1000
#define LIMIT_GROWTH 4
/* Where nothing escapes by this many steps and nothing settles, the view is taken to be inside. */
#define LAST_LIMIT 4096000

typedef struct {
    const FractalSampler *sampler;
    GCancellable *cancellable;
    FractalLattice lattice;
    guint32 counts[POINTS];
    gdouble values[POINTS];
} Survey;

/* Samples the task's share of the points that are still undecided. */
static void survey_part(gpointer data, guint64 task, gpointer scratch,
                        G_GNUC_UNUSED gpointer result)
{
    Survey *survey = data;
    const FractalLattice *lattice = &survey->lattice;
    FractalSampling *sampling = scratch;
    gsize points[POINTS / TASKS], n = 0;

    for (gsize i = task * (POINTS / TASKS); i < (task + 1) * (POINTS / TASKS); i++) {
        const gsize column = i % COLUMNS, row = i / COLUMNS;

        if (survey->counts[i] != FRACTAL_COUNT_UNDECIDED)
            continue;
        sampling->u[n] = lattice->u + (gdouble)column * lattice->step_u;
        sampling->v[n] = lattice->v + (gdouble)row * lattice->step_v;
        points[n++] = i;
    }
    fractal_sampler_run(survey->sampler, sampling, n, survey->cancellable);
    for (gsize i = 0; i < n; i++) {
        survey->counts[points[i]] = sampling->batch.counts[i];
        survey->values[points[i]] = sampling->batch.values[i];
    }
}

static gboolean survey_view(Survey *survey, const FractalJob *job,
                            const FractalIteration *iteration, const FractalView *view,
                            GError **error)
{
    g_autoptr(FractalSampler) sampler = fractal_sampler_new(job, iteration, view, error);
    const FractalTasks tasks = {.count = TASKS,
                                .scratch_size = sizeof(FractalSampling),
                                .work = survey_part,
                                .data = survey};

    survey->sampler = sampler;
    return sampler && fractal_job_run(job, &tasks, error);
}

/* Whether a higher limit would change too little of the picture to see. */
static gboolean is_enough(const Survey *survey, guint32 limit)
{
    gsize undecided = 0, settled = 0, late = 0;

    for (gsize i = 0; i < POINTS; i++) {
        const guint32 count = survey->counts[i];

        undecided += count == FRACTAL_COUNT_UNDECIDED;
        settled += count == FRACTAL_COUNT_SETTLED;
        late += count < limit && count >= limit / LIMIT_GROWTH;
    }
    /* While many escape late, more are hidden between the points. */
    if (late > POINTS / 50)
        return undecided == 0 && late < POINTS / 2;
    if (undecided <= POINTS / 4000)
        return TRUE;
    /* Some insides never settle: they are chaotic, or drawn in too slowly. The sign of it is that
     * escapes have dried up. */
    return undecided + settled < POINTS && late <= POINTS / 2000 && late * 20 <= undecided &&
           limit > FIRST_LIMIT;
}

static gboolean probe_lattice(FractalProbe *probe, const FractalJob *job,
                              FractalIteration iteration, const FractalView *view,
                              const FractalLattice *lattice, gboolean with_spread, GError **error)
{
    const gboolean automatic = iteration.limit == 0;

    *probe = (FractalProbe){.limit = iteration.limit};
    if (!automatic && !with_spread)
        return TRUE;

    g_autofree Survey *survey = g_new(Survey, 1);
    survey->cancellable = job->cancellable;
    survey->lattice = *lattice;
    for (gsize i = 0; i < POINTS; i++)
        survey->counts[i] = FRACTAL_COUNT_UNDECIDED;

    /* The number of rounds is not known, so each fills half of what is left of the bar. */
    FractalJob rest = *job;
    do {
        const FractalJob round = fractal_job_part(&rest, 0, 0.5);

        rest = fractal_job_part(&rest, 0.5, 1);
        if (automatic)
            iteration.limit = MAX(FIRST_LIMIT, iteration.limit * LIMIT_GROWTH);
        if (!survey_view(survey, &round, &iteration, view, error))
            return FALSE;
    } while (automatic && iteration.limit < LAST_LIMIT && !is_enough(survey, iteration.limit));

    probe->limit = iteration.limit;
    if (with_spread)
        probe->spread = fractal_spread_new(survey->values, POINTS);
    return TRUE;
}

gboolean fractal_probe_view(FractalProbe *probe, const FractalJob *job,
                            const FractalIteration *iteration, const FractalView *view,
                            gboolean with_spread, GError **error)
{
    const FractalLattice lattice = {(0.5 - COLUMNS / 2.0) / ROWS,
                                    (0.5 - ROWS / 2.0) / ROWS,
                                    1.0 / ROWS,
                                    1.0 / ROWS,
                                    COLUMNS,
                                    ROWS};

    return probe_lattice(probe, job, *iteration, view, &lattice, with_spread, error);
}

gboolean fractal_probe_grid(FractalProbe *probe, const FractalJob *job,
                            const FractalIteration *iteration, const FractalGrid *grid,
                            GError **error)
{
    g_autoptr(FractalView) view = fractal_view_new_for_grid(grid);
    const FractalLattice lattice = {
        0,       0,   (grid->width - 1.0) / (COLUMNS - 1), (grid->height - 1.0) / (ROWS - 1),
        COLUMNS, ROWS};

    return probe_lattice(probe, job, *iteration, view, &lattice, FALSE, error);
}
