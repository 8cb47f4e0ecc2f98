/* Lays the preview into the open image, or over GIMP's checkerboard. */
#pragma once

#include "widgets.h"

typedef struct {
    gboolean is_alone, is_update;
    gint width, height; /* of the last picture */
    gint64 resized_at;
    gboolean is_waiting; /* that one was shown alone, because its size was too new */
} Composer;

/* A new size must last this many milliseconds before the image is scaled to it. */
#define COMPOSER_PATIENCE 250

/* Takes over the picture, and returns an opaque one. */
cairo_surface_t *composer_finish(Composer *composer, const Model *model, cairo_surface_t *picture);
