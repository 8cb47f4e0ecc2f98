/* MPFR numbers as text for a recipe, in any locale. */
#pragma once

#include <glib.h>
#include <mpfr.h>

gchar *fractal_decimal_with_digits(mpfr_srcptr number, glong digits);

/* 2 to a power that may be far beyond a double's range. */
gchar *fractal_decimal_from_log2(gdouble power, glong digits);
