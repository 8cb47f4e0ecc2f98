/* Finds the word that a user probably meant. */
#include "base/spelling.h"

#define MAX_COMPARED 64

/* Edits that turn a into b, where swapping two neighbours is one edit. */
static guint edit_distance(const gchar *a, const gchar *b)
{
    const gsize rows = MIN(strlen(a), MAX_COMPARED), columns = MIN(strlen(b), MAX_COMPARED);
    guint cost[MAX_COMPARED + 1][MAX_COMPARED + 1];

    for (gsize i = 0; i <= rows; i++) {
        for (gsize j = 0; j <= columns; j++) {
            if (i == 0 || j == 0) {
                cost[i][j] = (guint)(i + j);
                continue;
            }
            const guint gap = MIN(cost[i - 1][j], cost[i][j - 1]) + 1;
            cost[i][j] = MIN(gap, cost[i - 1][j - 1] + (a[i - 1] != b[j - 1]));
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                cost[i][j] = MIN(cost[i][j], cost[i - 2][j - 2] + 1);
        }
    }
    return cost[rows][columns];
}

const gchar *fractal_nearest_word(const gchar *word, const gchar *const *words)
{
    g_autofree gchar *typed = g_ascii_strdown(word, -1);
    const gchar *nearest = NULL;
    gdouble least = G_MAXDOUBLE;

    for (; *words; words++) {
        g_autofree gchar *candidate = g_ascii_strdown(*words, -1);
        gdouble distance = edit_distance(typed, candidate);

        /* "ship" means "burning-ship", however many letters it lacks. */
        if (strlen(typed) >= 3 && strstr(candidate, typed))
            distance /= 8;
        if (distance < least) {
            least = distance;
            nearest = *words;
        }
    }
    return nearest;
}

static gchar *fold(const gchar *name)
{
    g_autofree gchar *normal = g_utf8_normalize(name, -1, G_NORMALIZE_DEFAULT);

    return g_utf8_casefold(normal ? g_strstrip(normal) : "", -1);
}

const gchar *const *fractal_find_name(const gchar *wanted, const gchar *const *names)
{
    g_autofree gchar *folded = fold(wanted);
    const gchar *const *alike = NULL;

    for (; *names; names++) {
        g_autofree gchar *candidate = fold(*names);

        if (g_str_equal(*names, wanted))
            return names;
        alike = !alike && g_str_equal(candidate, folded) ? names : alike;
    }
    return alike;
}
