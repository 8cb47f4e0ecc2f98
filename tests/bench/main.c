#include "bench/bench.h"

int main(int argc, char **argv)
{
    static const struct {
        const gchar *name;
        void (*run)(void);
    } benchmarks[] = {
        {"escape", bench_escape}, {"density", bench_density},   {"deep", bench_deep},
        {"peers", bench_peers},   {"interior", bench_interior}, {"antialias", bench_antialias},
        {"dive", bench_dive},     {"solids", bench_solids},     {"formulas", bench_formulas},
        {"film", bench_film},     {"flames", bench_flames},
    };

    for (gsize i = 0; argc == 2 && i < G_N_ELEMENTS(benchmarks); i++) {
        if (g_str_equal(argv[1], benchmarks[i].name)) {
            benchmarks[i].run();
            return 0;
        }
    }
    g_printerr("There is no such benchmark. docs/performance.md lists them.\n");
    return 2;
}
