/* Random variations of a picture. Candidates are rendered small and scored, and the first good one
 * is taken, or else the best. */
#include "base/errors.h"
#include "base/random.h"
#include "catalog/navigation.h"
#include "catalog/settings.h"
#include "color/recolor.h"

#include <math.h>

#define MOST_TRIES 8
#define WIDTH 64
#define HEIGHT 40
/* A candidate is accepted once it has this share of the original's merit. */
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
    static const gchar *const others[] = {"Fractal Brass",   "Fractal Dawn", "Fractal Ember",
                                          "Fractal Lagoon",  "Fractal Moss", "Fractal Orchid",
                                          "Twilight Shifted"};
    const gsize choices = G_N_ELEMENTS(others);
    const gchar *other = others[(gsize)(draw_unit(variation) * (gdouble)choices)];
    /* A gradient that does not repeat goes from dark to light, and must stay so. */
    const gboolean may_swap = !g_str_equal(fractal_recipe_get(recipe, "repeat"), "none") &&
                              !g_str_equal(fractal_recipe_get(recipe, "gradient"), other);

    if (!fractal_recipe_uses(recipe, "gradient"))
        return TRUE;
    if (may_swap && draw_unit(variation) < 0.7 * variation->amount - 0.1)
        return fractal_recipe_set(recipe, "gradient", other, error);

    g_autoptr(FractalPalette) palette = fractal_picture_get_palette(variation->original, error);
    const gdouble turn = 2 * draw_step(variation), twist = draw_step(variation);
    g_autofree gchar *colors = palette ? fractal_palette_turn_hues(palette, turn, twist) : NULL;
    return colors && fractal_recipe_set(recipe, "gradient", colors, error);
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
    return g_steal_pointer(&recipe);
}

static gboolean keep_grays(const FractalRect *tile, gconstpointer pixels, gpointer data,
                           G_GNUC_UNUSED GError **error)
{
    const guint8 *from = pixels;
    gint(*grays)[WIDTH] = data;

    for (gint y = tile->y; y < tile->y + tile->height; y++)
        for (gint x = tile->x; x < tile->x + tile->width; x++, from += 2)
            grays[y][x] = from[0] * from[1] / 255;
    return TRUE;
}

static gdouble ramp(gdouble x, gdouble low, gdouble high)
{
    return CLAMP((x - low) / (high - low), 0, 1);
}

/* A picture's merit, from 0 to 1: high for contrast and for detail that is not mere noise. */
static gdouble judge(gint grays[HEIGHT][WIDTH])
{
    const gdouble n = (WIDTH - 2) * (HEIGHT - 2);
    gdouble sum = 0, squares = 0, detail = 0, noise = 0;

    for (gint y = 1; y < HEIGHT - 1; y++) {
        for (gint x = 1; x < WIDTH - 1; x++) {
            const gint gray = grays[y][x];
            const gint around =
                grays[y - 1][x] + grays[y + 1][x] + grays[y][x - 1] + grays[y][x + 1];

            sum += gray;
            squares += gray * gray;
            detail += ABS(4 * gray - around) > 24;
            noise += ABS(4 * gray - around) > 160;
        }
    }
    return ramp(sqrt(MAX(squares / n - pow(sum / n, 2), 0)), 0, 50) * ramp(detail / n, 0, 0.25) *
           (1 - 0.9 * ramp(noise / n, 0.15, 0.45));
}

/* The merit is negative after an error. */
static gdouble find_merit(FractalEngine *engine, const FractalPicture *original,
                          const FractalRecipe *recipe, GCancellable *cancellable, GError **error)
{
    g_autoptr(FractalRecipe) rough = fractal_recipe_copy(recipe);
    const gboolean has_same_colors = g_str_equal(fractal_recipe_get(recipe, "gradient"),
                                                 fractal_recipe_get(original->recipe, "gradient"));
    const FractalPicture picture = {rough, has_same_colors ? original->palette : NULL, WIDTH,
                                    HEIGHT};
    gint grays[HEIGHT][WIDTH];

    fractal_recipe_take_role(rough, NULL, FRACTAL_ROLE_INPUT);
    fractal_recipe_apply(rough, "antialias=2; samples=2e5; depth-of-field=0", NULL);
    return fractal_render(engine, &picture, FRACTAL_PIXELS_GRAY, keep_grays, grays, cancellable,
                          error)
               ? judge(grays)
               : -1;
}

static gboolean is_same(const FractalRecipe *a, const FractalRecipe *b)
{
    g_autofree gchar *a_text = fractal_recipe_to_text(a);
    g_autofree gchar *b_text = fractal_recipe_to_text(b);

    return g_str_equal(a_text, b_text);
}

FractalRecipe *fractal_vary(FractalEngine *engine, const FractalPicture *picture,
                            FractalAspect aspect, gdouble amount, guint32 seed,
                            GCancellable *cancellable, GError **error)
{
    g_return_val_if_fail(engine && picture && picture->recipe, NULL);

    Variation variation = {picture, aspect, amount, fractal_hash(seed)};
    g_autoptr(FractalRecipe) best = fractal_recipe_copy(picture->recipe);
    gdouble best_merit = -1;

    if (!fractal_check_number("amount", amount, 0, 1, error))
        return NULL;

    const gdouble merit = amount > 0 ? find_merit(engine, picture, best, cancellable, error) : 0;
    if (merit < 0)
        return NULL;
    for (guint i = 0; amount > 0 && i < MOST_TRIES && best_merit < GOOD_ENOUGH * MAX(merit, 0.5);
         i++) {
        g_autoptr(FractalRecipe) recipe = propose(&variation, error);

        if (!recipe)
            return NULL;

        /* A candidate that cannot be drawn gets a negative merit, and causes no error. */
        const gdouble own = is_same(recipe, picture->recipe)
                                ? -1
                                : find_merit(engine, picture, recipe, cancellable, NULL);
        if (g_cancellable_set_error_if_cancelled(cancellable, error))
            return NULL;
        if (own > best_merit)
            fractal_recipe_swap(best, recipe);
        best_merit = MAX(best_merit, own);
    }
    return g_steal_pointer(&best);
}
