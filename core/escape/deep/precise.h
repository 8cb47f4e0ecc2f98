/* One orbit of a power formula, in high precision.
 *
 * A rounding error at z_n is equivalent to an error at z_1 that is smaller by the factor dz_n/dz_1.
 * So an orbit needs ever fewer bits as its derivative grows. Up to 21,000 bits the orbit is kept in
 * fixed point, which is several times quicker than MPFR. */
#pragma once

#include "base/big.h"
#include "escape/deep/reference.h"
#include "simd/isa.h"

typedef struct FractalPrecise FractalPrecise;

/* The orbit has the precision of c, which must outlive it. */
FractalPrecise *fractal_precise_new(FractalIsa isa, FractalFormula formula, guint power,
                                    const FractalBig *start, const FractalBig *c);
void fractal_precise_free(FractalPrecise *precise);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(FractalPrecise, fractal_precise_free)

/* Takes one step. The new z may have `spared` bits less precision than c. */
void fractal_precise_step(FractalPrecise *precise, gdouble spared);

/* The current z, rounded to a reference point whose margin is NAN. */
FractalReferencePoint fractal_precise_get_point(const FractalPrecise *precise);
void fractal_precise_get(const FractalPrecise *precise, FractalBig *z);
