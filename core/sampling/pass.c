/* Passes over a scene: for a preview, and for a final picture. */
#include "sampling/pass.h"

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

/* A scene with the shader for one pass over it. */
typedef struct {
    FractalPass pass;
    const FractalSceneClass *class;
    const FractalScene *scene;
    const FractalRequest *request;
    gpointer shader;
} Shaded;

static Shaded shade(const FractalPass *pass, const FractalSceneClass *class,
                    const FractalScene *scene, const FractalJob *job, const FractalRequest *request)
{
    const gdouble spacing = (gdouble)pass->scale / request->height / pass->antialias;

    return (Shaded){*pass, class, scene, request, class->new_shader(scene, job, request, spacing)};
}

gboolean fractal_sampling_paint(gconstpointer prepared, const FractalJob *job,
                                const FractalSink *sink, GError **error)
{
    const Shaded *shaded = prepared;
    const FractalPass *pass = &shaded->pass;
    const FractalSceneClass *class = shaded->class;
    const FractalRequest *request = shaded->request;
    const gint width = fractal_divide_up(request->width, pass->scale);
    Work work = {
        .painter = {.sampler = &shaded->scene->sampler,
                    .class = class,
                    .shader = shaded->shader,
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
    const FractalTiling tiling = {
        width, fractal_divide_up(request->height, pass->scale),      pass->tile_side, paint_tile,
        &work, fractal_painter_scratch_size(&shaded->scene->sampler)};

    return fractal_tiles_paint(job, &tiling, sink, error);
}

gboolean fractal_pass_paint(const FractalPass *pass, const FractalSceneClass *class,
                            const FractalScene *scene, const FractalJob *job,
                            const FractalRequest *request, const FractalSink *sink, GError **error)
{
    const Shaded shaded = shade(pass, class, scene, job, request);
    const gboolean is_painted = fractal_sampling_paint(&shaded, job, sink, error);

    class->free_shader(shaded.shader);
    return is_painted;
}

gpointer fractal_sampling_prepare(const FractalSceneClass *class, const FractalJob *job,
                                  const FractalRequest *request, GError **error)
{
    const FractalJob end = fractal_job_part(job, 1, 1);
    const FractalPass pass = {1, FRACTAL_TILE_SIDE,
                              fractal_scene_get_antialias(class, request)->side, TRUE, NULL};
    const FractalScene *scene = class->new_scene(job, request, NULL, error);

    if (!scene)
        return NULL;

    Shaded shaded = shade(&pass, class, scene, &end, request);
    /* A shader that was cut short would spoil every region. */
    if (!g_cancellable_set_error_if_cancelled(job->cancellable, error))
        return g_memdup2(&shaded, sizeof shaded);
    fractal_sampling_release(g_memdup2(&shaded, sizeof shaded));
    return NULL;
}

void fractal_sampling_release(gpointer prepared)
{
    Shaded *shaded = prepared;

    shaded->class->free_shader(shaded->shader);
    shaded->class->free_scene((FractalScene *)shaded->scene);
    g_free(shaded);
}
