/* The textbook scalar loop. */
#include "bench/bench.h"

#define WIDTH 1920
#define HEIGHT 1080

typedef struct {
    const FractalRecipe *recipe;
    guint64 steps;
} Loop;

static void run(gpointer data)
{
    Loop *loop = data;
    const gdouble re = fractal_recipe_get_number(loop->recipe, "center-re");
    const gdouble im = fractal_recipe_get_number(loop->recipe, "center-im");
    const gdouble pixel = fractal_recipe_get_number(loop->recipe, "view-height") / HEIGHT;
    const guint limit = (guint)fractal_recipe_get_number(loop->recipe, "max-iterations");

    loop->steps = 0;
    for (gint row = 0; row < HEIGHT; row++) {
        for (gint column = 0; column < WIDTH; column++) {
            const gdouble cx = re + (column + 0.5 - WIDTH / 2.0) * pixel;
            const gdouble cy = im + (HEIGHT / 2.0 - row - 0.5) * pixel;
            gdouble x = 0, y = 0;
            guint n = 0;

            for (; n < limit && x * x + y * y <= 4; n++) {
                const gdouble next = x * x - y * y + cx;

                y = 2 * x * y + cy;
                x = next;
            }
            loop->steps += n;
        }
    }
}

gdouble time_plain_loop(const FractalRecipe *recipe, gdouble *steps)
{
    Loop loop = {recipe, 0};
    const gdouble seconds = time_calls(run, &loop, 3).cpu;

    if (steps)
        *steps = (gdouble)loop.steps;
    return seconds;
}
