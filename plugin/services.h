/* What GIMP does for the dialog. */
#pragma once

#include "backdrop.h"

typedef struct {
    Host host;
    Backdrop backdrop;
    gchar *preset_folder, *gradient_folder;
} Services;

/* The image may be NO_ID, and so may the layer that could be updated. */
Services *services_new(gint32 image, gint32 layer);
void services_free(Services *services);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Services, services_free)
