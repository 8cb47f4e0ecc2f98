/* The variations, in the order of variation-list.h, as Scott Draves and Erik Reckase define them
 * for flam3. Each result is multiplied by the weight afterwards, so the few variations that flam3
 * does not scale divide by it. */
#include "flame/variation-math.h"

INLINE Point vary_linear(const Input *in)
{
    return in->z;
}

INLINE Point vary_sinusoidal(const Input *in)
{
    return (Point){real_sin(in->x), real_sin(in->y)};
}

INLINE Point vary_spherical(const Input *in)
{
    return scaled(in->z, 1 / (in->r2 + TINY));
}

INLINE Point vary_swirl(const Input *in)
{
    return product(in->z, (Point){real_sin(in->r2), real_cos(in->r2)});
}

INLINE Point vary_horseshoe(const Input *in)
{
    return scaled(product(in->z, in->z), 1 / (in->r + TINY));
}

INLINE Point vary_polar(const Input *in)
{
    return (Point){in->theta, in->r - 1};
}

INLINE Point vary_handkerchief(const Input *in)
{
    const Real turn = in->r * OVER_PI;

    return (Point){in->r * real_sin_pi(in->theta + turn), in->r * real_cos_pi(in->theta - turn)};
}

INLINE Point vary_heart(const Input *in)
{
    return conjugate(swapped(polar(in->r, in->theta * in->r)));
}

INLINE Point vary_disc(const Input *in)
{
    return swapped(polar(in->theta, in->r));
}

INLINE Point vary_spiral(const Input *in)
{
    const Real k = 1 / (in->r + TINY);

    return scaled((Point){in->y * k + real_sin(in->r), in->x * k - real_cos(in->r)}, k);
}

INLINE Point vary_hyperbolic(const Input *in)
{
    return (Point){in->x / in->r2, in->y};
}

INLINE Point vary_diamond(const Input *in)
{
    return scaled((Point){in->x * real_cos(in->r), in->y * real_sin(in->r)}, 1 / in->r);
}

INLINE Point vary_ex(const Input *in)
{
    const Real s = real_sin_pi(in->theta + in->r * OVER_PI), u = s * s * s;
    const Real c = real_cos_pi(in->theta - in->r * OVER_PI), v = c * c * c;

    return scaled((Point){u + v, u - v}, in->r);
}

INLINE Point vary_julia(const Input *in)
{
    return polar(real_times_sign(real_sqrt(in->r), (Real)random_bits(in->seed, in->at)),
                 0.5f * in->theta);
}

INLINE Point vary_bent(const Input *in)
{
    return (Point){real_select(is_negative(in->x), 2 * in->x, in->x),
                   real_select(is_negative(in->y), 0.5f * in->y, in->y)};
}

INLINE Point vary_waves(const Input *in)
{
    const gfloat *k = in->coefs;

    return (Point){in->x + k[2] * real_sin(in->y * (1 / (k[4] * k[4] + TINY))),
                   in->y + k[3] * real_sin(in->x * (1 / (k[5] * k[5] + TINY)))};
}

INLINE Point vary_fisheye(const Input *in)
{
    return scaled(swapped(in->z), 2 / (in->r + 1));
}

INLINE Point vary_popcorn(const Input *in)
{
    return (Point){in->x + in->coefs[4] * real_sin(tangent(3 * in->y)),
                   in->y + in->coefs[5] * real_sin(tangent(3 * in->x))};
}

INLINE Point vary_exponential(const Input *in)
{
    return polar(real_exp(in->x - 1), in->y);
}

INLINE Point vary_power(const Input *in)
{
    return scaled(swapped(in->z), real_pow(in->r, in->x / in->r - 1));
}

INLINE Point vary_cosine(const Input *in)
{
    return complex_cos((Point){PI * in->x, in->y});
}

INLINE Point vary_rings(const Input *in)
{
    const Real k = constant(in->coefs[4] * in->coefs[4] + TINY);

    return scaled(swapped(in->z), (remainder_of(in->r + k, 2 * k) - k + in->r * (1 - k)) / in->r);
}

