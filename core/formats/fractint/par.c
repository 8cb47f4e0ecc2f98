/* Fractint's formulas, and its pictures of the types formula, mandel and julia. */
#include "formats/fractint/par.h"

#include "base/errors.h"
#include "base/text.h"
#include "catalog/navigation.h"
#include "custom/language/code.h"
#include "custom/language/source.h"

#include <math.h>

#define USUAL_LIMIT 150
/* Zoom depths, in powers of ten. Beyond BUILT_IN_DEPTH, a plainly coloured mandel or julia uses our
 * built-in formula, which draws the same picture and can zoom further. Beyond DEEPEST, only the
 * built-in formulas can draw the view, so they are used for any colouring. */
#define BUILT_IN_DEPTH 3
#define DEEPEST 12

/* Removes the indentation that a formula's lines share. */
static gchar *tidy_code(const gchar *body)
{
    g_autofree gchar *copy = g_strdup(body);
    g_autoptr(GPtrArray) lines = g_ptr_array_new();
    g_autoptr(GString) code = g_string_new(NULL);
    gsize margin = G_MAXSIZE;
    gchar *cursor = copy;

    for (gchar *line = NULL; (line = fractal_text_next_line(&cursor));) {
        if (lines->len > 0 && *g_strchomp(line))
            margin = MIN(margin, strspn(line, " \t"));
        g_ptr_array_add(lines, line);
    }
    for (guint i = 0; i < lines->len; i++) {
        const gchar *line = lines->pdata[i], *text = line + strspn(line, " \t");

        for (const gchar *c = *text == ';' ? text : line + MIN(margin, (gsize)(text - line)); *c;
             c++) {
            g_string_append_c(code, *c);
            /* Our parser would take "1,2" for a decimal comma, which Fractint never did. */
            if (*c == ',' && c > line && g_ascii_isdigit(c[-1]) && g_ascii_isdigit(c[1]))
                g_string_append_c(code, ' ');
        }
        g_string_append_c(code, '\n');
    }
    return g_strdup(code->str);
}

/* Rewrites (-2) as (-(2)) if the number 2 came earlier in the formula, and likewise for any number.
 * Fractint then computes -2 by negating 2, which gives (-2, -0), on the other side of a branch
 * cut. */
static gchar *spell_out_negations(const gchar *code)
{
    g_auto(FractalSource) source = fractal_source_new(code);
    g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    const guint *offsets = (gconstpointer)source.offsets->data;
    const gchar *text = source.text->str;
    GString *result = g_string_new(NULL);
    gsize copied = 0;

    for (gsize at = 0, length = 0; text[at]; at += MAX(length, 1)) {
        const gsize digits = fractal_source_measure_number(text + at);

        length = digits + fractal_source_measure_name(text + at);
        if (digits == 0 || g_hash_table_add(seen, g_strndup(text + at, digits)) || at < 2 ||
            strncmp(text + at - 2, "(-", 2) != 0 || text[at + digits] != ')')
            continue;
        g_string_append_len(result, code + copied, (gssize)(offsets[at] - copied));
        g_string_append_printf(result, "(%.*s)", (gint)digits, text + at);
        copied = offsets[at + digits - 1] + 1;
    }
    return g_string_free(g_string_append(result, code + copied), FALSE);
}

static void read_parameters(FractalPar *par)
{
    for (guint i = 0; i < 2 * FRACTAL_N_PARAMETERS; i++) {
        g_autofree gchar *key = g_strdup_printf("p%u-%s", i / 2 + 1, i % 2 ? "im" : "re");
        g_autofree gchar *value = fractal_par_get_decimal(par, "params", i, NULL);

        if (value)
            fractal_par_put(par, "params", key, value);
    }
    for (guint i = 0; i < FRACTAL_N_CHOSEN; i++) {
        g_autofree gchar *key = g_strdup_printf("fn%u", i + 1);

        if (fractal_par_get(par, "function", i))
            fractal_par_put(par, "function", key, fractal_par_get(par, "function", i));
    }
    if (fractal_par_is(par, "ismand", "n|no"))
        fractal_par_put(par, "ismand", "julia-form", "true");
}

static void put_formula(FractalPar *par, const FractalBlock *formula)
{
    const gchar *body = par->error ? NULL : fractal_block_get_body(formula, &par->error);
    g_autofree gchar *tidy = body ? tidy_code(body) : NULL;
    g_autofree gchar *code = tidy ? spell_out_negations(tidy) : NULL;

    fractal_par_put(par, "formulaname", "code", code);
}

gboolean fractal_frm_read(FractalRecipe *recipe, const FractalBlock *formula, GError **error)
{
    FractalPar par = fractal_par_new(recipe);

    fractal_par_add(&par, formula->options);
    fractal_par_put(&par, "type", "fractal", "custom");
    put_formula(&par, formula);
    read_parameters(&par);
    fractal_par_read_view(&par);
    if (fractal_par_get(&par, "maxiter", 0))
        fractal_par_put(&par, "maxiter", "max-iterations", fractal_par_get(&par, "maxiter", 0));
    return fractal_par_finish(&par, error);
}

static void read_formula(FractalPar *par, const GPtrArray *blocks)
{
    const gchar *name = fractal_par_get(par, "formulaname", 0);
    const gchar *file = fractal_par_get(par, "formulafile", 0);
    const FractalBlock *formula =
        name ? fractal_neighbors_find_block(par->neighbors, blocks, FRACTAL_BLOCK_FORMULA, file,
                                            name)
             : NULL;

    if (formula) {
        put_formula(par, formula);
        return;
    }

    g_autofree gchar *excerpt = fractal_excerpt(file ? file : "*.frm");
    g_autofree gchar *reason =
        g_strdup_printf(_("There is no such formula. Put the file %s beside this one."), excerpt);
    fractal_par_refuse(par, "formulaname", FRACTAL_ERROR_INVALID, reason);
}

