/* Random recipes of every type, as pictures, regions, parts and films. Each must be drawn, or be
 * refused with a message. Its worth is greatest under the sanitizers. */
#include "support/random-recipes.h"
#include "support/support.h"

#include <glib/gstdio.h>

#define FRAMES 4
#define PARTS 3

typedef struct {
    FractalRect rect;
    gsize pixel_size;
    guint8 *pixels;
} Canvas;

static gboolean place(const FractalRect *tile, gconstpointer pixels, gpointer data,
                      G_GNUC_UNUSED GError **error)
{
    const Canvas *canvas = data;
    const FractalRect within = {tile->x - canvas->rect.x, tile->y - canvas->rect.y, tile->width,
                                tile->height};

    fractal_tile_place(&within, pixels, canvas->pixel_size, canvas->pixels, canvas->rect.width);
    return TRUE;
}

static Canvas canvas_new(FractalRect rect, FractalPixelFormat type)
{
    const gsize size = fractal_pixel_size(type);

    return (Canvas){rect, size, g_malloc0((gsize)rect.width * (gsize)rect.height * size)};
}

static void canvas_clear(Canvas *canvas)
{
    g_free(canvas->pixels);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Canvas, canvas_clear)

static void assert_is_refusal(const GError *error)
{
    g_assert_true(error && error->domain == FRACTAL_ERROR);
    g_test_message("refused: %s", error->message);
}

/* From the prepared picture; or with NULL for that, from the recipe. */
static void check_region(FractalEngine *engine, GRand *random, const FractalPicture *picture,
                         const FractalPreparedPicture *prepared, FractalPixelFormat type,
                         const Canvas *whole)
{
    const gint x = g_rand_int_range(random, 0, picture->width);
    const gint y = g_rand_int_range(random, 0, picture->height);
    const gint width = g_rand_int_range(random, 0, picture->width - x) + 1;
    const gint height = g_rand_int_range(random, 0, picture->height - y) + 1;
    g_auto(Canvas) region = canvas_new((FractalRect){x, y, width, height}, type);
    const gsize size = whole->pixel_size, row_size = (gsize)width * size;

    g_assert_true(prepared ? fractal_render_prepared(engine, prepared, &region.rect, type, place,
                                                     &region, NULL, NULL)
                           : fractal_render_region(engine, picture, &region.rect, type, place,
                                                   &region, NULL, NULL));
    for (gint row = 0; row < height; row++)
        g_assert_cmpmem(region.pixels + (gsize)row * row_size, row_size,
                        whole->pixels + (gsize)((y + row) * picture->width + x) * size, row_size);
}

/* With an engine and a recipe that are gone before it is used. */
static FractalPreparedPicture *prepare_elsewhere(const FractalPicture *picture)
{
    g_autoptr(FractalEngine) engine = engine_of(NULL, 1);
    g_autoptr(FractalRecipe) recipe = fractal_recipe_copy(picture->recipe);

    return fractal_prepare(engine, &(FractalPicture){recipe, NULL, picture->width, picture->height},
                           NULL, NULL);
}

static GBytes *take_file(const gchar *path)
{
    gchar *content = NULL;
    gsize size = 0;

    g_assert_true(g_file_get_contents(path, &content, &size, NULL) && g_unlink(path) == 0);
    return g_bytes_new_take(content, size);
}

static void check_parts(FractalEngine *engine, const FractalPicture *picture,
                        FractalPixelFormat type, const gchar *extension)
{
    g_autoptr(TemporaryPath) path = temporary_path_new(extension);
    g_auto(GStrv) parts = g_new0(gchar *, PARTS + 1);

    for (guint k = 0; k < PARTS; k++) {
        parts[k] = g_strdup_printf("%s%u%s", path, k, extension);
        g_assert_true(fractal_save_part(engine, picture, type, k + 1, PARTS, parts[k], NULL, NULL));
    }
    g_assert_true(fractal_merge_parts(engine, (const gchar *const *)parts, path, NULL, NULL, NULL));

    g_autoptr(GBytes) merged = take_file(path);
    g_assert_true(fractal_save_picture(engine, picture, type, path, NULL, NULL));

    g_autoptr(GBytes) single = take_file(path);
    g_assert_true(g_bytes_equal(merged, single));
    for (guint k = 0; k < PARTS; k++)
        g_unlink(parts[k]);
}

