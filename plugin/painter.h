/* An engine that draws some layers, one after the other, and shows them as one run of GIMP's
 * progress bar. */
#pragma once

#include "plugin.h"

typedef struct {
    FractalEngine *engine;
    guint pictures, begun;
    gdouble from, to; /* the stretch of the bar that the engine's present call fills */
} Painter;

Painter *painter_new(guint pictures, GError **error);
void painter_free(Painter *painter);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Painter, painter_free)

/* Begins the next picture. The engine's next call fills the rest of that picture's stretch. */
FractalPreparedPicture *painter_prepare(Painter *painter, const FractalPicture *picture,
                                        GError **error);
