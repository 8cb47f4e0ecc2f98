#include "engine/tiles.h"

typedef struct {
    const FractalTiling *tiling;
    const FractalSink *sink;
    const FractalKernels *encoder; /* NULL if results go out as they are */
    guint64 columns;
} Pass;

static FractalRect locate(const Pass *pass, guint64 task)
{
    const FractalTiling *tiling = pass->tiling;
    const gint x = (gint)(task % pass->columns) * tiling->side;
    const gint y = (gint)(task / pass->columns) * tiling->side;

    return (FractalRect){x, y, MIN(tiling->side, tiling->width - x),
                         MIN(tiling->side, tiling->height - y)};
}

static void work(gpointer data, guint64 task, gpointer scratch, gpointer result)
{
    const Pass *pass = data;
    const FractalRect tile = locate(pass, task);
    FractalLight *light = scratch;

    pass->tiling->work(pass->tiling->data, &tile, light + FRACTAL_TILE_AREA,
                       pass->encoder ? light : result);
    for (gsize y = 0, width = (gsize)tile.width; pass->encoder && y < (gsize)tile.height; y++) {
        const FractalRect row = {tile.x, tile.y + (gint)y, tile.width, 1};
        const FractalPixelFormat format = pass->sink->format;

        pass->encoder->encode(light + y * width, width, format, pass->sink->dither ? &row : NULL,
                              (guint8 *)result + y * width * fractal_pixel_size(format));
    }
}

static gboolean collect(gpointer data, guint64 task, gconstpointer result, GError **error)
{
    const Pass *pass = data;
    const FractalRect tile = locate(pass, task);

    return pass->sink->func(&tile, result, pass->sink->data, error);
}

static gboolean run(const FractalJob *job, Pass *pass, gsize element_size, GError **error)
{
    const FractalTiling *tiling = pass->tiling;
    const gsize side = (gsize)tiling->side;

    pass->columns = ((gsize)tiling->width + side - 1) / side;
    const FractalTasks tasks = {
        .count = pass->columns * (((gsize)tiling->height + side - 1) / side),
        .scratch_size = sizeof(FractalLight[FRACTAL_TILE_AREA]) + tiling->scratch_size,
        .result_size = side * side * element_size,
        .work = work,
        .collect = collect,
        .data = pass,
    };
    return fractal_job_run(job, &tasks, error);
}

gboolean fractal_tiles_compute(const FractalJob *job, const FractalTiling *tiling,
                               gsize element_size, const FractalSink *sink, GError **error)
{
    Pass pass = {.tiling = tiling, .sink = sink};

    return run(job, &pass, element_size, error);
}

gboolean fractal_tiles_paint(const FractalJob *job, const FractalTiling *tiling,
                             const FractalSink *sink, GError **error)
{
    Pass pass = {.tiling = tiling, .sink = sink, .encoder = job->engine->kernels};

    return run(job, &pass, fractal_pixel_size(sink->format), error);
}

void fractal_tile_place(const FractalRect *tile, gconstpointer rows, gsize element_size,
                        gpointer picture, gint width)
{
    const gsize row_size = (gsize)tile->width * element_size;

    for (gsize y = 0; y < (gsize)tile->height; y++) {
        const gsize first = ((gsize)tile->y + y) * (gsize)width + (gsize)tile->x;
        memcpy((guint8 *)picture + first * element_size, (const guint8 *)rows + y * row_size,
               row_size);
    }
}
