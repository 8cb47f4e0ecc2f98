#include "gradient.h"

#include "base/colors.h"
#include "base/spelling.h"
#include "color/gradients.h"

#define SAMPLES 4096
#define FEW_SAMPLES 256
#define GIMP_DOMAIN "gimp20"

/* GIMP translates the names of its built-in gradients. Recipes hold the English ones. */
static const gchar *const built_in[] = {
    "Custom",
    "FG to BG (RGB)",
    "FG to BG (Hardedge)",
    "FG to BG (HSV counter-clockwise)",
    "FG to BG (HSV clockwise hue)",
    "FG to Transparent",
};

const gchar *gradient_translate(const gchar *name)
{
    bindtextdomain(GIMP_DOMAIN, gimp_locale_directory());
    bind_textdomain_codeset(GIMP_DOMAIN, "UTF-8");
    for (gsize i = 0; i < G_N_ELEMENTS(built_in); i++)
        if (g_str_equal(name, built_in[i]))
            return dgettext(GIMP_DOMAIN, built_in[i]);
    return name;
}

static const gchar *to_english(const gchar *name)
{
    for (gsize i = 0; i < G_N_ELEMENTS(built_in); i++)
        if (g_str_equal(name, gradient_translate(built_in[i])))
            return built_in[i];
    return name;
}

gchar *gradient_get_active(void)
{
    g_autofree gchar *name = gimp_context_get_gradient();

    return g_strdup(name ? to_english(name) : "FG to BG (RGB)");
}

/* Every name that a gradient answers to. */
static GStrv list_names(void)
{
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    gint n = 0;
    g_autofree gchar **names = gimp_gradients_get_list("", &n);

    for (gint i = 0; i < n; i++) {
        g_strv_builder_add(builder, names[i]);
        if (to_english(names[i]) != names[i])
            g_strv_builder_add(builder, to_english(names[i]));
        g_free(names[i]);
    }
    return g_strv_builder_end(builder);
}

static FractalPalette *sample(const gchar *name, gint samples, GError **error)
{
    g_autofree gdouble *rgba = NULL;
    gint n = 0;

    if (gimp_gradient_get_uniform_samples(gradient_translate(name), samples, FALSE, &n, &rgba))
        return fractal_palette_new(rgba, (gsize)n / 4);
    plugin_fail_from_gimp(error);
    return NULL;
}

static FractalPalette *look_up(FractalRecipe *recipe, GError **error)
{
    g_autofree gchar *wanted = g_strdup(fractal_recipe_get(recipe, "gradient"));
    g_auto(GStrv) names = list_names();

    /* Started with -d, GIMP has loaded only its built-in gradients. */
    if (!fractal_find_name(wanted, (const gchar *const *)names) &&
        !fractal_gradient_is_file(wanted)) {
        gimp_gradients_refresh();
        g_strfreev(names);
        names = list_names();
    }

    const gchar *const *name = fractal_find_name(wanted, (const gchar *const *)names);
    if (name)
        return fractal_recipe_set(recipe, "gradient", to_english(*name), error)
                   ? sample(*name, SAMPLES, error)
                   : NULL;

    if (fractal_gradient_is_file(wanted))
        return fractal_palette_new_from_text(wanted, error);

    /* The core has the gradients that we ship, even if the user has deleted them. */
    FractalPalette *ours = fractal_palette_new_from_text(wanted, NULL);
    if (!ours)
        g_set_error(error, FRACTAL_ERROR, FRACTAL_ERROR_INVALID,
                    _("There is no gradient '%s'. Did you mean '%s'?"), wanted,
                    fractal_nearest_word(wanted, (const gchar *const *)names));
    return ours;
}

gboolean gradient_resolve(Design *design, GError **error)
{
    const gchar *text = fractal_recipe_get(design->recipe, "gradient");
    FractalPalette *kept = fractal_recipe_get_kept_palette(design->recipe);
    FractalPalette *palette = kept ? fractal_palette_ref(kept)
                              : fractal_gradient_is_list(text)
                                  ? fractal_palette_new_from_text(text, error)
                                  : look_up(design->recipe, error);

    if (!palette)
        return FALSE;
    g_clear_pointer(&design->palette, fractal_palette_unref);
    design->palette = palette;
    return TRUE;
}

GStrv gradient_list(void)
{
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    gint n = 0;
    g_autofree gchar **names = gimp_gradients_get_list("", &n);

    for (gint i = 0; i < n; i++) {
        g_strv_builder_add(builder, to_english(names[i]));
        g_free(names[i]);
    }
    return g_strv_builder_end(builder);
}

FractalPalette *gradient_glance(const gchar *name)
{
    return fractal_gradient_is_list(name) ? NULL : sample(name, FEW_SAMPLES, NULL);
}
