/* Vectors of floats, or of doubles where FRACTAL_REAL_DOUBLE is defined, under one set of names:
 * for kernels that are compiled in both precisions. The functions are those of simd.h. */
#pragma once

#include "simd/simd.h"

#if defined(FRACTAL_REAL_DOUBLE)
typedef gdouble Scalar;
typedef guint64 ScalarBits;
#define REAL_LANES ((gsize)LANES)
#define MANTISSA_BITS 52
#define EXPONENT_BIAS 1023
#define X86(name) name##_pd
#else
typedef gfloat Scalar;
typedef guint32 ScalarBits;
#define REAL_LANES ((gsize)2 * LANES)
#define MANTISSA_BITS 23
#define EXPONENT_BIAS 127
#define X86(name) name##_ps
#endif

typedef Scalar Real __attribute__((vector_size(LANES * 8)));
typedef ScalarBits RealBits __attribute__((vector_size(LANES * 8)));

INLINE Real real_splat(gdouble value)
{
    return (Scalar)value - (Real){0};
}

INLINE Real real_load(const Scalar *from)
{
    Real v;

    memcpy(&v, from, sizeof v);
    return v;
}

INLINE void real_store(Scalar *to, Real v)
{
    memcpy(to, &v, sizeof v);
}

INLINE Real real_abs(Real v)
{
    return (Real)((RealBits)v & (~(ScalarBits)0 >> 1));
}

#if defined(FRACTAL_ISA_AVX512)
#include "simd/real-avx512.h"
#else
#include "simd/real-generic.h"
#endif

INLINE Real real_clamp(Real v, gdouble low, gdouble high)
{
    return real_min(real_max(v, real_splat(low)), real_splat(high));
}

INLINE gsize real_count(RealMask mask)
{
    return (gsize)__builtin_popcount(real_mask_bits(mask));
}

INLINE Real real_count_from(gsize first)
{
    static const Scalar lanes[] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};

    return real_load(lanes) + (Scalar)first;
}

INLINE RealMask real_before(gsize position, gsize end)
{
    return real_lt(real_count_from(position), real_splat((gdouble)end));
}

/* The natural logarithm of a positive, finite v; good to 1e-7. */
INLINE Real real_log(Real v)
{
    /* As in vec_log2(). */
    const Real whole = real_splat((gdouble)((guint64)1 << MANTISSA_BITS));
    const RealBits biased = (RealBits)(v * (Scalar)G_SQRT2) >> MANTISSA_BITS;
    const Real exponent = (Real)(biased | (RealBits)whole) - (whole + EXPONENT_BIAS);
    const Real m = (Real)((RealBits)v - ((biased - EXPONENT_BIAS) << MANTISSA_BITS));
    const Real s = (m - 1) / (m + 1), s2 = s * s;
    Real series = real_splat(2.0 / 7);

    FOR_EACH_VECTOR (k, 3)
        series = real_fma(series, s2, real_splat(2.0 / (gdouble)(5 - 2 * k)));
    return real_fma(exponent, real_splat(G_LN2), series * s);
}
