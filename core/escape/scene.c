/* Ties the escape-time search, sampler and shader together as a scene. */
#include "escape/scene.h"

#include "escape/iterator.h"
#include "escape/shader.h"

#include <math.h>

/* The scene's flatness. At r sample spacings from the set, a smooth count's second difference is
 * about 3 / r^2 or more. */
#define FLATNESS 0.15

typedef struct {
    FractalScene base;
    FractalEscapeSampler *sampler;
    FractalFindings findings;
} Scene;

gboolean fractal_escape_check(const FractalRequest *request, GError **error)
{
    const FractalPlaneSettings *plane = request->settings;

    if (plane->formula.iterator)
        return plane->formula.iterator->check(request, error);
    return fractal_formula_get_traits(plane->formula.formula)->can_perturb ||
           fractal_view_check_shallow(&plane->view, request->type->choice.name, error);
}

static FractalSearch *start_search(const FractalRequest *request, gboolean gradual, GError **error)
{
    const FractalEscapeSettings *settings = request->settings;

    if (!fractal_escape_check(request, error))
        return NULL;
    return fractal_search_new(&settings->plane, &settings->shading, request->width, request->height,
                              gradual);
}

static FractalSearch *new_search(const FractalRequest *request, GError **error)
{
    return start_search(request, TRUE, error);
}

gboolean fractal_escape_find(const FractalJob *job, const FractalRequest *request,
                             gboolean with_values, FractalFindings *findings, GError **error)
{
    g_autoptr(FractalSearch) search = start_search(request, FALSE, error);

    return search && fractal_search_finish(search, job, with_values, findings, error);
}

static void free_scene(FractalScene *base)
{
    Scene *scene = (Scene *)base;

    g_clear_pointer(&scene->sampler, fractal_escape_sampler_free);
    fractal_findings_clear(&scene->findings);
    g_free(scene);
}

static FractalScene *new_scene(const FractalJob *job, const FractalRequest *request,
                               const FractalSearch *search, GError **error)
{
    const FractalEscapeSettings *settings = request->settings;
    const gboolean with_values = fractal_escape_needs_values(settings);
    const FractalJob first = fractal_job_part(job, 0, 0.5), second = fractal_job_part(job, 0.5, 1);

    if (!fractal_image_settings_check(&settings->image, error))
        return NULL;

    g_autoptr(FractalView) view = fractal_view_new_warped(&settings->plane.view, request->height);
    Scene *scene = g_new0(Scene, 1);

    if (search)
        scene->findings = fractal_search_get_findings(search, TRUE);
    if (search || fractal_escape_find(&first, request, with_values, &scene->findings, error)) {
        const FractalSubject subject = {&settings->plane,
                                        &settings->shading,
                                        scene->findings.limit,
                                        view,
                                        1,
                                        request->height / 2.0,
                                        (gdouble)request->width / request->height,
                                        settings->image.image ? &settings->image : NULL};

        scene->sampler = fractal_escape_sampler_new(&second, &subject, error);
    }
    if (!scene->sampler) {
        free_scene(&scene->base);
        return NULL;
    }
    scene->base = (FractalScene){fractal_escape_sampler_get_interface(scene->sampler),
                                 .limit = scene->findings.limit};
    if (settings->shading.coloring == FRACTAL_COLORING_SMOOTH &&
        scene->base.sampler.n_details == 0 && !settings->plane.formula.iterator &&
        scene->sampler->iteration.traits->can_perturb)
        scene->base.flatness = FLATNESS;
    return &scene->base;
}

/* Whether a keyframe's samples can hold the logarithm, which is half the cost of colouring a value.
 * Distances cannot, since they differ in each frame. */
static gboolean can_premap(const FractalEscapeSettings *settings)
{
    return settings->mapping.curve == FRACTAL_MAPPING_LOG &&
           settings->shading.coloring != FRACTAL_COLORING_DISTANCE &&
           settings->shading.coloring != FRACTAL_COLORING_ROOT;
}

static void premap(const FractalRequest *request, FractalSamples samples, gsize n)
{
    const FractalEscapeSettings *settings = request->settings;

    for (gsize i = 0; can_premap(settings) && i < n; i++)
        samples.values[i] =
            fractal_mapping_apply(FRACTAL_MAPPING_LOG, samples.values[i] + settings->mapping.shift);
}

static gpointer new_shader(const FractalScene *scene, const FractalJob *job,
                           const FractalRequest *request, gdouble spacing)
{
    FractalShader *shader =
        fractal_shader_new(job->engine->isa, request, &((const Scene *)scene)->findings, spacing);

    if (scene->is_premapped && can_premap(request->settings)) {
        shader->colorizer->mapping = FRACTAL_MAPPING_LINEAR;
        shader->colorizer->shift = 0;
    }
    return shader;
}

/* Converts slopes and distances to another view, since they are measured in heights of the view. */
static void restate(const FractalScene *base, gdouble map[2][3], FractalSamples samples, gsize n)
{
    const FractalEscapeSampler *sampler = ((const Scene *)base)->sampler;
    const gdouble scale =
        sampler->coloring == FRACTAL_COLORING_DISTANCE ? 1 / hypot(map[0][0], map[1][0]) : 1;

    for (gsize i = 0; sampler->has_slopes && i < n; i++) {
        FractalDetail *detail = (gpointer)(samples.details + i * samples.n_details);
        const gdouble x = detail->slope.x, y = detail->slope.y;

        if (isnan(samples.values[i]))
            continue;
        detail->slope.x = (gfloat)(map[0][0] * x + map[1][0] * y);
        detail->slope.y = (gfloat)(map[0][1] * x + map[1][1] * y);
        samples.values[i] *= scale;
    }
}

const FractalSceneClass fractal_escape_scene_class = {
    .antialias_offset = offsetof(FractalEscapeSettings, antialias),
    .new_scene = new_scene,
    .free_scene = free_scene,
    .new_search = new_search,
    .step_search = fractal_search_step,
    .free_search = fractal_search_free,
    .new_shader = new_shader,
    .premap = premap,
    .restate = restate,
    .shade = fractal_shader_run,
    .free_shader = fractal_shader_free,
};
