/* The primitives of real.h with mask registers. */
#pragma once

#if defined(FRACTAL_REAL_DOUBLE)
typedef __mmask8 RealMask;
#define COMPARE _mm512_cmp_pd_mask
#else
typedef __mmask16 RealMask;
#define COMPARE _mm512_cmp_ps_mask
#endif

INLINE Real real_fma(Real a, Real b, Real c)
{
    return X86(_mm512_fmadd)(a, b, c);
}

INLINE Real real_sqrt(Real v)
{
    return X86(_mm512_sqrt)(v);
}

INLINE Real real_min(Real a, Real b)
{
    return X86(_mm512_min)(a, b);
}

INLINE Real real_max(Real a, Real b)
{
    return X86(_mm512_max)(a, b);
}

INLINE RealMask real_lt(Real a, Real b)
{
    return COMPARE(a, b, _CMP_LT_OQ);
}

INLINE RealMask real_le(Real a, Real b)
{
    return COMPARE(a, b, _CMP_LE_OQ);
}

INLINE Real real_select(RealMask mask, Real a, Real b)
{
    return X86(_mm512_mask_blend)(mask, b, a);
}

INLINE guint real_mask_bits(RealMask mask)
{
    return mask;
}

INLINE RealMask real_without(RealMask a, RealMask b)
{
    return a & (RealMask)~b;
}

INLINE void real_pack(Scalar *to, RealMask mask, Real v)
{
    real_store(to, X86(_mm512_mask_compress)(v, mask, v));
}
