/* One step of each formula, for every instruction set and for the scalar reference. */
#pragma once

#include "kernel/iteration.h"
#include "kernel/simd.h"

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

INLINE Parameters parameters_of(const FractalIteration *iteration)
{
    return (Parameters){iteration->power,
                        complex_splat(iteration->constant_re, iteration->constant_im)};
}

/* The state in which z is the point itself. */
INLINE State start_at(const FractalIteration *iteration, Complex point)
{
    return (State){point, iteration->julia ? parameters_of(iteration).constant : point};
}

/* The index n of that z in the orbit. */
INLINE guint32 start_index(const FractalIteration *iteration)
{
    return iteration->julia ? 0 : 1;
}
