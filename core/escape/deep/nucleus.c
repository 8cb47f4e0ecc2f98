/* Finds nuclei: their periods by the ball test, their positions by Newton's and the secant method.
 * Only z itself needs many bits; its derivatives are doubles with an exponent of their own. */
#include "escape/deep/nucleus.h"

#include "escape/deep/precise.h"

#define LONGEST_PERIOD 50000000
/* The most steps for an orbit whose derivative has not even grown by LEAST_EXPANSION bits. */
#define LONGEST_IDLING 2000000
#define LEAST_EXPANSION 16
/* The bits by which an orbit's derivative must fall to show an attracting cycle. */
#define COLLAPSE 80
#define NEWTON_STEPS 64
#define GUARD_BITS 96
/* A secant's slope that agrees with the derivative to this many bits is the more accurate. */
#define AGREEMENT 30

static void set_big(FractalBig *to, FractalWide a)
{
    mpfr_set_d(to->re, a.re, MPFR_RNDN);
    mpfr_set_d(to->im, a.im, MPFR_RNDN);
    mpfr_mul_2si(to->re, to->re, (glong)a.exponent, MPFR_RNDN);
    mpfr_mul_2si(to->im, to->im, (glong)a.exponent, MPFR_RNDN);
}

/* z and its derivatives by c and by z1, along the orbit of 0. */
typedef struct {
    FractalNucleusSearch *search;
    FractalBig c;
    FractalPrecise *precise;
    guint32 n;
    FractalWide z, dc, dz, dcdc, dcdz;
} Walk;

static void walk_clear(Walk *walk)
{
    fractal_precise_free(walk->precise);
    fractal_big_clear(&walk->c);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Walk, walk_clear)

static void read_z(Walk *walk)
{
    const FractalReferencePoint w = fractal_precise_get_point(walk->precise);

    walk->z = w.re_exponent == 0 && w.im_exponent == 0
                  ? fractal_wide_normalize(w.re, w.im, 0)
                  : fractal_wide_add(fractal_wide_normalize(w.re, 0, w.re_exponent),
                                     fractal_wide_normalize(0, w.im, w.im_exponent));
}

/* Starts the walk at z1, with c rounded to `bits` bits. */
static void walk_init(Walk *walk, FractalNucleusSearch *search, const FractalBig *c, gdouble bits)
{
    const FractalWide zero = FRACTAL_WIDE_ZERO;
    const gdouble precision = CLAMP(bits, GUARD_BITS, (gdouble)mpfr_get_prec(c->re));

    *walk = (Walk){search,
                   fractal_big_new((mpfr_prec_t)precision),
                   NULL,
                   1,
                   zero,
                   FRACTAL_WIDE_ONE,
                   FRACTAL_WIDE_ONE,
                   zero,
                   zero};
    fractal_big_set(&walk->c, c);
    walk->precise = fractal_precise_new(search->job.engine->isa, FRACTAL_FORMULA_MANDELBROT,
                                        search->power, &walk->c, &walk->c);
    read_z(walk);
}

/* FALSE if the orbit has run away, or the search is cancelled. */
static gboolean walk_step(Walk *w, gboolean is_thorough)
{
    FractalNucleusSearch *search = w->search;
    FractalWide raised = fractal_wide_scale(FRACTAL_WIDE_ONE, search->power);

    for (guint k = 2; k < search->power; k++)
        raised = fractal_wide_multiply(raised, w->z);

    const FractalWide slope = fractal_wide_multiply(raised, w->z);
    if (is_thorough) {
        const FractalWide bend =
            fractal_wide_multiply(fractal_wide_scale(raised, search->power - 1), w->dc);

        w->dcdc = fractal_wide_add(fractal_wide_multiply(w->dcdc, slope),
                                   fractal_wide_multiply(bend, w->dc));
        w->dcdz = fractal_wide_add(fractal_wide_multiply(w->dcdz, slope),
                                   fractal_wide_multiply(bend, w->dz));
    }
    w->dz = fractal_wide_multiply(w->dz, slope);
    w->dc = fractal_wide_add(fractal_wide_multiply(w->dc, slope), FRACTAL_WIDE_ONE);
    fractal_precise_step(w->precise, (gdouble)w->dz.exponent - 1);
    read_z(w);
    return w->z.exponent < 1000 && !search->error &&
           (w->n++ % 256 != 1 ||
            !g_cancellable_set_error_if_cancelled(search->job.cancellable, &search->error));
}

/* The ball test: if the ball's image after n steps covers 0, the ball holds a nucleus of period
 * n. */