INLINE Point fan_out(const Input *in, Real width, Real shift)
{
    const Real k = squared(width) + TINY, half = 0.5f * k;
    const RealMask is_past = real_lt(half, remainder_of(in->theta + shift * OVER_PI, k));

    return polar(in->r, in->theta + real_select(is_past, -half, half));
}

INLINE Point vary_fan(const Input *in)
{
    return fan_out(in, constant(in->coefs[4]), constant(in->coefs[5]));
}

INLINE Point vary_blob(const Input *in)
{
    return scaled(in->z, in->a + 0.5f * (in->b - in->a) * (1 + real_sin_pi(in->c * in->theta)));
}

INLINE Point vary_pdj(const Input *in)
{
    return (Point){real_sin(in->a * in->y) - real_cos(in->b * in->x),
                   real_sin(in->c * in->x) - real_cos(in->d * in->y)};
}

INLINE Point vary_fan2(const Input *in)
{
    return swapped(fan_out(in, in->a, in->b));
}

INLINE Point vary_rings2(const Input *in)
{
    const Real k = squared(in->a) + TINY;

    return scaled(in->z, 2 - k - 2 * k * real_floor((in->r + k) / (2 * k)) / in->r);
}

INLINE Point vary_eyefish(const Input *in)
{
    return scaled(in->z, 2 / (in->r + 1));
}

INLINE Point vary_bubble(const Input *in)
{
    return scaled(in->z, 4 / (in->r2 + 4));
}

INLINE Point vary_cylinder(const Input *in)
{
    return (Point){real_sin(in->x), in->y};
}

INLINE Point vary_perspective(const Input *in)
{
    const Point tilt = polar(constant(1), 0.5f * in->a);

    return scaled((Point){in->x, in->y * tilt.x}, in->b / (in->b - in->y * tilt.y));
}

INLINE Point vary_noise(const Input *in)
{
    const Point k = polar(uniform(in, 0), 2 * uniform(in, 1));

    return (Point){in->x * k.x, in->y * k.y};
}

/* One of a root's branches, at random. */
INLINE Real pick_branch(const Input *in, Real power)
{
    return real_floor(real_abs(power) * uniform(in, 0));
}

INLINE Point vary_julian(const Input *in)
{
    return polar(real_pow(in->r2, 0.5f * in->b / in->a),
                 (in->phi + 2 * pick_branch(in, in->a)) * (1 / in->a));
}

INLINE Point vary_juliascope(const Input *in)
{
    const Real k = pick_branch(in, in->a), odd = (Real)((RealBits)real_to_ints(k) << 31);

    return polar(real_pow(in->r2, 0.5f * in->b / in->a),
                 (real_times_sign(in->phi, odd) + 2 * k) * (1 / in->a));
}

INLINE Point vary_blur(const Input *in)
{
    return polar(uniform(in, 0), 2 * uniform(in, 1));
}

INLINE Point vary_gaussian_blur(const Input *in)
{
    return polar(bell(in), 2 * uniform(in, 0));
}

INLINE Point vary_radial_blur(const Input *in)
{
    const Point k = polar(in->w * bell(in), 0.5f * in->a);
    const Point turned = product(in->z, polar(constant(1), k.y * OVER_PI));

    return scaled(plus(turned, scaled(in->z, k.x - 1)), 1 / in->w);
}

INLINE Point vary_pie(const Input *in)
{
    const Real slice = real_floor(in->a * uniform(in, 0) + 0.5f) + in->c * uniform(in, 1);

    return polar(uniform(in, 2), in->b * OVER_PI + slice * (2 / in->a));
}

INLINE Point vary_ngon(const Input *in)
{
    const Real k = 2 / in->a, rest = in->phi - k * real_floor(in->phi / k);
    const Real t = real_select(real_lt(0.5f * k, rest), rest - k, rest);

    return scaled(in->z, (in->d * (1 / (real_cos_pi(t) + TINY) - 1) + in->c) /
                             (real_pow(in->r2, 0.5f * in->b) + TINY));
}

INLINE Point vary_curl(const Input *in)
{
    const Point terms = product(in->z, (Point){in->a + in->b * in->x, in->b * in->y});

    return quotient(in->z, (Point){1 + terms.x, terms.y});
}

INLINE Real mirror_in_cell(Real v, Real size)
{
    return real_select(real_le(real_abs(size), constant(0)), v,
                       (2 * real_floor(v / size) + 1) * size - v);
}

