/* Cuts a file into its <flame> elements, and names them. Many files have no root element, so the
 * whole is never parsed as XML; and one damaged flame does not spoil the others. */
#include "base/errors.h"
#include "base/input.h"
#include "base/text.h"
#include "formats/flames/element.h"
#include "formats/flames/flames.h"

/* A longer first tag is not searched for a name. */
#define LONGEST_TAG 65536

gboolean fractal_is_flame_name(const gchar *filename)
{
    return fractal_file_has_extension(filename, ".flame") ||
           fractal_file_has_extension(filename, ".flam3");
}

static gboolean is_tag(const gchar *text, const gchar *start)
{
    const gsize length = strlen(start);

    return strncmp(text, start, length) == 0 && text[length] && strchr(" \t\r\n/>", text[length]);
}

/* The "-->" that ends a comment, or the end of the text. */
static const gchar *skip_comment(const gchar *text)
{
    while (*text && strncmp(text, "-->", 3) != 0)
        text++;
    return text;
}

/* The next tag that opens a flame, or with `or_end` also one that closes it; NULL at the end. */
static const gchar *find_tag(const gchar *text, gboolean or_end)
{
    for (const gchar *c = text; (c = strchr(c, '<'));) {
        if (is_tag(c, "<flame") || (or_end && is_tag(c, "</flame")))
            return c;
        c = strncmp(c, "<!--", 4) == 0 ? skip_comment(c) : c + 1;
    }
    return NULL;
}

const gchar *fractal_flam3_find(const gchar *text)
{
    return find_tag(text, FALSE);
}

/* The elements of a flame's first tag alone, which is quick; NULL if it is damaged. */
static GPtrArray *parse_first_tag(const gchar *flame, gsize most)
{
    gsize length = 0;

    for (gchar quote = 0; length < most && (quote || flame[length] != '>'); length++)
        if (quote ? flame[length] == quote : flame[length] == '"' || flame[length] == '\'')
            quote = (gchar)(quote ? 0 : flame[length]);
    return length < MIN(most, LONGEST_TAG)
               ? fractal_elements_from_xml(flame, (gssize)length + 1, FALSE, NULL)
               : NULL;
}

/* A flame without a name is known by its number in the file, which no language changes. */
static gchar *get_name(const gchar *flame, gsize length, guint number)
{
    g_autoptr(GPtrArray) elements = parse_first_tag(flame, length);
    const gchar *given = elements ? fractal_element_get(elements->pdata[0], "name") : NULL;
    g_autofree gchar *name = fractal_text_trim(given ? given : "");

    return *name ? fractal_excerpt(g_strdelimit(name, "\r\n", ' ')) : g_strdup_printf("%u", number);
}

static guint count_flames(const gchar *text)
{
    guint n = 0;

    for (const gchar *c = text; n <= FRACTAL_MOST_FLAMES && (c = find_tag(c, FALSE)); c++)
        n++;
    return n;
}

/* Adds the flame that begins at `start`, and returns the start of the next one, or NULL. */
static const gchar *add_flame(FractalBlockList *list, const gchar *start)
{
    const gchar *next = find_tag(start + 1, TRUE);
    const gboolean is_closed = next && next[1] == '/';
    const gsize length = next ? (gsize)(next - start) : strlen(start);
    g_autofree gchar *name = get_name(start, length, list->blocks->len + 1);
    g_autoptr(GString) body = g_string_new_len(start, (gssize)length);

    g_string_append(body, "</flame>");
    fractal_block_list_add(list, FRACTAL_BLOCK_PICTURE, name, "", is_closed ? body->str : NULL);
    return is_closed ? find_tag(next, FALSE) : next;
}

GPtrArray *fractal_flam3_split(const gchar *text, GError **error)
{
    const guint n = count_flames(text);

    if (n == 0)
        fractal_fail(error, FRACTAL_ERROR_INVALID, _("It has no <flame> element."));
    if (n > FRACTAL_MOST_FLAMES)
        fractal_fail(error, FRACTAL_ERROR_TOO_LARGE, _("The limit is %d flames in a file."),
                     FRACTAL_MOST_FLAMES);
    if (n == 0 || n > FRACTAL_MOST_FLAMES)
        return NULL;

    FractalBlockList list = fractal_block_list_new();
    for (const gchar *start = find_tag(text, FALSE); start;)
        start = add_flame(&list, start);
    return fractal_block_list_finish(&list);
}

gboolean fractal_flam3_get_size(const FractalBlock *flame, gdouble size[2])
{
    g_autoptr(GPtrArray) elements =
        flame->body ? parse_first_tag(flame->body, strlen(flame->body)) : NULL;

    return elements && fractal_element_peek_positive(elements->pdata[0], "size", 2, size);
}
