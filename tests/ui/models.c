#include "models.h"

static gboolean resolve(Design *design, GError **error)
{
    FractalPalette *palette =
        fractal_palette_new_from_text(fractal_recipe_get(design->recipe, "gradient"), error);

    if (palette) {
        g_clear_pointer(&design->palette, fractal_palette_unref);
        design->palette = palette;
    }
    return palette != NULL;
}

static gboolean has_no_trap(FractalRecipe *recipe, G_GNUC_UNUSED gint32 image,
                            G_GNUC_UNUSED GError **error)
{
    return !fractal_recipe_get_source(recipe, FRACTAL_TRAP_INPUT);
}

const Host test_host = {.resolve_gradient = resolve, .resolve_trap = has_no_trap, .image = -1};

Model *model_of(const gchar *text)
{
    g_auto(Design) design = {recipe_of("%s", text), NULL};

    g_assert_true(resolve(&design, NULL));
    return model_new(&test_host, &design, (Blend){0, 100});
}