INLINE Point vary_rectangles(const Input *in)
{
    return (Point){mirror_in_cell(in->x, in->a), mirror_in_cell(in->y, in->b)};
}

INLINE Point vary_arch(const Input *in)
{
    const Point k = polar(constant(1), in->w * uniform(in, 0));

    return (Point){k.y, k.y * k.y / k.x};
}

INLINE Point vary_tangent(const Input *in)
{
    return scaled((Point){real_sin(in->x), real_sin(in->y)}, 1 / real_cos(in->y));
}

INLINE Point vary_square(const Input *in)
{
    return (Point){uniform(in, 0) - 0.5f, uniform(in, 1) - 0.5f};
}

INLINE Point vary_rays(const Input *in)
{
    return scaled((Point){real_cos(in->x), real_sin(in->y)},
                  in->w * tangent(PI * in->w * uniform(in, 0)) / (in->r2 + TINY));
}

INLINE Point vary_blade(const Input *in)
{
    const Point k = polar(in->x, in->w * in->r * uniform(in, 0) * OVER_PI);

    return (Point){k.x + k.y, k.x - k.y};
}

INLINE Point vary_secant2(const Input *in)
{
    const Real k = real_cos(in->w * in->r);

    return (Point){in->x, 1 / k - sign_of(k)};
}

INLINE Point vary_twintrian(const Input *in)
{
    const Real t = in->w * in->r * uniform(in, 0), sine = real_sin(t);
    const Real k =
        real_max(real_log2(squared(sine)) * (gfloat)G_LOG_2_BASE_10 + real_cos(t), constant(-30));

    return scaled((Point){k, k - PI * sine}, in->x);
}

INLINE Point vary_cross(const Input *in)
{
    return scaled(in->z, 1 / real_sqrt(squared(squared(in->x) - squared(in->y)) + TINY));
}

INLINE Point vary_disc2(const Input *in)
{
    const Real k = 1 + in->b - real_clamp(in->b, -2 * G_PI, 2 * G_PI);
    const Point shift = {k * (real_cos(in->b) - 1), k * real_sin(in->b)};

    return scaled(plus(swapped(polar(constant(1), in->a * (in->x + in->y))), shift), in->theta);
}

INLINE Point vary_super_shape(const Input *in)
{
    const Point k = polar(constant(1), 0.25f * (in->b * in->phi + 1));
    const Real sum = real_pow(real_abs(k.x), in->d) + real_pow(real_abs(k.y), in->e);
    const Real share = real_clamp(in->a, 0, 1);
    const Real radius = share * uniform(in, 0) + (1 - share) * in->r - in->f;

    return scaled(in->z, radius * real_pow(sum, -1 / in->c) / in->r);
}

INLINE Point vary_flower(const Input *in)
{
    return scaled(in->z, (uniform(in, 0) - in->b) * real_cos_pi(in->a * in->phi) / in->r);
}

INLINE Point vary_conic(const Input *in)
{
    return scaled(in->z, (uniform(in, 0) - in->b) * in->a / (in->r + in->a * in->x));
}

INLINE Point vary_parabola(const Input *in)
{
    return (Point){in->a * uniform(in, 0) * squared(real_sin(in->r)),
                   in->b * uniform(in, 1) * real_cos(in->r)};
}

INLINE Point vary_bent2(const Input *in)
{
    return (Point){real_select(is_negative(in->x), in->a * in->x, in->x),
                   real_select(is_negative(in->y), in->b * in->y, in->y)};
}

/* log2(|z + k| / |z - k|) */
INLINE Real log_ratio(const Input *in, Real k)
{
    return 0.5f * real_log2(norm((Point){in->x + k, in->y}) / norm((Point){in->x - k, in->y}));
}

INLINE Point vary_bipolar(const Input *in)
{
    const Real t = real_atan2_pi(2 * in->y, in->r2 - 1) - in->a;

    return (Point){log_ratio(in, constant(1)) * (LN2 * OVER_PI), t - 2 * real_round(0.5f * t)};
}

