#include "sampling/pass.h"

/* The share of the progress bar that comes before the first tile. */
#define PREPARATION 0.15

typedef struct {
    FractalPainter painter;
    const FractalPass *pass;
    gint columns;
} Work;

static void paint_tile(gpointer data, const FractalRect *tile, gpointer scratch, gpointer result)
{
    const Work *work = data;
    const gint side = work->pass->tile_side,
               index = tile->y / side * work->columns + tile->x / side;

    fractal_painter_paint(&work->painter, tile,
                          work->pass->memories ? &work->pass->memories[index] : NULL, scratch,
                          result);
}

gboolean fractal_pass_paint(const FractalPass *pass, const FractalSceneClass *class,
                            const FractalScene *scene, const FractalJob *job,
                            const FractalRequest *request, const FractalSink *sink, GError **error)
{
    const gint width = fractal_divide_up(request->width, pass->scale);
    gpointer shader = class->new_shader(scene, job, request,
                                        (gdouble)pass->scale / request->height / pass->antialias);
    Work work = {
        .painter = {.sampler = &scene->sampler,
                    .class = class,
                    .shader = shader,
                    .isa = job->engine->isa,
                    .cancellable = job->cancellable,
                    .width = request->width,
                    .height = request->height,
                    .scale = pass->scale,
                    .antialias = pass->antialias,
                    .may_refine = pass->may_refine,
                    .threshold = (gfloat)fractal_scene_get_antialias(class, request)->threshold},
        .pass = pass,
        .columns = fractal_divide_up(width, pass->tile_side),
    };
    const FractalTiling tiling = {width,           fractal_divide_up(request->height, pass->scale),
                                  pass->tile_side, paint_tile,
                                  &work,           fractal_painter_scratch_size(&scene->sampler)};
    const gboolean painted = fractal_tiles_paint(job, &tiling, sink, error);

    class->free_shader(shader);
    return painted;
}

gboolean fractal_sampling_paint(const FractalSceneClass *class, const FractalJob *job,
                                const FractalRequest *request, const FractalSink *sink,
                                GError **error)
{
    const FractalJob before = fractal_job_part(job, 0, PREPARATION);
    const FractalJob after = fractal_job_part(job, PREPARATION, 1);
    const FractalPass pass = {1, FRACTAL_TILE_SIDE,
                              fractal_scene_get_antialias(class, request)->side, TRUE, NULL};
    FractalScene *scene = class->new_scene(&before, request, NULL, error);

    if (!scene)
        return FALSE;

    const gboolean painted = fractal_pass_paint(&pass, class, scene, &after, request, sink, error);
    class->free_scene(scene);
    return painted;
}
