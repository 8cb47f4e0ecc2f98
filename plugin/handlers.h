/* What each procedure does. procedures.c has their signatures. */
#pragma once

#include "plugin.h"

/* The arguments start with the run mode; no string among them is NULL. Results have their types. */
typedef gboolean (*Handler)(const GimpParam *arguments, GimpParam *results, GError **error);

gboolean handle_main(const GimpParam *arguments, GimpParam *results, GError **error);
gboolean handle_render(const GimpParam *arguments, GimpParam *results, GError **error);
gboolean handle_new_image(const GimpParam *arguments, GimpParam *results, GError **error);
gboolean handle_update(const GimpParam *arguments, GimpParam *results, GError **error);
gboolean handle_get_recipe(const GimpParam *arguments, GimpParam *results, GError **error);
gboolean handle_list_presets(const GimpParam *arguments, GimpParam *results, GError **error);
gboolean handle_find_minibrot(const GimpParam *arguments, GimpParam *results, GError **error);
gboolean handle_save_data(const GimpParam *arguments, GimpParam *results, GError **error);
gboolean handle_save_grid(const GimpParam *arguments, GimpParam *results, GError **error);
