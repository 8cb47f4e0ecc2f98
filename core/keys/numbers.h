/* The value of a key that is a list of numbers. */
#pragma once

#include <glib.h>

#define FRACTAL_MOST_NUMBERS 64

typedef struct {
    gdouble values[FRACTAL_MOST_NUMBERS];
    gsize size;
} FractalNumbers;

/* Parses comma-separated numbers. The list is empty if the text is NULL or malformed. */
FractalNumbers fractal_numbers_parse(const gchar *text);
gchar *fractal_numbers_to_text(const FractalNumbers *numbers);
/* As fractal_numbers_to_text(), but the chunk owns the text, as a field of the settings needs. */
const gchar *fractal_numbers_keep(const FractalNumbers *numbers, GStringChunk *texts);

/* Interpolates the list linearly: position 0 gives the first number, and 1 the last. */
gdouble fractal_numbers_sample(const FractalNumbers *numbers, gdouble position);
