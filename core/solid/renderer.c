/* The types of 3D fractal, their first views, and their FractalRenderer. */
#include "solid/renderer.h"

#include "color/colorizer.h"
#include "sampling/lattice.h"
#include "sampling/pass.h"
#include "sampling/preview.h"
#include "solid/marcher.h"
#include "solid/navigator.h"
#include "solid/scene.h"
#include "solid/variety.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define SHAPE(...)                                                                                 \
    &(const FractalSolidSettings)                                                                  \
    {                                                                                              \
        .shape = { __VA_ARGS__ }                                                                   \
    }
#define LOOK "gradient=Fractal Enamel;mapping=equalize;"

/* clang-format off */
static const FractalType types[] = {
    {{"mandelbulb", N_("Mandelbulb")}, SHAPE(.kind = FRACTAL_SOLID_BULB),
     LOOK "power=8;julia-re=0.35;julia-im=0.45;julia-j=-0.8", NULL},
    {{"mandelbox", N_("Mandelbox")}, SHAPE(.kind = FRACTAL_SOLID_BOX),
     LOOK "julia-re=0.9;julia-im=-0.9;julia-j=0.9", NULL},
    {{"menger", N_("Menger sponge")}, SHAPE(.kind = FRACTAL_SOLID_MENGER),
     LOOK, NULL},
    {{"quaternion-julia", N_("Quaternion Julia")},
     SHAPE(.kind = FRACTAL_SOLID_QUATERNION, .is_julia = TRUE),
     LOOK "julia-re=-0.45;julia-im=0.58;julia-j=0.1;julia-k=0.1;azimuth=-100;elevation=55", NULL},
    {.initial = NULL},
};
/* clang-format on */

static const gchar *get_home(gconstpointer settings)
{
    /* The camera's distance is that of the first row whose radius holds the shape. */
    static const struct {
        gdouble radius;
        const gchar *home;
    } homes[] = {{1.15, "distance=3.6"},    {1.5, "distance=3.9"},  {1.8, "distance=5.3"},
                 {2.2, "distance=6"},       {3.5, "distance=10.5"}, {5, "distance=15"},
                 {6.2, "distance=18.5"},    {7.5, "distance=22"},   {9, "distance=27"},
                 {11, "distance=32"},       {14, "distance=42"},    {18, "distance=54"},
                 {INFINITY, "distance=100"}};
    const FractalShape shape = fractal_shape_new(&((const FractalSolidSettings *)settings)->shape);
    gsize i = 0;

    while (homes[i].radius < shape.bound * (shape.is_boxy ? sqrt(3) : 1))
        i++;
    return homes[i].home;
}

static gpointer prepare(const FractalJob *job, const FractalRequest *request, GError **error)
{
    return fractal_sampling_prepare(&fractal_solid_scene_class, job, request, error);
}

static FractalLayout get_layout(G_GNUC_UNUSED gconstpointer settings)
{
    return (FractalLayout){1, TRUE};
}

typedef struct {
    FractalSampler sampler;
    const FractalRequest *request;
    GCancellable *cancellable;
} Measuring;

static void measure_tile(gpointer data, const FractalRect *tile, gpointer scratch, gpointer result)
{
    const Measuring *measuring = data;
    const FractalLattice lattice =
        fractal_lattice_of_pixels(tile, 1, measuring->request->width, measuring->request->height);
    FractalPlaces *places = scratch;
    gfloat *distances = result;

    for (gsize first = 0; first < lattice.columns * lattice.rows; first += places->size) {
        fractal_lattice_place(lattice, first, places);

        const FractalSamples samples = measuring->sampler.sample(
            measuring->sampler.data, places, places + 1, measuring->cancellable);
        for (gsize i = 0; i < places->size; i++)
            distances[first + i] = isnan(samples.values[i]) ? INFINITY : (gfloat)samples.values[i];
    }
}

static gboolean measure(const FractalJob *job, const FractalRequest *request,
                        const FractalSink *sink, GError **error)
{
    FractalMarcher marcher;

    if (!fractal_marcher_init(&marcher, request->settings, job->engine->isa, FRACTAL_MARCH_DISTANCE,
                              request->height, error))
        return FALSE;

    Measuring measuring = {fractal_marcher_get_sampler(&marcher), request, job->cancellable};
    const FractalTiling tiling = {
        request->width, request->height, FRACTAL_TILE_SIDE,
        measure_tile,   &measuring,      sizeof(FractalPlaces) + measuring.sampler.scratch_size};
    return fractal_tiles_compute(job, &tiling, sizeof(gfloat), sink, error);
}

static gboolean fit(const FractalJob *job, const FractalRequest *request, gpointer settings,
                    GStringChunk *texts, GError **error)
{
    FractalMappingSettings *mapping = &((FractalSolidSettings *)settings)->mapping;
    g_auto(FractalDistribution) values = {0};

    if (fractal_mapping_needs_distribution(mapping) &&
        !fractal_solid_probe(job, request, &values, error))
        return FALSE;
    fractal_mapping_fit(mapping, &values, texts);
    return TRUE;
}

static gpointer open_preview(G_GNUC_UNUSED const FractalJob *job, const FractalRequest *request,
                             GError **error)
{
    return fractal_sampling_open_preview(&fractal_solid_scene_class, request, error);
}

static const gchar *get_family(G_GNUC_UNUSED gconstpointer settings)
{
    return N_("Solids");
}

const FractalRenderer fractal_solid_renderer = {
    .types = types,
    .sections = fractal_solid_sections,
    .settings_size = sizeof(FractalSolidSettings),
    .navigator = &fractal_solid_navigator,
    .variety = &fractal_solid_variety,
    .get_family = get_family,
    .get_home = get_home,
    .prepare = prepare,
    .paint = fractal_sampling_paint,
    .release = fractal_sampling_release,
    .get_layout = get_layout,
    .measure = measure,
    .fit = fit,
    .open_preview = open_preview,
    .step_preview = fractal_sampling_step_preview,
    .close_preview = fractal_sampling_close_preview,
};
