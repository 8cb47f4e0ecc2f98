/* The instruction sets. Every *-tmpl.c file is compiled once for each, and a folder that has such
 * files exports their functions in a table of kernels. Any thread may call a kernel. */
#pragma once

#include <glib.h>

typedef enum {
    FRACTAL_BASELINE,
    FRACTAL_AVX2,
    FRACTAL_AVX512,
    FRACTAL_NEON,
    FRACTAL_N_ISAS,
} FractalIsa;

/* Kernels read and write whole vectors, so their arrays have this many spare elements. */
#define FRACTAL_SLACK 56

const gchar *fractal_isa_get_name(FractalIsa isa);
gboolean fractal_isa_is_supported(FractalIsa isa);
/* Finds the instruction set of that name, or the best one for NULL. FALSE if the name is unknown or
 * this processor cannot run the set. */
gboolean fractal_isa_find(const gchar *name, FractalIsa *isa);

#if defined(__x86_64__)
#define FRACTAL_PICK_KERNELS(name, isa)                                                            \
    ((isa) == FRACTAL_AVX512 ? &name##_avx512                                                      \
     : (isa) == FRACTAL_AVX2 ? &name##_avx2                                                        \
                             : &name##_baseline)
#elif defined(__aarch64__)
#define FRACTAL_PICK_KERNELS(name, isa) ((isa) == FRACTAL_NEON ? &name##_neon : &name##_baseline)
#else
#define FRACTAL_PICK_KERNELS(name, isa) ((void)(isa), &name##_baseline)
#endif

/* Declares a table for each instruction set, and a function of that name that picks one. */
#define FRACTAL_DECLARE_KERNELS(Type, name)                                                        \
    extern const Type name##_baseline, name##_avx2, name##_avx512, name##_neon;                    \
    static inline const Type *name(FractalIsa isa)                                                 \
    {                                                                                              \
        return FRACTAL_PICK_KERNELS(name, isa);                                                    \
    }
