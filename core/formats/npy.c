/* Writes NumPy's .npy format, version 1.0. */
#include "formats/npy.h"

#include "base/errors.h"
#include "base/input.h"
#include "base/output.h"
#include "catalog/plane-tools.h"
#include "catalog/render.h"
#include "escape/counts.h"

#define MAGIC "\x93NUMPY"
/* The format asks for a multiple of 64. */
#define HEADER_SIZE 128
#define PREAMBLE_SIZE 10

typedef struct {
    FractalOutput *output;
    gint width, height;
    guint channels;
    gboolean floats;
} Table;

static gboolean write_header(const Table *table, GError **error)
{
    gchar header[HEADER_SIZE + 1] = MAGIC "\x01\x00";
    g_autofree gchar *description =
        g_strdup_printf("{'descr': '%c%c4', 'fortran_order': False, 'shape': (%d, %d%s), }",
                        G_BYTE_ORDER == G_LITTLE_ENDIAN ? '<' : '>', table->floats ? 'f' : 'u',
                        table->height, table->width, table->channels == 3 ? ", 3" : "");

    header[PREAMBLE_SIZE - 2] = HEADER_SIZE - PREAMBLE_SIZE;
    g_snprintf(header + PREAMBLE_SIZE, sizeof header - PREAMBLE_SIZE, "%-*s\n",
               HEADER_SIZE - PREAMBLE_SIZE - 1, description);
    return fractal_output_write(table->output, 0, header, HEADER_SIZE, error);
}

static gboolean write_tile(const FractalRect *tile, gconstpointer numbers, gpointer data,
                           GError **error)
{
    const Table *table = data;
    const gsize pixel_size = sizeof(guint32) * table->channels;
    const gsize row_size = (gsize)tile->width * pixel_size;

    for (gint y = 0; y < tile->height; y++) {
        const guint64 first = (guint64)(tile->y + y) * (guint64)table->width + (guint64)tile->x;

        if (!fractal_output_write(table->output, HEADER_SIZE + first * pixel_size,
                                  (const guint8 *)numbers + (gsize)y * row_size, row_size, error))
            return FALSE;
    }
    return TRUE;
}

/* Creates the file and writes its header. The caller owns the result, which the table borrows. */
static FractalOutput *start_table(Table *table, const gchar *filename, GError **error)
{
    if (!fractal_check_size(table->width, table->height, error))
        return NULL;
    if (!fractal_file_has_extension(filename, ".npy") &&
        !fractal_output_may_replace(filename, MAGIC)) {
        fractal_output_refuse(filename, _("that file is of another kind, and would be lost."),
                              error);
        return NULL;
    }

    g_autoptr(FractalOutput) output = table->output = fractal_output_new(filename, error);
    return output && write_header(table, error) ? g_steal_pointer(&output) : NULL;
}

gboolean fractal_npy_write(const gchar *filename, const FractalPicture *picture,
                           FractalTileSource source, gpointer data, GError **error)
{
    const FractalRenderer *renderer = fractal_recipe_get_renderer(picture->recipe);
    const FractalLayout layout = renderer->get_layout(fractal_recipe_get_settings(picture->recipe));
    Table table = {NULL, picture->width, picture->height, layout.channels, layout.are_floats};
    g_autoptr(FractalOutput) output = start_table(&table, filename, error);
    const FractalSink sink = {.func = write_tile, .data = &table};

    return output && source(data, &sink, error) && fractal_output_commit(output, error);
}

gboolean fractal_save_data(FractalEngine *engine, const FractalPicture *picture,
                           const gchar *filename, GCancellable *cancellable, GError **error)
{
    g_return_val_if_fail(engine && picture && picture->recipe && filename, FALSE);

    FractalRendering rendering = {{engine, cancellable, 0, 1}, picture, NULL};

    return fractal_npy_write(filename, picture, fractal_rendering_measure, &rendering, error);
}

static gboolean check_coordinate(const gchar *name, gdouble number, GError **error)
{
    return fractal_check_number(name, number, -1e6, 1e6, error);
}

gboolean fractal_save_grid(FractalEngine *engine, const FractalRecipe *recipe,
                           const FractalGrid *grid, const gchar *filename,
                           GCancellable *cancellable, GError **error)
{
    g_return_val_if_fail(engine && recipe && grid && filename, FALSE);

    const FractalPlaneSettings *plane = fractal_recipe_get_plane(recipe, error);
    if (!plane || !check_coordinate("origin-re", grid->origin_re, error) ||
        !check_coordinate("origin-im", grid->origin_im, error) ||
        !check_coordinate("step-re", grid->step_re, error) ||
        !check_coordinate("step-im", grid->step_im, error))
        return FALSE;

    Table table = {NULL, grid->width, grid->height, 1, FALSE};
    g_autoptr(FractalOutput) output = start_table(&table, filename, error);
    const FractalJob job = {engine, cancellable, 0, 1};
    const FractalSink sink = {.func = write_tile, .data = &table};

    return output && fractal_count_grid(&job, plane, grid, &sink, error) &&
           fractal_output_commit(output, error);
}
