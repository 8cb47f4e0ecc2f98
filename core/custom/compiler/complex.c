/* Builds the nodes of complex arithmetic, picking the cheapest operation for each case. */
#include "custom/compiler/complex.h"

#include <math.h>

static gboolean is_zero(const FractalGraph *graph, FractalTerm term)
{
    return fractal_graph_get_constant(graph, term) == 0;
}

static gboolean is_full(const FractalGraph *graph, FractalPair z)
{
    return !is_zero(graph, z.re) && !is_zero(graph, z.im);
}

static FractalPhase get_phase(const FractalGraph *graph, FractalPair z)
{
    return MAX(fractal_graph_get_phase(graph, z.re), fractal_graph_get_phase(graph, z.im));
}

FractalPair fractal_complex_new(FractalGraph *graph, gdouble re, gdouble im)
{
    return (FractalPair){CONSTANT(re), CONSTANT(im)};
}

FractalPair fractal_complex_from_real(FractalGraph *graph, FractalTerm re)
{
    return (FractalPair){re, CONSTANT(0)};
}

FractalPair fractal_complex_negate(FractalGraph *graph, FractalPair a)
{
    return (FractalPair){TERM(NEGATE, a.re), TERM(NEGATE, a.im)};
}

/* If a is a product, replaces it by a fused multiply-add that gives a + b. Returns whether it
 * did. */
static gboolean fuse(FractalGraph *graph, FractalPair *a, FractalPair b)
{
    const FractalNode *node = fractal_graph_get_maker(graph, *a);

    if (!node || node->phase < get_phase(graph, b))
        return FALSE;

    const FractalTerm *in = node->inputs;
    if (node->operation == FRACTAL_OP_C_SQUARE)
        *a = PAIR(C_SQUARE_ADD, in[0], in[1], b.re, b.im);
    else if (node->operation == FRACTAL_OP_C_MULTIPLY)
        *a = PAIR(C_MULTIPLY_ADD, in[0], in[1], in[2], in[3], b.re, b.im);
    else if (node->operation == FRACTAL_OP_C_SCALE ||
             (node->operation == FRACTAL_OP_C_SCALE_ADD && is_zero(graph, in[3]) &&
              is_zero(graph, in[4])))
        *a = PAIR(C_SCALE_ADD, in[0], in[1], in[2], b.re, b.im);
    else
        return FALSE;
    return TRUE;
}

FractalPair fractal_complex_add(FractalGraph *graph, FractalPair a, FractalPair b)
{
    if (fuse(graph, &a, b))
        return a;
    if (fuse(graph, &b, a))
        return b;
    if (is_full(graph, a) && is_full(graph, b))
        return PAIR(C_ADD, a.re, a.im, b.re, b.im);
    return (FractalPair){TERM(ADD, a.re, b.re), TERM(ADD, a.im, b.im)};
}

FractalPair fractal_complex_subtract(FractalGraph *graph, FractalPair a, FractalPair b)
{
    if (get_phase(graph, b) < FRACTAL_PHASE_LOOP &&
        fuse(graph, &a, fractal_complex_negate(graph, b)))
        return a;
    if (is_full(graph, a) && is_full(graph, b))
        return PAIR(C_SUBTRACT, a.re, a.im, b.re, b.im);
    return (FractalPair){TERM(SUBTRACT, a.re, b.re), TERM(SUBTRACT, a.im, b.im)};
}

