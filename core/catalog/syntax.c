/* Recipes as text: the parser and the printer. */
#include "base/errors.h"
#include "base/text.h"
#include "catalog/paths.h"
#include "catalog/presets.h"
#include "catalog/recipe-private.h"
#include "color/packing.h"

#include <math.h>

#define FRACTAL_RECIPE_VERSION 1
#define BLANKS " \t"
#define LINE_ENDS "\r\n"
#define MOST_PRESETS 32
#define PALETTE_KEY "gradient-data"

/* Undoes the quoting, in place, of the value that starts at *cursor. Inside it, "" is one quote. */
static gboolean unquote(gchar **cursor)
{
    gchar *to = *cursor;
    gchar *from = to + 1;

    for (; from[0] != '"' || from[1] == '"'; from++) {
        if (*from == '\0')
            return FALSE;
        from += *from == '"';
        *to++ = *from;
    }
    *to = '\0';
    *cursor = from + 1 + strspn(from + 1, BLANKS);
    return **cursor == ';' || **cursor == '\0';
}

/* Cuts the value at *cursor off the line, and moves the cursor to the next pair. */
static const gchar *next_value(gchar **cursor)
{
    *cursor += strspn(*cursor, BLANKS);
    const gchar *value = *cursor;

    if (*value != '"')
        *cursor += strcspn(*cursor, ";");
    else if (!unquote(cursor))
        return NULL;
    if (**cursor == ';')
        *(*cursor)++ = '\0';
    return value;
}

/* The length of a logical line: up to the first line end outside a quoted value. */
static gsize measure_line(const gchar *line)
{
    g_autofree gchar *first = g_strndup(line, strcspn(line, LINE_ENDS));
    g_autofree gchar *trimmed = fractal_text_trim(first);
    const gchar *c = line;

    while (*trimmed != '#' && *(c += strcspn(c, "=" LINE_ENDS)) == '=') {
        c += 1 + strspn(c + 1, BLANKS);
        /* A doubled quote closes the value and opens it again. */
        while (*c == '"' && strchr(c + 1, '"'))
            c = strchr(c + 1, '"') + 1;
        c += strcspn(c, ";" LINE_ENDS);
    }
    return *trimmed == '#' ? strlen(first) : (gsize)(c - line);
}

static gboolean check_version(const gchar *value, GError **error)
{
    g_autofree gchar *decimal = fractal_text_to_decimal(value);
    g_autofree gchar *excerpt = fractal_excerpt(value);
    const gdouble version = decimal ? g_ascii_strtod(decimal, NULL) : 0;

    if (version > FRACTAL_RECIPE_VERSION)
        return fractal_fail(error, FRACTAL_ERROR_UNSUPPORTED,
                            _("This recipe has version %s, from a later Fractal Layer. "
                              "This one reads up to version %d."),
                            excerpt, FRACTAL_RECIPE_VERSION);
    if (version < 1 || version != floor(version))
        return fractal_fail(error, FRACTAL_ERROR_INVALID,
                            _("version cannot be '%s': the latest version is %d."), excerpt,
                            FRACTAL_RECIPE_VERSION);
    return TRUE;
}

typedef struct {
    FractalRecipe *recipe; /* needs fractal_recipe_settle() afterwards */
    const gchar *folder;   /* of the text's file, or NULL */
    guint presets_left;
    gchar *packed; /* the gradient's colours, which are unpacked only once the text has ended */
} Parser;

/* Reads "gradient-data": colours packed with their gradient's name. If the key "gradient" has since
 * been edited to another name, the colours are ignored. */
static gboolean apply_palette(const Parser *parser, const gchar *value, GError **error)
{
    g_autofree gchar *name = NULL;
    g_autoptr(FractalPalette) palette = fractal_palette_unpack(value, &name);
    g_autofree gchar *excerpt = fractal_excerpt(value);
    g_autofree gchar *own = g_path_get_basename(fractal_recipe_get(parser->recipe, "gradient"));

    if (!palette)
        return fractal_fail(error, FRACTAL_ERROR_INVALID,
                            _("%s cannot be '%s': it takes colors as Fractal Layer packed them. "
                              "Without this key, the gradient is found by its name."),
                            PALETTE_KEY, excerpt);
    if (g_str_equal(name, own))
        fractal_recipe_keep_palette(parser->recipe, palette);
    return TRUE;
}

