/* Between packed rows of 8-bit RGBA and Cairo's surfaces, whose alpha is premultiplied. */
#pragma once

#include <cairo.h>
#include <glib.h>

cairo_surface_t *surface_from_rgba(const guint8 *rgba, gint width, gint height);
guint8 *surface_to_rgba(cairo_surface_t *surface);
gboolean surface_is_opaque(cairo_surface_t *surface);
