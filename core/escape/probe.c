#include "escape/probe.h"

#include "escape/lattice.h"
#include "recipe/recipe.h"

#include <math.h>

#define COLUMNS FRACTAL_PROBE_COLUMNS
#define ROWS FRACTAL_PROBE_ROWS
#define POINTS ((gsize)FRACTAL_PROBE_POINTS)
#define TASKS 15

#define FIRST_LIMIT 1000
#define LIMIT_GROWTH 4
#define LAST_LIMIT 262144000
/* If nothing has escaped by now, the view is taken to be inside. Deep views can skip steps. */
#define SHALLOW_PATIENCE 1024000
#define DEEP_PATIENCE 16384000
/* As fine as a screen's pixels, whatever the picture's size. */
#define SPACING (1.0 / 1024)
/* The probe doubles its width at this shape, and at its doubles. No common size is near those. */
#define PANORAMA 2.2
/* In bits: an orbit whose derivative never got this far is not on its way to resolving a deep view.
 */
#define LEAST_EXPANSION 16

typedef struct {
    const FractalSampler *sampler;
    GCancellable *cancellable;
    FractalLattice lattice;
    guint32 patience;
    guint32 counts[POINTS];
    gdouble values[2][POINTS];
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
    const FractalSamples samples =
        fractal_sampler_run(survey->sampler, sampling, n, survey->cancellable);
    for (gsize i = 0; i < n; i++) {
        survey->counts[points[i]] = sampling->batch.counts[i];
        survey->values[0][points[i]] = samples.values[i];
        survey->values[1][points[i]] =
            survey->sampler->inside != FRACTAL_INSIDE_FLAT && isnan(samples.values[i])
                ? samples.details[i].x
                : NAN;
    }
}

/* At a parabolic point, such as the middle of the first view, orbits neither part nor settle. */
static guint32 find_patience(const FractalReferenceOrbit *orbit)
{
    const gdouble cost = pow(MAX(1, (gdouble)mpfr_get_prec(orbit->c.re) / 512), 1.5);

    return orbit->peak < LEAST_EXPANSION ? (guint32)(SHALLOW_PATIENCE / cost) : DEEP_PATIENCE;
}

static gboolean survey_view(Survey *survey, const FractalJob *job, const FractalSubject *subject,
                            GError **error)
{
    const FractalJob first = fractal_job_part(job, 0, 0.5), second = fractal_job_part(job, 0.5, 1);
    g_autoptr(FractalSampler) sampler = fractal_sampler_new(&first, subject, error);
    const FractalTasks tasks = {.count = TASKS,
                                .scratch_size = sizeof(FractalSampling),
                                .work = survey_part,
                                .data = survey};

    survey->sampler = sampler;
    survey->patience =
        sampler && sampler->zoom ? find_patience(sampler->zoom->start) : SHALLOW_PATIENCE;
    return sampler && fractal_job_run(&second, &tasks, error);
}

static gboolean has_escapes(const Survey *survey)
{
    for (gsize i = 0; i < POINTS; i++)
        if (survey->counts[i] < FRACTAL_COUNT_UNDECIDED)
            return TRUE;
    return FALSE;
}

/* Whether a higher limit would change too little of the picture to see. */
static gboolean is_enough(const Survey *survey, guint32 limit)
{
    gsize undecided = 0, late = 0;

    for (gsize i = 0; i < POINTS; i++) {
        const guint32 count = survey->counts[i];

        undecided += count == FRACTAL_COUNT_UNDECIDED;

        late += count < limit && count >= limit / LIMIT_GROWTH;
    }
    /* While many escape late, more are hidden between the points. */
    if (late > POINTS / 50)
        return undecided == 0 && late < POINTS / 2;
    if (undecided <= POINTS / 4000)
        return TRUE;
    if (!has_escapes(survey))
        return limit >= survey->patience;
    /* Some insides never settle: they are chaotic, or drawn in too slowly. The sign of it is that
     * escapes have dried up. */
    return late <= POINTS / 2000 && late * 20 <= undecided && limit > FIRST_LIMIT;
}

