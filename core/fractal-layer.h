/* The Fractal Layer library: recipes in, pixels out. What this header declares keeps working in
 * every later release.
 *
 * Bad input is reported through GError. The caller owns every returned pointer that is not const.
 * An object may move between threads, but only one thread may use it at a time. */
#pragma once

#include <gio/gio.h>

G_BEGIN_DECLS
#pragma GCC visibility push(default)

/* The longest side of a picture, the most parts of a picture, and the most frames of a film. */
#define FRACTAL_MAX_SIDE 524288
#define FRACTAL_MAX_PARTS 1000000
#define FRACTAL_MAX_FRAMES 10000000

/* Errors ------------------------------------------------------------------------------------- */

#define FRACTAL_ERROR (fractal_error_quark())

typedef enum {
    FRACTAL_ERROR_INVALID,     /* a key, value or argument is wrong */
    FRACTAL_ERROR_TOO_LARGE,   /* the input or the work is past a limit */
    FRACTAL_ERROR_UNSUPPORTED, /* well formed, but not something that we can draw */
} FractalError;

GQuark fractal_error_quark(void);

/* Palettes ----------------------------------------------------------------------------------- */

/* Evenly spaced colours. A palette never changes, so threads may share one. */
typedef struct FractalPalette FractalPalette;

/* From 1 to 65536 colours: sRGB-encoded red, green and blue, and straight alpha, from 0 to 1. */
FractalPalette *fractal_palette_new(const gdouble *rgba, gsize n_colors);
FractalPalette *fractal_palette_ref(FractalPalette *palette);
void fractal_palette_unref(FractalPalette *palette);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(FractalPalette, fractal_palette_unref)

/* Images ------------------------------------------------------------------------------------- */

/* A picture that a recipe takes as an input. It never changes, so threads may share one. */
typedef struct FractalImage FractalImage;

/* From packed rows of 8-bit sRGB with straight alpha, top row first; up to 16384 each way. */
FractalImage *fractal_image_new(const guint8 *rgba, gint width, gint height, GError **error);
FractalImage *fractal_image_ref(FractalImage *image);
void fractal_image_unref(FractalImage *image);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(FractalImage, fractal_image_unref)

/* Recipes ------------------------------------------------------------------------------------ */

typedef struct FractalRecipe FractalRecipe;

FractalRecipe *fractal_recipe_new(void);
FractalRecipe *fractal_recipe_new_from_text(const gchar *text, GError **error);
FractalRecipe *fractal_recipe_copy(const FractalRecipe *recipe);
void fractal_recipe_free(FractalRecipe *recipe);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(FractalRecipe, fractal_recipe_free)

/* fractal_recipe_apply(), fractal_recipe_set() and fractal_recipe_load() leave the recipe as it was
 * if they fail. */
gboolean fractal_recipe_apply(FractalRecipe *recipe, const gchar *text, GError **error);
gboolean fractal_recipe_set(FractalRecipe *recipe, const gchar *key, const gchar *value,
                            GError **error);
/* Replaces the recipe by that of a file: a .fractal, a Kalles Fraktaler .kfr, the first entry of a
 * .flame or .flam3 or of a Fractint .frm, .par or .ifs, a file of GIMP's Flame or IFS Fractal, a
 * picture from fractal_save_picture(), or a preset of Fractal Explorer, some of which take the
 * active palette. A .ggr, .kfp, .map or .ugr replaces only its colours. *note is set if the picture
 * will differ from the other program's. The active palette and the note may be NULL. */
gboolean fractal_recipe_load(FractalRecipe *recipe, const gchar *filename,
                             const FractalPalette *active, gchar **note, GError **error);

/* The names of a file's entries. For a file without named entries, this is the file's name. */
GStrv fractal_list_entries(const gchar *filename, GError **error);
/* As fractal_recipe_load(), for the entry with the given name, in any letter case. */
gboolean fractal_recipe_load_entry(FractalRecipe *recipe, const gchar *filename, const gchar *name,
                                   const FractalPalette *active, gchar **note, GError **error);

/* As fractal_recipe_load_entry(), but the keys that the file does not set stay as they are. The
 * name may be NULL, for the first entry. */
gboolean fractal_recipe_apply_file(FractalRecipe *recipe, const gchar *filename, const gchar *name,
                                   const FractalPalette *active, gchar **note, GError **error);

