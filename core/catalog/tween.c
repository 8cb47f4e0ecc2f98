/* The recipe part of the way between two. */
#include "base/big.h"
#include "base/decimal.h"
#include "base/errors.h"
#include "base/text.h"
#include "catalog/navigation.h"
#include "catalog/settings.h"
#include "keys/fields.h"

#include <math.h>

/* The range is fitted once in so many powers of ten, and glides in between. Fitted to each frame,
 * it would jump with every detail that enters the view. */
#define DECADES_PER_FIT 2.0
#define MOST_FITS 64

/* Where only one end sets a key, it holds all the way, unless its row says that it moves. */
static FractalRecipe *inherit(const FractalRecipe *recipe, const FractalRecipe *other)
{
    FractalRecipe *heir = fractal_recipe_copy(recipe);

    for (guint i = 0; i < fractal_key_count(); i++) {
        const FractalKey *key = fractal_key_nth(i);
        /* An end that names no fractal has no constant of its own to move from. */
        const gboolean moves = key->moves_alone && (key->role != FRACTAL_ROLE_SHAPE ||
                                                    key->type != FRACTAL_KEY_DECIMAL ||
                                                    fractal_recipe_uses(recipe, key->name));

        if (moves || fractal_recipe_is_set(recipe, key->name) ||
            !fractal_recipe_is_set(other, key->name) ||
            (key->input && fractal_recipe_get_source(recipe, key->input)))
            continue;
        fractal_recipe_set(heir, key->name, fractal_recipe_get(other, key->name), NULL);
        if (key->input && fractal_recipe_get_source(heir, key->input))
            fractal_recipe_set_input(heir, key->input, fractal_recipe_get_input(other, key->input),
                                     NULL);
    }
    return heir;
}

/* Sizes change by equal factors, and all else by equal amounts. */
static gdouble mix(gdouble a, gdouble b, gdouble t, gboolean is_size)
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
    const gdouble number =
        mix(fractal_recipe_get_number(from, key->name), fractal_recipe_get_number(to, key->name), t,
            key->motion == FRACTAL_MOTION_GEOMETRIC);

    if (g_str_equal(a, b) || key->motion == FRACTAL_MOTION_NAVIGATED ||
        (key->motion == FRACTAL_MOTION_USUAL && key->type != FRACTAL_KEY_NUMBER))
        return;
    if (key->type == FRACTAL_KEY_DECIMAL) {
        g_autofree gchar *text = mix_decimals(a, b, t);
        fractal_recipe_set(frame, key->name, text, NULL);
    } else if (isnan(number)) {
        fractal_recipe_set(frame, key->name, "auto", NULL);
    } else {
        fractal_recipe_set_number(frame, key->name,
                                  key->type == FRACTAL_KEY_INTEGER ? round(number) : number, NULL);
    }
}

static FractalRecipe *mix_recipes(const FractalRecipe *from, const FractalRecipe *to, gdouble t,
                                  GError **error)
{
    g_autoptr(FractalRecipe) frame = fractal_recipe_copy(t < 0.5 ? from : to);

    if (t == 0 || t == 1)
        return g_steal_pointer(&frame);
    for (guint i = 0; i < fractal_key_count(); i++)
        mix_key(frame, fractal_key_nth(i), from, to, t);

    g_auto(FractalDraft) draft = fractal_recipe_draft(frame);
    return fractal_recipe_get_navigator(frame)->interpolate(
               draft.settings, fractal_recipe_get_settings(from), fractal_recipe_get_settings(to),
               t, draft.texts, error) &&
                   fractal_recipe_commit(frame, &draft, error)
               ? g_steal_pointer(&frame)
               : NULL;
}

/* The range at a position, in the units of another frame's values. */
static gboolean fit_at(const FractalJob *job, const FractalRecipe *from, const FractalRecipe *to,
                       gdouble t, const FractalRecipe *model, FractalRange *range, GError **error)
{
    g_autoptr(FractalRecipe) frame = mix_recipes(from, to, t, error);
    const FractalKey *key = NULL;
    FractalRequest request;

    if (!frame)
        return FALSE;
    if (t > 0 && t < 1)
        fractal_recipe_unset(frame, "range");
    for (guint i = 0; (key = fractal_recipe_nth_key(model, i)); i++) {
        const gchar *value = fractal_recipe_get(model, key->name);

        if (key->sets_units && !g_str_equal(value, fractal_recipe_get(frame, key->name))) {
            fractal_recipe_unset(frame, "range");
            fractal_recipe_set(frame, key->name, value, NULL);
        }
    }
    return fractal_request_init(&request, &(FractalPicture){frame, NULL, 1, 1}, error) &&
           fractal_recipe_get_renderer(frame)->find_range(job, &request, range, error);
}

static gboolean pin_range(FractalRecipe *frame, const FractalJob *job, const FractalRecipe *from,
                          const FractalRecipe *to, gdouble t, GError **error)
{
    const gboolean given =
        !isnan(fractal_recipe_get_number(from, "range") + fractal_recipe_get_number(to, "range"));
    const gdouble decades = fabs(fractal_recipe_get_depth(to) - fractal_recipe_get_depth(from));
    const gdouble fits = given ? 1 : CLAMP(ceil(decades / DECADES_PER_FIT), 1, MOST_FITS);
    const gdouble before = MIN(floor(t * fits), fits - 1), between = t * fits - before;
    FractalRange a, b;

    if (!fit_at(job, from, to, before / fits, frame, &a, error) ||
        !fit_at(job, from, to, (before + 1) / fits, frame, &b, error))
        return FALSE;

    const gboolean is_size = a.low > 0 && b.low > 0;
    const FractalRange range = {mix(a.low, b.low, between, is_size),
                                mix(a.high, b.high, between, is_size)};
    g_autofree gchar *text = fractal_field_to_text(&range, sizeof range, fractal_key_find("range"));
    return fractal_recipe_set(frame, "range", text, error);
}

FractalRecipe *fractal_tween(FractalEngine *engine, const FractalRecipe *from,
                             const FractalRecipe *to, gdouble position, GCancellable *cancellable,
                             GError **error)
{
    g_autoptr(FractalRecipe) start = inherit(from, to);
    g_autoptr(FractalRecipe) end = inherit(to, from);
    const FractalJob job = {engine, cancellable, 0, 0};

    if (!fractal_check_number("position", position, 0, 1, error))
        return NULL;
    if (fractal_recipe_get_type(start) != fractal_recipe_get_type(end)) {
        fractal_fail(error, FRACTAL_ERROR_INVALID,
                     _("fractal cannot change from '%s' to '%s': both ends must be of one kind."),
                     fractal_recipe_get(start, "fractal"), fractal_recipe_get(end, "fractal"));
        return NULL;
    }

    g_autoptr(FractalRecipe) frame = mix_recipes(start, end, position, error);
    if (!frame || (fractal_recipe_get_renderer(frame)->find_range &&
                   !pin_range(frame, &job, start, end, position, error)))
        return NULL;
    return g_steal_pointer(&frame);
}
