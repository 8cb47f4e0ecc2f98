/* Elementary functions on vectors of floats, good to a few parts in a million. They are inline, so
 * a kernel's values stay in registers, which a call to SLEEF would spill. The polynomials
 * interpolate at Chebyshev's nodes. */
#pragma once

#include "simd/real.h"

#include <float.h>

typedef gint32 RealInts __attribute__((vector_size(LANES * 8)));

#define SIGN_BIT 0x80000000U

INLINE RealInts real_to_ints(Real v)
{
    return __builtin_convertvector(v, RealInts);
}

INLINE Real real_from_ints(RealInts v)
{
    return __builtin_convertvector(v, Real);
}

/* v, negated where `sign` is negative. */
INLINE Real real_times_sign(Real v, Real sign)
{
    return (Real)((RealBits)v ^ ((RealBits)sign & SIGN_BIT));
}

/* To the nearest whole number, with ties to even. */
INLINE Real real_round(Real v)
{
#if defined(FRACTAL_ISA_AVX512)
    return _mm512_roundscale_ps(v, _MM_FROUND_TO_NEAREST_INT | _MM_FROUND_NO_EXC);
#elif defined(FRACTAL_ISA_AVX2)
    return _mm256_round_ps(v, _MM_FROUND_TO_NEAREST_INT | _MM_FROUND_NO_EXC);
#else
    const Real size = real_abs(v);

    return real_select(real_lt(size, real_splat(0x1p23)),
                       real_times_sign((size + 0x1p23f) - 0x1p23f, v), v);
#endif
}

INLINE Real real_floor(Real v)
{
    const Real nearest = real_round(v);

    return real_select(real_lt(v, nearest), nearest - 1, nearest);
}

/* Horner's rule; the highest coefficient comes first. */
INLINE Real real_polynomial(Real x, const gfloat *coefficients, gsize n)
{
    Real sum = real_splat(coefficients[0]);

    FOR_EACH_VECTOR (k, n - 1)
        sum = real_fma(sum, x, real_splat(coefficients[k + 1]));
    return sum;
}

/* Splits v into an even or odd whole number and a rest within 1/2. `sign` is negative for odd. */
INLINE Real reduce_half_turns(Real v, Real *sign)
{
    const Real in_turn = real_fma(real_round(v * 0.5f), real_splat(-2), v);
    const Real whole = real_round(in_turn);

    *sign = (Real)((RealBits)(whole + 0x1.8p23f) << 31);
    return in_turn - whole;
}

/* sin(pi v) and cos(pi v). Where both are used, the compiler shares the reduction. */
INLINE Real real_sin_pi(Real v)
{
    static const gfloat series[] = {0.0776559123f, -0.598290411f, 2.55007739f, -5.16771008f,
                                    3.14159264f};
    Real sign;
    const Real rest = reduce_half_turns(v, &sign);

    return real_times_sign(rest * real_polynomial(rest * rest, series, G_N_ELEMENTS(series)), sign);
}

INLINE Real real_cos_pi(Real v)
{
    static const gfloat series[] = {0.219682424f, -1.33187297f, 4.05841079f, -4.9347928f,
                                    0.999999953f};
    Real sign;
    const Real rest = reduce_half_turns(v, &sign);

    return real_times_sign(real_polynomial(rest * rest, series, G_N_ELEMENTS(series)), sign);
}

INLINE Real real_sin(Real v)
{
    return real_sin_pi(v * (gfloat)(1 / G_PI));
}

INLINE Real real_cos(Real v)
{
    return real_cos_pi(v * (gfloat)(1 / G_PI));
}

/* atan2(y, x) / pi */
INLINE Real real_atan2_pi(Real y, Real x)
{
    static const gfloat series[] = {0.00243454667f, -0.0115738846f, 0.0264599718f, -0.0428058808f,
                                    0.0632546688f,  -0.106078928f,  0.31830964f};
    const Real a = real_abs(x), b = real_abs(y);
    const Real t = real_min(a, b) / real_max(real_splat(FLT_MIN), real_max(a, b));
    const Real octant = t * real_polynomial(t * t, series, G_N_ELEMENTS(series));
    const Real quadrant = real_select(real_lt(a, b), 0.5f - octant, octant);

    return real_times_sign(real_select(real_lt(x, real_splat(0)), 1 - quadrant, quadrant), y);
}

/* 2^v, between 2^-126 and 2^127. NAN stays. */
INLINE Real real_exp2(Real v)
{
    static const gfloat series[] = {0.00133908634f, 0.00967603192f, 0.0555035711f,
                                    0.240221075f,   0.693147188f,   1.00000008f};
    const Real held = real_min(real_splat(127), real_max(real_splat(-126), v));
    const Real shifted = held + (0x1.8p23f + 127), rest = held - (shifted - (0x1.8p23f + 127));

    return real_polynomial(rest, series, G_N_ELEMENTS(series)) * (Real)((RealBits)shifted << 23);
}

/* The logarithm to base 2 of a v that is not negative. It takes 0 as about 2^-127. */
INLINE Real real_log2(Real v)
{
    static const gfloat series[] = {-0.142759734f, 0.232652579f, -0.249271822f, 0.287288882f,
                                    -0.360225182f, 0.480916708f, -0.721352931f, 1.44269499f};
    /* v = 2^exponent * m, with m within a factor sqrt(2) of 1. */
    const RealInts exponent = ((RealInts)v - 0x3f3504f3) >> 23;
    const Real rest = (Real)((RealBits)v - ((RealBits)exponent << 23)) - 1;

    return real_fma(rest, real_polynomial(rest, series, G_N_ELEMENTS(series)),
                    real_from_ints(exponent));
}

INLINE Real real_exp(Real v)
{
    return real_exp2(v * (gfloat)(1 / G_LN2));
}

INLINE Real real_pow(Real base, Real exponent)
{
    return real_exp2(exponent * real_log2(base));
}
