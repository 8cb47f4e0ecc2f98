/* Decides whether an automatic iteration limit should rise.
 *
 * In the Burning Ship's chaotic parts, and beside a bulb, a few more points escape at every limit,
 * for ever. So the share of the picture that a higher limit would win is weighed against the steps
 * that it would cost. Steps are counted, not timed, so the answer is the same on every machine. */
#pragma once

#include <glib.h>

#define FRACTAL_FIRST_LIMIT 1000
#define FRACTAL_LIMIT_GROWTH 4
#define FRACTAL_LAST_LIMIT 1048576000
/* If nothing escapes by this limit, the view counts as inside. */
#define FRACTAL_PATIENCE 16384000

/* What became of a view's sample points at one limit. */
typedef struct {
    guint32 limit;
    gsize points, escaped;
    gsize undecided;  /* neither escaped nor shown to be inside */
    gsize settled;    /* shown to be inside by the last rise of the limit */
    gsize won[3];     /* points that escaped in the last rise, and in the two before it */
    gdouble work;     /* plain steps for each point that the last round iterated */
    gdouble spent;    /* plain steps in all rounds, for each of all the points */
    guint32 patience; /* while nothing escapes, only a few points go beyond this limit */
    guint32 farthest; /* and none beyond this one */
} FractalLimitTally;

/* Whether the tally alone calls for a higher limit. */
gboolean fractal_limit_should_rise(const FractalLimitTally *tally);

/* If it does not, escapes may still set in later. A few of the undecided points can afford to look
 * as far ahead as this limit; 0 if there is no need. */
guint32 fractal_limit_get_horizon(const FractalLimitTally *tally);

/* Whether the counts of those few call for a higher limit. */
gboolean fractal_limit_pays_later(const FractalLimitTally *tally, const guint32 *counts, gsize n);
