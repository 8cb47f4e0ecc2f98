/* The kernel that paints a tile of a flame, which tone.h explains. */
#include "base/colors.h"
#include "flame/tone.h"
#include "simd/float-math.h"

/* The pixels in a vector. */
#define PIXELS (REAL_LANES / 4)

/* The cells that light a tile, which lie within its margin. */
typedef struct {
    const FractalFlameDrawing *drawing;
    const FractalToneScratch *scratch;
    gsize s;            /* cells to a pixel, each way */
    gsize first, size;  /* the first cell of the top row, and the cells in a row */
    gint width, height; /* of the tile */
    gint margin;
    const gfloat *weights;
    FractalLight *canvas;
    gsize canvas_width;
    gfloat gain, unit; /* the level is gain * ln(1 + unit * hits) */
} Area;

static void read_row(const Area *area, gsize row)
{
    FractalLight *sums = area->scratch->sums[row % FRACTAL_WINDOW_ROWS];
    gfloat *restrict hits = area->scratch->hits[row % FRACTAL_WINDOW_ROWS];
    const gsize size = area->size;

    fractal_cells_read(area->drawing->cells, area->first + row * area->drawing->plotter.columns,
                       size, sums);
    for (gsize i = 0; i < size; i++)
        hits[i] = ((const gfloat *)sums)[4 * i + 3];
}

/* Sums each column of the rows that are within half a pixel of this one. */
static void sum_window(const Area *area, gsize row)
{
    const gsize half = area->s / 2;

    for (gsize at = 0; at < area->size; at += REAL_LANES) {
        Real sum = real_splat(0);

        for (gsize i = row - half; i <= row + half; i++)
            sum += real_load(area->scratch->hits[i % FRACTAL_WINDOW_ROWS] + at);
        real_store(area->scratch->totals + at, sum);
    }
}

/* The footprints' level for a vector of cells, from the hits in a pixel's area round each. */
INLINE Real find_level(const Area *area, gsize at)
{
    const FractalFootprints *footprints = area->drawing->footprints;
    const gsize half = area->s / 2;
    Real sum = real_splat(0);

    for (gsize i = at - half; i <= at + half; i++)
        sum += real_load(area->scratch->totals + i);

    const Real hits = sum * (gfloat)(area->s * area->s) / (gfloat)((2 * half + 1) * (2 * half + 1));
    const Real excess = real_pow(real_max(hits - FRACTAL_FINE_LEVELS, real_splat(0)),
                                 real_splat(footprints->curve));
    const Real level =
        real_select(real_le(hits, real_splat(FRACTAL_FINE_LEVELS)), -real_floor(-hits) - 1,
                    real_floor(excess) + FRACTAL_FINE_LEVELS);
    return real_clamp(level, 0, footprints->levels - 1);
}

/* ln(1 + x) / x. Dividing by the rounded sum less 1 keeps it accurate for a small x. */
INLINE Real log_over(Real x)
{
    const Real sum = real_max(1 + x, real_splat(1 + FLT_EPSILON));

    return real_log2(sum) * (gfloat)G_LN2 / (sum - 1);
}

/* Lists the cells of a row that were hit, with their factors and levels. Returns their number. */
static gsize weigh_row(const Area *area, gsize row)
{
    const FractalToneScratch *scratch = area->scratch;
    const gboolean has_levels = area->drawing->footprints->levels > 1;
    const gsize end = area->size - area->s;
    gsize n = 0;

    if (has_levels)
        sum_window(area, row);
    for (gsize at = area->s; at < end; at += REAL_LANES) {
        const Real hits = real_load(scratch->hits[row % FRACTAL_WINDOW_ROWS] + at);
        const RealMask is_hit = real_lt(real_splat(0), hits) & real_before(at, end);

        if (real_mask_bits(is_hit) == 0)
            continue;
        real_pack(scratch->factors + n, is_hit,
                  log_over(hits * area->unit) * (area->gain * area->unit));
        real_pack(scratch->levels + n, is_hit, has_levels ? find_level(area, at) : real_splat(0));
        real_pack(scratch->columns + n, is_hit, real_count_from(at));
        n += real_count(is_hit);
    }
    return n;
}

/* A vector with each of the next weights four times, and one with the same light in each pixel. */
INLINE Real repeat_weights(const gfloat *weights)
{
#if defined(FRACTAL_ISA_AVX512)
    return _mm512_permutevar_ps(_mm512_broadcast_f32x4(_mm_loadu_ps(weights)),
                                _mm512_setr_epi32(0, 0, 0, 0, 1, 1, 1, 1, 2, 2, 2, 2, 3, 3, 3, 3));
#elif defined(FRACTAL_ISA_AVX2)
    return _mm256_permutevar_ps(_mm256_broadcast_ps((const __m128 *)(gconstpointer)weights),
                                _mm256_setr_epi32(0, 0, 0, 0, 1, 1, 1, 1));
#else
    return real_splat(*weights);
#endif
}

