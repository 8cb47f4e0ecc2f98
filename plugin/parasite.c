#include "parasite.h"

#include "drawable.h"
#include "formats/pictures/trap.h"
#include "recipes.h"

#define RECIPE_PARASITE "fractal-layer-recipe"
#define PALETTE_PARASITE "fractal-layer-palette"
#define TRAP_PARASITE "fractal-layer-image"
#define PIXELS_PARASITE "fractal-layer-pixels"

static gboolean attach(gint32 layer, const gchar *name, gconstpointer data, gsize size)
{
    GimpParasite *parasite = gimp_parasite_new(
        name, GIMP_PARASITE_PERSISTENT | GIMP_PARASITE_UNDOABLE, (guint32)size, data);
    const gboolean attached = gimp_item_attach_parasite(layer, parasite);

    gimp_parasite_free(parasite);
    return attached;
}

static GBytes *find(gint32 layer, const gchar *name)
{
    GimpParasite *parasite = gimp_item_get_parasite(layer, name);
    GBytes *bytes = parasite ? g_bytes_new(parasite->data, parasite->size) : NULL;

    gimp_parasite_free(parasite);
    return bytes;
}

gboolean parasite_exists(gint32 layer)
{
    g_autoptr(GBytes) bytes = layer != NO_ID ? find(layer, RECIPE_PARASITE) : NULL;

    return bytes != NULL;
}

static gboolean save_trap(gint32 layer, const FractalRecipe *recipe, GError **error)
{
    const FractalImage *picture = design_get_trap(recipe);
    g_autoptr(GBytes) png = picture ? fractal_trap_encode(picture, error) : NULL;

    if (!picture) {
        gimp_item_detach_parasite(layer, TRAP_PARASITE);
        return TRUE;
    }
    return png &&
           (attach(layer, TRAP_PARASITE, g_bytes_get_data(png, NULL), g_bytes_get_size(png)) ||
            plugin_fail_from_gimp(error));
}

/* The gradient's colours have a parasite of their own. */
static gchar *print_without_colors(const FractalRecipe *recipe)
{
    g_autoptr(FractalRecipe) copy = fractal_recipe_copy(recipe);

    fractal_recipe_keep_palette(copy, NULL);
    return fractal_recipe_to_text(copy);
}

gboolean parasite_save(gint32 layer, const Design *design, const Digest *digest, GError **error)
{
    g_autoptr(GBytes) pixels = digest_to_bytes(digest);
    g_autofree gchar *text = print_without_colors(design->recipe);
    g_autoptr(GBytes) palette = fractal_palette_to_bytes(design->palette);

    if (!save_trap(layer, design->recipe, error))
        return FALSE;
    return (attach(layer, RECIPE_PARASITE, text, strlen(text) + 1) &&
            attach(layer, PALETTE_PARASITE, g_bytes_get_data(palette, NULL),
                   g_bytes_get_size(palette)) &&
            attach(layer, PIXELS_PARASITE, g_bytes_get_data(pixels, NULL),
                   g_bytes_get_size(pixels))) ||
           plugin_fail_from_gimp(error);
}

static void blame_layer(gint32 layer, GError **error)
{
    g_autofree gchar *name = gimp_item_get_name(layer);

    g_prefix_error(error, _("Layer '%s': "), name);
}

static FractalRecipe *parse_recipe(GBytes *bytes, GError **error)
{
    gsize size = 0;
    const gchar *text = g_bytes_get_data(bytes, &size);

    /* What is cut short could still parse, as another picture. */
    if (size == 0 || strnlen(text, size) != size - 1 || !g_str_has_prefix(text, "version=") ||
        !g_str_has_suffix(text, "\n")) {
        g_set_error_literal(error, FRACTAL_ERROR, FRACTAL_ERROR_INVALID,
                            _("The saved recipe is damaged"));
        return NULL;
    }

    FractalRecipe *recipe = recipes_parse(text, error);
    if (!recipe)
        g_prefix_error(error, _("The saved recipe cannot be read. "));
    return recipe;
}

FractalRecipe *parasite_load_recipe(gint32 layer, GError **error)
{
    if (!gimp_item_is_layer(layer)) {
        g_set_error(error, FRACTAL_ERROR, FRACTAL_ERROR_INVALID, _("There is no layer %d"), layer);
        return NULL;
    }

    g_autoptr(GBytes) bytes = find(layer, RECIPE_PARASITE);
    FractalRecipe *recipe = bytes ? parse_recipe(bytes, error) : NULL;

    if (!bytes)
        g_set_error_literal(error, FRACTAL_ERROR, FRACTAL_ERROR_INVALID,
                            _("It has no recipe: Fractal Layer did not make it"));
    if (!recipe)
        blame_layer(layer, error);
    return recipe;
}

static gboolean load_trap(gint32 layer, FractalRecipe *recipe, GError **error)
{
    g_autoptr(GBytes) png = find(layer, TRAP_PARASITE);
    g_autoptr(FractalImage) picture = png ? fractal_trap_decode(png, error) : NULL;

    if (!png || picture)
        return fractal_recipe_set_input(recipe, FRACTAL_TRAP_INPUT, picture, error);
    g_prefix_error(error, _("The saved picture of the trap is damaged. "));
    blame_layer(layer, error);
    return FALSE;
}

gboolean parasite_load(gint32 layer, Design *design, GError **error)
{
    design->recipe = parasite_load_recipe(layer, error);
    if (!design->recipe || !load_trap(layer, design->recipe, error))
        return FALSE;

    g_autoptr(GBytes) bytes = find(layer, PALETTE_PARASITE);
    if (!bytes)
        return TRUE;
    design->palette = fractal_palette_new_from_bytes(bytes, error);
    if (!design->palette)
        blame_layer(layer, error);
    return design->palette != NULL;
}

PixelsState parasite_check_pixels(gint32 layer, GBytes **fingerprint)
{
    const gint width = gimp_drawable_width(layer), height = gimp_drawable_height(layer);
    g_autoptr(GBytes) saved = find(layer, PIXELS_PARASITE);
    Digest *comparable = saved ? digest_new_like(saved, width, height) : NULL;
    g_autoptr(Digest) digest = comparable ? comparable : digest_new(width, height);

    if (comparable || fingerprint)
        drawable_digest(layer, digest);
    if (fingerprint)
        *fingerprint = digest_to_bytes(digest);
    return comparable ? digest_compare(digest) : PIXELS_UNKNOWN;
}
