/* What a key is. Parsing, checking, printing, tweens, the dialog and docs/recipes.md follow from
 * its row, which stands beside the code that uses it. */
#pragma once

#include <glib.h>

/* Each says what C type holds its value in a struct of settings. */
typedef enum {
    FRACTAL_KEY_CHOICE,   /* an enum: the choice's index */
    FRACTAL_KEY_BOOLEAN,  /* gboolean */
    FRACTAL_KEY_INTEGER,  /* guint32 or guint64; "auto" is 0, or all ones where 0 is a value */
    FRACTAL_KEY_NUMBER,   /* gdouble; NAN for "auto" */
    FRACTAL_KEY_DECIMAL,  /* const gchar *: a number of any length, never rounded */
    FRACTAL_KEY_RANGE,    /* FractalRange */
    FRACTAL_KEY_NUMBERS,  /* const gchar *, as in keys/numbers.h; NULL for "auto" */
    FRACTAL_KEY_COLOR,    /* guint32: 0xrrggbbaa */
    FRACTAL_KEY_GRADIENT, /* const gchar * */
    FRACTAL_KEY_LAYER,    /* const gchar *: the name of an input's source; NULL for "none" */
    FRACTAL_KEY_FILE,     /* the same */
    FRACTAL_KEY_CODE,     /* const gchar *: text of any number of lines, which its row checks */
    FRACTAL_KEY_BORROWED, /* another table has the row; this one gives only a field for it */
} FractalKeyType;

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
    FRACTAL_ROLE_SHAPE, /* which one of that type; it may change other keys' defaults */
    FRACTAL_ROLE_PLACE, /* from where it is seen */
    FRACTAL_ROLE_LOOK,
    FRACTAL_ROLE_QUALITY,
    FRACTAL_ROLE_INPUT, /* a picture that the user brings, and where it lies */
} FractalKeyRole;

/* Where the dialog shows it. */
typedef enum {
    FRACTAL_GROUP_MAIN,
    FRACTAL_GROUP_SHAPE,
    FRACTAL_GROUP_COLOR,
    FRACTAL_GROUP_SHADING,
    FRACTAL_GROUP_QUALITY,
} FractalKeyGroup;

/* How it goes from one value to another in a tween. */
typedef enum {
    FRACTAL_MOTION_USUAL, /* a NUMBER is linear, and anything else changes half-way */
    FRACTAL_MOTION_LINEAR,
    FRACTAL_MOTION_GEOMETRIC, /* by equal factors */
    FRACTAL_MOTION_NAVIGATED, /* the renderer's navigator moves it */
} FractalMotion;

typedef struct {
    const gchar *name;
    const gchar *label;
} FractalChoice;

/* A table of keys ends with a row that has no name. Labels and help are not translated yet. */
typedef struct {
    const gchar *name;
    FractalKeyType type;
    FractalKeyRole role;
    FractalKeyGroup group;
    const gchar *fallback; /* the default, unless the fractal has its own */
    gsize offset, size;    /* of its field in the table's struct of settings */
    gdouble min, max;
    gdouble slider_min, slider_max; /* the values in common use */
    const FractalChoice *choices;   /* ending with one that has no name */
    const gchar *label;
    const gchar *help;
    /* It applies only while "key=value|value" holds, and if the function says so. That sees the
     * table's struct, filled in as far as the row before. Either may be NULL. */
    const gchar *needs;
    gboolean (*applies)(gconstpointer settings);
    /* How many of the choices, from the first, there are for these settings; NULL for all. In place
     * of another, the key has its default. */
    guint (*count_choices)(gconstpointer settings);
    /* For code. On an error, the span says where it is. */
    gboolean (*check)(const gchar *text, FractalSpan *span, GError **error);
    /* Adds a note on each likely mistake in a value that is allowed. It sees the renderer's
     * settings. It may be NULL. */
    void (*advise)(gconstpointer settings, GString *notes);
    /* For the real part of a complex number, the key of its imaginary part. That row comes next. */
    const gchar *imaginary;
    /* The input whose source it names. Of the keys of one input, only one names any. */
    const gchar *input;
    FractalMotion motion;
    guint moves_alone : 1; /* from its default, if only the other end of a tween sets it */
    guint has_auto : 1;    /* "auto" is a value too */
    guint colors_only : 1; /* a change needs no new samples */
    guint is_fitted : 1;   /* its "auto" is fitted to the picture, and glides in a tween */
    guint sets_units : 1;  /* of the values, so that a range holds only while it stays the same */
} FractalKey;

/* A table of keys, and where its struct lies in a renderer's settings. A list of sections ends with
 * one that has no keys. */
typedef struct {
    const FractalKey *keys;
    gsize offset;
    /* Sees the renderer's settings, as far as they are filled in. NULL for always. */
    gboolean (*applies)(gconstpointer settings);
} FractalSection;

/* NULL past the end. */
const FractalChoice *fractal_key_nth_choice(const FractalKey *key, guint index);

/* What the key accepts, as a phrase: "a whole number from 2 to 16". */
gchar *fractal_key_describe_values(const FractalKey *key);
