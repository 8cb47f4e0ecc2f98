/* What every picture of a built-in formula in the plane is given. */
#pragma once

#include "keys/key.h"
#include "plane/formula.h"

/* See escape/iterator.h. */
typedef struct FractalIterator FractalIterator;

typedef struct {
    /* These three come from the type of fractal. */
    const FractalIterator *iterator; /* NULL for a built-in formula */
    gboolean is_chosen;              /* by the key "formula" */
    gboolean is_julia;
    FractalFormula formula;
    guint32 power;                          /* 0 if the formula takes none */
    const gchar *constant_re, *constant_im; /* NULL if c is the point */
} FractalFormulaSettings;

typedef struct {
    guint32 mirrors;
    gdouble angle;          /* of the first of them */
    gdouble radius, re, im; /* of the circle of inversion */
} FractalWarpSettings;

typedef struct {
    const gchar *center_re, *center_im, *height;
    gdouble rotation, stretch, stretch_angle;
    gboolean flip;
    FractalWarpSettings warp;
} FractalViewSettings;

typedef struct {
    guint32 limit; /* 0 leaves it to the renderer */
    gdouble radius;
} FractalBailoutSettings;

typedef struct {
    FractalFormulaSettings formula;
    FractalViewSettings view;
    FractalBailoutSettings bailout;
} FractalPlaneSettings;

extern const FractalKey fractal_formula_keys[], fractal_view_keys[], fractal_bailout_keys[];

/* For a renderer whose settings begin with these. */
#define FRACTAL_PLANE_SECTIONS                                                                     \
    {fractal_formula_keys, offsetof(FractalPlaneSettings, formula), NULL},                         \
        {fractal_view_keys, offsetof(FractalPlaneSettings, view), NULL},                           \
    {                                                                                              \
        fractal_bailout_keys, offsetof(FractalPlaneSettings, bailout), NULL                        \
    }

/* The defaults that frame the whole of the formula's set, as pairs parted by ";". */
const gchar *fractal_plane_get_home(gconstpointer plane);
