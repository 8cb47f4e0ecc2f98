/* What is iterated, and when an orbit ends. */
#pragma once

#include "editing.h"

/* 0 or infinite where a double cannot hold it. */
static inline gdouble fractal_power_of_2(gint64 exponent)
{
    const union {
        guint64 bits;
        gdouble number;
    } power = {(guint64)(CLAMP(exponent, -1023, 1024) + 1023) << 52};

    return power.number;
}

/* X(NAME, function in formulas.h), for the formulas that take any power. */
#define FRACTAL_POWER_FORMULAS(X)                                                                  \
    X(MANDELBROT, mandelbrot)                                                                      \
    X(TRICORN, tricorn)                                                                            \
    X(SHIP, ship)

/* The others start with z and t at the point, and are first tested after one step. */
#define FRACTAL_OTHER_FORMULAS(X)                                                                  \
    X(BARNSLEY_1, barnsley_1)                                                                      \
    X(BARNSLEY_2, barnsley_2)                                                                      \
    X(BARNSLEY_3, barnsley_3)                                                                      \
    X(SPIDER, spider)                                                                              \
    X(MAN_O_WAR, man_o_war)                                                                        \
    X(LAMBDA, lambda)                                                                              \
    X(SIERPINSKI, sierpinski)

#define FRACTAL_FORMULAS(X) FRACTAL_POWER_FORMULAS(X) FRACTAL_OTHER_FORMULAS(X)

#define FRACTAL_FORMULA_ENUM(NAME, function) FRACTAL_FORMULA_##NAME,
typedef enum {
    FRACTAL_FORMULAS(FRACTAL_FORMULA_ENUM)
} FractalFormula;

/* Counts of points that did not escape: those shown never to, and those that met the limit. */
#define FRACTAL_COUNT_SETTLED G_MAXUINT32
#define FRACTAL_COUNT_UNDECIDED (G_MAXUINT32 - 1)

/* No orbit is followed further than this past its escape. Only a radius below 2 gets so far. */
#define FRACTAL_MAX_SMOOTHING_STEPS 64

typedef enum {
    FRACTAL_STATISTIC_NONE,
    FRACTAL_STATISTIC_STRIPES,
    FRACTAL_STATISTIC_TRAP,
    FRACTAL_STATISTIC_PERIOD,
    FRACTAL_STATISTIC_NEAREST,
} FractalStatisticKind;

typedef enum {
    FRACTAL_TRAP_POINT,
    FRACTAL_TRAP_CROSS,
    FRACTAL_TRAP_CIRCLE,
} FractalTrap;

#define FRACTAL_ACCUMULATOR_SIZE 4

/* A value that comes from all of an orbit, not just from its escape. */
typedef struct {
    FractalStatisticKind kind;
    gdouble fade; /* the share that each step forgets */
    guint density;
    FractalTrap trap;
    gdouble trap_re, trap_im, trap_size;
} FractalStatistic;

/* The watch for the recipe's outside. */
FractalStatistic fractal_watch_from_recipe(const FractalRecipe *recipe);

static inline gboolean fractal_statistic_is_inside(const FractalStatistic *watch)
{
    return watch->kind >= FRACTAL_STATISTIC_PERIOD;
}

typedef struct {
    FractalFormula formula;
    guint power;
    gboolean julia; /* the point is z0, and c is the constant */
    gdouble constant_re, constant_im;
    guint32 limit;
    gdouble escape_norm; /* the square of the escape radius */
    gdouble smooth_norm; /* where the smooth value is taken; 0 if the value is the count */
    /* Far from 0, a step makes |z| into 2^gain * |z|^power; or into 2^gain * |z|, if it is linear.
     */
    gdouble gain;
    gboolean is_linear;
    gboolean may_return; /* an orbit can come back inside the escape radius */
    FractalStatistic watch;
} FractalIteration;

/* The limit is 0 if the recipe leaves it to the renderer. */
FractalIteration fractal_iteration_from_recipe(const FractalRecipe *recipe, gboolean smooth);

/* An orbit of 0 whose derivative has fallen below 2 to this power is inside. */
gdouble fractal_iteration_get_settled(const FractalIteration *iteration);

/* Whether it can go deeper than doubles do, as the formulas that take any power can. */
static inline gboolean fractal_iteration_can_perturb(const FractalIteration *iteration)
{
    return iteration->formula <= FRACTAL_FORMULA_SHIP;
}

/* Whether the cardioid and the period-2 disc are known to be inside. */
gboolean fractal_iteration_has_cardioid(const FractalIteration *iteration);
