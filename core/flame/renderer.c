/* The type "flame", and its FractalRenderer. game.h explains how its points are found, cells.h how
 * they are counted, and tone.h how the counts become a picture. */
#include "flame/renderer.h"

#include "flame/framing.h"
#include "flame/grain.h"
#include "flame/preview.h"
#include "flame/tone.h"
#include "flame/variety.h"
#include "plane/navigator.h"

#include <glib/gi18n-lib.h>

/* The share of the progress bar that the game takes. */
#define DRAWN 0.95

/* clang-format off */
static const FractalType types[] = {
    {{"flame", N_("Flame")}, &(const FractalFlameSettings){.plane.view.stretch = 1},
     "gradient=Fractal Enamel;gamma=4;background=#000000", NULL},
    {.initial = NULL},
};
/* clang-format on */

static const gchar *get_home(G_GNUC_UNUSED gconstpointer settings)
{
    return "view-height=4";
}

static const gchar *get_family(G_GNUC_UNUSED gconstpointer settings)
{
    return N_("Flames");
}

/* A flame spins by its transforms, and its home view follows from them. */
static void move(gpointer settings, const FractalGesture *gesture, GStringChunk *texts)
{
    if (gesture->kind == FRACTAL_GESTURE_SPIN)
        ((FractalFlameSettings *)settings)->spin += gesture->amount;
    else if (gesture->kind != FRACTAL_GESTURE_FIT ||
             !fractal_flame_frame(settings, gesture->amount, texts))
        fractal_plane_move(settings, gesture, texts);
}

static const FractalNavigator navigator = FRACTAL_PLANE_NAVIGATOR(.move = move, .can_spin = TRUE);

/* Draws a part's share of the samples, or adds up the request's parts. */
static FractalFlameDrawing *fill(const FractalJob *job, const FractalRequest *request,
                                 FractalPart part, GError **error)
{
    g_autoptr(FractalFlameDrawing) drawing = fractal_flame_drawing_new(job, request, 1, error);

    if (!drawing)
        return NULL;
    if (request->parts)
        return fractal_flame_drawing_add_up(drawing, job, request->parts, error)
                   ? g_steal_pointer(&drawing)
                   : NULL;
    fractal_flame_drawing_plan(drawing,
                               fractal_flame_count_samples(request->settings, drawing->game,
                                                           request->width, request->height),
                               part);
    return fractal_flame_drawing_advance(drawing, job, drawing->runs, error)
               ? g_steal_pointer(&drawing)
               : NULL;
}

typedef struct {
    FractalFlameDrawing *drawing;
    FractalToneSettings tone;
} Prepared;

static gpointer prepare(const FractalJob *job, const FractalRequest *request, GError **error)
{
    const Prepared prepared = {fill(job, request, FRACTAL_WHOLE, error),
                               ((const FractalFlameSettings *)request->settings)->tone};

    return prepared.drawing ? g_memdup2(&prepared, sizeof prepared) : NULL;
}

static gboolean paint(gconstpointer data, const FractalJob *job, const FractalSink *sink,
                      GError **error)
{
    const Prepared *prepared = data;

    return fractal_flame_paint(prepared->drawing, &prepared->tone, 1, job, sink, error);
}

static void release(gpointer data)
{
    Prepared *prepared = data;

    fractal_flame_drawing_free(prepared->drawing);
    g_free(prepared);
}

static FractalLayout get_layout(G_GNUC_UNUSED gconstpointer settings)
{
    return (FractalLayout){1, TRUE};
}

static gboolean measure(const FractalJob *job, const FractalRequest *request,
                        const FractalSink *sink, GError **error)
{
    const FractalJob first = fractal_job_part(job, 0, DRAWN),
                     rest = fractal_job_part(job, DRAWN, 1);
    g_autoptr(FractalFlameDrawing) drawing = fill(&first, request, FRACTAL_WHOLE, error);

    return drawing && fractal_flame_measure(drawing, &rest, sink, error);
}

static gboolean draw_part(const FractalJob *job, const FractalRequest *request, FractalPart part,
                          const FractalRecordSink *sink, GError **error)
{
    const FractalJob first = fractal_job_part(job, 0, DRAWN),
                     rest = fractal_job_part(job, DRAWN, 1);
    g_autoptr(FractalFlameDrawing) drawing = fill(&first, request, part, error);

    return drawing && fractal_flame_drawing_write(drawing, &rest, sink, error);
}

const FractalRenderer fractal_flame_renderer = {
    .types = types,
    .sections = fractal_flame_sections,
    .settings_size = sizeof(FractalFlameSettings),
    .is_drawn_whole = TRUE,
    .blends_colors = TRUE,
    .navigator = &navigator,
    .variety = &fractal_flame_variety,
    .get_family = get_family,
    .get_home = get_home,
    .prepare = prepare,
    .paint = paint,
    .release = release,
    .get_layout = get_layout,
    .measure = measure,
    .draw_part = draw_part,
    .open_preview = fractal_flame_open_preview,
    .step_preview = fractal_flame_step_preview,
    .close_preview = fractal_flame_close_preview,
};