INLINE Real repeat_light(FractalLight light)
{
#if defined(FRACTAL_ISA_AVX512)
    return _mm512_broadcast_f32x4((__m128)light);
#elif defined(FRACTAL_ISA_AVX2)
    return _mm256_set_m128((__m128)light, (__m128)light);
#else
    return (Real)light;
#endif
}

INLINE void add_rows(FractalLight *canvas, gsize canvas_width, const gfloat *weights, gsize stride,
                     gint rows, gsize vectors, Real light)
{
    for (; rows > 0; rows--, weights += stride, canvas += canvas_width)
        for (gsize i = 0; i < vectors * PIXELS; i += PIXELS)
            real_store((gfloat *)(canvas + i), real_fma(repeat_weights(weights + i), light,
                                                        real_load((const gfloat *)(canvas + i))));
}

/* Adds the light of a cell in the tile's pixel (x, y) to the canvas. That is read and written in
 * aligned vectors, so that a load never straddles two recent stores; the zeros round the
 * footprint's rows fill them out. */
INLINE void spread(const Area *area, FractalFootprint footprint, FractalLight light, gint x, gint y)
{
    const gint left = x + footprint.left, top = y + footprint.top, first = MAX(top, 0);
    const gint rows = MIN(top + footprint.height, area->height) - first;

    if (rows <= 0 || left >= area->width || left + footprint.width <= 0)
        return;

    const gsize column = (gsize)left + 2 * (gsize)area->margin, shift = column % PIXELS;
    const gsize stride = (gsize)footprint.width + FRACTAL_FOOTPRINT_GAP;
    const gsize vectors = ((gsize)footprint.width + 2 * (PIXELS - 1)) / PIXELS;
    const gfloat *weights = area->weights + footprint.start + (gsize)(first - top) * stride - shift;
    FractalLight *canvas = area->canvas + (gsize)first * area->canvas_width + column - shift;

    /* Most footprints are small, and gain from a loop of fixed length. */
    if (vectors == 2)
        add_rows(canvas, area->canvas_width, weights, stride, rows, 2, repeat_light(light));
    else if (vectors == 3)
        add_rows(canvas, area->canvas_width, weights, stride, rows, 3, repeat_light(light));
    else
        add_rows(canvas, area->canvas_width, weights, stride, rows, vectors, repeat_light(light));
}

static void spread_row(const Area *shared, gsize row)
{
    /* Copies, which the compiler knows that no store to the canvas can change. */
    const Area area = *shared;
    const FractalToneScratch scratch = *area.scratch;
    const FractalLight *sums = area.scratch->sums[row % FRACTAL_WINDOW_ROWS];
    const gint s = (gint)area.s, y = (gint)row / s - area.margin;
    const FractalFootprint *footprints =
        area.drawing->footprints->footprints + row % area.s * area.s;
    const gint reciprocal = 65536 / s + 1; /* divides any column exactly */

    for (gsize i = 0, n = weigh_row(shared, row); i < n; i++) {
        const gint column = (gint)scratch.columns[i], x = column * reciprocal >> 16;

        spread(&area, footprints[(gint)scratch.levels[i] * s * s + column - x * s],
               sums[column] * scratch.factors[i], x - area.margin, y);
    }
}

typedef struct {
    Real channels[3], alpha;
} Color;

/* The opacity of a level, before it is clamped. */
INLINE Real apply_gamma(const FractalToneSettings *tone, Real level)
{
    const Real exponent = real_splat(1 / tone->gamma),
               threshold = real_splat(tone->gamma_threshold);
    const Real curve = real_pow(level, exponent), share = level / threshold;
    const Real line = share * real_pow(threshold, exponent);

    return real_select(real_lt(level, threshold), real_fma(share, curve - line, line), curve);
}

/* Brings a colour whose brightest channel is past 255 back into range. */
INLINE void tame_highlight(const FractalToneSettings *tone, Real channels[3])
{
    const Real most = real_max(real_max(channels[0], channels[1]), channels[2]);
    const Real fit = 255 / real_max(most, real_splat(255));
    const gfloat clipped = (gfloat)CLAMP(-tone->highlight_power, 0, 1);
    const Real purity = real_pow(fit, real_splat(MAX(tone->highlight_power, 0)));

    FOR_EACH_VECTOR (c, 3)
        channels[c] =
            real_fma(channels[c] * (clipped + (1 - clipped) * fit), purity, 255 * (1 - purity));
}

