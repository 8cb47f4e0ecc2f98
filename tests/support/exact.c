#include "support/exact.h"

#include "support/answers.h"
#include "support/support.h"

#include <complex.h>
#include <math.h>
#include <mpfr.h>

typedef struct {
    mpfr_t x, y, cx, cy, px, py, t;
    gboolean conjugate, absolute;
    guint power;
} Orbit;

static gdouble number(const FractalRecipe *recipe, const gchar *key)
{
    return fractal_recipe_get_number(recipe, key);
}

static gboolean has_formula(const FractalRecipe *recipe, const gchar *name)
{
    const gchar *key = fractal_recipe_uses(recipe, "formula") ? "formula" : "fractal";

    return g_str_equal(fractal_recipe_get(recipe, key), name);
}

/* In view heights from the centre. */
static double complex offset_of(const FractalRecipe *recipe, gint width, gint height, gdouble x,
                                gdouble y)
{
    const gdouble u = x - width / 2.0, v = (height / 2.0 - y) * (1 - 2 * number(recipe, "flip"));
    const double complex axis = cexp(I * number(recipe, "stretch-angle") * G_PI / 180);
    const double complex along = (u + I * v) / axis;
    const gdouble s = number(recipe, "stretch");

    return (creal(along) * s + I * cimag(along) / s) * axis *
           cexp(I * number(recipe, "rotation") * G_PI / 180) / height;
}

static void place(mpfr_t to, const FractalRecipe *recipe, const gchar *center, gdouble offset,
                  mpfr_t spare)
{
    mpfr_set_str(spare, fractal_recipe_get(recipe, "view-height"), 10, MPFR_RNDN);
    mpfr_mul_d(spare, spare, offset, MPFR_RNDN);
    mpfr_set_str(to, fractal_recipe_get(recipe, center), 10, MPFR_RNDN);
    mpfr_add(to, to, spare, MPFR_RNDN);
}

static void start(Orbit *o, const FractalRecipe *recipe, double complex offset)
{
    const gboolean julia = g_str_equal(fractal_recipe_get(recipe, "fractal"), "julia");
    MPFR_DECL_INIT(height, 64);

    o->power = (guint)number(recipe, "power");
    o->conjugate = has_formula(recipe, "tricorn");
    o->absolute = has_formula(recipe, "burning-ship");
    mpfr_set_str(height, fractal_recipe_get(recipe, "view-height"), 10, MPFR_RNDN);
    /* Near 0, a Julia set's first step raises the view's size to the power. */
    mpfr_inits2(128 + MAX(0, -mpfr_get_exp(height)) * (julia ? o->power : 1), o->x, o->y, o->cx,
                o->cy, o->px, o->py, o->t, (mpfr_ptr)NULL);
    mpfr_set_zero(o->x, 1);
    mpfr_set_zero(o->y, 1);
    mpfr_set_str(o->cx, fractal_recipe_get(recipe, "julia-re"), 10, MPFR_RNDN);
    mpfr_set_str(o->cy, fractal_recipe_get(recipe, "julia-im"), 10, MPFR_RNDN);
    place(julia ? o->x : o->cx, recipe, "center-re", creal(offset), o->t);
    place(julia ? o->y : o->cy, recipe, "center-im", cimag(offset), o->t);
}

static void finish(Orbit *o)
{
    mpfr_clears(o->x, o->y, o->cx, o->cy, o->px, o->py, o->t, (mpfr_ptr)NULL);
}

static void step(Orbit *o)
{
    if (o->absolute) {
        mpfr_abs(o->x, o->x, MPFR_RNDN);
        mpfr_abs(o->y, o->y, MPFR_RNDN);
    }
    if (o->conjugate)
        mpfr_neg(o->y, o->y, MPFR_RNDN);
    mpfr_set(o->px, o->x, MPFR_RNDN);
    mpfr_set(o->py, o->y, MPFR_RNDN);
    for (guint k = 1; k < o->power; k++) {
        mpfr_fmms(o->t, o->px, o->x, o->py, o->y, MPFR_RNDN);
        mpfr_fmma(o->py, o->px, o->y, o->py, o->x, MPFR_RNDN);
        mpfr_swap(o->px, o->t);
    }
    mpfr_add(o->x, o->px, o->cx, MPFR_RNDN);
    mpfr_add(o->y, o->py, o->cy, MPFR_RNDN);
}

static gboolean is_outside(Orbit *o, gdouble radius)
{
    mpfr_fmma(o->t, o->x, o->x, o->y, o->y, MPFR_RNDN);
    return mpfr_cmp_d(o->t, radius * radius) > 0;
}

