/* Recipes that go by a name: those compiled in, and the .fractal files of a folder. */
#pragma once

#include "fractal-layer.h"

/* The recipe text of the named preset. The folder may be NULL. */
gchar *fractal_presets_read(const gchar *folder, const gchar *name, GError **error);
