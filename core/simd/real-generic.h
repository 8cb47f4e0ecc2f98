/* The primitives of real.h where a mask is a vector: SSE2, AVX2 and NEON. Here and in
 * real-avx512.h, masks can be joined with & and |. */
#pragma once

#if defined(__SSE2__)
#include <immintrin.h>
#endif

typedef RealBits RealMask;

#if defined(FRACTAL_ISA_AVX2)
#define NATIVE(name) X86(_mm256_##name)
#elif defined(__SSE2__)
#define NATIVE(name) X86(_mm_##name)
#endif

INLINE Real real_fma(Real a, Real b, Real c)
{
#if defined(FRACTAL_REAL_DOUBLE)
    return vec_fma(a, b, c);
#elif defined(FRACTAL_ISA_AVX2)
    return _mm256_fmadd_ps(a, b, c);
#elif defined(FRACTAL_ISA_NEON)
    return vfmaq_f32(c, a, b);
#else
    return a * b + c;
#endif
}

INLINE Real real_sqrt(Real v)
{
#if defined(NATIVE)
    return NATIVE(sqrt)(v);
#else
    FOR_EACH_VECTOR (lane, REAL_LANES)
        v[lane] = _Generic((Scalar)0, gfloat : sqrtf, default : sqrt)(v[lane]);
    return v;
#endif
}

INLINE RealMask real_lt(Real a, Real b)
{
    return (RealMask)(a < b);
}

INLINE RealMask real_le(Real a, Real b)
{
    return (RealMask)(a <= b);
}

INLINE Real real_select(RealMask mask, Real a, Real b)
{
#if defined(FRACTAL_ISA_AVX2)
    return NATIVE(blendv)(b, a, (Real)mask);
#else
    return (Real)(((RealBits)a & mask) | ((RealBits)b & ~mask));
#endif
}

INLINE Real real_min(Real a, Real b)
{
#if defined(NATIVE)
    return NATIVE(min)(a, b);
#else
    return real_select(real_lt(a, b), a, b);
#endif
}

INLINE Real real_max(Real a, Real b)
{
#if defined(NATIVE)
    return NATIVE(max)(a, b);
#else
    return real_select(real_lt(b, a), a, b);
#endif
}

INLINE guint real_mask_bits(RealMask mask)
{
#if defined(NATIVE)
    return (guint)NATIVE(movemask)((Real)mask);
#else
    guint bits = 0;

    FOR_EACH_VECTOR (lane, REAL_LANES)
        bits |= (guint)mask[lane] & 1U << lane;
    return bits;
#endif
}

INLINE RealMask real_without(RealMask a, RealMask b)
{
    return a & ~b;
}

INLINE void real_pack(Scalar *to, RealMask mask, Real v)
{
#if defined(FRACTAL_REAL_DOUBLE)
    vec_pack(to, mask, v);
#elif defined(FRACTAL_ISA_AVX2)
    /* For each half of the mask, the lanes to gather, in four bits each. */
    static const guint32 orders[16] = {0, 0,    1,    0x10,  2,    0x20,  0x21,  0x210,
                                       3, 0x30, 0x31, 0x310, 0x32, 0x320, 0x321, 0x3210};
    const guint bits = real_mask_bits(mask), low = bits & 15;
    const guint32 order = orders[low] | (orders[bits >> 4] + 0x4444) << 4 * __builtin_popcount(low);

    real_store(to, _mm256_permutevar8x32_ps(
                       v, _mm256_srlv_epi32(_mm256_set1_epi32((gint)order),
                                            _mm256_setr_epi32(0, 4, 8, 12, 16, 20, 24, 28))));
#else
    FOR_EACH_VECTOR (lane, REAL_LANES) {
        *to = v[lane];
        to += mask[lane] & 1;
    }
#endif
}
