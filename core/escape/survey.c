/* Runs the rounds of a survey, and counts what became of its points for limit.h. */
#include "escape/survey.h"

#include "base/random.h"
#include "escape/iterator.h"
#include "escape/limit.h"

#include <math.h>

#define POINTS FRACTAL_PROBE_POINTS
#define TASKS FRACTAL_PROBE_TASKS
/* How many points look ahead: as many as the kernels iterate at once. */
#define LOOKAHEAD_POINTS 48
/* Near a minibrot, escapes may take this many periods of the reference orbit. */
#define PATIENT_PERIODS 256.0
#define PARABOLIC_PATIENCE 1024000
/* The most plain steps that a point of a formula in code may take. */
#define FOREIGN_PATIENCE 5e5
/* Many formulas in code are chaotic all over, and would spend the whole budget at every view. So
 * their work counts this many times. */
#define FOREIGN_THRIFT 4

typedef struct {
    guint32 counts[POINTS];
    gdouble values[2][POINTS]; /* outside and inside */
    FractalLimitTally tally;
} Results;

struct FractalSurvey {
    FractalSubject subject;
    FractalLattice lattice;
    gboolean gradual, is_done;
    gboolean must_look_ahead;
    Results *results;
    /* The latest look ahead, which serves until the limit has caught up with it. */
    guint32 horizon, ahead[LOOKAHEAD_POINTS];
    gsize n_ahead;
};

/* A list of the survey's points, to be iterated to one limit. */
typedef struct {
    const FractalLattice *lattice;
    const FractalEscapeSampler *sampler;
    GCancellable *cancellable;
    guint16 points[POINTS];
    gsize starts[TASKS + 1]; /* of each task's share of the list */
    gdouble work[TASKS];
    Results results;
} Round;

FractalSurvey *fractal_survey_new(const FractalSubject *subject, const FractalLattice *lattice,
                                  gboolean gradual)
{
    FractalSurvey *survey = g_new(FractalSurvey, 1);

    *survey = (FractalSurvey){*subject, *lattice, gradual, .results = g_new0(Results, 1)};
    for (gsize i = 0; i < POINTS; i++)
        survey->results->counts[i] = FRACTAL_COUNT_UNDECIDED;
    return survey;
}

void fractal_survey_free(FractalSurvey *survey)
{
    g_free(survey->results);
    g_free(survey);
}

static void sample_share(gpointer data, guint64 task, gpointer scratch,
                         G_GNUC_UNUSED gpointer result)
{
    Round *round = data;
    const FractalLattice *lattice = round->lattice;
    const guint16 *points = round->points + round->starts[task];
    const gsize n = round->starts[task + 1] - round->starts[task];
    const FractalSampler sampler = fractal_escape_sampler_get_interface(round->sampler);
    FractalPlaces *places = scratch;
    FractalEscapeScratch *own = (gpointer)(places + 1);

    for (gsize i = 0; i < n; i++) {
        const gsize column = points[i] % lattice->columns, row = points[i] / lattice->columns;

        places->u[i] = lattice->u + (gdouble)column * lattice->step_u;
        places->v[i] = lattice->v + (gdouble)row * lattice->step_v;
    }
    places->size = n;

    const FractalSamples samples = sampler.sample(sampler.data, places, own, round->cancellable);
    /* A higher power takes about one more squaring for each of its bits. */
    round->work[task] =
        own->batch.work * (round->sampler->iterator
                               ? FOREIGN_THRIFT
                               : g_bit_storage(round->sampler->iteration.power - 1));
    for (gsize i = 0; i < n; i++) {
        round->results.counts[points[i]] = own->batch.counts[i];
        round->results.values[0][points[i]] = samples.values[i];
        round->results.values[1][points[i]] =
            round->sampler->inside != FRACTAL_INSIDE_FLAT && isnan(samples.values[i])
                ? own->details[i].inside
                : NAN;
    }
}

