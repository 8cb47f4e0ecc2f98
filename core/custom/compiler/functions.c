/* Complex functions from real ones. */
#include "custom/compiler/complex.h"

#include <math.h>

#define HIGHEST_WHOLE_POWER 1024
/* Beyond this imaginary part, a tangent is i or -i to the last bit. Clamping avoids overflow. */
#define FLAT_TANGENT 20

static FractalPair flip(FractalPair z)
{
    return (FractalPair){z.im, z.re};
}

static FractalPair conjugate(FractalGraph *graph, FractalPair z)
{
    return (FractalPair){z.re, TERM(NEGATE, z.im)};
}

static FractalPair times_i(FractalGraph *graph, FractalPair z)
{
    return flip(conjugate(graph, z));
}

static FractalPair over_i(FractalGraph *graph, FractalPair z)
{
    return conjugate(graph, flip(z));
}

static FractalPair exponential(FractalGraph *graph, FractalPair z)
{
    return fractal_complex_scale(graph, flip(PAIR(SIN_COS, z.im)), TERM(EXP, z.re));
}

static FractalPair logarithm(FractalGraph *graph, FractalPair z)
{
    const gdouble im = fractal_graph_get_constant(graph, z.im);

    if (im == 0)
        return (FractalPair){TERM(LOG, TERM(ABS, z.re)), TERM(SELECT, TERM(LESS, z.re, CONSTANT(0)),
                                                              CONSTANT(copysign(G_PI, im)), z.im)};
    return (FractalPair){TERM(MULTIPLY, TERM(LOG, TERM(NORM, z.re, z.im)), CONSTANT(0.5)),
                         TERM(ARG, z.re, z.im)};
}

/* The sine, or else the conjugate of the cosine. */
static FractalPair wave(FractalGraph *graph, FractalPair z, gboolean is_sine)
{
    const FractalPair circular = PAIR(SIN_COS, z.re), hyperbolic = PAIR(SINH_COSH, z.im);
    const FractalPair x = is_sine ? circular : flip(circular);

    return (FractalPair){TERM(MULTIPLY, x.re, hyperbolic.im), TERM(MULTIPLY, x.im, hyperbolic.re)};
}

/* The tangent, or else the conjugate of the cotangent:
 * (sin x cos x + i sinh y cosh y) / (sinh^2 y + cos^2 x, or sin^2 x). */
static FractalPair ratio(FractalGraph *graph, FractalPair z, gboolean is_tangent)
{
    const FractalPair x = PAIR(SIN_COS, z.re);
    const FractalPair y = PAIR(
        SINH_COSH, TERM(MIN, CONSTANT(FLAT_TANGENT), TERM(MAX, CONSTANT(-FLAT_TANGENT), z.im)));

    return fractal_complex_divide(
        graph, (FractalPair){TERM(MULTIPLY, x.re, x.im), TERM(MULTIPLY, y.re, y.im)},
        fractal_complex_from_real(graph, TERM(NORM, is_tangent ? x.im : x.re, y.re)));
}

/* log(z + sqrt(z^2 + shift)): asinh for 1, and acosh for -1. On a branch cut, the sign of a zero
 * picks the side that Fractint takes, so area() and area_tangent() use no simplified arithmetic. */
static FractalPair area(FractalGraph *graph, FractalPair z, gdouble shift)
{
    const FractalPair square = PAIR(C_SQUARE, z.re, z.im);
    const FractalPair root = PAIR(C_SQRT, TERM(ADD, square.re, CONSTANT(shift)), square.im);

    return logarithm(graph, PAIR(C_ADD, z.re, z.im, root.re, root.im));
}

/* log((1 + z) / (1 - z)) / 2 */
static FractalPair area_tangent(FractalGraph *graph, FractalPair z)
{
    const FractalTerm one = CONSTANT(1);
    const FractalPair below = {TERM(SUBTRACT, one, z.re), TERM(NEGATE, z.im)};
    const FractalPair quotient =
        PAIR(C_DIVIDE, TERM(ADD, one, z.re), z.im, below.re, below.im, one);

    g_array_append_val(graph->divisors, below);
    return fractal_complex_scale(graph, logarithm(graph, quotient), CONSTANT(0.5));
}

