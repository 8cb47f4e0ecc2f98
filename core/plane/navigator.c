/* Moves a recipe's view about, at any depth. */
#include "base/decimal.h"
#include "catalog/recipe.h"
#include "plane/view.h"

#include <math.h>

void fractal_recipe_locate(const FractalRecipe *recipe, gdouble u, gdouble v, gchar **re,
                           gchar **im)
{
    g_autoptr(FractalView) view = fractal_view_new(recipe, 1);

    fractal_view_shift(view, u, v);
    *re = fractal_decimal_for_view(view->center_re, recipe);
    *im = fractal_decimal_for_view(view->center_im, recipe);
}

static gboolean scale_height(FractalRecipe *recipe, gdouble factor, GError **error)
{
    MPFR_DECL_INIT(height, 64);

    mpfr_set_str(height, fractal_recipe_get(recipe, "view-height"), 10, MPFR_RNDN);
    mpfr_mul_d(height, height, factor, MPFR_RNDN);

    g_autofree gchar *text = fractal_decimal_with_digits(height, 7);
    return fractal_recipe_set(recipe, "view-height", text, error);
}

gboolean fractal_recipe_move(FractalRecipe *recipe, gdouble u, gdouble v, gdouble factor,
                             GError **error)
{
    g_autoptr(FractalRecipe) moved = fractal_recipe_copy(recipe);

    if (factor != 1 && !scale_height(moved, factor, error))
        return FALSE;
    /* A centre that stays keeps all of its digits, for zooming further in on it. */
    if (u != 0 || v != 0) {
        g_autoptr(FractalView) view = fractal_view_new(recipe, 1);

        fractal_view_shift(view, u, v);
        if (!fractal_decimal_set_center(moved, view->center_re, view->center_im, error))
            return FALSE;
    }
    fractal_recipe_swap(recipe, moved);
    return TRUE;
}

gboolean fractal_recipe_relate(const FractalRecipe *from, const FractalRecipe *to,
                               gdouble map[2][3])
{
    g_autoptr(FractalView) a = fractal_view_new(from, 1);
    g_autoptr(FractalView) b = fractal_view_new(to, 1);
    const gdouble zoom = scalbln(1, a->exponent - b->exponent);
    gdouble columns[2][3] = {{zoom * a->matrix[0][0], zoom * a->matrix[0][1]},
                             {zoom * a->matrix[1][0], zoom * a->matrix[1][1]}};
    gdouble inverse[2][2], total = 0;

    fractal_view_offset_from(a, b->center_re, b->center_im, b->exponent, &columns[0][2],
                             &columns[1][2]);
    fractal_matrix_invert(b->matrix, inverse);
    for (guint i = 0; i < 6; i++) {
        const guint row = i / 3, column = i % 3;

        map[row][column] =
            inverse[row][0] * columns[0][column] + inverse[row][1] * columns[1][column];
        total += fabs(map[row][column]);
    }
    return isfinite(total) && zoom > 0;
}

gdouble fractal_recipe_get_depth(const FractalRecipe *recipe)
{
    MPFR_DECL_INIT(height, 64);
    glong exponent = 0;

    mpfr_set_str(height, fractal_recipe_get(recipe, "view-height"), 10, MPFR_RNDN);
    const gdouble mantissa = mpfr_get_d_2exp(&exponent, height, MPFR_RNDN);
    return -(log10(mantissa) + (gdouble)exponent * G_LOG_2_BASE_10);
}
