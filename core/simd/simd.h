/* Vectors of doubles for the instruction set that this file is compiled for.
 * +, -, * and / come from the compiler's vector extension. Masks only go through the functions. */
#pragma once

#include "simd/isa.h"

#include <math.h>

#define INLINE static inline __attribute__((always_inline))

#define ISA_PASTE(name, isa) fractal_##name##_##isa
#define ISA_EXPAND(name, isa) ISA_PASTE(name, isa)
/* Names a function once for each instruction set. */
#define ISA(name) ISA_EXPAND(name, FRACTAL_ISA)

/* GROUP vectors are in flight at once: enough to hide latency, few enough to stay in registers. */
#if defined(FRACTAL_ISA_AVX512)
#define LANES 8
#define GROUP 6
#elif defined(FRACTAL_ISA_AVX2)
#define LANES 4
#define GROUP 6
#elif defined(FRACTAL_ISA)
#define LANES 2
#define GROUP 6
#else
#define LANES 1
#define GROUP 1
#endif

#define CHUNK ((gsize)LANES * GROUP)
#define ALL_LANES ((1U << LANES) - 1)
#define FOR_EACH_VECTOR(v, n) _Pragma("GCC unroll 8") for (gsize v = 0; (v) < (n); (v)++)

typedef gdouble Vec __attribute__((vector_size(LANES * 8)));
typedef guint64 Bits __attribute__((vector_size(LANES * 8)));

INLINE Vec vec_splat(gdouble value)
{
    return value - (Vec){0};
}

INLINE Vec vec_load(const gdouble *from)
{
    Vec v;

    memcpy(&v, from, sizeof v);
    return v;
}

/* Loads a vector and keeps it in a register. The compiler would otherwise load it again for each
 * use. */
INLINE Vec vec_load_once(const gdouble *from)
{
    Vec v = vec_load(from);

#if defined(FRACTAL_ISA_AVX2) || defined(FRACTAL_ISA_AVX512)
    __asm__("" : "+v"(v));
#endif
    return v;
}

INLINE void vec_store(gdouble *to, Vec v)
{
    memcpy(to, &v, sizeof v);
}

INLINE Vec vec_abs(Vec v)
{
    return (Vec)((Bits)v & G_MAXINT64);
}

#if defined(FRACTAL_ISA_AVX512)
#include "simd/avx512.h"
#else
#include "simd/generic.h"
#endif

/* first, first + 1, ... */
INLINE Vec vec_count_from(gdouble first)
{
    static const gdouble lanes[] = {0, 1, 2, 3, 4, 5, 6, 7};

    return vec_load(lanes) + first;
}

/* vec_min() and vec_max() give b where a is not a number. */
INLINE Vec vec_min(Vec a, Vec b)
{
    return vec_select(vec_lt(a, b), a, b);
}

INLINE Vec vec_max(Vec a, Vec b)
{
    return vec_select(vec_lt(b, a), a, b);
}

/* Rounds down; |v| must be below 2^51. */
INLINE Vec vec_floor(Vec v)
{
#if defined(FRACTAL_ISA_AVX512)
    return _mm512_floor_pd(v);
#elif defined(FRACTAL_ISA_AVX2)
    return _mm256_floor_pd(v);
#elif defined(FRACTAL_ISA_NEON)
    return vrndmq_f64(v);
#else
    const Vec nearest = (v + 0x1.8p52) - 0x1.8p52;

    return vec_select(vec_lt(v, nearest), nearest - 1, nearest);
#endif
}

/* The range reduction for a logarithm: v = 2^exponent * m, with m within a factor sqrt(2) of 1, and
 * ln m = 2 atanh s. */
typedef struct {
    Vec exponent, s;
} Reduced;

INLINE Reduced vec_log2_start(Vec v)
{
    const Bits biased = (Bits)(v * G_SQRT2) >> 52;
    const Vec m = (Vec)((Bits)v - ((biased - 1023) << 52));

    return (Reduced){(Vec)(biased | (Bits)vec_splat(0x1p52)) - (0x1p52 + 1023), (m - 1) / (m + 1)};
}

INLINE Vec vec_log2_finish(Reduced v)
{
    const Vec s2 = v.s * v.s;
    Vec series = vec_splat(1.0 / 15);

    FOR_EACH_VECTOR (k, 7)
        series = vec_fma(series, s2, vec_splat(1.0 / (gdouble)(13 - 2 * k)));
    return vec_fma(series * v.s, vec_splat(2 / G_LN2), v.exponent);
}

/* For positive, finite v; good to 1e-14. */
INLINE Vec vec_log2(Vec v)
{
    return vec_log2_finish(vec_log2_start(v));
}

INLINE gsize mask_count(Mask mask)
{
    return LANES <= 2 ? (mask_bits(mask) + 1) / 2 : (gsize)__builtin_popcount(mask_bits(mask));
}

/* The mask of the lanes for which position + lane < end. */
INLINE Mask mask_before(gsize position, gsize end)
{
    return vec_lt(vec_count_from(0), vec_splat((gdouble)((gssize)end - (gssize)position)));
}

typedef struct {
    Vec re, im;
} Complex;

INLINE Complex complex_splat(gdouble re, gdouble im)
{
    return (Complex){vec_splat(re), vec_splat(im)};
}

INLINE Complex complex_add(Complex a, Complex b)
{
    return (Complex){a.re + b.re, a.im + b.im};
}

INLINE Complex complex_multiply(Complex a, Complex b)
{
    return (Complex){vec_fnma(a.im, b.im, a.re * b.re), vec_fma(a.im, b.re, a.re * b.im)};
}

/* a * b + c */
INLINE Complex complex_fma(Complex a, Complex b, Complex c)
{
    return (Complex){vec_fma(a.re, b.re, vec_fnma(a.im, b.im, c.re)),
                     vec_fma(a.re, b.im, vec_fma(a.im, b.re, c.im))};
}

/* z * z + c, in four operations. */
INLINE Complex complex_square_add(Complex z, Complex c)
{
    return (Complex){vec_fma(z.re, z.re, vec_fnma(z.im, z.im, c.re)),
                     vec_fma(z.re + z.re, z.im, c.im)};
}

INLINE Vec complex_norm(Complex z)
{
    return vec_fma(z.re, z.re, z.im * z.im);
}

INLINE Complex complex_select(Mask mask, Complex a, Complex b)
{
    return (Complex){vec_select(mask, a.re, b.re), vec_select(mask, a.im, b.im)};
}

/* For loops over floats that the compiler is to vectorise. */
INLINE gfloat larger(gfloat a, gfloat b)
{
    return a > b ? a : b;
}

INLINE gfloat smaller(gfloat a, gfloat b)
{
    return a < b ? a : b;
}
