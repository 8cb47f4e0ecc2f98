/* The flame's variations in plain doubles, written apart from the kernels, with the C library's
 * functions and angles in radians. */
#pragma once

#include <complex.h>
#include <glib.h>

typedef struct {
    gdouble weight;
    const gdouble *parameters, *coefs;
    GRand *random;
    guint draws; /* counts the random numbers that were used */
} PlainTerm;

/* The variation's result with its weight. Aborts on an unknown name. */
double complex plain_vary(const gchar *name, PlainTerm *term, double complex z);
