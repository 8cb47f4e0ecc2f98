/* What each procedure does. procedures.c has their signatures. */
#pragma once

#include "call.h"

typedef gboolean HandlerFunc(const Call *call, GError **error);

/* Those that change or make an image. */
HandlerFunc handle_main, handle_render, handle_new_image, handle_update, handle_animate,
    handle_loop, handle_open, handle_open_thumbnail;
/* Those that answer a question. */
HandlerFunc handle_get_recipe, handle_check_pixels, handle_list_entries, handle_load_entry,
    handle_load_recipe, handle_list_presets, handle_find_minibrot, handle_tween, handle_vary,
    handle_orbit;
/* Those that write a file. */
HandlerFunc handle_save_recipe, handle_save_image, handle_export, handle_save_data,
    handle_save_grid;
