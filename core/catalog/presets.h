/* Recipes that go by a name: those compiled in, and the .fractal files of a folder. */
#pragma once

#include "fractal-layer.h"

/* For both, the folder may be NULL. */
GStrv fractal_list_presets(const gchar *folder);
gchar *fractal_presets_read(const gchar *folder, const gchar *name, GError **error);
