/* Copies a tile and its margin into the denoiser's patch, one channel at a time. */
#include "histogram/smoother.h"

typedef void (*ReadFunc)(const FractalHistogram *histogram, gint x, gint y, gint n, gfloat *row);

FractalSmoother fractal_smoother_new(const FractalHistogram *histogram, FractalIsa isa,
                                     gdouble strength)
{
    const gboolean is_on = strength > 0 && fractal_noise_is_known(histogram->noise);
    FractalSmoother smoother = {histogram, fractal_histogram_kernels(isa), strength,
                                .margin = is_on ? FRACTAL_PATCH_MARGIN : 0};

    for (guint c = 0; is_on && c < histogram->shape.channels; c++)
        smoother.noise[c] = fractal_noise_get_level(histogram->noise, c);
    return smoother;
}

/* Beyond its edges, the picture is mirrored. */
static gint reflect(gint at, gint size)
{
    const gint inside = at < 0 ? -1 - at : at >= size ? 2 * size - 1 - at : at;

    return CLAMP(inside, 0, size - 1);
}

static void read_rows(const FractalSmoother *smoother, ReadFunc read, const FractalRect *tile,
                      FractalPatchRow *rows)
{
    const FractalHistogram *histogram = smoother->histogram;
    const gint margin = smoother->margin, width = histogram->shape.width;
    const gint left = tile->x - margin, right = tile->x + tile->width + margin;
    const gint from = MAX(left, 0), to = MIN(right, width);
    const gsize channels = histogram->shape.channels;

    for (gint y = 0; y < tile->height + 2 * margin; y++) {
        const gint row = reflect(tile->y - margin + y, histogram->shape.height);

        read(histogram, from, row, to - from, rows[y] + (gsize)(from - left) * channels);
        for (gint x = left; x < right; x++)
            if (x < from || x >= to)
                read(histogram, reflect(x, width), row, 1, rows[y] + (gsize)(x - left) * channels);
    }
}

static void denoise(const FractalSmoother *smoother, gsize columns, gsize channel,
                    FractalSmootherScratch *scratch)
{
    const gsize channels = smoother->histogram->shape.channels;
    FractalPatch *patch = &scratch->patch;

    for (gsize y = 0; y < patch->rows; y++)
        for (gsize x = 0; x < FRACTAL_PATCH_SIDE; x++) {
            const gsize at = FRACTAL_PATCH_START + y * FRACTAL_PATCH_SIDE + x;
            const gsize from = MIN(x, columns - 1) * channels + channel;

            patch->densities[at] = scratch->densities[y][from];
            if (patch->has_differences)
                patch->differences[at] = scratch->differences[y][from];
        }
    smoother->kernels->denoise(patch, &smoother->noise[channel], smoother->strength);
    for (gsize y = 0; y < patch->rows; y++)
        for (gsize x = 0; x < columns; x++)
            scratch->densities[y][x * channels + channel] =
                (gfloat)MAX(patch->densities[FRACTAL_PATCH_START + y * FRACTAL_PATCH_SIDE + x], 0);
}

void fractal_smoother_read(const FractalSmoother *smoother, const FractalRect *tile,
                           FractalSmootherScratch *scratch)
{
    FractalPatch *patch = &scratch->patch;
    const gsize rows = (gsize)tile->height + 2 * FRACTAL_PATCH_MARGIN;

    read_rows(smoother, fractal_histogram_read, tile, scratch->densities);
    if (smoother->margin == 0)
        return;
    /* What a taller tile has left below this one must not reach it. */
    if (rows < patch->rows)
        memset(patch, 0, sizeof *patch);
    patch->rows = rows;
    patch->has_differences = smoother->histogram->halves > 1;
    if (patch->has_differences)
        read_rows(smoother, fractal_histogram_read_noise, tile, scratch->differences);
    for (gsize c = 0; c < smoother->histogram->shape.channels; c++)
        denoise(smoother, (gsize)tile->width + 2 * FRACTAL_PATCH_MARGIN, c, scratch);
}
