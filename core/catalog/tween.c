/* The recipe part of the way between two. */
#include "base/decimal.h"
#include "base/errors.h"
#include "base/text.h"
#include "catalog/recipe.h"
#include "escape/probe.h"

#include <math.h>

/* The range is fitted once in so many powers of ten, and glides in between. Fitted to each frame,
 * it would jump with every detail that enters the view. */
#define DECADES_PER_FIT 2.0
#define MOST_FITS 64

/* Where only one end sets a key, it holds all the way, unless it is one of these. */
static const gchar *const moving_keys[] = {"center-re", "center-im",     "view-height", "rotation",
                                           "stretch",   "stretch-angle", "offset",      "julia-re",
                                           "julia-im",  "steps",         NULL};

static FractalRecipe *inherit(const FractalRecipe *recipe, const FractalRecipe *other)
{
    FractalRecipe *heir = fractal_recipe_copy(recipe);

    for (guint i = 0; i < fractal_key_count(); i++) {
        const gchar *key = fractal_key_nth(i)->name;
        /* An end that names no fractal has no constant of its own, either. */
        const gboolean moves =
            g_strv_contains(moving_keys, key) &&
            (!g_str_has_prefix(key, "julia") || fractal_recipe_uses(recipe, key));

        if (!moves && !fractal_recipe_is_set(recipe, key) && fractal_recipe_is_set(other, key))
            fractal_recipe_set(heir, key, fractal_recipe_get(other, key), NULL);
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
    const FractalValue *a = fractal_recipe_get_value(from, key->name);
    const FractalValue *b = fractal_recipe_get_value(to, key->name);
    const gboolean is_limit = g_str_equal(key->name, "max-iterations");
    const gdouble number =
        mix(a->number, b->number, t, is_limit || g_str_equal(key->name, "stretch"));

    if (g_str_equal(a->text, b->text))
        return;
    if (g_str_has_prefix(key->name, "julia")) {
        g_autofree gchar *text = mix_decimals(a->text, b->text, t);
        fractal_recipe_set(frame, key->name, text, NULL);
    } else if (key->type == FRACTAL_KEY_NUMBER) {
        fractal_recipe_set_number(frame, key->name, number, NULL);
    } else if (is_limit && isnan(number)) {
        fractal_recipe_set(frame, key->name, "auto", NULL);
    } else if (is_limit || g_str_equal(key->name, "steps")) {
        fractal_recipe_set_number(frame, key->name, round(number), NULL);
    }
}

/* The deep end's centre keeps its place on the screen, and slides to the middle on arrival.
 * The way is the share of it still to go, from the wide end's 1 to 0. */
static gboolean mix_view(FractalRecipe *frame, const FractalRecipe *wide, const FractalRecipe *deep,
                         gdouble way, GError **error)
{
    const gdouble depth = fractal_recipe_get_depth(deep);
    const gdouble decades = depth - fractal_recipe_get_depth(wide);
    const gdouble share =
        decades < 1e-9 ? way : expm1(-G_LN10 * decades * way) / expm1(-G_LN10 * decades);
    g_autofree gchar *height =
        fractal_decimal_from_log2((decades * way - depth) / G_LOG_2_BASE_10, 10);
    g_autoptr(FractalRecipe) target = fractal_recipe_copy(wide);
    gdouble map[2][3];

    for (guint i = 0; i < 2; i++) {
        fractal_recipe_set(target, moving_keys[i], fractal_recipe_get(deep, moving_keys[i]), NULL);
        fractal_recipe_set(frame, moving_keys[i], fractal_recipe_get(deep, moving_keys[i]), NULL);
    }
    if (!fractal_recipe_relate(target, wide, map))
        return fractal_fail(
            error, FRACTAL_ERROR_INVALID,
            _("These two views are too far apart for their depth. Zoom out in between."));
    return (decades == 0 || fractal_recipe_set(frame, "view-height", height, error)) &&
           fractal_recipe_move(frame, -map[0][2] * share, -map[1][2] * share, 1, error);
}

static FractalRecipe *mix_recipes(const FractalRecipe *from, const FractalRecipe *to, gdouble t,
                                  GError **error)
{
    g_autoptr(FractalRecipe) frame = fractal_recipe_copy(t < 0.5 ? from : to);
    const gboolean inwards = fractal_recipe_get_depth(from) <= fractal_recipe_get_depth(to);

    if (t == 0 || t == 1)
        return g_steal_pointer(&frame);
    for (guint i = 0; i < fractal_key_count(); i++)
        mix_key(frame, fractal_key_nth(i), from, to, t);
    return mix_view(frame, inwards ? from : to, inwards ? to : from, inwards ? 1 - t : t, error)
               ? g_steal_pointer(&frame)
               : NULL;
}

static gboolean fit_at(const FractalJob *job, const FractalRecipe *from, const FractalRecipe *to,
                       gdouble t, const gchar *coloring, gdouble range[2], GError **error)
{
    g_autoptr(FractalRecipe) frame = mix_recipes(from, to, t, error);

    if (!frame)
        return FALSE;
    /* Each colouring has values of its own kind. */
    if ((t > 0 && t < 1) || !g_str_equal(coloring, fractal_recipe_get(frame, "coloring")))
        fractal_recipe_unset(frame, "range");
    return fractal_recipe_set(frame, "coloring", coloring, error) &&
           fractal_probe_range(job, frame, range, error);
}

static gboolean pin_range(FractalRecipe *frame, const FractalJob *job, const FractalRecipe *from,
                          const FractalRecipe *to, gdouble t, GError **error)
{
    const gboolean given =
        !isnan(fractal_recipe_get_number(from, "range") + fractal_recipe_get_number(to, "range"));
    const gdouble decades = fabs(fractal_recipe_get_depth(to) - fractal_recipe_get_depth(from));
    const gdouble fits = given ? 1 : CLAMP(ceil(decades / DECADES_PER_FIT), 1, MOST_FITS);
    const gdouble before = MIN(floor(t * fits), fits - 1), between = t * fits - before;
    const gchar *coloring = fractal_recipe_get(frame, "coloring");
    gdouble ends[2][2];

    if (!fit_at(job, from, to, before / fits, coloring, ends[0], error) ||
        !fit_at(job, from, to, (before + 1) / fits, coloring, ends[1], error))
        return FALSE;

    const gboolean is_size = ends[0][0] > 0 && ends[1][0] > 0;
    g_autofree gchar *low = fractal_text_from_double(mix(ends[0][0], ends[1][0], between, is_size));
    g_autofree gchar *high =
        fractal_text_from_double(mix(ends[0][1], ends[1][1], between, is_size));
    g_autofree gchar *range = g_strconcat(low, ",", high, NULL);
    return fractal_recipe_set(frame, "range", range, error);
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
    if (!frame || (fractal_recipe_uses(frame, "coloring") &&
                   !pin_range(frame, &job, start, end, position, error)))
        return NULL;
    return g_steal_pointer(&frame);
}
