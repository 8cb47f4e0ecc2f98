/* Runs the tiles of a flame's picture, and of its densities. */
#include "flame/tone.h"

typedef struct {
    const FractalFlameDrawing *drawing;
    const FractalToneSettings *tone;
    gint shrink;
    FractalIsa isa;
} Painting;

static gsize get_scratch_size(const FractalFlameDrawing *drawing)
{
    return sizeof(FractalLight) * FRACTAL_TILE_SIDE * fractal_tone_get_canvas_width(drawing) +
           sizeof(gfloat) * (5 * FRACTAL_WINDOW_ROWS + 4) * fractal_tone_get_row_size(drawing);
}

static FractalToneScratch divide_scratch(const FractalFlameDrawing *drawing, gpointer memory)
{
    const gsize row = fractal_tone_get_row_size(drawing);
    FractalToneScratch scratch = {.canvas = memory};
    FractalLight *sums =
        scratch.canvas + FRACTAL_TILE_SIDE * fractal_tone_get_canvas_width(drawing);
    gfloat *hits = (gfloat *)(sums + FRACTAL_WINDOW_ROWS * row);

    for (gsize i = 0; i < FRACTAL_WINDOW_ROWS; i++) {
        scratch.sums[i] = sums + i * row;
        scratch.hits[i] = hits + i * row;
    }
    scratch.totals = hits + FRACTAL_WINDOW_ROWS * row;
    scratch.factors = scratch.totals + row;
    scratch.levels = scratch.factors + row;
    scratch.columns = scratch.levels + row;
    return scratch;
}

static void shrink_tile(const FractalLight *large, gint shrink, const FractalRect *tile,
                        FractalLight *small)
{
    memset(small, 0, sizeof *small * (gsize)tile->width * (gsize)tile->height);
    for (gint y = 0; y < tile->height * shrink; y++)
        for (gint x = 0; x < tile->width; x++)
            for (gint i = 0; i < shrink; i++)
                small[y / shrink * tile->width + x] += *large++ / (gfloat)(shrink * shrink);
}

static void paint_tile(gpointer data, const FractalRect *tile, gpointer memory, gpointer result)
{
    const Painting *painting = data;
    const gint k = painting->shrink;
    FractalLight *large = memory;
    const FractalToneScratch scratch = divide_scratch(painting->drawing, large + FRACTAL_TILE_AREA);

    fractal_tone_kernels(painting->isa)
        ->paint(painting->drawing, painting->tone,
                &(FractalRect){k * tile->x, k * tile->y, k * tile->width, k * tile->height},
                &scratch, k > 1 ? large : result);
    if (k > 1)
        shrink_tile(large, k, tile, result);
}

gboolean fractal_flame_paint(const FractalFlameDrawing *drawing, const FractalToneSettings *tone,
                             gint shrink, const FractalJob *job, const FractalSink *sink,
                             GError **error)
{
    Painting painting = {drawing, tone, shrink, job->engine->isa};
    const FractalTiling tiling = {drawing->width / shrink,
                                  drawing->height / shrink,
                                  FRACTAL_TILE_SIDE / shrink,
                                  paint_tile,
                                  &painting,
                                  sizeof(FractalLight[FRACTAL_TILE_AREA]) +
                                      get_scratch_size(drawing)};

    return fractal_tiles_paint(job, &tiling, sink, error);
}

static void measure_tile(gpointer data, const FractalRect *tile, gpointer memory, gpointer result)
{
    const FractalFlameDrawing *drawing = data;
    const gsize s = (gsize)drawing->footprints->supersample, width = (gsize)tile->width;
    const gsize left = s * (gsize)(tile->x + drawing->margin),
                top = s * (gsize)(tile->y + drawing->margin);
    const gfloat unit =
        (gfloat)(1 / ((gdouble)MAX(drawing->points, 1) * drawing->cell_area * (gdouble)(s * s)));
    FractalLight *sums = memory;
    gfloat *densities = memset(result, 0, sizeof *densities * width * (gsize)tile->height);

    for (gsize row = 0; row < s * (gsize)tile->height; row++) {
        fractal_cells_read(drawing->cells, (top + row) * drawing->plotter.columns + left, s * width,
                           sums);
        for (gsize column = 0; column < s * width; column++)
            densities[row / s * width + column / s] += unit * sums[column][3];
    }
}

gboolean fractal_flame_measure(const FractalFlameDrawing *drawing, const FractalJob *job,
                               const FractalSink *sink, GError **error)
{
    const FractalTiling tiling = {drawing->width, drawing->height,   FRACTAL_TILE_SIDE,
                                  measure_tile,   (gpointer)drawing, get_scratch_size(drawing)};

    return fractal_tiles_compute(job, &tiling, sizeof(gfloat), sink, error);
}
