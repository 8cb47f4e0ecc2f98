/* The rules for an automatic limit, in order:
 *
 * 1. Stop if a higher limit would change too little to see.
 * 2. While nothing has escaped, rise as long as the sample points can afford it.
 * 3. Rise if that is cheap: the limit is still low, or the cost hardly grows.
 * 4. Rise if the trend of the last rises promises enough of the picture for the cost.
 * 5. Otherwise let a few points look far ahead, and rise if enough of them escape. */
#include "escape/limit.h"

#include <math.h>

/* Costs are in plain steps for each pixel of the picture: 5,000 are about a CPU second at
 * 1920 x 1080. From a fair cost to a great one, a rise must win VISIBLE_SHARE of the picture. It
 * must win less at a lower cost, and much more at a higher one. */
#define FAIR_COST 55e3
#define GREAT_COST 600e3
#define VISIBLE_SHARE 0.022
/* What a view with no escapes yet may cost. Only the sample points pay it. */
#define BLANK_COST 200e3
/* A rise that multiplies the cost by no more than this need not show that it pays. */
#define SMALL_INCREASE 1.4
/* Added to the undecided share of the picture. A batch's last orbit costs as much as a vector full
 * of them, and anti-aliasing finds more. */
#define IDLE_SHARE 0.015
/* Any view can afford this limit. It gets one more rise if SETTLING_SHARE of its undecided points
 * were just shown to be inside, since its inside is then not chaotic. */
#define PLAIN_LIMIT 64000
#define SETTLING_SHARE 0.15
/* A forecast covers this many rises. */
#define RISES_AHEAD 3
/* The points that look ahead go to this many times the limit. Fewer than LEAST_EVIDENCE escapes
 * among them may be chance. */
#define HORIZON_FACTOR 16.0
#define LEAST_EVIDENCE 6

/* The cost of the whole picture at a higher limit. */
static gdouble cost_of(const FractalLimitTally *tally, gdouble limit)
{
    const gdouble share =
        tally->undecided > 0 ? (gdouble)tally->undecided / (gdouble)tally->points + IDLE_SHARE : 0;

    return tally->spent + (limit / tally->limit - 1) * tally->work * share;
}

static gboolean is_worth(const FractalLimitTally *tally, gdouble points_won, gdouble cost)
{
    const gdouble needed = VISIBLE_SHARE * MAX(MIN(cost / FAIR_COST, 1), pow(cost / GREAT_COST, 3));

    return points_won >= needed * (gdouble)tally->points;
}

/* Whether a higher limit would change too little of the picture to see. */
static gboolean has_converged(const FractalLimitTally *tally)
{
    /* While many escape late, more are hidden between the points. */
    if (tally->won[0] > tally->points / 50)
        return tally->undecided == 0 && tally->won[0] < tally->points / 2;
    if (tally->undecided <= tally->points / 4000)
        return TRUE;
    if (tally->escaped == 0)
        return tally->limit >= tally->patience;
    /* Some insides never settle: they are chaotic, or drawn in too slowly. The sign of it is that
     * escapes have dried up. */
    return tally->won[0] <= tally->points / 2000 && tally->won[0] * 20 <= tally->undecided &&
           tally->limit > FRACTAL_FIRST_LIMIT;
}

/* The points that the next rises will win, if escapes go on fading, or growing, as they did. */
static gdouble forecast(const FractalLimitTally *tally)
{
    const gdouble last = ((gdouble)tally->won[0] + 1) / ((gdouble)tally->won[1] + 1);
    const gdouble before = ((gdouble)tally->won[1] + 1) / ((gdouble)tally->won[2] + 1);
    /* Where they fade ever faster, half of that trend is trusted. */
    const gdouble ratio = last * sqrt(MIN(last / before, 1));
    gdouble sum = 0;

    for (gint rise = 1; rise <= RISES_AHEAD; rise++)
        sum += (gdouble)tally->won[0] * pow(ratio, rise);
    return MIN(sum, (gdouble)tally->undecided);
}

/* Below a plain limit, the outlines of minibrots are blotted, however little of the picture that
 * concerns. */
static gboolean blots_outlines(const FractalLimitTally *tally)
{
    const gboolean is_settling =
        (gdouble)tally->settled > SETTLING_SHARE * (gdouble)tally->undecided;

    return tally->limit < PLAIN_LIMIT * (is_settling ? FRACTAL_LIMIT_GROWTH : 1);
}

gboolean fractal_limit_should_rise(const FractalLimitTally *tally)
{
    const gdouble cost = cost_of(tally, (gdouble)tally->limit * FRACTAL_LIMIT_GROWTH);

    if (tally->limit >= FRACTAL_LAST_LIMIT || has_converged(tally))
        return FALSE;
    if (tally->escaped == 0)
        return cost <= BLANK_COST;
    if (blots_outlines(tally) && cost <= GREAT_COST)
        return TRUE;
    return cost <= SMALL_INCREASE * tally->spent || is_worth(tally, forecast(tally), cost);
}

guint32 fractal_limit_get_horizon(const FractalLimitTally *tally)
{
    const gdouble ahead = HORIZON_FACTOR * tally->limit;
    const gdouble horizon = tally->escaped == 0 ? tally->farthest : MIN(ahead, tally->farthest);

    return horizon > tally->limit &&
                   (gdouble)tally->undecided >= VISIBLE_SHARE * (gdouble)tally->points
               ? (guint32)horizon
               : 0;
}

gboolean fractal_limit_pays_later(const FractalLimitTally *tally, const guint32 *counts, gsize n)
{
    const guint32 horizon = fractal_limit_get_horizon(tally);

    for (guint64 limit = tally->limit; limit < horizon;) {
        gsize escapes = 0;

        limit *= FRACTAL_LIMIT_GROWTH;
        for (gsize i = 0; i < n; i++)
            escapes += counts[i] < MIN(limit, horizon);
        if (escapes < LEAST_EVIDENCE)
            continue;
        /* Any picture is better than none. */
        if (tally->escaped == 0 ||
            is_worth(tally, (gdouble)(escapes * tally->undecided) / (gdouble)n,
                     cost_of(tally, (gdouble)limit)))
            return TRUE;
    }
    return FALSE;
}
