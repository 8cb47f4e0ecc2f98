/* The Fractal Layer core: recipes in, pixels out. This is its only public header.
 *
 * Bad input is reported through GError, in the user's language. A function named _new or _copy,
 * or one that returns a pointer to something not const, gives the caller ownership.
 * An object may move between threads, but only one may use it at a time. */
#pragma once

#include <gio/gio.h>

G_BEGIN_DECLS

/* Errors ------------------------------------------------------------------------------------- */

#define FRACTAL_ERROR (fractal_error_quark())

typedef enum {
    FRACTAL_ERROR_INVALID,     /* a key, value or argument is wrong */
    FRACTAL_ERROR_TOO_LARGE,   /* the input or the work is past a limit */
    FRACTAL_ERROR_UNSUPPORTED, /* well formed, but not something that we can draw */
} FractalError;

GQuark fractal_error_quark(void);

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

/* One row of the key table. Labels and help are untranslated, in the domain "fractal-layer".
 * Rows are only handed out by pointer, so the structure may grow at its end. */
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
    /*< private >*/
    const FractalChoice *choices;
    guint traits;
    const gchar *needs;
} FractalKey;

/* These return NULL past the end, or for an unknown name. */
const FractalKey *fractal_key_nth(guint index);
const FractalKey *fractal_key_find(const gchar *name);
const FractalChoice *fractal_key_nth_choice(const FractalKey *key, guint index);

/* What the key accepts, as a phrase: "a whole number from 2 to 16". */
gchar *fractal_key_describe_values(const FractalKey *key);

/* Recipes ------------------------------------------------------------------------------------ */

typedef struct FractalRecipe FractalRecipe;
typedef struct FractalPalette FractalPalette;

FractalRecipe *fractal_recipe_new(void);
FractalRecipe *fractal_recipe_new_from_text(const gchar *text, GError **error);
FractalRecipe *fractal_recipe_copy(const FractalRecipe *recipe);
void fractal_recipe_free(FractalRecipe *recipe);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(FractalRecipe, fractal_recipe_free)

/* These leave the recipe as it was if they fail. */
gboolean fractal_recipe_apply_preset(FractalRecipe *recipe, const gchar *name, GError **error);
gboolean fractal_recipe_apply(FractalRecipe *recipe, const gchar *text, GError **error);
gboolean fractal_recipe_set(FractalRecipe *recipe, const gchar *key, const gchar *value,
                            GError **error);
gboolean fractal_recipe_set_number(FractalRecipe *recipe, const gchar *key, gdouble value,
                                   GError **error);
/* Returns the key to the fractal's default. */
void fractal_recipe_unset(FractalRecipe *recipe, const gchar *key);

/* Whether the key has a value of its own. */
gboolean fractal_recipe_is_set(const FractalRecipe *recipe, const gchar *key);

/* The value in force, in its one spelling. It lasts until the recipe changes. */
const gchar *fractal_recipe_get(const FractalRecipe *recipe, const gchar *key);
/* The same as a number: a choice's index, 0 or 1 for a boolean, NAN for "auto". */
gdouble fractal_recipe_get_number(const FractalRecipe *recipe, const gchar *key);
/* Whether the key has any effect on this recipe's picture. */
gboolean fractal_recipe_uses(const FractalRecipe *recipe, const gchar *key);

/* The version, then every key that applies, one a line. */
gchar *fractal_recipe_to_text(const FractalRecipe *recipe);

/* Replaces the recipe by that of a file: a .fractal, a Kalles Fraktaler .kfr or .kfp, or a preset of
 * Fractal Explorer, some of which take the active palette. *note is set if the colors will differ
 * from the other program's. Both may be NULL. */
gboolean fractal_recipe_load(FractalRecipe *recipe, const gchar *filename, const FractalPalette *active,
                             gchar **note, GError **error);
/* Writes the file whole or not at all. */
gboolean fractal_recipe_save(const FractalRecipe *recipe, const gchar *filename, GError **error);

