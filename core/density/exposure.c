#include "density/exposure.h"

#include "base/colors.h"
#include "color/colorizer.h"
#include "color/palette.h"

#include <math.h>

/* The white point is a quantile of the picture shrunk to about this many rows. At that size,
 * neither noise nor the sharpness of a poster can move it. */
#define METERED_ROWS 90
#define WHITE_QUANTILE 0.998
#define HEADROOM 1.3
#define LOWEST_KNEE 0.25

typedef struct {
    const FractalHistogram *histogram;
    const FractalColorKernels *kernels;
    const FractalColorizer *colorizer;
    guint channels;
    gfloat gains[FRACTAL_MAX_CHANNELS];
    gfloat exponent, saturation;
    gfloat knee; /* the level above which it rolls off */
    const FractalRequest *request;
    FractalIsa isa;
    gdouble denoise;
    FractalNoiseLevel noise[FRACTAL_MAX_CHANNELS];
} Exposure;

typedef struct {
    gsize columns, rows;
    gdouble *sums; /* a plane for each channel */
    gdouble *areas;
} Meter;

static void meter_row(Meter *meter, const gfloat *densities, guint channels, gsize width, gsize row)
{
    for (gsize x = 0; x < width; x++) {
        const gsize block = row * meter->columns + x * meter->columns / width;

        meter->areas[block]++;
        for (guint c = 0; c < channels; c++)
            meter->sums[c * meter->columns * meter->rows + block] += densities[x * channels + c];
    }
}

/* An empty picture stays empty with any gain. */
static gdouble find_white(gdouble *sums, const gdouble *areas, gsize blocks)
{
    for (gsize i = 0; i < blocks; i++)
        sums[i] /= areas[i];

    g_auto(FractalDistribution) distribution = fractal_distribution_new(sums, blocks);
    const gdouble white = distribution.values[(gsize)(WHITE_QUANTILE * (gdouble)blocks)];
    return HEADROOM * (white > 0 ? white : MAX(distribution.values[blocks - 1], 1e-30));
}

static void find_gains(Exposure *exposure, const FractalRequest *request)
{
    const FractalDensitySettings *settings = request->settings;
    const gsize width = (gsize)request->width, height = (gsize)request->height;
    const gsize rows = MIN(height, METERED_ROWS), columns = MAX(width * rows / height, 1);
    g_autofree gdouble *sums = g_new0(gdouble, columns * rows * exposure->channels);
    g_autofree gdouble *areas = g_new0(gdouble, columns * rows);
    g_autofree gfloat *densities = g_new(gfloat, width * exposure->channels);
    Meter meter = {columns, rows, sums, areas};

    for (gsize y = 0; y < height; y++) {
        fractal_histogram_read(exposure->histogram, 0, (gint)y, request->width, densities);
        meter_row(&meter, densities, exposure->channels, width, y * rows / height);
    }
    for (guint c = 0; c < exposure->channels; c++)
        exposure->gains[c] = (gfloat)(exp2(settings->exposure) /
                                      find_white(sums + c * columns * rows, areas, columns * rows));
}

static void saturate(gfloat *levels, gfloat saturation)
{
    const gfloat gray = (levels[0] + levels[1] + levels[2]) / 3;

    for (gsize c = 0; c < 3; c++)
        levels[c] = gray + saturation * (levels[c] - gray);
}

/* Its slope is 1 at the knee, and it nears 1 without ever clipping. */
static gfloat roll_off(gfloat level, gfloat knee)
{
    const gfloat above = level - knee, room = 1 - knee;

    return above > 0 && room > 0 ? knee + room * above / (room + above) : level;
}

static void paint_row(const Exposure *exposure, gfloat *levels, gsize width, FractalLight *light)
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

typedef struct {
    FractalPatch patch;
    /* The tile with its margin, and channels side by side. */
    gfloat rows[FRACTAL_PATCH_SIDE][FRACTAL_PATCH_SIDE * FRACTAL_MAX_CHANNELS];
} Scratch;

/* Beyond its edges, the picture is mirrored. */
static gint reflect(gint at, gint size)
{
    const gint inside = at < 0 ? -at : at >= size ? 2 * (size - 1) - at : at;

    return CLAMP(inside, 0, size - 1);
}

