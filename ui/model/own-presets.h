/* The user's presets, as the files of a folder. Names are in UTF-8.
 *
 * Like a layer, a preset holds all that it needs. Its gradient's colours are in its text, and its
 * trap is a PNG beside it, which is named after its content and goes with the last preset to use
 * it. */
#pragma once

#include "model/host.h"

gboolean own_preset_exists(const gchar *folder, const gchar *name);

/* Replaces one of that name. The name of a preset that is built in is refused. */
gboolean own_preset_save(const gchar *folder, const gchar *name, const Design *design,
                         GError **error);
/* The new name must be free. */
gboolean own_preset_rename(const gchar *folder, const gchar *name, const gchar *new_name,
                           GError **error);
gboolean own_preset_delete(const gchar *folder, const gchar *name, GError **error);
