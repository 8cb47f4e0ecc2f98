/* The vector kernel that turns values into colours, through the mapping and the gradient. */
#include "color/colorizer.h"
#include "simd/simd.h"

#define BLOCK 256

/* The logarithmic mapping, in place. It is split into three loops, because in a single loop each
 * step would wait for the result of the previous step. */
static void take_logarithms(gdouble *values, gsize n)
{
    Reduced reduced[BLOCK / LANES];

    for (gsize at = 0; at < n; at += LANES)
        reduced[at / LANES] = vec_log2_start(vec_load(values + at));
    for (gsize at = 0; at < n; at += LANES)
        reduced[at / LANES].s = vec_log2_finish(reduced[at / LANES]);
    for (gsize at = 0; at < n; at += LANES) {
        const Vec v = vec_load(values + at);

        vec_store(values + at,
                  vec_select(vec_le(vec_splat(1), v), reduced[at / LANES].s * G_LN2, v - 1));
    }
}

/* The vector form of fractal_mapping_apply(), in place. NAN stays. */
INLINE void map(FractalMapping mapping, gdouble *values, gsize n)
{
    if (mapping == FRACTAL_MAPPING_LOG)
        take_logarithms(values, n);
    for (gsize at = 0; mapping == FRACTAL_MAPPING_SQRT && at < n; at += LANES) {
        const Vec v = vec_load(values + at), root = vec_sqrt(vec_abs(v));

        vec_store(values + at, vec_select(vec_lt(v, vec_splat(0)), -root, root));
    }
}

INLINE Vec fold(FractalRepeat repeat, Vec position)
{
    if (repeat == FRACTAL_REPEAT_SAWTOOTH)
        position -= vec_floor(position);
    else if (repeat == FRACTAL_REPEAT_TRIANGULAR)
        position = vec_abs(position - 2 * vec_floor((position + 1) * 0.5));
    return vec_min(vec_max(position, vec_splat(0)), vec_splat(1));
}

/* Finds each value's fractional index in the colorizer's table. */
static void locate(const FractalColorizer *colorizer, const gdouble *values, gsize n,
                   gdouble *places)
{
    const FractalColorizer c = *colorizer;

    for (gsize at = 0; at < n; at += LANES)
        vec_store(places + at, vec_load(values + at) + c.shift);
    for (gsize i = 0; c.knots && i < n; i++)
        places[i] = fractal_colorizer_equalize(colorizer, values[i]);
    map(c.mapping, places, n);
    for (gsize at = 0; at < n; at += LANES) {
        const Vec value = vec_load(places + at);
        const Vec position = (value - c.low) * (c.cycles / c.span) + c.offset;
        const Vec place = fold(c.repeat, position) * (gdouble)c.intervals;

        vec_store(places + at,
                  vec_select(vec_le(value, value), place, vec_splat((gdouble)c.inside_entry)));
    }
}

static void colorize(const FractalColorizer *colorizer, const gdouble *values, gsize n,
                     FractalLight *light)
{
    const FractalLight *table = colorizer->table;
    gdouble places[BLOCK];
    gint entries[BLOCK];
    gfloat blends[BLOCK];

    for (gsize first = 0; first < n; first += BLOCK) {
        const gsize size = MIN(BLOCK, n - first);

        locate(colorizer, values + first, size, places);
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
