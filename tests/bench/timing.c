#include "bench/bench.h"
#include "catalog/settings.h"

#include <math.h>
#include <sys/resource.h>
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

static void count(gpointer data)
{
    const FractalPicture *picture = data;
    g_autoptr(FractalEngine) engine = engine_of(NULL, 1);
    g_autoptr(GError) error = NULL;
    FractalRequest request;

    fractal_request_init(&request, picture, NULL);
    fractal_recipe_get_renderer(picture->recipe)
        ->measure(&(FractalJob){engine, NULL, 0, 1}, &request, &(FractalSink){.func = discard},
                  &error);
    g_assert_no_error(error);
}

gdouble time_counts(const FractalRecipe *recipe, gint width, gint height)
{
    return time_calls(count, &(FractalPicture){recipe, NULL, width, height}, 5).cpu;
}

static gdouble children_seconds(void)
{
    struct rusage usage;

    getrusage(RUSAGE_CHILDREN, &usage);
    return (gdouble)(usage.ru_utime.tv_sec + usage.ru_stime.tv_sec) +
           (gdouble)(usage.ru_utime.tv_usec + usage.ru_stime.tv_usec) / G_USEC_PER_SEC;
}

gdouble time_command_once(const gchar *const *arguments)
{
    g_autoptr(GError) error = NULL;
    const gdouble before = children_seconds();
    gint status = 0;

    if (g_spawn_sync(NULL, (gchar **)arguments, NULL,
                     G_SPAWN_SEARCH_PATH | G_SPAWN_STDOUT_TO_DEV_NULL | G_SPAWN_STDERR_TO_DEV_NULL,
                     NULL, NULL, NULL, NULL, &status, &error))
        g_spawn_check_wait_status(status, &error);
    g_assert_no_error(error);
    return children_seconds() - before;
}

gdouble time_command(const gchar *const *arguments)
{
    gdouble seconds[3];

    for (guint i = 0; i < 3; i++)
        seconds[i] = time_command_once(arguments);
    return fmax(fmin(seconds[0], seconds[1]), fmin(fmax(seconds[0], seconds[1]), seconds[2]));
}
