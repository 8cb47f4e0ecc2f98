/* Samples the small view, blurs it, and blends it into the picture. */
#include "solid/lens.h"

#include "base/errors.h"
#include "sampling/lattice.h"

#include <math.h>

/* The radius of the largest circle of confusion, in pixels of the small view. It is less if the
 * view would otherwise be too large. */
#define RADIUS 7
#define MOST_PIXELS 5e5
/* Each pixel of the small view has 2 x 2 samples. */
#define SAMPLES 4

struct FractalLens {
    gint width, height;
    gfloat radius; /* of the blur at infinity, in pixels */
    FractalSamples samples;
};

struct FractalBlur {
    const FractalLens *lens;
    const FractalSolidShader *shader;
    FractalLight *sharp, *blurred;
    gfloat *circles; /* the radii of the circles of confusion; negative in front of the focus */
    gfloat *spills;  /* how much of a pixel is covered by what is blurred in front of it */
};

typedef struct {
    FractalLens *lens;
    FractalSampler sampler;
    GCancellable *cancellable;
} Sampling;

static void sample_row(gpointer data, guint64 row, gpointer scratch, G_GNUC_UNUSED gpointer result)
{
    const Sampling *sampling = data;
    const FractalLens *lens = sampling->lens;
    const gsize size = (gsize)lens->width * SAMPLES;
    FractalPlaces *places = scratch;

    for (gsize first = 0; first < size; first += places->size) {
        places->size = MIN(FRACTAL_BATCH, size - first);
        for (gsize i = 0; i < places->size; i++) {
            const gsize x = (first + i) / SAMPLES, k = (first + i) % SAMPLES;

            places->u[i] = (gdouble)x + (k % 2 ? 0.75 : 0.25) - lens->width / 2.0;
            places->v[i] = lens->height / 2.0 - (gdouble)row - (k / 2 ? 0.75 : 0.25);
        }
        fractal_samples_copy(fractal_samples_from(lens->samples, row * size + first),
                             sampling->sampler.sample(sampling->sampler.data, places, places + 1,
                                                      sampling->cancellable),
                             places->size);
    }
}

static void clear(gpointer lens)
{
    fractal_samples_clear(&((FractalLens *)lens)->samples);
}

FractalLens *fractal_lens_new(const FractalJob *job, const FractalRequest *request, GError **error)
{
    const FractalSolidSettings *settings = request->settings;
    const gdouble blur = settings->light.depth_of_field / 1000;
    const gdouble shape = (gdouble)request->width / request->height;
    const gdouble rows =
        floor(MIN(MIN(RADIUS / blur, request->height), MAX(sqrt(MOST_PIXELS / shape), 1)));
    FractalMarcher marcher;

    if (!fractal_marcher_init(&marcher, settings, job->engine->isa, FRACTAL_MARCH_LIGHT, rows,
                              error))
        return NULL;

    FractalLens *lens = g_atomic_rc_box_new(FractalLens);
    Sampling sampling = {lens, fractal_marcher_get_sampler(&marcher), job->cancellable};
    const FractalTasks tasks = {.count = (guint64)rows + 2 * RADIUS,
                                .scratch_size =
                                    sizeof(FractalPlaces) + sampling.sampler.scratch_size,
                                .work = sample_row,
                                .data = &sampling};

    /* What lies just beyond the edges spills into the picture too. */
    *lens = (FractalLens){(gint)ceil(rows * shape) + 2 * RADIUS, (gint)tasks.count,
                          .radius = (gfloat)(blur * rows)};
    lens->samples = fractal_samples_new((gsize)lens->width * (gsize)lens->height * SAMPLES,
                                        sampling.sampler.n_details);
    if (fractal_job_run(job, &tasks, error))
        return lens;
    fractal_lens_unref(lens);
    return NULL;
}

FractalLens *fractal_lens_ref(FractalLens *lens)
{
    return g_atomic_rc_box_acquire(lens);
}

void fractal_lens_unref(FractalLens *lens)
{
    g_atomic_rc_box_release_full(lens, clear);
}

static gfloat find_circle(const FractalLens *lens, gfloat depth)
{
    return lens->radius * MAX(1 - 1 / depth, -1);
}

static void shade_row(gpointer data, guint64 row, gpointer scratch, G_GNUC_UNUSED gpointer result)
{
    const FractalBlur *blur = data;
    const gsize width = (gsize)blur->lens->width;
    const FractalSamples samples = fractal_samples_from(blur->lens->samples, row * width * SAMPLES);
    const FractalSurface *surface = (gconstpointer)samples.details;
    const FractalLight *light = scratch;

    fractal_solid_shader_run(blur->shader, samples, width * SAMPLES, scratch);
    for (gsize i = row * width; i < (row + 1) * width; i++, light += SAMPLES, surface += SAMPLES) {
        blur->sharp[i] = (light[0] + light[1] + light[2] + light[3]) / SAMPLES;
        blur->circles[i] = find_circle(blur->lens, MIN(MIN(surface[0].depth, surface[1].depth),
                                                       MIN(surface[2].depth, surface[3].depth)));
    }
}

