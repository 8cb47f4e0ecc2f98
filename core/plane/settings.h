/* The settings that all pictures of a formula in the plane share: formula, view and bailout. */
#pragma once

#include "keys/key.h"
#include "plane/formula.h"

/* See escape/iterator.h. */
typedef struct FractalIterator FractalIterator;

typedef struct {
    /* The type of fractal sets iterator, is_chosen and is_julia. */
    const FractalIterator *iterator; /* NULL for a built-in formula */
    gboolean is_chosen;              /* the key "formula" chooses the formula */
    gboolean is_julia;
    FractalFormula formula;
    guint32 power;                          /* 0 if the formula takes none */
    const gchar *constant_re, *constant_im; /* NULL if c is the point */
} FractalFormulaSettings;

typedef struct {
    guint32 mirrors;
    gdouble angle;          /* of the first mirror */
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

/* The sections of keys for a renderer whose settings begin with FractalPlaneSettings. */
#define FRACTAL_PLANE_SECTIONS                                                                     \
    {fractal_formula_keys, offsetof(FractalPlaneSettings, formula), NULL},                         \
        {fractal_view_keys, offsetof(FractalPlaneSettings, view), NULL},                           \
    {                                                                                              \
        fractal_bailout_keys, offsetof(FractalPlaneSettings, bailout), NULL                        \
    }

/* The defaults that frame the formula's whole set, as key=value pairs separated by ";". */
const gchar *fractal_plane_get_home(gconstpointer plane);
