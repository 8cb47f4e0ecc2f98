/* When a formula's orbit ends, and at what fraction of its last pass.
 *
 * Most tests compare a measure of the orbit with a bound. Interpolating between the measure's last
 * two values gives the fraction of the pass at which it crossed the bound: 0 if the orbit nearly
 * ended a pass sooner, and 1 if it nearly took another pass. The count plus this fraction is
 * smooth, for escaping and converging orbits alike. Interpolating on a log log scale also removes
 * nearly all creases. */
#pragma once

#include "custom/compiler/scope.h"

/* The most passes for which an orbit is followed beyond its end. */
#define FRACTAL_LONGEST_OVERSHOOT 16

/* The terms are for the program's finish, except for `overshoot`, which is a state of the loop. */
typedef struct {
    FractalTerm count;    /* for an orbit that has not ended, its FRACTAL_INPUT_FATE */
    FractalTerm fraction; /* of the last pass that was run */
    FractalTerm smooth;
    FractalTerm overshoot; /* the passes from the orbit's end on, the ending one included; or 0 */
    gboolean overshoots;
} FractalEnding;

/* Adds the formula's tests to the graph. Where z grows as a power, an orbit may overshoot: it is
 * followed until z is so large that no crease is left. */
FractalEnding fractal_ending_new(FractalGraph *graph, const FractalScope *formula,
                                 gboolean may_overshoot, guint32 limit);
