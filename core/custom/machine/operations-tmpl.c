/* The interpreter. Each instruction loops over all lanes, so dispatch costs next to nothing. */
#include "base/random.h"
#include "custom/machine/elementary.h"
#include "custom/machine/execute.h"
#include "escape/accumulator.h"

/* Below this, e^x - e^-x would lose more than three bits. */
#define SMALL_SINH 0.125

#define ZERO vec_splat(0)
#define ONE vec_splat(1)

INLINE Mask vec_is_zero(Vec v)
{
    return vec_le(vec_abs(v), ZERO);
}

INLINE Mask mask_not(Mask mask)
{
    return mask_without(vec_le(ZERO, ZERO), mask);
}

INLINE Vec vec_copysign(Vec size, Vec sign)
{
    return (Vec)((Bits)vec_abs(size) | ((Bits)sign & ~(guint64)G_MAXINT64));
}

INLINE Vec truth(Mask mask)
{
    return vec_select(mask, ONE, ZERO);
}

#define A ((Complex){in[0], in[1]})
#define B ((Complex){in[2], in[3]})
#define REAL_OPERATION(name, value)                                                                \
    INLINE void name(const Vec *in, Vec *out)                                                      \
    {                                                                                              \
        out[0] = (value);                                                                          \
    }
#define COMPLEX_OPERATION(name, ...)                                                               \
    INLINE void name(const Vec *in, Vec *out)                                                      \
    {                                                                                              \
        const Complex value = __VA_ARGS__;                                                         \
                                                                                                   \
        out[0] = value.re;                                                                         \
        out[1] = value.im;                                                                         \
    }

/* clang-format off */
REAL_OPERATION(copy, in[0])
REAL_OPERATION(negate, -in[0])
REAL_OPERATION(absolute, vec_abs(in[0]))
REAL_OPERATION(round_down,
               vec_select(vec_lt(vec_abs(in[0]), vec_splat(0x1p51)), vec_floor(in[0]), in[0]))
REAL_OPERATION(add, in[0] + in[1])
REAL_OPERATION(subtract, in[0] - in[1])
REAL_OPERATION(multiply, in[0] * in[1])
REAL_OPERATION(multiply_add, vec_fma(in[0], in[1], in[2]))
REAL_OPERATION(divide, in[0] / in[1])
REAL_OPERATION(least, vec_min(in[0], in[1]))
REAL_OPERATION(greatest, vec_max(in[0], in[1]))
REAL_OPERATION(less, truth(vec_lt(in[0], in[1])))
REAL_OPERATION(at_most, truth(vec_le(in[0], in[1])))
REAL_OPERATION(equal, truth(vec_le_among(vec_le(in[0], in[1]), in[1], in[0])))
REAL_OPERATION(unequal, vec_select(vec_le_among(vec_le(in[0], in[1]), in[1], in[0]), ZERO, ONE))
REAL_OPERATION(both, vec_select(mask_or(vec_is_zero(in[0]), vec_is_zero(in[1])), ZERO, ONE))
REAL_OPERATION(either, vec_select(mask_and(vec_is_zero(in[0]), vec_is_zero(in[1])), ZERO, ONE))
REAL_OPERATION(choose, vec_select(vec_is_zero(in[0]), in[2], in[1]))
REAL_OPERATION(root, vec_sqrt(in[0]))
REAL_OPERATION(exponential, vec_exp(in[0]))
/* The language has log 0 = 0. */
REAL_OPERATION(logarithm, vec_select(vec_is_zero(in[0]), ZERO, vec_log(in[0])))
REAL_OPERATION(argument, vec_select(vec_is_zero(vec_abs(in[0]) + vec_abs(in[1])), ZERO,
                                    vec_atan2(in[1], in[0])))
REAL_OPERATION(rough_log2, vec_log2(vec_min(in[0], vec_splat(1e300))))
REAL_OPERATION(norm_of, complex_norm(A))
COMPLEX_OPERATION(c_add, complex_add(A, B))
COMPLEX_OPERATION(c_subtract, {in[0] - in[2], in[1] - in[3]})
COMPLEX_OPERATION(c_scale, {in[0] * in[2], in[1] * in[2]})
COMPLEX_OPERATION(c_scale_add, {vec_fma(in[0], in[2], in[3]), vec_fma(in[1], in[2], in[4])})
COMPLEX_OPERATION(c_square, {vec_fnma(in[1], in[1], in[0] * in[0]), (in[0] + in[0]) * in[1]})
COMPLEX_OPERATION(c_square_add, complex_square_add(A, B))
COMPLEX_OPERATION(c_multiply, complex_multiply(A, B))
COMPLEX_OPERATION(c_multiply_add, complex_fma(A, B, (Complex){in[4], in[5]}))
/* clang-format on */

