/* Samples the gradient for a flame, and scales the colours to whole numbers. */
#include "flame/colors.h"

#include "color/palette.h"

#include <math.h>

#define LAST (FRACTAL_FLAME_COLORS - 1)
/* A smooth palette has this many entries from one colour to the next. */
#define BLENDS 2

static gdouble fold(FractalRepeat repeat, gdouble position)
{
    if (position >= 0 && position <= 1)
        return position;
    if (repeat == FRACTAL_REPEAT_SAWTOOTH)
        return position - floor(position);
    return repeat == FRACTAL_REPEAT_TRIANGULAR ? fabs(remainder(position, 2)) : position > 1;
}

void fractal_flame_sample_colors(const FractalGradientSettings *gradient,
                                 const FractalPalette *palette,
                                 gdouble rgba[FRACTAL_FLAME_COLORS][4])
{
    for (guint i = 0; i <= LAST; i++) {
        const gdouble position =
            fold(gradient->repeat, gradient->cycles * i / LAST + gradient->offset);

        rgba[i][0] = rgba[i][1] = rgba[i][2] = rgba[i][3] = 1;
        if (palette)
            fractal_palette_sample(palette, gradient->reverse ? 1 - position : position, rgba[i]);
    }
}

/* A colour that is partly clear counts for less, so the flame is fainter there. */
static FractalCell mix_ink(const gdouble *left, const gdouble *right, gdouble blend, gdouble shade)
{
    FractalCell ink;

    for (guint c = 0; c < 4; c++) {
        const gdouble a = left[3] * (c < 3 ? left[c] : 1), b = right[3] * (c < 3 ? right[c] : 1);

        ink[c] = (guint32)lround((a + (b - a) * blend) * shade * FRACTAL_HIT);
    }
    return ink;
}

GBytes *fractal_flame_make_inks(const FractalFlameSettings *settings, const FractalPalette *palette,
                                const FractalGame *game, FractalPlotter *plotter)
{
    const guint blends = settings->palette_mode == FRACTAL_PALETTE_LINEAR ? BLENDS : 1;
    const gsize entries = LAST * blends + 1, size = entries * game->shades->len;
    FractalCell *inks = g_new(FractalCell, size);
    gdouble rgba[FRACTAL_FLAME_COLORS][4];

    fractal_flame_sample_colors(&settings->gradient, palette, rgba);
    for (gsize i = 0; i < size; i++) {
        const gsize entry = i % entries, left = entry / blends;

        inks[i] = mix_ink(rgba[left], rgba[MIN(left + 1, LAST)], (gdouble)(entry % blends) / blends,
                          g_array_index(game->shades, gdouble, i / entries));
    }
    plotter->entries = (guint32)entries;
    plotter->color_scale = (gfloat)(FRACTAL_FLAME_COLORS * blends);
    plotter->blends = blends > 1;
    return g_bytes_new_take(inks, size * sizeof *inks);
}