/* Lets the key "preset" name the .fractal files of a folder, besides the presets built in. */
void fractal_recipe_set_preset_folder(FractalRecipe *recipe, const gchar *folder);
/* The names of the presets in the folder, which may be NULL, and of the built-in presets. */
GStrv fractal_list_presets(const gchar *folder);

/* The palette of the recipe's gradient: a list of colours, a .ggr file, or the name of a gradient
 * in one of the folders, in Fractal Layer, or built into GIMP. The folders may be NULL, here and in
 * fractal_list_gradients(). */
FractalPalette *fractal_recipe_find_palette(const FractalRecipe *recipe,
                                            const gchar *const *folders, GError **error);
GStrv fractal_list_gradients(const gchar *const *folders);

/* The folder of the user's settings for GIMP 2.10. It may not exist. */
gchar *fractal_find_gimp_profile(void);
/* The gradient folders in GIMP's preferences, in GIMP's order. */
GStrv fractal_find_gradient_folders(void);

/* Reads the picture that the key "image-file" names. File names in the recipe become absolute. */
gboolean fractal_recipe_load_inputs(FractalRecipe *recipe, GError **error);
/* Sets an input: an image that the recipe uses but that its text cannot hold. NULL removes the
 * input. Copies of the recipe share the image. docs/recipes.md names the inputs. */
gboolean fractal_recipe_set_input(FractalRecipe *recipe, const gchar *name, FractalImage *image,
                                  GError **error);

/* A key's value, given or default, in its canonical spelling. Valid until the recipe changes. */
const gchar *fractal_recipe_get(const FractalRecipe *recipe, const gchar *key);
/* Notes for the user on likely mistakes, such as a variable that is never set; or NULL. They cover
 * the named key, or all keys if the name is NULL. */
gchar *fractal_recipe_get_advice(const FractalRecipe *recipe, const gchar *name);
/* The version, then every key that applies, one a line. */
gchar *fractal_recipe_to_text(const FractalRecipe *recipe);
/* Writes the text of fractal_recipe_to_text() to a file, whole or not at all. Refuses a name that
 * belongs to another kind of file. */
gboolean fractal_recipe_save(const FractalRecipe *recipe, const gchar *filename, GError **error);

/* Keys --------------------------------------------------------------------------------------- */

/* The type of a key's values. Later releases may add types at the end. Every value is set as text,
 * so a caller can treat a type that it does not know as a string. */
typedef enum {
    FRACTAL_KEY_NONE,     /* there is no such key */
    FRACTAL_KEY_CHOICE,   /* one of a list of names */
    FRACTAL_KEY_BOOLEAN,  /* "true" or "false" */
    FRACTAL_KEY_INTEGER,  /* a whole number, which may need more than 32 bits */
    FRACTAL_KEY_NUMBER,   /* a number, rounded to a double */
    FRACTAL_KEY_DECIMAL,  /* a number of any length, never rounded */
    FRACTAL_KEY_RANGE,    /* two numbers, "LOW,HIGH", with LOW below HIGH */
    FRACTAL_KEY_NUMBERS,  /* one or more numbers, parted by commas */
    FRACTAL_KEY_COLOR,    /* "#rrggbb", "#rrggbbaa" or "transparent" */
    FRACTAL_KEY_GRADIENT, /* a gradient's name, a .ggr file, or colours parted by commas */
    FRACTAL_KEY_LAYER,    /* the name of a layer that is an input, or "none" */
    FRACTAL_KEY_FILE,     /* the name of a picture file that is an input, or "none" */
    FRACTAL_KEY_CODE,     /* any number of lines in the formula language */
    FRACTAL_KEY_ROWS,     /* rows of names and numbers, parted by line ends or commas */
} FractalKeyType;

/* The keys' names. The functions below know a key only by this spelling. */
GStrv fractal_list_keys(void);
/* What a key means and takes, for the user; NULL if there is no such key. */
gchar *fractal_describe_key(const gchar *name);

FractalKeyType fractal_get_key_type(const gchar *name);
/* The least and the greatest number that a key takes; for a range or a list, each of its numbers.
 * A decimal that may be nearer to 0 than any double, but not 0, has G_MINDOUBLE as its least.
 * Returns FALSE, and sets neither, unless the key takes numbers. Either pointer may be NULL. */
