#include "fuzz/target.h"

#include "catalog/recipe.h"
#include "color/palette.h"
#include "custom/compiler/compile.h"
#include "formats/load.h"
#include "formats/parts/file.h"

#include <glib/gstdio.h>
#include <signal.h>
#include <unistd.h>

#define MOST_ENTRIES 4
/* A larger picture is sound, and only slow. */
#define MOST_PIXELS 100000

/* Compiles the text as a formula, or else as a colouring, and runs it for a few points. */
static void fuzz_code(const guint8 *bytes, gsize size)
{
    static const gdouble points[] = {0, 0.3, -1, 1e200, 2};
    g_autofree gchar *text = g_utf8_make_valid((const gchar *)bytes, (gssize)size);
    g_autoptr(FractalCode) formula = fractal_code_parse(text, FRACTAL_PART_LOOP, NULL, NULL);
    FractalSpan span = {0};
    g_autoptr(FractalCode) coloring = fractal_code_parse(text, FRACTAL_PART_VALUE, &span, NULL);
    gdouble results[FRACTAL_N_RESULTS][4];
    FractalIsa isa = FRACTAL_BASELINE;

    g_assert_true(span.start <= span.end && span.end <= strlen(text));
    if (!coloring || !fractal_isa_find(NULL, &isa))
        return;

    const FractalUnit unit = {formula ? text : "z = z*z + pixel, |z| < 4", .limit = 80};
    const FractalGoals goals = {TRUE, .may_overshoot = TRUE,
                                .value = size % 2 || !formula ? text : NULL};
    g_autoptr(FractalProgram) program = fractal_compile(isa, &unit, &goals);
    g_autofree gpointer memory = g_malloc0(fractal_program_get_memory(program));
    FractalRun run = {program, {points, points + 1, points, points}, .size = 4, .memory = memory};

    for (gsize k = 0; k < FRACTAL_N_RESULTS; k++)
        run.results[k] = results[k];
    fractal_machine_kernels(isa)->run(&run);
    for (gsize i = 0; i < run.size; i++)
        g_assert_true(results[FRACTAL_RESULT_COUNT][i] >= 1);
}

static gboolean load_entry(const FractalFile *file, const gchar *name,
                           const FractalPalette *palette)
{
    g_autoptr(FractalRecipe) recipe = fractal_recipe_new();
    g_autoptr(GError) error = NULL;

    if (!fractal_file_load(file, name, recipe, palette, NULL, &error)) {
        g_assert_true(error && g_utf8_validate(error->message, -1, NULL));
        return FALSE;
    }

    g_autofree gchar *printed = fractal_recipe_to_text(recipe);
    g_autoptr(FractalRecipe) again = fractal_recipe_new_from_text(printed, &error);
    g_assert_no_error(error);
    g_autofree gchar *reprinted = fractal_recipe_to_text(again);
    g_assert_cmpstr(printed, ==, reprinted);
    if (fractal_recipe_uses(recipe, "code"))
        fuzz_code((const guint8 *)fractal_recipe_get(recipe, "code"),
                  strlen(fractal_recipe_get(recipe, "code")));
    return TRUE;
}

gboolean fuzz_file(const gchar *filename, const guint8 *bytes, gsize size)
{
    g_autoptr(GBytes) saved = g_bytes_new_static(bytes, size);
    g_autoptr(FractalPalette) palette = fractal_palette_new_from_bytes(saved, NULL);
    g_autoptr(GError) error = NULL;
    g_autoptr(FractalFile) file = fractal_file_new(filename, bytes, size, &error);
    gboolean has_loaded = FALSE;

    g_assert_true(file || (error && g_utf8_validate(error->message, -1, NULL)));
    for (gsize i = 0; file && i < MOST_ENTRIES && fractal_file_get_names(file)[i]; i++)
        has_loaded |= load_entry(file, fractal_file_get_names(file)[i], palette);
    return has_loaded;
}

/* These formats are read from the disk. */
static gchar *write_temporary(const guint8 *bytes, gsize size)
{
    gchar *path = NULL;
    const gint descriptor = g_file_open_tmp("fuzzed-XXXXXX", &path, NULL);

    g_assert_true(write(descriptor, bytes, size) == (gssize)size && g_close(descriptor, NULL));
    return path;
}

gboolean fuzz_picture(const guint8 *bytes, gsize size)
{
    g_autofree gchar *path = write_temporary(bytes, size);
    g_autoptr(GError) error = NULL;
    g_autoptr(FractalFile) file = fractal_file_open(path, &error);

    g_unlink(path);
    g_assert_true(file || (error && g_utf8_validate(error->message, -1, NULL)));
    return file && load_entry(file, NULL, NULL);
}

gboolean fuzz_part(const guint8 *bytes, gsize size)
{
    g_autofree gchar *path = write_temporary(bytes, size);
    g_autoptr(FractalPartReader) reader = fractal_part_reader_new(path, NULL);
    const FractalLabel *label = reader ? &reader->label : &(FractalLabel){.width = 0};
    g_autofree gchar *output = g_strconcat(path, label->has_numbers ? ".npy" : ".tif", NULL);
    g_autoptr(FractalEngine) engine = fractal_engine_new(1, NULL);
    g_autoptr(GError) error = NULL;
    const gboolean is_small = (gdouble)label->width * label->height <= MOST_PIXELS;
    const gboolean is_merged =
        is_small &&
        fractal_merge_parts(engine, (const gchar *[]){path, NULL}, output, NULL, NULL, &error);

    g_unlink(path);
    g_unlink(output);
    g_assert_true(is_merged || !is_small || (error && g_utf8_validate(error->message, -1, NULL)));
    return is_merged;
}

static void abort_now(G_GNUC_UNUSED gint number)
{
    abort();
}

int LLVMFuzzerTestOneInput(const guint8 *bytes, size_t size)
{
    const gchar *filename = g_getenv("FUZZED_FILE");

    g_log_set_always_fatal(G_LOG_LEVEL_CRITICAL | G_LOG_LEVEL_WARNING);
    /* GLib would stop with a trap, after which libFuzzer saves no input. */
    (void)signal(SIGTRAP, abort_now);
    if (g_strcmp0(filename, "code") == 0)
        fuzz_code(bytes, size);
    else if (g_strcmp0(filename, "picture") == 0)
        fuzz_picture(bytes, size);
    else if (g_strcmp0(filename, "part") == 0)
        fuzz_part(bytes, size);
    else
        fuzz_file(filename ? filename : size % 4 == 0 ? "seed.kfp" : "seed", bytes, size);
    return 0;
}
