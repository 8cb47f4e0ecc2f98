/* Scans .frm, .par, .ugr and .ifs files for their named entries in braces. */
#include "formats/fractint/blocks.h"

#include "base/errors.h"
#include "base/text.h"

#define LINE_ENDS "\r\n"
#define PREFIX_LENGTH 4
/* Fractint cuts the names in a .par file to this length. */
#define LONGEST_NAME 18

typedef struct {
    FractalBlockList list;
    FractalBlockKind kind;
    const gchar *line, *line_before; /* where the text before a brace starts */
    const gchar *header, *body;      /* of the open entry; NULL between entries */
} Scanner;

static void block_free(gpointer data)
{
    FractalBlock *block = data;

    g_free(block->name);
    g_free(block->options);
    g_free(block->body);
    g_free(block->key);
    g_free(block);
}

static gchar *fold(const gchar *name)
{
    g_autofree gchar *trimmed = fractal_text_trim(name);
    g_autofree gchar *normal = g_utf8_normalize(trimmed, -1, G_NORMALIZE_DEFAULT);

    return g_utf8_casefold(normal, -1);
}

FractalBlockList fractal_block_list_new(void)
{
    return (FractalBlockList){g_ptr_array_new_with_free_func(block_free),
                              g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free)};
}

/* How often the name has occurred, with this time. */
static guint count_name(FractalBlockList *list, FractalBlockKind kind, const gchar *name)
{
    g_autofree gchar *folded = fold(name);
    g_autofree gchar *key = g_strdup_printf("%u%s", kind, folded);
    guint *count = g_hash_table_lookup(list->counts, key);

    if (!count)
        g_hash_table_insert(list->counts, g_steal_pointer(&key), count = g_new0(guint, 1));
    return ++*count;
}

void fractal_block_list_add(FractalBlockList *list, FractalBlockKind kind, const gchar *name,
                            const gchar *options, const gchar *body)
{
    GString *unique = g_string_new(name);

    /* The name with its number may be taken too. */
    for (guint count = 0; (count = count_name(list, kind, unique->str)) > 1;)
        g_string_append_printf(unique, " (%u)", count);

    gchar *key = fold(unique->str);
    const FractalBlock block = {g_string_free(unique, FALSE), g_strdup(options), g_strdup(body),
                                kind, key};
    g_ptr_array_add(list->blocks, g_memdup2(&block, sizeof block));
}

GPtrArray *fractal_block_list_finish(FractalBlockList *list)
{
    g_hash_table_unref(list->counts);
    return list->blocks;
}

/* The kind that a prefix such as "frm:" gives an entry, which is then cut off its header. */
static FractalBlockKind take_prefix(gchar **header, FractalBlockKind usual)
{
    const gboolean is_formula = g_ascii_strncasecmp(*header, "frm:", PREFIX_LENGTH) == 0;

    if (!is_formula && g_ascii_strncasecmp(*header, "ifs:", PREFIX_LENGTH) != 0)
        return usual;
    *header += PREFIX_LENGTH;
    return is_formula ? FRACTAL_BLOCK_FORMULA : FRACTAL_BLOCK_SYSTEM;
}

/* A formula's options are in square brackets, and a system's in round ones. */
static gchar *get_options(const gchar *header, FractalBlockKind kind)
{
    const gchar *bracket = kind == FRACTAL_BLOCK_FORMULA  ? strchr(header, '[')
                           : kind == FRACTAL_BLOCK_SYSTEM ? strchr(header, '(')
                                                          : NULL;

    return bracket ? g_strndup(bracket + 1, strcspn(bracket + 1, *bracket == '[' ? "]" : ")"))
                   : g_strdup("");
}

/* Adds the open entry to the blocks. `end` is its closing brace, or NULL if that is missing. */
static void add_block(Scanner *scanner, const gchar *end)
{
    g_autofree gchar *line = g_strndup(scanner->header, strcspn(scanner->header, ";{" LINE_ENDS));
    gchar *header = g_strstrip(line);
    const FractalBlockKind kind = take_prefix(&header, scanner->kind);
    g_autofree gchar *options = get_options(header, kind);
    g_autofree gchar *body = end ? g_strndup(scanner->body, (gsize)(end - scanner->body)) : NULL;

    if (kind == FRACTAL_BLOCK_FORMULA || kind == FRACTAL_BLOCK_SYSTEM)
        header[strcspn(header, "([")] = '\0';

    g_autofree gchar *name = fractal_text_trim(header);
    if (*name != '\0' && g_ascii_strcasecmp(name, "comment") != 0)
        fractal_block_list_add(&scanner->list, kind, name, options, body);
}

