/* Sets up a flame's histogram, and has the engine draw its runs. */
#include "flame/drawing.h"

#include "base/errors.h"
#include "flame/colors.h"
#include "flame/probe.h"
#include "plane/view.h"

#include <math.h>

/* Floats resolve a poster's pixels down to about this height. */
#define LEAST_HEIGHT "1e-5"
/* As in flam3, a point takes this many steps, after a fuse of steps that are not plotted. A flame
 * that settles slowly shows its start as a haze, and shorter runs burn a longer fuse to hide it. */
#define LONGEST_RUN 10000
#define FUSE 15
/* Larger swarms are faster, but leave fewer runs to share among workers. With xaos they must be
 * large, so that each group has packs to trade with. */
#define FEWEST_PACKS 16
#define ENOUGH_RUNS 8
#define MOST_RUNS_AT_ONCE 65536

static gboolean check_cells(gdouble columns, gdouble rows, GError **error)
{
    return columns * rows <= G_MAXINT32 ||
           fractal_fail(error, FRACTAL_ERROR_TOO_LARGE,
                        _("A flame can have at most 2,000 million pixels."));
}

FractalFlameDrawing *fractal_flame_drawing_new(const FractalJob *job, const FractalRequest *request,
                                               gint scale, GError **error)
{
    const FractalFlameSettings *settings = request->settings;
    g_autoptr(FractalFlameDrawing) drawing = g_new0(FractalFlameDrawing, 1);

    drawing->isa = job->engine->isa;
    drawing->seed = settings->seed;
    drawing->game = fractal_game_new(settings);
    drawing->progress = g_array_new(FALSE, TRUE, sizeof(guint));
    drawing->width = fractal_divide_up(request->width, scale);
    drawing->height = fractal_divide_up(request->height, scale);
    drawing->footprints =
        fractal_footprints_new(&settings->filter, drawing->width, drawing->height);
    /* The estimator also counts the hits within half a pixel of a cell. */
    drawing->margin = drawing->footprints->reach + 1;

    const gint s = drawing->footprints->supersample, margin = drawing->margin;
    const gint columns = s * (drawing->width + 2 * margin),
               rows = s * (drawing->height + 2 * margin);
    const gdouble height = (gdouble)s * request->height / scale;
    if (!fractal_view_check_height(&settings->plane.view, LEAST_HEIGHT, request->type->choice.name,
                                   error) ||
        !check_cells(columns, rows, error))
        return NULL;
    drawing->plotter = (FractalPlotter){.columns = (guint32)columns, .rows = (guint32)rows};
    drawing->cell_area =
        fractal_plotter_aim(&drawing->plotter, &settings->plane.view, height,
                            s * (margin + request->width / 2.0 / scale), s * margin + height / 2);
    drawing->inks =
        fractal_flame_make_inks(settings, request->palette, drawing->game, &drawing->plotter);
    drawing->cells = fractal_cells_new((gsize)columns * (gsize)rows, job->engine->threads, error);
    return drawing->cells ? g_steal_pointer(&drawing) : NULL;
}

void fractal_flame_drawing_free(FractalFlameDrawing *drawing)
{
    fractal_game_free(drawing->game);
    fractal_footprints_free(drawing->footprints);
    g_clear_pointer(&drawing->inks, g_bytes_unref);
    g_clear_pointer(&drawing->cells, fractal_cells_free);
    g_array_unref(drawing->progress);
    g_free(drawing);
}

void fractal_flame_drawing_plan(FractalFlameDrawing *drawing, guint64 samples, FractalPart part)
{
    const gdouble all_steps = (gdouble)samples / FRACTAL_PACK;
    const gdouble fewest = drawing->game->has_xaos ? FRACTAL_MOST_PACKS : FEWEST_PACKS;
    const gdouble packs =
        CLAMP(ceil(all_steps / LONGEST_RUN / ENOUGH_RUNS), fewest, FRACTAL_MOST_PACKS);
    const guint64 runs =
        drawing->game->has_weight ? (guint64)ceil(all_steps / packs / LONGEST_RUN) : 0;
    const guint64 groups = runs / part.count;

    drawing->packs = (guint)packs;
    drawing->steps = (guint)ceil(all_steps / packs / (gdouble)MAX(runs, 1));
    drawing->part = part;
    drawing->runs = groups + (fractal_part_get_task(part, groups) < runs);
}

