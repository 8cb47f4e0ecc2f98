/* Checks a value against its key, and finds the value's canonical spelling. */
#pragma once

#include "keys/key.h"

typedef struct {
    gchar *text;
    gdouble number; /* NAN for "auto"; the low end of a range */
    gdouble high;   /* the high end of a range */
} FractalValue;

gboolean fractal_value_parse(FractalValue *value, const FractalKey *key, const gchar *text,
                             GError **error);
