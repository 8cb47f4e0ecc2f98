/* Previews end as the picture that the layer will have. */
#include "catalog/preview.h"
#include "support/support.h"

#define WIDTH 300
#define HEIGHT 170

static void show(FractalPreview *preview, const FractalRecipe *recipe)
{
    const FractalPicture picture = {recipe, NULL, WIDTH, HEIGHT};

    g_assert_true(fractal_preview_set_picture(preview, &picture, NULL));
}

/* The linker sends the core's every look at a cancellable through here. One with a fuse is
 * cancelled at the look that burns it down, be that deep inside a kernel. */
// NOLINTBEGIN(clang-diagnostic-reserved-identifier): the linker's names
gboolean __real_g_cancellable_is_cancelled(GCancellable *cancellable);
gboolean __wrap_g_cancellable_is_cancelled(GCancellable *cancellable);

gboolean __wrap_g_cancellable_is_cancelled(GCancellable *cancellable)
{
    gint *fuse = cancellable ? g_object_get_data(G_OBJECT(cancellable), "fuse") : NULL;

    if (fuse && g_atomic_int_dec_and_test(fuse))
        g_cancellable_cancel(cancellable);
    return __real_g_cancellable_is_cancelled(cancellable);
}
// NOLINTEND(clang-diagnostic-reserved-identifier)

/* Cancels the step in the middle of its work, later each time, until it finishes. */
static FractalFrame *step_in_pieces(FractalPreview *preview, guint *interruptions)
{
    for (gint length = 1;; length = 2 * length + 1, ++*interruptions) {
        g_autoptr(GCancellable) cancellable = g_cancellable_new();
        gint fuse = length;

        g_object_set_data(G_OBJECT(cancellable), "fuse", &fuse);
        FractalFrame *frame = fractal_preview_step(preview, cancellable, NULL);
        if (frame)
            return frame;
    }
}

static FractalFrame *finish(FractalPreview *preview, guint *steps, guint *interruptions)
{
    FractalFrame *frame = NULL;

    for (*steps = 0; !fractal_preview_is_finished(preview); ++*steps) {
        const gdouble before = frame ? frame->fraction : 0;

        g_clear_pointer(&frame, fractal_frame_free);
        frame = step_in_pieces(preview, interruptions);
        g_assert_cmpfloat(frame->fraction, >, before);
    }
    return frame;
}

static void assert_shows(FractalEngine *engine, const FractalFrame *frame,
                         const FractalRecipe *recipe)
{
    g_autofree guint8 *layer = paint(engine, recipe, WIDTH, HEIGHT, FRACTAL_PIXELS_U8);

    g_assert_cmpmem(frame->pixels, 4 * frame->width * frame->height, layer, 4 * WIDTH * HEIGHT);
}

static void test_refine_and_recolor(gconstpointer text)
{
    g_autoptr(FractalEngine) engine = engine_of(NULL, 2);
    g_autoptr(FractalPreview) preview = fractal_preview_new(engine);
    g_autoptr(FractalRecipe) recipe = recipe_of("%s", (const gchar *)text);
    guint steps = 0, interruptions = 0;

    show(preview, recipe);
    g_autoptr(FractalFrame) first = finish(preview, &steps, &interruptions);
    g_assert_cmpuint(interruptions, >, steps);
    g_assert_cmpuint(steps, >, 1);
    assert_shows(engine, first, recipe);

    /* Only work on samples looks at the cancellable, so recolouring is never interrupted. */
    interruptions = 0;
    fractal_recipe_apply(recipe, "gradient=#ff000080,#00ff00; cycles=3; range=5,50", NULL);
    show(preview, recipe);
    g_autoptr(FractalFrame) second = finish(preview, &steps, &interruptions);
    g_assert_cmpuint(steps, ==, 1);
    g_assert_cmpuint(interruptions, ==, 0);
    assert_shows(engine, second, recipe);
}

