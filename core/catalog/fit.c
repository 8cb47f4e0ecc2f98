/* Tweens the keys whose "auto" is fitted to the picture, such as the range. If fitted to each frame
 * of a film, they would jump with every detail that enters the view. So they are fitted at a few
 * positions, and interpolated in between. */
#include "catalog/navigation.h"
#include "catalog/settings.h"
#include "catalog/tween.h"
#include "keys/numbers.h"

#include <math.h>

/* How often keys are fitted. A range can be far off and still look right. Quantiles and white
 * points cannot, so they get the closer fits. */
#define DECADES_PER_FIT 2.0
#define MOST_FITS 64
#define DECADES_PER_CLOSE_FIT 0.5
#define FEWEST_CLOSE_FITS 4
#define MOST_KEPT 8

static void drop_recipe(gpointer recipe)
{
    fractal_recipe_free(recipe);
}

static void drop_table(gpointer table)
{
    g_hash_table_unref(table);
}

/* A copy of the recipe with its automatic keys fitted. The engine caches the last few results,
 * since each serves many frames. */
static FractalRecipe *fit(const FractalJob *job, const FractalRecipe *recipe, GError **error)
{
    GHashTable *kept = g_datalist_get_data(&job->engine->cache, "fits");
    g_autofree gchar *text = fractal_recipe_to_text(recipe);

    if (kept && g_hash_table_contains(kept, text))
        return fractal_recipe_copy(g_hash_table_lookup(kept, text));

    g_autoptr(FractalRecipe) fitted = fractal_recipe_copy(recipe);
    g_auto(FractalDraft) draft = fractal_recipe_draft(fitted);
    FractalRequest request;
    if (!fractal_request_init(&request, &(FractalPicture){fitted, NULL, 1, 1}, error) ||
        !fractal_recipe_get_renderer(fitted)->fit(job, &request, draft.settings, draft.texts,
                                                  error) ||
        !fractal_recipe_commit(fitted, &draft, error))
        return NULL;
    if (!kept || g_hash_table_size(kept) >= MOST_KEPT) {
        kept = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, drop_recipe);
        g_datalist_set_data_full(&job->engine->cache, "fits", kept, drop_table);
    }
    g_hash_table_insert(kept, g_steal_pointer(&text), fractal_recipe_copy(fitted));
    return g_steal_pointer(&fitted);
}

/* Fits a key at a position of the tween. The keys that decide its units, or whether it applies, are
 * taken from the model frame, so that the result is valid there. */
static FractalNumbers fit_at(const FractalTween *tween, const FractalJob *job, gdouble position,
                             const FractalRecipe *model, const FractalKey *key, GError **error)
{
    g_autoptr(FractalRecipe) frame = fractal_tween_mix(tween, position, error);
    const FractalKey *other = NULL;

    if (!frame)
        return fractal_numbers_parse(NULL);
    if (position > 0 && position < 1)
        fractal_recipe_unset_fitted(frame);
    for (guint i = 0; (other = fractal_recipe_nth_key(model, i)); i++) {
        const gchar *value = fractal_recipe_get(model, other->name);

        if (g_str_equal(value, fractal_recipe_get(frame, other->name)))
            continue;
        if (other->sets_units)
            fractal_recipe_unset_fitted(frame);
        if (other->sets_units || (key->needs && g_str_has_prefix(key->needs, other->name)))
            fractal_recipe_set(frame, other->name, value, NULL);
    }

    g_autoptr(FractalRecipe) fitted = fit(job, frame, error);
    return fractal_numbers_parse(fitted ? fractal_recipe_get(fitted, key->name) : NULL);
}

/* The number of intervals between the positions at which a key is fitted. */
static gdouble count_stretches(const FractalTween *tween, const FractalRecipe *frame,
                               const FractalKey *key)
{
    const gdouble decades =
        fabs(fractal_recipe_get_depth(tween->to) - fractal_recipe_get_depth(tween->from));

    if (!isnan(fractal_recipe_get_number(tween->from, key->name) +
               fractal_recipe_get_number(tween->to, key->name)))
        return 1;
    for (guint i = 0; (key = fractal_recipe_nth_key(frame, i)); i++)
        if (key->type == FRACTAL_KEY_NUMBERS)
            return MAX(ceil(decades / DECADES_PER_CLOSE_FIT), FEWEST_CLOSE_FITS);
    return CLAMP(ceil(decades / DECADES_PER_FIT), 1, MOST_FITS);
}

static gboolean pin(const FractalTween *tween, const FractalJob *job, gdouble position,
                    const FractalKey *key, FractalRecipe *frame, GError **error)
{
    const gdouble stretches = count_stretches(tween, frame, key);
    const gdouble before = MIN(floor(position * stretches), stretches - 1);
    const FractalNumbers a = fit_at(tween, job, before / stretches, frame, key, error);
    const FractalNumbers b =
        a.size > 0 ? fit_at(tween, job, (before + 1) / stretches, frame, key, error) : a;
    FractalNumbers mixed = {.size = MAX(a.size, b.size)};

    if (b.size == 0)
        return FALSE;
    for (gsize i = 0; i < mixed.size; i++) {
        const gdouble place = (gdouble)i / (gdouble)MAX(mixed.size - 1, 1);

        mixed.values[i] = fractal_tween_mix_numbers(
            fractal_numbers_sample(&a, place), fractal_numbers_sample(&b, place),
            position * stretches - before, a.values[0] > 0 && b.values[0] > 0);
    }

    g_autofree gchar *text = fractal_numbers_to_text(&mixed);
    return fractal_recipe_set(frame, key->name, text, error);
}

FractalRecipe *fractal_tween_fit(const FractalTween *tween, const FractalJob *job, gdouble position,
                                 GError **error)
{
    g_autoptr(FractalRecipe) frame = fractal_tween_mix(tween, position, error);
    const FractalKey *key = NULL;

    for (guint i = 0; frame && (key = fractal_recipe_nth_key(frame, i)); i++)
        if (key->is_fitted && !pin(tween, job, position, key, frame, error))
            return NULL;
    return g_steal_pointer(&frame);
}
