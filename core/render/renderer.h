/* What a kind of picture must provide. Each function runs on the calling thread, and gets a
 * picture that has been checked and has its palette. */
#pragma once

#include "recipe/types.h"
#include "render/tiles.h"

struct FractalRenderer {
    gboolean (*paint)(const FractalJob *job, const FractalPicture *picture, const FractalSink *sink,
                      GError **error);
    /* The numbers behind the picture: four bytes for each channel of each pixel. */
    gboolean (*measure)(const FractalJob *job, const FractalPicture *picture,
                        const FractalSink *sink, GError **error);
    gboolean measures_floats; /* rather than guint32 */
};

/* A reference to the picture's palette, or else to that of its recipe. */
FractalPalette *fractal_picture_get_palette(const FractalPicture *picture, GError **error);
