/* A solid as the kernels take it. */
#pragma once

#include "solid/settings.h"

/* A bulb's power is rounded to this many binary places. */
#define FRACTAL_FRACTION_BITS 10

typedef struct {
    FractalSolidKind kind;
    guint power, fraction; /* the fraction is in units of 2^-FRACTAL_FRACTION_BITS */
    gdouble scale, min_radius;
    gboolean is_julia;
    gdouble constant[4];
    guint32 limit;
    /* The solid lies within this distance of 0: in a cube if it is boxy, else in a sphere. */
    gdouble bound;
    gboolean is_boxy;
    gdouble stride; /* the share of the distance estimate that a ray may safely step */
    gdouble gain;   /* about the true distance over the estimate */
} FractalShape;

FractalShape fractal_shape_new(const FractalShapeSettings *settings);

static inline gdouble fractal_solid_get_bailout(FractalSolidKind kind)
{
    return kind == FRACTAL_SOLID_BOX || kind == FRACTAL_SOLID_MENGER ? 100 : 10;
}
