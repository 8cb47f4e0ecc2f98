#include "escape/methods.h"

#include "color/colorizer.h"
#include "escape/counts.h"
#include "escape/scene.h"
#include "sampling/pass.h"

#include <math.h>

gboolean fractal_escape_paint(const FractalJob *job, const FractalRequest *request,
                              const FractalSink *sink, GError **error)
{
    return fractal_sampling_paint(&fractal_escape_scene_class, job, request, sink, error);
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

gboolean fractal_escape_find_range(const FractalJob *job, const FractalRequest *request,
                                   FractalRange *range, GError **error)
{
    const FractalMappingSettings *mapping =
        &((const FractalEscapeSettings *)request->settings)->mapping;
    g_auto(FractalFindings) findings = {0};

    if (isnan(mapping->range.low) && !fractal_escape_find(job, request, TRUE, &findings, error))
        return FALSE;
    *range = fractal_mapping_get_range(mapping, &findings.outside);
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
