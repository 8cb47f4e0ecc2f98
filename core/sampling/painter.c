/* Adaptive anti-aliasing. Every pixel is sampled at its centre, and those that stand out from their
 * neighbours are then sampled on an n x n grid. A border of one pixel round the tile makes that
 * choice the same in any tiling. */
#include "sampling/painter.h"

#include "sampling/kernels.h"
#include "sampling/lattice.h"

#define BORDERED_AREA ((FRACTAL_TILE_SIDE + 2) * (FRACTAL_TILE_SIDE + 2))
#define MAX_SUBSAMPLES 64

typedef struct {
    FractalPlaces places;
    FractalLight bordered[BORDERED_AREA], shown[BORDERED_AREA];
    FractalLight subsamples[FRACTAL_BATCH];
    guint16 detailed[FRACTAL_TILE_AREA]; /* pixels of the tile, as y * FRACTAL_TILE_SIDE + x */
} Scratch;

/* The places in a pixel that are still to be sampled. With an odd n, the centre is done. */
typedef struct {
    gdouble u[MAX_SUBSAMPLES], v[MAX_SUBSAMPLES];
    gsize size;
    gfloat center_weight, weight;
} Pattern;

gsize fractal_painter_scratch_size(const FractalSampler *sampler)
{
    return sizeof(Scratch) + sampler->scratch_size;
}

static Pattern make_pattern(guint n)
{
    Pattern pattern = {.center_weight = (gfloat)(n % 2), .weight = 1.0f / (gfloat)(n * n)};

    for (guint i = 0; i < n * n; i++) {
        const guint column = i % n, row = i / n;

        if (n % 2 == 1 && i == n * n / 2)
            continue;
        pattern.u[pattern.size] = (column + 0.5) / n - 0.5;
        pattern.v[pattern.size++] = (row + 0.5) / n - 0.5;
    }
    return pattern;
}

void fractal_tile_memory_clear(FractalTileMemory *memory)
{
    fractal_samples_clear(&memory->centers);
    fractal_samples_clear(&memory->subsamples);
    g_free(memory->detailed);
    *memory = (FractalTileMemory){0};
}

/* The sampler's scratch memory follows ours. */
static FractalSamples sample(const FractalPainter *painter, Scratch *scratch)
{
    return painter->sampler->sample(painter->sampler->data, &scratch->places, scratch + 1,
                                    painter->cancellable);
}

static FractalLattice centers_of(const FractalPainter *painter, const FractalRect *rect)
{
    return fractal_lattice_of_pixels(rect, painter->scale, painter->width, painter->height);
}

static FractalSamples new_kept(const FractalPainter *painter, const FractalTileMemory *memory,
                               gsize n)
{
    return memory ? fractal_samples_new(n, painter->sampler->n_details) : (FractalSamples){0};
}

/* Moves new samples into the tile's memory, unless the job was cancelled: they are then invalid. */
static gboolean commit(const FractalPainter *painter, FractalSamples *kept, FractalSamples *to)
{
    if (g_cancellable_is_cancelled(painter->cancellable))
        return FALSE;
    *to = *kept;
    *kept = (FractalSamples){0};
    return TRUE;
}

static void paint_centers(const FractalPainter *painter, const FractalRect *rect,
                          FractalTileMemory *memory, Scratch *scratch, FractalLight *light)
{
    const FractalLattice lattice = centers_of(painter, rect);
    const gsize n = lattice.columns * lattice.rows;
    if (memory && memory->centers.values) {
        painter->class->shade(painter->shader, memory->centers, n, light);
        return;
    }

    g_auto(FractalSamples) kept = new_kept(painter, memory, n);
    for (gsize first = 0, size = 0; first < n; first += size) {
        size = fractal_lattice_place(lattice, first, &scratch->places);
        const FractalSamples samples = sample(painter, scratch);

        if (kept.values)
            fractal_samples_copy(fractal_samples_from(kept, first), samples, size);
        painter->class->shade(painter->shader, samples, size, light + first);
    }
    if (memory)
        commit(painter, &kept, &memory->centers);
}