void fractal_nucleus_list_periods(FractalNucleusSearch *search, const FractalBig *center,
                                  gdouble radius, FractalPeriodFunc take, gpointer data)
{
    g_auto(Walk) w;

    walk_init(&w, search, center, GUARD_BITS - radius);
    /* An orbit that has escaped, or fallen into a cycle, has no more periods to offer. */
    for (gint64 peak = 0; w.n < (peak < LEAST_EXPANSION ? LONGEST_IDLING : LONGEST_PERIOD) &&
                          w.z.exponent <= 8 && w.dz.exponent > -COLLAPSE;) {
        if (!walk_step(&w, FALSE))
            return;
        peak = MAX(peak, w.dz.exponent);
        if ((gdouble)(w.z.exponent - w.dc.exponent) < radius + 2 &&
            fractal_wide_log_size(w.z) < radius + fractal_wide_log_size(w.dc) && take(w.n, data))
            return;
    }
}

/* The last c that was tried, its z at the period, and the latest step. */
typedef struct {
    FractalBig c, z, step;
} Trial;

static void trial_clear(Trial *trial)
{
    fractal_big_clear(&trial->c);
    fractal_big_clear(&trial->z);
    fractal_big_clear(&trial->step);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Trial, trial_clear)

/* Finds the next correction to c. Newton's step gains no more bits than its derivative, a double,
 * has; so the secant's step takes over once the two slopes agree. */
static void find_step(Trial *trial, const Walk *walk)
{
    g_auto(FractalBig) z = fractal_big_new(mpfr_get_prec(trial->z.re));
    g_auto(FractalBig) slope = fractal_big_new(DBL_MANT_DIG);

    fractal_precise_get(walk->precise, &z);
    set_big(&slope, walk->dc);
    fractal_big_subtract(&trial->z, &z, &trial->z);
    fractal_big_subtract(&trial->c, &walk->c, &trial->c);
    fractal_big_divide(&trial->z, &trial->z, &trial->c);
    fractal_big_subtract(&trial->step, &trial->z, &slope);

    const gboolean agrees =
        mpfr_number_p(trial->z.re) &&
        fractal_big_log_size(&trial->step) < fractal_wide_log_size(walk->dc) - AGREEMENT;
    fractal_big_divide(&trial->step, &z, agrees ? &trial->z : &slope);
    fractal_big_set(&trial->c, &walk->c);
    fractal_big_set(&trial->z, &z);
}

/* Each pass computes with only as many bits as it and the next pass can get right. */
gboolean fractal_nucleus_find(FractalNucleusSearch *search, FractalBig *c, guint32 period,
                              gdouble distance)
{
    const mpfr_prec_t all = mpfr_get_prec(c->re);
    g_auto(Trial) trial = {fractal_big_new(all), fractal_big_new(all), fractal_big_new(all)};
    gdouble last = distance, gain = 0;

    for (guint i = 0; i < NEWTON_STEPS; i++) {
        const gdouble bits = GUARD_BITS - last + 5 * gain;
        g_auto(Walk) walk;

        walk_init(&walk, search, c, bits);
        while (walk.n < period)
            if (!walk_step(&walk, FALSE))
                return FALSE;
        find_step(&trial, &walk);
        if (!mpfr_number_p(trial.step.re) || !mpfr_number_p(trial.step.im))
            return FALSE;
        fractal_big_subtract(c, &trial.c, &trial.step);

        const gdouble size = MAX(fractal_big_log_size(&trial.step), -bits);
        gain = MAX(last - size, 0);
        last = size;
        if (bits >= (gdouble)all && size - (i > 0 ? MIN(gain, AGREEMENT) : 0) < 16 - (gdouble)all)
            return TRUE;
        fractal_job_report(&search->job, (distance - size) / (distance + (gdouble)all), NULL);
    }
    return FALSE;
}

gboolean fractal_nucleus_measure(FractalNucleusSearch *search, const FractalBig *c, guint32 period,
                                 gdouble *size)
{
    const gint64 zero = 32 - mpfr_get_prec(c->re);
    g_auto(Walk) w;

    walk_init(&w, search, c, INFINITY);
    while (w.n < period)
        if (w.z.exponent - w.dc.exponent < zero || !walk_step(&w, TRUE))
            return FALSE;
    *size = -fractal_wide_log_size(w.dc) - fractal_wide_log_size(w.dz) / (search->power - 1);

    /* The nonlinearity of the map onto the whole set: near 0 for a minibrot, near 1 for a bulb. */
    const FractalWide bend = fractal_wide_add(
        fractal_wide_scale(fractal_wide_divide(w.dcdc, w.dc), 0.5),
        fractal_wide_scale(fractal_wide_divide(w.dcdz, w.dz), 1.0 / (search->power - 1)));
    return fractal_wide_log_size(bend) + *size < -1.5;
}
