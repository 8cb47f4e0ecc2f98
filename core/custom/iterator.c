/* The FractalIterator for formulas in code. */
#include "custom/iterator.h"

#include "base/random.h"
#include "custom/compiler/ending.h"
#include "custom/trace.h"
#include "custom/unit.h"

/* The trial in can_overshoot(), which checks whether orbits come back from beyond their bound. */
#define TRIAL_POINTS 512
#define TRIAL_REACH 2.5
#define TRIAL_LIMIT 50
/* The least distance between pixels, in ulps of the view's centre, or of 1/4 if that is larger. */
#define LEAST_SPACING 2

typedef struct {
    FractalPrepared base;
    const FractalEscapeSampler *sampler;
    FractalProgram *full, *beside; /* `beside` gives the offset samples for slopes; or NULL */
} Prepared;

/* A worker's results. The machine's registers follow this struct in memory. */
typedef struct {
    gdouble results[FRACTAL_N_RESULTS][FRACTAL_BATCH];
} Scratch;

static gboolean check(const FractalRequest *request, GError **error)
{
    const FractalViewSettings *view = &((const FractalPlaneSettings *)request->settings)->view;
    const gdouble size = MAX(fabs(g_ascii_strtod(view->center_re, NULL)),
                             fabs(g_ascii_strtod(view->center_im, NULL)));
    gchar least[G_ASCII_DTOSTR_BUF_SIZE];

    g_ascii_formatd(least, sizeof least, "%.0e",
                    LEAST_SPACING * ldexp(DBL_EPSILON, ilogb(MAX(size, 0.25))) * request->height);
    return fractal_view_check_height(view, least, request->type->choice.name, error);
}

/* Whether orbits may be followed beyond their end. They must not come back, or the picture would be
 * that of another bound. The trial points are the same for every view, so that the answer is
 * too. */
static gboolean can_overshoot(FractalIsa isa, const FractalCustomSettings *settings)
{
    g_autoptr(FractalProgram) program =
        fractal_custom_compile(isa, settings, FRACTAL_ANY_SCREEN, TRIAL_LIMIT,
                               &(FractalGoals){.may_overshoot = TRUE, .reports_overshoot = TRUE});
    gdouble points[2][TRIAL_POINTS], counts[TRIAL_POINTS], overshoots[TRIAL_POINTS];
    guint64 random = 0;

    if (program->results[FRACTAL_RESULT_OVERSHOOT] == FRACTAL_NO_REGISTER)
        return FALSE;
    for (gsize i = 0; i < 2 * TRIAL_POINTS; i++)
        points[i % 2][i / 2] = TRIAL_REACH * (2 * fractal_random_next(&random) - 1);

    g_autofree gpointer memory = g_malloc0(fractal_program_get_memory(program));
    fractal_machine_kernels(isa)->run(
        &(FractalRun){program,
                      {points[0], points[1], points[0], points[1]},
                      {[FRACTAL_RESULT_COUNT] = counts, [FRACTAL_RESULT_OVERSHOOT] = overshoots},
                      TRIAL_POINTS,
                      .memory = memory});
    for (gsize i = 0; i < TRIAL_POINTS; i++)
        if (overshoots[i] >= FRACTAL_LONGEST_OVERSHOOT)
            return FALSE;
    return TRUE;
}

static FractalGoals choose_goals(const FractalEscapeSampler *sampler,
                                 const FractalCustomSettings *settings)
{
    const gchar *const insides[] = {[FRACTAL_INSIDE_PERIOD] = fractal_period_code,
                                    [FRACTAL_INSIDE_NEAREST] = fractal_nearest_code,
                                    [FRACTAL_INSIDE_EXPRESSION] = settings->inside_code};
    const gboolean has_value = sampler->coloring == FRACTAL_COLORING_EXPRESSION;
    const gboolean is_smooth =
        sampler->has_slopes || (sampler->coloring != FRACTAL_COLORING_BANDS && !has_value);

    return (FractalGoals){
        .is_smooth = is_smooth,
        /* An expression must get the z with which the orbit ended. */
        .may_overshoot = is_smooth && !has_value && sampler->inside != FRACTAL_INSIDE_EXPRESSION &&
                         can_overshoot(sampler->isa, settings),
        .needs_last_pass = sampler->inside == FRACTAL_INSIDE_EXPRESSION,
        .statistic = sampler->statistic,
        .value = has_value ? settings->value_code : NULL,
        .inside = insides[sampler->inside],
        .root = sampler->coloring == FRACTAL_COLORING_ROOT ? fractal_root_code : NULL,
        .trap = sampler->trap.image ? &sampler->trap : NULL,
        .map = sampler->map,
        .warp = sampler->warp};
}

