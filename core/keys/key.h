/* What a key is. Parsing, checking, printing, tweens, the dialog and docs/recipes.md follow from
 * its row, which stands beside the code that uses it. */
#pragma once

#include "fractal-layer.h"

/* The C type of a key's field in a struct of settings, for each FractalKeyType:
 *
 *   CHOICE                   an enum: the choice's index
 *   BOOLEAN                  gboolean
 *   INTEGER                  guint32 or guint64; "auto" is 0, or all ones where 0 is a value
 *   NUMBER                   gdouble; NAN for "auto"
 *   RANGE                    FractalRange
 *   NUMBERS                  const gchar *, as in keys/numbers.h; NULL for "auto"
 *   COLOR                    guint32: 0xrrggbbaa
 *   DECIMAL, GRADIENT, CODE  const gchar *
 *   ROWS                     const gchar *, as in keys/row-list.h
 *   LAYER, FILE              const gchar *; NULL for "none" */

/* The type of a row that gives only a field, for a key whose row is in another table. */
#define FRACTAL_KEY_BORROWED FRACTAL_KEY_NONE

typedef struct {
    gdouble low, high; /* NAN for "auto" */
} FractalRange;

/* A stretch of a text, in bytes. */
typedef struct {
    gsize start, end;
} FractalSpan;

/* What a key is for. */
typedef enum {
    FRACTAL_ROLE_KIND,  /* the type of fractal */
    FRACTAL_ROLE_SHAPE, /* the shape within the type; may change other keys' defaults */
    FRACTAL_ROLE_PLACE, /* the view or the camera */
    FRACTAL_ROLE_LOOK,
    FRACTAL_ROLE_QUALITY,
    FRACTAL_ROLE_INPUT, /* a picture that the user brings, and where it lies */
} FractalKeyRole;

/* Where the dialog shows a key. */
typedef enum {
    FRACTAL_GROUP_MAIN,
    FRACTAL_GROUP_SHAPE,
    FRACTAL_GROUP_COLOR,
    FRACTAL_GROUP_SHADING,
    FRACTAL_GROUP_QUALITY,
} FractalKeyGroup;

/* How a key's value is interpolated in a tween. */
typedef enum {
    FRACTAL_MOTION_USUAL, /* a NUMBER or ROWS is interpolated, and anything else changes half-way */
    FRACTAL_MOTION_LINEAR,
    FRACTAL_MOTION_GEOMETRIC, /* by equal factors */
    FRACTAL_MOTION_NAVIGATED, /* the renderer's navigator moves it */
} FractalMotion;

/* Whether a key may differ between the ends of a film that is drawn from keyframes. */
typedef enum {
    FRACTAL_DRIFT_USUAL,     /* only if it is colors_only, or its motion is NAVIGATED */
    FRACTAL_DRIFT_NEVER,     /* its value is baked into a keyframe's samples */
    FRACTAL_DRIFT_FREE,      /* frames apply it as they resample a keyframe */
    FRACTAL_DRIFT_WITH_ZOOM, /* a keyframe has one value, so by no greater factor than the zoom */
} FractalDrift;

typedef struct {
    const gchar *name;
    const gchar *label;
} FractalChoice;

/* See keys/row-list.h. */
typedef struct FractalRowFormat FractalRowFormat;

/* A table of keys ends with a row that has no name. Labels and help are not translated yet. */
typedef struct {
    const gchar *name;
    FractalKeyType type;
    FractalKeyRole role;
    FractalKeyGroup group;
    const gchar *fallback; /* the default, unless the fractal has its own */
    gsize offset, size;    /* of the key's field in the table's struct of settings */
    gdouble min, max;
    gdouble slider_min, slider_max; /* the values in common use */
    const FractalChoice *choices;   /* ends with a choice that has no name */
    const FractalRowFormat *rows;   /* for a key of type ROWS */
    const gchar *label;
    const gchar *help;
    /* Conditions for the key to apply; either may be NULL. `needs` has the form "key=value|value".
     * `applies` gets the table's struct, filled in up to the previous row. */
    const gchar *needs;
    gboolean (*applies)(gconstpointer settings);
    /* How many of the choices, from the first, these settings offer; NULL or a result of 0 means
     * all. If a recipe sets a choice that is not offered, the key takes its default. */
    guint (*count_choices)(gconstpointer settings);
    /* Checks the value of a key of type CODE. On an error, the span locates the mistake. */
    gboolean (*check)(const gchar *text, FractalSpan *span, GError **error);
    /* Adds a note on each likely mistake in a valid value, given the renderer's whole settings. May
     * be NULL. */
    void (*advise)(gconstpointer settings, GString *notes);
    /* For the real part of a complex number, the key of its imaginary part. That row comes next. */
    const gchar *imaginary;
    /* The input image whose source this key names. Several keys may serve one input, but only one
     * of them names a source at a time. */
    const gchar *input;
    /* For a gradient, the condition under which it runs once from dark to light, written as in
     * `needs`. */
    const gchar *is_ramp_if;
    FractalMotion motion;
    FractalDrift drift;
    guint moves_alone : 1; /* tweens from its default, if only the other end sets it */
    guint has_auto : 1;    /* "auto" is a value too */
    guint is_constant : 1; /* the constant c, which gives a formula other shapes in the same view */
    guint colors_only : 1; /* a change needs no new samples */
    guint is_fitted : 1;   /* its "auto" is fitted to the picture, and glides in a tween */
    guint sets_units : 1;  /* changing it changes the values' units, which voids a fitted range */
} FractalKey;

/* A table of keys, and where its struct lies in a renderer's settings. A list of sections ends with
 * one that has no keys. */
typedef struct {
    const FractalKey *keys;
    gsize offset;
    /* Whether the section applies, given the renderer's settings so far. NULL for always. */
    gboolean (*applies)(gconstpointer settings);
} FractalSection;

/* Whether the key is a decimal that may be nearer to 0 than any double, but not 0. */
static inline gboolean fractal_key_is_size(const FractalKey *key)
{
    return key->type == FRACTAL_KEY_DECIMAL && key->min == 0;
}

/* NULL past the end. */
const FractalChoice *fractal_key_nth_choice(const FractalKey *key, guint index);

/* What the key accepts, as a phrase: "a whole number from 2 to 16". */
gchar *fractal_key_describe_values(const FractalKey *key);
