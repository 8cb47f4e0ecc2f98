/* How a gradient is laid over values. */
#pragma once

#include "keys/key.h"

typedef enum {
    FRACTAL_REPEAT_NONE,
    FRACTAL_REPEAT_SAWTOOTH,
    FRACTAL_REPEAT_TRIANGULAR,
} FractalRepeat;

typedef enum {
    FRACTAL_MAPPING_LINEAR,
    FRACTAL_MAPPING_SQRT,
    FRACTAL_MAPPING_LOG,
    FRACTAL_MAPPING_EQUALIZE, /* this and later mappings depend on the view's values */
    FRACTAL_MAPPING_BALANCED,
} FractalMapping;

typedef struct {
    const gchar *name; /* the palette itself comes with the FractalRequest */
    gboolean reverse;
    gdouble cycles, offset;
    FractalRepeat repeat;
} FractalGradientSettings;

typedef struct {
    FractalMapping curve;
    FractalRange range;
    const gchar *quantiles;
    gdouble shift;
} FractalMappingSettings;

extern const FractalKey fractal_gradient_keys[], fractal_mapping_keys[];
/* The key "inside". Its struct of settings is one guint32: the colour of samples with no value. */
extern const FractalKey fractal_inside_keys[];
