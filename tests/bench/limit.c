/* Measures how fast this core can issue fused multiply-adds. */
#include "bench/bench.h"

#if defined(__x86_64__)
#include <immintrin.h>

#define CHAINS 12
#define ROUNDS 40000000

#define DEFINE_BURN(name, features, Vector, splat, fused)                                          \
    __attribute__((target(features))) static void name(gpointer data)                              \
    {                                                                                              \
        const Vector factor = splat(*(gdouble *)data);                                             \
        Vector sums[CHAINS];                                                                       \
        for (guint i = 0; i < CHAINS; i++)                                                         \
            sums[i] = splat(i);                                                                    \
        for (guint round = 0; round < ROUNDS; round++) {                                           \
            _Pragma("GCC unroll 12") for (guint i = 0; i < CHAINS; i++) sums[i] =                  \
                fused(sums[i], factor, factor);                                                    \
        }                                                                                          \
        for (guint i = 0; i < CHAINS; i++)                                                         \
            *(gdouble *)data += sums[i][0] * 1e-9;                                                 \
    }

DEFINE_BURN(burn_avx512, "avx512f", __m512d, _mm512_set1_pd, _mm512_fmadd_pd)
DEFINE_BURN(burn_avx2, "avx2,fma", __m256d, _mm256_set1_pd, _mm256_fmadd_pd)

gdouble measure_limit(const gchar *isa)
{
    const gboolean wide = g_str_equal(isa, "avx512");
    gdouble factor = 0.5;

    if (!wide && !g_str_equal(isa, "avx2"))
        return 0;
    return (gdouble)ROUNDS * CHAINS * (wide ? 8 : 4) / 4 /
           time_calls(wide ? burn_avx512 : burn_avx2, &factor, 5).cpu;
}
#else
gdouble measure_limit(G_GNUC_UNUSED const gchar *isa)
{
    return 0;
}
#endif
