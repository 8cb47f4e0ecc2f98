/* The distance estimates, for a bundle of points at a time, in the precision of simd/real.h. */
#pragma once

#include "simd/real.h"
#include "solid/shape.h"

/* How many vectors are iterated together. */
#define BUNDLE (LANES == 8 ? 3 : 4)
#define BUNDLE_LANES (BUNDLE * REAL_LANES)
/* Keeps a derivative, or a distance from the axis, from 0. */
#define TINY ((Scalar)1e-30)

typedef struct {
    Real x, y, z;
} Triple;

INLINE Triple triple_splat(const gdouble v[3])
{
    return (Triple){real_splat(v[0]), real_splat(v[1]), real_splat(v[2])};
}

/* a * t + b */
INLINE Triple triple_fma(Triple a, Real t, Triple b)
{
    return (Triple){real_fma(a.x, t, b.x), real_fma(a.y, t, b.y), real_fma(a.z, t, b.z)};
}

INLINE Real triple_dot(Triple a, Triple b)
{
    return real_fma(a.x, b.x, real_fma(a.y, b.y, a.z * b.z));
}

INLINE Triple triple_normalize(Triple a)
{
    const Real scale = 1 / real_sqrt(triple_dot(a, a) + TINY);

    return (Triple){a.x * scale, a.y * scale, a.z * scale};
}

typedef struct {
    Triple points[BUNDLE];
    Real least[BUNDLE];                     /* an estimate below this need not be exact */
    Real estimates[BUNDLE], colors[BUNDLE]; /* results, as is `inside` */
    RealMask inside[BUNDLE]; /* no escape; the estimate just continues the outside's smoothly */
    RealMask wanted[BUNDLE]; /* the other lanes take no time, and get no results */
    Scalar view_size;        /* for the colours */
} Bundle;

typedef struct {
    Triple v;
    Real w, dr;
    Real norm; /* of v */
} Orbit;

/* The shape's numbers, ready for the inner loop. */
typedef struct {
    guint power, fraction;
    Scalar scale, least_norm, plus, constant_w;
} Constants;

typedef struct {
    Real re, im;
} Pair;

INLINE Pair pair_multiply(Pair a, Pair b)
{
    return (Pair){real_fma(a.re, b.re, -(a.im * b.im)), real_fma(a.re, b.im, a.im * b.re)};
}

INLINE Pair pair_raise(Pair z, guint power)
{
    Pair raised = z;

    for (guint bit = 1U << (30 - __builtin_clz(power)); bit > 0; bit >>= 1) {
        raised = (Pair){real_fma(raised.re, raised.re, -(raised.im * raised.im)),
                        (raised.re + raised.re) * raised.im};
        if (power & bit)
            raised = pair_multiply(raised, z);
    }
    return raised;
}

/* The principal root, of a z whose length is known. */
INLINE Pair pair_root(Pair z, Real length)
{
    const Real larger = real_sqrt((length + real_abs(z.re)) / 2 + TINY),
               smaller = z.im / (2 * larger);
    const RealMask right = real_le(real_splat(0), z.re);

    return (Pair){
        real_select(right, larger, real_abs(smaller)),
        real_select(right, smaller, real_select(real_lt(z.im, real_splat(0)), -larger, larger))};
}

/* One step of the Mandelbulb, without trigonometry. With rho the distance from the axis, the
 * complex number (x + iy) / rho has the angle phi, and z + i rho has the angle theta and the length
 * r; both are raised to the power. Each bit of the power's fraction takes one more square root. */
INLINE Orbit step_bulb(Orbit o, Triple c, Constants k)
{
    const Real rho = real_sqrt(real_fma(o.v.x, o.v.x, real_fma(o.v.y, o.v.y, real_splat(TINY))));
    const Real inverse = 1 / rho;
    Pair around = {o.v.x * inverse, o.v.y * inverse}, down = {o.v.z, rho};
    Pair phi = pair_raise(around, k.power), theta = pair_raise(down, k.power);
    Real r = real_sqrt(o.norm), slope = k.power % 2 ? o.norm : r;

    /* r^(power - 1) */
    for (guint n = 1; n < k.power / 2; n++)
        slope *= o.norm;
    for (guint bits = k.fraction; bits; bits = 2 * bits % (1U << FRACTAL_FRACTION_BITS)) {
        around = pair_root(around, real_splat(1));
        down = pair_root(down, r);
        r = real_sqrt(r);
        if (bits >> (FRACTAL_FRACTION_BITS - 1)) {
            phi = pair_multiply(phi, around);
            theta = pair_multiply(theta, down);
            slope *= r;
        }
    }
    o.dr = real_fma(slope * k.scale, o.dr, real_splat(k.plus));
    o.v =
        (Triple){real_fma(theta.im, phi.re, c.x), real_fma(theta.im, phi.im, c.y), theta.re + c.z};
    o.norm = triple_dot(o.v, o.v);
    return o;
}

