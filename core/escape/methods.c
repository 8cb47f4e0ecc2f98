/* Connects escape-time scenes to the methods of a FractalRenderer. */
#include "escape/methods.h"

#include "color/colorizer.h"
#include "escape/counts.h"
#include "escape/shader.h"

#include <math.h>

gpointer fractal_escape_prepare(const FractalJob *job, const FractalRequest *request,
                                GError **error)
{
    return fractal_sampling_prepare(&fractal_escape_scene_class, job, request, error);
}

FractalLayout fractal_escape_get_layout(G_GNUC_UNUSED gconstpointer settings)
{
    return (FractalLayout){1, FALSE};
}

gboolean fractal_escape_measure(const FractalJob *job, const FractalRequest *request,
                                const FractalSink *sink, GError **error)
{
    return fractal_escape_check(request, error) &&
           fractal_count_pixels(job, request->settings, request->width, request->height, sink,
                                error);
}

gboolean fractal_escape_fit(const FractalJob *job, const FractalRequest *request, gpointer settings,
                            GStringChunk *texts, GError **error)
{
    FractalEscapeSettings *own = settings;
    g_auto(FractalFindings) findings = {0};

    if (fractal_escape_needs_values(own) &&
        !fractal_escape_find(job, request, TRUE, &findings, error))
        return FALSE;
    own->shading.inside_range = fractal_escape_get_inside_range(own, &findings);
    fractal_mapping_fit(&own->mapping, &findings.outside, texts);
    return TRUE;
}

gpointer fractal_escape_open_preview(G_GNUC_UNUSED const FractalJob *job,
                                     const FractalRequest *request, GError **error)
{
    return fractal_sampling_open_preview(&fractal_escape_scene_class, request, error);
}

const FractalInput fractal_escape_inputs[] = {
    {FRACTAL_TRAP_INPUT, offsetof(FractalEscapeSettings, image.image)},
    {0},
};
