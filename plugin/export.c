#include "export.h"

#include "engine.h"
#include "layer.h"
#include "targa.h"

#include <glib/gstdio.h>

#define COMMON_ARGUMENTS 5
#define MOST_OPTIONS 16

typedef enum {
    ALPHA_KEPT,
    ALPHA_NONE,    /* the picture goes on white */
    ALPHA_INDEXED, /* only clear pixels stay so, and there are 255 colors */
} Alpha;

/* gimp_file_save() passes 0 for every option, which is the lowest quality. */
typedef struct {
    const gchar *extensions; /* each followed by a space */
    Alpha alpha;
    const gchar *procedure; /* NULL leaves it to gimp_file_save() */
    gdouble options[MOST_OPTIONS];
} Format;

static const Format formats[] = {
    /* Quality, smoothing, optimized, progressive, comment, 4:4:4, baseline, restart, float DCT. */
    {".jpg .jpeg .jpe ", ALPHA_NONE, "file-jpeg-save", {0.95, 0, 1, 1, 0, 2, 1, 0, 2}},
    /* Preset, lossless, quality, quality of alpha. */
    {".webp ", ALPHA_KEPT, "file-webp-save", {0, 1, 75, 100}},
    /* Quality, lossless. The lossy form halves the colors' resolution, which dulls filaments. */
    {".heic .heif ", ALPHA_KEPT, "file-heif-save", {100, 1}},
    {".avif ", ALPHA_KEPT, "file-heif-av1-save", {100, 1}},
    {".png ", ALPHA_KEPT, "file-png-save", {0, 6}},     /* interlacing, compression */
    {".tif .tiff ", ALPHA_KEPT, "file-tiff-save", {1}}, /* LZW */
    {".ppm ", ALPHA_NONE, "file-ppm-save", {1}},        /* binary */
    {".pnm ", ALPHA_NONE, "file-pnm-save", {1}},
    {".pgm ", ALPHA_NONE, "file-pgm-save", {1}},
    {".gif ", ALPHA_INDEXED, "file-gif-save", {0}},
    {".bmp .pcx .pcc .ps .eps .pfm .xwd .ras .im24 .fit .fits .dcm ", ALPHA_NONE, NULL, {0}},
    {NULL, ALPHA_KEPT, NULL, {0}},
};

/* In lower case, with its dot and a space after it. */
static gchar *find_extension(const gchar *filename)
{
    const gchar *dot = strrchr(filename, '.');
    g_autofree gchar *lower = g_ascii_strdown(dot ? dot : ".", -1);

    return g_strconcat(lower, " ", NULL);
}

static const Format *find_format(const gchar *extension)
{
    const Format *format = formats;

    while (format->extensions && !strstr(format->extensions, extension))
        format++;
    return format;
}

static gboolean refuse(const gchar *filename, const gchar *reason, GError **error)
{
    g_set_error(error, G_FILE_ERROR, G_FILE_ERROR_FAILED, _("Could not write '%s': %s"),
                gimp_filename_to_utf8(filename), reason);
    return FALSE;
}

static void semi_flatten(gint32 image, gint32 layer)
{
    gint n = 0;
    GimpParam *values =
        gimp_run_procedure("plug-in-semiflatten", &n, GIMP_PDB_INT32, GIMP_RUN_NONINTERACTIVE,
                           GIMP_PDB_IMAGE, image, GIMP_PDB_DRAWABLE, layer, GIMP_PDB_END);

    gimp_destroy_params(values, n);
}

static void fit_alpha(gint32 image, gint32 layer, Alpha alpha)
{
    const GimpRGB white = {1, 1, 1, 1};

    gimp_context_push();
    gimp_context_set_background(&white);
    if (alpha == ALPHA_NONE)
        gimp_layer_flatten(layer);
    if (alpha == ALPHA_INDEXED && !gimp_drawable_is_indexed(layer)) {
        semi_flatten(image, layer);
        gimp_image_convert_precision(image, GIMP_PRECISION_U8_GAMMA);
        gimp_image_convert_indexed(image, GIMP_CONVERT_DITHER_FS, GIMP_CONVERT_PALETTE_GENERATE,
                                   255, FALSE, FALSE, "");
    }
    gimp_context_pop();
}

static GimpParam make_option(const GimpParamDef *definition, gdouble value)
{
    if (definition->type == GIMP_PDB_FLOAT)
        return (GimpParam){GIMP_PDB_FLOAT, {.d_float = value}};
    if (definition->type == GIMP_PDB_STRING)
        return (GimpParam){GIMP_PDB_STRING, {.d_string = (gchar *)""}};
    return (GimpParam){definition->type, {.d_int32 = (gint32)value}};
}

