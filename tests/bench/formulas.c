/* Typed-in formulas against scalar C loops of their own. Those only count. */
#include "bench/bench.h"

#include <math.h>

#define WIDTH 1920
#define HEIGHT 1080
#define LIMIT 1000

typedef struct {
    const gchar *name, *recipe;
    guint (*count)(gdouble re, gdouble im);
} Contest;

typedef struct {
    const Contest *contest;
    const FractalRecipe *recipe;
    guint64 steps;
} Loop;

static guint newton(gdouble x, gdouble y)
{
    guint n = 1;

    for (; n < LIMIT; n++) {
        const gdouble x2 = x * x - y * y, y2 = 2 * x * y;
        const gdouble x3 = x2 * x - y2 * y - 1, y3 = x2 * y + y2 * x;
        const gdouble scale = 1 / (3 * (x2 * x2 + y2 * y2));
        const gdouble dx = (x3 * x2 + y3 * y2) * scale, dy = (y3 * x2 - x3 * y2) * scale;

        x -= dx;
        y -= dy;
        if (!(dx * dx + dy * dy > 1e-10))
            break;
    }
    return n;
}

static guint magnet(gdouble re, gdouble im)
{
    gdouble x = 0, y = 0;
    guint n = 1;

    for (; n < LIMIT; n++) {
        const gdouble a = x * x - y * y + (re - 1), b = 2 * x * y + im;
        const gdouble c = 2 * x + (re - 2), d = 2 * y + im, scale = 1 / (c * c + d * d);
        const gdouble u = (a * c + b * d) * scale, v = (b * c - a * d) * scale;

        x = u * u - v * v;
        y = 2 * u * v;
        if (!(x * x + y * y < 1e8 && (x - 1) * (x - 1) + y * y > 1e-10))
            break;
    }
    return n;
}

static guint sine(gdouble x, gdouble y)
{
    guint n = 1;

    for (; n < LIMIT; n++) {
        const gdouble u = sin(x) * cosh(y), v = cos(x) * sinh(y);

        x = u - 0.3 * v;
        y = v + 0.3 * u;
        if (!(x * x + y * y < 2500))
            break;
    }
    return n;
}

static void run(gpointer data)
{
    Loop *loop = data;
    const gdouble re = fractal_recipe_get_number(loop->recipe, "center-re");
    const gdouble pixel = fractal_recipe_get_number(loop->recipe, "view-height") / HEIGHT;

    for (gint row = 0; row < HEIGHT; row++)
        for (gint column = 0; column < WIDTH; column++)
            loop->steps += loop->contest->count(re + (column + 0.5 - WIDTH / 2.0) * pixel,
                                                (HEIGHT / 2.0 - row - 0.5) * pixel);
}

/* Prints the time of the counts alone, and of the default colours. */
static void report(const gchar *name, gdouble plain, FractalRecipe *recipe)
{
    const gdouble counts = time_counts(recipe, WIDTH, HEIGHT);

    fractal_recipe_set(recipe, "antialias", "1", NULL);

    const gdouble colored = time_render(recipe, WIDTH, HEIGHT, 1).cpu;
    g_print("%-9s %8.3f %9.3f %8.1f %10.3f %8.1f\n", name, plain, counts, plain / counts, colored,
            plain / colored);
}

void bench_formulas(void)
{
    static const Contest contests[] = {
        {"newton", "fractal=newton; coloring=smooth", newton},
        {"closer", "fractal=newton; coloring=smooth; center-re=-0.7937; view-height=0.02", newton},
        {"magnet", "fractal=magnet", magnet},
        {"c sin z",
         "fractal=custom; code=z = pixel: z = (1, 0.3)*sin(z), |z| < 2500; view-height=6", sine},
    };
    g_autoptr(FractalRecipe) seahorse =
        scene("seahorse", "fractal=custom; code=z = 0: z = z^2 + pixel, |z| <= 4");

    g_print("Formulas in code at 1920 x 1080, on one thread\n");
    g_print("formula    plain s  counts s  x plain  colored s  x plain\n");
    report("z^2 + c", time_plain_loop(seahorse, NULL), seahorse);
    for (gsize i = 0; i < G_N_ELEMENTS(contests); i++) {
        g_autoptr(FractalRecipe) recipe =
            recipe_of("%s; max-iterations=%d", contests[i].recipe, LIMIT);
        Loop loop = {&contests[i], recipe, 0};

        report(contests[i].name, time_calls(run, &loop, 3).cpu, recipe);
    }
}