INLINE Real fold(Real v)
{
    return real_fma(real_clamp(v, -1, 1), real_splat(2), -v);
}

INLINE Orbit step_box(Orbit o, Triple c, Constants k)
{
    const Triple folded = {fold(o.v.x), fold(o.v.y), fold(o.v.z)};
    const Real factor = k.scale / real_clamp(triple_dot(folded, folded), k.least_norm, 1);

    o.v = triple_fma(folded, factor, c);
    o.dr = real_fma(real_abs(factor), o.dr, real_splat(k.plus));
    o.norm = triple_dot(o.v, o.v);
    return o;
}

INLINE Orbit step_menger(Orbit o, G_GNUC_UNUSED Triple c, G_GNUC_UNUSED Constants k)
{
    const Real x = real_abs(o.v.x), y = real_abs(o.v.y), z = real_abs(o.v.z);
    const Real high = real_max(x, y), low = real_min(x, y), least = 3 * real_min(low, z);

    o.v = (Triple){3 * real_max(high, z) - 2, 3 * real_max(low, real_min(high, z)) - 2,
                   real_select(real_lt(real_splat(1), least), least - 2, least)};
    o.dr *= 3;
    o.norm = triple_dot(o.v, o.v);
    return o;
}

INLINE Orbit step_quaternion(Orbit o, Triple c, Constants k)
{
    const Real twice = o.v.x + o.v.x;

    o.dr = real_fma(2 * real_sqrt(o.norm), o.dr, real_splat(k.plus));
    o.v = (Triple){real_fma(twice, o.v.x, c.x - o.norm), real_fma(twice, o.v.y, c.y),
                   real_fma(twice, o.v.z, c.z)};
    o.w = real_fma(twice, o.w, real_splat(k.constant_w));
    o.norm = real_fma(o.w, o.w, triple_dot(o.v, o.v));
    return o;
}

/* What the estimate is made from: the largest coordinate for the sponge, else the norm. */
INLINE Real measure(FractalSolidKind kind, Orbit o)
{
    if (kind != FRACTAL_SOLID_MENGER)
        return o.norm;
    return real_max(real_max(real_abs(o.v.x), real_abs(o.v.y)), real_abs(o.v.z));
}

INLINE Real conclude(FractalSolidKind kind, Real size, Real dr)
{
    if (kind == FRACTAL_SOLID_MENGER)
        return (size - 1) / dr;
    if (kind == FRACTAL_SOLID_BOX)
        return real_sqrt(size) / dr;
    return real_sqrt(size) * real_log(size + TINY) / (4 * dr);
}

/* An orbit point's weighted norm, whose minimum gives the colour. A step shapes features of size
 * about 1 / dr. Features far larger than the view would give it all one colour, and far smaller
 * ones would be speckle, so such steps are penalized. */
INLINE Real weigh_color(Orbit o, Scalar view_size)
{
    const Real fineness = o.dr * view_size;
    const Real weight = 1 + fineness * (Scalar)0.004 + (Scalar)0.3 / fineness;

    return (o.norm + (Scalar)0.01) * weight;
}

INLINE Constants constants_of(const FractalShape *shape, guint power, gboolean has_fraction)
{
    const gdouble exact = shape->power + ldexp(shape->fraction, -FRACTAL_FRACTION_BITS);

    return (Constants){
        power,
        has_fraction ? shape->fraction : 0,
        (Scalar)(shape->kind == FRACTAL_SOLID_BULB ? (has_fraction ? exact : power) : shape->scale),
        (Scalar)(shape->min_radius * shape->min_radius),
        shape->is_julia ? TINY : 1,
        (Scalar)shape->constant[3]};
}