/* Lets the key "preset" name the .fractal files of a folder, besides the presets built in. */
void fractal_recipe_set_preset_folder(FractalRecipe *recipe, const gchar *folder);
/* The names of both. The folder may be NULL. */
GStrv fractal_list_presets(const gchar *folder);

/* Views -------------------------------------------------------------------------------------- */

/* A place in a picture is (u, v): rightwards and upwards from its middle, in heights of the view. */

/* Puts the place in the middle, and multiplies the view's height by the factor. */
gboolean fractal_recipe_move(FractalRecipe *recipe, gdouble u, gdouble v, gdouble factor,
                             GError **error);
/* The place's point in the plane, as decimal text. */
void fractal_recipe_locate(const FractalRecipe *recipe, gdouble u, gdouble v, gchar **re, gchar **im);
/* The affine map from (u, v, 1) in one view to (u, v) in another. FALSE if they are too far apart. */
gboolean fractal_recipe_relate(const FractalRecipe *from, const FractalRecipe *to, gdouble map[2][3]);
/* -log10 of the view's height. */
gdouble fractal_recipe_get_depth(const FractalRecipe *recipe);

/* Palettes ----------------------------------------------------------------------------------- */

/* A palette is evenly spaced colours: sRGB-encoded red, green and blue, and straight alpha, from 0
 * to 1. It never changes, so threads may share one. */

FractalPalette *fractal_palette_new(const gdouble *rgba, gsize n_colors);
/* From a value of the key "gradient": a list of colours, or the name of one of our gradients. */
FractalPalette *fractal_palette_new_from_text(const gchar *text, GError **error);
/* From what fractal_palette_to_bytes() wrote, on any machine. */
FractalPalette *fractal_palette_new_from_bytes(GBytes *bytes, GError **error);
GBytes *fractal_palette_to_bytes(const FractalPalette *palette);
/* As a list of at most 256 colours, for the key "gradient". */
gchar *fractal_palette_to_text(const FractalPalette *palette);
/* The colour at a position from 0 to 1. */
void fractal_palette_sample(const FractalPalette *palette, gdouble position, gdouble rgba[4]);
FractalPalette *fractal_palette_ref(FractalPalette *palette);
void fractal_palette_unref(FractalPalette *palette);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(FractalPalette, fractal_palette_unref)

/* Whether a value of the key "gradient" lists colours, rather than names a gradient. */
gboolean fractal_gradient_is_list(const gchar *text);

/* Engines ------------------------------------------------------------------------------------ */

/* The threads and kernels that renders run on. */
typedef struct FractalEngine FractalEngine;

/* Runs on the thread that called the engine, with a fraction from 0 to 1. */
typedef void (*FractalProgressFunc)(gdouble fraction, gpointer data);

/* With 0 threads, one for each processor. FRACTAL_LAYER_THREADS and FRACTAL_LAYER_ISA override. */
FractalEngine *fractal_engine_new(guint threads, GError **error);
void fractal_engine_set_progress(FractalEngine *engine, FractalProgressFunc func, gpointer data);
/* Lets deep views near each other use one reference orbit. That saves time, but chaotic pixels then
 * depend on what the engine drew before. */
void fractal_engine_share_orbits(FractalEngine *engine);
void fractal_engine_free(FractalEngine *engine);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(FractalEngine, fractal_engine_free)

/* Rendering ---------------------------------------------------------------------------------- */

#define FRACTAL_MAX_SIDE 524288
/* Pictures come in a grid of square tiles, cut short at the right and the bottom. */
#define FRACTAL_TILE_SIDE 128

/* Refuses a width or a height out of range, as the functions below do. */
gboolean fractal_check_size(gint width, gint height, GError **error);

/* One of the three sample types, and any of the flags. Alpha is always there, last and straight. */
typedef enum {
    FRACTAL_PIXELS_U8 = 0,
    FRACTAL_PIXELS_U16 = 1,
    FRACTAL_PIXELS_FLOAT = 2,
    FRACTAL_PIXELS_LINEAR = 1 << 2, /* linear light, not the sRGB curve */
    FRACTAL_PIXELS_GRAY = 1 << 3,   /* luminance, not red, green and blue */
} FractalPixelFormat;

