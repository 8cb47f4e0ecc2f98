/* Stores the key=value pairs of a Fractint entry, and reads their values. */
#include "base/errors.h"
#include "base/text.h"
#include "formats/fractint/par.h"

static void drop_parts(gpointer parts)
{
    g_strfreev(parts);
}

FractalPar fractal_par_new(FractalRecipe *recipe)
{
    return (FractalPar){g_hash_table_new_full(g_str_hash, g_str_equal, g_free, drop_parts), recipe,
                        .error = NULL};
}

void fractal_par_add(FractalPar *par, const gchar *text)
{
    g_auto(GStrv) words = fractal_block_split(text);

    for (gchar **word = words; *word; word++) {
        const gsize length = strcspn(*word, "=");
        gchar *key = g_ascii_strdown(*word, (gssize)length);
        const gboolean names_file = g_str_equal(key, "formulafile") || g_str_equal(key, "map") ||
                                    g_str_equal(key, "colors") || g_str_equal(key, "formulaname") ||
                                    g_str_equal(key, "ifsfile") || g_str_equal(key, "ifs");

        g_hash_table_insert(par->values, key,
                            g_strsplit(*word + length + ((*word)[length] == '='), "/", names_file));
    }
}

gboolean fractal_par_finish(FractalPar *par, GError **error)
{
    g_hash_table_unref(par->values);
    if (par->error)
        g_propagate_error(error, par->error);
    return !par->error;
}

const gchar *fractal_par_get(const FractalPar *par, const gchar *key, guint part)
{
    gchar **parts = g_hash_table_lookup(par->values, key);

    return parts && part < g_strv_length(parts) && *parts[part] ? parts[part] : NULL;
}

gboolean fractal_par_is(const FractalPar *par, const gchar *key, const gchar *words)
{
    const gchar *value = fractal_par_get(par, key, 0);
    g_autofree gchar *lower = g_ascii_strdown(value ? value : "", -1);
    g_auto(GStrv) list = g_strsplit(words, "|", -1);

    return g_strv_contains((const gchar *const *)list, lower);
}

gchar *fractal_par_get_decimal(FractalPar *par, const gchar *key, guint part, const gchar *fallback)
{
    const gchar *text = fractal_par_get(par, key, part);
    gchar *decimal = text ? fractal_text_to_decimal(text) : NULL;

    if (text && !decimal)
        fractal_par_refuse(par, key, FRACTAL_ERROR_INVALID,
                           _("It takes numbers, parted by slashes."));
    return decimal ? decimal : g_strdup(fallback);
}

gdouble fractal_par_get_number(FractalPar *par, const gchar *key, guint part, gdouble fallback)
{
    g_autofree gchar *decimal = fractal_par_get_decimal(par, key, part, NULL);

    return decimal ? CLAMP(g_ascii_strtod(decimal, NULL), -1e300, 1e300) : fallback;
}

gchar *fractal_par_quote(const FractalPar *par, const gchar *key)
{
    gchar **parts = g_hash_table_lookup(par->values, key);
    g_autofree gchar *value = parts ? g_strjoinv("/", parts) : g_strdup("");
    g_autofree gchar *excerpt = fractal_excerpt(value);

    return g_strconcat(key, "=", excerpt, NULL);
}

void fractal_par_refuse(FractalPar *par, const gchar *key, FractalError code, const gchar *reason)
{
    g_autofree gchar *quote = fractal_par_quote(par, key);

    if (!par->error)
        fractal_fail(&par->error, code, "%s: %s", quote, reason);
}

void fractal_par_put(FractalPar *par, const gchar *source, const gchar *key, const gchar *value)
{
    g_autoptr(GError) error = NULL;

    if (par->error || fractal_recipe_set(par->recipe, key, value, &error))
        return;
    if (fractal_par_get(par, source, 0))
        fractal_par_refuse(par, source, (FractalError)error->code, error->message);
    else
        par->error = g_steal_pointer(&error);
}

void fractal_par_put_number(FractalPar *par, const gchar *source, const gchar *key, gdouble value)
{
    g_autofree gchar *text = fractal_text_from_double(value);

    fractal_par_put(par, source, key, text);
}
