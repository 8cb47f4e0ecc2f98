/* What saving may replace, and parts whose labels lie. */
#include "color/palette.h"
#include "formats/parts/file.h"
#include "fuzz/target.h"
#include "support/support.h"

#include <glib/gstdio.h>
#include <math.h>

static gboolean save_recipe(const gchar *path, GError **error)
{
    g_autoptr(FractalRecipe) recipe = fractal_recipe_new();

    return fractal_recipe_save(recipe, path, error);
}

static gboolean save_data(const gchar *path, GError **error)
{
    g_autoptr(FractalEngine) engine = engine_of(NULL, 1);
    g_autoptr(FractalRecipe) recipe = fractal_recipe_new();

    return fractal_save_data(engine, &(FractalPicture){recipe, NULL, 2, 2}, path, NULL, error);
}

static void test_replacing(void)
{
    static const struct {
        gboolean (*save)(const gchar *path, GError **error);
        const gchar *name, *content;
        gboolean is_replaced;
    } cases[] = {
        {save_recipe, "a.fractal", "anything", TRUE},
        {save_recipe, "a.txt", "# Mine\ncycles=2", TRUE},
        {save_recipe, "a", "", TRUE},
        {save_recipe, "a.PNG", "", FALSE},
        {save_recipe, "a.par", "a { type=mandel }", FALSE},
        {save_recipe, "a.txt", "a { z = z*z + pixel, |z| < 4 }", FALSE},
        {save_recipe, "a.txt", "Re: 0\r\nZoom: 1\r\n", FALSE},
        {save_recipe, "a", "\x89PNG\r\n\x1a\n\x01\x02", FALSE},
        {save_data, "a.npy", "anything", TRUE},
        {save_data, "a.dat", "\x93NUMPY old", TRUE},
        {save_data, "a.fractal", "cycles=2", FALSE},
    };

    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(TemporaryPath) path = temporary_path_new(cases[i].name);
        g_autoptr(GError) error = NULL;
        g_autofree gchar *after = NULL;

        g_test_message("%s: %s", cases[i].name, cases[i].is_replaced ? "replaced" : "kept");
        g_assert_true(g_file_set_contents(path, cases[i].content, -1, NULL));
        g_assert_cmpint(cases[i].save(path, &error), ==, cases[i].is_replaced);
        g_assert_true(g_file_get_contents(path, &after, NULL, NULL));
        g_assert_cmpint(g_str_equal(after, cases[i].content), !=, cases[i].is_replaced);
        if (!cases[i].is_replaced)
            assert_mentions(error, "kind");
    }
}

static void test_part_counts(void)
{
    static const guint counts[] = {0, FRACTAL_MAX_PARTS + 1, G_MAXINT, G_MAXUINT};
    g_autoptr(FractalEngine) engine = engine_of(NULL, 1);
    g_autoptr(FractalPalette) palette = fractal_palette_new((const gdouble[4]){0}, 1);

    for (gsize i = 0; i < G_N_ELEMENTS(counts); i++) {
        g_autoptr(TemporaryPath) path = temporary_path_new("a.part");
        const FractalLabel label = {{0, counts[i]},       .width = 9,          .height = 9,
                                    .maker = (gchar *)"", .text = (gchar *)"", .palette = palette};
        g_auto(FractalPartWriter) writer = {NULL, 0};
        g_autoptr(GError) error = NULL;

        g_assert_true(fractal_part_writer_start(&writer, path, &label, NULL) &&
                      fractal_part_writer_commit(&writer, NULL));
        g_assert_false(fractal_merge_parts(engine, (const gchar *[]){path, NULL}, "never.png", NULL,
                                           NULL, &error));
        assert_mentions(error, "damaged");
    }
}