/* The limit at which a view without escapes is given up. It is lower at a parabolic point, such as
 * the middle of the first view: there orbits neither part nor settle, and the reference is slow. */
static guint32 find_patience(const FractalZoom *zoom)
{
    if (!zoom)
        return FRACTAL_PATIENCE;
    if (!zoom->start->is_parabolic)
        return (guint32)CLAMP(PATIENT_PERIODS * zoom->start->reference.last *
                                  zoom->start->is_complete,
                              FRACTAL_PATIENCE, FRACTAL_LAST_LIMIT);
    return (guint32)(PARABOLIC_PATIENCE /
                     pow(MAX(1, (gdouble)mpfr_get_prec(zoom->start->c.re) / 512), 1.5));
}

/* A formula that is not built in cannot go deep, so its counts are modest; and its steps are dear.
 */
static guint32 find_farthest(const FractalPrepared *prepared)
{
    return (guint32)MAX(FOREIGN_PATIENCE / prepared->step_cost, FRACTAL_FIRST_LIMIT);
}

static gboolean run_round(Round *round, const FractalJob *job, const FractalSubject *subject,
                          guint64 n_tasks, GError **error)
{
    const FractalJob first = fractal_job_part(job, 0, 0.5), second = fractal_job_part(job, 0.5, 1);
    g_autoptr(FractalEscapeSampler) sampler = fractal_escape_sampler_new(&first, subject, error);
    if (!sampler)
        return FALSE;

    const FractalTasks tasks = {.count = n_tasks,
                                .scratch_size =
                                    sizeof(FractalPlaces) +
                                    fractal_escape_sampler_get_interface(sampler).scratch_size,
                                .work = sample_share,
                                .data = round};
    round->sampler = sampler;
    round->cancellable = job->cancellable;
    round->results.tally.patience =
        sampler->prepared ? find_farthest(sampler->prepared) : find_patience(sampler->zoom);
    round->results.tally.farthest =
        MAX(round->results.tally.patience, sampler->prepared ? 0 : FRACTAL_PATIENCE);
    return fractal_job_run(&second, &tasks, error);
}

/* Lists the undecided points, a band of rows for each task. */
static Round *round_new(const FractalSurvey *survey)
{
    Round *round = g_new0(Round, 1);
    gsize n = 0;

    round->lattice = &survey->lattice;
    round->results = *survey->results;
    for (gsize i = 0; i < POINTS; i++) {
        if (round->results.counts[i] == FRACTAL_COUNT_UNDECIDED)
            round->points[n++] = (guint16)i;
        round->starts[i / (POINTS / TASKS) + 1] = n;
    }
    return round;
}

static void count_up(Round *round, guint32 limit)
{
    FractalLimitTally *tally = &round->results.tally;

    *tally = (FractalLimitTally){.limit = limit,
                                 .points = POINTS,
                                 .spent = tally->spent,
                                 .patience = tally->patience,
                                 .farthest = tally->farthest};
    for (gsize i = 0; i < POINTS; i++) {
        const guint32 count = round->results.counts[i];

        tally->escaped += count < FRACTAL_COUNT_UNDECIDED;
        tally->undecided += count == FRACTAL_COUNT_UNDECIDED;
        for (guint32 k = 0, high = limit; k < 3; k++, high /= FRACTAL_LIMIT_GROWTH)
            tally->won[k] += count < high && count >= high / FRACTAL_LIMIT_GROWTH;
    }
    for (gsize i = 0; i < round->starts[TASKS]; i++)
        tally->settled += round->results.counts[round->points[i]] == FRACTAL_COUNT_SETTLED;
    for (gsize task = 0; task < TASKS; task++)
        tally->work += round->work[task];
    tally->spent += tally->work / POINTS;
    tally->work /= (gdouble)MAX(round->starts[TASKS], 1);
}

