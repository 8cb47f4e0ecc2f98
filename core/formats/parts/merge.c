/* Puts the parts of a picture together, through the same writers as a single run. */
#include "base/errors.h"
#include "catalog/paths.h"
#include "catalog/render.h"
#include "formats/load.h"
#include "formats/npy.h"
#include "formats/parts/set.h"
#include "formats/pictures/caption.h"
#include "formats/pictures/picture.h"

typedef struct {
    FractalRendering rendering;
    const GPtrArray *readers;
    gsize element_size;
} Merger;

static gboolean read_record(gpointer readers, guint part, gpointer bytes, gsize size,
                            GError **error)
{
    return fractal_part_reader_read(((const GPtrArray *)readers)->pdata[part], bytes, size, error);
}

static gboolean read_tiles(gpointer data, const FractalSink *sink, GError **error)
{
    const Merger *merger = data;
    const FractalPicture *picture = merger->rendering.picture;
    g_autofree guint8 *elements = g_malloc((gsize)FRACTAL_TILE_AREA * merger->element_size);
    guint64 number = 0;

    for (gint y = 0; y < picture->height; y += FRACTAL_TILE_SIDE)
        for (gint x = 0; x < picture->width; x += FRACTAL_TILE_SIDE) {
            const FractalRect tile = {x, y, MIN(FRACTAL_TILE_SIDE, picture->width - x),
                                      MIN(FRACTAL_TILE_SIDE, picture->height - y)};
            const guint owner = fractal_part_find_owner(merger->readers->len, number++);

            if (!fractal_job_report(&merger->rendering.job, (gdouble)y / picture->height, error) ||
                !fractal_part_reader_read(
                    merger->readers->pdata[owner], elements,
                    (gsize)tile.width * (gsize)tile.height * merger->element_size, error) ||
                !sink->func(&tile, elements, sink->data, error))
                return FALSE;
        }
    return TRUE;
}

static gboolean write_file(Merger *merger, const FractalLabel *label, const gchar *filename,
                           GError **error)
{
    const FractalPicture *picture = merger->rendering.picture;
    const FractalRenderer *renderer = fractal_recipe_get_renderer(picture->recipe);
    g_autofree gchar *caption = fractal_caption_move(label->text, picture, filename);
    const FractalHeader header = {label->width, label->height, label->type, caption, FALSE};
    gpointer data = renderer->draw_part ? (gpointer)&merger->rendering : merger;

    if (!fractal_file_has_extension(filename, ".npy")) {
        merger->element_size = fractal_pixel_size(label->type);
        return fractal_picture_write(filename, &header,
                                     renderer->draw_part ? fractal_rendering_paint : read_tiles,
                                     data, error);
    }
    merger->element_size =
        sizeof(guint32) *
        renderer->get_layout(fractal_recipe_get_settings(picture->recipe)).channels;
    return fractal_npy_write(filename, picture,
                             renderer->draw_part ? fractal_rendering_measure : read_tiles, data,
                             error);
}

/* A trap is named from the part's folder. If the part has been moved since, the trap is taken to be
 * in the working folder. */
static FractalRecipe *read_recipe(const FractalPartReader *reader, GError **error)
{
    g_autofree gchar *folder = fractal_path_get_folder(reader->filename);
    g_autoptr(FractalRecipe) recipe = fractal_recipe_new();

    if (!fractal_recipe_apply_from(recipe, reader->label.text, folder, error))
        return NULL;

    const gchar *trap = fractal_recipe_get(recipe, "image-file");
    g_autofree gchar *name = g_path_get_basename(trap);
    if (fractal_recipe_get_number(recipe, "image-file") > 0 &&
        !g_file_test(trap, G_FILE_TEST_EXISTS))
        fractal_recipe_set(recipe, "image-file", name, NULL);
    return g_steal_pointer(&recipe);
}

gboolean fractal_merge_parts(FractalEngine *engine, const gchar *const *parts,
                             const gchar *filename, gchar **note, GCancellable *cancellable,
                             GError **error)
{
    g_return_val_if_fail(engine && parts && parts[0] && filename, FALSE);

    g_autoptr(GPtrArray) readers = fractal_part_set_open(parts, error);
    const FractalLabel *label =
        readers ? &((const FractalPartReader *)readers->pdata[0])->label : NULL;
    g_autoptr(FractalRecipe) recipe = label ? read_recipe(readers->pdata[0], error) : NULL;

    if (!recipe || !fractal_picture_check_name(filename, label->type, error))
        return FALSE;

    const FractalPicture picture = {recipe, label->palette, label->width, label->height};
    const FractalRecordSource records = {read_record, readers, readers->len};
    Merger merger = {{{engine, cancellable, 0, 1}, &picture, &records}, readers, 0};
    if (fractal_recipe_get_renderer(recipe)->draw_part ||
        label->has_numbers == fractal_file_has_extension(filename, ".npy"))
        return write_file(&merger, label, filename, error);
    if (note)
        *note = g_strdup(
            _("Only parts that are named .npy hold numbers, and only the others hold pixels. "
              "So this file was drawn anew."));
    return (!label->has_numbers || fractal_recipe_load_inputs(recipe, error)) &&
           fractal_save_picture(engine, &picture, label->type, filename, cancellable, error);
}