/* A / B, times the real number in[4]. */
INLINE void c_divide(const Vec *in, Vec *out)
{
    const Vec scale = in[4] / complex_norm(B);
    const Complex quotient = complex_multiply(A, (Complex){in[2] * scale, -in[3] * scale});

    out[0] = quotient.re;
    out[1] = quotient.im;
}

/* The complex square root. Its larger part is computed without cancellation, and the smaller part
 * follows from the larger. */
INLINE void c_sqrt(const Vec *in, Vec *out)
{
    const Vec large = vec_sqrt(0.5 * (vec_sqrt(complex_norm(A)) + vec_abs(in[0])));
    const Vec small = vec_select(vec_is_zero(large), ZERO, 0.5 * vec_abs(in[1]) / large);
    const Mask is_left = vec_lt(in[0], ZERO);

    out[0] = vec_select(is_left, small, large);
    out[1] = vec_copysign(vec_select(is_left, large, small), in[1]);
}

INLINE void sin_cos(const Vec *in, Vec *out)
{
    vec_sin_cos(in[0], &out[0], &out[1]);
}

/* sinh and cosh from a single exponential. Near 0, sinh comes from its Taylor series. */
INLINE void sinh_cosh(const Vec *in, Vec *out)
{
    static const gdouble terms[] = {1.0 / 5040, 1.0 / 120, 1.0 / 6, 1};
    const Vec size = vec_abs(in[0]), square = size * size;
    const Vec rising = 0.5 * vec_exp(size), falling = 0.25 / rising;
    Vec series = vec_splat(1.0 / 362880);

    FOR_EACH_VECTOR (k, G_N_ELEMENTS(terms))
        series = vec_fma(series, square, vec_splat(terms[k]));
    out[0] = vec_copysign(
        vec_select(vec_lt(size, vec_splat(SMALL_SINH)), series * size, rising - falling), in[0]);
    out[1] = rising + falling;
}

/* Two random numbers from the bits of two others. */
INLINE void scramble(const Vec *in, Vec *out)
{
    FOR_EACH_VECTOR (lane, LANES) {
        const guint64 bits = fractal_hash(fractal_hash(((Bits)in[0])[lane]) ^ ((Bits)in[1])[lane]);

        out[0][lane] = fractal_to_unit(bits);
        out[1][lane] = fractal_to_unit(fractal_hash(bits));
    }
}

/* Updates the statistic. The inputs are z and the statistic so far. */
INLINE void fade(const FractalProgram *program, const Vec *in, Vec *out)
{
    out[0] = fade_in(&program->statistic, in[2], A, complex_norm(A));
}

/* The image trap's colour. The inputs are z, the spread of the neighbouring orbits, and the opacity
 * gathered so far. */
INLINE void look(const FractalProgram *program, const Vec *in, Vec *out)
{
    const Mask landed =
        find_landings(program->trap, A, vec_le(in[3], vec_splat(FRACTAL_TRAP_OPAQUE)));
    Accumulator color = {0};

    if (mask_bits(landed))
        lay_image(program->trap, &color, A, in[2], landed);
    memcpy(out, color.parts, sizeof color.parts);
}

/* The tests return the lanes that go on. */
INLINE Mask while_true(const Vec *in, G_GNUC_UNUSED Vec *out)
{
    return mask_not(vec_is_zero(in[0]));
}

INLINE Mask while_less(const Vec *in, G_GNUC_UNUSED Vec *out)
{
    return vec_lt(in[0], in[1]);
}

INLINE Mask while_at_most(const Vec *in, G_GNUC_UNUSED Vec *out)
{
    return vec_le(in[0], in[1]);
}

INLINE Mask while_norm_below(const Vec *in, G_GNUC_UNUSED Vec *out)
{
    return vec_lt(complex_norm(A), in[2]);
}

INLINE Mask while_norm_above(const Vec *in, G_GNUC_UNUSED Vec *out)
{
    return vec_lt(in[2], complex_norm(A));
}

INLINE Mask while_gap_above(const Vec *in, Vec *out)
{
    return while_norm_above((const Vec[]){in[0] - in[2], in[1] - in[3], in[4]}, out);
}

/* The test that lets an orbit overshoot until FRACTAL_SMOOTH_NORM. The inputs are z, the formula's
 * bound for the norm, and a counter of the passes since that bound was first reached. The output is
 * the updated counter. */
