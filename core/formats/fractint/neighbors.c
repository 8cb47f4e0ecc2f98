/* Searches the folders round a .par file for .frm, .ifs and .map files. */
#include "formats/fractint/neighbors.h"

#include "base/input.h"
#include "formats/fractint/palettes.h"

static void drop_blocks(gpointer blocks)
{
    g_ptr_array_unref(blocks);
}

FractalNeighbors fractal_neighbors_new(const gchar *filename)
{
    return (FractalNeighbors){filename ? g_path_get_dirname(filename) : NULL,
                              g_hash_table_new_full(g_str_hash, g_str_equal, g_free, drop_blocks)};
}

void fractal_neighbors_clear(FractalNeighbors *neighbors)
{
    g_free(neighbors->folder);
    g_hash_table_unref(neighbors->known);
}

static gint compare_paths(gconstpointer a, gconstpointer b)
{
    return strcmp(a, b);
}

static gboolean is_called(const gchar *own, const gchar *wanted, const gchar *extension)
{
    g_autofree gchar *lower = g_ascii_strdown(own, -1);

    if (!wanted)
        return g_str_has_suffix(lower, extension);
    while (strpbrk(wanted, "/\\:"))
        wanted = strpbrk(wanted, "/\\:") + 1;

    g_autofree gchar *whole = g_strconcat(wanted, strchr(wanted, '.') ? "" : extension, NULL);
    return g_ascii_strcasecmp(own, whole) == 0;
}

/* The paths of the files of that name, or with NULL of all that have the extension. */
static GSList *list_files(const FractalNeighbors *neighbors, const gchar *name,
                          const gchar *extension, const gchar *sibling)
{
    GSList *all = NULL;

    for (guint i = 0; neighbors->folder && i < 2; i++) {
        g_autofree gchar *folder =
            g_build_filename(neighbors->folder, i ? ".." : NULL, sibling, NULL);
        g_autoptr(GDir) dir = g_dir_open(folder, 0, NULL);
        GSList *paths = NULL;

        for (const gchar *own = NULL; dir && (own = g_dir_read_name(dir));)
            if (is_called(own, name, extension))
                paths = g_slist_prepend(paths, g_build_filename(folder, own, NULL));
        all = g_slist_concat(all, g_slist_sort(paths, compare_paths));
    }
    return all;
}

static const GPtrArray *read_blocks(const FractalNeighbors *neighbors, const gchar *path,
                                    FractalBlockKind kind)
{
    if (!g_hash_table_contains(neighbors->known, path)) {
        g_autofree gchar *text = fractal_input_read_from_dos(path, NULL);

        g_hash_table_insert(neighbors->known, g_strdup(path),
                            fractal_blocks_parse(text ? text : "", kind));
    }
    return g_hash_table_lookup(neighbors->known, path);
}

static const FractalBlock *search_files(const FractalNeighbors *neighbors, FractalBlockKind kind,
                                        const gchar *file, const gchar *name)
{
    GSList *paths = kind == FRACTAL_BLOCK_SYSTEM ? list_files(neighbors, file, ".ifs", "ifs")
                                                 : list_files(neighbors, file, ".frm", "formulas");
    const FractalBlock *found = NULL;

    for (const GSList *path = paths; path && !found; path = path->next)
        found = fractal_blocks_find(read_blocks(neighbors, path->data, kind), kind, name);
    g_slist_free_full(paths, g_free);
    return found;
}

const FractalBlock *fractal_neighbors_find_block(const FractalNeighbors *neighbors,
                                                 const GPtrArray *own, FractalBlockKind kind,
                                                 const gchar *file, const gchar *name)
{
    const FractalBlock *found = file ? search_files(neighbors, kind, file, name) : NULL;

    if (!found)
        found = fractal_blocks_find(own, kind, name);
    return found ? found : search_files(neighbors, kind, NULL, name);
}

GArray *fractal_neighbors_read_map(const FractalNeighbors *neighbors, const gchar *file)
{
    GSList *paths = list_files(neighbors, file, ".map", "maps");
    g_autofree gchar *text = paths ? fractal_input_read_from_dos(paths->data, NULL) : NULL;

    g_slist_free_full(paths, g_free);
    return text ? fractal_map_parse(text, NULL) : NULL;
}