INLINE Point vary_boarders(const Input *in)
{
    const Point k = {real_round(in->x), real_round(in->y)}, q = {in->x - k.x, in->y - k.y};
    const Real push = 0.25f / real_max(real_abs(q.x), real_abs(q.y));

    return plus(k, scaled(q, 0.5f + real_select(real_lt(uniform(in, 0), constant(0.75f)), push,
                                                constant(0))));
}

INLINE Point vary_butterfly(const Input *in)
{
    const Point wide = {in->x, 2 * in->y};

    return scaled(wide, 1.30294003f * real_sqrt(real_abs(in->x * in->y) / (norm(wide) + TINY)));
}

INLINE Real interleave_cells(Real v, Real size)
{
    const Real k = real_floor(v / size);

    return v + size * real_select(is_negative(k), -3 * k - 1, k);
}

INLINE Point vary_cell(const Input *in)
{
    return (Point){interleave_cells(in->x, in->a), -interleave_cells(in->y, in->a)};
}

INLINE Point vary_cpow(const Input *in)
{
    return complex_power(in, (Point){in->a / in->c, in->b / in->c},
                         real_floor(in->c * uniform(in, 0)) * (2 / in->c));
}

INLINE Real bump(Real v, Real length)
{
    return real_exp(squared(v) * (-1 / real_max(squared(length), constant(1e-20f))));
}

INLINE Point vary_curve(const Input *in)
{
    return (Point){in->x + in->a * bump(in->y, in->c), in->y + in->b * bump(in->x, in->d)};
}

/* The angle asin(x/k), and ln(k + sqrt(k - 1)), where k is the mean distance to -1 and 1. Near the
 * line between them, k - 1 and k - |x| would cancel, so they are summed from small parts. */
INLINE Point confocal(const Input *in)
{
    const Real x = real_abs(in->x), y2 = squared(in->y), gap = real_abs(x - 1);
    const Real far = y2 / (real_sqrt(squared(x + 1) + y2) + x + 1);
    const Real near = y2 / (real_sqrt(squared(gap) + y2) + gap + FLT_MIN);
    const Real excess = 0.5f * (far + near), k = real_max(x, constant(1)) + excess;
    const Real width = real_sqrt((real_max(1 - x, constant(0)) + excess) * (k + x));
    const Real height = real_sqrt(real_max(x - 1, constant(0)) + excess);

    return (Point){real_atan2_pi(in->x, width), LN2 * real_log2(k + height)};
}

INLINE Point vary_edisc(const Input *in)
{
    const Point k = confocal(in), h = hyperbolic(PI * (0.5f - k.x));

    return scaled((Point){h.x * real_cos(k.y), sign_of(in->y) * h.y * real_sin(k.y)},
                  constant(1 / 11.57034632f));
}

INLINE Point vary_elliptic(const Input *in)
{
    const Point k = confocal(in);

    return (Point){2 * k.x, 2 * OVER_PI * sign_of(in->y) * k.y};
}

INLINE Point vary_escher(const Input *in)
{
    return complex_power(in, (Point){0.5f * (1 + real_cos(in->a)), 0.5f * real_sin(in->a)},
                         constant(0));
}

INLINE Point vary_foci(const Input *in)
{
    const Point h = hyperbolic(in->x);

    return scaled((Point){h.y, real_sin(in->y)}, 1 / (h.x - real_cos(in->y)));
}

INLINE Point vary_lazysusan(const Input *in)
{
    const Point q = {in->x - in->a, in->y + in->b};
    const Real s = real_sqrt(norm(q));
    const Point turned = product(q, polar(constant(1), (in->c + in->d * (in->w - s)) * OVER_PI));

    return plus((Point){in->a / in->w, -in->b / in->w},
                either(real_lt(s, in->w), turned, scaled(q, 1 + in->e / s)));
}

INLINE Point vary_loonie(const Input *in)
{
    const Real w2 = squared(in->w);

    return either(real_lt(in->r2, w2), scaled(in->z, real_sqrt(w2 / in->r2 - 1)), in->z);
}

/* It moves the other variations' input, and adds nothing to their sum. */
INLINE Point vary_pre_blur(const Input *in)
{
    return vary_gaussian_blur(in);
}

INLINE Real wrap_outside(Real v, Real k)
{
    const Real above = remainder_of(v + k, 2 * k) - k, below = k - remainder_of(k - v, 2 * k);

    return real_select(real_lt(k, v), above, real_select(real_lt(v, -k), below, v));
}

