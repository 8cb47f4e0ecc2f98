/* Scales a large PNG down while it is read, so that it is never in memory at its own size. */
#pragma once

#include <gdk-pixbuf/gdk-pixbuf.h>

/* The result has alpha, and the option "icc-profile" if the file has a profile. The width and the
 * height must not exceed the file's. */
GdkPixbuf *fractal_png_shrink(GBytes *file, gint width, gint height, GError **error);
