/* What the dialog and the plug-in use of the core, beyond its public header. This is not installed,
 * and may change. The public header's conventions hold here too. */
#pragma once

#include "fractal-layer.h"

/* The one of the NULL-terminated words that is spelled most like word; NULL if there are none. */
const gchar *fractal_nearest_word(const gchar *word, const gchar *const *words);

/* Keys --------------------------------------------------------------------------------------- */

typedef enum {
    FRACTAL_KEY_CHOICE,
    FRACTAL_KEY_BOOLEAN,
    FRACTAL_KEY_INTEGER,
    FRACTAL_KEY_NUMBER,
    FRACTAL_KEY_DECIMAL, /* text of any length, never rounded */
    FRACTAL_KEY_RANGE,
    FRACTAL_KEY_COLOR,
    FRACTAL_KEY_GRADIENT,
} FractalKeyType;

typedef enum {
    FRACTAL_GROUP_MAIN,
    FRACTAL_GROUP_SHAPE,
    FRACTAL_GROUP_COLOR,
    FRACTAL_GROUP_SHADING,
    FRACTAL_GROUP_QUALITY,
} FractalKeyGroup;

typedef struct {
    const gchar *name;
    const gchar *label;
} FractalChoice;

/* One row of the key table. Labels and help are not translated yet. */
typedef struct {
    const gchar *name;
    FractalKeyType type;
    FractalKeyGroup group;
    const gchar *fallback; /* the default, unless the fractal has its own */
    gdouble min, max;
    gdouble slider_min, slider_max; /* the values in common use */
    gboolean has_auto;              /* "auto" is a value too */
    gboolean colors_only;           /* a change needs no new iteration */
    const gchar *label;
    const gchar *help;
    const FractalChoice *choices;
    guint traits; /* it applies to the fractals with one of these; to all, if there are none */
    const gchar *needs; /* and only while "key=value|value" holds */
} FractalKey;

/* These return NULL past the end, or for an unknown name. */
const FractalKey *fractal_key_nth(guint index);
const FractalKey *fractal_key_find(const gchar *name);
const FractalChoice *fractal_key_nth_choice(const FractalKey *key, guint index);

/* What the key accepts, as a phrase: "a whole number from 2 to 16". */
gchar *fractal_key_describe_values(const FractalKey *key);

/* Recipes ------------------------------------------------------------------------------------ */

gboolean fractal_recipe_set_number(FractalRecipe *recipe, const gchar *key, gdouble value,
                                   GError **error);
/* Returns the key to the fractal's default. */
void fractal_recipe_unset(FractalRecipe *recipe, const gchar *key);
gboolean fractal_recipe_is_set(const FractalRecipe *recipe, const gchar *key);
/* A value as a number: a choice's index, 0 or 1 for a boolean, 0xrrggbbaa, or NAN for "auto". */
gdouble fractal_recipe_get_number(const FractalRecipe *recipe, const gchar *key);
/* Whether the key has any effect on this recipe's picture. */
gboolean fractal_recipe_uses(const FractalRecipe *recipe, const gchar *key);

/* Lets the key "preset" name the .fractal files of a folder, besides the presets built in. */
void fractal_recipe_set_preset_folder(FractalRecipe *recipe, const gchar *folder);
gboolean fractal_recipe_apply_preset(FractalRecipe *recipe, const gchar *name, GError **error);
/* The folder may be NULL. */
GStrv fractal_list_presets(const gchar *folder);

/* Only the keys that were set, one a line. */
gchar *fractal_recipe_changes_to_text(const FractalRecipe *recipe);

/* Whether loading it changes only a recipe's colours. */
gboolean fractal_file_is_palette(const gchar *filename);
/* Whether it is a preset of Fractal Explorer, which are made for a square image. */
gboolean fractal_file_is_for_square(const gchar *filename);

/* Views -------------------------------------------------------------------------------------- */

/* A place in a picture is (u, v): rightwards and upwards from its middle, in heights of the view.
 */

/* Puts the place in the middle, and multiplies the view's height by the factor. */
gboolean fractal_recipe_move(FractalRecipe *recipe, gdouble u, gdouble v, gdouble factor,
                             GError **error);
/* The place's point in the plane, as decimal text. */
void fractal_recipe_locate(const FractalRecipe *recipe, gdouble u, gdouble v, gchar **re,
                           gchar **im);
/* The affine map from (u, v, 1) in one view to (u, v) in another. FALSE if they are too far apart.
 */
gboolean fractal_recipe_relate(const FractalRecipe *from, const FractalRecipe *to,
                               gdouble map[2][3]);
/* -log10 of the view's height. */
gdouble fractal_recipe_get_depth(const FractalRecipe *recipe);

/* The recipe, moved to frame the small copy of the Mandelbrot set that is nearest to its centre.
 * If it frames one already, it goes on to a much smaller one in the neighbourhood. */
