#include "support/plain-density.h"

#include "base/random.h"
#include "support/answers.h"

#include <complex.h>
#include <math.h>

/* Of the square that c is drawn from. */
#define PLANE_AREA 16
#define SMALLEST_SQUARE 1e-10

typedef struct {
    gboolean ship, tricorn, anti;
    guint shortest, limit;
    gdouble re, im, cosine, sine, flip;
    gint side;
    gdouble (*orbit)[2];
    gdouble *counts;
} Plain;

static gboolean in_cardioid_or_disc(gdouble x, gdouble y)
{
    const gdouble q = (x - 0.25) * (x - 0.25) + y * y;

    return q * (q + x - 0.25) <= y * y / 4 || (x + 1) * (x + 1) + y * y <= 1.0 / 16;
}

/* Fills in the orbit from z1 on, and returns its count. */
static guint iterate(const Plain *plain, gdouble cx, gdouble cy)
{
    const gboolean ship = plain->ship;
    const gdouble twice = plain->tricorn ? -2 : 2;
    gdouble x = 0, y = 0;
    guint n = 0;

    while (n < plain->limit && x * x + y * y <= 4) {
        const gdouble cross = twice * x * y;

        x = x * x - y * y + cx;
        y = (ship ? fabs(cross) : cross) + cy;
        n++;
        plain->orbit[n][0] = x;
        plain->orbit[n][1] = y;
    }
    return n;
}

static void plot(const Plain *plain, guint count)
{
    for (guint n = 2; n <= count; n++) {
        const gdouble re = plain->orbit[n][0] - plain->re, im = plain->orbit[n][1] - plain->im;
        const gdouble x = plain->side / 2.0 + re * plain->cosine + im * plain->sine;
        const gdouble y = plain->side / 2.0 - plain->flip * (im * plain->cosine - re * plain->sine);

        if (x >= 0 && x < plain->side && y >= 0 && y < plain->side)
            plain->counts[(gint)y * plain->side + (gint)x]++;
    }
}

static void add_orbit(const Plain *plain, gdouble cx, gdouble cy)
{
    if (!plain->anti && !plain->ship && !plain->tricorn && in_cardioid_or_disc(cx, cy))
        return;

    const guint count = iterate(plain, cx, cy);
    if (plain->anti ? count == plain->limit : count >= plain->shortest && count < plain->limit)
        plot(plain, count);
}

static Plain plain_new(const FractalRecipe *recipe, gint side)
{
    const gdouble angle = fractal_recipe_get_number(recipe, "rotation") * G_PI / 180;
    const gdouble zoom = side / fractal_recipe_get_number(recipe, "view-height");
    const guint limit = (guint)fractal_recipe_get_number(recipe, "max-iterations");

    return (Plain){g_str_equal(fractal_recipe_get(recipe, "formula"), "burning-ship"),
                   g_str_equal(fractal_recipe_get(recipe, "formula"), "tricorn"),
                   g_str_equal(fractal_recipe_get(recipe, "fractal"), "anti-buddhabrot"),
                   (guint)fractal_recipe_get_number(recipe, "min-iterations"),
                   limit,
                   fractal_recipe_get_number(recipe, "center-re"),
                   fractal_recipe_get_number(recipe, "center-im"),
                   zoom * cos(angle),
                   zoom * sin(angle),
                   1 - 2 * fractal_recipe_get_number(recipe, "flip"),
                   side,
                   g_malloc0_n(limit + 1, 2 * sizeof(gdouble)),
                   g_new0(gdouble, (gsize)side * (gsize)side)};
}

static void plain_clear(Plain *plain)
{
    g_free(plain->orbit);
    g_free(plain->counts);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Plain, plain_clear)

/* All of its inputs, for the question of a kept answer. */
static gchar *describe(const Plain *plain)
{
    return g_strdup_printf("%d %d %d %u %u %.17g %.17g %.13g %.13g %g %d", plain->ship,
                           plain->tricorn, plain->anti, plain->shortest, plain->limit, plain->re,
                           plain->im, plain->cosine, plain->sine, plain->flip, plain->side);
}

