/* Denoises each tile of a histogram, applies gain and gamma, and colors it. */
#include "histogram/exposure.h"

#include "base/colors.h"
#include "color/colorizer.h"
#include "color/palette.h"
#include "histogram/meter.h"
#include "histogram/smoother.h"

#include <math.h>

#define LOWEST_KNEE 0.25

struct FractalExposure {
    const FractalColorKernels *kernels;
    FractalColorizer *colorizer;
    guint channels;
    gfloat gains[FRACTAL_MAX_CHANNELS];
    gfloat exponent, saturation;
    gfloat knee; /* the level above which it rolls off */
    FractalSmoother smoother;
};

static void saturate(gfloat *levels, gfloat saturation)
{
    const gfloat gray = (levels[0] + levels[1] + levels[2]) / 3;

    for (gsize c = 0; c < 3; c++)
        levels[c] = gray + saturation * (levels[c] - gray);
}

/* Compresses highlights. The curve has slope 1 at the knee, and nears 1 without clipping. */
static gfloat roll_off(gfloat level, gfloat knee)
{
    const gfloat above = level - knee, room = 1 - knee;

    return above > 0 && room > 0 ? knee + room * above / (room + above) : level;
}

static void paint_row(const FractalExposure *exposure, gfloat *levels, gsize width,
                      FractalLight *light)
{
    const gsize channels = exposure->channels;
    gdouble values[FRACTAL_TILE_SIDE + FRACTAL_SLACK] = {0};
    FractalLight shades[FRACTAL_TILE_SIDE];

    for (gfloat *pixel = levels; pixel < levels + width * channels; pixel += channels) {
        for (gsize c = 0; c < channels; c++)
            pixel[c] = powf(pixel[c] * exposure->gains[c], exposure->exponent);
        if (channels == 3)
            saturate(pixel, exposure->saturation);
    }
    for (gsize c = 0; c < channels; c++) {
        for (gsize x = 0; x < width; x++)
            values[x] = roll_off(levels[x * channels + c], exposure->knee);
        exposure->kernels->colorize(exposure->colorizer, values, width, c == 0 ? light : shades);
        for (gsize x = 0; c > 0 && x < width; x++)
            light[x][c] = shades[x][c];
    }
}

static void paint_tile(gpointer data, const FractalRect *tile, gpointer scratch, gpointer result)
{
    const FractalExposure *exposure = data;

    fractal_smoother_read(&exposure->smoother, tile, scratch);
    for (gint y = 0; y < tile->height; y++)
        paint_row(exposure, fractal_smoother_get_row(&exposure->smoother, scratch, y),
                  (gsize)tile->width, (FractalLight *)result + y * tile->width);
}

/* Where channels are counted apart, each runs from black to full. */
static FractalColorizer *new_channel_colorizer(void)
{
    const FractalGradientSettings plain = {.cycles = 1, .repeat = FRACTAL_REPEAT_NONE};
    g_autoptr(FractalPalette) grays = fractal_palette_new_from_text("#000000,#ffffff", NULL);

    return fractal_colorizer_new(&plain, grays, 0);
}

FractalExposure *fractal_exposure_new(const FractalHistogram *histogram, FractalIsa isa,
                                      const FractalExposureSettings *settings,
                                      const FractalGradientSettings *gradient,
                                      FractalPalette *palette)
{
    const guint channels = histogram->shape.channels;
    FractalExposure exposure = {
        fractal_color_kernels(isa),
        channels > 1 ? new_channel_colorizer() : fractal_colorizer_new(gradient, palette, 0),
        channels,
        .exponent = (gfloat)(1 / settings->gamma),
        .saturation = (gfloat)settings->saturation,
        .knee = (gfloat)(1 - (1 - LOWEST_KNEE) * settings->roll_off),
        .smoother = fractal_smoother_new(histogram, isa, settings->denoise)};
    const FractalNumbers whites = settings->white_point
                                      ? fractal_numbers_parse(settings->white_point)
                                      : fractal_meter_find_whites(histogram);

    for (guint c = 0; c < channels; c++)
        exposure.gains[c] = (gfloat)MIN(exp2(settings->stops) * histogram->shape.resolution /
                                            fractal_numbers_sample(&whites, c / 2.0),
                                        1e35);
    return g_memdup2(&exposure, sizeof exposure);
}

void fractal_exposure_free(FractalExposure *exposure)
{
    fractal_colorizer_free(exposure->colorizer);
    g_free(exposure);
}

gboolean fractal_exposure_paint(const FractalExposure *exposure, const FractalJob *job,
                                const FractalSink *sink, GError **error)
{
    const FractalHistogramShape *shape = &exposure->smoother.histogram->shape;
    const FractalTiling tiling = {shape->width, shape->height,      FRACTAL_TILE_SIDE,
                                  paint_tile,   (gpointer)exposure, sizeof(FractalSmootherScratch)};

    return fractal_tiles_paint(job, &tiling, sink, error);
}
