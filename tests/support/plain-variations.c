#include "support/plain-variations.h"

#include <math.h>

#define EPS 1e-10
#define TURN (2 * G_PI)
#define P(x, y) ((x) + (y) * (double complex)I)
#define E(angle) cexp(P(0, angle))
#define F(angle) P(sin(angle), cos(angle))

static gdouble draw(PlainTerm *term)
{
    term->draws++;
    return g_rand_double(term->random);
}

static gdouble bell(PlainTerm *term)
{
    return draw(term) + draw(term) + draw(term) + draw(term) - 2;
}

static gdouble sg(gdouble v)
{
    return v > 0 ? 1 : -1;
}

static gdouble rings(gdouble r, gdouble k)
{
    return fmod(r + k, 2 * k) - k + r * (1 - k);
}

static gdouble fan(gdouble theta, gdouble e, gdouble f)
{
    const gdouble k = G_PI * (e * e + EPS);

    return fmod(theta + f, k) > k / 2 ? theta - k / 2 : theta + k / 2;
}

static gdouble cell(gdouble v, gdouble size)
{
    const gdouble k = floor(v / size);

    return v + size * ((k >= 0 ? 2 * k : -2 * k - 1) - k);
}

static gdouble mean_distance(double complex z)
{
    return (cabs(z + 1) + cabs(z - 1)) / 2;
}

static gdouble confocal(double complex z)
{
    return log(mean_distance(z) + sqrt(mean_distance(z) - 1));
}

static gdouble modulus(gdouble v, gdouble k)
{
    return v > k ? fmod(v + k, 2 * k) - k : v < -k ? k - fmod(k - v, 2 * k) : v;
}

static double complex wedge(gdouble t, gdouble angle, gdouble count)
{
    return cexp(P(0, t * (1 - angle * count / TURN) + angle * floor((count * t + G_PI) / TURN)));
}

#define U draw(t)
#define A p[0]
#define B p[1]
#define C p[2]
#define D p[3]

