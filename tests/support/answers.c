#include "support/answers.h"

/* A question is known by so many hexadecimal digits of its SHA-256. */
#define DIGITS 16

/* From those digits to text: the answers in the file, and those that this run has used. */
static GHashTable *stored, *used;

static GHashTable *new_table(void)
{
    return g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
}

static gchar *digest(const gchar *text)
{
    gchar *digits = g_compute_checksum_for_string(G_CHECKSUM_SHA256, text, -1);

    digits[DIGITS] = '\0';
    return digits;
}

static void keep_text(const gchar *question, const gchar *text)
{
    if (!used)
        used = new_table();
    g_hash_table_insert(used, digest(question), g_strdup(text));
}

static const gchar *recall_text(const gchar *question)
{
    g_autofree gchar *key = digest(question);
    const gchar *text = stored ? g_hash_table_lookup(stored, key) : NULL;

    if (text) {
        keep_text(question, text);
        return text;
    }
    return used ? g_hash_table_lookup(used, key) : NULL;
}

void keep_numbers(const gchar *question, const gdouble *numbers, gsize n)
{
    g_autoptr(GString) text = g_string_new(NULL);
    gchar digits[G_ASCII_DTOSTR_BUF_SIZE];

    for (gsize i = 0; i < n; i++)
        g_string_append_printf(text, "%s%s", i > 0 ? " " : "",
                               g_ascii_formatd(digits, sizeof digits, "%.10g", numbers[i]));
    keep_text(question, text->str);
}

gboolean recall_numbers(const gchar *question, gdouble *numbers, gsize n)
{
    const gchar *text = recall_text(question);

    if (!text)
        return FALSE;

    g_auto(GStrv) words = g_strsplit(text, " ", -1);
    g_assert_cmpuint(g_strv_length(words), ==, n);
    for (gsize i = 0; i < n; i++)
        numbers[i] = g_ascii_strtod(words[i], NULL);
    return TRUE;
}

static gchar *digest_source(const gchar *name)
{
    g_autofree gchar *path = g_test_build_filename(G_TEST_DIST, "tests", "support", name, NULL);
    g_autofree gchar *text = NULL;

    if (!g_file_get_contents(path, &text, NULL, NULL))
        g_error("Cannot read %s. Set G_TEST_SRCDIR to the top of the source.", path);
    return digest(text);
}

/* FALSE if the file is missing, or has another heading. */
static gboolean load(const gchar *path, const gchar *heading)
{
    g_autofree gchar *text = NULL;

    stored = new_table();
    if (!g_file_get_contents(path, &text, NULL, NULL) || !g_str_has_prefix(text, heading))
        return FALSE;

    g_auto(GStrv) lines = g_strsplit(text + strlen(heading), "\n", -1);
    for (gchar **line = lines; *line; line++)
        if (strlen(*line) > DIGITS)
            g_hash_table_insert(stored, g_strndup(*line, DIGITS), g_strdup(*line + DIGITS + 1));
    return TRUE;
}

static void save(const gchar *path, const gchar *heading)
{
    g_autoptr(GString) text = g_string_new(heading);
    g_autoptr(GList) keys = g_list_sort(g_hash_table_get_keys(used), (GCompareFunc)g_strcmp0);

    for (const GList *key = keys; key; key = key->next)
        g_string_append_printf(text, "%s %s\n", (const gchar *)key->data,
                               (const gchar *)g_hash_table_lookup(used, key->data));
    g_assert_true(g_file_set_contents(path, text->str, -1, NULL));
}

gint run_with_answers(const gchar *name, const gchar *source)
{
    const gboolean is_keeping = g_getenv("KEEP_ANSWERS") != NULL;
    g_autofree gchar *file = g_strconcat(name, ".txt", NULL);
    g_autofree gchar *path = g_test_build_filename(G_TEST_DIST, "tests", "answers", file, NULL);
    g_autofree gchar *checksum = digest_source(source);
    g_autofree gchar *heading = g_strdup_printf(
        "# Made by \"KEEP_ANSWERS=1 ./run test %s\", from source %s.\n", name, checksum);

    if (!load(path, heading) && !is_keeping)
        g_error("%s is missing, or older than its references. Run: KEEP_ANSWERS=1 ./run test %s",
                path, name);

    const gint status = g_test_run();
    if (is_keeping && status == 0 && used)
        save(path, heading);
    return status;
}