static gboolean keep_packed(Parser *parser, const gchar *value)
{
    g_free(parser->packed);
    parser->packed = g_strdup(value);
    return TRUE;
}

static gboolean apply_text(Parser *parser, const gchar *text, GError **error);

// NOLINTBEGIN(misc-no-recursion): a preset may use presets, up to MOST_PRESETS in all
static gboolean apply_preset(Parser *parser, const gchar *value, GError **error)
{
    g_autofree gchar *name = fractal_text_trim(value);
    g_autofree gchar *excerpt = fractal_excerpt(name);

    if (parser->presets_left == 0)
        return fractal_fail(error, FRACTAL_ERROR_TOO_LARGE,
                            _("One recipe can use at most %d presets. Does '%s' use itself?"),
                            MOST_PRESETS, excerpt);
    parser->presets_left--;

    const gchar *outer = parser->folder, *presets = parser->recipe->preset_folder;
    g_autofree gchar *text = fractal_presets_read(presets, name, error);
    g_autofree gchar *folder = presets ? fractal_path_to_absolute(presets) : NULL;
    parser->folder = folder;

    const gboolean is_applied = text && apply_text(parser, text, error);
    parser->folder = outer;
    if (is_applied)
        return TRUE;
    if (parser->presets_left > 0)
        g_prefix_error(error, _("Preset '%s': "), excerpt);
    return FALSE;
}

static gboolean apply_pair(Parser *parser, const gchar *key, const gchar *value, GError **error)
{
    g_autofree gchar *word = fractal_text_to_word(key);

    if (g_str_equal(word, "version"))
        return check_version(value, error);
    if (g_str_equal(word, "preset"))
        return apply_preset(parser, value, error);
    if (g_str_equal(word, PALETTE_KEY))
        return keep_packed(parser, value);
    if (g_str_equal(word, "gradient"))
        keep_packed(parser, NULL);

    g_autofree gchar *path = fractal_path_anchor(fractal_key_find(word), value, parser->folder);
    return fractal_recipe_store(parser->recipe, key, path ? path : value, error);
}

static gboolean apply_line(Parser *parser, const gchar *text, GError **error)
{
    g_autofree gchar *line = fractal_text_trim(text);

    for (gchar *cursor = line; *line != '#' && *cursor;) {
        const gsize length = strcspn(cursor, "=;");
        const gchar separator = cursor[length];
        g_autofree gchar *untrimmed = g_strndup(cursor, length);
        g_autofree gchar *key = fractal_text_trim(untrimmed);

        cursor += length + (separator != '\0');
        if (separator != '=' && *key == '\0')
            continue;

        g_autofree gchar *excerpt = fractal_excerpt(key);
        if (separator != '=')
            return fractal_fail(error, FRACTAL_ERROR_INVALID,
                                _("'%s' is not of the form key=value."), excerpt);
        const gchar *value = next_value(&cursor);
        if (!value)
            return fractal_fail(error, FRACTAL_ERROR_INVALID,
                                _("The value of '%s' starts with a quote, but does not end with "
                                  "one."),
                                excerpt);
        if (!apply_pair(parser, key, value, error))
            return FALSE;
    }
    return TRUE;
}

static gboolean apply_text(Parser *parser, const gchar *text, GError **error)
{
    g_autofree gchar *lines = g_utf8_make_valid(text, -1);
    guint number = 1;

    for (const gchar *cursor = lines; *cursor;) {
        g_autofree gchar *line = g_strndup(cursor, measure_line(cursor));

        if (apply_line(parser, line, error)) {
            const gchar *end = cursor + strlen(line);

            for (end += (*end != '\0') + (end[0] == '\r' && end[1] == '\n'); cursor < end; cursor++)
                number += *cursor == '\n' || (cursor[0] == '\r' && cursor[1] != '\n');
            continue;
        }
        if (strpbrk(text, LINE_ENDS) && parser->presets_left > 0)
            g_prefix_error(error, _("Line %u: "), number);
        return FALSE;
    }
    return TRUE;
}
// NOLINTEND(misc-no-recursion)

