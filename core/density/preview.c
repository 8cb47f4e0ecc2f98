/* Draws a preview block by block, and swaps the hurried plan for the full one. */
#include "density/preview.h"

#include "density/drawing.h"
#include "histogram/exposure.h"

/* The full plan is made once the hurried one has drawn this long, in estimated nanoseconds. */
#define HURRIED_TIME 1e8

typedef struct {
    FractalDrawing *shown, *next;
    gboolean is_final; /* whether the drawing that is shown is the last */
    gdouble fraction;
} Preview;

gpointer fractal_density_open_preview(const FractalJob *job, const FractalRequest *request,
                                      GError **error)
{
    FractalDrawing *drawing = fractal_drawing_new(job, request, NULL, FRACTAL_PACE_HURRIED, error);

    if (!drawing)
        return NULL;

    const Preview preview = {drawing, NULL, drawing->plan.general.importance.steps == 0, 0};
    return g_memdup2(&preview, sizeof preview);
}

static gboolean catch_up(Preview *preview, const FractalJob *job, const FractalRequest *request,
                         GError **error)
{
    if (!preview->next)
        preview->next = fractal_drawing_new(job, request, NULL, FRACTAL_PACE_WATCHED, error);
    if (!preview->next)
        return FALSE;
    while (preview->next->fraction < 1 && preview->next->time < preview->shown->time)
        if (!fractal_drawing_advance(preview->next, job, error))
            return FALSE;
    fractal_drawing_free(preview->shown);
    preview->shown = g_steal_pointer(&preview->next);
    preview->is_final = TRUE;
    return TRUE;
}

gboolean fractal_density_step_preview(gpointer state, const FractalJob *job,
                                      const FractalRequest *request, gboolean advance,
                                      FractalFrame *frame, GError **error)
{
    Preview *preview = state;
    const gboolean is_due =
        !preview->is_final && preview->shown->fraction < 1 && preview->shown->time >= HURRIED_TIME;

    if (advance && !(is_due ? catch_up(preview, job, request, error)
                            : fractal_drawing_advance(preview->shown, job, error)))
        return FALSE;

    const FractalSink sink = fractal_request_start_frame(request, 1, frame);
    frame->fraction = preview->fraction = MAX(preview->fraction, preview->shown->fraction);

    const FractalDensitySettings *settings = request->settings;
    g_autoptr(FractalExposure) exposure =
        fractal_exposure_new(preview->shown->target.histogram, job->engine->isa,
                             &settings->exposure, &settings->gradient, request->palette);
    return fractal_exposure_paint(exposure, job, &sink, error);
}

void fractal_density_close_preview(gpointer state)
{
    Preview *preview = state;

    fractal_drawing_free(preview->shown);
    g_clear_pointer(&preview->next, fractal_drawing_free);
    g_free(preview);
}
