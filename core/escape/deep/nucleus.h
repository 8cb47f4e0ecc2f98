/* Nuclei: the c for which the orbit of 0 under z^p + c comes back to 0. Sizes are base 2
 * logarithms. */
#pragma once

#include "base/big.h"
#include "engine/engine.h"

typedef struct {
    FractalJob job;
    guint power;
    GError *error; /* set once the job is cancelled; every call then fails at once */
} FractalNucleusSearch;

/* Returns whether to stop. */
typedef gboolean (*FractalPeriodFunc)(guint32 period, gpointer data);

/* Calls take() with the period of each nucleus in a ball, lowest first. */
void fractal_nucleus_list_periods(FractalNucleusSearch *search, const FractalBig *center,
                                  gdouble radius, FractalPeriodFunc take, gpointer data);

/* Moves c to a nucleus of the period that is about 2^distance away, accurate to c's precision. */
gboolean fractal_nucleus_find(FractalNucleusSearch *search, FractalBig *c, guint32 period,
                              gdouble distance);

/* Finds the size of the minibrot whose nucleus is c. FALSE if c is the nucleus of a bulb, or if its
 * true period is shorter. */
gboolean fractal_nucleus_measure(FractalNucleusSearch *search, const FractalBig *c, guint32 period,
                                 gdouble *size);