/* From sums to colours between 0 and 256, premultiplied. */
INLINE Color apply_tone(const FractalToneSettings *tone, Color sums)
{
    const Real level = real_clamp(sums.alpha, 1e-30, 1e30);
    const Real alpha =
        real_select(real_lt(real_splat(0), sums.alpha),
                    real_min(apply_gamma(tone, level), real_splat(1e20)), real_splat(0));
    Color color = {.alpha = real_min(alpha, real_splat(1))};

    FOR_EACH_VECTOR (c, 3) {
        sums.channels[c] = real_max(sums.channels[c], real_splat(0));
        color.channels[c] = real_min(sums.channels[c] / level, real_splat(2)) * alpha *
                            (gfloat)(256 * tone->vibrancy);
    }
    tame_highlight(tone, color.channels);
    for (gsize c = 0; tone->vibrancy != 1 && c < 3; c++)
        color.channels[c] +=
            real_select(real_lt(real_splat(0), sums.channels[c]),
                        real_pow(sums.channels[c], real_splat(1 / tone->gamma)), real_splat(0)) *
            (gfloat)(256 * (1 - tone->vibrancy));
    return color;
}

INLINE Real from_srgb(Real v)
{
    return real_select(real_le(v, real_splat(0.04045)), v * (gfloat)(1 / 12.92),
                       real_pow((v + 0.055f) * (gfloat)(1 / 1.055), real_splat(2.4)));
}

/* Lays the colour over the background, and gives linear light. flam3 rounds down where the encoder
 * rounds to the nearest, so half a level comes off the flame's share. */
INLINE Color compose(Color color, const gdouble background[4])
{
    const Real behind = (1 - color.alpha) * (gfloat)background[3];
    const Real alpha = color.alpha + behind, scale = 1 / real_max(alpha, real_splat(1e-20));

    FOR_EACH_VECTOR (c, 3) {
        const Real own = real_max(color.channels[c] - 0.5f * alpha, real_splat(0)) * (1.0f / 255);

        color.channels[c] =
            alpha * from_srgb(real_min(real_fma(behind, real_splat(background[c]), own) * scale,
                                       real_splat(1)));
    }
    color.alpha = alpha;
    return color;
}

static void develop_row(const FractalToneSettings *settings, const gfloat *restrict sums, gsize n,
                        gfloat *restrict light)
{
    const FractalToneSettings tone = *settings;
    _Alignas(64) gfloat planes[4][FRACTAL_TILE_SIDE];
    gdouble background[4];

    fractal_color_to_rgba(tone.background, background);
    for (gsize i = 0; i < FRACTAL_TILE_SIDE; i++)
        for (gsize c = 0; c < 4; c++)
            planes[c][i] = sums[4 * i + c];
    for (gsize at = 0; at < n; at += REAL_LANES) {
        const Color own = {
            {real_load(planes[0] + at), real_load(planes[1] + at), real_load(planes[2] + at)},
            real_load(planes[3] + at)};
        const Color color = compose(apply_tone(&tone, own), background);

        FOR_EACH_VECTOR (c, 3)
            real_store(planes[c] + at, color.channels[c]);
        real_store(planes[3] + at, color.alpha);
    }
    for (gsize i = 0; i < n; i++)
        for (gsize c = 0; c < 4; c++)
            light[4 * i + c] = planes[c][i];
}

static void paint(const FractalFlameDrawing *drawing, const FractalToneSettings *tone,
                  const FractalRect *tile, const FractalToneScratch *scratch, FractalLight *light)
{
    const gsize s = (gsize)drawing->footprints->supersample, margins = 2 * (gsize)drawing->margin;
    const gsize rows = s * ((gsize)tile->height + margins),
                width = fractal_tone_get_canvas_width(drawing);
    const Area area = {.drawing = drawing,
                       .scratch = scratch,
                       .s = s,
                       .first = s * ((gsize)tile->y * drawing->plotter.columns + (gsize)tile->x),
                       .size = s * ((gsize)tile->width + margins),
                       .width = tile->width,
                       .height = tile->height,
                       .margin = drawing->margin,
                       .weights = drawing->footprints->weights,
                       .canvas = scratch->canvas,
                       .canvas_width = width,
                       .gain = (gfloat)(FRACTAL_BRIGHTNESS_GAIN * tone->brightness),
                       .unit =
                           (gfloat)(1 / ((gdouble)MAX(drawing->points, 1) * drawing->cell_area))};

    memset(scratch->canvas, 0, sizeof(FractalLight) * width * (gsize)tile->height);
    /* The outermost pixel of the margin is only counted, and lights nothing. */
    for (gsize row = s - s / 2; row < s + s / 2; row++)
        read_row(&area, row);
    for (gsize row = s; row < rows - s; row++) {
        read_row(&area, row + s / 2);
        spread_row(&area, row);
    }
    for (gsize y = 0; y < (gsize)tile->height; y++)
        develop_row(tone, (const gfloat *)(scratch->canvas + y * width + margins),
                    (gsize)tile->width, (gfloat *)(light + y * (gsize)tile->width));
}

const FractalToneKernels ISA(tone_kernels) = {paint};
