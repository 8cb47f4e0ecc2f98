/* The rows of the key "transforms". Their names and meanings are flam3's. */
#pragma once

#include "keys/row-list.h"

/* The most transforms, with those that symmetry adds; and the highest order of symmetry. */
#define FRACTAL_MOST_TRANSFORMS 256
#define FRACTAL_MOST_SYMMETRY 100

/* The kinds of row, and the columns before the variations. */
enum {
    FRACTAL_XFORM,
    FRACTAL_XFORM_SYMMETRY, /* n: the rotations by 1/|n| of a turn, and for n < 0 a mirror */
    FRACTAL_XFORM_FINAL,
    FRACTAL_XFORM_WEIGHT,
    FRACTAL_XFORM_COLOR,
    FRACTAL_XFORM_COLOR_SPEED,
    FRACTAL_XFORM_OPACITY,
    FRACTAL_XFORM_ANIMATE, /* 0 keeps the key "spin" from turning it */
    FRACTAL_XFORM_COEFS,   /* a b c d e f: (x, y) becomes (ax + cy + e, bx + dy + f) */
    FRACTAL_XFORM_POST,    /* likewise, after the variations */
    FRACTAL_XFORM_CHAOS,   /* factors on the weights of the transforms that may follow it */
    FRACTAL_XFORM_LINEAR,  /* the first variation. Each is an option, followed by its parameters */
};

extern const FractalRowFormat fractal_transform_format;

/* Parses a valid value of the key. */
FractalRowList *fractal_transforms_parse(const gchar *text);
/* The list's final transform, or NULL. */
FractalRow *fractal_transforms_get_final(const FractalRowList *list);
/* A transform or a final transform that leaves a point and its colour as they are. */
FractalRow *fractal_transform_new_identity(guint kind);

/* Replaces each row of symmetry by the transforms that it stands for. */
void fractal_transforms_expand_symmetry(FractalRowList *list);
/* Applies the key "spin": turns each animated transform's axes about its origin, from x to y. */
void fractal_transforms_spin(FractalRowList *list, gdouble degrees);
