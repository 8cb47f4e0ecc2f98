/* Shows a preview among the layers of the open image. GIMP itself does the blending, in a small
 * copy of the image, so every mode, group, mask and profile is as it will be. */
#pragma once

#include "plugin.h"

typedef struct {
    gint32 image, layer; /* the layer was the current one when the dialog opened */
    /* The copy, and what it was made for. */
    gint32 copy, stand_in;
    Placing made_for;
} Backdrop;

static inline Backdrop backdrop_new(gint32 image, gint32 layer)
{
    return (Backdrop){image, layer, .copy = NO_ID};
}

void backdrop_clear(Backdrop *backdrop);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Backdrop, backdrop_clear)

/* As in Host. */
gboolean backdrop_shows(Backdrop *backdrop, const Placing *placing, gboolean is_opaque);
gboolean backdrop_blend(Backdrop *backdrop, const Placing *placing, guint8 *rgba);
