/* What new flames are made from: arrangements of transforms that are known to look good, and
 * gradients that suit them. */
#pragma once

#include <glib.h>

typedef struct {
    guint share;             /* how often it is chosen, beside the others */
    gdouble low, high;       /* the range of the view's height about the origin; 0 fits the view */
    const gchar *transforms; /* a pattern: see pattern.h */
} FractalFlameFamily;

const FractalFlameFamily *fractal_flame_draw_family(guint64 *random);

/* Lists of colours; the last is NULL. */
extern const gchar *const fractal_flame_gradients[];
