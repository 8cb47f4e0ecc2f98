/* What the dialog needs from the program that it runs in. */
#pragma once

#include "base/text.h"
#include "catalog/recipe.h"
#include "color/palette.h"
#include "escape/image-trap.h"
#include "formats/load.h"

/* All that is needed to draw a layer again. */
typedef struct {
    FractalRecipe *recipe;   /* it holds the picture of its trap, once that has been looked up */
    FractalPalette *palette; /* NULL until the gradient has been looked up */
} Design;

static inline Design design_copy(const Design *design)
{
    return (Design){fractal_recipe_copy(design->recipe),
                    design->palette ? fractal_palette_ref(design->palette) : NULL};
}

/* NULL unless the recipe draws one. */
static inline FractalImage *design_get_trap(const FractalRecipe *recipe)
{
    return fractal_recipe_get_source(recipe, FRACTAL_TRAP_INPUT)
               ? fractal_recipe_get_input(recipe, FRACTAL_TRAP_INPUT)
               : NULL;
}

/* What to tell the user, if looking up the recipe's trap will read a file; else NULL. Somebody
 * else's recipe could name any picture on the disk. */
gchar *design_describe_reading(const FractalRecipe *recipe);

/* As a recipe can spell it: on one line, with no space at its ends, and not as "none". */
static inline gchar *layer_name_to_value(const gchar *name)
{
    g_autofree gchar *value = g_strdelimit(fractal_text_trim(name), "\r\n", ' ');

    return *value == '\0' || g_str_equal(value, "none") ? g_strdup_printf("(%s)", value)
                                                        : g_steal_pointer(&value);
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

/* How a layer is laid over those below it. */
typedef struct {
    gint mode;       /* a GimpLayerMode */
    gdouble opacity; /* from 0 to 100 */
} Blend;

/* A preview, and where it is to go in the image. */
typedef struct {
    gint width, height;
    gboolean is_update; /* of a layer, rather than a new one */
    Blend blend;
} Placing;

typedef struct {
    guint threads;
    /* Sets the palette from the recipe's gradient. If it fails, the design stays as it was. */
    gboolean (*resolve_gradient)(Design *design, GError **error);
    const gchar *(*translate_gradient)(const gchar *name);
    GStrv (*list_gradients)(void);
    /* A few colours of a gradient as it is now, quickly; NULL if there is none of that name. */
    FractalPalette *(*glance_at_gradient)(const gchar *name);
    /* Gives the recipe the picture that it names, unless it has one. */
    gboolean (*resolve_trap)(FractalRecipe *recipe, gint32 image, GError **error);
    gboolean (*open_help)(GError **error);
    /* With NULL for the entry, the first. A palette changes the present recipe, which may be NULL.
     */
    FractalRecipe *(*load)(const FractalFile *file, const gchar *entry,
                           const FractalRecipe *present, gchar **note, GError **error);
    /* The aspect is for a format that holds a size. *note is set if something is lost. */
    gboolean (*save)(const Design *design, gdouble aspect, const gchar *filename, gchar **note,
                     GError **error);
    const gchar *preset_folder, *gradient_folder;
    GStrv explorer_folders; /* where Fractal Explorer keeps its presets */

    gint32 image; /* the one that is open; if this is negative, the rest must not be used */
    /* Takes n pairs of x and y, in pixels of the image or of the layer. */
    gboolean (*add_path)(gpointer data, gboolean over_layer, const gdouble *points, gsize n,
                         GError **error);
    /* Whether the image would change how the preview looks. */
    gboolean (*shows_image)(gpointer data, const Placing *placing, gboolean is_opaque);
    /* If so, this turns packed rows of 8-bit RGBA into what GIMP would show. Its first call for a
     * size is slow. */
    gboolean (*blend)(gpointer data, const Placing *placing, guint8 *rgba);
    gpointer data;
} Host;

/* A recipe that knows the user's presets. */
static inline FractalRecipe *host_new_recipe(const Host *host)
{
    FractalRecipe *recipe = fractal_recipe_new();

    fractal_recipe_set_preset_folder(recipe, host->preset_folder);
    return recipe;
}