static gboolean probe_lattice(FractalProbe *probe, const FractalJob *job, FractalSubject subject,
                              const FractalLattice *lattice, gboolean with_spread, GError **error)
{
    guint32 *limit = &subject.limit;
    const gboolean automatic = *limit == 0;

    *probe = (FractalProbe){.limit = *limit};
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
            *limit = MAX(FIRST_LIMIT, *limit * LIMIT_GROWTH);
        if (!survey_view(survey, &round, &subject, error))
            return FALSE;
    } while (automatic && *limit < LAST_LIMIT && !is_enough(survey, *limit));

    /* A picture of nothing but the inside need not prove it for every pixel. */
    probe->limit = automatic && !has_escapes(survey) ? FIRST_LIMIT : *limit;
    for (gsize side = 0; with_spread && side < 2; side++)
        probe->spreads[side] = fractal_spread_new(survey->values[side], POINTS);
    return TRUE;
}

gboolean fractal_probe_view(FractalProbe *probe, const FractalJob *job,
                            const FractalPicture *picture, gboolean for_colors,
                            gboolean with_spread, GError **error)
{
    const FractalRecipe *recipe = picture->recipe;
    const gdouble widening = exp2(MAX(0, ceil(log2(picture->width / PANORAMA / picture->height))));
    g_autoptr(FractalView) view = fractal_view_new(recipe, 1);
    const FractalSubject subject = {
        recipe, for_colors, fractal_recipe_get_uint(recipe, "max-iterations"), view, SPACING, 0.5};
    FractalLattice lattice = {(0.5 - COLUMNS / 2.0) / ROWS,
                              (0.5 - ROWS / 2.0) / ROWS,
                              1.0 / ROWS,
                              1.0 / ROWS,
                              COLUMNS,
                              ROWS};
    const FractalJob first = fractal_job_part(job, 0, 0.7), second = fractal_job_part(job, 0.7, 1);

    if (!probe_lattice(probe, &first, subject, &lattice, with_spread, error))
        return FALSE;
    if (widening == 1)
        return TRUE;

    /* A panorama's ends may need a higher limit. They decide colours only if the middle has none.
     */
    const gboolean colorless = with_spread && probe->spreads[0].size == 0;
    g_auto(FractalProbe) wide = {0};

    lattice.u *= widening;
    lattice.step_u *= widening;
    if (!probe_lattice(&wide, &second, subject, &lattice, colorless, error)) {
        fractal_probe_clear(probe);
        return FALSE;
    }
    probe->limit = MAX(probe->limit, wide.limit);
    if (colorless) {
        fractal_spread_clear(&probe->spreads[0]);
        probe->spreads[0] = wide.spreads[0];
        wide.spreads[0] = (FractalSpread){0};
    }
    return TRUE;
}

gboolean fractal_probe_grid(FractalProbe *probe, const FractalJob *job,
                            const FractalSubject *subject, const FractalGrid *grid, GError **error)
{
    const FractalLattice lattice = {
        0,       0,   (grid->width - 1.0) / (COLUMNS - 1), (grid->height - 1.0) / (ROWS - 1),
        COLUMNS, ROWS};

    return probe_lattice(probe, job, *subject, &lattice, FALSE, error);
}

gboolean fractal_probe_range(const FractalJob *job, const FractalRecipe *recipe, gdouble range[2],
                             GError **error)
{
    g_auto(FractalProbe) probe = {0};

    if (isnan(fractal_recipe_get_number(recipe, "range")) &&
        !fractal_probe_view(&probe, job, &(FractalPicture){recipe, NULL, 1, 1}, TRUE, TRUE, error))
        return FALSE;
    fractal_colorizer_find_range(recipe, &probe.spreads[0], range);
    return TRUE;
}

void fractal_probe_clear(FractalProbe *probe)
{
    fractal_spread_clear(&probe->spreads[0]);
    fractal_spread_clear(&probe->spreads[1]);
}