/* Each result is before the weight w. k holds the coefs, and u and v are spare. */
/* clang-format off */
#define VARIATIONS(X) \
    X(linear, z) \
    X(sinusoidal, P(sin(x), sin(y))) \
    X(spherical, z / (r * r + EPS)) \
    X(swirl, z * F(r * r)) \
    X(horseshoe, z * z / (r + EPS)) \
    X(polar, P(theta / G_PI, r - 1)) \
    X(handkerchief, r * P(sin(theta + r), cos(theta - r))) \
    X(heart, r * P(sin(theta * r), -cos(theta * r))) \
    X(disc, theta / G_PI * F(G_PI * r)) \
    X(spiral, P(y / r + sin(r), x / r - cos(r)) / (r + EPS)) \
    X(hyperbolic, P(x / (r * r), y)) \
    X(diamond, P(x * cos(r), y * sin(r)) / r) \
    X(ex, r * P(1, 1) * P(pow(sin(theta + r), 3), -pow(cos(theta - r), 3))) \
    X(julia, sg(U - 0.5) * sqrt(r) * E(theta / 2)) \
    X(bent, P(x < 0 ? 2 * x : x, y < 0 ? y / 2 : y)) \
    X(waves, P(x + k[2] * sin(y / (k[4] * k[4] + EPS)), y + k[3] * sin(x / (k[5] * k[5] + \
      EPS)))) \
    X(fisheye, 2 * P(y, x) / (r + 1)) \
    X(popcorn, P(x + k[4] * sin(tan(3 * y)), y + k[5] * sin(tan(3 * x)))) \
    X(exponential, exp(x - 1) * E(G_PI * y)) \
    X(power, pow(r, x / r) * P(y, x) / r) \
    X(cosine, ccos(P(G_PI * x, y))) \
    X(rings, rings(r, k[4] * k[4] + EPS) * P(y, x) / r) \
    X(fan, r * E(fan(theta, k[4], k[5]))) \
    X(blob, z * (A + (B - A) * (1 + sin(C * theta)) / 2)) \
    X(pdj, P(sin(A * y) - cos(B * x), sin(C * x) - cos(D * y))) \
    X(fan2, r * F(fan(theta, A, B))) \
    X(rings2, (r * (2 - A * A) - 2 * A * A * floor((r + A * A) / (2 * A * A))) * z / r) \
    X(eyefish, 2 * z / (r + 1)) \
    X(bubble, 4 * z / (r * r + 4)) \
    X(cylinder, P(sin(x), y)) \
    X(perspective, B * P(x, y * cos(A * G_PI_2)) / (B - y * sin(A * G_PI_2))) \
    X(noise, (u = U, v = TURN * U, u * P(x * cos(v), y * sin(v)))) \
    X(julian, pow(r, B / A) * E((phi + TURN * floor(fabs(A) * U)) / A)) \
    X(juliascope, (u = floor(fabs(A) * U), pow(r, B / A) * E((pow(-1, u) * phi + TURN * u) / \
      A))) \
    X(blur, (u = U, u * E(TURN * U))) \
    X(gaussian_blur, (u = bell(t), u * E(TURN * U))) \
    X(radial_blur, (u = w * bell(t), (r * E(phi + u * sin(A * G_PI_2)) + (u * cos(A * G_PI_2) - \
      1) * z) / w)) \
    X(pie, (u = floor(A * U + 0.5), v = U, U * E(B + TURN * (u + C * v) / A))) \
    X(ngon, z * (D * (1 / (cos(remainder(phi, TURN / A)) + EPS) - 1) + C) / (pow(r, B) + EPS)) \
    X(curl, z / (1 + A * z + B * z * z)) \
    X(rectangles, P((2 * floor(x / A) + 1) * A - x, (2 * floor(y / B) + 1) * B - y)) \
    X(arch, (u = G_PI * w * U, P(sin(u), sin(u) * tan(u)))) \
    X(tangent, P(sin(x) / cos(y), tan(y))) \
    X(square, (u = U, P(u - 0.5, U - 0.5))) \
    X(rays, w * tan(G_PI * w * U) * P(cos(x), sin(y)) / (r * r + EPS)) \
    X(blade, (u = w * r * U, x * P(cos(u) + sin(u), cos(u) - sin(u)))) \
    X(secant2, P(x, 1 / cos(w * r) - sg(cos(w * r)))) \
    X(twintrian, (u = w * r * U, v = log10(sin(u) * sin(u)) + cos(u), x * P(v, v - G_PI * \
      sin(u)))) \
    X(cross, z / sqrt(pow(x * x - y * y, 2) + EPS)) \
    X(disc2, (u = fabs(B) > TURN ? 1 + B - sg(B) * TURN : 1, theta / G_PI * (F(G_PI * A * (x + \
      y)) + u * (E(B) - 1)))) \
    X(super_shape, (u = (B * phi + G_PI) / 4, v = CLAMP(A, 0, 1), (v * U + (1 - v) * r - p[5]) * \
      pow(pow(fabs(cos(u)), D) + pow(fabs(sin(u)), p[4]), -1 / C) * z / r)) \
    X(flower, (U - B) * cos(A * phi) * z / r) \
    X(conic, (U - B) * A * z / (r + A * x)) \
    X(parabola, (u = U, P(A * u * sin(r) * sin(r), B * U * cos(r)))) \
    X(bent2, P(x < 0 ? A * x : x, y < 0 ? B * y : y)) \
    X(bipolar, P(log(cabs(z + 1) / cabs(z - 1)), remainder(atan2(2 * y, r * r - 1) - G_PI * A, \
      TURN)) / G_PI) \
    X(boarders, (u = x - rint(x), v = y - rint(y), z - P(u, v) / 2 + (U < 0.75) * P(u, v) / (4 * \
      fmax(fabs(u), fabs(v))))) \
    X(butterfly, 1.30294003 * sqrt(fabs(x * y) / (x * x + 4 * y * y + EPS)) * P(x, 2 * y)) \
    X(cell, P(cell(x, A), -cell(y, A))) \
    X(cpow, cexp(P(A, B) * clog(z) / C) * E(TURN * floor(C * U) / C)) \
    X(curve, P(x + A * exp(-y * y / (C * C)), y + B * exp(-x * x / (D * D)))) \
    X(edisc, (u = acos(x / mean_distance(z)), v = confocal(z), P(cosh(u) * cos(v), sg(y) * \
      sinh(u) * sin(v)) / 11.57034632)) \
    X(elliptic, P(asin(x / mean_distance(z)), sg(y) * confocal(z)) / G_PI_2) \
    X(escher, cexp((1 + E(A)) * clog(z) / 2)) \
    X(foci, P(sinh(x), sin(y)) / (cosh(x) - cos(y))) \
    X(lazysusan, (u = cabs(z - P(A, -B)), P(A, -B) / w + (z - P(A, -B)) * (u < w ? E(C + D * (w \
      - u)) : 1 + p[4] / u))) \
    X(loonie, r * r < w * w ? z * sqrt(w * w / (r * r) - 1) : z) \
    X(pre_blur, (u = bell(t), u * E(TURN * U))) \
    X(modulus, P(modulus(x, A), modulus(y, B))) \
    X(oscilloscope, fabs(y) <= A + C * exp(-D * fabs(x)) * cos(TURN * B * x) ? conj(z) : z) \
    X(polar2, P(theta, log(r)) / G_PI) \
    X(popcorn2, P(x + A * sin(tan(C * y)), y + B * sin(tan(C * x)))) \
    X(scry, z / (r * (r * r + 1 / (w + EPS))) / w) \
    X(separation, P(sg(x) * hypot(x, A) - C * x, sg(y) * hypot(y, B) - D * y)) \
    X(split, P(x * sg(cos(G_PI * B * y)), y * sg(cos(G_PI * A * x)))) \
    X(splits, P(x >= 0 ? x + A : x - A, y >= 0 ? y + B : y - B)) \
    X(stripes, (u = x - floor(x + 0.5), P(x - A * u, y + B * u * u))) \
    X(wedge, (r + B) * wedge(phi + D * r, A, C)) \
    X(wedge_julia, pow(r, D / C) * wedge((phi + TURN * floor(fabs(C) * U)) / C, A, B)) \
    X(wedge_sph, (1 / r + B) * wedge(phi + D / r, A, C)) \
    X(whorl, z * E((r < w ? A : B) / (w - r))) \
    X(waves2, P(x + A * sin(C * y), y + B * sin(D * x))) \
    X(exp, cexp(z)) \
    X(log, clog(z)) \
    X(sin, csin(z)) \
    X(cos, ccos(z)) \
    X(tan, ctan(z)) \
    X(sec, 1 / ccos(z)) \
    X(csc, 1 / csin(z)) \
    X(cot, 1 / ctan(z)) \
    X(sinh, csinh(z)) \
    X(cosh, ccosh(z)) \
    X(tanh, ctanh(z)) \
    X(sech, 1 / ccosh(z)) \
    X(csch, 1 / csinh(z)) \
    X(coth, conj(1 / ctanh(z))) \
    X(auger, P(x + C * B * (D / 2 + fabs(x)) * sin(A * y), y + B * (D / 2 + fabs(y)) * sin(A * \
      x))) \
    X(flux, (2 + A) * sqrt(cabs(z + w) / cabs(z - w)) * E((carg(z - w) - carg(z + w)) / 2)) \
    X(mobius, (P(A, B) * z + P(C, D)) / (P(p[4], p[5]) * z + P(p[6], p[7]))) \
    X(hemisphere, z / sqrt(r * r + 1)) \
    X(blur3D, (u = bell(t), v = sin(G_PI * U), u * v * E(TURN * U))) \
    X(gimp_disc, theta / G_PI * F(G_PI * G_PI * fabs(x * y))) \
    X(gimp_spiral, P(y / r + sin(r), y / r + cos(r)) / r) \
    X(gimp_julia, sg(U - 0.5) * sqrt(r) * E(theta))

#define FUNCTION(name, result) \
    static double complex plain_##name(PlainTerm *t, double complex z) \
    { \
        G_GNUC_UNUSED const gdouble x = creal(z), y = cimag(z), r = cabs(z), w = t->weight; \
        G_GNUC_UNUSED const gdouble theta = atan2(x, y), phi = atan2(y, x); \
        G_GNUC_UNUSED const gdouble *p = t->parameters, *k = t->coefs; \
        G_GNUC_UNUSED gdouble u = 0, v = 0; \
        return w * (result); \
    }
#define ROW(name, result) {#name, plain_##name},
/* clang-format on */

VARIATIONS(FUNCTION)

double complex plain_vary(const gchar *name, PlainTerm *term, double complex z)
{
    static const struct {
        const gchar *name;
        double complex (*vary)(PlainTerm *term, double complex z);
    } rows[] = {VARIATIONS(ROW)};

    for (gsize i = 0; i < G_N_ELEMENTS(rows); i++)
        if (g_str_equal(rows[i].name, name))
            return rows[i].vary(term, z);
    g_error("No variation is called %s", name);
}