gboolean fractal_get_key_limits(const gchar *name, gdouble *min, gdouble *max);
/* All the values of a key of type FRACTAL_KEY_CHOICE; otherwise NULL. A type of fractal that does
 * not offer one of them accepts it, and uses the key's default. */
GStrv fractal_list_key_choices(const gchar *name);
/* Whether "auto" is a value of the key, besides those of its type. */
gboolean fractal_key_takes_auto(const gchar *name);

/* Engines ------------------------------------------------------------------------------------ */

/* The threads and kernels that renders run on. */
typedef struct FractalEngine FractalEngine;

/* Runs on the thread that called the engine, with a fraction from 0 to 1. */
typedef void (*FractalProgressFunc)(gdouble fraction, gpointer data);

/* The number of processors that this process may use, under taskset, Slurm or a quota. */
guint fractal_count_processors(void);

/* With threads = 0, the engine has a thread for each usable processor. The environment variables
 * FRACTAL_LAYER_THREADS and FRACTAL_LAYER_ISA override the threads and the instruction set. */
FractalEngine *fractal_engine_new(guint threads, GError **error);
void fractal_engine_set_progress(FractalEngine *engine, FractalProgressFunc func, gpointer data);
void fractal_engine_free(FractalEngine *engine);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(FractalEngine, fractal_engine_free)

/* Rendering ---------------------------------------------------------------------------------- */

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

/* A picture to make. Without a palette, the recipe's gradient must be one that
 * fractal_recipe_find_palette() finds with no folders. */
typedef struct {
    const FractalRecipe *recipe;
    FractalPalette *palette;
    gint width, height;
} FractalPicture;

gboolean fractal_render(FractalEngine *engine, const FractalPicture *picture,
                        FractalPixelFormat format, FractalTileFunc func, gpointer data,
                        GCancellable *cancellable, GError **error);

/* As fractal_render(), for a rectangle of the picture. Its pixels equal those of a full render. The
 * tiles lie within the rectangle, and keep the whole picture's coordinates. */
gboolean fractal_render_region(FractalEngine *engine, const FractalPicture *picture,
                               const FractalRect *region, FractalPixelFormat format,
                               FractalTileFunc func, gpointer data, GCancellable *cancellable,
                               GError **error);

/* A picture with the work done that all its regions share: the probe for automatic values, a deep
 * view's reference orbit, or all of a density. It needs neither its recipe nor its engine
 * afterwards. It never changes, so threads with engines of their own may share one. */
typedef struct FractalPreparedPicture FractalPreparedPicture;

FractalPreparedPicture *fractal_prepare(FractalEngine *engine, const FractalPicture *picture,
                                        GCancellable *cancellable, GError **error);
void fractal_prepared_picture_free(FractalPreparedPicture *prepared);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(FractalPreparedPicture, fractal_prepared_picture_free)

/* Gives the pixels of fractal_render_region(). With NULL for the region, it gives the whole
 * picture. */
gboolean fractal_render_prepared(FractalEngine *engine, const FractalPreparedPicture *prepared,
                                 const FractalRect *region, FractalPixelFormat format,
                                 FractalTileFunc func, gpointer data, GCancellable *cancellable,
                                 GError **error);

/* Whether the recipe's type is drawn whole, as a density is: preparing takes most of the time,
 * however little of the picture is wanted. Otherwise a region costs in proportion to its area. */
gboolean fractal_recipe_is_drawn_whole(const FractalRecipe *recipe);

/* Writes the numbers behind the picture as a NumPy file, whole or not at all. */
gboolean fractal_save_data(FractalEngine *engine, const FractalPicture *picture,
                           const gchar *filename, GCancellable *cancellable, GError **error);

/* The recipe between two others, at a position from 0 (the first) to 1 (the second). */
FractalRecipe *fractal_tween(FractalEngine *engine, const FractalRecipe *from,
                             const FractalRecipe *to, gdouble position, GCancellable *cancellable,
                             GError **error);

typedef enum {
    FRACTAL_ASPECT_COLORS,
    FRACTAL_ASPECT_LOOK,
    FRACTAL_ASPECT_SHAPE,
    FRACTAL_ASPECT_NEW, /* a wholly new picture of the same type; only flames have it */
} FractalAspect;