/* Lists the pixels that need more samples, from the bordered light. */
static gsize find_detail(const FractalPainter *painter, const FractalRect *tile, Scratch *scratch)
{
    const FractalSamplingKernels *kernels = fractal_sampling_kernels(painter->isa);
    const gsize width = (gsize)tile->width, height = (gsize)tile->height, stride = width + 2;
    gfloat detail[FRACTAL_TILE_SIDE];
    gsize n = 0;

    kernels->perceive(scratch->bordered, stride * (height + 2), scratch->shown);
    for (gsize y = 0; y < height; y++) {
        kernels->measure_detail(scratch->shown + (y + 1) * stride + 1, stride, width, detail);
        for (gsize x = 0; x < width; x++) {
            scratch->detailed[n] = (guint16)(y * FRACTAL_TILE_SIDE + x);
            n += detail[x] >= painter->threshold;
        }
    }
    return n;
}

static FractalSamples sample_pixels(const FractalPainter *painter, const FractalRect *tile,
                                    const Pattern *pattern, const guint16 *pixels, gsize n,
                                    Scratch *scratch)
{
    const FractalLattice centers = centers_of(painter, tile);

    for (gsize i = 0; i < n; i++) {
        const gint x = pixels[i] % FRACTAL_TILE_SIDE, y = pixels[i] / FRACTAL_TILE_SIDE;

        for (gsize k = 0; k < pattern->size; k++) {
            scratch->places.u[i * pattern->size + k] = centers.u + x + pattern->u[k];
            scratch->places.v[i * pattern->size + k] = centers.v - y + pattern->v[k];
        }
    }
    scratch->places.size = n * pattern->size;
    return sample(painter, scratch);
}

static void average(const FractalRect *tile, const Pattern *pattern, const guint16 *pixels, gsize n,
                    const FractalLight *samples, FractalLight *light)
{
    for (gsize i = 0; i < n; i++) {
        FractalLight *pixel =
            &light[pixels[i] / FRACTAL_TILE_SIDE * tile->width + pixels[i] % FRACTAL_TILE_SIDE];
        FractalLight sum = *pixel * pattern->center_weight;

        for (gsize k = 0; k < pattern->size; k++)
            sum += *samples++;
        *pixel = sum * pattern->weight;
    }
}

/* Samples the detailed pixels, or recalls their samples, and averages them. */
static void refine(const FractalPainter *painter, const FractalRect *tile,
                   FractalTileMemory *memory, Scratch *scratch, FractalLight *light)
{
    const Pattern pattern = make_pattern(painter->antialias);
    const gsize at_once = FRACTAL_BATCH / MAX(pattern.size, 1);
    const gboolean recall = memory && memory->refined;
    const gsize detailed = recall ? memory->n_detailed : find_detail(painter, tile, scratch);
    g_auto(FractalSamples) kept =
        new_kept(painter, recall ? NULL : memory, detailed * pattern.size);

    for (gsize first = 0; first < detailed; first += at_once) {
        const guint16 *pixels = (recall ? memory->detailed : scratch->detailed) + first;
        const gsize n = MIN(at_once, detailed - first), start = first * pattern.size;
        const FractalSamples samples =
            recall ? fractal_samples_from(memory->subsamples, start)
                   : sample_pixels(painter, tile, &pattern, pixels, n, scratch);

        if (kept.values)
            fractal_samples_copy(fractal_samples_from(kept, start), samples, n * pattern.size);
        painter->class->shade(painter->shader, samples, n * pattern.size, scratch->subsamples);
        average(tile, &pattern, pixels, n, scratch->subsamples, light);
    }
    if (memory && !recall && commit(painter, &kept, &memory->subsamples)) {
        memory->detailed = g_memdup2(scratch->detailed, detailed * sizeof(guint16));
        memory->n_detailed = detailed;
        memory->refined = TRUE;
    }
}

void fractal_painter_paint(const FractalPainter *painter, const FractalRect *tile,
                           FractalTileMemory *memory, gpointer worker_memory, FractalLight *light)
{
    const FractalRect bordered = {tile->x - 1, tile->y - 1, tile->width + 2, tile->height + 2};
    Scratch *scratch = worker_memory;

    if (painter->antialias == 1) {
        paint_centers(painter, tile, memory, scratch, light);
        return;
    }
    paint_centers(painter, &bordered, memory, scratch, scratch->bordered);
    for (gssize y = 0; y < tile->height; y++)
        memcpy(light + y * tile->width, scratch->bordered + (y + 1) * bordered.width + 1,
               (gsize)tile->width * sizeof *light);
    if (painter->may_refine || (memory && memory->refined))
        refine(painter, tile, memory, scratch, light);
}
