/* The Buddhabrot types, their first views, and their FractalRenderer. */
#include "density/renderer.h"

#include "density/drawing.h"
#include "density/preview.h"
#include "density/variety.h"
#include "histogram/exposure.h"
#include "histogram/meter.h"
#include "histogram/records.h"
#include "plane/navigator.h"

#include <glib/gi18n-lib.h>

/* The share of the progress bar that the orbits take. */
#define DRAWN 0.97
/* The picture that a white point is fitted to. */
#define FIT_WIDTH 160
#define FIT_HEIGHT 90
#define FIT_SAMPLES 2000000

#define SETTINGS(...)                                                                              \
    &(const FractalDensitySettings)                                                                \
    {                                                                                              \
        .plane.formula.is_chosen = TRUE, __VA_ARGS__                                               \
    }

/* clang-format off */
static const FractalType types[] = {
    {{"buddhabrot", N_("Buddhabrot")}, SETTINGS(.is_anti = FALSE),
     "gradient=Fractal Glow;repeat=none;min-iterations=20", NULL},
    {{"anti-buddhabrot", N_("Anti-Buddhabrot")}, SETTINGS(.is_anti = TRUE),
     "gradient=Fractal Glow;repeat=none;gamma=2.6", NULL},
    {{"nebulabrot", N_("Nebulabrot")}, SETTINGS(.exposure.has_channels = TRUE),
     "min-iterations=20;gamma=0.9;exposure=0.5", NULL},
    {.initial = NULL},
};
/* clang-format on */

static const gchar *get_home(gconstpointer settings)
{
    static const gchar *const quadratic_densities[] = {
        [FRACTAL_FORMULA_MANDELBROT] = "center-re=-0.42;view-height=2.9;rotation=90",
        [FRACTAL_FORMULA_TRICORN] = "center-re=-0.25;view-height=3.8;rotation=90",
        [FRACTAL_FORMULA_SHIP] = "center-re=-0.3;center-im=-0.2;view-height=3;flip=true",
    };
    const FractalFormulaSettings *formula =
        &((const FractalDensitySettings *)settings)->plane.formula;

    return formula->power == 2 ? quadratic_densities[formula->formula]
                               : "view-height=3.2;rotation=90";
}

static FractalLayout get_layout(gconstpointer settings)
{
    return (FractalLayout){((const FractalDensitySettings *)settings)->exposure.has_channels
                               ? FRACTAL_MAX_CHANNELS
                               : 1,
                           TRUE};
}

/* Draws the orbits, or adds up the request's parts. */
static FractalHistogram *fill(const FractalJob *job, const FractalRequest *request, GError **error)
{
    g_auto(FractalTarget) target = {.histogram = NULL};

    if (request->parts)
        return fractal_target_init(&target, job->engine->isa, request, error) &&
                       fractal_records_add_up(target.histogram, request->parts, job, error)
                   ? g_steal_pointer(&target.histogram)
                   : NULL;

    g_autoptr(FractalDrawing) drawing = fractal_drawing_complete(job, request, NULL, error);
    return drawing ? g_steal_pointer(&drawing->target.histogram) : NULL;
}

typedef struct {
    FractalHistogram *histogram;
    FractalExposure *exposure;
} Prepared;

static gpointer prepare(const FractalJob *job, const FractalRequest *request, GError **error)
{
    const FractalDensitySettings *settings = request->settings;
    Prepared prepared = {fill(job, request, error), NULL};

    if (!prepared.histogram)
        return NULL;
    prepared.exposure =
        fractal_exposure_new(prepared.histogram, job->engine->isa, &settings->exposure,
                             &settings->gradient, request->palette);
    return g_memdup2(&prepared, sizeof prepared);
}

static gboolean paint(gconstpointer prepared, const FractalJob *job, const FractalSink *sink,
                      GError **error)
{
    return fractal_exposure_paint(((const Prepared *)prepared)->exposure, job, sink, error);
}

static void release(gpointer data)
{
    Prepared *prepared = data;

    fractal_exposure_free(prepared->exposure);
    fractal_histogram_free(prepared->histogram);
    g_free(prepared);
}

static gboolean measure(const FractalJob *job, const FractalRequest *request,
                        const FractalSink *sink, GError **error)
{
    const FractalJob first = fractal_job_part(job, 0, DRAWN),
                     rest = fractal_job_part(job, DRAWN, 1);
    g_autoptr(FractalHistogram) histogram = fill(&first, request, error);

    return histogram && fractal_histogram_measure(histogram, &rest, sink, error);
}

static gboolean draw_part(const FractalJob *job, const FractalRequest *request, FractalPart part,
                          const FractalRecordSink *sink, GError **error)
{
    const FractalJob first = fractal_job_part(job, 0, DRAWN),
                     rest = fractal_job_part(job, DRAWN, 1);
    g_autoptr(FractalDrawing) drawing = fractal_drawing_complete(&first, request, &part, error);

    return drawing &&
           fractal_records_write(drawing->target.histogram, drawing->tallies, &rest, sink, error);
}

static gboolean fit(const FractalJob *job, const FractalRequest *request, gpointer settings,
                    GStringChunk *texts, GError **error)
{
    FractalDensitySettings *own = settings, brief = *own;
    const FractalRequest small = {request->type, &brief, .width = FIT_WIDTH, .height = FIT_HEIGHT};

    if (own->exposure.white_point)
        return TRUE;
    brief.samples = own->samples > 0 ? MIN(own->samples, FIT_SAMPLES) : FIT_SAMPLES;

    g_autoptr(FractalHistogram) histogram = fill(job, &small, error);
    if (!histogram)
        return FALSE;

    const FractalNumbers whites = fractal_meter_find_whites(histogram);
    own->exposure.white_point = fractal_numbers_keep(&whites, texts);
    return TRUE;
}

static const gchar *get_family(G_GNUC_UNUSED gconstpointer settings)
{
    return N_("Orbit densities");
}

const FractalRenderer fractal_density_renderer = {
    .types = types,
    .sections = fractal_density_sections,
    .settings_size = sizeof(FractalDensitySettings),
    .parts_revision = 1,
    .is_planar = TRUE,
    .is_drawn_whole = TRUE,
    .navigator = &fractal_plane_navigator,
    .variety = &fractal_density_variety,
    .get_family = get_family,
    .get_home = get_home,
    .prepare = prepare,
    .paint = paint,
    .release = release,
    .get_layout = get_layout,
    .measure = measure,
    .fit = fit,
    .draw_part = draw_part,
    .open_preview = fractal_density_open_preview,
    .step_preview = fractal_density_step_preview,
    .close_preview = fractal_density_close_preview,
};
