/* Flames against flam3-render: each command draws the same file, and writes a PNG. */
#include "bench/bench.h"

#include <math.h>

void bench_flames(void)
{
    static const gchar *const names[] = {"clouds", "discs", "xaos", "rings", "crowd", "sheep"};
    const gsize n = G_N_ELEMENTS(names);
    gdouble logs = 0;

    g_print("CPU seconds at 1280 x 720, with 100 samples a pixel\nflame       flam3     ours   "
            "times less\n");
    for (gsize i = 0; i < n; i++) {
        g_autoptr(TemporaryPath) output = temporary_path_new("out.png");
        g_autofree gchar *file = g_strdup_printf("tests/flames/%s.flame", names[i]);
        g_autofree gchar *in = g_strconcat("in=", file, NULL);
        g_autofree gchar *out = g_strconcat("out=", output, NULL);
        const gdouble theirs = time_command_once(
            (const gchar *[]){"env", in, out, "nthreads=1", "bits=64", "flam3-render", NULL});
        const gdouble ours = time_command((const gchar *[]){
            COMMAND, "render", file, "samples=92160000", "--size", "1280x720", "-o", output, NULL});

        g_print("%-8s %8.2f %8.3f %12.1f\n", names[i], theirs, ours, theirs / ours);
        logs += log(theirs / ours);
    }
    g_print("geometric mean: %.1f times less\n", exp(logs / (gdouble)n));
}
