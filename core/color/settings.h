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
    FRACTAL_MAPPING_EQUALIZE, /* from here on, they follow the view's values */
    FRACTAL_MAPPING_BALANCED,
} FractalMapping;

typedef struct {
    const gchar *name; /* a request brings its palette */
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
/* Its struct is a guint32: the colour where there is no value. */
extern const FractalKey fractal_inside_keys[];
