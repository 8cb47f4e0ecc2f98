/* The choices of the key table, as the renderers know them. */
#pragma once

#include "editing.h"

typedef enum {
    FRACTAL_REPEAT_NONE,
    FRACTAL_REPEAT_SAWTOOTH,
    FRACTAL_REPEAT_TRIANGULAR,
} FractalRepeat;

typedef enum {
    FRACTAL_COLORING_SMOOTH,
    FRACTAL_COLORING_BANDS,
    FRACTAL_COLORING_DISTANCE,
    FRACTAL_COLORING_STRIPES,
    FRACTAL_COLORING_TRAP,
} FractalColoring;

typedef enum {
    FRACTAL_INSIDE_FLAT,
    FRACTAL_INSIDE_PERIOD,
    FRACTAL_INSIDE_NEAREST,
} FractalInsideColoring;

typedef enum {
    FRACTAL_MAPPING_LINEAR,
    FRACTAL_MAPPING_SQRT,
    FRACTAL_MAPPING_LOG,
    FRACTAL_MAPPING_EQUALIZE,
} FractalMapping;

guint fractal_key_count(void);
guint fractal_key_index(const FractalKey *key);
