/* MPFR numbers as text for a recipe, in any locale. */
#pragma once

#include "editing.h"

#include <mpfr.h>

gchar *fractal_decimal_with_digits(mpfr_srcptr number, glong digits);

/* With the digits that a poster of the recipe's view can show, and a few more. */
gchar *fractal_decimal_for_view(mpfr_srcptr number, const FractalRecipe *recipe);
gboolean fractal_decimal_set_center(FractalRecipe *recipe, mpfr_srcptr re, mpfr_srcptr im,
                                    GError **error);

/* 2 to a power that may be far beyond a double's range. */
gchar *fractal_decimal_from_log2(gdouble power, glong digits);
