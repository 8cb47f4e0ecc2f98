/* Encodes premultiplied linear light as pixels, in loops that the compiler turns into vector
 * code. */
#include "engine/kernels.h"
#include "simd/simd.h"

#define BLOCK 128

/* The sRGB curve, to 3e-7. */
INLINE gfloat to_srgb(gfloat linear)
{
    /* With r the fourth root, linear^(5/12) is r^2 * r^(-1/3). Newton's method finds r^(-1/3). */
    const gfloat root = sqrtf(linear), r = sqrtf(root);
    gfloat y = 2.16261f + r * (-3.01934f + r * (2.99846f + r * -1.14696f));

    for (guint i = 0; i < 2; i++)
        y += y * (1 - r * y * y * y) * (1.0f / 3);

    const gfloat power = root * y;
    return linear <= 0.0031308f ? 12.92f * linear : power + 0.055f * (power - 1);
}

/* Splits light into planes of straight red, green, blue and alpha. */
static void separate(const gfloat *restrict light, gsize n, gfloat (*restrict planes)[BLOCK])
{
    for (gsize i = 0; i < n; i++) {
        const gfloat alpha = light[4 * i + 3], scale = 1 / larger(alpha, 1e-20f);

        for (gsize c = 0; c < 3; c++)
            planes[c][i] = smaller(larger(light[4 * i + c] * scale, 0), 1);
        planes[3][i] = smaller(alpha, 1);
    }
}

static void to_luminance(gfloat (*planes)[BLOCK], gsize n)
{
    /* The weights of babl's sRGB space, so that this is the gray that GIMP would make. */
    for (gsize i = 0; i < n; i++) {
        const gfloat green = planes[1][i];

        planes[0][i] =
            green + 0.2224884f * (planes[0][i] - green) + 0.0606079f * (planes[2][i] - green);
        planes[1][i] = planes[3][i];
    }
}

INLINE void interleave(gfloat (*restrict planes)[BLOCK], gsize channels, gsize n,
                       FractalPixelFormat type, gpointer restrict pixels)
{
    if (type == FRACTAL_PIXELS_U8) {
        for (gsize i = 0; i < n; i++)
            for (gsize c = 0; c < channels; c++)
                ((guint8 *)pixels)[channels * i + c] = (guint8)(planes[c][i] * 255 + 0.5f);
    } else if (type == FRACTAL_PIXELS_U16) {
        for (gsize i = 0; i < n; i++)
            for (gsize c = 0; c < channels; c++)
                ((guint16 *)pixels)[channels * i + c] = (guint16)(planes[c][i] * 65535 + 0.5f);
    } else {
        for (gsize i = 0; i < n; i++)
            for (gsize c = 0; c < channels; c++)
                ((gfloat *)pixels)[channels * i + c] = planes[c][i];
    }
}

/* Adds less than half a level either way, so that a colour that 8 bits can hold stays as it is.
 * The pattern is Martin Roberts's R2 sequence, which has little of the low frequencies that show.
 */
static void add_dither(gfloat (*planes)[BLOCK], gsize n, guint32 x, guint32 y)
{
    for (gsize c = 0; c < 4; c++) {
        for (guint32 i = 0; i < n; i++) {
            const gint32 phase = (gint32)((x + i) * 3242174889U + y * 2447445414U);
            planes[c][i] += (fabsf((gfloat)phase * 0x1p-31f) - 0.5f) * (0.99f / 255);
        }
    }
}

static void encode(const FractalLight *light, gsize n, FractalPixelFormat format,
                   const FractalRect *dither, gpointer pixels)
{
    const gboolean gray = (format & FRACTAL_PIXELS_GRAY) != 0;

    for (gsize first = 0; first < n; first += BLOCK) {
        const gsize size = MIN(BLOCK, n - first);
        guint8 *to = (guint8 *)pixels + first * fractal_pixel_size(format);
        gfloat planes[4][BLOCK];

        separate((const gfloat *)(light + first), size, planes);
        if (gray)
            to_luminance(planes, size);
        for (gsize c = 0; c < (gray ? 1 : 3) && !(format & FRACTAL_PIXELS_LINEAR); c++)
            for (gsize i = 0; i < size; i++)
                planes[c][i] = to_srgb(planes[c][i]);
        if (dither && fractal_pixel_type(format) == FRACTAL_PIXELS_U8)
            add_dither(planes, size, (guint32)dither->x + (guint32)first, (guint32)dither->y);
        if (gray)
            interleave(planes, 2, size, fractal_pixel_type(format), to);
        else
            interleave(planes, 4, size, fractal_pixel_type(format), to);
    }
}

const FractalEngineKernels ISA(engine_kernels) = {encode};
