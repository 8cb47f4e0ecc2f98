/* Measures the grays of a render of 64 x 40. */
#include "catalog/merit.h"

#include "catalog/recipe.h"

#include <math.h>

#define WIDTH 64
#define HEIGHT 40

static gboolean keep_grays(const FractalRect *tile, gconstpointer pixels, gpointer data,
                           G_GNUC_UNUSED GError **error)
{
    const guint8 *from = pixels;
    gint(*grays)[WIDTH] = data;

    for (gint y = tile->y; y < tile->y + tile->height; y++)
        for (gint x = tile->x; x < tile->x + tile->width; x++, from += 2)
            grays[y][x] = from[0] * from[1] / 255;
    return TRUE;
}

static gdouble ramp(gdouble x, gdouble low, gdouble high)
{
    return CLAMP((x - low) / (high - low), 0, 1);
}

static gdouble judge_detail(gint grays[HEIGHT][WIDTH])
{
    const gdouble n = (WIDTH - 2) * (HEIGHT - 2);
    gdouble sum = 0, squares = 0, detail = 0, noise = 0;

    for (gint y = 1; y < HEIGHT - 1; y++) {
        for (gint x = 1; x < WIDTH - 1; x++) {
            const gint gray = grays[y][x];
            const gint around =
                grays[y - 1][x] + grays[y + 1][x] + grays[y][x - 1] + grays[y][x + 1];

            sum += gray;
            squares += gray * gray;
            detail += ABS(4 * gray - around) > 24;
            noise += ABS(4 * gray - around) > 160;
        }
    }
    return ramp(sqrt(MAX(squares / n - pow(sum / n, 2), 0)), 0, 50) * ramp(detail / n, 0, 0.25) *
           (1 - 0.9 * ramp(noise / n, 0.15, 0.45));
}

static gdouble judge_subject(gint grays[HEIGHT][WIDTH])
{
    const gdouble n = (WIDTH - 2) * (HEIGHT - 2);
    gdouble lit = 0, edges = 0;

    for (gint y = 1; y < HEIGHT - 1; y++) {
        for (gint x = 1; x < WIDTH - 1; x++) {
            const gint gray = grays[y][x];
            const gint around =
                grays[y - 1][x] + grays[y + 1][x] + grays[y][x - 1] + grays[y][x + 1];

            lit += gray > 24;
            edges += gray > 24 && ABS(4 * gray - around) > 40;
        }
    }
    return ramp(lit / n, 0.05, 0.22) * ramp(1 - lit / n, 0, 0.15) *
           ramp(edges / MAX(lit, 1), 0.1, 0.4);
}

gboolean fractal_find_merit(FractalEngine *engine, const FractalRecipe *recipe,
                            FractalPalette *palette, FractalMerit *merit, GCancellable *cancellable,
                            GError **error)
{
    g_autoptr(FractalRecipe) rough = fractal_recipe_copy(recipe);
    const FractalPicture picture = {rough, palette, WIDTH, HEIGHT};
    gint grays[HEIGHT][WIDTH];

    fractal_recipe_take_role(rough, NULL, FRACTAL_ROLE_INPUT);
    fractal_recipe_apply(rough, "antialias=2; samples=2e5; depth-of-field=0; estimator-radius=0",
                         NULL);
    if (!fractal_render(engine, &picture, FRACTAL_PIXELS_GRAY, keep_grays, grays, cancellable,
                        error))
        return FALSE;
    *merit = (FractalMerit){judge_detail(grays), judge_subject(grays)};
    return TRUE;
}