/* A random variation of the picture's recipe, with one aspect changed by an amount from 0 to 1. The
 * same seed gives the same variation. If the gradient has changed, the result renders without a
 * palette. Only FRACTAL_ASPECT_NEW uses the picture's size, to frame its result; it ignores the
 * amount, and fails for a type that cannot make up pictures. */
FractalRecipe *fractal_vary(FractalEngine *engine, const FractalPicture *picture,
                            FractalAspect aspect, gdouble amount, guint32 seed,
                            GCancellable *cancellable, GError **error);

/* Files -------------------------------------------------------------------------------------- */

/* Each file appears whole or not at all. A "type" is a FractalPixelFormat without flags. */

/* Refuses a file name if fractal_save_picture() could not write pixels of this type to it. */
gboolean fractal_picture_check_name(const gchar *filename, FractalPixelFormat type, GError **error);

/* Renders the picture to a file. The extension picks the format: a .png or .tif with the recipe in
 * it, or the .npy of fractal_save_data(). */
gboolean fractal_save_picture(FractalEngine *engine, const FractalPicture *picture,
                              FractalPixelFormat type, const gchar *filename,
                              GCancellable *cancellable, GError **error);

/* Whether the name ends in .flame or .flam3, in any letter case. */
gboolean fractal_is_flame_name(const gchar *filename);
/* Writes a flame as a file from which flam3 draws the same picture, at this size. *note is set if
 * flam3's picture will differ. The note may be NULL. */
gboolean fractal_save_flame(const FractalPicture *picture, const gchar *filename, gchar **note,
                            GError **error);

/* Renders one part of the picture, counted from 1, unless the file already holds that part. A part
 * whose name ends in .npy is for merging into a .npy file, and any other for a PNG or TIFF. An
 * existing file is replaced only if it is a part. */
gboolean fractal_save_part(FractalEngine *engine, const FractalPicture *picture,
                           FractalPixelFormat type, guint part, guint parts, const gchar *filename,
                           GCancellable *cancellable, GError **error);

/* Merges all the parts of a picture, named in any order, into the file that fractal_save_picture()
 * would write. If the parts hold pixels and the file needs numbers, or the reverse, the picture is
 * rendered again and *note is set. The note may be NULL. */
gboolean fractal_merge_parts(FractalEngine *engine, const gchar *const *parts,
                             const gchar *filename, gchar **note, GCancellable *cancellable,
                             GError **error);

/* Films -------------------------------------------------------------------------------------- */

/* The frames of a tween, counted from 1. */
typedef struct FractalFilm FractalFilm;

/* The film has the size of the first picture. Neither picture needs to outlive this call. */
FractalFilm *fractal_film_new(const FractalPicture *from, const FractalPicture *to, guint frames,
                              GError **error);
void fractal_film_free(FractalFilm *film);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(FractalFilm, fractal_film_free)

/* Puts frame k of N at (k - 1) / N, so that the end is left out, and a film whose ends look alike
 * repeats without a pause. Call it before asking for any frame. */
void fractal_film_make_loop(FractalFilm *film);
/* Lets frames share their samples, which is far quicker if they are asked for in order. It fails,
 * and changes nothing, unless only the view and the colours of an escape-time fractal change. */
gboolean fractal_film_use_keyframes(FractalFilm *film, GError **error);
/* Which job makes a frame, when the film is split among `parts` jobs. Jobs count from 1. */
guint fractal_film_find_part(const FractalFilm *film, guint frame, guint parts);

/* A frame's recipe and its palette, for a caller that keeps them with its pixels. */
FractalRecipe *fractal_film_get_recipe(FractalEngine *engine, const FractalFilm *film, guint frame,
                                       GCancellable *cancellable, GError **error);
FractalPalette *fractal_film_get_palette(const FractalFilm *film, guint frame);

gboolean fractal_film_render(FractalEngine *engine, FractalFilm *film, guint frame,
                             FractalPixelFormat format, FractalTileFunc func, gpointer data,
                             GCancellable *cancellable, GError **error);
/* Saves a frame as a .png or .tif. A .png that already holds this very frame is left alone. */
gboolean fractal_film_save_frame(FractalEngine *engine, FractalFilm *film, guint frame,
                                 FractalPixelFormat type, const gchar *filename,
                                 GCancellable *cancellable, GError **error);

#pragma GCC visibility pop
G_END_DECLS
