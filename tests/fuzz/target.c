#include "fuzz/target.h"

#include "catalog/plane-tools.h"
#include "catalog/settings.h"
#include "color/palette.h"
#include "custom/unit.h"
#include "formats/load.h"

#define MOST_ENTRIES 4

/* Formulas are compiled and run too, but only for a few steps. */
static void run_formula(FractalRecipe *recipe)
{
    if (!fractal_recipe_uses(recipe, "code"))
        return;

    const FractalGoals goals = {.is_smooth = TRUE,
                                .may_overshoot = TRUE,
                                .value = fractal_recipe_get(recipe, "color-code"),
                                .inside = fractal_recipe_get(recipe, "inside-code")};
    fractal_program_free(fractal_custom_compile(
        FRACTAL_BASELINE, fractal_recipe_get_settings(recipe), FRACTAL_ANY_SCREEN, 20, &goals));
    fractal_recipe_set(recipe, "max-iterations", "20", NULL);
    fractal_trace_free(fractal_recipe_trace(recipe, 0.3, 0.4, 20, NULL));
}

static gboolean load_entry(const FractalFile *file, const gchar *name,
                           const FractalPalette *palette)
{
    g_autoptr(FractalRecipe) recipe = fractal_recipe_new();
    g_autoptr(GError) error = NULL;

    if (!fractal_file_load(file, name, recipe, palette, NULL, &error)) {
        g_assert_true(error && g_utf8_validate(error->message, -1, NULL));
        return FALSE;
    }

    g_autofree gchar *printed = fractal_recipe_to_text(recipe);
    g_autoptr(FractalRecipe) again = fractal_recipe_new_from_text(printed, &error);
    g_assert_no_error(error);
    g_autofree gchar *reprinted = fractal_recipe_to_text(again);
    g_assert_cmpstr(printed, ==, reprinted);
    run_formula(recipe);
    return TRUE;
}

gboolean fuzz_file(const gchar *filename, const guint8 *bytes, gsize size)
{
    g_autoptr(GBytes) saved = g_bytes_new_static(bytes, size);
    g_autoptr(FractalPalette) palette = fractal_palette_new_from_bytes(saved, NULL);
    g_autoptr(GError) error = NULL;
    g_autoptr(FractalFile) file = fractal_file_new(filename, bytes, size, &error);
    gboolean has_loaded = FALSE;

    g_assert_true(file || (error && g_utf8_validate(error->message, -1, NULL)));
    for (gsize i = 0; file && i < MOST_ENTRIES && fractal_file_get_names(file)[i]; i++)
        has_loaded |= load_entry(file, fractal_file_get_names(file)[i], palette);
    return has_loaded;
}

int LLVMFuzzerTestOneInput(const guint8 *bytes, size_t size)
{
    const gchar *filename = g_getenv("FUZZED_FILE");

    g_log_set_always_fatal(G_LOG_LEVEL_CRITICAL | G_LOG_LEVEL_WARNING);
    fuzz_file(filename ? filename : size % 4 == 0 ? "seed.kfp" : "seed", bytes, size);
    return 0;
}