static gboolean apply_or_keep(FractalRecipe *recipe,
                              gboolean (*apply)(Parser *, const gchar *, GError **),
                              const gchar *text, const gchar *folder, GError **error)
{
    g_autoptr(FractalRecipe) copy = fractal_recipe_copy(recipe);
    Parser parser = {copy, folder, MOST_PRESETS, NULL};
    const gboolean is_applied = apply(&parser, text, error) &&
                                (!parser.packed || apply_palette(&parser, parser.packed, error));

    g_free(parser.packed);
    if (!is_applied)
        return FALSE;
    fractal_recipe_settle(copy);
    fractal_recipe_swap(recipe, copy);
    return TRUE;
}

gboolean fractal_recipe_apply(FractalRecipe *recipe, const gchar *text, GError **error)
{
    g_return_val_if_fail(recipe && text, FALSE);

    return fractal_recipe_apply_from(recipe, text, NULL, error);
}

gboolean fractal_recipe_apply_from(FractalRecipe *recipe, const gchar *text, const gchar *folder,
                                   GError **error)
{
    if (strnlen(text, FRACTAL_MAX_TEXT + 1) > FRACTAL_MAX_TEXT)
        return fractal_fail(error, FRACTAL_ERROR_TOO_LARGE,
                            _("The recipe is too long: the limit is 1 MiB."));

    return apply_or_keep(recipe, apply_text, text, folder, error);
}

gboolean fractal_recipe_apply_preset(FractalRecipe *recipe, const gchar *name, GError **error)
{
    return apply_or_keep(recipe, apply_preset, name, NULL, error);
}

FractalRecipe *fractal_recipe_new_from_text(const gchar *text, GError **error)
{
    g_autoptr(FractalRecipe) recipe = fractal_recipe_new();

    return fractal_recipe_apply(recipe, text, error) ? g_steal_pointer(&recipe) : NULL;
}

static void append_pair(GString *text, const gchar *key, const gchar *value)
{
    g_autoptr(GString) written = g_string_new(value);

    if (strpbrk(value, ";\"\n")) {
        g_string_replace(written, "\"", "\"\"", 0);
        g_string_append_c(g_string_prepend_c(written, '"'), '"');
    }
    g_string_append_printf(text, "%s=%s\n", key, written->str);
}

static void append_key(GString *text, const FractalRecipe *recipe, const FractalKey *key,
                       const gchar *value)
{
    append_pair(text, key->name, value);
    if (key->type != FRACTAL_KEY_GRADIENT || !recipe->kept_palette)
        return;

    g_autofree gchar *name = g_path_get_basename(value);
    g_autofree gchar *packed = fractal_palette_pack(recipe->kept_palette, name);
    append_pair(text, PALETTE_KEY, packed);
}

gchar *fractal_recipe_to_text(const FractalRecipe *recipe)
{
    GString *text = g_string_new("version=" G_STRINGIFY(FRACTAL_RECIPE_VERSION) "\n");
    const FractalKey *key = NULL;

    for (guint i = 0; (key = fractal_recipe_nth_key(recipe, i)); i++)
        append_key(text, recipe, key, fractal_recipe_get(recipe, key->name));
    return g_string_free(text, FALSE);
}

gchar *fractal_recipe_changes_to_text(const FractalRecipe *recipe)
{
    GString *text = g_string_new(NULL);

    for (guint i = 0; i < fractal_key_count(); i++)
        if (recipe->entries[i].given.text)
            append_key(text, recipe, fractal_key_nth(i), recipe->entries[i].given.text);
    return g_string_free(text, FALSE);
}