INLINE Mask while_not_far(const Vec *in, Vec *out)
{
    const Vec norm = complex_norm(A);

    out[0] = vec_increment(mask_not(vec_le_among(vec_lt(norm, in[2]), in[3], ZERO)), in[3]);
    return vec_lt(norm, vec_splat(FRACTAL_SMOOTH_NORM));
}

INLINE Mask square_add_while_norm_below(const Vec *in, Vec *out)
{
    c_square_add(in, out);
    return while_norm_below((const Vec[]){out[0], out[1], in[4]}, out + 2);
}

INLINE Mask square_add_while_not_far(const Vec *in, Vec *out)
{
    c_square_add(in, out);
    return while_not_far((const Vec[]){out[0], out[1], in[4], in[5]}, out + 2);
}

/* The inputs are a divisor, and whether the division's statement is run. */
INLINE Mask while_divisible(const Vec *in, G_GNUC_UNUSED Vec *out)
{
    return mask_not(vec_le_among(vec_le(complex_norm(A), ZERO), ONE, in[2]));
}

/* An operation's implementation. Exactly one of the three functions is set. */
typedef struct {
    void (*pure)(const Vec *in, Vec *out);
    void (*statistic)(const FractalProgram *program, const Vec *in, Vec *out);
    Mask (*test)(const Vec *in, Vec *out);
    gsize inputs, outputs;
} Kernel;

INLINE void apply(Kernel kernel, const FractalProgram *program,
                  const FractalInstruction *instruction, FractalRegisters registers)
{
    const gdouble *sources[FRACTAL_MOST_INPUTS];
    gdouble *targets[FRACTAL_MOST_OUTPUTS];

    FOR_EACH_VECTOR (k, kernel.inputs)
        sources[k] = registers.values + instruction->inputs[k] * registers.stride;
    FOR_EACH_VECTOR (k, kernel.outputs)
        targets[k] = registers.values + instruction->outputs[k] * registers.stride;
    for (gsize first = 0; first < registers.size; first += STRIDE) {
        guint going = 0;

        FOR_EACH_VECTOR (v, STRIDE / LANES) {
            Vec in[FRACTAL_MOST_INPUTS], out[FRACTAL_MOST_OUTPUTS];

            FOR_EACH_VECTOR (k, kernel.inputs)
                in[k] = vec_load_once(sources[k] + first + v * LANES);
            if (kernel.pure)
                kernel.pure(in, out);
            else if (kernel.statistic)
                kernel.statistic(program, in, out);
            else
                going |= mask_bits(kernel.test(in, out)) << v * LANES;
            FOR_EACH_VECTOR (k, kernel.outputs)
                vec_store(targets[k] + first + v * LANES, out[k]);
        }
        for (gsize byte = 0; kernel.test && byte < STRIDE / 8; byte++)
            registers.ended[first / 8 + byte] |= (guint8) ~(going >> 8 * byte);
    }
}

#define DEFINE(kind, function, n_inputs, n_outputs)                                                \
    static void run_##function(const FractalProgram *program,                                      \
                               const FractalInstruction *instruction,                              \
                               const FractalRegisters *registers)                                  \
    {                                                                                              \
        apply((Kernel){.kind = (function), .inputs = (n_inputs), .outputs = (n_outputs)}, program, \
              instruction, *registers);                                                            \
    }
#define DEFINE_PURE(NAME, function, inputs, outputs, cost) DEFINE(pure, function, inputs, outputs)
#define DEFINE_STATISTIC(NAME, function, inputs, outputs, cost)                                    \
    DEFINE(statistic, function, inputs, outputs)
#define DEFINE_TEST(NAME, function, inputs, outputs, cost) DEFINE(test, function, inputs, outputs)
#define ROW(NAME, function, inputs, outputs, cost) run_##function,

FRACTAL_PURE_OPERATIONS(DEFINE_PURE)
FRACTAL_STATISTIC_OPERATIONS(DEFINE_STATISTIC)
FRACTAL_TEST_OPERATIONS(DEFINE_TEST)

void ISA(execute)(const FractalProgram *program, const FractalInstruction *instructions, gsize n,
                  const FractalRegisters *registers)
{
    static void (*const runs[])(const FractalProgram *, const FractalInstruction *,
                                const FractalRegisters *) = {FRACTAL_OPERATIONS(ROW)};

    for (gsize i = 0; i < n; i++)
        runs[instructions[i].operation](program, &instructions[i], registers);
}
