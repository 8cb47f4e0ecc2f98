/* How many processors a batch system, a container or taskset lets us use. */
#define _GNU_SOURCE // NOLINT(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp): for
                    // sched_getaffinity()

#include "fractal-layer.h"

#include <sched.h>

static guint count_bound(void)
{
#ifdef CPU_COUNT
    cpu_set_t allowed;

    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
        return (guint)CPU_COUNT(&allowed);
#endif
    return g_get_num_processors();
}

/* The file has a quota of time, or "max", and its period. */
static guint count_quota(void)
{
    g_autofree gchar *text = NULL;
    gchar *rest = NULL;

    if (!g_file_get_contents("/sys/fs/cgroup/cpu.max", &text, NULL, NULL))
        return G_MAXUINT;

    const guint64 quota = g_ascii_strtoull(text, &rest, 10),
                  period = g_ascii_strtoull(rest, NULL, 10);
    return quota > 0 && period > 0 ? (guint)((quota + period - 1) / period) : G_MAXUINT;
}

/* Slurm need not bind a job to the processors that it grants. */
static guint count_granted(void)
{
    const gchar *text = g_getenv("SLURM_CPUS_PER_TASK");
    guint64 granted = G_MAXUINT;

    text = text ? text : g_getenv("SLURM_CPUS_ON_NODE");
    if (text)
        g_ascii_string_to_unsigned(text, 10, 1, G_MAXUINT, &granted, NULL);
    return granted > 0 ? (guint)granted : G_MAXUINT;
}

guint fractal_count_processors(void)
{
    const guint bound = count_bound(), quota = count_quota(), granted = count_granted();

    return MIN(bound, MIN(quota, granted));
}
