/* The primitives of simd.h with AVX-512's mask registers. See generic.h for what each does. */
#pragma once

#include <immintrin.h>

typedef __mmask8 Mask;

INLINE Vec vec_fma(Vec a, Vec b, Vec c)
{
    return _mm512_fmadd_pd(a, b, c);
}

INLINE Vec vec_fnma(Vec a, Vec b, Vec c)
{
    return _mm512_fnmadd_pd(a, b, c);
}

INLINE Vec vec_sqrt(Vec v)
{
    return _mm512_sqrt_pd(v);
}

INLINE Mask vec_lt(Vec a, Vec b)
{
    return _mm512_cmp_pd_mask(a, b, _CMP_LT_OQ);
}

INLINE Mask vec_le(Vec a, Vec b)
{
    return _mm512_cmp_pd_mask(a, b, _CMP_LE_OQ);
}

INLINE Mask vec_le_among(Mask mask, Vec a, Vec b)
{
    return _mm512_mask_cmp_pd_mask(mask, a, b, _CMP_LE_OQ);
}

INLINE Vec vec_increment(Mask mask, Vec v)
{
    return _mm512_mask_add_pd(v, mask, v, vec_splat(1));
}

INLINE Vec vec_select(Mask mask, Vec a, Vec b)
{
    return _mm512_mask_blend_pd(mask, b, a);
}

INLINE void vec_pack(gdouble *to, Mask mask, Vec v)
{
    /* The compress instruction that stores straight to memory is microcoded on Zen 4. */
    vec_store(to, _mm512_mask_compress_pd(v, mask, v));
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
    return a & (Mask)~b;
}

INLINE guint mask_bits(Mask mask)
{
    return mask;
}
