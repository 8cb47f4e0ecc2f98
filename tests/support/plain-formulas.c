#include "support/plain-formulas.h"

#include <complex.h>
#include <math.h>

typedef enum {
    MANDELBROT,
    TRICORN,
    SHIP,
    BARNSLEY_1,
    BARNSLEY_2,
    BARNSLEY_3,
    SPIDER,
    MAN_O_WAR,
    LAMBDA,
    SIERPINSKI,
} Kind;

typedef struct {
    gdouble x, y;
} Point;

typedef struct {
    Kind kind;
    gboolean fused;
    guint power;
    Point z, t, c;
} Orbit;

static Kind kind_of(const FractalRecipe *recipe)
{
    static const gchar *const names[] = {"mandelbrot", "tricorn",    "burning-ship", "barnsley-1",
                                         "barnsley-2", "barnsley-3", "spider",       "man-o-war",
                                         "lambda",     "sierpinski"};
    const gchar *name =
        fractal_recipe_get(recipe, fractal_recipe_uses(recipe, "formula") ? "formula" : "fractal");

    for (guint i = 0; i < G_N_ELEMENTS(names); i++)
        if (g_str_equal(name, names[i]))
            return (Kind)i;
    return MANDELBROT;
}

static gdouble mul_add(const Orbit *o, gdouble a, gdouble b, gdouble c)
{
    return o->fused ? fma(a, b, c) : a * b + c;
}

static Point times(const Orbit *o, Point a, Point b)
{
    return (Point){mul_add(o, -a.y, b.y, a.x * b.x), mul_add(o, a.y, b.x, a.x * b.y)};
}

static Point square_plus(const Orbit *o, Point z, Point c)
{
    return (Point){mul_add(o, z.x, z.x, mul_add(o, -z.y, z.y, c.x)), mul_add(o, 2 * z.x, z.y, c.y)};
}

/* By squaring, with the addition fused into the last product. */
static Point power_plus(const Orbit *o, Point z, Point c)
{
    const Point zero = {0, 0};
    Point w = z;

    for (guint bit = g_bit_storage(o->power) - 2; bit > 0; bit--) {
        w = square_plus(o, w, zero);
        if (o->power >> bit & 1)
            w = times(o, w, z);
    }
    if (o->power % 2 == 0)
        return square_plus(o, w, c);
    w = square_plus(o, w, zero);
    return (Point){mul_add(o, w.x, z.x, mul_add(o, -w.y, z.y, c.x)),
                   mul_add(o, w.x, z.y, mul_add(o, w.y, z.x, c.y))};
}

static void step(Orbit *o)
{
    const Point z = o->z, c = o->c, t_plus_c = {o->t.x + c.x, o->t.y + c.y};
    const gdouble side = o->kind == BARNSLEY_1 ? z.x : z.x * c.y + z.y * c.x;

    if (o->kind <= SHIP) {
        const gdouble y = o->kind == TRICORN ? -z.y : o->kind == SHIP ? fabs(z.y) : z.y;

        o->z = power_plus(o, (Point){o->kind == SHIP ? fabs(z.x) : z.x, y}, c);
    } else if (o->kind <= BARNSLEY_2) {
        o->z = times(o, (Point){side >= 0 ? z.x - 1 : z.x + 1, z.y}, c);
    } else if (o->kind == BARNSLEY_3) {
        o->z = square_plus(o, z, z.x > 0 ? (Point){-1, 0} : (Point){c.x * z.x - 1, c.y * z.x});
    } else if (o->kind <= MAN_O_WAR) {
        o->z = square_plus(o, z, t_plus_c);
        o->t = o->kind == SPIDER ? (Point){o->t.x / 2 + o->z.x, o->t.y / 2 + o->z.y} : z;
    } else if (o->kind == LAMBDA) {
        o->z = times(o, c, times(o, z, (Point){1 - z.x, -z.y}));
    } else {
        o->z = (Point){2 * z.x - (z.y <= 0.5 && z.x > 0.5), 2 * z.y - (z.y > 0.5)};
    }
}

guint32 plain_count(const FractalRecipe *recipe, gboolean fused, gdouble re, gdouble im)
{
    const guint32 limit = (guint32)fractal_recipe_get_number(recipe, "max-iterations");
    const gdouble radius = fractal_recipe_get_number(recipe, "escape-radius");
    const Point point = {re, im}, constant = {fractal_recipe_get_number(recipe, "julia-re"),
                                              fractal_recipe_get_number(recipe, "julia-im")};
    Orbit o = {kind_of(recipe), fused, (guint)fractal_recipe_get_number(recipe, "power"),
               point,           point, constant};

    if (o.kind <= SHIP && !g_str_equal(fractal_recipe_get(recipe, "fractal"), "julia")) {
        o.z = (Point){0, 0};
        o.c = point;
    }
    for (guint32 n = 0; n < limit; n++, step(&o)) {
        const gdouble norm = mul_add(&o, o.z.x, o.z.x, o.z.y * o.z.y);

        if (o.kind <= SHIP ? norm > radius * radius : n > 0 && norm >= radius * radius)
            return n;
    }
    return limit;
}

guint32 textbook_count(const FractalRecipe *recipe, gdouble re, gdouble im)
{
    const guint32 limit = (guint32)fractal_recipe_get_number(recipe, "max-iterations");
    const long double complex c = fractal_recipe_get_number(recipe, "julia-re") +
                                  I * fractal_recipe_get_number(recipe, "julia-im");
    const Kind kind = kind_of(recipe);
    long double complex z = re + I * im, t = z;

    for (guint32 n = 1; n < limit; n++) {
        const long double complex old = z;
        const long double x = creall(z), y = cimagl(z);

        z = kind == BARNSLEY_1   ? (x >= 0 ? z - 1 : z + 1) * c
            : kind == BARNSLEY_2 ? (cimagl(z * c) >= 0 ? z - 1 : z + 1) * c
            : kind == BARNSLEY_3 ? z * z - 1 + (x <= 0 ? c * x : 0)
            : kind == LAMBDA     ? c * z * (1 - z)
            : kind == SIERPINSKI ? 2 * z - (y > 0.5   ? I
                                            : x > 0.5 ? 1
                                                      : 0)
                                 : z * z + t + c;
        t = kind == SPIDER ? t / 2 + z : old;
        if (cabsl(z) >= fractal_recipe_get_number(recipe, "escape-radius"))
            return n;
    }
    return limit;
}
