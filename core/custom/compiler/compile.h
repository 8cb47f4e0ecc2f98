/* From a formula, and what is wanted of its orbits, to a program. */
#pragma once

#include "custom/language/code.h"
#include "custom/machine/program.h"
#include "plane/view.h"

typedef struct {
    const gchar *code;
    FractalFunction chosen[FRACTAL_N_CHOSEN];
    /* The predefined variables. The compiler knows those that depend on the pixel, and pi and e. */
    gdouble values[FRACTAL_N_PREDEFINED][2];
    gdouble pixels_per_unit; /* of a place, for scrnpix */
    guint32 limit;
} FractalUnit;

/* The count is always among the results. */
typedef struct {
    gboolean is_smooth;
    gboolean may_overshoot, reports_overshoot; /* see ending.h */
    gboolean needs_last_pass;   /* the inside's colouring must see it, even if the orbit cycles */
    FractalStatistic statistic; /* of the outside; its result is the value */
    /* The code of colourings, or NULL. */
    const gchar *value, *inside, *root;
    /* An image trap, or NULL; and how a pixel lies in the plane. */
    const FractalImageTrap *trap;
    FractalAffine map;
    FractalWarp warp;
} FractalGoals;

/* All of the code must be sound. The trap must outlive the program. */
FractalProgram *fractal_compile(FractalIsa isa, const FractalUnit *unit, const FractalGoals *goals);
