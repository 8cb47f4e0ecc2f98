/* Collects the named gradients, and looks one up as GIMP would. */
#include "color/gradients.h"

#include "base/errors.h"
#include "base/input.h"
#include "base/spelling.h"
#include "color/segments.h"
#include "fractal-resources.h"

#define RESOURCES "/fractal-layer/color/gradients/"
#define DEEPEST_FOLDER 8
/* GIMP does not offer the gradients in a folder of this name. */
#define HIDDEN_FOLDER "gimp-obsolete-files"

#define BUILT_IN(name, modes)                                                                      \
    FRACTAL_GGR_MAGIC "\nName: " name "\n1\n0 0.5 1 0 0 0 1 1 1 1 1 " modes

/* The gradients that are built into GIMP, and have no files. */
static const gchar *const built_in[] = {
    BUILT_IN("FG to BG (RGB)", "0 0"),
    BUILT_IN("FG to BG (Hardedge)", "5 0"),
    BUILT_IN("FG to BG (HSV counter-clockwise)", "0 1"),
    BUILT_IN("FG to BG (HSV clockwise hue)", "0 2"),
    BUILT_IN("FG to Transparent", "0 0 1 2"),
    BUILT_IN("Custom", "0 0"),
};

/* Gradients' names, and their .ggr texts in the same order. */
typedef struct {
    GPtrArray *names, *texts;
} Collection;

static void collection_clear(Collection *collection)
{
    g_ptr_array_unref(collection->names);
    g_ptr_array_unref(collection->texts);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Collection, collection_clear)

gboolean fractal_gradient_is_file(const gchar *name)
{
    return fractal_file_has_extension(name, ".ggr");
}

static gboolean has_name(const Collection *collection, const gchar *name)
{
    return g_ptr_array_find_with_equal_func(collection->names, name, g_str_equal, NULL);
}

/* Makes a name unique as GIMP does: a name that is taken gets " #1", or if it already ends in such
 * a number, the next free number. */
static gchar *make_unique(const Collection *collection, const gchar *name)
{
    g_autofree gchar *stem = g_strdup(name);
    gchar *mark = strrchr(stem, '#');
    guint64 number = 0;
    gchar *unique = g_strdup(name);

    if (mark && mark[1] != '0' &&
        g_ascii_string_to_unsigned(mark + 1, 10, 1, G_MAXINT, &number, NULL))
        mark[mark > stem && mark[-1] == ' ' ? -1 : 0] = '\0';
    while (has_name(collection, unique)) {
        g_free(unique);
        unique = g_strdup_printf("%s #%" G_GUINT64_FORMAT, stem, ++number);
    }
    return unique;
}

/* Adds a gradient. The title is its file's name, used if the text has no name. A NULL title marks a
 * built-in or shipped gradient, which is skipped if its name is already taken. */
static void add_text(Collection *collection, const gchar *text, const gchar *title)
{
    g_autofree gchar *name = fractal_segments_get_name(text);

    if (!title && has_name(collection, name))
        return;
    g_ptr_array_add(collection->names, make_unique(collection, name ? name : title));
    g_ptr_array_add(collection->texts, g_strdup(text));
}

static gint compare_names(gconstpointer a, gconstpointer b)
{
    return strcmp(*(const gchar *const *)a, *(const gchar *const *)b);
}

// NOLINTNEXTLINE(misc-no-recursion): down to DEEPEST_FOLDER
static void add_folder(Collection *collection, const gchar *folder, guint depth)
{
    g_autoptr(GDir) dir = depth < DEEPEST_FOLDER ? g_dir_open(folder, 0, NULL) : NULL;
    g_autoptr(GPtrArray) paths = g_ptr_array_new_with_free_func(g_free);

    for (const gchar *file = NULL; dir && (file = g_dir_read_name(dir));)
        if (*file != '.' && !g_str_equal(file, HIDDEN_FOLDER))
            g_ptr_array_add(paths, g_build_filename(folder, file, NULL));
    g_ptr_array_sort(paths, compare_names);
    for (guint i = 0; i < paths->len; i++) {
        const gchar *path = paths->pdata[i];
        g_autofree gchar *title = g_filename_display_basename(path);
        g_autofree gchar *text =
            fractal_gradient_is_file(path) ? fractal_input_read(path, NULL) : NULL;

        if (text && fractal_segments_are_sound(text))
            add_text(collection, text, title);
        else
            add_folder(collection, path, depth + 1);
    }
}

static Collection collect(const gchar *const *folders)
{
    Collection collection = {g_ptr_array_new_with_free_func(g_free),
                             g_ptr_array_new_with_free_func(g_free)};
    g_auto(GStrv) ours = g_resource_enumerate_children(fractal_get_resource(), RESOURCES, 0, NULL);

    for (gsize i = 0; i < G_N_ELEMENTS(built_in); i++)
        add_text(&collection, built_in[i], NULL);
    for (; folders && *folders; folders++)
        add_folder(&collection, *folders, 0);
    for (gchar **file = ours; *file; file++) {
        g_autofree gchar *path = g_strconcat(RESOURCES, *file, NULL);
        g_autoptr(GBytes) bytes = g_resource_lookup_data(fractal_get_resource(), path, 0, NULL);

        add_text(&collection, g_bytes_get_data(bytes, NULL), NULL);
    }
    g_ptr_array_add(collection.names, NULL);
    return collection;
}

GStrv fractal_list_gradients(const gchar *const *folders)
{
    g_auto(Collection) collection = collect(folders);

    qsort(collection.names->pdata, collection.texts->len, sizeof(gchar *), compare_names);
    return g_strdupv((gchar **)collection.names->pdata);
}

static FractalPalette *load_file(const gchar *name, GError **error)
{
    g_autofree gchar *path = g_filename_from_utf8(name, -1, NULL, NULL, NULL);
    g_autofree gchar *text = fractal_input_read(path ? path : name, error);

    return text ? fractal_segments_parse(text, error) : NULL;
}

FractalPalette *fractal_gradients_load(const gchar *name, const gchar *const *folders,
                                       GError **error)
{
    g_auto(Collection) collection = collect(folders);
    const gchar *const *names = (const gchar *const *)collection.names->pdata;
    const gchar *const *found = fractal_find_name(name, names);
    g_autofree gchar *excerpt = fractal_excerpt(name);

    if (!found && !fractal_gradient_is_file(name)) {
        fractal_fail(error, FRACTAL_ERROR_INVALID,
                     _("There is no gradient '%s'. Did you mean '%s'?"), excerpt,
                     fractal_nearest_word(name, names));
        return NULL;
    }

    FractalPalette *palette =
        found ? fractal_segments_parse(collection.texts->pdata[found - names], error)
              : load_file(name, error);
    if (!palette)
        g_prefix_error(error, _("%s cannot be '%s'. "), "gradient", excerpt);
    return palette;
}