static FractalPrepared *prepare(const FractalEscapeSampler *sampler, const FractalSubject *subject)
{
    const FractalCustomSettings *settings = (gconstpointer)subject->plane;
    const gdouble rows = 2 * subject->reach;
    const FractalScreen screen = subject->aspect > 0
                                     ? (FractalScreen){round(rows * subject->aspect), rows, 1}
                                     : FRACTAL_ANY_SCREEN;
    const FractalGoals goals = choose_goals(sampler, settings);
    const FractalGoals smooth = {.is_smooth = TRUE, .may_overshoot = goals.may_overshoot};
    Prepared *prepared = g_new0(Prepared, 1);

    prepared->sampler = sampler;
    prepared->full = fractal_custom_compile(sampler->isa, settings, screen, subject->limit, &goals);
    prepared->base = (FractalPrepared){sizeof(Scratch) + fractal_program_get_memory(prepared->full),
                                       prepared->full->cost};
    if (sampler->has_slopes) {
        prepared->beside =
            fractal_custom_compile(sampler->isa, settings, screen, subject->limit, &smooth);
        prepared->base.scratch_size += fractal_program_get_memory(prepared->beside);
    }
    return &prepared->base;
}

static void free_prepared(FractalPrepared *base)
{
    Prepared *prepared = (Prepared *)base;

    fractal_program_free(prepared->full);
    g_clear_pointer(&prepared->beside, fractal_program_free);
    g_free(prepared);
}

static gboolean has_result(const FractalProgram *program, FractalResult result)
{
    return program->results[result] != FRACTAL_NO_REGISTER;
}

/* Clamps an expression's value. NAN becomes 0, so that it makes no hole in the picture. */
static gdouble tame(gdouble value)
{
    return isnan(value) ? 0 : CLAMP(value, -1e12, 1e12);
}

static void report_counts(const FractalProgram *program, const Scratch *own, FractalBatch *batch)
{
    const gdouble *counts = own->results[FRACTAL_RESULT_COUNT];
    const gdouble *values =
        has_result(program, FRACTAL_RESULT_SMOOTH) ? own->results[FRACTAL_RESULT_SMOOTH] : counts;
    const gsize n = batch->size;

    /* Convert through a signed integer, which the compiler can vectorize. */
    for (gsize i = 0; i < n; i++)
        batch->counts[i] = (guint32)(gint32)(counts[i] + G_MININT32) ^ (guint32)G_MININT32;
    for (gsize i = 0; i < n; i++) {
        const gdouble value = values[i];

        batch->values[i] = counts[i] < FRACTAL_COUNT_UNDECIDED ? value : NAN;
    }
}

static void report_colorings(const Prepared *prepared, const Scratch *own,
                             FractalEscapeScratch *scratch)
{
    const FractalProgram *program = prepared->full;
    const gdouble *values = scratch->batch.values, *roots = own->results[FRACTAL_RESULT_ROOT];
    const gdouble *derived =
        own->results[has_result(program, FRACTAL_RESULT_VALUE) ? FRACTAL_RESULT_VALUE
                                                               : FRACTAL_RESULT_COUNT];
    const gsize n = scratch->batch.size;
    const gboolean is_derived = has_result(program, FRACTAL_RESULT_VALUE) ||
                                (prepared->sampler->coloring == FRACTAL_COLORING_BANDS &&
                                 has_result(program, FRACTAL_RESULT_SMOOTH));

    for (gsize i = 0; is_derived && i < n; i++)
        scratch->derived[i] = isnan(values[i]) ? NAN : tame(derived[i]);
    for (gsize i = 0; has_result(program, FRACTAL_RESULT_INSIDE) && i < n; i++)
        scratch->details[i].inside = (gfloat)tame(own->results[FRACTAL_RESULT_INSIDE][i]);
    for (gsize i = 0; has_result(program, FRACTAL_RESULT_ROOT) && i < n; i++)
        scratch->details[i].root = isfinite(roots[i]) ? (gfloat)(roots[i] - floor(roots[i])) : NAN;
    for (gsize i = 0; has_result(program, FRACTAL_RESULT_RED) && i < n; i++)
        for (gsize k = 0; k < 4; k++)
            scratch->colors[i][k] = (gfloat)own->results[FRACTAL_RESULT_RED + k][i];
}

static void iterate(const FractalPrepared *base, const FractalPlaces *places, gboolean in_full,
                    FractalEscapeScratch *scratch, GCancellable *cancellable)
{
    const Prepared *prepared = (const Prepared *)base;
    const FractalProgram *program = in_full ? prepared->full : prepared->beside;
    Scratch *own = (gpointer)(scratch + 1);
    FractalBatch *batch = &scratch->batch;
    FractalRun run = {program,
                      {batch->re, batch->im, places->u, places->v},
                      .size = batch->size,
                      .memory = own + 1,
                      .cancellable = cancellable};

    for (gsize k = 0; k < FRACTAL_N_RESULTS; k++)
        run.results[k] = own->results[k];
    batch->work = fractal_machine_kernels(prepared->sampler->isa)->run(&run) * program->cost;
    report_counts(program, own, batch);
    if (in_full)
        report_colorings(prepared, own, scratch);
}

const FractalIterator fractal_custom_iterator = {check, prepare, free_prepared, iterate,
                                                 fractal_custom_trace};
