/* What a kind of picture must provide. Each function runs on the calling thread, and gets a
 * picture that has been checked and has its palette. */
#pragma once

#include "catalog/types.h"
#include "engine/tiles.h"

struct FractalRenderer {
    gboolean (*paint)(const FractalJob *job, const FractalPicture *picture, const FractalSink *sink,
                      GError **error);
    /* The numbers behind the picture: four bytes for each channel of each pixel. */
    gboolean (*measure)(const FractalJob *job, const FractalPicture *picture,
                        const FractalSink *sink, GError **error);
    gboolean measures_floats; /* rather than guint32 */

    gpointer (*open_preview)(const FractalJob *job, const FractalPicture *picture, GError **error);
    /* Fills in the frame, in the picture's colours. It iterates only if told to advance. */
    gboolean (*step_preview)(gpointer state, const FractalJob *job, const FractalPicture *picture,
                             gboolean advance, FractalFrame *frame, GError **error);
    void (*close_preview)(gpointer state);
};

/* Gives an empty frame its pixels, and returns the sink that fills them. */
FractalSink fractal_frame_start(FractalFrame *frame, const FractalPicture *picture, gint scale);

/* The numbers that measure() gives for each pixel. */
guint fractal_count_channels(const FractalRecipe *recipe);

/* A reference to the picture's palette, or else to that of its recipe. */
FractalPalette *fractal_picture_get_palette(const FractalPicture *picture, GError **error);
