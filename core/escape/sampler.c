/* The escape-time sampler: runs the kernels, or an iterator, for whatever the colouring needs. */
#include "escape/sampler.h"

#include "escape/iterator.h"

#include <math.h>

/* The slope is a finite difference over this share of the spacing. That takes two more plain
 * samples, which cost no more than carrying a derivative, and works for every formula at every
 * depth. */
#define SLOPE_STEP (1.0 / 64)
/* The slope of a point whose offset sample is inside the set, and so has no value. */
#define CLIFF 1e9f

static FractalStatistic choose_statistic(const FractalShading *shading)
{
    if (shading->coloring == FRACTAL_COLORING_STRIPES)
        return (FractalStatistic){FRACTAL_STATISTIC_STRIPES, 1 / shading->orbit_memory,
                                  .density = shading->stripe_density};
    if (shading->coloring == FRACTAL_COLORING_TRAP)
        return (FractalStatistic){FRACTAL_STATISTIC_TRAP,      1 / shading->orbit_memory,
                                  .trap = shading->trap,       .trap_re = shading->trap_re,
                                  .trap_im = shading->trap_im, .trap_size = shading->trap_size};
    return (FractalStatistic){.kind = FRACTAL_STATISTIC_NONE};
}

static void choose_measures(FractalEscapeSampler *sampler, const FractalSubject *subject)
{
    const FractalShading *shading = subject->shading;

    sampler->coloring = FRACTAL_COLORING_BANDS;
    if (!shading)
        return;
    sampler->coloring = shading->coloring;
    sampler->inside = shading->inside;
    sampler->has_slopes =
        shading->coloring == FRACTAL_COLORING_DISTANCE || shading->has_relief || shading->has_lines;
    sampler->slope_step = SLOPE_STEP * subject->spacing;
    sampler->rows = 2 * subject->reach;
    sampler->statistic = choose_statistic(shading);
}

static gsize count_details(const FractalEscapeSampler *sampler)
{
    if (sampler->trap.image)
        return G_SIZEOF_MEMBER(FractalEscapeScratch, packed[0]) / sizeof(gfloat);
    return sampler->has_slopes || sampler->inside != FRACTAL_INSIDE_FLAT ||
                   sampler->coloring == FRACTAL_COLORING_ROOT
               ? sizeof(FractalDetail) / sizeof(gfloat)
               : 0;
}

static gboolean add_zoom(FractalEscapeSampler *sampler, const FractalJob *job,
                         const FractalSubject *subject, GError **error)
{
    sampler->zoom = fractal_zoom_new(job, subject->plane, &sampler->iteration, &sampler->statistic,
                                     subject->view, subject->spacing, error);
    if (!sampler->zoom)
        return FALSE;
    sampler->map = sampler->zoom->map;
    return !sampler->trap.image || fractal_zoom_add_trap(sampler->zoom, &sampler->trap, error);
}

FractalEscapeSampler *fractal_escape_sampler_new(const FractalJob *job,
                                                 const FractalSubject *subject, GError **error)
{
    g_autoptr(FractalEscapeSampler) sampler = g_new(FractalEscapeSampler, 1);

    *sampler = (FractalEscapeSampler){.isa = job->engine->isa,
                                      .iteration = fractal_iteration_new(subject->plane, TRUE),
                                      .map = fractal_view_to_affine(subject->view),
                                      .warp = subject->view->warp,
                                      .iterator = subject->plane->formula.iterator};
    sampler->iteration.limit = subject->limit;
    choose_measures(sampler, subject);
    if (sampler->coloring == FRACTAL_COLORING_BANDS && count_details(sampler) == 0)
        sampler->iteration.smooth_norm = 0;
    if (subject->image)
        sampler->trap = fractal_image_trap_new(subject->image);
    if (sampler->iterator)
        sampler->prepared = sampler->iterator->prepare(sampler, subject);
    if (fractal_zoom_is_needed(&sampler->iteration, subject->view, subject->spacing,
                               subject->reach) &&
        !add_zoom(sampler, job, subject, error))
        return NULL;
    return g_steal_pointer(&sampler);
}

void fractal_escape_sampler_free(FractalEscapeSampler *sampler)
{
    if (sampler->prepared)
        sampler->iterator->free(sampler->prepared);
    g_clear_pointer(&sampler->zoom, fractal_zoom_free);
    g_free(sampler);
}

typedef struct {
    const FractalEscapeSampler *sampler;
    const FractalPlaces *places;
    FractalEscapeScratch *scratch;
    GCancellable *cancellable;
} Task;

