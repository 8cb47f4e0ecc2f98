/* From a formula, and what is wanted of its orbits, to a program. */
#pragma once

#include "custom/language/code.h"
#include "custom/machine/program.h"
#include "plane/view.h"

typedef struct {
    const gchar *code;
    FractalFunction chosen[FRACTAL_N_CHOSEN];
    /* The predefined variables' values. The compiler itself supplies those that depend on the
     * pixel, and pi, e and maxit. */
    gdouble values[FRACTAL_N_PREDEFINED][2];
    gdouble pixels_per_unit; /* pixels in one unit of (u, v), for scrnpix */
    guint32 limit;
} FractalUnit;

/* The results that a program must compute, besides the count, which it always does. */
typedef struct {
    gboolean is_smooth;
    gboolean may_overshoot, reports_overshoot; /* see ending.h */
    gboolean needs_last_pass;   /* the inside's colouring needs the last pass, even in a cycle */
    FractalStatistic statistic; /* of the outside; gives FRACTAL_RESULT_VALUE */
    /* The code of colourings, or NULL. */
    const gchar *value, *inside, *root;
    /* An image trap, or NULL; and the map and the warp that take pixels to the plane. */
    const FractalImageTrap *trap;
    FractalAffine map;
    FractalWarp warp;
} FractalGoals;

/* All of the code must be sound. The trap must outlive the program. */
FractalProgram *fractal_compile(FractalIsa isa, const FractalUnit *unit, const FractalGoals *goals);
