/* Colours as text. In memory a colour is 0xrrggbbaa. */
#pragma once

#include "base/pixels.h"

#define FRACTAL_MAX_COLORS 65536

gboolean fractal_color_parse(const gchar *text, guint32 *color);
gchar *fractal_color_to_text(guint32 color);
void fractal_color_to_rgba(guint32 color, gdouble rgba[4]);

guint32 fractal_color_from_rgba(const gdouble rgba[4]);
/* Interpolates each channel, at a position from 0 to 1. */
guint32 fractal_color_blend(guint32 from, guint32 to, gdouble position);

/* Whether a value of the key "gradient" lists colours, rather than names a gradient. */
gboolean fractal_gradient_is_list(const gchar *text);
/* Colours parted by commas, as an array of guint32. */
GArray *fractal_color_list_parse(const gchar *text, GError **error);
gchar *fractal_color_list_to_text(const GArray *colors);

/* From sRGB values with straight alpha to linear light, premultiplied. */
FractalLight fractal_color_to_light(const gdouble rgba[4]);
