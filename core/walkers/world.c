/* Moves the walkers. Each visit to a cell iterates that cell's orbit one step. */
#include "walkers/world.h"

#include "base/errors.h"
#include "base/random.h"
#include "plane/orbit.h"

#include <math.h>

/* A cell needs a visit for each iteration, so a high limit would never be reached. */
#define AUTOMATIC_LIMIT 40
#define AUTOMATIC_ROWS 360
#define MOST_CELLS 16e6
#define REPORT_EVERY 65536

static void drop_anywhere(FractalWorld *world, FractalWalker *walker)
{
    walker->x = fractal_random_next(&world->random) * (gdouble)world->columns;
    walker->y = fractal_random_next(&world->random) * (gdouble)world->rows;
}

static FractalWalkerCell *cell_under(const FractalWorld *world, const FractalWalker *walker)
{
    return &world->cells[(gsize)walker->y * world->columns + (gsize)walker->x];
}

static void advance_cell(const FractalWorld *world, const FractalWalker *walker)
{
    FractalWalkerCell *cell = cell_under(world, walker);
    FractalOrbit orbit = {cell->z_re, cell->z_im, 0, 0};

    if (cell->counter == world->iteration.limit ||
        fractal_orbit_has_escaped(&world->iteration, &orbit, cell->counter))
        return;
    fractal_map_place(&world->map, &world->warp,
                      floor(walker->x) + 0.5 - (gdouble)world->columns / 2,
                      (gdouble)world->rows / 2 - floor(walker->y) - 0.5, &orbit.t_re, &orbit.t_im);
    fractal_orbit_step(&world->iteration, &orbit);
    *cell = (FractalWalkerCell){orbit.z_re, orbit.z_im, cell->counter + 1};
}

static void move(FractalWorld *world, FractalWalker *walker, gdouble dx, gdouble dy)
{
    walker->x += dx;
    walker->y += dy;
    if (!(walker->x >= 0 && walker->x < (gdouble)world->columns && walker->y >= 0 &&
          walker->y < (gdouble)world->rows))
        drop_anywhere(world, walker);
}

static void take_turn(FractalWorld *world, FractalWalker *walker)
{
    advance_cell(world, walker);
    walker->heading += world->wiggle * fractal_random_next(&world->random);
    walker->heading -= world->wiggle * fractal_random_next(&world->random);

    const gdouble dx = cos(walker->heading), dy = sin(walker->heading);
    move(world, walker, dx, dy);
    if (!world->climb)
        return;

    const guint32 seen = cell_under(world, walker)->counter;
    if (seen >= walker->last_seen)
        move(world, walker, world->throw *dx, world->throw *dy);
    else
        walker->heading += walker->heading < 0 ? G_PI : -G_PI;
    walker->last_seen = seen;
}

gboolean fractal_world_run(FractalWorld *world, const FractalJob *job, guint64 until,
                           GError **error)
{
    for (guint turn = 0; world->ticks < MIN(until, world->last_tick); turn++) {
        if (turn % REPORT_EVERY == 0 &&
            !fractal_job_report(job, (gdouble)world->ticks / (gdouble)world->last_tick, error))
            return FALSE;
        take_turn(world, &world->walkers[world->next]);
        if (++world->next == world->n_walkers) {
            world->next = 0;
            world->ticks++;
        }
    }
    return TRUE;
}

FractalWorld *fractal_world_new(const FractalRequest *request, GError **error)
{
    const FractalWalkerSettings *settings = request->settings;
    const gsize given = settings->rows == G_MAXUINT32 ? AUTOMATIC_ROWS : settings->rows,
                height = (gsize)request->height;
    /* A long, thin picture would otherwise need far more cells than it has pixels. */
    const gsize most = MAX(height, (gsize)sqrt(MOST_CELLS * request->height / request->width));
    const gsize rows = given > 0 ? MIN(given, most) : height;
    g_autoptr(FractalView) view = fractal_view_new(&settings->plane.view, (gdouble)rows);
    g_autoptr(FractalWorld) world = g_new(FractalWorld, 1);

    *world = (FractalWorld){
        .iteration = fractal_iteration_new(&settings->plane, FALSE),
        .map = fractal_view_to_affine(view),
        .warp = fractal_warp_new(&settings->plane.view.warp),
        .columns = (rows * (gsize)request->width + height - 1) / height,
        .rows = rows,
        .n_walkers = settings->walkers,
        .throw = settings->throw,
        .wiggle = settings->wiggle * G_PI / 180,
        .climb = settings->climb,
        .random = fractal_hash(settings->seed),
        .last_tick = settings->steps,
    };
    if (world->iteration.limit == 0)
        world->iteration.limit = AUTOMATIC_LIMIT;
    if (fractal_view_check_shallow(&settings->plane.view, request->type->choice.name, error))
        world->cells = fractal_allocate(world->columns * rows, sizeof(FractalWalkerCell), error);
    if (!world->cells)
        return NULL;
    world->walkers = g_new0(FractalWalker, world->n_walkers);
    for (gsize i = 0; i < world->n_walkers; i++) {
        drop_anywhere(world, &world->walkers[i]);
        world->walkers[i].heading = 2 * G_PI * fractal_random_next(&world->random);
    }
    return g_steal_pointer(&world);
}

void fractal_world_free(FractalWorld *world)
{
    g_free(world->cells);
    g_free(world->walkers);
    g_free(world);
}
