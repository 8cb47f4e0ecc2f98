/* Translates Fractint's colouring rules, which pick one of 256 colours for each point, into
 * expressions in our formula language. */
#include "base/colors.h"
#include "base/errors.h"
#include "base/text.h"
#include "formats/fractint/palettes.h"
#include "formats/fractint/par.h"

#include <math.h>

#define ANGLE "imag(log(z))"

/* A value of "outside" or "inside", by its name and its old number. */
typedef struct {
    const gchar *names, *code;
} Rule;

static const Rule outside_rules[] = {
    {"real|-2", "index = index + trunc(real(z)) + 7"},
    {"imag|-3", "index = index + trunc(imag(z)) + 7"},
    {"mult|-4", "index = trunc(index*real(z)/imag(z))"},
    {"summ|-5", "index = index + trunc(real(z) + imag(z))"},
    {"atan|-6", "index = trunc(abs(" ANGLE ")*HALF_TURN/pi)"},
    {0},
};

static const Rule inside_rules[] = {
    {"maxiter|-1", "index = maxit"},
    {"zmag|-59", "index = trunc(|z|*trunc(maxit/2) + 1)"},
    {"bof60|-60", "least = NEAREST:\nif (|z| < least), least = |z|, endif:\n"
                  "index = trunc(75*sqrt(least))"},
    {"bof61|-61", "least = NEAREST, when = 0:\n"
                  "if (|z| < least), least = |z|, when = count - EXCESS, endif:\nindex = when + 1"},
    {"atan|-104", "index = trunc(abs(" ANGLE ")*HALF_TURN/pi)"},
    {0},
};

static const Rule *find_rule(const FractalPar *par, const gchar *key, const Rule *rules)
{
    for (; rules->names; rules++)
        if (fractal_par_is(par, key, rules->names))
            return rules;
    return NULL;
}

/* A key's value as a colour index; -1 if it is not one. */
static gint get_index(const FractalPar *par, const gchar *key)
{
    const gchar *text = fractal_par_get(par, key, 0);
    guint64 index = 0;

    return text && g_ascii_string_to_unsigned(text, 10, 0, G_MAXINT, &index, NULL) ? (gint)index
                                                                                   : -1;
}

static gdouble get_version(FractalPar *par)
{
    return fractal_par_get_number(par, "reset", 0,
                                  g_hash_table_contains(par->values, "reset") ? 1730 : 2004);
}

static gdouble get_logmap(FractalPar *par)
{
    if (fractal_par_is(par, "logmap", "|n|no|old"))
        return 0;
    return fractal_par_is(par, "logmap", "y|yes")
               ? 1
               : MAX(fractal_par_get_number(par, "logmap", 0, 0), 0);
}

static gboolean has_potential(FractalPar *par)
{
    return fractal_par_get_number(par, "potential", 0, 0) != 0;
}

static gboolean has_decomposition(FractalPar *par)
{
    return fractal_par_get_number(par, "decomp", 0, 0) > 0;
}

gboolean fractal_par_is_plain(FractalPar *par)
{
    return !find_rule(par, "outside", outside_rules) && get_index(par, "outside") < 0 &&
           !find_rule(par, "inside", inside_rules) && get_logmap(par) == 0 && !has_potential(par) &&
           !has_decomposition(par);
}

static void fill_in(GString *code, const gchar *name, gdouble number)
{
    g_autofree gchar *text = fractal_text_from_double(number);

    g_string_replace(code, name, text, 0);
}

static void add_logmap(FractalPar *par, GString *code)
{
    const gdouble logmap = floor(get_logmap(par)), first = logmap > 1 ? logmap : 0;

    if (logmap == 0)
        return;
    g_string_append(code, "\nif (index > maxit), index = maxit, endif\n"
                          "d = index - FIRST, m = SPREAD/log(maxit - FIRST)\n");
    g_string_append(code, get_version(par) > 1920
                              ? "if (d <= 1), index = 1\nelseif (d/log(d) <= m), index = d + STEP\n"
                                "else, index = trunc(m*log(d)) + 1, endif"
                              : "index = ceil(m*log(d))\nif (d <= 1), index = 1 + (d == 1)*STEP\n"
                                "elseif (index > d + STEP), index = d + STEP, endif");
    fill_in(code, "FIRST", first);
    fill_in(code, "SPREAD", first > 0 ? 254 : 255);
    fill_in(code, "STEP", first > 0 && get_version(par) < 2002);
}

static void put_code(FractalPar *par, const gchar *source, const gchar *key, GString *code)
{
    add_logmap(par, code);
    g_string_append(code, "\nindex - (index > 255)*255*trunc((index - 1)/255)");
    fill_in(code, "HALF_TURN", get_version(par) > 2002 ? 256 : 180);
    fractal_par_put(par, source, key, code->str);
}

