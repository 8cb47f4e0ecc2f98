/* Random variations of a picture. Candidates are rendered small and scored, and the first good one
 * is taken, or else the best. */
#include "base/errors.h"
#include "base/random.h"
#include "catalog/merit.h"
#include "catalog/navigation.h"
#include "catalog/settings.h"
#include "color/recolor.h"

#include <math.h>

#define MOST_TRIES 8
/* A candidate is accepted once it has this share of the original's merit; a new picture, once it
 * has this merit. */
#define GOOD_ENOUGH 0.8

typedef struct {
    const FractalPicture *original;
    FractalAspect aspect;
    gdouble amount;
    guint64 random;
} Variation;

static gdouble draw_unit(Variation *variation)
{
    return fractal_random_next(&variation->random);
}

/* A random step of either sign, never so small that nothing seems to have changed. */
static gdouble draw_step(Variation *variation)
{
    const gdouble x = 2 * draw_unit(variation) - 1;

    return variation->amount * (copysign(0.4, x) + 1.2 * x);
}

/* Moves a key by a random step, reversed if it would leave the range. The reach scales down the
 * steps of shape keys. */
static void wobble(Variation *variation, FractalRecipe *recipe, const FractalWobble *w,
                   gdouble reach)
{
    const FractalKey *key = fractal_key_find(w->key);
    const gdouble step =
        w->step * draw_step(variation) * (key->role == FRACTAL_ROLE_SHAPE ? reach : 1);
    const gdouble given = fractal_recipe_get_number(recipe, w->key);
    const gdouble old = isnan(given) ? sqrt(w->low * w->high) : given;
    const gdouble forth = w->is_factor ? old * exp(step) : old + step;
    const gdouble back = w->is_factor ? old / exp(step) : old - step;
    const gdouble value = CLAMP(forth < w->low || forth > w->high ? back : forth, MIN(old, w->low),
                                MAX(old, w->high));
    const gdouble grain =
        key->type == FRACTAL_KEY_INTEGER ? 1 : 1000 * pow(10, ceil(-log10(reach)));

    if (fractal_recipe_uses(recipe, w->key) && fabs(value - old) * grain > 0.5 && grain < 1e15)
        fractal_recipe_set_number(recipe, w->key, round(value * grain) / grain, NULL);
}

static gboolean change_gradient(Variation *variation, FractalRecipe *recipe, GError **error)
{
    static const gchar *const cyclic[] = {
        "Fractal Brass", "Fractal Dawn",   "Fractal Ember",    "Fractal Lagoon",
        "Fractal Moss",  "Fractal Orchid", "Twilight Shifted", NULL};
    const gchar *const *own = fractal_recipe_get_renderer(recipe)->variety->gradients;
    const gchar *const *others = own ? own : cyclic;
    const gchar *other = others[(guint)(draw_unit(variation) * g_strv_length((gchar **)others))];
    const FractalKey *key = fractal_recipe_find_key(recipe, FRACTAL_KEY_GRADIENT);

    if (!key)
        return TRUE;

    /* A gradient that goes from dark to light must stay so. */
    const gboolean may_swap = (own || !fractal_recipe_meets(recipe, key->is_ramp_if)) &&
                              !g_str_equal(fractal_recipe_get(recipe, key->name), other);
    if (may_swap && draw_unit(variation) < 0.7 * variation->amount - 0.1)
        return fractal_recipe_set(recipe, key->name, other, error);

    g_autoptr(FractalPalette) palette = fractal_picture_get_palette(variation->original, error);
    const gdouble turn = 2 * draw_step(variation), twist = draw_step(variation);
    g_autofree gchar *colors = palette ? fractal_palette_turn_hues(palette, turn, twist) : NULL;
    return colors && fractal_recipe_set(recipe, key->name, colors, error);
}

static void change_look(Variation *variation, FractalRecipe *recipe, const gchar *const *looks)
{
    const guint n = g_strv_length((gchar **)looks);
    const FractalKey *key = NULL;

    /* Even a small amount often picks a new look, because a plain picture has no numbers to
     * vary. */
    if (n == 0 || draw_unit(variation) > 0.4 + variation->amount)
        return;
    for (guint i = 0; (key = fractal_key_nth(i)); i++)
        if (key->role == FRACTAL_ROLE_LOOK && key->group == FRACTAL_GROUP_SHADING)
            fractal_recipe_unset(recipe, key->name);
    fractal_recipe_unset_fitted(recipe);
    fractal_recipe_apply(recipe, looks[(guint)(draw_unit(variation) * n)], NULL);
}

static gboolean has_constant(const FractalRecipe *recipe)
{
    const FractalKey *key = NULL;

    for (guint i = 0; (key = fractal_recipe_nth_key(recipe, i)); i++)
        if (key->is_constant)
            return TRUE;
    return FALSE;
}

/* Moves the view of a formula that has no constant to vary, since its other shapes lie
 * elsewhere in the plane. */
static void change_place(Variation *variation, FractalRecipe *recipe)
{
    const gdouble u = 0.4 * draw_step(variation), v = 0.3 * draw_step(variation);

    if (fractal_recipe_get_renderer(recipe)->varies_place && !has_constant(recipe))
        fractal_recipe_move(recipe, u, v, exp(-2.5 * variation->amount * draw_unit(variation)),
                            NULL);
}