FractalRecipe *fractal_find_minibrot(FractalEngine *engine, const FractalRecipe *recipe,
                                     GCancellable *cancellable, GError **error);
gboolean fractal_recipe_has_minibrots(const FractalRecipe *recipe);

/* Palettes ----------------------------------------------------------------------------------- */

/* Whether a value of the key "gradient" lists colours, rather than names a gradient. */
gboolean fractal_gradient_is_list(const gchar *text);
/* From such a value: a list, or the name of one of our gradients. */
FractalPalette *fractal_palette_new_from_text(const gchar *text, GError **error);
/* As a list of at most 256 colours. */
gchar *fractal_palette_to_text(const FractalPalette *palette);
/* The form that layers are saved with. It loses nothing, and is the same on every machine. */
FractalPalette *fractal_palette_new_from_bytes(GBytes *bytes, GError **error);
GBytes *fractal_palette_to_bytes(const FractalPalette *palette);
/* The colour at a position from 0 to 1. */
void fractal_palette_sample(const FractalPalette *palette, gdouble position, gdouble rgba[4]);

/* Rendering ---------------------------------------------------------------------------------- */

#define FRACTAL_MAX_SIDE 524288
/* Pictures come in a grid of square tiles, cut short at the right and the bottom. */
#define FRACTAL_TILE_SIDE 128

/* Refuses a width or a height out of range, as a render does. */
gboolean fractal_check_size(gint width, gint height, GError **error);

/* Lets deep views near each other use one reference orbit. That saves time, but chaotic pixels then
 * depend on what the engine drew before. */
void fractal_engine_share_orbits(FractalEngine *engine);

/* The escape count at a place in the view. */
gboolean fractal_count_at(FractalEngine *engine, const FractalRecipe *recipe, gdouble u, gdouble v,
                          guint32 *count, GCancellable *cancellable, GError **error);

/* The points origin + (column * step_re, row * step_im). */
typedef struct {
    gint width, height;
    gdouble origin_re, origin_im, step_re, step_im;
} FractalGrid;

/* These two write a file whole or not at all: the grid's escape counts for NumPy, and a picture of
 * any size for Kalles Fraktaler. */
gboolean fractal_save_grid(FractalEngine *engine, const FractalRecipe *recipe,
                           const FractalGrid *grid, const gchar *filename,
                           GCancellable *cancellable, GError **error);
gboolean fractal_save_kfr(FractalEngine *engine, const FractalPicture *picture,
                          const gchar *filename, GCancellable *cancellable, GError **error);

/* Orbits ------------------------------------------------------------------------------------- */

typedef struct {
    gdouble *points; /* re and im of z0, z1, ..., up to the first that has escaped */
    guint n_points;
    gint32 escape;  /* the count, even if that is more than the steps; or -1 */
    guint32 period; /* of the cycle that it falls into; or 0 */
} FractalTrace;

/* The orbit of a point under the recipe's formula. */
FractalTrace *fractal_trace_new(const FractalRecipe *recipe, gdouble re, gdouble im, gint steps,
                                GError **error);
void fractal_trace_free(FractalTrace *trace);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(FractalTrace, fractal_trace_free)

/* Previews ----------------------------------------------------------------------------------- */

/* A whole picture in 8-bit sRGB with alpha. It may be coarse: then each of its pixels stands for
 * scale x scale of the picture's, counted from the top left corner. */
typedef struct {
    guint8 *pixels;
    gint width, height, scale;
    gdouble fraction;  /* of the work; 1 in the last frame */
    guint32 limit;     /* the iteration limit in force, or 0 */
    gboolean is_blank; /* nothing has escaped at that limit, but a higher one is being tried */
} FractalFrame;

void fractal_frame_free(FractalFrame *frame);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(FractalFrame, fractal_frame_free)

/* The picture, or as much of it as can be had in about so many seconds. Its scale is 1. */
FractalFrame *fractal_render_thumbnail(FractalEngine *engine, const FractalPicture *picture,
                                       gdouble seconds, GCancellable *cancellable, GError **error);

/* A picture that gets better step by step. The engine must outlive it. */
typedef struct FractalPreview FractalPreview;

FractalPreview *fractal_preview_new(FractalEngine *engine);
void fractal_preview_free(FractalPreview *preview);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(FractalPreview, fractal_preview_free)

/* If only its colours differ from the last one's, the next step shows them without iterating. */
gboolean fractal_preview_set_picture(FractalPreview *preview, const FractalPicture *picture,
                                     GError **error);
/* After a cancelled step, the next one goes on from there. */
FractalFrame *fractal_preview_step(FractalPreview *preview, GCancellable *cancellable,
                                   GError **error);
gboolean fractal_preview_is_finished(const FractalPreview *preview);
