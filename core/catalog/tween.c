/* Interpolates between two recipes, key by key. */
#include "catalog/tween.h"

#include "base/big.h"
#include "base/colors.h"
#include "base/decimal.h"
#include "base/errors.h"
#include "base/text.h"
#include "catalog/navigation.h"
#include "catalog/settings.h"
#include "color/recolor.h"
#include "keys/row-list.h"

#include <math.h>

/* Copies one end of a tween, adding the keys that only the other end sets, so that they stay
 * constant. A key with moves_alone is not added, and so moves from its default. */
static FractalRecipe *inherit(const FractalRecipe *recipe, const FractalRecipe *other)
{
    FractalRecipe *heir = fractal_recipe_copy(recipe);

    for (guint i = 0; i < fractal_key_count(); i++) {
        const FractalKey *key = fractal_key_nth(i);
        /* A formula's constant moves from its default only if this end uses it. An end that names
         * no fractal has no constant of its own. */
        const gboolean moves = key->moves_alone && (key->role != FRACTAL_ROLE_SHAPE ||
                                                    key->type != FRACTAL_KEY_DECIMAL ||
                                                    fractal_recipe_uses(recipe, key->name));

        if (moves || fractal_recipe_is_set(recipe, key->name) ||
            !fractal_recipe_is_set(other, key->name) ||
            (key->input && fractal_recipe_get_source(recipe, key->input)))
            continue;
        fractal_recipe_take_key(heir, other, key->name);
        if (key->input && fractal_recipe_get_source(heir, key->input))
            fractal_recipe_set_input(heir, key->input, fractal_recipe_get_input(other, key->input),
                                     NULL);
    }
    return heir;
}

gdouble fractal_tween_mix_numbers(gdouble a, gdouble b, gdouble t, gboolean is_size)
{
    if (t == 0 || t == 1)
        return t == 0 ? a : b;
    return is_size && a > 0 && b > 0 ? a * pow(b / a, t) : a + (b - a) * t;
}

static gchar *mix_decimals(const gchar *a, const gchar *b, gdouble t)
{
    const glong digits = (glong)MAX(strlen(a), strlen(b)) + DBL_DIG;
    g_auto(FractalBig) ends = fractal_big_new(4 * digits);

    mpfr_set_str(ends.re, a, 10, MPFR_RNDN);
    mpfr_set_str(ends.im, b, 10, MPFR_RNDN);
    mpfr_sub(ends.im, ends.im, ends.re, MPFR_RNDN);
    mpfr_mul_d(ends.im, ends.im, t, MPFR_RNDN);
    mpfr_add(ends.re, ends.re, ends.im, MPFR_RNDN);
    return fractal_decimal_with_digits(ends.re, MIN(digits - 4, FRACTAL_MAX_DIGITS - 10));
}

static void mix_key(FractalRecipe *frame, const FractalKey *key, const FractalRecipe *from,
                    const FractalRecipe *to, gdouble t)
{
    const gchar *a = fractal_recipe_get(from, key->name), *b = fractal_recipe_get(to, key->name);
    const gdouble number = fractal_tween_mix_numbers(fractal_recipe_get_number(from, key->name),
                                                     fractal_recipe_get_number(to, key->name), t,
                                                     key->motion == FRACTAL_MOTION_GEOMETRIC);

    if (g_str_equal(a, b) || key->motion == FRACTAL_MOTION_NAVIGATED ||
        (key->motion == FRACTAL_MOTION_USUAL && key->type != FRACTAL_KEY_NUMBER && !key->rows))
        return;
    if (key->rows) {
        g_autofree gchar *text = fractal_row_list_mix(key->rows, a, b, t);
        if (text)
            fractal_recipe_set(frame, key->name, text, NULL);
    } else if (key->type == FRACTAL_KEY_DECIMAL) {
        g_autofree gchar *text = mix_decimals(a, b, t);
        fractal_recipe_set(frame, key->name, text, NULL);
    } else if (isnan(number)) {
        fractal_recipe_set(frame, key->name, "auto", NULL);
    } else {
        fractal_recipe_set_number(frame, key->name,
                                  key->type == FRACTAL_KEY_INTEGER ? round(number) : number, NULL);
    }
}

