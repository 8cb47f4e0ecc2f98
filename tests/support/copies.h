/* Deep places with long periods, for any power formula. Nothing here uses the core. */
#pragma once

#include <glib.h>

/* The keys of a view on or round a small copy of the set, which the seed chooses. The type is
 * "mandelbrot", "tricorn" or "burning-ship". The copy's period is at least the one given, and is
 * returned there. The view is from 3 of the copy's sizes high to halfway out, in orders of size. */
gchar *view_near_copy(const gchar *type, guint power, guint32 seed, guint *period);
