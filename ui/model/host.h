/* What the dialog needs from the program that it runs in. */
#pragma once

#include "catalog/recipe.h"
#include "color/palette.h"

/* All that is needed to draw a layer again. */
typedef struct {
    FractalRecipe *recipe;
    FractalPalette *palette; /* NULL until the gradient has been looked up */
} Design;

static inline Design design_copy(const Design *design)
{
    return (Design){fractal_recipe_copy(design->recipe),
                    design->palette ? fractal_palette_ref(design->palette) : NULL};
}

/* Both must have their palettes. */
static inline gboolean design_equal(const Design *a, const Design *b)
{
    g_autofree gchar *a_text = fractal_recipe_to_text(a->recipe);
    g_autofree gchar *b_text = fractal_recipe_to_text(b->recipe);
    g_autoptr(GBytes) a_colors = fractal_palette_to_bytes(a->palette);
    g_autoptr(GBytes) b_colors = fractal_palette_to_bytes(b->palette);

    return g_str_equal(a_text, b_text) && g_bytes_equal(a_colors, b_colors);
}

static inline void design_clear(Design *design)
{
    g_clear_pointer(&design->recipe, fractal_recipe_free);
    g_clear_pointer(&design->palette, fractal_palette_unref);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Design, design_clear)

/* Whether a layer's pixels are still those that were drawn. Scripts see these numbers. */
typedef enum {
    PIXELS_OURS,
    PIXELS_CHANGED,
    PIXELS_UNKNOWN,
} PixelsState;

typedef void (*GradientChosen)(const gchar *name, gpointer data);

typedef struct {
    guint threads;
    /* Sets the palette from the recipe's gradient. If it fails, the design stays as it was. */
    gboolean (*resolve_gradient)(Design *design, GError **error);
    const gchar *(*translate_gradient)(const gchar *name);
    /* Opens a chooser, which calls back for each choice until it is dismissed. */
    gpointer (*choose_gradient)(const gchar *name, GradientChosen chosen, gpointer data);
    void (*dismiss_chooser)(gpointer chooser);
    void (*open_help)(void);
    FractalRecipe *(*load)(const gchar *filename, const FractalRecipe *present, gchar **note,
                           GError **error);
    gboolean (*save)(const Design *design, const gchar *filename, GError **error);
    /* Takes n pairs of x and y, in pixels of the image or of the layer. NULL if there is no image.
     */
    gboolean (*add_path)(gpointer data, gboolean over_layer, const gdouble *points, gsize n,
                         GError **error);
    gpointer data;
    const gchar *preset_folder;
    GStrv explorer_folders; /* where Fractal Explorer keeps its presets */
} Host;

/* A recipe that knows the user's presets. */
static inline FractalRecipe *host_new_recipe(const Host *host)
{
    FractalRecipe *recipe = fractal_recipe_new();

    fractal_recipe_set_preset_folder(recipe, host->preset_folder);
    return recipe;
}