/* Lanes keep iterating after their orbits have ended, but those results are ignored. */
INLINE void iterate(FractalSolidKind kind, Orbit (*step)(Orbit, Triple, Constants), Constants k,
                    gboolean colored, const FractalShape *shape, Bundle *bundle)
{
    const Scalar bailout = (Scalar)fractal_solid_get_bailout(kind);
    Orbit orbits[BUNDLE];
    Triple c[BUNDLE];
    Real sizes[BUNDLE], drs[BUNDLE], most_drs[BUNDLE];
    RealMask going[BUNDLE], any = real_before(0, 1);

    FOR_EACH_VECTOR (v, BUNDLE) {
        const Triple point = bundle->points[v];

        orbits[v] = (Orbit){point, real_splat(0), real_splat(1), triple_dot(point, point)};
        c[v] = shape->is_julia ? triple_splat(shape->constant) : point;
        sizes[v] = measure(kind, orbits[v]);
        drs[v] = orbits[v].dr;
        most_drs[v] = bailout / bundle->least[v];
        going[v] = bundle->wanted[v] & real_le(orbits[v].norm, real_splat(bailout * bailout));
        bundle->colors[v] = colored ? real_splat(1e30) : bundle->colors[v];
    }
    for (guint32 n = 0; n < shape->limit && real_mask_bits(any); n++) {
        any = real_before(0, 0);
        FOR_EACH_VECTOR (v, BUNDLE) {
            const Orbit o = orbits[v] = step(orbits[v], c[v], k);

            sizes[v] = real_select(going[v], measure(kind, o), sizes[v]);
            drs[v] = real_select(going[v], o.dr, drs[v]);
            if (colored)
                bundle->colors[v] = real_select(
                    going[v], real_min(weigh_color(o, bundle->view_size), bundle->colors[v]),
                    bundle->colors[v]);
            going[v] &= real_le(o.norm, real_splat(bailout * bailout));
            /* Beyond most_drs, even the largest estimate, bailout / dr, is below `least`. */
            if (kind == FRACTAL_SOLID_BOX || kind == FRACTAL_SOLID_MENGER)
                going[v] &= real_lt(o.dr, most_drs[v]);
            any |= going[v];
        }
    }
    FOR_EACH_VECTOR (v, BUNDLE) {
        bundle->estimates[v] = conclude(kind, sizes[v], drs[v]);
        bundle->inside[v] = kind == FRACTAL_SOLID_BOX || kind == FRACTAL_SOLID_MENGER
                                ? real_before(0, 0)
                                : going[v];
    }
}

typedef void (*Estimator)(const FractalShape *shape, Bundle *bundle);

#define DEFINE_ESTIMATOR(name, KIND, step, power, has_fraction, colored)                           \
    static void name(const FractalShape *shape, Bundle *bundle)                                    \
    {                                                                                              \
        iterate(FRACTAL_SOLID_##KIND, step, constants_of(shape, power, has_fraction), colored,     \
                shape, bundle);                                                                    \
    }

DEFINE_ESTIMATOR(estimate_bulb_8, BULB, step_bulb, 8, FALSE, FALSE)
DEFINE_ESTIMATOR(estimate_bulb, BULB, step_bulb, shape->power, TRUE, FALSE)
DEFINE_ESTIMATOR(estimate_box, BOX, step_box, 2, FALSE, FALSE)
DEFINE_ESTIMATOR(estimate_menger, MENGER, step_menger, 2, FALSE, FALSE)
DEFINE_ESTIMATOR(estimate_quaternion, QUATERNION, step_quaternion, 2, FALSE, FALSE)
DEFINE_ESTIMATOR(color_bulb, BULB, step_bulb, shape->power, TRUE, TRUE)
DEFINE_ESTIMATOR(color_box, BOX, step_box, 2, FALSE, TRUE)
DEFINE_ESTIMATOR(color_menger, MENGER, step_menger, 2, FALSE, TRUE)
DEFINE_ESTIMATOR(color_quaternion, QUATERNION, step_quaternion, 2, FALSE, TRUE)

static Estimator find_estimator(const FractalShape *shape, gboolean colored)
{
    static const Estimator estimators[][2] = {
        [FRACTAL_SOLID_BULB] = {estimate_bulb, color_bulb},
        [FRACTAL_SOLID_BOX] = {estimate_box, color_box},
        [FRACTAL_SOLID_MENGER] = {estimate_menger, color_menger},
        [FRACTAL_SOLID_QUATERNION] = {estimate_quaternion, color_quaternion},
    };

    if (shape->kind == FRACTAL_SOLID_BULB && shape->power == 8 && shape->fraction == 0 && !colored)
        return estimate_bulb_8;
    return estimators[shape->kind][colored ? 1 : 0];
}
