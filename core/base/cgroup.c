/* Reads cgroup limits. A group is bound by its own limit and by those of all its ancestors. */
#include "base/cgroup.h"

#include <math.h>

typedef gdouble (*LimitReader)(const gchar *group);

/* The number at word index `place` in a group's file. "max", -1 and a missing file all mean no
 * limit, and give infinity. */
static gdouble read_number(const gchar *group, const gchar *name, guint place)
{
    g_autofree gchar *path = g_build_filename(group, name, NULL);
    g_autofree gchar *text = NULL;
    g_auto(GStrv) words =
        g_strsplit(g_file_get_contents(path, &text, NULL, NULL) ? text : "", " ", -1);
    const gdouble number = place < g_strv_length(words) ? g_ascii_strtod(words[place], NULL) : 0;

    return number > 0 ? number : INFINITY;
}

/* The CPU quota over its period, in cgroup version 2 or 1. The version whose files are missing
 * gives NAN, which fmin() ignores. */
static gdouble read_processors(const gchar *group)
{
    return fmin(read_number(group, "cpu.max", 0) / read_number(group, "cpu.max", 1),
                read_number(group, "cpu.cfs_quota_us", 0) /
                    read_number(group, "cpu.cfs_period_us", 0));
}

static gdouble read_memory(const gchar *group)
{
    return fmin(read_number(group, "memory.max", 0),
                read_number(group, "memory.limit_in_bytes", 0));
}

/* Finds a group's folder, dropping leading components of its path until one exists. A container may
 * see only the end of the path, or have its own group as the mount. */
static gchar *find_group(const gchar *mount, const gchar *path)
{
    for (; path; path = *path ? strchr(path + 1, '/') : NULL) {
        g_autofree gchar *group = g_build_filename(mount, path, NULL);

        if (g_file_test(group, G_FILE_TEST_IS_DIR) && !strstr(path, "/.."))
            return g_steal_pointer(&group);
    }
    return g_strdup(mount);
}

static gdouble read_upwards(const gchar *mount, const gchar *path, LimitReader read)
{
    g_autofree gchar *group = find_group(mount, path);
    gdouble limit = read(mount);

    for (gchar *slash = NULL; (slash = strrchr(group + strlen(mount), '/')); *slash = '\0')
        limit = fmin(limit, read(group));
    return limit;
}

/* The tightest limit of a controller on this process. Each line of /proc/self/cgroup is
 * "number:controllers:path"; version 2 names no controllers. */
static gdouble find_limit(const gchar *root, const gchar *controller, LimitReader read)
{
    g_autofree gchar *list = g_build_filename(root, "proc/self/cgroup", NULL);
    g_autofree gchar *text = NULL;
    g_auto(GStrv) lines =
        g_strsplit(g_file_get_contents(list, &text, NULL, NULL) ? text : "0::/", "\n", -1);
    gdouble limit = INFINITY;

    for (gchar **line = lines; *line; line++) {
        g_auto(GStrv) fields = g_strsplit(*line, ":", 3);
        g_auto(GStrv) names = g_strv_length(fields) == 3 ? g_strsplit(fields[1], ",", -1) : NULL;

        if (!names || (names[0] && !g_strv_contains((const gchar *const *)names, controller)))
            continue;

        /* Version 1 is mounted under the whole list of controllers, or under each one's name. */
        g_autofree gchar *joint = g_build_filename(root, "sys/fs/cgroup", fields[1], NULL);
        g_autofree gchar *own = g_build_filename(root, "sys/fs/cgroup", controller, NULL);
        const gchar *mount = g_file_test(joint, G_FILE_TEST_IS_DIR) ? joint : own;
        limit = fmin(limit, read_upwards(mount, fields[2], read));
    }
    return limit;
}

gdouble fractal_cgroup_get_processors(const gchar *root)
{
    return find_limit(root, "cpu", read_processors);
}

gdouble fractal_cgroup_get_memory(const gchar *root)
{
    return find_limit(root, "memory", read_memory);
}
