#include "model/script.h"

/* Script-Fu reads at most 1,023 bytes in one literal. */
#define LONGEST_LITERAL 900

FractalRecipe *script_portable_recipe(const Design *design, const Host *host)
{
    g_auto(Design) fresh = design_copy(design);
    const gboolean found = host->resolve_gradient(&fresh, NULL);
    g_autoptr(GBytes) ours = fractal_palette_to_bytes(design->palette);
    g_autoptr(GBytes) named = fractal_palette_to_bytes(fresh.palette);

    if (!found || !g_bytes_equal(ours, named)) {
        g_autofree gchar *colors = fractal_palette_to_text(design->palette);
        fractal_recipe_set(fresh.recipe, "gradient", colors, NULL);
    }
    return g_steal_pointer(&fresh.recipe);
}

gchar *script_for_recipe(const FractalRecipe *recipe, gint width, gint height)
{
    g_autofree gchar *text = fractal_recipe_to_text(recipe);
    GString *call = g_string_new(NULL);
    gboolean is_quoted = FALSE;
    gsize length = 0;

    g_string_printf(call,
                    "(plug-in-fractal-layer-new-image RUN-NONINTERACTIVE %d %d (string-append \"",
                    width, height);
    /* It is all one line, as Script-Fu's console needs. */
    for (const gchar *c = text; c[1] != '\0'; c++, length++) {
        if (length >= LONGEST_LITERAL && (*c & 0xc0) != 0x80) {
            g_string_append(call, "\" \"");
            length = 0;
        }
        if (*c == '"' || *c == '\\')
            g_string_append_c(call, '\\');
        is_quoted ^= *c == '"';
        if (*c == '\n')
            g_string_append(call, is_quoted ? "\\n" : ";");
        else
            g_string_append_c(call, *c);
    }
    return g_string_free(g_string_append(call, "\"))"), FALSE);
}
