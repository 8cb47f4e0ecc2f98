/* Sets a picture's budget of time, learns its map, and divides its draws into rounds and tasks. */
#include "density/plan.h"

#include "density/chains.h"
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
/* A deep view learns for at least this long. With less, the trials may miss the small copy of the
 * set that lights it. */
#define DEEP_LEARNING_TIME 1.5e8
/* A deep view that expects under a quarter of these hits gets a window that expects them all. */
#define WIDENED_HITS 1500
#define WIDENINGS 4
/* The most that a widened window may reach. In a larger one, trials would start no chains. */
#define WIDEST_REACH 0.01
#define BATCH_TIME 2e6
#define MOST_BATCH_SIZE 8192

/* How often the window's side must double for enough hits. */
static gdouble count_doublings(const FractalImportance *importance, gdouble time)
{
    return ceil(log2(WIDENED_HITS / (importance->hit_rate * MAX(time, LEAST_TIME))) / 2);
}

/* Learns the map again, for a window that is wide enough. Trials that saw no hit give a poor
 * estimate of that width, so those on the new window may correct it. */
static gboolean widen(FractalImportance *importance, const FractalJob *job,
                      const FractalTarget *target, gdouble time, gdouble learning, GError **error)
{
    for (guint attempt = 0; attempt < WIDENINGS && importance->hit_rate > 0; attempt++) {
        const gdouble change = count_doublings(importance, time);
        const gdouble widest = floor(log2(WIDEST_REACH / target->plot.reach) / 2);
        const gint doublings = (gint)CLAMP(importance->doublings + change, 1, widest);

        if (attempt > 0 && ABS(doublings - importance->doublings) <= 1)
            break;
        fractal_importance_clear(importance);
        importance->doublings = doublings;
        if (!fractal_importance_learn(importance, job, &target->orbits, &target->plot, learning,
                                      error))
            return FALSE;
    }
    return TRUE;
}

/* Learns the map. If its draws would all but miss the view, the copies that light it become the
 * direct map, and the rest is widened. */
static gboolean learn(FractalPlan *plan, const FractalJob *job, const FractalTarget *target,
                      gdouble time, gdouble most, GError **error)
{
    FractalImportance *general = &plan->general.importance, *direct = &plan->direct.importance;
    const gboolean is_deep = target->plot.reach < FRACTAL_DEEP_REACH;
    const gdouble learning =
        MIN(MAX(LEARNING_SHARE * time, is_deep ? MIN(DEEP_LEARNING_TIME, time / 2) : 0), most);
    const FractalJob again = fractal_job_part(job, 1, 1);

    if (!fractal_importance_learn(general, job, &target->orbits, &target->plot, learning, error))
        return FALSE;
    if (!is_deep || count_doublings(general, time) <= 1 || general->hit_rate == 0)
        return TRUE;
    *direct = (FractalImportance){fractal_importance_find_copies(general),
                                  .is_deep = general->is_deep, .gain = 1};
    if (direct->cells)
        fractal_importance_choose_spread(direct, &target->orbits);
    general->left_out = direct->cells;
    return widen(general, &again, target, time, learning, error);
}

/* The draws that make so many samples or, if that is 0, take that time. */
static gdouble count_draws(const FractalImportance *importance, gdouble samples, gdouble time)
{
    return ceil(samples > 0 ? samples / (1 + importance->steps) : time / importance->cost);
}

/* Divides a round's draws into batches and tasks. Returns the area of c that a weight of 1 stands
 * for in a round. */
static gdouble divide(FractalSource *source, gdouble draws, guint32 seed)
{
    const FractalImportance *importance = &source->importance;

    source->round = (FractalRound){
        /* The trials had seed 0. */
        .seed = 1 + (guint64)seed,
        .draws = (guint64)MAX(round(draws), 1),
        .batch_size = (guint64)CLAMP(BATCH_TIME / importance->draw_cost, 2048, MOST_BATCH_SIZE),
    };
    source->tasks = fractal_round_count_batches(&source->round);
    if (importance->steps > 0)
        source->tasks = (guint64)CLAMP(round(draws * importance->cost / FRACTAL_CHAIN_TIME), 1,
                                       (gdouble)source->tasks);
    return importance->unit / (gdouble)source->round.draws;
}

/* Divides the work into rounds. The direct map gets up to half of it, by its share of the light.
 * Returns as divide() does. */
static gdouble make_rounds(FractalPlan *plan, gdouble samples, gdouble time, guint32 seed)
{
    FractalImportance *general = &plan->general.importance, *direct = &plan->direct.importance;
    const gdouble draws = count_draws(general, samples, time);
    const gdouble rounds =
        MIN(MAX(ceil(draws * general->cost / FRACTAL_ROUND_TIME), 2), ceil(draws / 1024));
    const gdouble share = direct->light / MAX(direct->light + general->light, DBL_MIN) / 2;
    const gdouble own = divide(&plan->general, (1 - share) * draws / rounds, seed);
    const gdouble unit =
        direct->cells
            ? divide(&plan->direct, share * count_draws(direct, samples, time) / rounds, seed)
            : own;

    plan->rounds = (guint64)rounds;
    general->gain = own / unit;
    return unit;
}

gboolean fractal_plan_make(FractalPlan *plan, const FractalJob *job, const FractalTarget *target,
                           const FractalDensitySettings *settings, gboolean is_hurried,
                           GError **error)
{
    FractalHistogram *histogram = target->histogram;
    const gdouble given = (gdouble)settings->samples;
    const gdouble time = CLAMP(TIME_PER_PIXEL * (gdouble)histogram->area, LEAST_TIME, MOST_TIME) *
                         (settings->exposure.has_channels ? CHANNELS_TIME : 1);

    plan->time = given > 0 ? 0 : time;
    if (!learn(plan, job, target, given > 0 ? SAMPLE_TIME * given : time,
               is_hurried ? HURRIED_LEARNING_TIME : MOST_LEARNING_TIME, error))
        return FALSE;
    /* The square of c has an area of 16. If the map has only half of it, each point is mirrored. */
    histogram->unit = make_rounds(plan, given, time, settings->seed) / 16;
    /* Chains' noise is patchy, so it is measured at each place, from two halves of the samples. */
    return fractal_histogram_allocate(histogram, job, plan->general.importance.steps > 0 ? 2 : 1,
                                      error);
}

void fractal_plan_clear(FractalPlan *plan)
{
    fractal_importance_clear(&plan->general.importance);
    fractal_importance_clear(&plan->direct.importance);
}
