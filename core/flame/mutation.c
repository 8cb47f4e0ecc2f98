/* Mutates transforms in ways that keep a flame's character. A triangle turns and scales as a whole,
 * since shear blurs detail, and what is 0 tends to stay so, since that is often a symmetry. */
#include "flame/mutation.h"

#include "base/random.h"

#include <math.h>

/* Typical steps at an amount of 1. */
#define TURN 0.7 /* radians */
#define GROWTH 0.3
#define SHIFT 0.35
#define PARAMETER_SHARE 0.1 /* of the values in common use */

/* Variations that bend a picture smoothly, when a little is added to others. */
static const gchar *const spices[] = {"linear", "sinusoidal", "spherical", "swirl",
                                      "bubble", "eyefish",    "horseshoe", "cylinder"};

static gboolean draw_chance(gdouble chance, guint64 *random)
{
    return fractal_random_next(random) < chance;
}

/* A step of either sign, whose size is from 0.3 to 1.3. */
static gdouble draw_step(guint64 *random)
{
    const gdouble x = 2 * fractal_random_next(random) - 1;

    return copysign(0.3, x) + x;
}

static void set_rounded(FractalRow *row, guint column, guint index, gdouble value)
{
    const FractalColumn *own = &row->format->columns[column];
    /* A tiny number keeps its digits, lest a variation or a weight vanish. */
    const gdouble rounded = fabs(value) < 0.01 ? value : round(1000 * value) / 1000;

    fractal_row_set(row, column, index, CLAMP(rounded, own->min, own->max));
}

/* A transform with a large share of the weight is applied many times running, which multiplies any
 * change. `rest` is the share of all the others. */
static void move_triangle(FractalRow *row, gdouble amount, gdouble rest, guint64 *random)
{
    const gdouble angle = TURN * amount * sqrt(rest) * draw_step(random);
    const gdouble size = exp(GROWTH * amount * rest * draw_step(random));
    gdouble coefs[6];

    fractal_row_get_all(row, FRACTAL_XFORM_COEFS, coefs);
    for (guint i = 0; i < 4; i += 2) {
        const gdouble x = size * coefs[i], y = size * coefs[i + 1];

        set_rounded(row, FRACTAL_XFORM_COEFS, i, x * cos(angle) - y * sin(angle));
        set_rounded(row, FRACTAL_XFORM_COEFS, i + 1, x * sin(angle) + y * cos(angle));
    }
    if (coefs[4] != 0 || coefs[5] != 0 || draw_chance(0.4 * amount, random))
        for (guint i = 4; i < 6; i++)
            set_rounded(row, FRACTAL_XFORM_COEFS, i,
                        coefs[i] + SHIFT * amount * sqrt(rest) * draw_step(random));
}

/* A count, such as a julian's power, goes up or down by one, but not below 2. */
static gdouble step_count(gdouble count, guint64 *random)
{
    return count + copysign(1, count) * (fabs(count) < 3 || draw_chance(0.5, random) ? 1 : -1);
}

static void move_parameter(FractalRow *row, guint column, gdouble amount, guint64 *random)
{
    const FractalColumn *own = &row->format->columns[column];
    const gdouble old = fractal_row_get(row, column, 0);
    const gdouble step = PARAMETER_SHARE * (own->slider_max - own->slider_min) * amount;

    if (old == 0 || !draw_chance(own->prefers_whole ? 0.6 * amount : 0.4, random))
        return;
    set_rounded(row, column, 0,
                own->prefers_whole ? step_count(old, random) : old + step * draw_step(random));
}

static void add_spice(FractalRow *row, gdouble amount, guint64 *random)
{
    const gsize choices = G_N_ELEMENTS(spices);
    const gchar *name = spices[(gsize)(fractal_random_next(random) * (gdouble)choices)];
    guint column = 0;

    if (fractal_row_format_find(row->format, name, &column))
        set_rounded(row, column, 0,
                    fractal_row_get(row, column, 0) + 0.15 * amount * draw_step(random));
}

static void mutate_row(FractalRow *row, gdouble amount, gdouble total, guint64 *random)
{
    const gdouble weight =
        row->kind == FRACTAL_XFORM ? fractal_row_get(row, FRACTAL_XFORM_WEIGHT, 0) : 0;
    const gdouble rest = total > 0 ? MAX(1 - weight / total, 0.02) : 1;

    move_triangle(row, amount, rest, random);
    if (weight > 0)
        set_rounded(row, FRACTAL_XFORM_WEIGHT, 0, weight * exp(0.3 * amount * draw_step(random)));
    for (guint column = FRACTAL_XFORM_LINEAR; column < row->format->n_columns; column++)
        if (row->format->columns[column].role == FRACTAL_COLUMN_PARAMETER &&
            fractal_row_uses(row, column))
            move_parameter(row, column, amount * sqrt(rest), random);
    if (draw_chance(0.3 * amount, random))
        add_spice(row, amount * rest, random);
}

/* Files often spell a symmetry out, as transforms that neither turn nor change colours. */
static gboolean is_symmetry(const FractalRow *row)
{
    return row->kind == FRACTAL_XFORM_SYMMETRY ||
           (fractal_row_get(row, FRACTAL_XFORM_ANIMATE, 0) == 0 &&
            fractal_row_get(row, FRACTAL_XFORM_COLOR_SPEED, 0) == 0);
}

void fractal_transforms_mutate(FractalRowList *list, gdouble amount, guint64 *random)
{
    FractalRow *row = NULL;
    gdouble total = 0;

    for (guint i = 0, n = fractal_row_list_count(list, FRACTAL_XFORM); i < n; i++)
        total += fractal_row_get(fractal_row_list_nth(list, i), FRACTAL_XFORM_WEIGHT, 0);
    for (guint i = 0; (row = fractal_row_list_nth(list, i)); i++)
        if (!is_symmetry(row))
            mutate_row(row, amount, total, random);
}

void fractal_transforms_recolor(FractalRowList *list, gdouble amount, guint64 *random)
{
    /* Reversing them all keeps their contrast. */
    const gboolean reverses = draw_chance(0.6 * amount, random);

    for (guint i = 0, n = fractal_row_list_count(list, FRACTAL_XFORM); i < n; i++) {
        FractalRow *row = fractal_row_list_nth(list, i);
        const gdouble old = fractal_row_get(row, FRACTAL_XFORM_COLOR, 0);
        const gdouble moved = (reverses ? 1 - old : old) + 0.2 * amount * draw_step(random);

        /* It bounces off the gradient's ends. */
        set_rounded(row, FRACTAL_XFORM_COLOR, 0, fabs(remainder(moved, 2)));
    }
}
