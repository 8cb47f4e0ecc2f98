/* Makes one part of a picture. After the label, its records are its tiles in their order, or else
 * what its renderer's draw_part() gives. */
#include "base/errors.h"
#include "catalog/render.h"
#include "formats/load.h"
#include "formats/parts/file.h"
#include "formats/pictures/caption.h"

typedef struct {
    FractalPartWriter *writer;
    gsize element_size;
} Tiles;

/* Parts merge only if this text is the same. */
static gchar *describe_maker(const FractalRendering *rendering)
{
    const guint revision = fractal_recipe_get_renderer(rendering->picture->recipe)->parts_revision;
    GString *maker = g_string_new(FRACTAL_VERSION);

    if (revision > 0)
        g_string_append_printf(maker, "-%u", revision);
    g_string_append_printf(maker, ", %s, %d",
                           rendering->job.engine->isa == FRACTAL_BASELINE ? "plain" : "fused",
                           G_BYTE_ORDER);
    return g_string_free(maker, FALSE);
}

static gboolean make_label(FractalLabel *label, const FractalRendering *rendering,
                           const gchar *filename, GError **error)
{
    const FractalPicture *picture = rendering->picture;

    label->width = picture->width;
    label->height = picture->height;
    label->has_numbers = fractal_file_has_extension(filename, ".npy") &&
                         !fractal_recipe_get_renderer(picture->recipe)->draw_part;
    label->maker = describe_maker(rendering);
    label->text = fractal_caption_new(picture, label->type, filename, error);
    label->palette = label->text ? fractal_picture_get_palette(picture, error) : NULL;
    return label->palette != NULL;
}

static gboolean is_finished(const gchar *filename, const FractalLabel *label)
{
    g_autoptr(FractalPartReader) reader = fractal_part_reader_new(filename, NULL);

    if (!reader || !fractal_label_is_sibling(&reader->label, label) ||
        reader->label.part.index != label->part.index)
        return FALSE;
    while (reader->position < reader->size) {
        g_autoptr(GBytes) record = fractal_part_reader_next(reader, NULL);

        if (!record)
            return FALSE;
    }
    return TRUE;
}

static gboolean add_tile(const FractalRect *tile, gconstpointer elements, gpointer data,
                         GError **error)
{
    const Tiles *tiles = data;

    return fractal_part_writer_add(tiles->writer, elements,
                                   (gsize)tile->width * (gsize)tile->height * tiles->element_size,
                                   error);
}

static gboolean draw(FractalRendering *rendering, const FractalLabel *label,
                     FractalPartWriter *writer, GError **error)
{
    const FractalRenderer *renderer = fractal_recipe_get_renderer(rendering->picture->recipe);
    Tiles tiles = {writer, fractal_pixel_size(label->type)};
    const FractalSink sink = {add_tile, &tiles, label->type, .is_ordered = TRUE,
                              .part = &label->part};
    FractalRequest request;

    if (!fractal_request_init(&request, rendering->picture, error))
        return FALSE;
    request.palette = label->palette;
    if (renderer->draw_part)
        return renderer->draw_part(&rendering->job, &request, label->part,
                                   &(FractalRecordSink){fractal_part_writer_add, writer}, error);
    if (!label->has_numbers)
        return fractal_rendering_paint(rendering, &sink, error);
    tiles.element_size = sizeof(guint32) * renderer->get_layout(request.settings).channels;
    return fractal_rendering_measure(rendering, &sink, error);
}

gboolean fractal_save_part(FractalEngine *engine, const FractalPicture *picture,
                           FractalPixelFormat type, guint part, guint parts, const gchar *filename,
                           GCancellable *cancellable, GError **error)
{
    g_return_val_if_fail(engine && picture && picture->recipe && filename, FALSE);
    g_return_val_if_fail(type <= FRACTAL_PIXELS_FLOAT, FALSE);

    FractalRendering rendering = {{engine, cancellable, 0, 1}, picture, NULL};
    g_auto(FractalLabel) label = {{part - 1, parts}, .type = type};
    g_auto(FractalPartWriter) writer = {NULL, 0};

    if (!fractal_check_number("parts", parts, 1, FRACTAL_MAX_PARTS, error) ||
        !fractal_check_number("part", part, 1, parts, error) ||
        !fractal_check_size(picture->width, picture->height, error) ||
        !make_label(&label, &rendering, filename, error))
        return FALSE;
    return is_finished(filename, &label) ||
           (fractal_part_writer_start(&writer, filename, &label, error) &&
            draw(&rendering, &label, &writer, error) && fractal_part_writer_commit(&writer, error));
}
