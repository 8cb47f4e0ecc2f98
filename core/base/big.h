/* Complex numbers in MPFR. Results may be the same objects as arguments. */
#pragma once

#include <glib.h>
#include <mpfr.h>

typedef struct {
    mpfr_t re, im;
    mpfr_t spare[2];
} FractalBig;

/* The new number is 0. */
FractalBig fractal_big_new(mpfr_prec_t precision);
void fractal_big_clear(FractalBig *z);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(FractalBig, fractal_big_clear)

/* Changes the precision of z, and rounds its value to fit. */
void fractal_big_set_precision(FractalBig *z, mpfr_prec_t precision);
void fractal_big_set(FractalBig *to, const FractalBig *z);
void fractal_big_add(FractalBig *to, const FractalBig *a, const FractalBig *b);
void fractal_big_subtract(FractalBig *to, const FractalBig *a, const FractalBig *b);
void fractal_big_multiply(FractalBig *to, const FractalBig *a, const FractalBig *b);
void fractal_big_divide(FractalBig *to, const FractalBig *a, const FractalBig *b);
void fractal_big_scale(FractalBig *z, gdouble factor);
/* z^power. Unlike in the other functions, the result must not be the same object as z. */
void fractal_big_raise(FractalBig *to, const FractalBig *z, guint power);

/* log2 |z|; minus infinity for 0. */
gdouble fractal_big_log_size(const FractalBig *z);
