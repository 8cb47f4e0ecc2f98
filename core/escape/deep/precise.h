/* One orbit of a power formula, with all the bits that it needs.
 *
 * A rounding error at z_n does as much harm as one at z_1 that is smaller by the derivative between
 * them. So an orbit needs ever fewer bits as its derivative grows. Up to 21,000 bits it is kept
 * in fixed point, which is several times quicker than MPFR. */
#pragma once

#include "base/big.h"
#include "escape/deep/reference.h"
#include "simd/isa.h"

typedef struct FractalPrecise FractalPrecise;

/* It has the precision of c, which must outlive it. */
FractalPrecise *fractal_precise_new(FractalIsa isa, FractalFormula formula, guint power,
                                    const FractalBig *start, const FractalBig *c);
void fractal_precise_free(FractalPrecise *precise);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(FractalPrecise, fractal_precise_free)

/* The new z may have so many bits fewer than c. */
void fractal_precise_step(FractalPrecise *precise, gdouble spared);

/* Its margin is NAN. */
FractalReferencePoint fractal_precise_get_point(const FractalPrecise *precise);
void fractal_precise_get(const FractalPrecise *precise, FractalBig *z);