static void fill_batch(const Task *task, gdouble du, gdouble dv)
{
    const FractalPlaces *places = task->places;
    FractalBatch *batch = &task->scratch->batch;

    batch->size = places->size;
    fractal_map_places(&task->sampler->map, &task->sampler->warp, places->u, places->v,
                       (const gdouble[]){du, dv}, places->size, batch->re, batch->im);
}

/* Iterates a batch, by perturbation or in doubles. `results` gets the statistic of the points that
 * have one. */
static void iterate(const Task *task, FractalBatch *batch, gboolean smooth,
                    const FractalStatistic *statistic, gdouble *results)
{
    const FractalEscapeSampler *sampler = task->sampler;
    const FractalEscapeKernels *kernels = fractal_escape_kernels(sampler->isa);
    const gboolean inside = fractal_statistic_is_inside(statistic);
    FractalIteration iteration = sampler->zoom ? sampler->zoom->iteration : sampler->iteration;
    FractalOrbitTask orbits = {&iteration, statistic,         batch,
                               NULL,       task->cancellable, task->scratch->colors};

    orbits.results = results;
    iteration.smooth_norm = smooth ? iteration.smooth_norm : 0;
    if (sampler->zoom) {
        /* The zoom's escape norm, that of its reference orbit, may exceed the one for counts. */
        iteration.escape_norm = smooth ? iteration.escape_norm : sampler->iteration.escape_norm;
        kernels->perturb(&orbits, &sampler->zoom->perturbation, &task->scratch->deep);
        return;
    }
    if (!inside)
        fractal_plane_kernels(sampler->isa)->count(&iteration, batch, task->cancellable);
    if (statistic->kind == FRACTAL_STATISTIC_NONE)
        return;
    for (gsize i = 0; i < batch->size; i++)
        batch->lengths[i] = inside                               ? 1
                            : batch->counts[i] < iteration.limit ? batch->counts[i] + 1
                                                                 : 0;
    kernels->accumulate(&orbits);
}

static void count(const Task *task, gboolean smooth)
{
    iterate(task, &task->scratch->batch, smooth, &(FractalStatistic){0}, NULL);
}

/* Leaves the smooth values in the batch. With in_full, an iterator also finds all else that the
 * colouring needs. */
static void count_smoothly(const Task *task, gboolean in_full)
{
    const FractalEscapeSampler *sampler = task->sampler;

    if (sampler->iterator)
        sampler->iterator->iterate(sampler->prepared, task->places, in_full, task->scratch,
                                   task->cancellable);
    else
        count(task, TRUE);
}

/* Finds the slopes by finite differences, and leaves the smooth values in the batch. */
static void find_slopes(const Task *task)
{
    const gdouble step = task->sampler->slope_step, scale = task->sampler->rows / step;
    FractalEscapeScratch *scratch = task->scratch;
    const gdouble *values = scratch->batch.values;

    for (guint axis = 0; axis < 2; axis++) {
        fill_batch(task, axis == 0 ? step : 0, axis == 1 ? step : 0);
        count_smoothly(task, FALSE);
        memcpy(scratch->beside[axis], values, task->places->size * sizeof *values);
    }
    fill_batch(task, 0, 0);
    count_smoothly(task, TRUE);
    for (gsize i = 0; i < task->places->size; i++) {
        const gfloat x = (gfloat)((scratch->beside[0][i] - values[i]) * scale);
        const gfloat y = (gfloat)((scratch->beside[1][i] - values[i]) * scale);

        if (isnan(values[i]))
            continue;
        scratch->details[i].slope.x = isnan(x) ? CLIFF : x;
        scratch->details[i].slope.y = isnan(y) ? CLIFF : y;
    }
}

/* The distance estimate |z| ln |z| / |dz|, which is 1 / (ln power * the smooth value's slope). */
static gdouble *find_distances(const Task *task)
{
    const gdouble scale = FRACTAL_DISTANCE_UNITS / log(task->sampler->iteration.power);
    FractalEscapeScratch *scratch = task->scratch;

    for (gsize i = 0; i < task->places->size; i++) {
        const gdouble x = scratch->details[i].slope.x, y = scratch->details[i].slope.y;

        scratch->derived[i] =
            isnan(scratch->batch.values[i]) ? NAN : scale / sqrt(x * x + y * y + 1e-12);
    }
    return scratch->derived;
}

static gdouble *find_statistics(const Task *task)
{
    FractalEscapeScratch *scratch = task->scratch;

    for (gsize i = 0; i < task->places->size; i++)
        scratch->derived[i] = NAN;
    iterate(task, &scratch->batch, TRUE, &task->sampler->statistic, scratch->derived);
    return scratch->derived;
}