static guint32 next_limit(const FractalSurvey *survey)
{
    const guint32 given = survey->subject.limit;
    const guint64 next =
        MAX(FRACTAL_FIRST_LIMIT, (guint64)survey->results->tally.limit * FRACTAL_LIMIT_GROWTH);

    return given > 0 && (!survey->gradual || 2 * next > given) ? given : (guint32)next;
}

static void decide(FractalSurvey *survey)
{
    const FractalLimitTally *tally = &survey->results->tally;

    if (survey->subject.limit > 0) {
        survey->is_done = tally->limit == survey->subject.limit || tally->undecided == 0;
    } else if (!fractal_limit_should_rise(tally)) {
        const gboolean pays = fractal_limit_pays_later(tally, survey->ahead, survey->n_ahead);

        survey->must_look_ahead = !pays && fractal_limit_get_horizon(tally) > survey->horizon;
        survey->is_done = !pays && !survey->must_look_ahead;
    }
}

static gboolean raise_limit(FractalSurvey *survey, const FractalJob *job, GError **error)
{
    g_autofree Round *round = round_new(survey);
    FractalSubject subject = survey->subject;

    subject.limit = next_limit(survey);
    if (!run_round(round, job, &subject, TASKS, error))
        return FALSE;
    count_up(round, subject.limit);
    *survey->results = round->results;

    /* Keep the counts of only those points that looked ahead and are still undecided. */
    gsize kept = 0;
    for (gsize i = 0; i < survey->n_ahead; i++)
        if (survey->ahead[i] >= subject.limit)
            survey->ahead[kept++] = survey->ahead[i];
    survey->n_ahead = kept;
    return TRUE;
}

static gboolean look_ahead(FractalSurvey *survey, const FractalJob *job, GError **error)
{
    g_autofree Round *round = round_new(survey);
    const gsize stride = round->starts[TASKS] / LOOKAHEAD_POINTS;
    FractalSubject subject = survey->subject;

    subject.limit = fractal_limit_get_horizon(&survey->results->tally);
    subject.shading = NULL;
    /* Near a parabolic point rounding hardly grows, so doubles can tell whether orbits escape. */
    if (survey->results->tally.patience < FRACTAL_PATIENCE)
        subject.spacing = INFINITY;
    for (gsize i = 0; i < LOOKAHEAD_POINTS; i++)
        round->points[i] = round->points[i * stride + fractal_hash(i) % stride];
    round->starts[1] = LOOKAHEAD_POINTS;
    if (!run_round(round, job, &subject, 1, error))
        return FALSE;
    for (gsize i = 0; i < LOOKAHEAD_POINTS; i++)
        survey->ahead[i] = round->results.counts[round->points[i]];
    survey->n_ahead = LOOKAHEAD_POINTS;
    survey->horizon = subject.limit;
    return TRUE;
}

gboolean fractal_survey_step(FractalSurvey *survey, const FractalJob *job, GError **error)
{
    if (!(survey->must_look_ahead ? look_ahead : raise_limit)(survey, job, error))
        return FALSE;
    decide(survey);
    return TRUE;
}

gboolean fractal_survey_is_done(const FractalSurvey *survey)
{
    return survey->is_done;
}

guint32 fractal_survey_get_limit(const FractalSurvey *survey)
{
    const FractalLimitTally *tally = &survey->results->tally;

    if (survey->subject.limit > 0 && survey->is_done)
        return survey->subject.limit;
    /* A picture of nothing but the inside need not prove it for every pixel. */
    return tally->escaped > 0 ? tally->limit : MIN(tally->limit, FRACTAL_FIRST_LIMIT);
}

gdouble fractal_survey_get_escaped_share(const FractalSurvey *survey)
{
    return (gdouble)survey->results->tally.escaped / POINTS;
}

FractalDistribution fractal_survey_get_distribution(const FractalSurvey *survey, gboolean inside)
{
    return fractal_distribution_new(survey->results->values[inside ? 1 : 0], POINTS);
}
