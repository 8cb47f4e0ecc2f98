/* Previews end as the picture that the layer will have. */
#include "render/engine.h"
#include "support/support.h"

#define WIDTH 300
#define HEIGHT 170

static void show(FractalPreview *preview, const FractalRecipe *recipe)
{
    const FractalPicture picture = {recipe, NULL, WIDTH, HEIGHT};

    g_assert_true(fractal_preview_set_picture(preview, &picture, NULL));
}

/* Each step is cancelled once before it is allowed to finish. */
static FractalFrame *finish(FractalPreview *preview, guint *steps)
{
    g_autoptr(GCancellable) cancelled = g_cancellable_new();
    FractalFrame *frame = NULL;

    g_cancellable_cancel(cancelled);
    for (*steps = 0; !fractal_preview_is_finished(preview); ++*steps) {
        const gdouble before = frame ? frame->fraction : 0;

        g_clear_pointer(&frame, fractal_frame_free);
        g_assert_null(fractal_preview_step(preview, cancelled, NULL));
        frame = fractal_preview_step(preview, NULL, NULL);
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

static void must_not_iterate(G_GNUC_UNUSED const FractalIteration *iteration,
                             G_GNUC_UNUSED FractalBatch *batch,
                             G_GNUC_UNUSED GCancellable *cancellable)
{
    g_error("A change of colours iterated");
}

static void test_refine_and_recolor(gconstpointer text)
{
    g_autoptr(FractalEngine) engine = engine_of(NULL, 2);
    g_autoptr(FractalPreview) preview = fractal_preview_new(engine);
    g_autoptr(FractalRecipe) recipe = recipe_of("%s", (const gchar *)text);
    const FractalKernels real = *engine->kernels;
    FractalKernels watched = real;
    guint steps = 0;

    engine->kernels = &watched;
    show(preview, recipe);
    g_autoptr(FractalFrame) first = finish(preview, &steps);
    g_assert_cmpuint(steps, >, 1);
    assert_shows(engine, first, recipe);

    watched.escape = must_not_iterate;
    fractal_recipe_apply(recipe, "gradient=#ff000080,#00ff00; cycles=3; range=5,50", NULL);
    show(preview, recipe);
    g_autoptr(FractalFrame) second = finish(preview, &steps);
    g_assert_cmpuint(steps, ==, 1);
    watched = real;
    assert_shows(engine, second, recipe);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_data_func("/preview/escape-time", "fractal=julia; antialias-threshold=0",
                         test_refine_and_recolor);
    g_test_add_data_func("/preview/density", "fractal=buddhabrot; max-iterations=200; samples=2e6",
                         test_refine_and_recolor);
    return g_test_run();
}