static gdouble *find_values(const Task *task)
{
    const FractalEscapeSampler *sampler = task->sampler;

    if (sampler->coloring == FRACTAL_COLORING_DISTANCE)
        return find_distances(task);
    if (sampler->statistic.kind != FRACTAL_STATISTIC_NONE)
        return find_statistics(task);
    if (sampler->coloring == FRACTAL_COLORING_BANDS || !sampler->has_slopes)
        count(task, sampler->coloring != FRACTAL_COLORING_BANDS);
    return task->scratch->batch.values;
}

static void find_inside_values(const Task *task, const gdouble *values)
{
    const FractalStatistic statistic = {.kind = task->sampler->inside == FRACTAL_INSIDE_PERIOD
                                                    ? FRACTAL_STATISTIC_PERIOD
                                                    : FRACTAL_STATISTIC_NEAREST};
    FractalEscapeScratch *scratch = task->scratch;
    FractalBatch *inside = &scratch->inside;

    inside->size = 0;
    for (gsize i = 0; i < task->places->size; i++) {
        inside->re[inside->size] = scratch->batch.re[i];
        inside->im[inside->size] = scratch->batch.im[i];
        inside->size += isnan(values[i]) ? 1 : 0;
    }
    iterate(task, inside, TRUE, &statistic, scratch->inside_values);
    for (gsize i = 0, k = 0; i < task->places->size; i++)
        if (isnan(values[i]))
            scratch->details[i].inside = (gfloat)scratch->inside_values[k++];
}

static void find_trap_colors(const Task *task)
{
    const FractalEscapeSampler *sampler = task->sampler;
    const FractalStatistic statistic = {FRACTAL_STATISTIC_IMAGE, .image = &sampler->trap};
    FractalEscapeScratch *scratch = task->scratch;
    FractalBatch *batch = &scratch->inside;
    const FractalOrbitTask orbits = {&sampler->iteration, &statistic,     batch, NULL,
                                     task->cancellable,   scratch->colors};

    batch->size = task->places->size;
    for (gsize i = 0; i < batch->size; i++) {
        batch->re[i] = scratch->batch.re[i];
        batch->im[i] = scratch->batch.im[i];
        batch->counts[i] = scratch->batch.counts[i];
        batch->lengths[i] = batch->counts[i] == FRACTAL_COUNT_SETTLED
                                ? G_MAXUINT32
                                : MIN(batch->counts[i], sampler->iteration.limit) + 1;
    }
    if (sampler->zoom)
        iterate(task, batch, FALSE, &statistic, NULL);
    else
        fractal_escape_kernels(sampler->isa)->trap(&orbits, &sampler->map, &sampler->warp);
}

/* Returns the details, each with the trap's colour after it if there is one. */
static gfloat *pack_details(const Task *task)
{
    FractalEscapeScratch *scratch = task->scratch;

    if (!task->sampler->trap.image)
        return &scratch->details[0].inside;
    for (gsize i = 0; i < task->places->size; i++) {
        memcpy(scratch->packed[i], &scratch->details[i], sizeof(FractalDetail));
        memcpy((FractalDetail *)scratch->packed[i] + 1, &scratch->colors[i], sizeof(FractalLight));
    }
    return scratch->packed[0];
}

/* For a built-in formula, the values, the inside and the image trap each take a separate run. */
static gdouble *find_by_turns(const Task *task)
{
    gdouble *values = find_values(task);

    if (task->sampler->inside != FRACTAL_INSIDE_FLAT)
        find_inside_values(task, values);
    if (task->sampler->trap.image)
        find_trap_colors(task);
    return values;
}

static gdouble *find_at_once(const Task *task)
{
    const FractalColoring coloring = task->sampler->coloring;

    if (!task->sampler->has_slopes)
        count_smoothly(task, TRUE);
    if (coloring == FRACTAL_COLORING_DISTANCE)
        return find_distances(task);
    return coloring == FRACTAL_COLORING_SMOOTH || coloring == FRACTAL_COLORING_ROOT ||
                   (coloring == FRACTAL_COLORING_BANDS && !task->sampler->has_slopes)
               ? task->scratch->batch.values
               : task->scratch->derived;
}

static FractalSamples sample(gconstpointer data, const FractalPlaces *places, gpointer scratch,
                             GCancellable *cancellable)
{
    const Task task = {data, places, scratch, cancellable};

    if (task.sampler->has_slopes)
        find_slopes(&task);
    else
        fill_batch(&task, 0, 0);

    gdouble *values = task.sampler->iterator ? find_at_once(&task) : find_by_turns(&task);
    return (FractalSamples){values, pack_details(&task), count_details(task.sampler)};
}

FractalSampler fractal_escape_sampler_get_interface(const FractalEscapeSampler *sampler)
{
    return (FractalSampler){sample, sampler,
                            sizeof(FractalEscapeScratch) +
                                (sampler->prepared ? sampler->prepared->scratch_size : 0),
                            count_details(sampler)};
}
