/* Samples a keyframe, and paints a frame by shading the samples and filtering them into pixels. */
#include "sampling/keyframe.h"

#include "base/errors.h"
#include "sampling/grid.h"
#include "sampling/kernels.h"

#include <math.h>

/* The share of the progress bar for making the scene. */
#define PREPARATION 0.1
/* A tile is painted in pieces, small enough that their samples fit in the processor's cache. */
#define PIECE_HEIGHT 32

struct FractalKeyframe {
    const FractalSceneClass *class;
    FractalScene *scene;
    FractalLattice lattice;
    FractalSamples samples;
};

typedef struct {
    const FractalKeyframe *keyframe;
    const FractalSamplingKernels *kernels;
    gconstpointer shader;
    gdouble (*map)[3];
    FractalFilter filter; /* from the frame's pixels to the whole grid */
    gsize most_side;      /* of a piece's window */
} Painting;

gdouble fractal_keyframe_get_density(const FractalSceneClass *class, const FractalRequest *frame)
{
    return 2.1 + 0.3 * fractal_scene_get_antialias(class, frame)->side;
}

typedef struct {
    const FractalKeyframe *keyframe;
    const FractalRequest *request;
} Premapping;

static void premap_row(gpointer data, guint64 row, G_GNUC_UNUSED gpointer scratch,
                       G_GNUC_UNUSED gpointer result)
{
    const Premapping *premapping = data;
    const FractalKeyframe *keyframe = premapping->keyframe;
    const gsize columns = keyframe->lattice.columns;

    keyframe->class->premap(premapping->request,
                            fractal_samples_from(keyframe->samples, row * columns), columns);
}

static gboolean take_samples(FractalKeyframe *keyframe, const FractalJob *job,
                             const FractalRequest *request, GError **error)
{
    const gsize n = keyframe->lattice.columns * keyframe->lattice.rows,
                details = keyframe->scene->sampler.n_details;
    const FractalJob end = fractal_job_part(job, 1, 1);
    Premapping premapping = {keyframe, request};
    const FractalTasks rows = {
        .count = keyframe->lattice.rows, .work = premap_row, .data = &premapping};

    if (!fractal_check_memory((gdouble)n * (gdouble)(sizeof(gdouble) + details * sizeof(gfloat)),
                              error))
        return FALSE;
    keyframe->scene->is_premapped = TRUE;
    keyframe->samples = fractal_samples_new(n, details);
    return fractal_grid_sample(job, keyframe->scene, &keyframe->lattice, keyframe->samples,
                               error) &&
           fractal_job_run(&end, &rows, error);
}

FractalKeyframe *fractal_keyframe_new(const FractalSceneClass *class, const FractalJob *job,
                                      const FractalRequest *request, gdouble u, gdouble v,
                                      GError **error)
{
    const FractalJob before = fractal_job_part(job, 0, PREPARATION);
    const FractalJob after = fractal_job_part(job, PREPARATION, 1);
    FractalKeyframe *keyframe = g_new(FractalKeyframe, 1);

    *keyframe =
        (FractalKeyframe){class, class->new_scene(&before, request, NULL, error),
                          .lattice = {u, v, 1, -1, (gsize)request->width, (gsize)request->height}};
    if (keyframe->scene && take_samples(keyframe, &after, request, error))
        return keyframe;
    fractal_keyframe_free(keyframe);
    return NULL;
}

void fractal_keyframe_free(FractalKeyframe *keyframe)
{
    g_clear_pointer(&keyframe->scene, keyframe->class->free_scene);
    fractal_samples_clear(&keyframe->samples);
    g_free(keyframe);
}

/* The window of samples that a piece needs, starting at an even row and column. Changes the
 * filter's map to go from the piece to that window. */
static FractalRect find_window(FractalFilter *filter, const FractalRect *piece)
{
    gint first[2], size[2];

    for (gsize k = 0; k < 2; k++) {
        gdouble *map = filter->map[k];
        const gdouble across = map[0] * (piece->width - 1), down = map[1] * (piece->height - 1);

        map[2] += map[0] * piece->x + map[1] * piece->y;
        first[k] = (gint)(map[2] + MIN(across, 0) + MIN(down, 0) - filter->radius) & ~1;
        map[2] -= first[k];
        size[k] = (gint)(map[2] + MAX(across, 0) + MAX(down, 0) + filter->radius + 4) & ~1;
    }
    return (FractalRect){first[0], first[1], size[0], size[1]};
}

