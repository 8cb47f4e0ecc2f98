/* The limits that Linux's control groups, of version 1 or 2, set on this process. */
#pragma once

#include <glib.h>

/* The limits in processors and in bytes; infinite if there is none. The root of the file system is
 * "/", except in tests. */
gdouble fractal_cgroup_get_processors(const gchar *root);
gdouble fractal_cgroup_get_memory(const gchar *root);
