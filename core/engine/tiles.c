/* Runs tiles as tasks of the engine, and crops and encodes them for the sink. */
#include "engine/tiles.h"

#include "base/errors.h"
#include "engine/kernels.h"

/* The most memory for finished tiles that wait while an ordered sink is busy with the row
 * before. */
#define MOST_WAITING_BYTES (40 << 20)

typedef struct {
    const FractalTiling *tiling;
    const FractalSink *sink;
    const FractalEngineKernels *encoder; /* NULL if results go out as they are */
    gsize element_size;
    FractalRect region;
    FractalRect grid; /* the columns and rows of tiles that the region touches */
    FractalPart part;
} Pass;

gboolean fractal_check_size(gint width, gint height, GError **error)
{
    return fractal_check_number("width", width, 1, FRACTAL_MAX_SIDE, error) &&
           fractal_check_number("height", height, 1, FRACTAL_MAX_SIDE, error);
}

static guint64 count_tiles(const Pass *pass)
{
    return (guint64)pass->grid.width * (guint64)pass->grid.height;
}

static FractalRect locate(const Pass *pass, guint64 group)
{
    const guint64 task = fractal_part_get_task(pass->part, group);
    const FractalTiling *tiling = pass->tiling;
    const gint x = (pass->grid.x + (gint)(task % (guint64)pass->grid.width)) * tiling->side;
    const gint y = (pass->grid.y + (gint)(task / (guint64)pass->grid.width)) * tiling->side;

    return (FractalRect){x, y, MIN(tiling->side, tiling->width - x),
                         MIN(tiling->side, tiling->height - y)};
}

static FractalRect intersect(const FractalRect *a, const FractalRect *b)
{
    const gint x = MAX(a->x, b->x), y = MAX(a->y, b->y);

    return (FractalRect){x, y, MIN(a->x + a->width, b->x + b->width) - x,
                         MIN(a->y + a->height, b->y + b->height) - y};
}

static void work(gpointer data, guint64 task, gpointer scratch, gpointer result)
{
    const Pass *pass = data;
    const FractalRect tile = locate(pass, task), part = intersect(&tile, &pass->region);
    const gsize row_size = (gsize)part.width * pass->element_size;
    FractalLight *light = scratch;

    pass->tiling->work(pass->tiling->data, &tile, light + FRACTAL_TILE_AREA,
                       pass->encoder ? light : result);
    for (gint y = 0; y < part.height; y++) {
        const FractalRect row = {part.x, part.y + y, part.width, 1};
        const gsize first = (gsize)(row.y - tile.y) * (gsize)tile.width + (gsize)(row.x - tile.x);
        guint8 *to = (guint8 *)result + (gsize)y * row_size;

        if (pass->encoder)
            pass->encoder->encode(light + first, (gsize)part.width, pass->sink->format,
                                  pass->sink->dither ? &row : NULL, to);
        else if (pass->sink->region)
            memmove(to, (guint8 *)result + first * pass->element_size, row_size);
    }
}

static gboolean collect(gpointer data, guint64 task, gconstpointer result, GError **error)
{
    const Pass *pass = data;
    const FractalRect tile = locate(pass, task), part = intersect(&tile, &pass->region);

    return pass->sink->func(&part, result, pass->sink->data, error);
}

static gboolean run(const FractalJob *job, Pass *pass, GError **error)
{
    const FractalTiling *tiling = pass->tiling;
    const FractalRect whole = {0, 0, tiling->width, tiling->height};
    const FractalRect region = pass->region = pass->sink->region ? *pass->sink->region : whole;
    const gint side = tiling->side, left = region.x / side, top = region.y / side;

    pass->grid = (FractalRect){left, top, fractal_divide_up(region.x + region.width, side) - left,
                               fractal_divide_up(region.y + region.height, side) - top};
    pass->part = pass->sink->part ? *pass->sink->part : FRACTAL_WHOLE;

    const guint64 groups = count_tiles(pass) / pass->part.count;
    const gsize size = (gsize)side * (gsize)side * pass->element_size;
    const FractalTasks tasks = {
        .count = groups + (fractal_part_get_task(pass->part, groups) < count_tiles(pass)),
        .scratch_size = sizeof(FractalLight[FRACTAL_TILE_AREA]) + tiling->scratch_size,
        .result_size = size,
        .work = work,
        .collect = collect,
        .data = pass,
        .lead = pass->sink->is_ordered ? MIN(2 * (gsize)pass->grid.width, MOST_WAITING_BYTES / size)
                                       : 0,
    };
    return fractal_job_run(job, &tasks, error);
}

gboolean fractal_tiles_compute(const FractalJob *job, const FractalTiling *tiling,
                               gsize element_size, const FractalSink *sink, GError **error)
{
    Pass pass = {.tiling = tiling, .sink = sink, .element_size = element_size};

    return run(job, &pass, error);
}

gboolean fractal_tiles_paint(const FractalJob *job, const FractalTiling *tiling,
                             const FractalSink *sink, GError **error)
{
    Pass pass = {.tiling = tiling,
                 .sink = sink,
                 .encoder = fractal_engine_kernels(job->engine->isa),
                 .element_size = fractal_pixel_size(sink->format)};

    return run(job, &pass, error);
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
