/* Reduces a formula's text to the characters that the parser reads. */
#pragma once

#include "keys/key.h"

/* Stands for any character that is not ASCII, and for control characters. */
#define FRACTAL_STRANGE_CHARACTER '\x7f'

typedef struct {
    /* The code in lower case, with no blanks, comments or line continuations. Lines end in '\n'.
     * For a whole entry, "Name { ... }", this is the text between the braces. */
    GString *text;
    GArray *offsets; /* of guint: each character's offset in the original, then the end's */
} FractalSource;

/* The text must be UTF-8. */
FractalSource fractal_source_new(const gchar *text);
void fractal_source_clear(FractalSource *source);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(FractalSource, fractal_source_clear)

/* The length of the name or the number that starts here; 0 if none does. */
gsize fractal_source_measure_name(const gchar *start);
gsize fractal_source_measure_number(const gchar *start);

/* Whether the text, which may be NULL, has a variable or a function of that name. */
gboolean fractal_source_mentions(const gchar *text, const gchar *name);