typedef struct {
    FractalSwarm swarm;
    FractalHits hits;
    /* The worker's FractalAdder follows. */
} Scratch;

typedef struct {
    FractalFlameDrawing *drawing;
    GCancellable *cancellable;
} Block;

/* A run that was cancelled is played again from its start, and plots only its remaining steps. */
static void play_run(gpointer data, guint64 task, gpointer memory, G_GNUC_UNUSED gpointer result)
{
    const Block *block = data;
    FractalFlameDrawing *drawing = block->drawing;
    const FractalGameKernels *kernels = fractal_game_kernels(drawing->isa);
    const FractalCell *inks = g_bytes_get_data(drawing->inks, NULL);
    const guint fuse = drawing->steps < LONGEST_RUN / 2 ? 2 * FUSE : FUSE;
    Scratch *scratch = memory;
    FractalAdder *adder = (FractalAdder *)(scratch + 1);
    guint done = g_array_index(drawing->progress, guint, task);
    guint64 points = 0;

    fractal_swarm_start(&scratch->swarm, drawing->packs,
                        fractal_hash(drawing->seed) +
                            fractal_part_get_task(drawing->part, drawing->finished + task));
    while (done < drawing->steps && !g_cancellable_is_cancelled(block->cancellable)) {
        kernels->step(drawing->game, &scratch->swarm);

        const FractalPoints *finished = kernels->finish(drawing->game, &scratch->swarm);
        if (scratch->swarm.steps <= fuse + done)
            continue;
        kernels->plot(drawing->game, &scratch->swarm, finished, &drawing->plotter, &scratch->hits);
        fractal_cells_add(drawing->cells, adder, inks, &scratch->hits);
        points += drawing->packs * FRACTAL_PACK - scratch->swarm.lost;
        done++;
    }
    fractal_cells_flush(drawing->cells, adder, inks);
    g_array_index(drawing->progress, guint, task) = done;
    __atomic_fetch_add(&drawing->points, points, __ATOMIC_RELAXED);
}

static gboolean draw_block(FractalFlameDrawing *drawing, const FractalJob *job, guint runs,
                           GError **error)
{
    Block block = {drawing, job->cancellable};
    const FractalTasks tasks = {runs,
                                sizeof(Scratch) + fractal_cells_get_adder_size(drawing->cells),
                                .work = play_run, .data = &block};

    g_array_set_size(drawing->progress, MAX(runs, drawing->progress->len));

    const gboolean is_drawn = fractal_job_run(job, &tasks, error);
    fractal_cells_gather(drawing->cells);
    if (!is_drawn)
        return FALSE;
    g_array_remove_range(drawing->progress, 0, runs);
    drawing->finished += runs;
    return TRUE;
}

gboolean fractal_flame_drawing_advance(FractalFlameDrawing *drawing, const FractalJob *job,
                                       guint64 runs, GError **error)
{
    const guint64 all = MIN(runs, drawing->runs - drawing->finished);

    for (guint64 done = 0; done < all; done += MOST_RUNS_AT_ONCE) {
        const guint64 n = MIN(all - done, MOST_RUNS_AT_ONCE);
        const FractalJob stretch =
            fractal_job_part(job, (gdouble)done / (gdouble)all, (gdouble)(done + n) / (gdouble)all);

        if (!draw_block(drawing, &stretch, (guint)n, error))
            return FALSE;
    }
    return TRUE;
}

gboolean fractal_flame_drawing_write(const FractalFlameDrawing *drawing, const FractalJob *job,
                                     const FractalRecordSink *sink, GError **error)
{
    return sink->write(sink->data, &drawing->points, sizeof drawing->points, error) &&
           fractal_cells_write(drawing->cells, job, sink, error);
}

gboolean fractal_flame_drawing_add_up(FractalFlameDrawing *drawing, const FractalJob *job,
                                      const FractalRecordSource *parts, GError **error)
{
    for (guint part = 0; part < parts->count; part++) {
        guint64 points = 0;

        if (!parts->read(parts->data, part, &points, sizeof points, error))
            return FALSE;
        drawing->points += points;
    }
    return fractal_cells_add_up(drawing->cells, job, parts, error);
}
