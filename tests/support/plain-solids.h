/* A ray marcher written straight from docs/solids.md, with trigonometry and short steps. It shares
 * no code with the core. */
#pragma once

#include <glib.h>

typedef struct {
    const gchar *fractal;
    gdouble power, scale;
    gdouble c[4];
    gdouble target[3], distance, azimuth, elevation, rotation, field_of_view, detail;
    guint limit;
    gboolean is_julia;
} PlainSolid;

gchar *plain_solid_to_text(const PlainSolid *solid);

/* The distance from the eye at (u, v), in heights of the view; infinite for a miss. */
gdouble plain_solid_march(const PlainSolid *solid, gdouble u, gdouble v);
