/* From values to colours. */
#include "color/colorizer.h"
#include "simd/simd.h"

#define BLOCK 256

/* The vector form of fractal_mapping_apply(). */
INLINE Vec map(FractalMapping mapping, Vec v)
{
    if (mapping == FRACTAL_MAPPING_LOG)
        return vec_select(vec_lt(v, vec_splat(1)), v - 1, vec_log2(v) * G_LN2);
    if (mapping == FRACTAL_MAPPING_SQRT) {
        const Vec root = vec_sqrt(vec_abs(v));
        return vec_select(vec_lt(v, vec_splat(0)), -root, root);
    }
    return v;
}

INLINE Vec fold(FractalRepeat repeat, Vec position)
{
    if (repeat == FRACTAL_REPEAT_SAWTOOTH)
        position -= vec_floor(position);
    else if (repeat == FRACTAL_REPEAT_TRIANGULAR)
        position = vec_abs(position - 2 * vec_floor((position + 1) * 0.5));
    return vec_min(vec_max(position, vec_splat(0)), vec_splat(1));
}

/* Where in the table each value's colour is. */
static void locate(const FractalColorizer *colorizer, const gdouble *values, gsize n,
                   gdouble *places)
{
    const FractalColorizer c = *colorizer;

    for (gsize at = 0; at < n; at += LANES) {
        const Vec value = vec_load(values + at);
        const Vec position =
            (map(c.mapping, value + c.shift) - c.low) * (c.cycles / c.span) + c.offset;
        const Vec place = fold(c.repeat, position) * (gdouble)c.intervals;

        vec_store(places + at,
                  vec_select(vec_le(value, value), place, vec_splat((gdouble)c.inside_entry)));
    }
}

static void colorize(const FractalColorizer *colorizer, const gdouble *values, gsize n,
                     FractalLight *light)
{
    const FractalLight *table = colorizer->table;

    for (gsize first = 0; first < n; first += BLOCK) {
        const gsize size = MIN(BLOCK, n - first);
        gdouble places[BLOCK] = {0};
        gint entries[BLOCK];
        gfloat blends[BLOCK];

        for (gsize i = 0; colorizer->knots && i < size; i++)
            places[i] = fractal_colorizer_equalize(colorizer, values[first + i]);
        locate(colorizer, colorizer->knots ? places : values + first, size, places);
        for (gsize i = 0; i < size; i++) {
            entries[i] = (gint)places[i];
            blends[i] = (gfloat)(places[i] - entries[i]);
        }
        for (gsize i = 0; i < size; i++) {
            const FractalLight *entry = table + entries[i];
            light[first + i] = entry[0] + (entry[1] - entry[0]) * blends[i];
        }
    }
}

const FractalColorKernels ISA(color_kernels) = {colorize};
