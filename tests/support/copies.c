#include "support/copies.h"

#include <complex.h>
#include <math.h>
#include <mpfr.h>

#define BITS 1024
#define SMALLEST 1e-200L

typedef long double complex Complex;

typedef struct {
    gboolean conjugates, folds;
    guint power;
    mpfr_t c[2], z[2], raised[2], spare;
    Complex by_re, by_im; /* the derivatives of z */
    long double growth;   /* of those by z1 */
    guint n;
} Orbit;

static Complex get(mpfr_t *z)
{
    return mpfr_get_ld(z[0], MPFR_RNDN) + I * mpfr_get_ld(z[1], MPFR_RNDN);
}

static void move(Orbit *o, Complex by)
{
    for (gsize part = 0; part < 2; part++) {
        mpfr_set_ld(o->spare, part ? cimagl(by) : creall(by), MPFR_RNDN);
        mpfr_add(o->c[part], o->c[part], o->spare, MPFR_RNDN);
        mpfr_set(o->z[part], o->c[part], MPFR_RNDN);
    }
    o->by_re = o->growth = 1;
    o->by_im = I;
    o->n = 1;
}

static void step(Orbit *o)
{
    const gint re = o->folds && mpfr_sgn(o->z[0]) < 0 ? -1 : 1;
    const gint im = o->conjugates || (o->folds && mpfr_sgn(o->z[1]) < 0) ? -1 : 1;
    Complex slope = o->power;

    mpfr_mul_si(o->z[0], o->z[0], re, MPFR_RNDN);
    mpfr_mul_si(o->z[1], o->z[1], im, MPFR_RNDN);
    mpfr_set(o->raised[0], o->z[0], MPFR_RNDN);
    mpfr_set(o->raised[1], o->z[1], MPFR_RNDN);
    for (guint k = 1; k < o->power; k++) {
        slope *= get(o->z);
        mpfr_fmms(o->spare, o->raised[0], o->z[0], o->raised[1], o->z[1], MPFR_RNDN);
        mpfr_fmma(o->raised[1], o->raised[0], o->z[1], o->raised[1], o->z[0], MPFR_RNDN);
        mpfr_swap(o->raised[0], o->spare);
    }
    mpfr_add(o->z[0], o->raised[0], o->c[0], MPFR_RNDN);
    mpfr_add(o->z[1], o->raised[1], o->c[1], MPFR_RNDN);
    o->by_re = slope * (re * creall(o->by_re) + I * im * cimagl(o->by_re)) + 1;
    o->by_im = slope * (re * creall(o->by_im) + I * im * cimagl(o->by_im)) + I;
    o->growth *= cabsl(slope);
    o->n++;
}

static long double area(Complex a, Complex b)
{
    return cimagl(conjl(a) * b);
}

static Complex newton_step(Orbit *o)
{
    const Complex z = get(o->z);

    return -(area(z, o->by_im) + I * area(o->by_re, z)) / area(o->by_re, o->by_im);
}

static gboolean is_bounded(Orbit *o)
{
    return cabsl(get(o->z)) < 4 && o->growth > SMALLEST;
}

/* Moves c to a nucleus within the radius, and returns the size of its copy; or 0. */
static long double find_copy(Orbit *o, long double radius, guint longest)
{
    while (o->n < longest && is_bounded(o) && !(cabsl(newton_step(o)) < radius))
        step(o);

    const guint period = o->n;
    for (guint i = 0; i < 30 && period < longest && o->n == period; i++) {
        const Complex by = newton_step(o);
        const long double size =
            1 / (sqrtl(fabsl(area(o->by_re, o->by_im))) * powl(o->growth, 1.0L / (o->power - 1)));

        if (!(cabsl(by) < 4 * radius) || size < SMALLEST)
            return 0;
        if (cabsl(by) < 1e-6L * size)
            return size < radius ? size : 0;
        move(o, by);
        while (o->n < period && is_bounded(o))
            step(o);
    }
    return 0;
}

static Complex scatter(GRand *random, long double radius)
{
    return radius * g_rand_double(random) * cexpl(2 * G_PI * I * g_rand_double(random));
}

/* Each copy is looked for near the one before, where the periods are a few times as long. */
static long double descend(Orbit *o, GRand *random, guint least_period)
{
    long double size = 1;
    mpfr_t last[2];

    mpfr_inits2(BITS, last[0], last[1], (mpfr_ptr)NULL);
    for (guint period = 0, failures = G_MAXUINT; period < least_period;) {
        if (failures > 40) {
            mpfr_set_zero(last[0], 1);
            mpfr_set_zero(last[1], 1);
            size = 1;
            period = failures = 0;
        }

        const long double reach = 2 * powl(size, g_rand_double_range(random, 0.9, 1));
        mpfr_set(o->c[0], last[0], MPFR_RNDN);
        mpfr_set(o->c[1], last[1], MPFR_RNDN);
        move(o, scatter(random, reach));

        const long double found =
            find_copy(o, reach * powl(10, g_rand_double_range(random, -3, -1)), 3 * least_period);
        failures++;
        if (found > 0 && o->n > period) {
            mpfr_set(last[0], o->c[0], MPFR_RNDN);
            mpfr_set(last[1], o->c[1], MPFR_RNDN);
            size = found;
            period = o->n;
            failures = 0;
        }
    }
    mpfr_clears(last[0], last[1], (mpfr_ptr)NULL);
    return size;
}

gchar *view_near_copy(const gchar *type, guint power, guint32 seed, guint *period)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    Orbit o = {g_str_equal(type, "tricorn"), g_str_equal(type, "burning-ship"), power, .n = 0};
    char *text = NULL;

    mpfr_inits2(BITS, o.c[0], o.c[1], o.z[0], o.z[1], o.raised[0], o.raised[1], o.spare,
                (mpfr_ptr)NULL);

    const long double size = descend(&o, random, *period);
    const gdouble out = g_rand_boolean(random) ? 0 : g_rand_double(random) / 2;
    const long double height = 3 * powl(size, 1 - out);
    *period = o.n;
    move(&o, scatter(random, height / 3));
    mpfr_asprintf(&text,
                  "fractal=%s; power=%u; center-re=%.230Rf; center-im=%.230Rf; view-height=%.3Le",
                  type, power, o.c[0], o.c[1], height);

    gchar *keys = g_strdup(text);
    mpfr_free_str(text);
    mpfr_clears(o.c[0], o.c[1], o.z[0], o.z[1], o.raised[0], o.raised[1], o.spare, (mpfr_ptr)NULL);
    return keys;
}
