/* Previews a flame: first a sketch that is quick enough to follow the mouse, and then the picture
 * itself, a few runs at a time.
 *
 * A line is about a pixel wide at any size, so it is fainter in a larger picture. The preview of a
 * poster is therefore drawn larger than it is shown, and shrunk. */
#include "flame/preview.h"

#include "flame/colors.h"
#include "flame/grain.h"
#include "flame/tone.h"

#include <math.h>

#define SKETCH_SAMPLES 600000
#define SKETCH_PIXELS 160000
/* The share of the work that a sketch counts as: less than any run. */
#define SKETCH_FRACTION 1e-9
/* The most runs that each worker draws for one frame. */
#define LONGEST_BLOCK 4
/* The most pixels that are drawn in order to be shrunk. */
#define MOST_PIXELS 5e6
#define MOST_SHRINK 8

typedef struct {
    FractalFlameDrawing *drawing;
    gint scale, shrink; /* of the frame; and from the drawing to the frame */
    gboolean is_sketch;
} Preview;

static gboolean draw_sketch(Preview *preview, const FractalJob *job, const FractalRequest *request,
                            GError **error)
{
    const gint scale = (gint)ceil(sqrt((gdouble)request->width * request->height / SKETCH_PIXELS));
    FractalFlameSettings rough = *(const FractalFlameSettings *)request->settings;
    FractalRequest own = *request;

    rough.filter.supersample = 1;
    rough.filter.radius /= scale;
    rough.filter.estimator_radius /= scale;
    rough.filter.estimator_minimum /= scale;
    own.settings = &rough;

    g_autoptr(FractalFlameDrawing) sketch = fractal_flame_drawing_new(job, &own, scale, error);
    if (!sketch)
        return FALSE;
    fractal_flame_drawing_plan(
        sketch, rough.samples > 0 ? MIN(rough.samples, SKETCH_SAMPLES) : SKETCH_SAMPLES,
        FRACTAL_WHOLE);
    if (!fractal_flame_drawing_advance(sketch, job, sketch->runs, error))
        return FALSE;
    g_clear_pointer(&preview->drawing, fractal_flame_drawing_free);
    *preview = (Preview){g_steal_pointer(&sketch), scale, 1, TRUE};
    return TRUE;
}

static gboolean draw_more(FractalFlameDrawing *drawing, const FractalJob *job, GError **error)
{
    const guint64 workers = job->engine->threads;

    return fractal_flame_drawing_advance(
        drawing, job, workers * CLAMP(drawing->finished / workers / 2, 1, LONGEST_BLOCK), error);
}

static gint choose_shrink(const FractalRequest *request)
{
    const gdouble most = floor(sqrt(MOST_PIXELS / request->width / request->height));

    return (gint)CLAMP(MIN(round((gdouble)request->final_height / request->height), most), 1,
                       MOST_SHRINK);
}

static gboolean replace_sketch(Preview *preview, const FractalJob *job,
                               const FractalRequest *request, GError **error)
{
    const gint shrink = choose_shrink(request);
    FractalFlameSettings settings = *(const FractalFlameSettings *)request->settings;
    const FractalRequest large = {request->type, &settings, request->palette,
                                  .width = shrink * request->width,
                                  .height = shrink * request->height};

    settings.filter.supersample = MAX(settings.filter.supersample / (guint)shrink, 1);

    g_autoptr(FractalFlameDrawing) drawing = fractal_flame_drawing_new(job, &large, 1, error);
    if (!drawing)
        return FALSE;

    /* Shrinking averages the grain away, so the larger drawing needs few more samples. */
    const guint64 samples =
        fractal_flame_count_samples(&settings, drawing->game, request->width, request->height);
    fractal_flame_drawing_plan(drawing, settings.samples > 0 || shrink == 1 ? samples : 2 * samples,
                               FRACTAL_WHOLE);
    if (!draw_more(drawing, job, error))
        return FALSE;
    fractal_flame_drawing_free(preview->drawing);
    *preview = (Preview){g_steal_pointer(&drawing), 1, shrink, FALSE};
    return TRUE;
}

/* The histogram holds colours, so it serves a new tone, but not a new gradient. */
static gboolean has_inks(const FractalFlameDrawing *drawing, const FractalRequest *request)
{
    FractalPlotter plotter;
    g_autoptr(GBytes) inks =
        fractal_flame_make_inks(request->settings, request->palette, drawing->game, &plotter);

    return g_bytes_equal(inks, drawing->inks);
}

gpointer fractal_flame_open_preview(G_GNUC_UNUSED const FractalJob *job,
                                    G_GNUC_UNUSED const FractalRequest *request,
                                    G_GNUC_UNUSED GError **error)
{
    return g_new0(Preview, 1);
}

static gboolean draw(Preview *preview, const FractalJob *job, const FractalRequest *request,
                     gboolean advance, GError **error)
{
    if (!preview->drawing || !has_inks(preview->drawing, request))
        return draw_sketch(preview, job, request, error);
    if (!advance)
        return TRUE;
    return preview->is_sketch ? replace_sketch(preview, job, request, error)
                              : draw_more(preview->drawing, job, error);
}

gboolean fractal_flame_step_preview(gpointer state, const FractalJob *job,
                                    const FractalRequest *request, gboolean advance,
                                    FractalFrame *frame, GError **error)
{
    Preview *preview = state;

    if (!draw(preview, job, request, advance, error))
        return FALSE;

    const FractalFlameDrawing *drawing = preview->drawing;
    const FractalSink sink = fractal_request_start_frame(request, preview->scale, frame);
    frame->fraction = preview->is_sketch
                          ? SKETCH_FRACTION
                          : (gdouble)(drawing->finished + 1) / (gdouble)(drawing->runs + 1);
    return fractal_flame_paint(drawing, &((const FractalFlameSettings *)request->settings)->tone,
                               preview->shrink, job, &sink, error);
}

void fractal_flame_close_preview(gpointer state)
{
    Preview *preview = state;

    g_clear_pointer(&preview->drawing, fractal_flame_drawing_free);
    g_free(preview);
}