static void write_outside(FractalPar *par, GString *code)
{
    const Rule *rule = find_rule(par, "outside", outside_rules);
    const gdouble parts = fractal_par_get_number(par, "decomp", 0, 0);

    if (has_potential(par)) {
        g_string_append(code,
                        "\nindex = trunc(TOP - 1 - SLOPE*real(sqrt(log(|z|)/2^(index + 2))))\n"
                        "if (index < 1), index = 1, elseif (index > 255), index = 255, endif");
        fill_in(code, "TOP", fractal_par_get_number(par, "potential", 0, 0));
        fill_in(code, "SLOPE", fractal_par_get_number(par, "potential", 1, 0));
    } else if (parts > 0) {
        g_string_printf(code, "turn = " ANGLE "/(2*pi)\nindex = floor(PARTS*(turn + (turn < 0)))%s",
                        parts < FRACTAL_MAP_SIZE ? " + 1" : "");
        fill_in(code, "PARTS", parts);
    } else if (rule) {
        g_string_append_printf(code, "\n%s\nif (index <= 0 || index > maxit), index = %d, endif",
                               rule->code, get_version(par) >= 1961);
    } else if (get_index(par, "outside") >= 0) {
        g_string_printf(code, "index = %d", get_index(par, "outside"));
    }
}

static void put_expressions(FractalPar *par, guint excess)
{
    const Rule *rule = find_rule(par, "inside", inside_rules);
    g_autoptr(GString) outside =
        g_string_new(excess ? "index = count - (count > 1)" : "index = count");
    g_autoptr(GString) inside = g_string_new(rule ? rule->code : NULL);

    fractal_recipe_apply(par->recipe, "coloring=expression; range=0,255; repeat=none", NULL);
    write_outside(par, outside);
    put_code(par, "outside", "color-code", outside);
    if (rule) {
        /* Only in the Mandelbrot set is the first z a part of the orbit. */
        g_string_replace(inside, "NEAREST",
                         fractal_par_is(par, "type", FRACTAL_PAR_MANDEL) ? "|z|" : "100000", 0);
        g_string_replace(inside, " - EXCESS", excess ? " - 1" : "", 0);
        fractal_par_put(par, "inside", "inside-coloring", "expression");
        put_code(par, "inside", "inside-code", inside);
    }
}

static void note_lack(FractalPar *par, const gchar *key)
{
    g_autofree gchar *quote = fractal_par_quote(par, key);

    fractal_note(par->notes, _("Fractint's %s is not drawn here, so the colors differ."), quote);
}

static void note_lacks(FractalPar *par)
{
    static const gchar *const others[][2] = {
        {"biomorph", "|-1"},        {"distest", "|0"}, {"ranges", ""},
        {"finattract", "|n|no|0"},  {"3d", "|n|no"},   {"truecolor", "|n|no"},
        {"olddemmcolors", "|n|no"}, {"stereo", "|0"}};

    if (!fractal_par_is(par, "outside", "|iter|-1") && get_index(par, "outside") < 0 &&
        !find_rule(par, "outside", outside_rules))
        note_lack(par, "outside");
    if (fractal_par_get(par, "inside", 0) && get_index(par, "inside") < 0 &&
        !find_rule(par, "inside", inside_rules))
        note_lack(par, "inside");
    if (get_logmap(par) == 0 && !fractal_par_is(par, "logmap", "|n|no|0"))
        note_lack(par, "logmap");
    for (gsize i = 0; i < G_N_ELEMENTS(others); i++)
        if (fractal_par_get(par, others[i][0], 0) &&
            !fractal_par_is(par, others[i][0], others[i][1]))
            note_lack(par, others[i][0]);
}

static GArray *read_palette(FractalPar *par)
{
    const gchar *text = fractal_par_get(par, "colors", 0);
    const gchar *file = !text ? fractal_par_get(par, "map", 0) : *text == '@' ? text + 1 : NULL;
    GArray *colors = file   ? fractal_neighbors_read_map(par->neighbors, file)
                     : text ? fractal_map_decode(text)
                            : NULL;
    g_autofree gchar *excerpt = file ? fractal_excerpt(file) : NULL;

    if (!colors && file)
        fractal_note(par->notes,
                     _("There is no palette '%s' beside the file, so the colors differ."), excerpt);
    else if (!colors && text)
        fractal_par_refuse(
            par, "colors", FRACTAL_ERROR_INVALID,
            _("It takes three characters for each color, or @ and the name of a file."));
    if (!colors)
        return fractal_map_new_default();
    fractal_map_complete(colors);
    return colors;
}

void fractal_par_read_colors(FractalPar *par, guint excess, gboolean is_built_in)
{
    g_autoptr(GArray) colors = read_palette(par);
    const gint given = get_index(par, "inside");
    const gint index = given < 0 ? 1 : given > 255 ? (given - 1) % 255 + 1 : given;
    g_autofree gchar *inside = fractal_color_to_text(g_array_index(colors, guint32, index));
    g_autofree gchar *range = g_strdup_printf("%u,%u", 1 + excess, FRACTAL_MAP_SIZE + excess);

    note_lacks(par);
    fractal_recipe_apply(par->recipe, "mapping=linear; antialias=1", NULL);
    if (is_built_in) {
        /* Fractint's counts cycle through the colours from 1 on, skipping colour 0. */
        g_array_remove_index(colors, 0);
        g_array_append_vals(colors, &(guint32){g_array_index(colors, guint32, 0)}, 1);
        fractal_recipe_apply(par->recipe, "coloring=bands; repeat=sawtooth", NULL);
        fractal_par_put(par, "colors", "range", range);
    } else {
        put_expressions(par, excess);
    }
    if (is_built_in && !fractal_par_is_plain(par))
        fractal_note(par->notes,
                     _("So deep a zoom is colored by its plain counts, so the colors differ."));

    g_autofree gchar *gradient = fractal_color_list_to_text(colors);
    fractal_par_put(par, "colors", "gradient", gradient);
    fractal_par_put(par, "inside", "inside", inside);
}