/* What the fuzzers do, on each file with one byte changed, and cut short there. */
static void test_damage(void)
{
    static const gchar *const names[] = {"a.png", "a.tif", "a.part"};
    g_autoptr(FractalEngine) engine = engine_of(NULL, 1);
    g_autoptr(FractalRecipe) recipe = recipe_of("gradient=#000000,#ffffff");
    const FractalPicture picture = {recipe, NULL, 3, 2};

    for (gsize i = 0; i < G_N_ELEMENTS(names); i++) {
        gboolean (*const fuzz)(const guint8 *, gsize) = i < 2 ? fuzz_picture : fuzz_part;
        g_autoptr(TemporaryPath) path = temporary_path_new(names[i]);
        g_autofree guint8 *bytes = NULL;
        gsize size = 0;

        g_assert_true(i < 2 ? fractal_save_picture(engine, &picture, 0, path, NULL, NULL)
                            : fractal_save_part(engine, &picture, 0, 1, 1, path, NULL, NULL));
        g_assert_true(g_file_get_contents(path, (gchar **)&bytes, &size, NULL) &&
                      fuzz(bytes, size));
        for (gsize at = 0; at < size; at += 7) {
            const gboolean opens_short = fuzz(bytes, at);

            bytes[at] ^= 0x55;
            g_assert_false((fuzz(bytes, size) || opens_short) && fuzz == fuzz_part);
            bytes[at] ^= 0x55;
        }
    }
}

static void test_label_texts(void)
{
    static const gchar *const texts[] = {"\xff", "\\ud800", "\\U00110000", "\\\\ud800 \\u200b"};
    g_autoptr(FractalPalette) palette = fractal_palette_new((const gdouble[4]){0}, 1);
    g_autoptr(GBytes) colors = fractal_palette_to_bytes(palette);

    for (gsize i = 0; i < G_N_ELEMENTS(texts); i++) {
        g_autoptr(TemporaryPath) path = temporary_path_new("a.part");
        g_autofree gchar *label = g_strdup_printf("(0, 1, 9, 9, 0, false, '', '%s')", texts[i]);
        const gchar start[29] = "Fractal Layer part 1\n";
        g_auto(FractalPartWriter) writer = {fractal_output_new(path, NULL), sizeof start};

        g_assert_true(fractal_output_append(writer.output, start, sizeof start, NULL) &&
                      fractal_part_writer_add(&writer, label, strlen(label), NULL) &&
                      fractal_part_writer_add(&writer, g_bytes_get_data(colors, NULL),
                                              g_bytes_get_size(colors), NULL) &&
                      fractal_part_writer_commit(&writer, NULL));

        g_autoptr(FractalPartReader) reader = fractal_part_reader_new(path, NULL);
        g_assert_cmpint(reader != NULL, ==, i + 1 == G_N_ELEMENTS(texts));
    }
}

/* The first record of a density starts with what a count is worth. */
static void test_density_units(void)
{
    static const gdouble units[] = {NAN, -1, 1e300};
    g_autoptr(FractalEngine) engine = engine_of(NULL, 1);
    g_autoptr(FractalPalette) palette = fractal_palette_new((const gdouble[4]){0}, 1);
    const FractalLabel label = {{0, 1},
                                2,
                                2,
                                .maker = (gchar *)"",
                                .text = (gchar *)"fractal=buddhabrot",
                                .palette = palette};

    for (gsize i = 0; i < G_N_ELEMENTS(units); i++) {
        g_autoptr(TemporaryPath) path = temporary_path_new("a.part");
        g_autofree gchar *output = g_strconcat(path, ".png", NULL);
        const gdouble summary[4] = {units[i]};
        const guint64 counts[4] = {1, 2, 3, 4};
        g_auto(FractalPartWriter) writer = {NULL, 0};
        g_autoptr(GError) error = NULL;

        g_assert_true(fractal_part_writer_start(&writer, path, &label, NULL) &&
                      fractal_part_writer_add(&writer, summary, sizeof summary, NULL) &&
                      fractal_part_writer_add(&writer, counts, sizeof counts, NULL) &&
                      fractal_part_writer_commit(&writer, NULL));
        g_assert_false(
            fractal_merge_parts(engine, (const gchar *[]){path, NULL}, output, NULL, NULL, &error));
        assert_mentions(error, "Part 1 is damaged");
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/saving/replacing", test_replacing);
    g_test_add_func("/saving/part-counts", test_part_counts);
    g_test_add_func("/saving/damage", test_damage);
    g_test_add_func("/saving/label-texts", test_label_texts);
    g_test_add_func("/saving/density-units", test_density_units);
    return g_test_run();
}