static FractalPair call_elementary(FractalGraph *graph, FractalFunction function, FractalPair z)
{
    switch (function) {
    case FRACTAL_FUNCTION_SIN:
        return wave(graph, z, TRUE);
    case FRACTAL_FUNCTION_COS:
        return wave(graph, conjugate(graph, z), FALSE);
    case FRACTAL_FUNCTION_COSXX:
        return wave(graph, z, FALSE);
    case FRACTAL_FUNCTION_SINH:
        return flip(wave(graph, flip(z), TRUE));
    case FRACTAL_FUNCTION_COSH:
        return wave(graph, flip(z), FALSE);
    case FRACTAL_FUNCTION_TAN:
        return ratio(graph, z, TRUE);
    case FRACTAL_FUNCTION_COTAN:
        return conjugate(graph, ratio(graph, z, FALSE));
    case FRACTAL_FUNCTION_TANH:
        return flip(ratio(graph, flip(z), TRUE));
    case FRACTAL_FUNCTION_COTANH:
        return over_i(graph, ratio(graph, flip(z), FALSE));
    case FRACTAL_FUNCTION_ASIN:
        return over_i(graph, area(graph, times_i(graph, z), 1));
    case FRACTAL_FUNCTION_ACOS:
        return over_i(graph, area(graph, z, -1));
    case FRACTAL_FUNCTION_ATAN:
        return times_i(graph, area_tangent(graph, over_i(graph, z)));
    case FRACTAL_FUNCTION_ASINH:
        return area(graph, z, 1);
    case FRACTAL_FUNCTION_ACOSH:
        return area(graph, z, -1);
    case FRACTAL_FUNCTION_ATANH:
        return area_tangent(graph, z);
    case FRACTAL_FUNCTION_EXP:
        return exponential(graph, z);
    default:
        return logarithm(graph, z);
    }
}

static FractalTerm call_on_part(FractalGraph *graph, FractalFunction function, FractalTerm x)
{
    const FractalTerm down = TERM(FLOOR, x), up = TERM(NEGATE, TERM(FLOOR, TERM(NEGATE, x)));

    switch (function) {
    case FRACTAL_FUNCTION_ABS:
        return TERM(ABS, x);
    case FRACTAL_FUNCTION_FLOOR:
        return down;
    case FRACTAL_FUNCTION_CEIL:
        return up;
    case FRACTAL_FUNCTION_TRUNC:
        return TERM(SELECT, TERM(LESS, x, CONSTANT(0)), up, down);
    default:
        return TERM(FLOOR, TERM(ADD, x, CONSTANT(0.5)));
    }
}

FractalPair fractal_complex_call(FractalGraph *graph, FractalFunction function, FractalPair z)
{
    if (function <= FRACTAL_FUNCTION_LOG)
        return call_elementary(graph, function, z);
    switch (function) {
    case FRACTAL_FUNCTION_SQR:
        return fractal_complex_multiply(graph, z, z);
    case FRACTAL_FUNCTION_SQRT:
        return PAIR(C_SQRT, z.re, z.im);
    case FRACTAL_FUNCTION_CABS:
        return fractal_complex_from_real(graph, TERM(SQRT, TERM(NORM, z.re, z.im)));
    case FRACTAL_FUNCTION_CONJ:
        return conjugate(graph, z);
    case FRACTAL_FUNCTION_REAL:
        return fractal_complex_from_real(graph, z.re);
    case FRACTAL_FUNCTION_IMAG:
        return fractal_complex_from_real(graph, z.im);
    case FRACTAL_FUNCTION_FLIP:
        return flip(z);
    case FRACTAL_FUNCTION_IDENT:
        return z;
    case FRACTAL_FUNCTION_RECIP:
        return fractal_complex_divide(graph, fractal_complex_new(graph, 1, 0), z);
    case FRACTAL_FUNCTION_ZERO:
    case FRACTAL_FUNCTION_ONE:
        return fractal_complex_new(graph, function == FRACTAL_FUNCTION_ONE, 0);
    default:
        return (FractalPair){call_on_part(graph, function, z.re),
                             call_on_part(graph, function, z.im)};
    }
}

static FractalPair raise_to(FractalGraph *graph, FractalPair z, guint power)
{
    FractalPair raised = z;

    for (guint bit = 1U << (g_bit_storage(power) - 1); (bit /= 2) > 0;) {
        raised = fractal_complex_multiply(graph, raised, raised);
        if (power & bit)
            raised = fractal_complex_multiply(graph, raised, z);
    }
    return raised;
}

FractalPair fractal_complex_power(FractalGraph *graph, FractalPair a, FractalPair b)
{
    const gdouble power = fractal_graph_get_constant(graph, b.im) == 0
                              ? fractal_graph_get_constant(graph, b.re)
                              : NAN;
    const gboolean is_whole =
        power == floor(power) && power != 0 && fabs(power) <= HIGHEST_WHOLE_POWER;
    const FractalPair zero = fractal_complex_new(graph, 0, 0);
    FractalPair result = is_whole ? raise_to(graph, a, (guint)fabs(power)) : a;

    if (power == 0.5)
        return PAIR(C_SQRT, a.re, a.im);
    if (is_whole && power > 0)
        return result;
    result = is_whole ? PAIR(C_DIVIDE, CONSTANT(1), CONSTANT(0), result.re, result.im, CONSTANT(1))
                      : exponential(graph, fractal_complex_multiply(graph, b, logarithm(graph, a)));
    result = fractal_complex_select(graph, TERM(NORM, a.re, a.im), result, zero);

    /* The node's degree of growth was lost in exp(b log a), so set it here. */
    FractalNode *re = fractal_graph_get_node(graph, result.re);
    if (power > 0 && re->phase == FRACTAL_PHASE_LOOP)
        re->degree =
            (gfloat)power * fractal_graph_get_node(graph, TERM(NORM, a.re, a.im))->degree / 2;
    return result;
}
