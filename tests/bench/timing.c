#include "bench/bench.h"

#include <time.h>

#define MAX_CALLS 9

typedef struct {
    FractalPicture picture;
    guint threads;
} Render;

static gint compare(gconstpointer a, gconstpointer b)
{
    return (*(const gdouble *)a > *(const gdouble *)b) -
           (*(const gdouble *)a < *(const gdouble *)b);
}

Timing time_calls(void (*func)(gpointer data), gpointer data, guint calls)
{
    gdouble cpu[MAX_CALLS], wall[MAX_CALLS];

    g_assert(calls <= MAX_CALLS);
    for (guint i = 0; i < calls; i++) {
        const clock_t ticks = clock();
        const gint64 start = g_get_monotonic_time();

        func(data);
        cpu[i] = (gdouble)(clock() - ticks) / CLOCKS_PER_SEC;
        wall[i] = (gdouble)(g_get_monotonic_time() - start) / G_USEC_PER_SEC;
    }
    qsort(cpu, calls, sizeof *cpu, compare);
    qsort(wall, calls, sizeof *wall, compare);
    return (Timing){cpu[calls / 2], wall[calls / 2]};
}

static gboolean discard(G_GNUC_UNUSED const FractalRect *tile, G_GNUC_UNUSED gconstpointer pixels,
                        G_GNUC_UNUSED gpointer data, G_GNUC_UNUSED GError **error)
{
    return TRUE;
}

static void render(gpointer data)
{
    const Render *request = data;
    g_autoptr(FractalEngine) engine = engine_of(NULL, request->threads);
    g_autoptr(GError) error = NULL;

    fractal_render(engine, &request->picture, FRACTAL_PIXELS_U8, discard, NULL, NULL, &error);
    g_assert_no_error(error);
}

Timing time_render(const FractalRecipe *recipe, gint width, gint height, guint threads)
{
    Render request = {{recipe, NULL, width, height}, threads};

    return time_calls(render, &request, 5);
}