/* Gathers the light that neighbours spread evenly over their circles. A neighbour behind this pixel
 * reaches no further than this pixel's own circle, so that it cannot cover what is sharp. */
static void blur_pixel(const FractalBlur *blur, gint x, gint y, gfloat distances[][RADIUS + 1])
{
    const gint width = blur->lens->width, reach = (gint)ceilf(blur->lens->radius);
    const gfloat own = blur->circles[y * width + x];
    gfloat total = 0, spill = 0;
    FractalLight sum = {0};

    for (gint v = MAX(y - reach, 0); v <= MIN(y + reach, blur->lens->height - 1); v++) {
        for (gint u = MAX(x - reach, 0); u <= MIN(x + reach, width - 1); u++) {
            const gfloat other = blur->circles[v * width + u];
            const gfloat circle = other > own ? MIN(fabsf(other), fabsf(own)) : fabsf(other);
            const gfloat cover = CLAMP(circle + 0.75f - distances[ABS(v - y)][ABS(u - x)], 0, 1);
            const gfloat weight = cover / (circle * circle + 0.5f);

            sum += blur->sharp[v * width + u] * weight;
            total += weight;
            spill += other < own - 1 && circle > 1.5f ? weight : 0;
        }
    }
    blur->blurred[y * width + x] = sum / total;
    blur->spills[y * width + x] = MIN(4 * spill / total, 1);
}

static void blur_row(gpointer data, guint64 row, G_GNUC_UNUSED gpointer scratch,
                     G_GNUC_UNUSED gpointer result)
{
    const FractalBlur *blur = data;
    gfloat distances[RADIUS + 1][RADIUS + 1];

    for (gint v = 0; v <= RADIUS; v++)
        for (gint u = 0; u <= RADIUS; u++)
            distances[v][u] = sqrtf((gfloat)(u * u + v * v));
    for (gint x = 0; x < blur->lens->width; x++)
        blur_pixel(blur, x, (gint)row, distances);
}

FractalBlur *fractal_blur_new(const FractalLens *lens, const FractalSolidShader *shader,
                              const FractalJob *job)
{
    const gsize area = (gsize)lens->width * (gsize)lens->height;
    const FractalJob unseen = fractal_job_part(job, 0, 0);
    FractalBlur *blur = g_new(FractalBlur, 1);
    FractalTasks tasks = {.count = (guint64)lens->height,
                          .scratch_size = (gsize)lens->width * SAMPLES * sizeof(FractalLight),
                          .work = shade_row,
                          .data = blur};

    *blur = (FractalBlur){lens,
                          shader,
                          g_new(FractalLight, area),
                          g_new0(FractalLight, area),
                          g_new(gfloat, area),
                          g_new0(gfloat, area)};
    if (fractal_job_run(&unseen, &tasks, NULL)) {
        tasks.work = blur_row;
        fractal_job_run(&unseen, &tasks, NULL);
    }
    return blur;
}

void fractal_blur_free(FractalBlur *blur)
{
    g_free(blur->sharp);
    g_free(blur->blurred);
    g_free(blur->circles);
    g_free(blur->spills);
    g_free(blur);
}

void fractal_blur_apply(const FractalBlur *blur, const FractalSurface *surfaces, gsize n,
                        FractalLight *light)
{
    const FractalLens *lens = blur->lens;
    const gfloat rows = (gfloat)(lens->height - 2 * RADIUS);

    for (gsize i = 0; i < n; i++) {
        const gfloat x = CLAMP(surfaces[i].u * rows + (gfloat)(lens->width - 1) / 2, 0,
                               (gfloat)lens->width - 1.5f);
        const gfloat y = CLAMP((gfloat)(lens->height - 1) / 2 - surfaces[i].v * rows, 0,
                               (gfloat)lens->height - 1.5f);
        const gfloat right = x - floorf(x), down = y - floorf(y);
        FractalLight blurred = {0};
        gfloat spill = 0;

        for (gint k = 0; k < 4; k++) {
            const gint at = ((gint)y + k / 2) * lens->width + (gint)x + k % 2;
            const gfloat weight = (k % 2 ? right : 1 - right) * (k / 2 ? down : 1 - down);

            blurred += blur->blurred[at] * weight;
            spill += blur->spills[at] * weight;
        }

        const gfloat own = CLAMP(fabsf(find_circle(lens, surfaces[i].depth)) - 0.25f, 0, 1);
        light[i] += (blurred - light[i]) * MAX(own, spill);
    }
}
