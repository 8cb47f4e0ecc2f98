/* An element of a flame's file: a tag with named values. XML has them as such, and the keywords of
 * GIMP's files are gathered into them. A document is an array of elements: the whole flame's first,
 * and then those of its parts. */
#pragma once

#include "formats/flames/import.h"

typedef struct {
    gchar *tag;
    GPtrArray *names, *values; /* in the file's order */
    GString *text;
} FractalElement;

/* Parses XML, to the depth of the root's children. With `has_end` FALSE, the text may stop after
 * any tag. Returns NULL on an error. */
GPtrArray *fractal_elements_from_xml(const gchar *text, gssize length, gboolean has_end,
                                     GError **error);
/* Parses keywords that are each followed by numbers. The keyword `part` begins an element; the
 * first element has the values of all. Characters in `blanks` count as white space, "#" starts a
 * comment, and ";" ends the text. */
GPtrArray *fractal_elements_from_keywords(const gchar *text, const gchar *part, const gchar *blanks,
                                          GError **error);

/* The index of the last value of that name; -1 if there is none. */
gint fractal_element_find(const FractalElement *element, const gchar *name);
/* That value; NULL if there is none. */
const gchar *fractal_element_get(const FractalElement *element, const gchar *name);
/* Reads a value of n numbers. If it is missing or wrong, returns FALSE and leaves the numbers. */
gboolean fractal_element_read(FractalImport *import, const FractalElement *element,
                              const gchar *name, guint n, gdouble *numbers);
gdouble fractal_element_get_number(FractalImport *import, const FractalElement *element,
                                   const gchar *name, gdouble fallback);
/* The same, for numbers that must be above 0. */
gboolean fractal_element_read_positive(FractalImport *import, const FractalElement *element,
                                       const gchar *name, guint n, gdouble *numbers);
/* The same where there is no import, and a wrong value is no error. */
gboolean fractal_element_peek_positive(const FractalElement *element, const gchar *name, guint n,
                                       gdouble *numbers);
