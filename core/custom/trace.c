/* Runs a formula in code for one point, to find its orbit, count and period. */
#include "custom/trace.h"

#include "custom/unit.h"

/* The iteration limit of a trace when max-iterations=auto. */
#define PATIENCE 20000

/* Runs one point, and traces it if traced_steps is not negative. The three results are the count,
 * the value and the inside's value. */
static void follow(const FractalPlaneSettings *plane, const FractalGoals *goals, gdouble re,
                   gdouble im, gint traced_steps, gdouble *const results[3])
{
    const gdouble zero = 0;
    FractalIsa isa = FRACTAL_BASELINE;

    fractal_isa_find(NULL, &isa);

    g_autoptr(FractalProgram) program =
        fractal_custom_compile(isa, (gconstpointer)plane, FRACTAL_ANY_SCREEN,
                               plane->bailout.limit > 0 ? plane->bailout.limit : PATIENCE, goals);
    g_autofree gpointer memory = g_malloc0(fractal_program_get_memory(program));
    const FractalRun run = {program,
                            {&re, &im, &zero, &zero},
                            {[FRACTAL_RESULT_COUNT] = results[0],
                             [FRACTAL_RESULT_VALUE] = results[1],
                             [FRACTAL_RESULT_INSIDE] = results[2]},
                            .size = 1,
                            .memory = memory};

    if (traced_steps >= 0)
        fractal_machine_kernels(isa)->trace(&run, (guint32)traced_steps);
    else
        fractal_machine_kernels(isa)->run(&run);
}

FractalTrace *fractal_custom_trace(const FractalPlaneSettings *plane, gdouble re, gdouble im,
                                   gint steps)
{
    gdouble count = 0, period = 0;

    follow(plane, &(FractalGoals){.inside = fractal_period_code}, re, im, -1,
           (gdouble *[]){&count, NULL, &period});

    const gboolean has_ended = count < FRACTAL_COUNT_UNDECIDED;
    const gsize n = (gsize)MIN(count, steps) + 1;
    g_autofree gdouble *parts = g_new(gdouble, 3 * n);
    FractalTrace *trace = g_new(FractalTrace, 1);

    follow(plane, &(FractalGoals){.value = "z", .inside = "imag(z)"}, re, im, (gint)n - 1,
           (gdouble *[]){parts, parts + n, parts + 2 * n});
    *trace = (FractalTrace){g_new(gdouble, 2 * n), 0, has_ended ? (gint32)count : -1,
                            has_ended ? 0 : (guint32)period};
    for (gsize i = 0; i < n && isfinite(parts[n + i] + parts[2 * n + i]); i++) {
        trace->points[2 * i] = parts[n + i];
        trace->points[2 * i + 1] = parts[2 * n + i];
        trace->n_points++;
    }
    return trace;
}