static void read_patch(const Exposure *exposure, const FractalRect *tile, gint margin,
                       Scratch *scratch)
{
    const gint width = exposure->request->width, left = tile->x - margin;
    const gint right = tile->x + tile->width + margin, from = MAX(left, 0), to = MIN(right, width);
    const gsize channels = exposure->channels;

    for (gint y = 0; y < tile->height + 2 * margin; y++) {
        const gint row = reflect(tile->y - margin + y, exposure->request->height);

        fractal_histogram_read(exposure->histogram, from, row, to - from,
                               scratch->rows[y] + (gsize)(from - left) * channels);
        for (gint x = left; x < right; x++)
            if (x < from || x >= to)
                fractal_histogram_read(exposure->histogram, reflect(x, width), row, 1,
                                       scratch->rows[y] + (gsize)(x - left) * channels);
    }
}

static void denoise(const Exposure *exposure, const FractalRect *tile, gsize channel,
                    Scratch *scratch)
{
    const gsize columns = (gsize)tile->width + 2 * FRACTAL_PATCH_MARGIN,
                channels = exposure->channels;
    FractalPatch *patch = &scratch->patch;
    gdouble *densities = patch->densities + FRACTAL_PATCH_START;

    patch->rows = (gsize)tile->height + 2 * FRACTAL_PATCH_MARGIN;
    for (gsize y = 0; y < patch->rows; y++)
        for (gsize x = 0; x < FRACTAL_PATCH_SIDE; x++)
            densities[y * FRACTAL_PATCH_SIDE + x] =
                x < columns ? scratch->rows[y][x * channels + channel] : 0;
    fractal_density_kernels(exposure->isa)
        ->denoise(patch, &exposure->noise[channel], exposure->denoise);
    for (gsize y = 0; y < patch->rows; y++)
        for (gsize x = 0; x < columns; x++)
            scratch->rows[y][x * channels + channel] =
                (gfloat)MAX(densities[y * FRACTAL_PATCH_SIDE + x], 0);
}

static void paint_tile(gpointer data, const FractalRect *tile, gpointer memory, gpointer result)
{
    const Exposure *exposure = data;
    const gint margin = exposure->denoise > 0 ? FRACTAL_PATCH_MARGIN : 0;
    Scratch *scratch = memory;

    read_patch(exposure, tile, margin, scratch);
    for (gsize c = 0; margin > 0 && c < exposure->channels; c++)
        denoise(exposure, tile, c, scratch);
    for (gint y = 0; y < tile->height; y++)
        paint_row(exposure, scratch->rows[y + margin] + (gsize)margin * exposure->channels,
                  (gsize)tile->width, (FractalLight *)result + y * tile->width);
}

/* Each channel of a Nebulabrot runs from black to full. */
static FractalColorizer *new_channel_colorizer(void)
{
    const FractalGradientSettings plain = {.cycles = 1, .repeat = FRACTAL_REPEAT_NONE};
    g_autoptr(FractalPalette) grays = fractal_palette_new_from_text("#000000,#ffffff", NULL);

    return fractal_colorizer_new(&plain, grays, 0);
}

gboolean fractal_exposure_paint(const FractalJob *job, const FractalHistogram *histogram,
                                const FractalRequest *request, const FractalSink *sink,
                                GError **error)
{
    const FractalDensitySettings *settings = request->settings;
    const guint channels = fractal_histogram_get_channels(histogram);
    g_autoptr(FractalColorizer) colorizer =
        channels > 1 ? new_channel_colorizer()
                     : fractal_colorizer_new(&settings->gradient, request->palette, 0);
    const FractalNoise *noise = fractal_histogram_get_noise(histogram);
    Exposure exposure = {histogram,
                         fractal_color_kernels(job->engine->isa),
                         colorizer,
                         channels,
                         .exponent = (gfloat)(1 / settings->gamma),
                         .saturation = (gfloat)settings->saturation,
                         .knee = (gfloat)(1 - (1 - LOWEST_KNEE) * settings->roll_off),
                         .request = request,
                         .isa = job->engine->isa,
                         .denoise = fractal_noise_is_known(noise) ? settings->denoise : 0};
    const FractalTiling tiling = {request->width, request->height, FRACTAL_TILE_SIDE,
                                  paint_tile,     &exposure,       sizeof(Scratch)};

    find_gains(&exposure, request);
    for (guint c = 0; c < channels && exposure.denoise > 0; c++)
        exposure.noise[c] = fractal_noise_get_level(noise, c);
    return fractal_tiles_paint(job, &tiling, sink, error);
}
