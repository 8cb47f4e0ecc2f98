#include "density/renderer.h"

#include "density/exposure.h"

/* Shares of the progress bar. */
#define LEARNT 0.06
#define DRAWN 0.97

static FractalHistogram *fill(const FractalJob *job, const FractalPicture *picture, GError **error)
{
    const FractalJob learning = fractal_job_part(job, 0, LEARNT);
    const FractalJob drawing = fractal_job_part(job, LEARNT, DRAWN);
    g_autoptr(FractalHistogram) histogram = fractal_histogram_new(&learning, picture, FALSE, error);

    if (!histogram || !fractal_histogram_advance(histogram, &drawing, G_MAXUINT64, error))
        return NULL;
    return g_steal_pointer(&histogram);
}

static gboolean paint(const FractalJob *job, const FractalPicture *picture, const FractalSink *sink,
                      GError **error)
{
    g_autoptr(FractalHistogram) histogram = fill(job, picture, error);
    const FractalJob rest = fractal_job_part(job, DRAWN, 1);

    return histogram && fractal_exposure_paint(&rest, histogram, picture, sink, error);
}

static void read_tile(gpointer data, const FractalRect *tile, G_GNUC_UNUSED gpointer scratch,
                      gpointer result)
{
    const gsize stride = (gsize)tile->width * fractal_histogram_get_channels(data);

    for (gint y = 0; y < tile->height; y++)
        fractal_histogram_read(data, tile->x, tile->y + y, tile->width,
                               (gfloat *)result + (gsize)y * stride);
}

static gboolean measure(const FractalJob *job, const FractalPicture *picture,
                        const FractalSink *sink, GError **error)
{
    g_autoptr(FractalHistogram) histogram = fill(job, picture, error);
    const FractalJob rest = fractal_job_part(job, DRAWN, 1);
    const FractalTiling tiling = {picture->width, picture->height, FRACTAL_TILE_SIDE,
                                  read_tile,      histogram,       0};

    return histogram &&
           fractal_tiles_compute(&rest, &tiling,
                                 sizeof(gfloat) * fractal_histogram_get_channels(histogram), sink,
                                 error);
}

static gpointer open_preview(const FractalJob *job, const FractalPicture *picture, GError **error)
{
    return fractal_histogram_new(job, picture, TRUE, error);
}

static gboolean step_preview(gpointer histogram, const FractalJob *job,
                             const FractalPicture *picture, gboolean advance, FractalFrame *frame,
                             GError **error)
{
    /* Each frame adds half as much again, since less would not show, up to a few a second. */
    const guint64 rounds = CLAMP(fractal_histogram_count_rounds(histogram) / 2, 1, 12);

    if (advance && !fractal_histogram_advance(histogram, job, rounds, error))
        return FALSE;

    const FractalSink sink = fractal_frame_start(frame, picture, 1);
    frame->fraction = fractal_histogram_get_fraction(histogram);
    return fractal_exposure_paint(job, histogram, picture, &sink, error);
}

static void close_preview(gpointer histogram)
{
    fractal_histogram_free(histogram);
}

const FractalRenderer fractal_density_renderer = {
    .paint = paint,
    .measure = measure,
    .measures_floats = TRUE,
    .open_preview = open_preview,
    .step_preview = step_preview,
    .close_preview = close_preview,
};
