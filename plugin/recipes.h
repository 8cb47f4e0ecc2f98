/* Recipes from text and files, with what GIMP knows: the user's presets and the gradients. */
#pragma once

#include "plugin.h"

gchar *recipes_get_preset_folder(void);
GStrv recipes_list_explorer_folders(void);

FractalRecipe *recipes_parse(const gchar *text, GError **error);
gboolean recipes_read_design(Design *design, const gchar *text, GError **error);

/* A palette recolours the present recipe. That and the note may be NULL. */
FractalRecipe *recipes_load(const FractalFile *file, const gchar *entry,
                            const FractalRecipe *present, gchar **note, GError **error);
/* The name's extension chooses the format. A .flame gets a size of that aspect, and may set *note.
 */
gboolean recipes_save(const Design *design, gdouble aspect, const gchar *filename, gchar **note,
                      GError **error);
/* On standard error, for scripts. */
void recipes_print_advice(const FractalRecipe *recipe);