INLINE Point vary_modulus(const Input *in)
{
    return (Point){wrap_outside(in->x, in->a), wrap_outside(in->y, in->b)};
}

INLINE Point vary_oscilloscope(const Input *in)
{
    const Real wave = in->c * real_exp(-in->d * real_abs(in->x)) * real_cos_pi(2 * in->b * in->x);

    return either(real_le(real_abs(in->y), in->a + wave), conjugate(in->z), in->z);
}

INLINE Point vary_polar2(const Input *in)
{
    return (Point){in->theta, real_log2(in->r2) * (LN2 / 2 * OVER_PI)};
}

INLINE Point vary_popcorn2(const Input *in)
{
    return (Point){in->x + in->a * real_sin(tangent(in->c * in->y)),
                   in->y + in->b * real_sin(tangent(in->c * in->x))};
}

INLINE Point vary_scry(const Input *in)
{
    return scaled(in->z, 1 / (in->w * in->r * (in->r2 + 1 / (in->w + TINY))));
}

INLINE Point vary_separation(const Input *in)
{
    return (Point){sign_of(in->x) * real_sqrt(norm((Point){in->x, in->a})) - in->c * in->x,
                   sign_of(in->y) * real_sqrt(norm((Point){in->y, in->b})) - in->d * in->y};
}

INLINE Point vary_split(const Input *in)
{
    return (Point){in->x * sign_of(real_cos_pi(in->b * in->y)),
                   in->y * sign_of(real_cos_pi(in->a * in->x))};
}

INLINE Point vary_splits(const Input *in)
{
    return (Point){in->x - in->a * sign_of(-in->x), in->y - in->b * sign_of(-in->y)};
}

INLINE Point vary_stripes(const Input *in)
{
    const Real q = in->x - real_floor(in->x + 0.5f);

    return (Point){in->x - in->a * q, in->y + in->b * q * q};
}

/* Squeezes the turn, to make room for `count` gaps of so many radians. */
INLINE Real open_wedges(Real angle, Real radians, Real count)
{
    const Real gap = radians * OVER_PI;

    return angle * (1 - 0.5f * gap * count) + gap * real_floor(0.5f * (count * angle + 1));
}

INLINE Point wedge_at(const Input *in, Real radius)
{
    return polar(radius + in->b, open_wedges(in->phi + in->d * OVER_PI * radius, in->a, in->c));
}

INLINE Point vary_wedge(const Input *in)
{
    return wedge_at(in, in->r);
}

INLINE Point vary_wedge_julia(const Input *in)
{
    return polar(real_pow(in->r2, 0.5f * in->d / in->c),
                 open_wedges((in->phi + 2 * pick_branch(in, in->c)) * (1 / in->c), in->a, in->b));
}

INLINE Point vary_wedge_sph(const Input *in)
{
    return wedge_at(in, 1 / (in->r + TINY));
}

INLINE Point vary_whorl(const Input *in)
{
    const Real k = real_select(real_lt(in->r, in->w), in->a, in->b);

    return product(in->z, polar(constant(1), k * OVER_PI / (in->w - in->r)));
}

INLINE Point vary_waves2(const Input *in)
{
    return (Point){in->x + in->a * real_sin(in->c * in->y),
                   in->y + in->b * real_sin(in->d * in->x)};
}

INLINE Point vary_exp(const Input *in)
{
    return polar(real_exp(in->x), in->y * OVER_PI);
}

INLINE Point vary_log(const Input *in)
{
    return (Point){real_log2(in->r2) * (LN2 / 2), in->phi * PI};
}

INLINE Point vary_sin(const Input *in)
{
    return complex_sin(in->z);
}

INLINE Point vary_cos(const Input *in)
{
    return complex_cos(in->z);
}

INLINE Point vary_tan(const Input *in)
{
    return complex_tan(in->z);
}

INLINE Point vary_sec(const Input *in)
{
    return inverse(complex_cos(in->z));
}

INLINE Point vary_csc(const Input *in)
{
    return inverse(complex_sin(in->z));
}

INLINE Point vary_cot(const Input *in)
{
    return inverse(complex_tan(in->z));
}

