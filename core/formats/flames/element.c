/* Parses XML, and GIMP's files of keywords, into elements; and reads their values as numbers. */
#include "formats/flames/element.h"

#include "base/errors.h"
#include "base/text.h"

/* A palette alone may have an element for each of 1024 colours. */
#define MOST_ELEMENTS 8192

typedef struct {
    GPtrArray *elements;
    guint depth;
} Parser;

static void element_free(gpointer data)
{
    FractalElement *element = data;

    g_free(element->tag);
    g_ptr_array_unref(element->names);
    g_ptr_array_unref(element->values);
    g_string_free(element->text, TRUE);
    g_free(element);
}

static FractalElement *add_element(GPtrArray *elements, const gchar *tag, GError **error)
{
    if (elements->len == MOST_ELEMENTS) {
        fractal_fail(error, FRACTAL_ERROR_TOO_LARGE, _("The limit is %d elements in a flame."),
                     MOST_ELEMENTS);
        return NULL;
    }

    const FractalElement element = {g_strdup(tag), g_ptr_array_new_with_free_func(g_free),
                                    g_ptr_array_new_with_free_func(g_free), g_string_new(NULL)};
    g_ptr_array_add(elements, g_memdup2(&element, sizeof element));
    return elements->pdata[elements->len - 1];
}

static void add_value(FractalElement *element, const gchar *name, const gchar *value)
{
    g_ptr_array_add(element->names, g_strdup(name));
    g_ptr_array_add(element->values, g_strdup(value));
}

static void meet_start(G_GNUC_UNUSED GMarkupParseContext *context, const gchar *tag,
                       const gchar **names, const gchar **values, gpointer data, GError **error)
{
    Parser *parser = data;
    FractalElement *element =
        ++parser->depth <= 2 ? add_element(parser->elements, tag, error) : NULL;

    for (gsize i = 0; element && names[i]; i++)
        add_value(element, names[i], values[i]);
}

static void meet_end(G_GNUC_UNUSED GMarkupParseContext *context, G_GNUC_UNUSED const gchar *tag,
                     gpointer data, G_GNUC_UNUSED GError **error)
{
    ((Parser *)data)->depth--;
}

static void meet_text(G_GNUC_UNUSED GMarkupParseContext *context, const gchar *text, gsize length,
                      gpointer data, G_GNUC_UNUSED GError **error)
{
    const Parser *parser = data;

    if (parser->depth == 2) {
        const FractalElement *last = parser->elements->pdata[parser->elements->len - 1];

        g_string_append_len(last->text, text, (gssize)length);
    }
}

static gboolean starts_entity(const gchar *text)
{
    static const gchar *const entities[] = {"&amp;", "&lt;", "&gt;", "&quot;", "&apos;"};

    for (gsize i = 0; i < G_N_ELEMENTS(entities); i++)
        if (strncmp(text, entities[i], strlen(entities[i])) == 0)
            return TRUE;
    return text[1] == '#' && (text[2] == 'x' || g_ascii_isdigit(text[2]));
}

/* Apophysis writes a name such as "Black & White" as it is. */
static GString *escape_ampersands(const gchar *text, gssize length)
{
    g_autofree gchar *copy = length < 0 ? g_strdup(text) : g_strndup(text, (gsize)length);
    GString *escaped = g_string_new(NULL);
    const gchar *rest = copy;

    for (const gchar *mark = NULL; (mark = strchr(rest, '&')); rest = mark + 1) {
        g_string_append_len(escaped, rest, mark + 1 - rest);
        g_string_append(escaped, starts_entity(mark) ? "" : "amp;");
    }
    return g_string_append(escaped, rest);
}

GPtrArray *fractal_elements_from_xml(const gchar *text, gssize length, gboolean has_end,
                                     GError **error)
{
    static const GMarkupParser handlers = {meet_start, meet_end, meet_text, NULL, NULL};
    g_autoptr(GPtrArray) elements = g_ptr_array_new_with_free_func(element_free);
    Parser parser = {elements, 0};
    g_autoptr(GMarkupParseContext) context =
        g_markup_parse_context_new(&handlers, G_MARKUP_TREAT_CDATA_AS_TEXT, &parser, NULL);
    g_autoptr(GString) escaped = escape_ampersands(text, length);
    g_autoptr(GError) reason = NULL;

    if (g_markup_parse_context_parse(context, escaped->str, (gssize)escaped->len, &reason) &&
        (!has_end || g_markup_parse_context_end_parse(context, &reason)) && elements->len > 0)
        return g_steal_pointer(&elements);
    if (reason && reason->domain == FRACTAL_ERROR) {
        g_propagate_error(error, g_steal_pointer(&reason));
        return NULL;
    }

    /* GMarkup may quote a name of any length. */
    g_autofree gchar *start = g_strndup(reason ? reason->message : "", 300);
    g_autofree gchar *message = g_utf8_make_valid(start, -1);
    fractal_fail(error, FRACTAL_ERROR_INVALID,
                 _("Its XML is damaged. Counting from the flame's first line: %s"), message);
    return NULL;
}

