/* Sets a picture's budget of time, learns its map, and divides its draws into rounds and tasks. */
#include "density/plan.h"

#include "density/trials.h"

#include <math.h>

/* The budget of automatic samples. Three channels get CHANNELS_TIME times as much. */
#define TIME_PER_PIXEL 14000.0
#define LEAST_TIME 8e8
#define MOST_TIME 8e11
#define CHANNELS_TIME 1.6
/* Before the trials, a sample's cost can only be guessed. */
#define SAMPLE_TIME 150
#define LEARNING_SHARE 0.05
#define MOST_LEARNING_TIME 1e9
#define HURRIED_LEARNING_TIME 6e7
/* A view whose plot has less than ZOOMED_REACH learns for at least this long. With less, the trials
 * may miss the small copy of the set that lights it. */
#define ZOOMED_LEARNING_TIME 1.5e8
#define ZOOMED_REACH 1e-4
/* A zoomed view that expects fewer than FEWEST_HITS gets a window that expects WIDENED_HITS. */
#define FEWEST_HITS 400
#define WIDENED_HITS 1500
#define WIDENINGS 4
/* The most that a widened window may reach. In a larger one, trials would start no chains. */
#define WIDEST_REACH 0.01
#define BATCH_TIME 2e6
/* Chains fill the vectors only when many run at once, so a task has those of several batches. */
#define CHAIN_TASK_TIME 2e7
#define MOST_BATCH_SIZE 8192

static gdouble count_hits(const FractalImportance *importance, gdouble time)
{
    return importance->hit_rate * MAX(time, LEAST_TIME);
}

/* Learns the map; and again for a wider window, if the draws would all but miss the view and no
 * small copy of the set lights it. */
static gboolean learn(FractalImportance *importance, const FractalJob *job,
                      const FractalTarget *target, gdouble time, gdouble most, GError **error)
{
    const gdouble least =
        target->plot.reach < ZOOMED_REACH ? MIN(ZOOMED_LEARNING_TIME, time / 2) : 0;
    const gdouble learning = MIN(MAX(LEARNING_SHARE * time, least), most);
    const FractalJob again = fractal_job_part(job, 1, 1);

    if (!fractal_importance_learn(importance, job, &target->orbits, &target->plot, learning, error))
        return FALSE;

    const gdouble hits = count_hits(importance, time);
    if (hits >= FEWEST_HITS || target->plot.reach > ZOOMED_REACH ||
        fractal_importance_has_returns(importance))
        return TRUE;
    /* Trials that saw no hit give a poor estimate, so those on the new window may correct it. */
    for (guint attempt = 0; attempt < WIDENINGS && importance->hit_rate > 0; attempt++) {
        const gdouble change = ceil(log2(WIDENED_HITS / count_hits(importance, time)) / 2);
        const gdouble widest = floor(log2(WIDEST_REACH / target->plot.reach) / 2);
        const gint doublings = (gint)CLAMP(importance->doublings + change, 1, widest);

        if (attempt > 0 && ABS(doublings - importance->doublings) <= 1)
            break;
        fractal_importance_clear(importance);
        importance->doublings = doublings;
        if (!fractal_importance_learn(importance, &again, &target->orbits, &target->plot, learning,
                                      error))
            return FALSE;
    }
    return TRUE;
}

static void divide(FractalPlan *plan, gdouble draws, guint32 seed)
{
    const FractalImportance *importance = &plan->importance;

    plan->rounds = (guint64)MIN(MAX(ceil(draws * importance->cost / FRACTAL_ROUND_TIME), 2),
                                ceil(draws / 1024));
    plan->round = (FractalRound){
        /* The trials had seed 0. */
        .seed = 1 + (guint64)seed,
        .draws = (guint64)round(draws / (gdouble)plan->rounds),
        .batch_size = (guint64)CLAMP(BATCH_TIME / importance->draw_cost, 2048, MOST_BATCH_SIZE),
    };
    plan->tasks = fractal_round_count_batches(&plan->round);
    if (importance->steps > 0)
        plan->tasks =
            (guint64)CLAMP(round((gdouble)plan->round.draws * importance->cost / CHAIN_TASK_TIME),
                           1, (gdouble)plan->tasks);
}

gboolean fractal_plan_make(FractalPlan *plan, const FractalJob *job, const FractalTarget *target,
                           const FractalDensitySettings *settings, gboolean is_hurried,
                           GError **error)
{
    FractalHistogram *histogram = target->histogram;
    const gdouble given = (gdouble)settings->samples;
    const gdouble time = CLAMP(TIME_PER_PIXEL * (gdouble)histogram->area, LEAST_TIME, MOST_TIME) *
                         (settings->exposure.has_channels ? CHANNELS_TIME : 1);
    FractalImportance *importance = &plan->importance;

    plan->time = given > 0 ? 0 : time;
    if (!learn(importance, job, target, given > 0 ? SAMPLE_TIME * given : time,
               is_hurried ? HURRIED_LEARNING_TIME : MOST_LEARNING_TIME, error))
        return FALSE;
    divide(plan, ceil(given > 0 ? given / (1 + importance->steps) : time / importance->cost),
           settings->seed);
    /* A mirrored point counts half on each side. */
    histogram->unit = ldexp(importance->unit, -2 * importance->doublings) /
                      (gdouble)plan->round.draws /
                      (target->plot.mirroring == FRACTAL_MIRROR_NONE ? 1 : 2);
    /* Chains' noise is patchy, so it is measured at each place, from two halves of the samples. */
    return fractal_histogram_allocate(histogram, job, importance->steps > 0 ? 2 : 1, error);
}

void fractal_plan_clear(FractalPlan *plan)
{
    fractal_importance_clear(&plan->importance);
}
