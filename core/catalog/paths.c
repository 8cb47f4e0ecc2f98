/* Makes the file names in a recipe absolute or relative, or confines them to a folder. */
#include "catalog/paths.h"

#include "base/colors.h"
#include "base/text.h"
#include "color/gradients.h"

#include <stdlib.h>

gchar *fractal_path_to_absolute(const gchar *filename)
{
    g_autofree gchar *path = g_canonicalize_filename(filename, NULL);

    return g_filename_to_utf8(path, -1, NULL, NULL, NULL);
}

gchar *fractal_path_get_folder(const gchar *filename)
{
    g_autofree gchar *folder = g_path_get_dirname(filename);

    return fractal_path_to_absolute(folder);
}

gboolean fractal_key_names_file(const FractalKey *key, const gchar *value)
{
    if (key->type == FRACTAL_KEY_GRADIENT)
        return fractal_gradient_is_file(value);
    return key->type == FRACTAL_KEY_FILE && *value != '\0' && !g_str_equal(value, "none");
}

/* The path with all symbolic links resolved; NULL if there is no such file. */
static gchar *find_real_path(const gchar *name)
{
    g_autofree gchar *native = g_filename_from_utf8(name, -1, NULL, NULL, NULL);

    return native ? realpath(native, NULL) : NULL;
}

gchar *fractal_path_anchor(const FractalKey *key, const gchar *value, const gchar *folder)
{
    if (!key || !folder)
        return NULL;

    g_autofree gchar *name = fractal_text_trim(value);
    if (!fractal_key_names_file(key, name) || g_path_is_absolute(name))
        return NULL;

    /* A gradient's name in GIMP may end in .ggr too, so it counts as a file only if that exists. */
    g_autofree gchar *path = g_build_filename(folder, name, NULL);
    g_autofree gchar *real = find_real_path(path);
    g_autofree gchar *here = find_real_path(name);
    /* A picture that is only in the working folder is taken from there. */
    return real || (key->type == FRACTAL_KEY_FILE && !here) ? g_steal_pointer(&path) : NULL;
}

/* Gives the same file another name, and keeps what was read from it. */
static gboolean rename_file(FractalRecipe *recipe, const FractalKey *key, const gchar *name,
                            GError **error)
{
    g_autoptr(FractalRecipe) before = fractal_recipe_copy(recipe);

    if (!fractal_recipe_set(recipe, key->name, name, error))
        return FALSE;
    fractal_recipe_keep_palette(recipe, fractal_recipe_get_kept_palette(before));
    return !key->input ||
           fractal_recipe_set_input(recipe, key->input,
                                    fractal_recipe_get_input(before, key->input), error);
}

gboolean fractal_recipe_anchor_files(FractalRecipe *recipe, const gchar *folder, GError **error)
{
    const FractalKey *key = NULL;

    for (guint i = 0; (key = fractal_key_nth(i)); i++) {
        g_autofree gchar *path =
            fractal_path_anchor(key, fractal_recipe_get(recipe, key->name), folder);

        if (path && !rename_file(recipe, key, path, error))
            return FALSE;
    }
    return TRUE;
}

/* Absolute, in UTF-8, and with every link followed as far as the folder exists. */
static gchar *resolve_folder(const gchar *folder)
{
    g_autofree gchar *real = find_real_path(folder);
    gchar *name = real ? g_filename_to_utf8(real, -1, NULL, NULL, NULL) : NULL;

    return name ? name : g_canonicalize_filename(folder, NULL);
}

/* A relative path to the file, or its bare name if that path would lead through the root. Links are
 * followed first, since ".." leads out of where a link points. */
static gchar *find_way(const gchar *folder, const gchar *name)
{
    g_autofree gchar *parent = g_path_get_dirname(name), *base = g_path_get_basename(name);
    g_autofree gchar *start = resolve_folder(folder), *end = resolve_folder(parent);
    g_autofree gchar *path = g_build_filename(end, base, NULL);
    g_auto(GStrv) from = g_strsplit(start, G_DIR_SEPARATOR_S, -1);
    g_auto(GStrv) to = g_strsplit(path, G_DIR_SEPARATOR_S, -1);
    guint shared = 0;

    while (from[shared] && to[shared + 1] && g_str_equal(from[shared], to[shared]))
        shared++;
    /* The first component is the empty one before the root's slash, so only the root is shared. */
    if (shared < 2)
        return g_path_get_basename(path);

    g_autofree gchar *down = g_strjoinv(G_DIR_SEPARATOR_S, to + shared);
    GString *way = g_string_new(down);
    for (guint i = shared; from[i]; i++)
        g_string_prepend(way, ".." G_DIR_SEPARATOR_S);
    return g_string_free(way, FALSE);
}

void fractal_recipe_hide_folders(FractalRecipe *recipe, const gchar *folder)
{
    const FractalKey *key = NULL;

    for (guint i = 0; (key = fractal_key_nth(i)); i++) {
        const gchar *value = fractal_recipe_get(recipe, key->name);

        if (!fractal_key_names_file(key, value))
            continue;

        g_autofree gchar *name = key->type == FRACTAL_KEY_FILE && folder
                                     ? find_way(folder, value)
                                     : g_path_get_basename(value);
        /* "#1.ggr" would be taken for a colour. */
        g_autofree gchar *value_now =
            g_strconcat(fractal_gradient_is_list(name) ? "./" : "", name, NULL);
        rename_file(recipe, key, value_now, NULL);
    }
}

static gboolean is_within(const gchar *name, const gchar *folder)
{
    g_autofree gchar *path = find_real_path(name);
    g_autofree gchar *top = folder ? find_real_path(folder) : NULL;
    g_autofree gchar *start = top ? g_build_filename(top, G_DIR_SEPARATOR_S, NULL) : NULL;

    return path && start && g_str_has_prefix(path, start);
}

void fractal_recipe_confine_files(FractalRecipe *recipe, const gchar *folder)
{
    const FractalKey *key = NULL;

    for (guint i = 0; (key = fractal_key_nth(i)); i++) {
        const gchar *value = fractal_recipe_get(recipe, key->name);
        const gboolean is_read =
            key->type != FRACTAL_KEY_GRADIENT || !fractal_recipe_get_kept_palette(recipe);

        if (is_read && fractal_key_names_file(key, value) && !is_within(value, folder))
            fractal_recipe_unset(recipe, key->name);
    }
}