static gboolean run_exporter(const Format *format, gint32 image, gint32 layer, gchar *path)
{
    GimpParam arguments[COMMON_ARGUMENTS + MOST_OPTIONS] = {
        {GIMP_PDB_INT32, {.d_int32 = GIMP_RUN_NONINTERACTIVE}},
        {GIMP_PDB_IMAGE, {.d_image = image}},
        {GIMP_PDB_DRAWABLE, {.d_drawable = layer}},
        {GIMP_PDB_STRING, {.d_string = path}},
        {GIMP_PDB_STRING, {.d_string = path}}};
    gint n = COMMON_ARGUMENTS, n_values = 0;

    if (!format->procedure || !gimp_procedural_db_proc_exists(format->procedure))
        return gimp_file_save(GIMP_RUN_NONINTERACTIVE, image, layer, path, path);
    for (GimpParamDef definition;
         n < (gint)G_N_ELEMENTS(arguments) &&
         gimp_procedural_db_proc_arg(format->procedure, n, &definition.type, &definition.name,
                                     &definition.description);
         n++) {
        arguments[n] = make_option(&definition, format->options[n - COMMON_ARGUMENTS]);
        g_free(definition.name);
        g_free(definition.description);
    }

    GimpParam *values = gimp_run_procedure2(format->procedure, &n_values, n, arguments);
    const gboolean saved = values[0].data.d_status == GIMP_PDB_SUCCESS;
    gimp_destroy_params(values, n_values);
    return saved;
}

static gboolean copy_file(const gchar *path, FractalOutput *output, GError **error)
{
    g_autoptr(GMappedFile) file = g_mapped_file_new(path, FALSE, error);

    return file && fractal_output_append(output, g_mapped_file_get_contents(file),
                                         g_mapped_file_get_length(file), error);
}

/* The exporter writes into a folder of its own, so that jobs for one file cannot meet. */
static gboolean write_with_gimp(gint32 image, gint32 layer, const Format *format,
                                const gchar *filename, FractalOutput *output, GError **error)
{
    g_autofree gchar *folder = g_dir_make_tmp("fractal-layer-XXXXXX", error);
    g_autofree gchar *base = g_path_get_basename(filename);
    g_autofree gchar *path = folder ? g_build_filename(folder, base, NULL) : NULL;

    if (!folder)
        return FALSE;
    fit_alpha(image, layer, format->alpha);

    const gboolean written = (run_exporter(format, image, layer, path) ||
                              refuse(filename, gimp_get_pdb_error(), error)) &&
                             copy_file(path, output, error);
    g_unlink(path);
    g_rmdir(folder);
    return written;
}

/* Uses the image up. */
static gboolean write_image(gint32 image, gint32 layer, const gchar *filename,
                            FractalOutput *output, GError **error)
{
    g_autofree gchar *extension = find_extension(filename);
    const gboolean written =
        g_str_equal(extension, ".tga ")
            ? targa_write(layer, output, error)
            : write_with_gimp(image, layer, find_format(extension), filename, output, error);

    gimp_image_delete(image);
    return written && fractal_output_commit(output, error);
}

static FractalOutput *start_file(const gchar *filename, GError **error)
{
    g_autofree gchar *extension = find_extension(filename);

    if (g_str_equal(extension, ".xpm ") && !g_getenv("DISPLAY")) {
        refuse(filename, _("GIMP cannot write this format without a display"), error);
        return NULL;
    }
    return fractal_output_new(filename, error);
}

/* GIMP's exporters take longer to start than a frame of a film takes to render, and leave out the
 * recipe. */
static gboolean write_directly(const FractalPicture *picture, const gchar *filename, GError **error)
{
    g_autoptr(FractalEngine) engine = engine_start(error);

    return engine &&
           fractal_save_picture(engine, picture, FRACTAL_PIXELS_U8, filename, NULL, error);
}

gboolean export_design(const Design *design, gint width, gint height, const gchar *filename,
                       GError **error)
{
    g_autofree gchar *extension = find_extension(filename);
    gint32 image = NO_ID, layer = NO_ID;

    if (strstr(".png .tif .tiff ", extension))
        return fractal_recipe_load_inputs(design->recipe, error) &&
               write_directly(&(FractalPicture){design->recipe, design->palette, width, height},
                              filename, error);

    g_autoptr(FractalOutput) output =
        fractal_check_size(width, height, error) ? start_file(filename, error) : NULL;
    return output && layer_add_to_new_image(width, height, design, &image, &layer, error) &&
           write_image(image, layer, filename, output, error);
}

gboolean export_image(gint32 image, const gchar *filename, GError **error)
{
    g_autoptr(FractalOutput) output = start_file(filename, error);

    if (!output)
        return FALSE;

    const gint32 copy = gimp_image_duplicate(image);
    const gint32 layer = gimp_image_merge_visible_layers(copy, GIMP_CLIP_TO_IMAGE);
    if (layer == NO_ID) {
        refuse(filename, _("The image has no visible layer"), error);
        gimp_image_delete(copy);
        return FALSE;
    }
    gimp_selection_none(copy);
    gimp_layer_resize_to_image_size(layer);
    return write_image(copy, layer, filename, output, error);
}