/* Shades a window's samples into light. `row` is scratch memory for one row of samples. */
static void shade_window(const Painting *painting, const FractalRect *window, FractalSamples row,
                         FractalLight *light)
{
    const FractalKeyframe *keyframe = painting->keyframe;
    const gsize width = (gsize)window->width;

    for (gint y = window->y; y < window->y + window->height; y++, light += width) {
        FractalSamples samples = fractal_samples_from(
            keyframe->samples, (gsize)y * keyframe->lattice.columns + (gsize)window->x);

        /* Prefetch the next row, whose address the processor cannot predict. */
        for (gsize x = 0; y + 1 < window->y + window->height && x < width; x += 8)
            __builtin_prefetch(samples.values + keyframe->lattice.columns + x);
        if (samples.n_details > 0) {
            fractal_samples_copy(row, samples, width);
            keyframe->class->restate(keyframe->scene, painting->map, row, width);
            samples = row;
        }
        keyframe->class->shade(painting->shader, samples, width, light);
    }
}

/* The scratch memory has a window's light with a spare row, and then a row of samples. */
static void paint_tile(gpointer data, const FractalRect *tile, gpointer scratch, gpointer result)
{
    const Painting *painting = data;
    const gsize side = painting->most_side;
    FractalLight *light = scratch;
    gdouble *values = (gpointer)(light + side * (side + 1));
    const FractalSamples row = {values, (gpointer)(values + side + FRACTAL_SLACK),
                                painting->keyframe->samples.n_details};

    for (gint y = 0; y < tile->height; y += PIECE_HEIGHT)
        for (gint x = 0; x < tile->width; x += FRACTAL_FILTER_WIDTH) {
            const FractalRect piece = {tile->x + x, tile->y + y,
                                       MIN(FRACTAL_FILTER_WIDTH, tile->width - x),
                                       MIN(PIECE_HEIGHT, tile->height - y)};
            FractalFilter filter = painting->filter;
            const FractalRect window = find_window(&filter, &piece);

            shade_window(painting, &window, row, light);
            painting->kernels->resample(&filter, light, &window, &piece, (gsize)tile->width,
                                        (FractalLight *)result + (gssize)y * tile->width + x);
        }
}

/* The weight f of the odd rows and columns. Two samples of weights 1 and f have the noise of (1 +
 * f)^2 / (1 + f^2) equal samples. f makes that number 1 / share, where share is this frame's
 * density over the first frame's, so that the noise stays the same. */
static gfloat find_fade(gdouble share)
{
    return (gfloat)CLAMP((1 - share) / (share + sqrt(MAX(2 * share - 1, 0))), 0, 1);
}

static FractalFilter make_filter(const FractalKeyframe *keyframe, const FractalRequest *frame,
                                 gdouble map[2][3])
{
    const FractalLattice *lattice = &keyframe->lattice;
    const gdouble rows = (gdouble)lattice->rows, scale = rows / frame->height;
    const gdouble first = fractal_keyframe_get_density(keyframe->class, frame);
    const gdouble density = scale * hypot(map[0][0], map[1][0]);
    /* The filter's radius is in pixels. With more samples, the filter can be narrower. */
    const gdouble radius = 0.6 + 0.8 / first, way = log2(first / density);
    /* The frame's first pixel. */
    const gdouble u = (1 - frame->width) / 2.0, v = (frame->height - 1) / 2.0;

    return (FractalFilter){
        {{scale * map[0][0], -scale * map[0][1],
          scale * (map[0][0] * u + map[0][1] * v) + rows * map[0][2] - lattice->u},
         {-scale * map[1][0], scale * map[1][1],
          lattice->v - scale * (map[1][0] * u + map[1][1] * v) - rows * map[1][2]}},
        (gfloat)(density * radius),
        find_fade(density / first),
        (gfloat)(4 / (3 * radius * first)),
        (gfloat)CLAMP(4 * MIN(way, 1 - way), 0, 1)};
}

gboolean fractal_keyframe_paint(const FractalKeyframe *keyframe, const FractalJob *job,
                                const FractalRequest *frame, gdouble map[2][3],
                                const FractalSink *sink, GError **error)
{
    const FractalSceneClass *class = keyframe->class;
    const gdouble density = fractal_keyframe_get_density(class, frame);
    const gsize side = (gsize)(density * hypot(FRACTAL_FILTER_WIDTH, PIECE_HEIGHT)) +
                       (gsize)2 * FRACTAL_KEYFRAME_MARGIN;
    gpointer shader = class->new_shader(keyframe->scene, job, frame, 2 / density / frame->height);
    Painting painting = {keyframe, fractal_sampling_kernels(job->engine->isa), shader,
                         map,      make_filter(keyframe, frame, map),          side};
    const FractalTiling tiling = {
        frame->width,
        frame->height,
        FRACTAL_TILE_SIDE,
        paint_tile,
        &painting,
        side * (side + 1) * sizeof(FractalLight) +
            (side + FRACTAL_SLACK) *
                (sizeof(gdouble) + keyframe->samples.n_details * sizeof(gfloat))};
    const gboolean is_painted = fractal_tiles_paint(job, &tiling, sink, error);

    class->free_shader(shader);
    return is_painted;
}
