/* The table of fractals. */
#pragma once

#include "editing.h"
#include "plane/iteration.h"

typedef struct FractalRenderer FractalRenderer;

/* Traits say which keys apply to a fractal. */
typedef enum {
    FRACTAL_HAS_FORMULA = 1 << 0,
    FRACTAL_HAS_POWER = 1 << 1,
    FRACTAL_HAS_CONSTANT = 1 << 2,
    FRACTAL_HAS_SEED = 1 << 3,
    FRACTAL_HAS_GRADIENT = 1 << 4,
    FRACTAL_HAS_COUNTS = 1 << 5,
    FRACTAL_IS_ESCAPE_TIME = 1 << 6,
    FRACTAL_IS_DENSITY = 1 << 7,
    FRACTAL_DRAWS_ESCAPES = 1 << 8,
    FRACTAL_HAS_CHANNELS = 1 << 9,
    FRACTAL_HAS_WALKERS = 1 << 10,
} FractalTraits;

typedef struct {
    FractalChoice choice;
    const FractalRenderer *renderer;
    FractalFormula formula; /* unless the key "formula" applies */
    guint traits;
    const gchar *defaults; /* "key=value" pairs parted by ";" */
} FractalType;

const FractalType *fractal_type_nth(guint index);

/* The defaults that frame the whole of a fractal, as "key=value" pairs parted by ";". */
const gchar *fractal_type_home(const FractalType *type, FractalFormula formula, guint power);
