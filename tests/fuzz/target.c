#include "fuzz/target.h"

#include "base/input.h"
#include "color/palette.h"
#include "formats/load.h"

gboolean fuzz_file(const guint8 *bytes, gsize size)
{
    g_autoptr(GBytes) saved = g_bytes_new_static(bytes, size);
    g_autoptr(FractalPalette) palette = fractal_palette_new_from_bytes(saved, NULL);
    g_autoptr(FractalRecipe) recipe = fractal_recipe_new();
    g_autoptr(GError) error = NULL;
    g_autofree gchar *text = fractal_input_decode(bytes, size, &error);
    g_autoptr(GString) notes = g_string_new(NULL);

    if (!text || !fractal_load_text(recipe, text, size % 4 == 0, palette, notes, &error)) {
        g_assert_true(error && g_utf8_validate(error->message, -1, NULL));
        return FALSE;
    }

    g_autofree gchar *printed = fractal_recipe_to_text(recipe);
    g_autoptr(FractalRecipe) again = fractal_recipe_new_from_text(printed, &error);
    g_assert_no_error(error);
    g_autofree gchar *reprinted = fractal_recipe_to_text(again);
    g_assert_cmpstr(printed, ==, reprinted);
    return TRUE;
}

int LLVMFuzzerTestOneInput(const guint8 *bytes, size_t size)
{
    g_log_set_always_fatal(G_LOG_LEVEL_CRITICAL | G_LOG_LEVEL_WARNING);
    fuzz_file(bytes, size);
    return 0;
}
