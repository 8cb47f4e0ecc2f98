/* Derives a shape's iteration limit, bounding volume and step size from its settings. */
#include "solid/shape.h"

#include <math.h>

/* Orbits on the surface escape long before these limits, at any depth that doubles allow. An orbit
 * inside runs to the limit, so a higher limit would only take time. */
#define AUTOMATIC_LIMIT 60
#define AUTOMATIC_BOX_LIMIT 120
#define HIGHEST_LIMIT 1000

/* The radius of a bounding sphere. A step takes |v| to at least |v|^power - |c|, so an orbit beyond
 * this radius passes the bailout within the limit. If c is the point, the radius bounds |c| too. */
static gdouble find_sphere(const FractalShape *shape, gdouble power)
{
    const gdouble *c = shape->constant, size_of_c = hypot(hypot(c[0], c[1]), hypot(c[2], c[3]));
    gdouble radius = fractal_solid_get_bailout(shape->kind);

    for (guint32 n = 0; n < MIN(shape->limit, AUTOMATIC_LIMIT); n++)
        radius = MIN(radius, pow(radius + (shape->is_julia ? size_of_c : radius), 1 / power));
    return radius;
}

/* Half the side of the Mandelbox's bounding cube. The fold takes at most 2 from a coordinate's
 * size, and outside this cube the scale more than makes up for that. */
static gdouble find_cube(const FractalShape *shape)
{
    const gdouble s = shape->scale, *c = shape->constant,
                  most = fractal_solid_get_bailout(shape->kind);

    if (fabs(s) <= 1)
        return most;
    if (shape->is_julia)
        return MIN((2 * fabs(s) + MAX(MAX(fabs(c[0]), fabs(c[1])), fabs(c[2]))) / (fabs(s) - 1),
                   most);
    return s < 0 ? 2 : MIN(2 * (s + 1) / (s - 1), most);
}

FractalShape fractal_shape_new(const FractalShapeSettings *settings)
{
    const gboolean is_box = settings->kind == FRACTAL_SOLID_BOX;
    const guint unit = 1U << FRACTAL_FRACTION_BITS;
    const guint fraction = (guint)lround(settings->power_fraction * unit);
    FractalShape shape = {
        .kind = settings->kind,
        .power = settings->kind == FRACTAL_SOLID_BULB ? settings->power + fraction / unit : 2,
        .fraction = fraction % unit,
        .scale = settings->box_scale,
        .min_radius = settings->box_min_radius,
        .is_julia = settings->is_julia,
        .constant = {settings->is_julia ? g_ascii_strtod(settings->julia_re, NULL) : 0,
                     settings->is_julia ? g_ascii_strtod(settings->julia_im, NULL) : 0,
                     settings->julia_j, settings->julia_k},
        .limit = settings->limit > 0 ? MIN(settings->limit, HIGHEST_LIMIT)
                 : is_box            ? AUTOMATIC_BOX_LIMIT
                                     : AUTOMATIC_LIMIT,
        .is_boxy = is_box || settings->kind == FRACTAL_SOLID_MENGER,
        /* Full steps overshoot the faces of a box. */
        .stride = is_box ? 0.9 : 1,
    };

    shape.gain = shape.is_boxy ? 1 : 1.7;
    shape.bound = is_box ? find_cube(&shape)
                  : shape.is_boxy
                      ? 1
                      : find_sphere(&shape, shape.power + (gdouble)shape.fraction / unit);
    return shape;
}