Exact exact_at(const FractalRecipe *recipe, gint width, gint height, gdouble x, gdouble y)
{
    const guint32 limit = (guint32)number(recipe, "max-iterations");
    const gdouble radius = number(recipe, "escape-radius");
    Exact exact = {0, NAN};
    Orbit o;

    start(&o, recipe, offset_of(recipe, width, height, x, y));
    for (; exact.count < limit && !is_outside(&o, radius); exact.count++)
        step(&o);
    if (exact.count < limit) {
        guint32 n = exact.count;

        for (; n < limit + 64 && !is_outside(&o, 1e10); n++)
            step(&o);
        exact.smooth = n + 1 - log(log(mpfr_get_d(o.t, MPFR_RNDN)) / 2) / log(o.power);
    }
    finish(&o);
    return exact;
}

GArray *exact_orbit(const FractalRecipe *recipe, gint width, gint height, gdouble x, gdouble y,
                    gdouble radius)
{
    GArray *points = g_array_new(FALSE, FALSE, sizeof(double complex));
    Orbit o;

    start(&o, recipe, offset_of(recipe, width, height, x, y));
    for (;; step(&o)) {
        const double complex z = mpfr_get_d(o.x, MPFR_RNDN) + I * mpfr_get_d(o.y, MPFR_RNDN);

        g_array_append_val(points, z);
        if (is_outside(&o, radius) || points->len > number(recipe, "max-iterations"))
            break;
    }
    finish(&o);
    return points;
}

#define WIDTH 160
#define HEIGHT 90

/* All that exact_at() reads of a recipe. */
static gchar *describe(const FractalRecipe *recipe)
{
    static const gchar *const keys[] = {
        "fractal",   "formula",       "power",          "julia-re",     "julia-im",
        "center-re", "center-im",     "view-height",    "rotation",     "flip",
        "stretch",   "stretch-angle", "max-iterations", "escape-radius"};
    GString *text = g_string_new(NULL);

    for (gsize i = 0; i < G_N_ELEMENTS(keys); i++)
        g_string_append_printf(text, "%s; ", fractal_recipe_get(recipe, keys[i]));
    return g_string_free(text, FALSE);
}

static gboolean is_steady(const FractalRecipe *recipe, gint x, gint y, guint32 count)
{
    g_autofree gchar *inputs = describe(recipe);
    g_autofree gchar *question = g_strdup_printf("%s is %d, %d steady", inputs, x, y);
    gdouble steady = TRUE;

    if (recall_numbers(question, &steady, 1))
        return steady > 0;
    /* So many, since in a chaotic part a few may agree by chance. */
    for (guint i = 0; i < 60 && steady > 0; i++)
        steady = exact_at(recipe, WIDTH, HEIGHT, x + 0.5 + 1e-3 * cos(i), y + 0.5 + 1e-3 * sin(i))
                     .count == count;
    keep_numbers(question, &steady, 1);
    return steady > 0;
}

/* The column, row and count of each of some random pixels. */
static gdouble *sample_counts(const FractalRecipe *recipe, guint tries)
{
    g_autofree gchar *inputs = describe(recipe);
    g_autofree gchar *question = g_strdup_printf("%s %u counts", inputs, tries);
    g_autoptr(GRand) random = g_rand_new_with_seed(tries);
    gdouble *samples = g_new(gdouble, 3 * tries);

    if (recall_numbers(question, samples, 3 * tries))
        return samples;
    for (gdouble *sample = samples; sample < samples + 3 * tries; sample += 3) {
        sample[0] = g_rand_int_range(random, 0, WIDTH);
        sample[1] = g_rand_int_range(random, 0, HEIGHT);
        sample[2] = exact_at(recipe, WIDTH, HEIGHT, sample[0] + 0.5, sample[1] + 0.5).count;
    }
    keep_numbers(question, samples, 3 * tries);
    return samples;
}

guint check_steady_counts(FractalEngine *engine, const FractalRecipe *recipe, guint tries)
{
    g_autofree guint32 *counts = measure(engine, recipe, WIDTH, HEIGHT);
    g_autofree gdouble *samples = sample_counts(recipe, tries);
    g_autofree gchar *text = fractal_recipe_to_text(recipe);
    guint matches = 0;

    for (guint i = 0; i < tries; i++) {
        const gint x = (gint)samples[3 * i], y = (gint)samples[3 * i + 1];
        const guint32 right = (guint32)samples[3 * i + 2];

        if (counts[y * WIDTH + x] == right)
            matches++;
        else if (is_steady(recipe, x, y, right))
            g_error("Pixel %d, %d has count %u, not %u, in\n%s", x, y, counts[y * WIDTH + x], right,
                    text);
    }
    return matches;
}

void assert_exact_counts(FractalEngine *engine, const FractalRecipe *recipe, guint tries)
{
    const guint matches = check_steady_counts(engine, recipe, tries);

    g_assert_cmpuint(matches, >, tries / 2);
}