/* Every count here is near 314,000, which the first frame does not wait to learn. */
static void test_no_wait_for_limit(void)
{
    g_autoptr(FractalEngine) engine = engine_of(NULL, 2);
    g_autoptr(FractalPreview) preview = fractal_preview_new(engine);
    g_autoptr(FractalRecipe) recipe = recipe_of("center-re=0.2500000001; view-height=1e-16");
    guint steps = 0, interruptions = 0;

    show(preview, recipe);
    g_autoptr(FractalFrame) first = fractal_preview_step(preview, NULL, NULL);
    g_assert_true(first->is_blank);

    g_autoptr(FractalFrame) last = finish(preview, &steps, &interruptions);
    g_assert_cmpuint(last->limit, >, 314160);
    assert_shows(engine, last, recipe);
}

/* A flame's cells hold colours: a new tone needs no samples, but a new gradient does. */
static void test_flame(void)
{
    static const gchar *const changes[] = {"", "brightness=9; background=#204060", "offset=0.3"};
    g_autoptr(FractalEngine) engine = engine_of(NULL, 1);
    g_autoptr(FractalPreview) preview = fractal_preview_new(engine);
    g_autoptr(FractalRecipe) recipe = recipe_of("fractal=flame; samples=3e6");

    for (gsize i = 0; i < G_N_ELEMENTS(changes); i++) {
        guint steps = 0, interruptions = 0;

        g_assert_true(fractal_recipe_apply(recipe, changes[i], NULL));
        show(preview, recipe);

        g_autoptr(FractalFrame) frame = finish(preview, &steps, &interruptions);
        g_assert_cmpuint(steps, ==, i == 1 ? 1 : 3);
        g_assert_cmpint(interruptions == 0, ==, i == 1);
        assert_shows(engine, frame, recipe);
    }
}

static gdouble find_mean_alpha(const guint8 *pixels, gsize n)
{
    gdouble sum = 0;

    for (gsize i = 0; i < n; i++)
        sum += pixels[4 * i + 3];
    return sum / (gdouble)n;
}

/* A bare line covers a third as much of a picture three times as high, and so of its preview. */
static void test_flame_poster(void)
{
    g_autoptr(FractalEngine) engine = engine_of(NULL, 2);
    g_autoptr(FractalPreview) preview = fractal_preview_new(engine);
    g_autoptr(FractalRecipe) recipe =
        recipe_of("fractal=flame; transforms=xform blur=1 post=1 0.3 0 0 0 0; samples=1e6; "
                  "supersample=1; background=transparent");
    g_autofree guint8 *poster = paint(engine, recipe, 3 * WIDTH, 3 * HEIGHT, FRACTAL_PIXELS_U8);
    guint steps = 0, interruptions = 0;

    fractal_preview_set_final_height(preview, 3 * HEIGHT);
    show(preview, recipe);

    g_autoptr(FractalFrame) frame = finish(preview, &steps, &interruptions);
    g_assert_cmpfloat_with_epsilon(find_mean_alpha(frame->pixels, WIDTH * HEIGHT) /
                                       find_mean_alpha(poster, 9 * WIDTH * HEIGHT),
                                   1, 0.02);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_data_func("/preview/escape-time", "fractal=julia; antialias-threshold=0",
                         test_refine_and_recolor);
    g_test_add_data_func("/preview/density", "fractal=buddhabrot; max-iterations=200; samples=2e6",
                         test_refine_and_recolor);
    g_test_add_data_func(
        "/preview/zoomed-density",
        "fractal=buddhabrot; max-iterations=200; samples=2e6; center-im=0.65; view-height=0.02",
        test_refine_and_recolor);
    g_test_add_func("/preview/no-wait-for-limit", test_no_wait_for_limit);
    g_test_add_func("/preview/flame", test_flame);
    g_test_add_func("/preview/flame-poster", test_flame_poster);
    return g_test_run();
}
