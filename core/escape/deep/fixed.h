/* Real numbers in fixed point, on GMP's limbs. */
#pragma once

#include <glib.h>
#include <mpfr.h>

#define FRACTAL_MOST_LIMBS 64

/* The last limb is the whole part. Functions work on as many as they are told, counted from there;
 * the others must be 0 before more are used. Results may be the same objects as arguments. */
typedef struct {
    mp_limb_t limbs[FRACTAL_MOST_LIMBS];
    gboolean is_negative;
} FractalFixed;

/* The number's whole part must fit a limb. */
void fractal_fixed_set(FractalFixed *to, mpfr_srcptr number, gsize n);
void fractal_fixed_get(const FractalFixed *x, mpfr_ptr number, gsize n);
/* Returns a mantissa from 1 to 2^64, or 0. */
gdouble fractal_fixed_split(const FractalFixed *x, glong *exponent, gsize n);

/* Returns the number to its first n limbs. */
void fractal_fixed_shorten(FractalFixed *x, gsize n);
void fractal_fixed_add(FractalFixed *to, const FractalFixed *a, const FractalFixed *b,
                       gboolean subtracts, gsize n);
void fractal_fixed_multiply(FractalFixed *to, const FractalFixed *a, const FractalFixed *b,
                            gsize n);