/* Returns whether it had keyframes. */
static gboolean check_film(FractalEngine *engine, GRand *random, const FractalPicture *from)
{
    g_autoptr(FractalRecipe) end = fractal_recipe_copy(from->recipe);
    g_auto(Canvas) canvas =
        canvas_new((FractalRect){0, 0, from->width, from->height}, FRACTAL_PIXELS_U8);
    g_autoptr(GError) error = NULL;

    shuffle_recipe(random, end, g_rand_double(random) < 0.7);

    g_autofree gchar *text = g_strdelimit(fractal_recipe_changes_to_text(end), "\n", ';');
    g_test_message("to %s", text);

    g_autoptr(FractalFilm) film = fractal_film_new(
        from, &(FractalPicture){end, NULL, from->width, from->height}, FRAMES, &error);
    const gboolean has_keyframes = film && fractal_film_use_keyframes(film, NULL);
    for (guint frame = 1; !error && frame <= FRAMES; frame++)
        fractal_film_render(engine, film, frame, FRACTAL_PIXELS_U8, place, &canvas, NULL, &error);
    if (error)
        assert_is_refusal(error);
    return has_keyframes && !error;
}

typedef struct {
    guint tried, drawn, with_keyframes;
} Score;

static void check_recipe(FractalEngine *engine, GRand *random, const FractalRecipe *recipe,
                         Score *score)
{
    /* Some are wider than a tile, so that parts share them. */
    const gint width = g_rand_int_range(random, 1, 200);
    const FractalPicture picture = {recipe, NULL, width,
                                    g_rand_int_range(random, 1, 4 + 400 / (width + 9))};
    const FractalPixelFormat type = g_rand_int_range(random, 0, 3);
    g_auto(Canvas) whole = canvas_new((FractalRect){0, 0, picture.width, picture.height}, type);
    g_autofree gchar *text = g_strdelimit(fractal_recipe_changes_to_text(recipe), "\n", ';');
    g_autofree gchar *advice = fractal_recipe_get_advice(recipe, NULL);
    g_autoptr(GError) error = NULL;

    g_test_message("%d x %d: %s", picture.width, picture.height, text);
    g_assert_true(!advice || g_utf8_validate(advice, -1, NULL));
    score->tried++;
    if (!fractal_render(engine, &picture, type, place, &whole, NULL, &error)) {
        assert_is_refusal(error);
        return;
    }
    score->drawn++;
    check_region(engine, random, &picture, NULL, type, &whole);

    g_autoptr(FractalPreparedPicture) prepared = prepare_elsewhere(&picture);
    for (guint i = 0; i < 2; i++)
        check_region(engine, random, &picture, prepared, type, &whole);
    check_parts(engine, &picture, type, g_rand_double(random) < 0.25 ? ".npy" : ".tif");
    score->with_keyframes += check_film(engine, random, &picture);
}

/* FIRST_SEED and SEEDS in the environment choose others, and more. */
static void test_recipes(void)
{
    const guint32 first =
        g_getenv("FIRST_SEED") ? (guint32)g_ascii_strtoull(g_getenv("FIRST_SEED"), NULL, 10) : 0;
    const guint32 seeds =
        g_getenv("SEEDS") ? (guint32)g_ascii_strtoull(g_getenv("SEEDS"), NULL, 10) : 3;
    g_autoptr(FractalEngine) engine = engine_of(NULL, 2);
    Score score = {0};

    for (guint32 seed = first; seed < first + seeds; seed++)
        for (guint32 type = 0;; type++) {
            g_autoptr(GRand) random = g_rand_new_with_seed_array((const guint32[]){seed, type}, 2);
            g_autoptr(FractalRecipe) recipe = random_recipe(random, type);

            if (!recipe)
                break;
            g_test_message("seed %u", seed);
            check_recipe(engine, random, recipe, &score);
        }
    g_test_message("%u tried, %u drawn, %u with keyframes", score.tried, score.drawn,
                   score.with_keyframes);
    g_assert_cmpuint(score.drawn, >, score.tried * 2 / 3);
    g_assert_cmpuint(score.with_keyframes, >, score.tried / 6);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/random/recipes", test_recipes);
    return g_test_run();
}
