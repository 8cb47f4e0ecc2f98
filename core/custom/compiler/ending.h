/* When a formula's orbit ends, and how far through its last pass that was.
 *
 * Most tests compare a measure of the orbit with a bound. Between its last two values, the measure
 * crossed the bound at some fraction of the pass. That is 0 where the orbit could have ended a pass
 * sooner and 1 where it all but took another, so the count plus it is smooth, be the orbit escaping
 * or converging. On a scale of log log, it is nearly free of creases too. */
#pragma once

#include "custom/compiler/scope.h"

/* An orbit is followed beyond its end for at most so many passes. */
#define FRACTAL_LONGEST_OVERSHOOT 16

/* Terms for the finish, except for the last. */
typedef struct {
    FractalTerm count;    /* or the fate of an orbit that has not ended */
    FractalTerm fraction; /* of the last pass that was run */
    FractalTerm smooth;
    FractalTerm overshoot; /* a state: the passes beyond the end, that one included; or 0 */
    gboolean overshoots;
} FractalEnding;

/* Adds the formula's tests to the graph. Where z grows as a power, an orbit may overshoot: it is
 * followed until z is so large that no crease is left. */
FractalEnding fractal_ending_new(FractalGraph *graph, const FractalScope *formula,
                                 gboolean may_overshoot, guint32 limit);
