/* Values that come from all of an orbit, not just from its escape. */
#pragma once

#include "escape/image-trap.h"

typedef enum {
    FRACTAL_STATISTIC_NONE,
    FRACTAL_STATISTIC_STRIPES,
    FRACTAL_STATISTIC_TRAP,
    FRACTAL_STATISTIC_IMAGE, /* its results are colours */
    FRACTAL_STATISTIC_PERIOD,
    FRACTAL_STATISTIC_NEAREST,
} FractalStatisticKind;

typedef enum {
    FRACTAL_TRAP_POINT,
    FRACTAL_TRAP_CROSS,
    FRACTAL_TRAP_CIRCLE,
} FractalTrap;

/* How many numbers a statistic keeps while it follows an orbit. */
#define FRACTAL_ACCUMULATOR_SIZE 4

typedef struct {
    FractalStatisticKind kind;
    gdouble fade; /* the share that each step forgets */
    guint density;
    FractalTrap trap;
    gdouble trap_re, trap_im, trap_size;
    const FractalImageTrap *image;
} FractalStatistic;

/* The statistic's value before the first z. */
static inline gdouble fractal_statistic_get_first(const FractalStatistic *statistic)
{
    return statistic->kind == FRACTAL_STATISTIC_STRIPES ? 0.5 : 1e9;
}

static inline gboolean fractal_statistic_is_inside(const FractalStatistic *statistic)
{
    return statistic->kind >= FRACTAL_STATISTIC_PERIOD;
}
