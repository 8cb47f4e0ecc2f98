/* The vocabulary that the variations are written in. Angles are in half turns, unless a name says
 * otherwise: that saves a multiplication by pi on the way into a sine, and out of an arctangent. */
#pragma once

#include "flame/variations.h"

#define PI ((gfloat)G_PI)
/* From radians to half turns. */
#define OVER_PI ((gfloat)(1 / G_PI))
#define LN2 ((gfloat)G_LN2)
#define TINY 1e-10f

typedef struct {
    Real x, y;
} Point;

/* What a variation is given. The compiler drops whatever it does not use. */
typedef struct {
    Point z;
    Real x, y, r, r2;
    Real phi, theta;             /* the angle from the x axis, and that from the y axis */
    Real w;                      /* its weight, which the caller multiplies its result by */
    Real a, b, c, d, e, f, g, h; /* its parameters */
    const gfloat *coefs;
    guint64 seed;
    gsize at;
} Input;

/* The point's k-th uniform number in [0, 1). */
INLINE Real uniform(const Input *in, guint k)
{
    return random_unit(in->seed + k, in->at);
}

/* The sum of four uniform numbers, less 2. It is independent of the first six of uniform(). */
INLINE Real bell(const Input *in)
{
    const RealBits a = random_bits(in->seed + 6, in->at), b = random_bits(in->seed + 7, in->at);

    return real_from_ints((RealInts)((a >> 16) + (a & 0xffff) + (b >> 16) + (b & 0xffff))) *
               0x1p-16f -
           2;
}

INLINE Real constant(gfloat value)
{
    return real_splat(value);
}

INLINE RealMask is_negative(Real v)
{
    return real_lt(v, constant(0));
}

/* 1 for a positive v, and otherwise -1. */
INLINE Real sign_of(Real v)
{
    return real_select(real_lt(constant(0), v), constant(1), constant(-1));
}

INLINE Real squared(Real v)
{
    return v * v;
}

/* The remainder that has the sign of v, as from fmod(). */
INLINE Real remainder_of(Real v, Real divisor)
{
    return v - divisor * real_times_sign(real_floor(real_abs(v / divisor)), v / divisor);
}

INLINE Real tangent(Real radians)
{
    return real_sin(radians) / real_cos(radians);
}

INLINE Real norm(Point z)
{
    return real_fma(z.x, z.x, z.y * z.y);
}

INLINE Point scaled(Point z, Real factor)
{
    return (Point){z.x * factor, z.y * factor};
}

INLINE Point plus(Point a, Point b)
{
    return (Point){a.x + b.x, a.y + b.y};
}

INLINE Point swapped(Point z)
{
    return (Point){z.y, z.x};
}

INLINE Point conjugate(Point z)
{
    return (Point){z.x, -z.y};
}

INLINE Point either(RealMask mask, Point a, Point b)
{
    return (Point){real_select(mask, a.x, b.x), real_select(mask, a.y, b.y)};
}

INLINE Point polar(Real radius, Real angle)
{
    return (Point){radius * real_cos_pi(angle), radius * real_sin_pi(angle)};
}

INLINE Point product(Point a, Point b)
{
    return (Point){real_fma(a.x, b.x, -(a.y * b.y)), real_fma(a.x, b.y, a.y * b.x)};
}

/* 1 / z. It is 0 where z is too large to square. */
INLINE Point inverse(Point z)
{
    return scaled(conjugate(z), 1 / norm(z));
}

INLINE Point quotient(Point a, Point b)
{
    return product(a, inverse(b));
}

/* (cosh v, sinh v) */
INLINE Point hyperbolic(Real v)
{
    const Real rising = real_exp(v), falling = 1 / rising;

    return (Point){0.5f * (rising + falling), 0.5f * (rising - falling)};
}

INLINE Point complex_sinh(Point z)
{
    const Point h = hyperbolic(z.x);

    return (Point){h.y * real_cos(z.y), h.x * real_sin(z.y)};
}

INLINE Point complex_cosh(Point z)
{
    const Point h = hyperbolic(z.x);

    return (Point){h.x * real_cos(z.y), h.y * real_sin(z.y)};
}

/* Beyond 20 the result no longer changes, and the terms would overflow. */
INLINE Point complex_tanh(Point z)
{
    const Point held = {real_clamp(z.x, -20, 20), z.y};

    return quotient(complex_sinh(held), complex_cosh(held));
}

INLINE Point complex_sin(Point z)
{
    return swapped(complex_sinh(swapped(z)));
}

INLINE Point complex_cos(Point z)
{
    return conjugate(complex_cosh(swapped(z)));
}

INLINE Point complex_tan(Point z)
{
    return swapped(complex_tanh(swapped(z)));
}

/* z to a complex power, turned by a further angle. */
INLINE Point complex_power(const Input *in, Point power, Real turn)
{
    const Point exponent = product(power, (Point){real_log2(in->r2) * (LN2 / 2), in->phi * PI});

    return polar(real_exp(exponent.x), real_fma(exponent.y, constant(OVER_PI), turn));
}
