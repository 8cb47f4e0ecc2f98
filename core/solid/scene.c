/* Ties a solid's marcher, shader and depth of field together as a scene. */
#include "solid/scene.h"

#include "sampling/probe.h"
#include "solid/lens.h"

typedef struct {
    FractalScene base;
    FractalMarcher marcher;
    FractalDistribution values;
    FractalLens *lens; /* NULL without depth of field */
} Scene;

/* The search only samples the lens, so that a preview can show the unblurred view first. */
typedef struct {
    FractalSearch base;
    FractalRequest request;
    FractalLens *lens;
} Search;

typedef struct {
    FractalSolidShader shader;
    FractalBlur *blur; /* may be NULL */
} Shading;

static gboolean has_blur(const FractalRequest *request)
{
    return ((const FractalSolidSettings *)request->settings)->light.depth_of_field > 0;
}

gboolean fractal_solid_probe(const FractalJob *job, const FractalRequest *request,
                             FractalDistribution *values, GError **error)
{
    const FractalSolidSettings *settings = request->settings;
    FractalMarcher marcher;

    if (!fractal_marcher_init(&marcher, settings, job->engine->isa,
                              settings->is_depth_map ? FRACTAL_MARCH_DISTANCE : FRACTAL_MARCH_COLOR,
                              1, error))
        return FALSE;

    const FractalSampler sampler = fractal_marcher_get_sampler(&marcher);
    return fractal_probe_values(
        job, &sampler, fractal_probe_get_widening(request->width, request->height), values, error);
}

static void free_scene(FractalScene *base)
{
    Scene *scene = (Scene *)base;

    fractal_distribution_clear(&scene->values);
    g_clear_pointer(&scene->lens, fractal_lens_unref);
    g_free(scene);
}

static gboolean prepare(Scene *scene, const FractalJob *job, const FractalRequest *request,
                        const Search *search, GError **error)
{
    const FractalSolidSettings *settings = request->settings;
    const FractalJob first = fractal_job_part(job, 0, 0.1), second = fractal_job_part(job, 0.1, 1);

    if (!fractal_marcher_init(&scene->marcher, settings, job->engine->isa,
                              settings->is_depth_map ? FRACTAL_MARCH_DISTANCE : FRACTAL_MARCH_LIGHT,
                              request->height, error) ||
        ((search || fractal_mapping_needs_distribution(&settings->mapping)) &&
         !fractal_solid_probe(&first, request, &scene->values, error)))
        return FALSE;
    scene->base.sampler = fractal_marcher_get_sampler(&scene->marcher);
    if (search)
        scene->lens = search->lens ? fractal_lens_ref(search->lens) : NULL;
    else if (has_blur(request))
        scene->lens = fractal_lens_new(&second, request, error);
    return search || scene->lens || !has_blur(request);
}

static FractalScene *new_scene(const FractalJob *job, const FractalRequest *request,
                               const FractalSearch *search, GError **error)
{
    Scene *scene = g_new0(Scene, 1);

    if (prepare(scene, job, request, (const Search *)search, error))
        return &scene->base;
    free_scene(&scene->base);
    return NULL;
}

static FractalSearch *new_search(const FractalRequest *request, G_GNUC_UNUSED GError **error)
{
    const Search search = {{.is_done = !has_blur(request), .coverage = 1}, *request, NULL};

    return g_memdup2(&search, sizeof search);
}

static gboolean step_search(FractalSearch *base, const FractalJob *job, GError **error)
{
    Search *search = (Search *)base;

    search->lens = fractal_lens_new(job, &search->request, error);
    base->is_done = search->lens != NULL;
    return base->is_done;
}

static void free_search(FractalSearch *base)
{
    Search *search = (Search *)base;

    g_clear_pointer(&search->lens, fractal_lens_unref);
    g_free(search);
}

static gpointer new_shader(const FractalScene *base, const FractalJob *job,
                           const FractalRequest *request, G_GNUC_UNUSED gdouble spacing)
{
    const Scene *scene = (const Scene *)base;
    Shading *shading = g_new(Shading, 1);

    fractal_solid_shader_init(&shading->shader, job->engine->isa, request, &scene->values);
    shading->blur = scene->lens ? fractal_blur_new(scene->lens, &shading->shader, job) : NULL;
    return shading;
}

static void shade(gconstpointer data, FractalSamples samples, gsize n, FractalLight *light)
{
    const Shading *shading = data;

    fractal_solid_shader_run(&shading->shader, samples, n, light);
    if (shading->blur)
        fractal_blur_apply(shading->blur, (gconstpointer)samples.details, n, light);
}

static void free_shader(gpointer data)
{
    Shading *shading = data;

    g_clear_pointer(&shading->blur, fractal_blur_free);
    fractal_solid_shader_clear(&shading->shader);
    g_free(shading);
}

const FractalSceneClass fractal_solid_scene_class = {
    .antialias_offset = offsetof(FractalSolidSettings, antialias),
    .extra_cost = 2, /* the probe skips the lighting */
    .new_scene = new_scene,
    .free_scene = free_scene,
    .new_search = new_search,
    .step_search = step_search,
    .free_search = free_search,
    .new_shader = new_shader,
    .shade = shade,
    .free_shader = free_shader,
};
