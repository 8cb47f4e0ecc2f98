/* From a picture's settings to what the compiler is given. */
#pragma once

#include "custom/compiler/compile.h"
#include "custom/settings.h"

/* The screen that a formula sees in its variables scrnmax, scrnpix and whitesq. */
typedef struct {
    gdouble width, height;
    gdouble pixels_per_unit; /* pixels in one unit of (u, v) */
} FractalScreen;

/* The screen for places that are not pixels, in a view that is one unit high. The odd size lets a
 * probe see both values of whitesq. */
#define FRACTAL_ANY_SCREEN ((FractalScreen){1601, 1001, 1001})

FractalProgram *fractal_custom_compile(FractalIsa isa, const FractalCustomSettings *settings,
                                       FractalScreen screen, guint32 limit,
                                       const FractalGoals *goals);

/* The code of the colourings by period, by nearest approach to 0, and by root. */
extern const gchar fractal_period_code[], fractal_nearest_code[], fractal_root_code[];
