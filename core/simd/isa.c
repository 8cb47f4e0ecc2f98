/* Names the instruction sets, and detects which of them this processor runs. */
#include "simd/isa.h"

const gchar *fractal_isa_get_name(FractalIsa isa)
{
    static const gchar *const names[FRACTAL_N_ISAS] = {"baseline", "avx2", "avx512", "neon"};

    return names[isa];
}

gboolean fractal_isa_is_supported(FractalIsa isa)
{
#if defined(__x86_64__)
    if (isa == FRACTAL_AVX512)
        return __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512vl") &&
               __builtin_cpu_supports("avx512bw");
    if (isa == FRACTAL_AVX2)
        return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma");
#elif defined(__aarch64__)
    if (isa == FRACTAL_NEON)
        return TRUE;
#endif
    return isa == FRACTAL_BASELINE;
}

gboolean fractal_isa_find(const gchar *name, FractalIsa *isa)
{
    for (FractalIsa candidate = FRACTAL_N_ISAS; candidate-- > 0;) {
        if (fractal_isa_is_supported(candidate) &&
            (!name || g_ascii_strcasecmp(name, fractal_isa_get_name(candidate)) == 0)) {
            *isa = candidate;
            return TRUE;
        }
    }
    return FALSE;
}