typedef struct {
    gint x, y, width, height;
} FractalRect;

/* Runs on the calling thread, for tiles in any order. Rows are packed, top row first.
 * Returning FALSE, with an error, stops the render. */
typedef gboolean (*FractalTileFunc)(const FractalRect *tile, gconstpointer pixels, gpointer data,
                                    GError **error);

/* A picture to make. Without a palette, the recipe's own gradient is used. */
typedef struct {
    const FractalRecipe *recipe;
    FractalPalette *palette;
    gint width, height;
} FractalPicture;

gboolean fractal_render(FractalEngine *engine, const FractalPicture *picture,
                        FractalPixelFormat format, FractalTileFunc func, gpointer data,
                        GCancellable *cancellable, GError **error);

/* The recipe, moved to frame the small copy of the Mandelbrot set that is nearest to its centre.
 * If it frames one already, it goes on to a much smaller one in the neighbourhood. */
FractalRecipe *fractal_find_minibrot(FractalEngine *engine, const FractalRecipe *recipe,
                                     GCancellable *cancellable, GError **error);
gboolean fractal_recipe_has_minibrots(const FractalRecipe *recipe);

/* The escape count at a place in the view. */
gboolean fractal_count_at(FractalEngine *engine, const FractalRecipe *recipe, gdouble u, gdouble v,
                          guint32 *count, GCancellable *cancellable, GError **error);

/* Writes the numbers behind the picture as a NumPy file, whole or not at all. */
gboolean fractal_save_data(FractalEngine *engine, const FractalPicture *picture,
                           const gchar *filename, GCancellable *cancellable, GError **error);

/* Writes a Kalles Fraktaler file, whole or not at all. The picture's size does not matter. */
gboolean fractal_save_kfr(FractalEngine *engine, const FractalPicture *picture, const gchar *filename,
                          GCancellable *cancellable, GError **error);

/* The points origin + (column * step_re, row * step_im). */
typedef struct {
    gint width, height;
    gdouble origin_re, origin_im, step_re, step_im;
} FractalGrid;

/* Writes the grid's escape counts as a NumPy file, whole or not at all. */
gboolean fractal_save_grid(FractalEngine *engine, const FractalRecipe *recipe,
                           const FractalGrid *grid, const gchar *filename,
                           GCancellable *cancellable, GError **error);

/* Orbits and animation ------------------------------------------------------------------------ */

typedef struct {
    gdouble *points; /* re and im of z0, z1, ..., up to the first that has escaped */
    guint n_points;
    gint32 escape;  /* the count, even if that is more than the steps; or -1 */
    guint32 period; /* of the cycle that it falls into; or 0 */
} FractalTrace;

/* The orbit of a point under the recipe's formula. */
FractalTrace *fractal_trace_new(const FractalRecipe *recipe, gdouble re, gdouble im, gint steps, GError **error);
void fractal_trace_free(FractalTrace *trace);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(FractalTrace, fractal_trace_free)

/* The recipe at a position from 0 to 1 on the way from one to another. */
FractalRecipe *fractal_tween(FractalEngine *engine, const FractalRecipe *from, const FractalRecipe *to,
                             gdouble position, GCancellable *cancellable, GError **error);

/* Previews ----------------------------------------------------------------------------------- */

/* A whole picture in 8-bit sRGB with alpha. It may be coarse: then each of its pixels stands for
 * scale x scale of the picture's, counted from the top left corner. */
typedef struct {
    guint8 *pixels;
    gint width, height, scale;
    gdouble fraction; /* of the work; 1 in the last frame */
    guint32 limit;    /* the iteration limit in force, or 0 */
} FractalFrame;

void fractal_frame_free(FractalFrame *frame);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(FractalFrame, fractal_frame_free)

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

G_END_DECLS
