/* The XML files of flam3, which Apophysis, Fractorium, JWildfire and Electric Sheep write too.
 * This header is shared by flam3-*.c; flames.h has what the rest of the program calls. */
#pragma once

#include "flame/settings.h"
#include "formats/flames/element.h"

#define FRACTAL_FLAM3_COLORS 256

/* An attribute of <flame> that is a key's number as it stands. */
typedef struct {
    const gchar *attribute, *key;
    gdouble fallback; /* flam3's */
} FractalFlam3Number;

/* In flam3-names.c. The first ends with a row of NULL. */
extern const FractalFlam3Number fractal_flam3_numbers[];
/* The value of filter_shape that gives a FractalFilterShape. */
extern const gchar *const fractal_flam3_filters[FRACTAL_FILTER_LANCZOS2 + 1];

/* In flam3-xforms.c. Sets the key "transforms". */
void fractal_flam3_read_transforms(FractalImport *import, const GPtrArray *elements);

/* In flam3-palette.c. Sets the key "gradient". */
void fractal_flam3_read_palette(FractalImport *import, const GPtrArray *elements);
/* Sets it to one of flam3's numbered palettes, with its hue advanced by so many turns. If that is
 * not installed, adds a note and returns FALSE. */
gboolean fractal_flam3_put_numbered(FractalImport *import, gdouble number, gdouble hue);
