/* Chooses an instruction set at run time. */
#include "plane/kernels.h"

extern const FractalKernels fractal_kernels_baseline, fractal_kernels_avx2, fractal_kernels_avx512,
    fractal_kernels_neon;

const FractalKernels *fractal_kernels_find(const gchar *name)
{
    const FractalKernels *const best_first[] = {
#if defined(__x86_64__)
        __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512vl") &&
                __builtin_cpu_supports("avx512bw")
            ? &fractal_kernels_avx512
            : NULL,
        __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma") ? &fractal_kernels_avx2
                                                                        : NULL,
#elif defined(__aarch64__)
        &fractal_kernels_neon,
#endif
        &fractal_kernels_baseline,
    };

    for (gsize i = 0; i < G_N_ELEMENTS(best_first); i++)
        if (best_first[i] && (!name || g_ascii_strcasecmp(name, best_first[i]->name) == 0))
            return best_first[i];
    return NULL;
}