INLINE Point vary_sinh(const Input *in)
{
    return complex_sinh(in->z);
}

INLINE Point vary_cosh(const Input *in)
{
    return complex_cosh(in->z);
}

INLINE Point vary_tanh(const Input *in)
{
    return complex_tanh(in->z);
}

INLINE Point vary_sech(const Input *in)
{
    return inverse(complex_cosh(in->z));
}

INLINE Point vary_csch(const Input *in)
{
    return inverse(complex_sinh(in->z));
}

/* flam3's is the conjugate of the true one. */
INLINE Point vary_coth(const Input *in)
{
    return conjugate(inverse(complex_tanh(in->z)));
}

INLINE Point vary_auger(const Input *in)
{
    const Real half = 0.5f * in->d;

    return (Point){in->x + in->c * in->b * (half + real_abs(in->x)) * real_sin(in->a * in->y),
                   in->y + in->b * (half + real_abs(in->y)) * real_sin(in->a * in->x)};
}

INLINE Point vary_flux(const Input *in)
{
    return polar((2 + in->a) * real_exp2(0.5f * log_ratio(in, in->w)),
                 0.5f *
                     (real_atan2_pi(in->y, in->x - in->w) - real_atan2_pi(in->y, in->x + in->w)));
}

INLINE Point vary_mobius(const Input *in)
{
    return quotient(plus(product((Point){in->a, in->b}, in->z), (Point){in->c, in->d}),
                    plus(product((Point){in->e, in->f}, in->z), (Point){in->g, in->h}));
}

INLINE Point vary_hemisphere(const Input *in)
{
    return scaled(in->z, 1 / real_sqrt(in->r2 + 1));
}

INLINE Point vary_blur3D(const Input *in)
{
    return polar(bell(in) * real_sin_pi(uniform(in, 0)), 2 * uniform(in, 1));
}

INLINE Point vary_gimp_disc(const Input *in)
{
    return swapped(polar(in->theta, PI * real_abs(in->x * in->y)));
}

INLINE Point vary_gimp_spiral(const Input *in)
{
    const Real k = 1 / (in->r + TINY);

    return scaled((Point){in->y * k + real_sin(in->r), in->y * k + real_cos(in->r)}, k);
}

INLINE Point vary_gimp_julia(const Input *in)
{
    return polar(real_times_sign(real_sqrt(in->r), (Real)random_bits(in->seed, in->at)), in->theta);
}

INLINE void run(const FractalStretch *stretch, const FractalTerm *term, guint64 seed,
                Point (*vary)(const Input *))
{
    const FractalTerm t = *term;
    const FractalStretch s = *stretch;
    const FractalTransform transform = *s.transform;
    gfloat *sum_x = vary == vary_pre_blur ? s.x : s.sum_x,
           *sum_y = vary == vary_pre_blur ? s.y : s.sum_y;

    for (gsize at = 0; at < s.size; at += REAL_LANES) {
        const Point z = {real_load(s.x + at), real_load(s.y + at)};
        /* clang-format off */
        const Input in = {
            z, z.x, z.y, real_sqrt(norm(z)), norm(z),
            real_atan2_pi(z.y, z.x), real_atan2_pi(z.x, z.y), constant(t.weight),
            constant(t.parameters[0]), constant(t.parameters[1]), constant(t.parameters[2]),
            constant(t.parameters[3]), constant(t.parameters[4]), constant(t.parameters[5]),
            constant(t.parameters[6]), constant(t.parameters[7]),
            transform.coefs, seed, at};
        /* clang-format on */
        const Point result = vary(&in);

        real_store(sum_x + at, real_fma(result.x, in.w, real_load(sum_x + at)));
        real_store(sum_y + at, real_fma(result.y, in.w, real_load(sum_y + at)));
    }
}

#define VARIATION(name, ...)                                                                       \
    static void run_##name(const FractalStretch *stretch, const FractalTerm *term, guint64 seed)   \
    {                                                                                              \
        run(stretch, term, seed, vary_##name);                                                     \
    }
#include "flame/variation-list.h"
#undef VARIATION

#define VARIATION(name, ...) run_##name,
const FractalVariation ISA(variations)[] = {
#include "flame/variation-list.h"
};
