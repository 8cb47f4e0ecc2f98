/* Random formulas, as text and as trees that a plain evaluator walks. Nothing here is shared with
 * the core. */
#pragma once

#include <complex.h>
#include <glib.h>

#define TREE_PASSES 5

typedef struct Formula Formula;

Formula *formula_new(guint32 seed);
void formula_free(Formula *formula);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Formula, formula_free)

/* With no more brackets than the rules of the language need. */
gchar *formula_to_text(const Formula *formula);

typedef struct {
    guint count; /* TREE_PASSES + 1 if it does not end */
    double complex z[TREE_PASSES + 1];
} Walk;

/* FALSE if rounding, or the sign of a zero, could change the result. */
gboolean formula_walk(const Formula *formula, double complex pixel, double complex p1, Walk *walk);