static gfloat *scale_counts(const Plain *plain, gdouble factor)
{
    gfloat *density = g_new(gfloat, (gsize)plain->side * (gsize)plain->side);

    for (gint i = 0; i < plain->side * plain->side; i++)
        density[i] = (gfloat)(plain->counts[i] * factor);
    return density;
}

gfloat *plain_density(const FractalRecipe *recipe, gint side, guint64 draws, guint32 seed)
{
    const gsize area = (gsize)side * (gsize)side;
    g_auto(Plain) plain = plain_new(recipe, side);
    g_autofree gchar *inputs = describe(&plain);
    g_autofree gchar *question =
        g_strdup_printf("%s draws %" G_GUINT64_FORMAT " %u", inputs, draws, seed);

    if (!recall_numbers(question, plain.counts, area)) {
        for (guint64 i = 0; i < draws; i++) {
            const guint64 bits = fractal_hash(((guint64)seed << 40) + i);

            add_orbit(&plain, (guint32)bits * 0x1p-30 - 2, (guint32)(bits >> 32) * 0x1p-30 - 2);
        }
        keep_numbers(question, plain.counts, area);
    }
    return scale_counts(&plain, 1 / (gdouble)draws);
}

gfloat *plain_density_from(const FractalRecipe *recipe, gint side, const PlainGrid *grid)
{
    const gsize area = (gsize)side * (gsize)side;
    const gdouble step = grid->width / grid->points, first = (step - grid->width) / 2;
    g_auto(Plain) plain = plain_new(recipe, side);
    g_autofree gchar *inputs = describe(&plain);
    g_autofree gchar *question = g_strdup_printf("%s grid %.17g %.17g %.17g %d", inputs, grid->re,
                                                 grid->im, grid->width, grid->points);

    if (!recall_numbers(question, plain.counts, area)) {
        for (gint y = 0; y < grid->points; y++)
            for (gint x = 0; x < grid->points; x++)
                add_orbit(&plain, grid->re + first + x * step, grid->im + first + y * step);
        keep_numbers(question, plain.counts, area);
    }
    return scale_counts(&plain, step * step / PLANE_AREA);
}

/* The sum of 1 / |z_n'(c)|^2 over the roots of z_n(c) = centre whose orbits are plotted, in a
 * square of c. Squares are quartered for as long as a disc that holds all of their z_n holds the
 * centre. */
// NOLINTNEXTLINE(misc-no-recursion): down to SMALLEST_SQUARE
static gdouble sum_roots(const Plain *plain, guint n, double complex c, gdouble half)
{
    const double complex center = plain->re + I * plain->im;
    double complex z = c, slope = 1;
    gdouble radius = half * G_SQRT2, sum = 0;

    for (guint k = 1; k < n; k++) {
        if (cabs(z) - radius > 2)
            return 0;
        radius = radius * (2 * cabs(z) + radius) + half * G_SQRT2;
        slope = 2 * z * slope + 1;
        z = z * z + c;
    }
    if (cabs(z - center) > radius)
        return 0;
    if (half > SMALLEST_SQUARE) {
        for (guint k = 0; k < 4; k++)
            sum += sum_roots(plain, n, c + half * ((k & 1) - 0.5 + I * ((k >> 1) - 0.5)), half / 2);
        return sum;
    }

    const double complex to_root = (center - z) / slope;
    const guint count = iterate(plain, creal(c), cimag(c));
    return fmax(fabs(creal(to_root)), fabs(cimag(to_root))) < half &&
                   count >= MAX(n, plain->shortest) && count < plain->limit
               ? pow(cabs(slope), -2)
               : 0;
}

gdouble plain_density_at_center(const FractalRecipe *recipe)
{
    g_auto(Plain) plain = plain_new(recipe, 1);
    g_autofree gchar *inputs = describe(&plain);
    g_autofree gchar *question = g_strconcat(inputs, " roots", NULL);
    gdouble sum = 0;

    g_assert_false(plain.anti || plain.ship || plain.tricorn);
    if (!recall_numbers(question, &sum, 1)) {
        for (guint n = 2; n < plain.limit; n++)
            sum += sum_roots(&plain, n, 0, 2);
        keep_numbers(question, &sum, 1);
    }
    return sum / PLANE_AREA;
}
