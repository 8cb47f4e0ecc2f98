#include "support/plain-density.h"

#include "base/random.h"

#include <math.h>

typedef struct {
    gboolean ship, tricorn, anti;
    guint shortest, limit;
    gdouble re, im, cosine, sine, flip;
    gint side;
    gdouble (*orbit)[2];
    guint32 *counts;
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

gfloat *plain_density(const FractalRecipe *recipe, gint side, guint64 draws, guint32 seed)
{
    const gdouble angle = fractal_recipe_get_number(recipe, "rotation") * G_PI / 180;
    const gdouble zoom = side / fractal_recipe_get_number(recipe, "view-height");
    const guint limit = (guint)fractal_recipe_get_number(recipe, "max-iterations");
    g_autofree gpointer orbit = g_malloc0_n(limit + 1, 2 * sizeof(gdouble));
    g_autofree guint32 *counts = g_new0(guint32, (gsize)side * (gsize)side);
    const Plain plain = {g_str_equal(fractal_recipe_get(recipe, "formula"), "burning-ship"),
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
                         orbit,
                         counts};
    gfloat *density = g_new(gfloat, (gsize)side * (gsize)side);

    for (guint64 i = 0; i < draws; i++) {
        const guint64 bits = fractal_hash(((guint64)seed << 40) + i);
        const gdouble cx = (guint32)bits * 0x1p-30 - 2, cy = (guint32)(bits >> 32) * 0x1p-30 - 2;

        if (!plain.anti && !plain.ship && !plain.tricorn && in_cardioid_or_disc(cx, cy))
            continue;

        const guint count = iterate(&plain, cx, cy);
        if (plain.anti ? count == limit : count >= plain.shortest && count < limit)
            plot(&plain, count);
    }
    for (gint i = 0; i < side * side; i++)
        density[i] = (gfloat)(counts[i] / (gdouble)draws);
    return density;
}
