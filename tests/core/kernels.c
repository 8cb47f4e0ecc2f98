/* The vector kernels against plain references, and against each other. */
#include "engine/kernels.h"
#include "plane/kernels.h"
#include "support/plain-formulas.h"
#include "support/support.h"

#include <math.h>

static const gchar *const recipes[] = {
    "",
    "power=7",
    "fractal=tricorn",
    "fractal=tricorn; power=16",
    "fractal=burning-ship",
    "fractal=burning-ship; power=3; escape-radius=1000",
    "fractal=julia",
    "fractal=julia; julia-re=-0.12; julia-im=0.75",
    "fractal=julia; formula=burning-ship; power=4",
    "fractal=barnsley-1",
    "fractal=barnsley-2",
    "fractal=barnsley-3",
    "fractal=spider",
    "fractal=man-o-war",
    "fractal=lambda",
    "fractal=sierpinski",
    /* In these two, an orbit can come back after its escape. */
    "escape-radius=0.9",
    "fractal=julia; julia-re=-3; julia-im=0",
};

static FractalBatch *run_batch(FractalIsa isa, const FractalIteration *iteration, gsize size)
{
    FractalBatch *batch = g_new0(FractalBatch, 1);
    g_autoptr(GRand) random = g_rand_new_with_seed((guint32)size);

    batch->size = size;
    for (gsize i = 0; i < size; i++) {
        batch->re[i] = g_rand_double_range(random, -2.1, 2.1);
        batch->im[i] = g_rand_double_range(random, -1.5, 1.5) * (i % 2 ? 1 : 0.1);
    }
    fractal_plane_kernels(isa)->count(iteration, batch, NULL);
    return batch;
}

static void test_reference(gconstpointer isa)
{
    static const guint32 limits[] = {1, 2, 9, 10, 77, 600};
    static const gsize sizes[] = {1, 47, 49, 1000, 3001, FRACTAL_BATCH};
    g_autoptr(FractalEngine) engine = engine_of(isa, 1);

    for (gsize i = 0; i < G_N_ELEMENTS(recipes) * G_N_ELEMENTS(limits); i++) {
        const gsize turn = i / G_N_ELEMENTS(recipes), size = sizes[turn];
        g_autoptr(FractalRecipe) recipe =
            recipe_of("%s; max-iterations=%u", recipes[i % G_N_ELEMENTS(recipes)], limits[turn]);
        const FractalIteration iteration =
            fractal_iteration_new(fractal_recipe_get_plane(recipe, NULL), FALSE);
        g_autofree FractalBatch *batch = run_batch(engine->isa, &iteration, size);

        for (gsize k = 0; k < size; k++) {
            const guint32 count =
                plain_count(recipe, engine->isa != FRACTAL_BASELINE, batch->re[k], batch->im[k]);

            g_assert_cmpuint(MIN(batch->counts[k], iteration.limit), ==, count);
            g_assert_true((batch->counts[k] >= iteration.limit) == (isnan(batch->values[k]) != 0));
        }
    }
}

/* So few steps leave no orbit chaotic enough for rounding to show. */
static void test_textbook(void)
{
    g_autoptr(FractalEngine) engine = engine_of(NULL, 1);

    for (gsize i = 0; i < G_N_ELEMENTS(recipes); i++) {
        g_autoptr(FractalRecipe) recipe =
            recipe_of("%s; max-iterations=20; julia-re=0.3; julia-im=0.7", recipes[i]);
        const FractalIteration iteration =
            fractal_iteration_new(fractal_recipe_get_plane(recipe, NULL), FALSE);
        g_autofree FractalBatch *batch = run_batch(engine->isa, &iteration, 2000);

        for (gsize k = 0; !iteration.traits->takes_power && k < batch->size; k++)
            g_assert_cmpuint(MIN(batch->counts[k], 20), ==,
                             textbook_count(recipe, batch->re[k], batch->im[k]));
    }
}

static void test_same_bits(gconstpointer isa)
{
    g_autoptr(FractalEngine) best = engine_of(NULL, 2);
    g_autoptr(FractalEngine) engine = engine_of(isa, 2);

    for (gsize i = 0; i < G_N_ELEMENTS(recipes); i++) {
        g_autoptr(FractalRecipe) recipe = recipe_of("%s; max-iterations=300", recipes[i]);
        g_autofree gfloat *a = paint(best, recipe, 150, 70, FRACTAL_PIXELS_FLOAT);
        g_autofree gfloat *b = paint(engine, recipe, 150, 70, FRACTAL_PIXELS_FLOAT);

        g_assert_cmpmem(a, 150 * 70 * 16, b, 150 * 70 * 16);
    }
}

static void test_encode(gconstpointer isa)
{
    g_autoptr(FractalEngine) engine = engine_of(isa, 1);
    g_autofree FractalLight *light = g_new(FractalLight, 65536);
    g_autofree guint16 *pixels = g_new(guint16, 4 * 65536);

    for (guint i = 0; i < 65536; i++) {
        const gdouble v = i / 65535.0;
        const gfloat linear = (gfloat)(v <= 0.04045 ? v / 12.92 : pow((v + 0.055) / 1.055, 2.4));

        light[i] = (FractalLight){linear / 2, 0, 0.5f, 0.5f};
    }
    fractal_engine_kernels(engine->isa)->encode(light, 65536, FRACTAL_PIXELS_U16, NULL, pixels);
    for (guint i = 0; i < 65536; i++) {
        const guint16 expected[] = {(guint16)i, 0, 65535, 32768};
        g_assert_cmpmem(pixels + 4 * i, sizeof expected, expected, sizeof expected);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    add_for_each_isa("/kernels/reference", test_reference);
    add_for_each_isa("/kernels/encode", test_encode);
    g_test_add_func("/kernels/textbook", test_textbook);
    add_for_each_fused_isa("/kernels/same-bits", test_same_bits);
    return g_test_run();
}
