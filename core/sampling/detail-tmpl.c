/* Finds where a picture has detail, in loops that the compiler turns into vector code. */
#include "sampling/resample.h"

#define BLOCK 128

static void perceive(const FractalLight *light, gsize n, FractalLight *shown)
{
    const gfloat *restrict from = (const gfloat *)light;
    gfloat *restrict to = (gfloat *)shown;

    for (gsize i = 0; i < 4 * n; i++)
        to[i] = sqrtf(larger(from[i], 0));
}

static void measure_detail(const FractalLight *shown, gsize stride, gsize n, gfloat *detail)
{
    /* Detail is the largest second difference. A linear ramp averages to its centre's value, so
     * only curvature calls for more samples. */
    const gssize down = 4 * (gssize)stride;
    const gssize directions[] = {4, down - 4, down, down + 4};

    for (gsize first = 0; first < n; first += BLOCK) {
        const gssize size = (gssize)MIN(BLOCK, n - first);
        const gfloat *row = (const gfloat *)(shown + first);
        gfloat bends[4 * BLOCK] = {0};

        for (gssize i = 0; i < 4 * size; i++) {
            gfloat bend = 0;

            for (gsize d = 0; d < G_N_ELEMENTS(directions); d++)
                bend = larger(bend,
                              fabsf(row[i - directions[d]] + row[i + directions[d]] - 2 * row[i]));
            bends[i] = bend;
        }
        for (gssize i = 0; i < size; i++)
            detail[first + (gsize)i] = larger(larger(bends[4 * i], bends[4 * i + 1]),
                                              larger(bends[4 * i + 2], bends[4 * i + 3]));
    }
}

const FractalSamplingKernels ISA(sampling_kernels) = {perceive, measure_detail, ISA(resample)};
