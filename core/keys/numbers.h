/* The value of a key that is a list of numbers. */
#pragma once

#include <glib.h>

#define FRACTAL_MOST_NUMBERS 64

typedef struct {
    gdouble values[FRACTAL_MOST_NUMBERS];
    gsize size;
} FractalNumbers;

/* They are parted by commas. The list is empty if the text is NULL or is no such list. */
FractalNumbers fractal_numbers_parse(const gchar *text);
gchar *fractal_numbers_to_text(const FractalNumbers *numbers);
/* The same for a field of the settings. */
const gchar *fractal_numbers_keep(const FractalNumbers *numbers, GStringChunk *texts);

/* From the first at 0 to the last at 1, with straight lines in between. */
gdouble fractal_numbers_sample(const FractalNumbers *numbers, gdouble position);