/* Lets the renderer change what no single key's step can. */
static gboolean change_settings(Variation *variation, FractalRecipe *recipe, GError **error)
{
    const FractalVariety *variety = fractal_recipe_get_renderer(recipe)->variety;
    const FractalPicture *picture = variation->original;
    g_auto(FractalDraft) draft = fractal_recipe_draft(recipe);

    if (variation->aspect == FRACTAL_ASPECT_NEW)
        variety->invent(draft.settings, (gdouble)picture->width / picture->height,
                        &variation->random, draft.texts);
    if (variation->aspect == FRACTAL_ASPECT_SHAPE && variety->mutate)
        variety->mutate(draft.settings, variation->amount, &variation->random, draft.texts);
    if (variation->aspect == FRACTAL_ASPECT_COLORS && variety->recolor)
        variety->recolor(draft.settings, variation->amount, &variation->random, draft.texts);
    return fractal_recipe_commit(recipe, &draft, error);
}

static FractalRecipe *propose(Variation *variation, GError **error)
{
    g_autoptr(FractalRecipe) recipe = fractal_recipe_copy(variation->original->recipe);
    const FractalVariety *variety = fractal_recipe_get_renderer(recipe)->variety;
    /* The deeper the zoom, the more a change of shape shows, so the smaller its steps. */
    const gdouble reach = pow(10, -CLAMP(fractal_recipe_get_depth(recipe), 0, 300));

    if (variation->aspect == FRACTAL_ASPECT_COLORS && !change_gradient(variation, recipe, error))
        return NULL;
    if (variation->aspect == FRACTAL_ASPECT_LOOK)
        change_look(variation, recipe, variety->looks);
    if (variation->aspect == FRACTAL_ASPECT_SHAPE)
        change_place(variation, recipe);
    for (const FractalWobble *w = variety->wobbles; w->key; w++)
        if (w->aspect == variation->aspect)
            wobble(variation, recipe, w, reach);
    return change_settings(variation, recipe, error) ? g_steal_pointer(&recipe) : NULL;
}

/* The merit is negative after an error. */
static gdouble find_merit(FractalEngine *engine, const Variation *variation,
                          const FractalRecipe *recipe, GCancellable *cancellable, GError **error)
{
    const FractalPicture *original = variation->original;
    const FractalKey *key = fractal_recipe_find_key(recipe, FRACTAL_KEY_GRADIENT);
    const gboolean has_same_colors =
        !key || g_str_equal(fractal_recipe_get(recipe, key->name),
                            fractal_recipe_get(original->recipe, key->name));
    FractalMerit merit;

    if (!fractal_find_merit(engine, recipe, has_same_colors ? original->palette : NULL, &merit,
                            cancellable, error))
        return -1;
    return variation->aspect == FRACTAL_ASPECT_NEW ? merit.subject : merit.detail;
}

static gboolean is_same(const FractalRecipe *a, const FractalRecipe *b)
{
    g_autofree gchar *a_text = fractal_recipe_to_text(a);
    g_autofree gchar *b_text = fractal_recipe_to_text(b);

    return g_str_equal(a_text, b_text);
}

/* The first candidate that has the wanted merit, or else the best. */
static FractalRecipe *search(FractalEngine *engine, Variation *variation, gdouble wanted,
                             GCancellable *cancellable, GError **error)
{
    const gboolean is_new = variation->aspect == FRACTAL_ASPECT_NEW;
    g_autoptr(FractalRecipe) best = fractal_recipe_copy(variation->original->recipe);
    gdouble best_merit = -1;

    for (guint i = 0; i < MOST_TRIES && best_merit < wanted; i++) {
        g_autoptr(FractalRecipe) recipe = propose(variation, error);

        if (!recipe)
            return NULL;

        /* A candidate that cannot be drawn gets a negative merit, and causes no error. */
        const gdouble own = !is_new && is_same(recipe, variation->original->recipe)
                                ? -1
                                : find_merit(engine, variation, recipe, cancellable, NULL);
        if (g_cancellable_set_error_if_cancelled(cancellable, error))
            return NULL;
        if (own > best_merit)
            fractal_recipe_swap(best, recipe);
        best_merit = MAX(best_merit, own);
    }
    return g_steal_pointer(&best);
}

static gboolean check_invention(const FractalPicture *picture, GError **error)
{
    if (!fractal_recipe_get_renderer(picture->recipe)->variety->invent)
        return fractal_fail(error, FRACTAL_ERROR_INVALID,
                            _("A picture of '%s' cannot be made up anew. Vary its shape instead."),
                            fractal_recipe_get_type(picture->recipe)->choice.name);
    return fractal_check_size(picture->width, picture->height, error);
}

FractalRecipe *fractal_vary(FractalEngine *engine, const FractalPicture *picture,
                            FractalAspect aspect, gdouble amount, guint32 seed,
                            GCancellable *cancellable, GError **error)
{
    g_return_val_if_fail(engine && picture && picture->recipe, NULL);

    Variation variation = {picture, aspect, amount, fractal_hash(seed)};

    if (!fractal_check_number("amount", amount, 0, 1, error))
        return NULL;
    if (aspect == FRACTAL_ASPECT_NEW)
        return check_invention(picture, error)
                   ? search(engine, &variation, GOOD_ENOUGH, cancellable, error)
                   : NULL;
    if (amount == 0)
        return fractal_recipe_copy(picture->recipe);

    const gdouble merit = find_merit(engine, &variation, picture->recipe, cancellable, error);
    return merit >= 0
               ? search(engine, &variation, GOOD_ENOUGH * MAX(merit, 0.5), cancellable, error)
               : NULL;
}
