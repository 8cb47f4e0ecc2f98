/* The primitives of simd.h where a mask is a vector: scalar, SSE2, AVX2 and NEON. */
#pragma once

#if defined(FRACTAL_ISA_AVX2)
#include <immintrin.h>
#elif defined(FRACTAL_ISA_NEON)
#include <arm_neon.h>
#endif

typedef Bits Mask;

/* a * b + c, rounded once except on the baseline. */
INLINE Vec vec_fma(Vec a, Vec b, Vec c)
{
#if defined(FRACTAL_ISA_AVX2)
    return _mm256_fmadd_pd(a, b, c);
#elif defined(FRACTAL_ISA_NEON)
    return vfmaq_f64(c, a, b);
#elif defined(FRACTAL_ISA)
    return a * b + c;
#else
    return (Vec){fma(a[0], b[0], c[0])};
#endif
}

/* c - a * b */
INLINE Vec vec_fnma(Vec a, Vec b, Vec c)
{
#if defined(FRACTAL_ISA_AVX2)
    return _mm256_fnmadd_pd(a, b, c);
#else
    return vec_fma(-a, b, c);
#endif
}

INLINE Vec vec_sqrt(Vec v)
{
    FOR_EACH_VECTOR (lane, LANES)
        v[lane] = sqrt(v[lane]);
    return v;
}

/* Comparisons are false where either side is not a number. */
INLINE Mask vec_lt(Vec a, Vec b)
{
    return (Mask)(a < b);
}

INLINE Mask vec_le(Vec a, Vec b)
{
    return (Mask)(a <= b);
}

INLINE Mask vec_le_among(Mask mask, Vec a, Vec b)
{
    return mask & vec_le(a, b);
}

/* Adds 1 in the mask's lanes. */
INLINE Vec vec_increment(Mask mask, Vec v)
{
    return v + (Vec)(mask & (Bits)vec_splat(1));
}

/* a in the mask's lanes, b in the others. */
INLINE Vec vec_select(Mask mask, Vec a, Vec b)
{
#if defined(FRACTAL_ISA_AVX2)
    return _mm256_blendv_pd(b, a, (Vec)mask);
#else
    return (Vec)(((Bits)a & mask) | ((Bits)b & ~mask));
#endif
}

/* A bit for each lane. */
INLINE guint mask_bits(Mask mask)
{
#if defined(FRACTAL_ISA_AVX2)
    return (guint)_mm256_movemask_pd((Vec)mask);
#else
    guint bits = 0;

    FOR_EACH_VECTOR (lane, LANES)
        bits |= (guint)mask[lane] & 1U << lane;
    return bits;
#endif
}

/* Stores the mask's lanes side by side. It may write a whole vector. */
INLINE void vec_pack(gdouble *to, Mask mask, Vec v)
{
#if defined(FRACTAL_ISA_AVX2)
    /* For each mask, the 32-bit halves to gather, in four bits each. */
    static const guint32 orders[16] = {0,      0x10,     0x32,     0x3210,    0x54,   0x5410,
                                       0x5432, 0x543210, 0x76,     0x7610,    0x7632, 0x763210,
                                       0x7654, 0x765410, 0x765432, 0x76543210};
    const __m256i order = _mm256_srlv_epi32(_mm256_set1_epi32((gint)orders[mask_bits(mask)]),
                                            _mm256_setr_epi32(0, 4, 8, 12, 16, 20, 24, 28));

    vec_store(to, (Vec)_mm256_permutevar8x32_ps((__m256)v, order));
#else
    FOR_EACH_VECTOR (lane, LANES) {
        *to = v[lane];
        to += mask[lane] & 1;
    }
#endif
}

INLINE Mask mask_and(Mask a, Mask b)
{
    return a & b;
}

INLINE Mask mask_or(Mask a, Mask b)
{
    return a | b;
}

INLINE Mask mask_without(Mask a, Mask b)
{
    return a & ~b;
}
