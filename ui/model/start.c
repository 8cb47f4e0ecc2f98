#include "model/start.h"

#include "catalog/navigation.h"
#include "catalog/settings.h"
#include "escape/image-trap.h"

void start_go_home(FractalRecipe *recipe, gdouble aspect)
{
    fractal_recipe_take_role(recipe, NULL, FRACTAL_ROLE_PLACE);
    fractal_recipe_navigate(recipe, &(FractalGesture){FRACTAL_GESTURE_FIT, .amount = aspect}, NULL);
}

FractalRecipe *start_new_recipe(const FractalRecipe *like, gdouble aspect)
{
    FractalRecipe *recipe = fractal_recipe_new();

    fractal_recipe_take_role(recipe, like, FRACTAL_ROLE_KIND);
    fractal_recipe_apply(recipe, fractal_recipe_get_renderer(recipe)->variety->start, NULL);
    start_go_home(recipe, aspect);
    return recipe;
}

static gboolean agree(const FractalRecipe *a, const FractalRecipe *b, const gchar *key)
{
    return g_str_equal(fractal_recipe_get(a, key), fractal_recipe_get(b, key));
}

static gboolean share_looks(const FractalRecipe *a, const FractalRecipe *b)
{
    return fractal_recipe_get_renderer(a)->variety->looks ==
           fractal_recipe_get_renderer(b)->variety->looks;
}

/* Its value there, set or not. */
static void take_key(FractalRecipe *recipe, const FractalRecipe *from, const gchar *key)
{
    if (fractal_recipe_is_set(from, key))
        fractal_recipe_take_key(recipe, from, key);
    else
        fractal_recipe_set(recipe, key, fractal_recipe_get(from, key), NULL);
}

/* The keys of a look suit its colouring, and those of a Fractint picture suit no other. */
static gboolean can_color_alike(const FractalRecipe *recipe, const FractalRecipe *from)
{
    return !fractal_recipe_uses(from, "coloring") ||
           fractal_recipe_offers(recipe, "coloring",
                                 (guint)fractal_recipe_get_number(from, "coloring"));
}

/* Gives it those keys of the look that were changed from the start, and suit it. A layer's recipe
 * spells every key out, so they are known by their values. */
static void carry_look(FractalRecipe *recipe, const FractalRecipe *from)
{
    g_autoptr(FractalRecipe) start = start_new_recipe(from, 2);
    const gboolean is_alike = share_looks(recipe, from) && can_color_alike(recipe, from);
    const FractalKey *key = NULL;

    for (guint i = 0; is_alike && (key = fractal_recipe_nth_key(from, i)); i++)
        if (key->role == FRACTAL_ROLE_LOOK && !key->is_fitted && !agree(from, start, key->name))
            take_key(recipe, from, key->name);
    /* A gradient that repeats will serve wherever one does. */
    if (!is_alike && !agree(from, start, "gradient") && agree(recipe, start, "repeat"))
        take_key(recipe, from, "gradient");
}

void start_change_type(FractalRecipe *recipe, const FractalRecipe *old, gdouble aspect,
                       gboolean owns_quality)
{
    g_autoptr(FractalRecipe) fresh = start_new_recipe(recipe, aspect);

    carry_look(fresh, old);
    take_key(fresh, old, "dither");
    if (owns_quality ||
        fractal_recipe_get_number(old, "antialias") > fractal_recipe_get_number(fresh, "antialias"))
        take_key(fresh, old, "antialias");
    fractal_recipe_take_role(fresh, old, FRACTAL_ROLE_INPUT);
    fractal_recipe_swap(recipe, fresh);
}

static void take_look(FractalRecipe *recipe, const FractalRecipe *other)
{
    if (share_looks(recipe, other))
        fractal_recipe_take_role(recipe, other, FRACTAL_ROLE_LOOK);
    else if (fractal_recipe_uses(other, "gradient"))
        take_key(recipe, other, "gradient");
    fractal_recipe_unset_fitted(recipe);
}

FractalRecipe *start_take_part(const FractalRecipe *recipe, const FractalRecipe *other, Part part)
{
    FractalRecipe *taken = fractal_recipe_copy(part == PART_LOOK ? recipe : other);

    if (part == PART_LOOK)
        take_look(taken, other);
    if (part == PART_PLACE) {
        fractal_recipe_take_role(taken, NULL, FRACTAL_ROLE_LOOK);
        take_look(taken, recipe);
    }
    fractal_recipe_take_role(
        taken,
        part != PART_PLACE && fractal_recipe_get_source(other, FRACTAL_TRAP_INPUT) ? other : recipe,
        FRACTAL_ROLE_INPUT);
    return taken;
}
