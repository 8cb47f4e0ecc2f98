/* Gets pixels into a layer, and out of it. */
#pragma once

#include "digest.h"
#include "painter.h"
#include "picture/frame.h"
#include "plugin.h"

/* Streams the picture into a layer with alpha. Returns the digest of what it holds then. */
Digest *drawable_paint(Painter *painter, gint32 layer, const Design *design, GError **error);
/* The same into its shadow, the spare buffer that GIMP keeps. */
Digest *drawable_paint_shadow(Painter *painter, gint32 layer, const Design *design, GError **error);
/* Sets the error for a layer that went away while it was painted, and returns FALSE. */
gboolean drawable_fail_closed(GError **error);
/* Fills a small layer with alpha from packed rows of 8-bit sRGB with alpha. */
void drawable_write(gint32 layer, const guint8 *rgba);
/* Fills a drawable, or its shadow, from another of its size. */
void drawable_copy(gint32 from, gint32 to, gboolean to_shadow);

/* Gets a tile as the layer holds it, but with alpha, and as 8-bit RGBA. */
typedef void (*TileReader)(const FractalRect *tile, const guint8 *native, gsize pixel_size,
                           const guint8 *rgba, gpointer data);
void drawable_read(gint32 layer, TileReader reader, gpointer data);
void drawable_digest(gint32 layer, Digest *digest);
/* What a small image shows, as packed rows of 8-bit sRGB with alpha. */
void drawable_read_visible(gint32 image, guint8 *rgba);

/* An image whose one layer shows the frame. */
gint32 drawable_new_image(const FractalFrame *frame);