static gdouble get_bailout(FractalPar *par)
{
    const gdouble given = fractal_par_get_number(par, "bailout", 0, 0);
    const gdouble potential = fractal_par_get_number(par, "potential", 0, 0) != 0
                                  ? fractal_par_get_number(par, "potential", 2, 0)
                                  : 0;

    return potential > 0 ? potential : given > 0 ? given : 4;
}

static void put_quadratic(FractalPar *par, gboolean is_julia)
{
    static const gchar *const tests[][2] = {{"|mod", "|z| < BAILOUT"},
                                            {"real", "|real(z)| < BAILOUT"},
                                            {"imag", "|imag(z)| < BAILOUT"},
                                            {"or", "|real(z)| < BAILOUT && |imag(z)| < BAILOUT"},
                                            {"and", "|real(z)| < BAILOUT || |imag(z)| < BAILOUT"},
                                            {"manh", "|abs(real(z)) + abs(imag(z))| < BAILOUT"},
                                            {"manr", "|real(z) + imag(z)| < BAILOUT"}};
    g_autofree gchar *bailout = fractal_text_from_double(get_bailout(par));
    g_autoptr(GString) code = g_string_new(is_julia ? "z = pixel:\nz = z^2 + p1\n"
                                                    : "z = pixel + p1:\nz = z^2 + pixel\n");

    for (gsize i = 0; i < G_N_ELEMENTS(tests); i++)
        if (fractal_par_is(par, "bailoutest", tests[i][0]))
            g_string_append(code, tests[i][1]);
    if (g_string_replace(code, "BAILOUT", bailout, 0) == 0)
        fractal_par_refuse(par, "bailoutest", FRACTAL_ERROR_INVALID,
                           _("It takes mod, real, imag, or, and, manh or manr."));
    fractal_par_put(par, "bailout", "code", code->str);
}

static gboolean suits_built_in(FractalPar *par, gboolean is_julia)
{
    const gdouble depth = fractal_recipe_get_depth(par->recipe);
    const gboolean starts_at_pixel =
        is_julia || (fractal_par_get_number(par, "params", 0, 0) == 0 &&
                     fractal_par_get_number(par, "params", 1, 0) == 0);

    return starts_at_pixel && fractal_par_is(par, "bailoutest", "|mod") &&
           depth > (fractal_par_is_plain(par) ? BUILT_IN_DEPTH : DEEPEST);
}

static void put_built_in(FractalPar *par, gboolean is_julia)
{
    g_autofree gchar *re = fractal_par_get_decimal(par, "params", 0, "0.3");
    g_autofree gchar *im = fractal_par_get_decimal(par, "params", 1, "0.6");

    fractal_par_put(par, "type", "fractal", is_julia ? "julia" : "mandelbrot");
    fractal_par_put_number(par, "bailout", "escape-radius", sqrt(get_bailout(par)));
    if (is_julia) {
        fractal_par_put(par, "params", "julia-re", re);
        fractal_par_put(par, "params", "julia-im", im);
    }
}

static void read_picture(FractalPar *par, const GPtrArray *blocks)
{
    const gboolean is_formula = fractal_par_is(par, "type", "formula");
    const gboolean is_julia = fractal_par_is(par, "type", "julia|juliafp");

    if (!is_formula && !is_julia && !fractal_par_is(par, "type", FRACTAL_PAR_MANDEL))
        fractal_par_refuse(par, "type", FRACTAL_ERROR_UNSUPPORTED,
                           _("Of Fractint's types, formula, mandel, julia and ifs can be drawn."));
    if (g_hash_table_size(par->values) == 0)
        fractal_fail(&par->error, FRACTAL_ERROR_INVALID, _("It has no settings."));
    if (is_julia && !fractal_par_get(par, "params", 0))
        fractal_par_add(par, "params=0.3/0.6");
    fractal_par_put(par, "type", "fractal", "custom");
    fractal_par_read_view(par);

    const gboolean is_built_in = !is_formula && suits_built_in(par, is_julia);
    const guint excess = is_built_in || is_julia ? 1 : 0;
    if (is_built_in)
        put_built_in(par, is_julia);
    else if (is_formula)
        read_formula(par, blocks);
    else
        put_quadratic(par, is_julia);
    read_parameters(par);
    fractal_par_put_number(par, "maxiter", "max-iterations",
                           fractal_par_get_number(par, "maxiter", 0, USUAL_LIMIT) +
                               (is_built_in && !is_julia));
    fractal_par_read_colors(par, excess, is_built_in);
}

gboolean fractal_par_read(FractalRecipe *recipe, const FractalBlock *picture,
                          const GPtrArray *blocks, const FractalNeighbors *neighbors,
                          GString *notes, GError **error)
{
    if (!fractal_block_get_body(picture, error))
        return FALSE;

    FractalPar par = fractal_par_new(recipe);
    par.neighbors = neighbors;
    par.notes = notes;
    fractal_par_add(&par, picture->body);
    if (fractal_par_is(&par, "type", "ifs|ifs3d"))
        fractal_par_read_ifs(&par, blocks);
    else
        read_picture(&par, blocks);
    return fractal_par_finish(&par, error);
}
