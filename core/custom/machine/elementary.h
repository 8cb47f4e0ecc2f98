/* SLEEF's functions for the vector layer. Its "finz" variants give the same bits on every
 * instruction set that has a fused multiply-add. All are good to 3.5 units in the last place. */
#pragma once

#include "simd/simd.h"

#include <sleef.h>

#if defined(FRACTAL_ISA_AVX512)
#define SLEEF(name, accuracy) Sleef_finz_##name##d8_##accuracy##avx512f
typedef Sleef___m512d_2 SleefPair;
#elif defined(FRACTAL_ISA_AVX2)
#define SLEEF(name, accuracy) Sleef_finz_##name##d4_##accuracy##avx2
typedef Sleef___m256d_2 SleefPair;
#elif defined(FRACTAL_ISA_NEON)
#define SLEEF(name, accuracy) Sleef_finz_##name##d2_##accuracy##advsimd
typedef Sleef_float64x2_t_2 SleefPair;
#endif

#if defined(SLEEF)

INLINE Vec vec_exp(Vec v)
{
    return SLEEF(exp, u10)(v);
}

INLINE Vec vec_log(Vec v)
{
    return SLEEF(log, u35)(v);
}

INLINE Vec vec_atan2(Vec y, Vec x)
{
    return SLEEF(atan2, u35)(y, x);
}

INLINE void vec_sin_cos(Vec v, Vec *sine, Vec *cosine)
{
    const SleefPair pair = SLEEF(sincos, u35)(v);

    *sine = pair.x;
    *cosine = pair.y;
}

#else

INLINE Vec vec_exp(Vec v)
{
    return (Vec){Sleef_exp_u10(v[0]), Sleef_exp_u10(v[1])};
}

INLINE Vec vec_log(Vec v)
{
    return (Vec){Sleef_log_u35(v[0]), Sleef_log_u35(v[1])};
}

INLINE Vec vec_atan2(Vec y, Vec x)
{
    return (Vec){Sleef_atan2_u35(y[0], x[0]), Sleef_atan2_u35(y[1], x[1])};
}

INLINE void vec_sin_cos(Vec v, Vec *sine, Vec *cosine)
{
    const Sleef_double2 first = Sleef_sincos_u35(v[0]), second = Sleef_sincos_u35(v[1]);

    *sine = (Vec){first.x, second.x};
    *cosine = (Vec){first.y, second.y};
}

#endif