/* The words up to the first semicolon, without comments. Some are empty. */
static GStrv split_words(const gchar *text, const gchar *blanks)
{
    g_autofree gchar *copy = g_strdup(text);
    g_autoptr(GString) plain = g_string_new(NULL);
    gchar *cursor = copy;

    for (const gchar *line = NULL; (line = fractal_text_next_line(&cursor));) {
        g_string_append_len(plain, line, (gssize)strcspn(line, "#"));
        g_string_append_c(plain, ' ');
    }
    g_string_truncate(plain, strcspn(plain->str, ";"));
    g_string_replace(plain, "\u00a0", " ", 0);
    return g_strsplit_set(g_strdelimit(plain->str, blanks, ' '), " \t", -1);
}

GPtrArray *fractal_elements_from_keywords(const gchar *text, const gchar *part, const gchar *blanks,
                                          GError **error)
{
    g_autoptr(GPtrArray) elements = g_ptr_array_new_with_free_func(element_free);
    g_auto(GStrv) words = split_words(text, blanks);
    FractalElement *whole = add_element(elements, "", NULL), *current = whole;

    for (gchar **word = words; *word;) {
        const gchar *name = *word++;
        g_autoptr(GString) value = g_string_new(NULL);

        for (; *word && !g_ascii_isalpha(**word); word++)
            if (**word)
                g_string_append(g_string_append_c(value, ' '), *word);
        if (g_str_equal(name, part))
            current = add_element(elements, part, error);
        if (!current)
            return NULL;
        add_value(whole, name, value->str);
        if (current != whole)
            add_value(current, name, value->str);
    }
    return g_steal_pointer(&elements);
}

gint fractal_element_find(const FractalElement *element, const gchar *name)
{
    gint index = (gint)element->names->len - 1;

    while (index >= 0 && !g_str_equal(element->names->pdata[index], name))
        index--;
    return index;
}

const gchar *fractal_element_get(const FractalElement *element, const gchar *name)
{
    const gint index = fractal_element_find(element, name);

    return index >= 0 ? element->values->pdata[index] : NULL;
}

gboolean fractal_element_read(FractalImport *import, const FractalElement *element,
                              const gchar *name, guint n, gdouble *numbers)
{
    const gchar *value = fractal_element_get(element, name);
    g_autoptr(GArray) found = value ? fractal_import_parse_numbers(import, name, value) : NULL;

    if (found && found->len != n) {
        g_autofree gchar *reason =
            g_strdup_printf(ngettext("It takes %u number.", "It takes %u numbers.", n), n);

        fractal_import_refuse(import, name, value, reason);
    }
    if (!found || import->error)
        return FALSE;
    for (guint i = 0; i < n; i++)
        numbers[i] = g_array_index(found, gdouble, i);
    return TRUE;
}

gdouble fractal_element_get_number(FractalImport *import, const FractalElement *element,
                                   const gchar *name, gdouble fallback)
{
    fractal_element_read(import, element, name, 1, &fallback);
    return fallback;
}

gboolean fractal_element_read_positive(FractalImport *import, const FractalElement *element,
                                       const gchar *name, guint n, gdouble *numbers)
{
    const gboolean is_read = fractal_element_read(import, element, name, n, numbers);

    for (guint i = 0; is_read && i < n; i++)
        if (numbers[i] <= 0) {
            fractal_import_refuse(import, name, fractal_element_get(element, name),
                                  _("It must be above 0."));
            numbers[i] = 1;
        }
    return is_read && !import->error;
}

gboolean fractal_element_peek_positive(const FractalElement *element, const gchar *name, guint n,
                                       gdouble *numbers)
{
    FractalImport import = {.error = NULL};
    const gboolean is_read = fractal_element_read_positive(&import, element, name, n, numbers);

    g_clear_error(&import.error);
    return is_read;
}