FractalPair fractal_complex_scale(FractalGraph *graph, FractalPair a, FractalTerm factor)
{
    const FractalNode *maker = fractal_graph_get_maker(graph, a);

    if (maker && maker->operation == FRACTAL_OP_C_DIVIDE &&
        isnormal(fractal_graph_get_constant(graph, factor)))
        return PAIR(C_DIVIDE, maker->inputs[0], maker->inputs[1], maker->inputs[2],
                    maker->inputs[3], TERM(MULTIPLY, maker->inputs[4], factor));
    /* Adding 0 keeps an imaginary +0 as it is, where a negative factor alone would make it -0. */
    if (is_full(graph, a) && fractal_graph_get_constant(graph, factor) < 0)
        return PAIR(C_SCALE_ADD, a.re, a.im, factor, CONSTANT(0), CONSTANT(0));
    if (is_full(graph, a) && !is_zero(graph, factor) &&
        fractal_graph_get_constant(graph, factor) != 1)
        return PAIR(C_SCALE, a.re, a.im, factor);
    return (FractalPair){TERM(MULTIPLY, a.re, factor), TERM(MULTIPLY, a.im, factor)};
}

/* The imaginary part of a product of two real numbers: a zero, whose sign picks the side of a
 * branch cut. The sign matters only if the product is negative, so a factor that is not constant is
 * assumed to make the product negative. */
static FractalTerm find_zero_of_product(FractalGraph *graph, FractalPair a, FractalPair b)
{
    const gdouble x = fractal_graph_get_constant(graph, a.re);
    const gdouble y = fractal_graph_get_constant(graph, b.re);
    const gdouble sign_a = copysign(1, !isnan(x) ? x : !isnan(y) ? -y : 1);
    const gdouble sign_b = copysign(1, !isnan(y) ? y : -sign_a);

    return CONSTANT(sign_a * fractal_graph_get_constant(graph, b.im) +
                    fractal_graph_get_constant(graph, a.im) * sign_b);
}

FractalPair fractal_complex_multiply(FractalGraph *graph, FractalPair a, FractalPair b)
{
    if (is_zero(graph, a.im) && is_zero(graph, b.im))
        return (FractalPair){TERM(MULTIPLY, a.re, b.re), find_zero_of_product(graph, a, b)};
    if (is_zero(graph, b.im))
        return fractal_complex_scale(graph, a, b.re);
    if (is_zero(graph, a.im))
        return fractal_complex_scale(graph, b, a.re);
    if (a.re == b.re && a.im == b.im)
        return PAIR(C_SQUARE, a.re, a.im);
    return PAIR(C_MULTIPLY, a.re, a.im, b.re, b.im);
}

FractalPair fractal_complex_divide(FractalGraph *graph, FractalPair a, FractalPair b)
{
    const FractalNode *maker = fractal_graph_get_maker(graph, b);
    FractalTerm factor = CONSTANT(1);

    /* C_DIVIDE scales by a real factor at no cost, so move the divisor's constant factor there. */
    if (maker && maker->operation == FRACTAL_OP_C_SCALE &&
        isnormal(fractal_graph_get_constant(graph, maker->inputs[2]))) {
        b = (FractalPair){maker->inputs[0], maker->inputs[1]};
        factor = TERM(DIVIDE, factor, maker->inputs[2]);
    }
    g_array_append_val(graph->divisors, b);
    /* A true division, unlike multiplying by the reciprocal, keeps whole quotients exact. */
    if (is_zero(graph, b.im) && (!is_full(graph, a) || get_phase(graph, a) <= get_phase(graph, b)))
        return (FractalPair){TERM(DIVIDE, a.re, b.re), TERM(DIVIDE, a.im, b.re)};
    if (is_zero(graph, b.im))
        return fractal_complex_scale(graph, a, TERM(DIVIDE, CONSTANT(1), b.re));
    if (get_phase(graph, b) < get_phase(graph, a))
        return fractal_complex_multiply(
            graph, a, PAIR(C_DIVIDE, CONSTANT(1), CONSTANT(0), b.re, b.im, factor));
    return PAIR(C_DIVIDE, a.re, a.im, b.re, b.im, factor);
}

FractalPair fractal_complex_select(FractalGraph *graph, FractalTerm condition, FractalPair a,
                                   FractalPair b)
{
    return (FractalPair){TERM(SELECT, condition, a.re, b.re), TERM(SELECT, condition, a.im, b.im)};
}
