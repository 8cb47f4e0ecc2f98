/* NumPy files. */
#include "formats/npy.h"
#include "support/support.h"

#include <errno.h>
#include <signal.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

/* Checks the header, and returns the numbers. */
static gpointer read_array(const gchar *path, const gchar *description, gsize n)
{
    g_autofree gchar *contents = NULL;
    gsize size = 0;

    g_assert_true(g_file_get_contents(path, &contents, &size, NULL));
    g_assert_cmpmem(contents, 8, "\x93NUMPY\x01\x00", 8);
    const gsize start = 10 + (guint8)contents[8] + 256 * (gsize)(guint8)contents[9];
    g_assert_cmpuint(start % 64, ==, 0);
    g_assert_cmpint(contents[start - 1], ==, '\n');
    g_assert_true(g_str_has_prefix(contents + 10, description));
    g_assert_cmpuint(size, ==, start + 4 * n);
    return g_memdup2(contents + start, 4 * n);
}

static void test_data(void)
{
    g_autoptr(TemporaryPath) path = temporary_path_new("data.npy");
    g_autoptr(FractalEngine) engine = engine_of(NULL, 2);
    g_autoptr(FractalRecipe) recipe = recipe_of("fractal=burning-ship; max-iterations=99");
    const FractalPicture picture = {recipe, NULL, 200, 130};
    g_autofree guint32 *counts = measure(engine, recipe, 200, 130);

    g_assert_true(fractal_save_data(engine, &picture, path, NULL, NULL));
    g_autofree guint32 *saved = read_array(
        path, "{'descr': '<u4', 'fortran_order': False, 'shape': (130, 200), }", 200 * 130);
    g_assert_cmpmem(saved, 4 * 200 * 130, counts, 4 * 200 * 130);
}

static void test_grid(void)
{
    /* -2, -1, 0, 1, and the same plus i. */
    static const guint32 expected[] = {30, 30, 30, 3, 1, 3, 30, 2};
    const FractalGrid grid = {4, 2, -2, 0, 1, 1};
    g_autoptr(TemporaryPath) path = temporary_path_new("data.npy");
    g_autoptr(FractalEngine) engine = engine_of(NULL, 2);
    g_autoptr(FractalRecipe) recipe = recipe_of("max-iterations=30; rotation=45");

    g_assert_true(fractal_save_grid(engine, recipe, &grid, path, NULL, NULL));
    g_autofree guint32 *saved =
        read_array(path, "{'descr': '<u4', 'fortran_order': False, 'shape': (2, 4), }", 8);
    g_assert_cmpmem(saved, sizeof expected, expected, sizeof expected);
}

static void test_nothing_half_written(void)
{
    g_autoptr(TemporaryPath) path = temporary_path_new("data.npy");
    g_autoptr(FractalEngine) engine = engine_of(NULL, 2);
    g_autoptr(FractalRecipe) recipe = fractal_recipe_new();
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    const FractalPicture picture = {recipe, NULL, 200, 130};
    g_autofree gchar *contents = NULL;

    g_assert_true(g_file_set_contents(path, "old", -1, NULL));
    g_cancellable_cancel(cancellable);
    g_assert_false(fractal_save_data(engine, &picture, path, cancellable, NULL));
    g_assert_true(g_file_get_contents(path, &contents, NULL, NULL));
    g_assert_cmpstr(contents, ==, "old");
}

/* A limit on the size of files fails a write just as a full disk does. */
static void test_full_disk(void)
{
    g_autoptr(TemporaryPath) path = temporary_path_new("data.npy");
    g_autoptr(FractalEngine) engine = engine_of(NULL, 2);
    g_autoptr(FractalRecipe) recipe = fractal_recipe_new();
    g_autoptr(GError) error = NULL;
    struct rlimit usual;

    g_assert_cmpint(getrlimit(RLIMIT_FSIZE, &usual), ==, 0);
    g_assert_true(signal(SIGXFSZ, SIG_IGN) != SIG_ERR);
    g_assert_cmpint(setrlimit(RLIMIT_FSIZE, &(struct rlimit){5000, usual.rlim_max}), ==, 0);
    fractal_save_data(engine, &(FractalPicture){recipe, NULL, 200, 130}, path, NULL, &error);
    g_assert_cmpint(setrlimit(RLIMIT_FSIZE, &usual), ==, 0);
    assert_mentions(error, path);
    assert_mentions(error, g_strerror(EFBIG));
    g_assert_false(g_file_test(path, G_FILE_TEST_EXISTS));
}

static void test_read_only_folder(void)
{
    g_autoptr(TemporaryPath) path = temporary_path_new("mine.fractal");
    g_autofree gchar *folder = g_path_get_dirname(path);
    g_autoptr(FractalRecipe) recipe = fractal_recipe_new();
    g_autoptr(GError) error = NULL;
    const uid_t user = geteuid();

    /* No folder is closed to root. */
    g_assert_cmpint(chmod(folder, 0555), ==, 0);
    g_assert_cmpint(seteuid(user == 0 ? 65534 : user), ==, 0);
    fractal_recipe_save(recipe, path, &error);
    g_assert_cmpint(seteuid(user), ==, 0);
    assert_mentions(error, path);
    assert_mentions(error, g_strerror(EACCES));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/npy/data", test_data);
    g_test_add_func("/npy/grid", test_grid);
    g_test_add_func("/npy/nothing-half-written", test_nothing_half_written);
    g_test_add_func("/npy/full-disk", test_full_disk);
    g_test_add_func("/npy/read-only-folder", test_read_only_folder);
    return g_test_run();
}
