#include "support/plain-solids.h"

#include <math.h>

gchar *plain_solid_to_text(const PlainSolid *s)
{
    return g_strdup_printf(
        "fractal=%s; power=%.0f; power-fraction=%g; box-scale=%g; julia-form=%s; julia-re=%g; "
        "julia-im=%g; julia-j=%g; julia-k=%g; target-x=%.17g; target-y=%.17g; target-z=%.17g; "
        "distance=%.17g; azimuth=%g; elevation=%g; rotation=%g; field-of-view=%g; detail=%g; "
        "max-iterations=%u",
        s->fractal, MAX(floor(s->power), 2), s->power - floor(s->power), s->scale,
        s->is_julia ? "true" : "false", s->c[0], s->c[1], s->c[2], s->c[3], s->target[0],
        s->target[1], s->target[2], s->distance, s->azimuth, s->elevation, s->rotation,
        s->field_of_view, s->detail, s->limit);
}

static gdouble length_of(const gdouble v[4])
{
    return sqrt(v[0] * v[0] + v[1] * v[1] + v[2] * v[2] + v[3] * v[3]);
}

/* Each step leaves c out, and returns the factor for the derivative. */
static gdouble step_bulb(const PlainSolid *solid, gdouble v[4])
{
    const gdouble n = solid->power, r = length_of(v);
    const gdouble theta = n * acos(v[2] / r), phi = n * atan2(v[1], v[0]);

    v[0] = pow(r, n) * sin(theta) * cos(phi);
    v[1] = pow(r, n) * sin(theta) * sin(phi);
    v[2] = pow(r, n) * cos(theta);
    return n * pow(r, n - 1);
}

static gdouble step_box(const PlainSolid *solid, gdouble v[4])
{
    for (gsize i = 0; i < 3; i++)
        v[i] = 2 * CLAMP(v[i], -1, 1) - v[i];

    const gdouble norm = pow(length_of(v), 2), k = solid->scale / CLAMP(norm, 0.25, 1);
    for (gsize i = 0; i < 3; i++)
        v[i] *= k;
    return fabs(k);
}

static gdouble step_menger(G_GNUC_UNUSED const PlainSolid *solid, gdouble v[4])
{
    const gdouble x = fabs(v[0]), y = fabs(v[1]), z = fabs(v[2]);
    const gdouble high = fmax(fmax(x, y), z), low = fmin(fmin(x, y), z);

    v[0] = 3 * high - 2;
    v[1] = 3 * (x + y + z - high - low) - 2;
    v[2] = 3 * low > 1 ? 3 * low - 2 : 3 * low;
    return 3;
}

static gdouble step_quaternion(G_GNUC_UNUSED const PlainSolid *solid, gdouble v[4])
{
    const gdouble r = length_of(v), re = v[0];

    v[0] = re * re - v[1] * v[1] - v[2] * v[2] - v[3] * v[3];
    for (gsize i = 1; i < 4; i++)
        v[i] *= 2 * re;
    return 2 * r;
}

static gdouble estimate(const PlainSolid *solid, const gdouble point[4])
{
    const gboolean is_bulb = g_str_equal(solid->fractal, "mandelbulb"),
                   is_box = g_str_equal(solid->fractal, "mandelbox"),
                   is_sponge = g_str_equal(solid->fractal, "menger");
    gdouble (*const step)(const PlainSolid *, gdouble *) = is_bulb     ? step_bulb
                                                           : is_box    ? step_box
                                                           : is_sponge ? step_menger
                                                                       : step_quaternion;
    const gdouble bailout = is_box || is_sponge ? 100 : 10;
    const gdouble *c = solid->is_julia ? solid->c : point;
    gdouble v[4] = {point[0], point[1], point[2], 0}, dr = 1;

    for (guint n = 0; n < solid->limit && length_of(v) <= bailout; n++) {
        dr = dr * step(solid, v) + (solid->is_julia || is_sponge ? 0 : 1);
        for (gsize i = 0; i < 4 && !is_sponge; i++)
            v[i] += c[i];
    }

    const gdouble r = length_of(v);
    if (is_sponge)
        return (fmax(fmax(fabs(v[0]), fabs(v[1])), fabs(v[2])) - 1) / dr;
    if (is_box)
        return r / dr;
    return r > bailout ? r * log(r) / dr / 2 : 0;
}

gdouble plain_solid_march(const PlainSolid *solid, gdouble u, gdouble v)
{
    const gdouble degree = G_PI / 180, a = solid->azimuth * degree, e = solid->elevation * degree;
    const gdouble k = 2 * tan(solid->field_of_view * degree / 2), turn = solid->rotation * degree;
    const gdouble back[] = {cos(e) * cos(a), cos(e) * sin(a), sin(e)};
    const gdouble right[] = {-sin(a), cos(a), 0};
    const gdouble up[] = {-sin(e) * cos(a), -sin(e) * sin(a), cos(e)};
    const gdouble across = k * (u * cos(turn) - v * sin(turn)),
                  upwards = k * (u * sin(turn) + v * cos(turn));
    const gdouble length = sqrt(1 + across * across + upwards * upwards);

    for (gdouble t = 0; t < solid->distance + 12;) {
        gdouble point[4] = {0};

        for (gsize i = 0; i < 3; i++)
            point[i] = solid->target[i] + solid->distance * back[i] +
                       t * (across * right[i] + upwards * up[i] - back[i]) / length;

        const gdouble free = estimate(solid, point);
        if (free <= t * k / (1000 * solid->detail))
            return t;
        t += fmin(free / 2, 0.5);
    }
    return INFINITY;
}
