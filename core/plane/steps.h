/* One step of each formula, for every instruction set and for scalar code. */
#pragma once

#include "plane/iteration.h"
#include "simd/simd.h"

/* An orbit's state. For most formulas t is c, and stays as it is. */
typedef struct {
    Complex z, t;
} State;

typedef struct {
    guint power;
    Complex constant;
} Parameters;

/* z^power + c, by squaring. */
INLINE Complex power_add(Complex z, guint power, Complex c)
{
    const Complex zero = complex_splat(0, 0);
    Complex raised = z;

    for (guint bit = 1U << (30 - __builtin_clz(power)); bit > 1; bit >>= 1) {
        raised = complex_square_add(raised, zero);
        if (power & bit)
            raised = complex_multiply(raised, z);
    }
    if (power & 1)
        return complex_fma(complex_square_add(raised, zero), z, c);
    return complex_square_add(raised, c);
}

INLINE State mandelbrot(State s, Parameters p)
{
    return (State){power_add(s.z, p.power, s.t), s.t};
}

INLINE State tricorn(State s, Parameters p)
{
    return (State){power_add((Complex){s.z.re, -s.z.im}, p.power, s.t), s.t};
}

INLINE State ship(State s, Parameters p)
{
    return (State){power_add((Complex){vec_abs(s.z.re), vec_abs(s.z.im)}, p.power, s.t), s.t};
}

/* The Burning Ship of a deep zoom's stage: the constant rotates the power before c is added. */
INLINE State turned_ship(State s, Parameters p)
{
    return (State){complex_fma(ship((State){s.z, complex_splat(0, 0)}, p).z, p.constant, s.t), s.t};
}

/* (z - 1)c where the test is not negative, else (z + 1)c */
INLINE Complex barnsley(Complex z, Complex c, Vec test)
{
    return complex_multiply(
        (Complex){vec_select(vec_lt(test, vec_splat(0)), z.re + 1, z.re - 1), z.im}, c);
}

INLINE State barnsley_1(State s, Parameters p)
{
    return (State){barnsley(s.z, p.constant, s.z.re), s.t};
}

INLINE State barnsley_2(State s, Parameters p)
{
    return (State){barnsley(s.z, p.constant, s.z.re * p.constant.im + s.z.im * p.constant.re), s.t};
}

INLINE State barnsley_3(State s, Parameters p)
{
    const Vec x = vec_min(s.z.re, vec_splat(0));

    return (State){complex_square_add(s.z, (Complex){p.constant.re * x - 1, p.constant.im * x}),
                   s.t};
}

INLINE State spider(State s, Parameters p)
{
    const Complex z = complex_square_add(s.z, complex_add(s.t, p.constant));

    return (State){z, {s.t.re / 2 + z.re, s.t.im / 2 + z.im}};
}

INLINE State man_o_war(State s, Parameters p)
{
    return (State){complex_square_add(s.z, complex_add(s.t, p.constant)), s.z};
}

INLINE State lambda(State s, Parameters p)
{
    return (State){
        complex_multiply(p.constant, complex_multiply(s.z, (Complex){1 - s.z.re, -s.z.im})), s.t};
}

INLINE State sierpinski(State s, G_GNUC_UNUSED Parameters p)
{
    const Mask high = vec_lt(vec_splat(0.5), s.z.im);
    const Mask right = mask_without(vec_lt(vec_splat(0.5), s.z.re), high);
    const Complex twice = complex_add(s.z, s.z);

    return (State){
        {vec_select(right, twice.re - 1, twice.re), vec_select(high, twice.im - 1, twice.im)}, s.t};
}

INLINE Parameters parameters_of(const FractalIteration *iteration)
{
    return (Parameters){iteration->power,
                        complex_splat(iteration->constant_re, iteration->constant_im)};
}

#define FIRST_STEP(NAME, function)                                                                 \
    case FRACTAL_FORMULA_##NAME:                                                                   \
        return function((State){point, point}, parameters_of(iteration));

/* The first state of a point's orbit that is tested. */
INLINE State start_at(const FractalIteration *iteration, Complex point)
{
    switch (iteration->formula) {
        FRACTAL_OTHER_FORMULAS(FIRST_STEP)
    default:
        return (State){point, iteration->julia ? parameters_of(iteration).constant : point};
    }
}

/* The index n in the orbit of the z that start_at() gives. */
INLINE guint32 start_index(const FractalIteration *iteration)
{
    return iteration->julia && !iteration->traits->starts_at_point ? 0 : 1;
}
