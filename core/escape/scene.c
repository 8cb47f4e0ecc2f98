#include "escape/scene.h"

#include "catalog/recipe.h"
#include "escape/probe.h"

#include <math.h>

gboolean fractal_scene_check(const FractalRecipe *recipe, GError **error)
{
    const FractalIteration iteration = fractal_iteration_from_recipe(recipe, FALSE);

    return fractal_iteration_can_perturb(&iteration) || fractal_view_check_shallow(recipe, error);
}

FractalScene *fractal_scene_new_from_probe(const FractalJob *job, const FractalPicture *picture,
                                           gboolean for_colors, FractalProbe probe, GError **error)
{
    g_autoptr(FractalView) view = fractal_view_new(picture->recipe, picture->height);
    g_autoptr(FractalScene) scene = g_new0(FractalScene, 1);
    const FractalSubject subject = {picture->recipe,      for_colors, probe.limit, view, 1,
                                    picture->height / 2.0};

    memcpy(scene->spreads, probe.spreads, sizeof probe.spreads);
    scene->sampler = fractal_sampler_new(job, &subject, error);
    return scene->sampler ? g_steal_pointer(&scene) : NULL;
}

FractalScene *fractal_scene_new(const FractalJob *job, const FractalPicture *picture,
                                gboolean for_colors, GError **error)
{
    const FractalRecipe *recipe = picture->recipe;
    const gboolean with_spread =
        for_colors &&
        (fractal_colorizer_needs_spread(recipe) ||
         fractal_recipe_get_uint(recipe, "inside-coloring") == FRACTAL_INSIDE_NEAREST);
    const FractalJob first = fractal_job_part(job, 0, 0.5), second = fractal_job_part(job, 0.5, 1);
    FractalProbe probe;

    if (!fractal_scene_check(recipe, error) ||
        !fractal_probe_view(&probe, &first, picture, for_colors, with_spread, error))
        return NULL;
    return fractal_scene_new_from_probe(&second, picture, for_colors, probe, error);
}

void fractal_scene_free(FractalScene *scene)
{
    g_clear_pointer(&scene->sampler, fractal_sampler_free);
    fractal_distribution_clear(&scene->spreads[0]);
    fractal_distribution_clear(&scene->spreads[1]);
    g_free(scene);
}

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

gboolean fractal_scene_paint(const FractalScene *scene, const FractalJob *job,
                             const FractalPicture *picture, const FractalPass *pass,
                             const FractalSink *sink, GError **error)
{
    const gint width = fractal_divide_up(picture->width, pass->scale);
    g_autoptr(FractalShader) shader =
        fractal_shader_new(job->engine->kernels, picture, scene->spreads,
                           (gdouble)pass->scale / picture->height / pass->antialias);
    Work work = {
        .painter = {.sampler = scene->sampler,
                    .shader = shader,
                    .cancellable = job->cancellable,
                    .width = picture->width,
                    .height = picture->height,
                    .scale = pass->scale,
                    .antialias = pass->antialias,
                    .may_refine = pass->may_refine,
                    .threshold =
                        (gfloat)fractal_recipe_get_number(picture->recipe, "antialias-threshold")},
        .pass = pass,
        .columns = fractal_divide_up(width, pass->tile_side),
    };
    const FractalTiling tiling = {width,           fractal_divide_up(picture->height, pass->scale),
                                  pass->tile_side, paint_tile,
                                  &work,           fractal_painter_scratch_size()};

    return fractal_tiles_paint(job, &tiling, sink, error);
}
