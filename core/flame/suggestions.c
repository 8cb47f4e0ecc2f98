/* The values that new transforms and variations start with. */
#include "flame/suggestions.h"

#include "flame/transforms.h"

#include <math.h>

#define GOLDEN_ANGLE 2.399963
#define COLOR_STEPS 20

/* With flam3's defaults, many variations are a point or the identity. Blurs start weak. */
/* clang-format off */
const FractalColumnStart fractal_variation_starts[] = {
    {"blob_low", 0.4}, {"blob_waves", 5},
    {"pdj_a", 1.4}, {"pdj_b", -2.3}, {"pdj_c", 2.4}, {"pdj_d", -2.1},
    {"fan2_x", 0.5}, {"fan2_y", 0.3},
    {"rings2_val", 0.6},
    {"perspective_angle", 0.6}, {"perspective_dist", 2},
    {"julian_power", 3}, {"juliascope_power", 3},
    {"blur", 0.3}, {"gaussian_blur", 0.3}, {"blur3D", 0.3}, {"pre_blur", 0.2},
    {"radial_blur", 0.3}, {"radial_blur_angle", 0.5},
    {"curl_c1", 0.5}, {"curl_c2", 0.2},
    {"rectangles_x", 0.4}, {"rectangles_y", 0.4},
    {"disc2_rot", 0.7}, {"disc2_twist", 0.6},
    {"super_shape_m", 5}, {"super_shape_n1", 2},
    {"flower_petals", 5},
    {"parabola_height", 1}, {"parabola_width", 1},
    {"bent2_x", 1.5}, {"bent2_y", 0.5},
    {"cell_size", 0.5},
    {"cpow_i", 0.3}, {"cpow_power", 2},
    {"curve_xamp", 0.5}, {"curve_yamp", -0.5}, {"curve_xlength", 0.5}, {"curve_ylength", 0.5},
    {"escher_beta", 0.8},
    {"lazysusan_spin", 1.5}, {"lazysusan_twist", 1}, {"lazysusan_space", 0.2},
    {"modulus_x", 0.5}, {"modulus_y", 0.5},
    {"popcorn2_x", 0.1}, {"popcorn2_y", 0.1}, {"popcorn2_c", 3},
    {"separation_x", 0.3}, {"separation_y", 0.3},
    {"split_xsize", 1}, {"split_ysize", 1},
    {"splits_x", 0.3}, {"splits_y", 0.3},
    {"stripes_space", 0.4}, {"stripes_warp", 1},
    {"wedge_angle", 0.6}, {"wedge_count", 4},
    {"wedge_julia_angle", 0.6}, {"wedge_julia_count", 3}, {"wedge_julia_power", 2},
    {"wedge_julia_dist", 1},
    {"wedge_sph_angle", 0.6}, {"wedge_sph_count", 4},
    {"whorl_inside", 0.3}, {"whorl_outside", 0.3},
    {"waves2_scalex", 0.15}, {"waves2_scaley", 0.15}, {"waves2_freqx", 5}, {"waves2_freqy", 5},
    {"auger_freq", 4}, {"auger_weight", 0.3}, {"auger_sym", 0.5},
    {"mobius_re_a", 1}, {"mobius_im_b", 0.3}, {"mobius_re_c", 0.5}, {"mobius_re_d", 1},
    {0},
};
/* clang-format on */

/* The place in the gradient that is furthest from those of the first n transforms. */
static gdouble find_free_color(const FractalRowList *list, guint n)
{
    gdouble best = 0, widest = -1;

    for (guint step = 0; step <= COLOR_STEPS; step++) {
        const gdouble color = (gdouble)step / COLOR_STEPS;
        gdouble gap = G_MAXDOUBLE;

        for (guint i = 0; i < n; i++)
            gap = fmin(gap, fabs(color - fractal_row_get(fractal_row_list_nth(list, i),
                                                         FRACTAL_XFORM_COLOR, 0)));
        if (gap > widest) {
            widest = gap;
            best = color;
        }
    }
    return best;
}

/* The mean weight of the first n transforms, to two decimals; or 1 if that is 0. */
static gdouble find_usual_weight(const FractalRowList *list, guint n)
{
    gdouble total = 0;

    for (guint i = 0; i < n; i++)
        total += fractal_row_get(fractal_row_list_nth(list, i), FRACTAL_XFORM_WEIGHT, 0);

    const gdouble mean = round(100 * total / MAX(n, 1)) / 100;
    return mean > 0 ? mean : 1;
}

/* A copy of the flame at half the size. Each lies elsewhere, so that no triangle hides another. */
static FractalRow *suggest_transform(const FractalRowList *list)
{
    const guint n = fractal_row_list_count(list, FRACTAL_XFORM);
    const gdouble x = round(60 * cos(n * GOLDEN_ANGLE)) / 100;
    const gdouble y = round(60 * sin(n * GOLDEN_ANGLE)) / 100;
    FractalRow *row = fractal_row_new(list->format, FRACTAL_XFORM);

    fractal_row_set(row, FRACTAL_XFORM_WEIGHT, 0, find_usual_weight(list, n));
    fractal_row_set(row, FRACTAL_XFORM_COLOR, 0, find_free_color(list, n));
    fractal_row_set_all(row, FRACTAL_XFORM_COEFS, (const gdouble[]){0.5, 0, 0, 0.5, x, y});
    fractal_row_set(row, FRACTAL_XFORM_LINEAR, 0, 1);
    return row;
}

FractalRow *fractal_transforms_suggest(const FractalRowList *list, guint kind)
{
    return kind == FRACTAL_XFORM         ? suggest_transform(list)
           : kind == FRACTAL_XFORM_FINAL ? fractal_transform_new_identity(kind)
                                         : fractal_row_new(list->format, kind);
}
