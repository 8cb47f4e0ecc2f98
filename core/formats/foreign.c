/* The patterns that identify unsupported formats, by text, by entry or by extension. */
#include "formats/foreign.h"

#include "base/errors.h"

/* Only this many bytes from the start are searched, which keeps the patterns quick. */
#define MOST_SEARCHED 4096
/* Blanks, and comments that start with a semicolon. */
#define GAP "(?:\\s++|;[^\\r\\n]*+)*+"

typedef enum {
    CLUE_TEXT,
    CLUE_ENTRY,
    CLUE_NAME,
    N_CLUES,
} Clue;

static const struct {
    const gchar *what;
    const gchar *patterns[N_CLUES];
} kinds[] = {
    {N_("It holds L-systems, which Fractal Layer cannot draw."),
     {NULL, "^\\s*+(angle\\s*+\\d++\\s++)?axiom[ \\t]++[^=\\s]", "\\.l$"}},
    {N_("It holds pictures of Ultra Fractal. Of that program's files, only gradients can be "
        "opened."),
     {NULL, "\\A" GAP "(::|fractal:\\s++(title|width)=)", "\\.(upr|ufr)$"}},
    {N_("It holds formulas of Ultra Fractal or Gnofract 4D. Their language is not Fractint's, "
        "which is the one that Fractal Layer reads."),
     {NULL,
      "(?s)^\\s*+(global|init|loop):.*^\\s*+(loop|bailout|final|default):|^\\s*+(final|transform|"
      "public):\\s*$",
      "\\.(ufm|ucl|uxf|ulb|cfrm)$"}},
    {N_("It is a file of XaoS, which Fractal Layer cannot open."),
     {"\\A" GAP "\\((initstate|defaultpalette|formula|view|load)\\b", NULL, "\\.(xpf|xaf)$"}},
    {N_("It is a file of Gnofract 4D, which Fractal Layer cannot open."),
     {"\\A\\s*+gnofract4d parameter file", NULL, "\\.fct$"}},
    {N_("It is a file of Mandelbulber, which Fractal Layer cannot open."),
     {"\\A\\s*+(# Mandelbulber settings file|Mandelbulber \\d)", NULL, "\\.fract$"}},
};

static gboolean check(Clue clue, const gchar *text, GError **error)
{
    g_autofree gchar *start = g_strndup(text, MOST_SEARCHED);

    for (gsize i = 0; i < G_N_ELEMENTS(kinds); i++)
        if (kinds[i].patterns[clue] &&
            g_regex_match_simple(kinds[i].patterns[clue], start,
                                 G_REGEX_CASELESS | G_REGEX_MULTILINE | G_REGEX_RAW, 0))
            return fractal_fail(error, FRACTAL_ERROR_UNSUPPORTED, "%s", _(kinds[i].what));
    return TRUE;
}

gboolean fractal_foreign_check_text(const gchar *text, GError **error)
{
    return check(CLUE_TEXT, text, error);
}

gboolean fractal_foreign_check_entry(const gchar *body, GError **error)
{
    return check(CLUE_ENTRY, body, error);
}

gboolean fractal_foreign_check_name(const gchar *filename, GError **error)
{
    return check(CLUE_NAME, filename, error);
}
