/* How many processors a batch system, a container or taskset lets us use. */
#define _GNU_SOURCE /* for sched_getaffinity() */

#include "base/cgroup.h"
#include "fractal-layer.h"

#include <math.h>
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
    const guint bound = count_bound(), granted = count_granted();

    return (guint)fmin(MIN(bound, granted), fmax(ceil(fractal_cgroup_get_processors("/")), 1));
}