/* Finds the line that names the entry opened by a brace. If the brace starts its line, this is the
 * previous line, provided that it looks like a name and not like prose. */
static const gchar *find_header(const Scanner *scanner, const gchar *brace)
{
    const gchar *before = scanner->line_before;

    if (scanner->line + strspn(scanner->line, " \t") < brace || !before)
        return scanner->line;
    before += strspn(before, " \t");
    before += strcspn(before, " \t(;" LINE_ENDS);
    return strchr("([;" LINE_ENDS, before[strspn(before, " \t")]) ? scanner->line_before
                                                                  : scanner->line;
}

static void meet_brace(Scanner *scanner, const gchar *brace)
{
    if (scanner->body)
        add_block(scanner, *brace == '}' ? brace : NULL);
    scanner->header = *brace == '{' ? find_header(scanner, brace) : NULL;
    scanner->body = *brace == '{' ? brace + 1 : NULL;
    scanner->line = brace + 1;
    scanner->line_before = NULL;
}

GPtrArray *fractal_blocks_parse(const gchar *text, FractalBlockKind kind)
{
    Scanner scanner = {fractal_block_list_new(), kind, text, .body = NULL};

    for (const gchar *c = text; *c; c++) {
        if (*c == ';') {
            c += strcspn(c, LINE_ENDS) - 1;
        } else if (*c == '"' && kind == FRACTAL_BLOCK_GRADIENT) {
            const gsize length = strcspn(c + 1, "\"" LINE_ENDS);

            c += c[1 + length] == '"' ? 1 + length : 0;
        } else if (*c == '{' || *c == '}') {
            meet_brace(&scanner, c);
        } else if (*c == '\n' || (*c == '\r' && c[1] != '\n')) {
            scanner.line_before = scanner.line;
            scanner.line = c + 1;
        }
    }
    if (scanner.body)
        add_block(&scanner, NULL);
    return fractal_block_list_finish(&scanner.list);
}

const FractalBlock *fractal_blocks_find(const GPtrArray *blocks, FractalBlockKind kind,
                                        const gchar *name)
{
    g_autofree gchar *wanted = fold(name);
    const FractalBlock *cut_short = NULL;

    for (guint i = 0; i < blocks->len; i++) {
        const FractalBlock *block = blocks->pdata[i];
        const gchar *own = block->kind == kind ? block->key : NULL;

        if (g_strcmp0(own, wanted) == 0)
            return block;
        if (own && !cut_short && strlen(wanted) == LONGEST_NAME && g_str_has_prefix(own, wanted))
            cut_short = block;
    }
    return cut_short;
}

const gchar *fractal_block_get_body(const FractalBlock *block, GError **error)
{
    if (!block->body)
        fractal_fail(error, FRACTAL_ERROR_INVALID,
                     _("It has no closing brace. The file may have been cut short."));
    return block->body;
}

GStrv fractal_block_split(const gchar *body)
{
    g_autofree gchar *copy = g_strdup(body);
    g_autoptr(GString) joined = g_string_new(NULL);
    g_autoptr(GStrvBuilder) words = g_strv_builder_new();
    gchar *cursor = copy;

    for (gchar *raw = NULL; (raw = fractal_text_next_line(&cursor));) {
        raw[strcspn(raw, ";")] = '\0';

        g_autofree gchar *line = fractal_text_trim(raw);
        const gboolean goes_on = g_str_has_suffix(line, "\\");
        g_string_append_len(joined, line, (gssize)strlen(line) - goes_on);
        g_string_append(joined, goes_on || *line == '\0' ? "" : " ");
    }
    g_string_replace(joined, "\xc2\xa0", " ", 0);

    g_auto(GStrv) parts = g_strsplit_set(joined->str, " \t", -1);
    for (gchar **part = parts; *part; part++)
        if (**part)
            g_strv_builder_add(words, *part);
    return g_strv_builder_end(words);
}
