/* Limits from control groups, in mock file systems. */
#include "base/cgroup.h"
#include "support/support.h"

#include <glib/gstdio.h>
#include <math.h>

#define MOUNT "sys/fs/cgroup/"

typedef struct {
    const gchar *name, *groups;
    const gchar *files[5][2];
    gdouble processors, memory;
} Case;

static const Case cases[] = {
    {"/cgroup/none", "0::/\n", {{"cpu.max", "max 100000\n"}}, INFINITY, INFINITY},
    {"/cgroup/nested",
     "0::/jobs/a/b\n",
     {{"jobs/a/b/cpu.max", "max 100000\n"},
      {"jobs/a/cpu.max", "150000 100000\n"},
      {"jobs/cpu.max", "400000 100000\n"},
      {"jobs/a/b/memory.max", "9000\n"},
      {"jobs/c/cpu.max", "1 100000\n"}},
     1.5,
     9000},
    {"/cgroup/version-1",
     "5:memory:/m\n4:cpu,cpuacct:/a/b\n3:cpuset:/c\n0::/\n",
     {{"cpu,cpuacct/a/b/cpu.cfs_quota_us", "-1\n"},
      {"cpu,cpuacct/a/b/cpu.cfs_period_us", "100000\n"},
      {"cpu,cpuacct/a/cpu.cfs_quota_us", "100000\n"},
      {"cpu,cpuacct/a/cpu.cfs_period_us", "50000\n"},
      {"memory/m/memory.limit_in_bytes", "7000\n"}},
     2,
     7000},
    {"/cgroup/container",
     "4:cpuacct,cpu:/docker/1234\n",
     {{"cpu/cpu.cfs_quota_us", "300000\n"}, {"cpu/cpu.cfs_period_us", "100000\n"}},
     3,
     INFINITY},
};

static void put(const gchar *root, const gchar *folder, const gchar *name, const gchar *text)
{
    g_autofree gchar *path = g_build_filename(root, folder, name, NULL);
    g_autofree gchar *parent = g_path_get_dirname(path);

    g_assert_cmpint(g_mkdir_with_parents(parent, 0700), ==, 0);
    g_assert_true(g_file_set_contents(path, text, -1, NULL));
}

static void test_limits(gconstpointer data)
{
    const Case *own = data;
    g_autoptr(TemporaryPath) root = temporary_path_new("root");

    put(root, "proc/self", "cgroup", own->groups);
    for (gsize i = 0; i < G_N_ELEMENTS(own->files) && own->files[i][0]; i++)
        put(root, MOUNT, own->files[i][0], own->files[i][1]);
    g_assert_cmpfloat(fractal_cgroup_get_processors(root), ==, own->processors);
    g_assert_cmpfloat(fractal_cgroup_get_memory(root), ==, own->memory);
    remove_tree(root);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++)
        g_test_add_data_func(cases[i].name, &cases[i], test_limits);
    return g_test_run();
}