gchar *fractal_tween_blend_gradient(const FractalTween *tween, gdouble t)
{
    const gboolean blends = fractal_recipe_get_renderer(tween->from)->blends_colors && t > 0 &&
                            t < 1 && tween->palettes[0] && tween->palettes[1] &&
                            !g_str_equal(fractal_recipe_get(tween->from, "gradient"),
                                         fractal_recipe_get(tween->to, "gradient"));

    return blends ? fractal_palette_blend(tween->palettes[0], tween->palettes[1], t) : NULL;
}

static gchar *blend_color(const FractalTween *tween, const FractalKey *key, gdouble t)
{
    guint32 from = 0, to = 0;

    return fractal_color_parse(fractal_recipe_get(tween->from, key->name), &from) &&
                   fractal_color_parse(fractal_recipe_get(tween->to, key->name), &to) && from != to
               ? fractal_color_to_text(fractal_color_blend(from, to, t))
               : NULL;
}

static void blend_colors(FractalRecipe *frame, const FractalTween *tween, gdouble t)
{
    const FractalKey *key = NULL;

    for (guint i = 0; (key = fractal_recipe_nth_key(tween->from, i)); i++) {
        g_autofree gchar *text = key->type == FRACTAL_KEY_GRADIENT
                                     ? fractal_tween_blend_gradient(tween, t)
                                 : key->type == FRACTAL_KEY_COLOR ? blend_color(tween, key, t)
                                                                  : NULL;

        if (text)
            fractal_recipe_set(frame, key->name, text, NULL);
    }
}

FractalRecipe *fractal_tween_mix(const FractalTween *tween, gdouble t, GError **error)
{
    const FractalRecipe *from = tween->from, *to = tween->to;
    g_autoptr(FractalRecipe) frame = fractal_recipe_copy(t < 0.5 ? from : to);

    if (t == 0 || t == 1)
        return g_steal_pointer(&frame);
    for (guint i = 0; i < fractal_key_count(); i++)
        mix_key(frame, fractal_key_nth(i), from, to, t);
    if (fractal_recipe_get_renderer(frame)->blends_colors)
        blend_colors(frame, tween, t);

    g_auto(FractalDraft) draft = fractal_recipe_draft(frame);
    return fractal_recipe_get_navigator(frame)->interpolate(
               draft.settings, fractal_recipe_get_settings(from), fractal_recipe_get_settings(to),
               t, draft.texts, error) &&
                   fractal_recipe_commit(frame, &draft, error)
               ? g_steal_pointer(&frame)
               : NULL;
}

gboolean fractal_tween_init(FractalTween *tween, const FractalRecipe *from, const FractalRecipe *to,
                            GError **error)
{
    *tween = (FractalTween){.from = inherit(from, to), .to = inherit(to, from)};
    if (fractal_recipe_get_renderer(tween->from)->blends_colors) {
        tween->palettes[0] = fractal_recipe_find_palette(tween->from, NULL, NULL);
        tween->palettes[1] = fractal_recipe_find_palette(tween->to, NULL, NULL);
    }
    return fractal_recipe_get_type(tween->from) == fractal_recipe_get_type(tween->to) ||
           fractal_fail(
               error, FRACTAL_ERROR_INVALID,
               _("fractal cannot change from '%s' to '%s': both ends must be of one kind."),
               fractal_recipe_get(tween->from, "fractal"),
               fractal_recipe_get(tween->to, "fractal"));
}

void fractal_tween_clear(FractalTween *tween)
{
    g_clear_pointer(&tween->from, fractal_recipe_free);
    g_clear_pointer(&tween->to, fractal_recipe_free);
    g_clear_pointer(&tween->palettes[0], fractal_palette_unref);
    g_clear_pointer(&tween->palettes[1], fractal_palette_unref);
}

FractalRecipe *fractal_tween(FractalEngine *engine, const FractalRecipe *from,
                             const FractalRecipe *to, gdouble position, GCancellable *cancellable,
                             GError **error)
{
    const FractalJob job = {engine, cancellable, 0, 0};
    g_auto(FractalTween) tween = {0};

    return fractal_check_number("position", position, 0, 1, error) &&
                   fractal_tween_init(&tween, from, to, error)
               ? fractal_tween_fit(&tween, &job, position, error)
               : NULL;
}
