/* The settings of a picture of a formula in code. */
#pragma once

#include "custom/language/code.h"
#include "escape/settings.h"

/* Where the code comes from. */
typedef enum {
    FRACTAL_ORIGIN_USER,
    FRACTAL_ORIGIN_NEWTON,
    FRACTAL_ORIGIN_NOVA,
    FRACTAL_ORIGIN_PHOENIX,
    FRACTAL_ORIGIN_MAGNET,
    FRACTAL_ORIGIN_BUILT_IN, /* a built-in formula, written out for the editor */
} FractalOrigin;

typedef struct {
    FractalEscapeSettings escape;
    FractalOrigin origin; /* comes from the type of fractal */
    guint32 model;        /* of the magnet */
    const gchar *code, *value_code, *inside_code;
    /* Real and imaginary parts; NULL for 0. A ready-made formula's own keys fill them in too. */
    const gchar *parameters[FRACTAL_N_PARAMETERS][2];
    FractalFunction chosen[FRACTAL_N_CHOSEN];
} FractalCustomSettings;

extern const FractalSection fractal_custom_sections[];
