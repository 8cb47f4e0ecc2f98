/* The limits that Linux's control groups, of version 1 or 2, set on this process. */
#pragma once

#include <glib.h>

/* Each is infinite where there is none. The root is "/", except in tests. */
gdouble fractal_cgroup_get_processors(const gchar *root);
gdouble fractal_cgroup_get_memory(const gchar *root);
