/* Reads an entry of Fractint's .ifs: rows of an affine map and its probability, with y upwards. */
#include "base/errors.h"
#include "formats/flames/flames.h"

#include <math.h>

/* How many numbers a map has. */
enum {
    WITHOUT_SHARE = 6,
    FLAT = 7,
    SOLID = 13
};

/* The file has no colours. */
#define LOOK "gradient=#0b6e4f,#21a35b,#8fd14f,#f4e04d,#f79d3c,#e8543f; gamma=2.2; flip=false"

static GArray *read_numbers(FractalImport *import, const FractalBlock *system)
{
    const gchar *body = import->error ? NULL : fractal_block_get_body(system, &import->error);
    g_auto(GStrv) words = fractal_block_split(body ? body : "");
    g_autofree gchar *text = g_strjoinv(" ", words);

    return fractal_import_parse_numbers(import, _("A value"), g_strdelimit(text, ",", ' '));
}

/* Whether every seventh number could be a probability. */
static gboolean has_shares(const gdouble *numbers, guint n)
{
    gdouble sum = 0;

    for (guint i = FLAT - 1; i < n; i += FLAT) {
        if (numbers[i] < 0)
            return FALSE;
        sum += numbers[i];
    }
    return fabs(sum - 1) < 0.1;
}

/* How many numbers each map has; 0 if they make no whole maps. */
static guint find_row_size(const gdouble *numbers, guint n, gboolean is_solid)
{
    if (is_solid)
        return n % SOLID == 0 ? SOLID : 0;
    if (n % FLAT == 0 && (n % WITHOUT_SHARE != 0 || has_shares(numbers, n)))
        return FLAT;
    return n % WITHOUT_SHARE == 0 ? WITHOUT_SHARE : 0;
}

static void add_map(FractalImport *import, const gdouble *m, guint size)
{
    const gdouble flat[] = {m[0], m[2], m[1], m[3], m[4], m[5]};

    if (size == SOLID)
        fractal_import_add_affine(import, (gdouble[]){m[0], m[3], m[1], m[4], m[9], m[10]}, m[12]);
    else if (size == FLAT)
        fractal_import_add_affine(import, flat, m[6]);
    else
        fractal_import_add_affine(import, flat, MAX(fabs(m[0] * m[3] - m[1] * m[2]), 0.01));
}

static gdouble get_weight(const FractalRowList *list, guint index)
{
    return fractal_row_get(fractal_row_list_nth(list, index), FRACTAL_XFORM_WEIGHT, 0);
}

/* In Fractint the last map takes the probability that the others leave. If they leave none, the
 * file is another program's, whose numbers are weights. */
static void give_rest_to_last(const FractalRowList *list)
{
    const guint last = list->rows->len - 1;
    FractalRow *row = fractal_row_list_nth(list, last);
    gdouble rest = 1;

    for (guint i = 0; i < last; i++)
        rest -= get_weight(list, i);
    if (rest > 1e-9 && fabs(rest - get_weight(list, last)) > 1e-9)
        fractal_row_set(row, FRACTAL_XFORM_WEIGHT, 0, round(rest * 1e9) / 1e9);
}

static void set_color(FractalRow *row, gdouble color, gdouble speed)
{
    fractal_row_set(row, FRACTAL_XFORM_COLOR, 0, round(1000 * color) / 1000);
    fractal_row_set(row, FRACTAL_XFORM_COLOR_SPEED, 0, round(1000 * speed) / 1000);
}

/* Spreads the maps over the gradient. If one is nearly always chosen, as in a fern or a spiral, the
 * whole picture would have its colour. So that one moves slowly to the gradient's end, and the
 * others go back to its start. */
static void spread_colors(const FractalRowList *list)
{
    const guint n = list->rows->len;
    gdouble total = 0;
    guint likeliest = 0;

    for (guint i = 0; i < n; i++) {
        total += get_weight(list, i);
        likeliest = get_weight(list, i) > get_weight(list, likeliest) ? i : likeliest;
    }

    const gdouble share = total > 0 ? get_weight(list, likeliest) / total : 0;
    const gboolean dominates = share > 0.6;
    for (guint i = 0; i < n; i++)
        set_color(fractal_row_list_nth(list, i), (dominates ? 0.15 : 1) * i / MAX(n - 1.0, 1),
                  dominates ? 0.7 : 0.5);
    if (dominates)
        set_color(fractal_row_list_nth(list, likeliest), 1, MAX(1 - share, 0.04) / 2);
}

gboolean fractal_ifs_is_solid(const FractalBlock *system)
{
    return g_ascii_strcasecmp(system->options, "3D") == 0;
}

void fractal_ifs_import(FractalImport *import, const FractalBlock *system)
{
    g_autoptr(GArray) array = read_numbers(import, system);
    const gdouble *numbers = (gconstpointer)array->data;
    const gboolean is_solid = fractal_ifs_is_solid(system);
    const guint size = find_row_size(numbers, array->len, is_solid);

    if (size == 0 && !import->error)
        fractal_fail(&import->error, FRACTAL_ERROR_INVALID,
                     _("Its numbers come to %u, and each map takes %d."), array->len,
                     is_solid ? SOLID : FLAT);
    for (guint i = 0; i < array->len && !import->error; i += size)
        add_map(import, numbers + i, size);
    if (import->error || array->len == 0)
        return;
    if (size != WITHOUT_SHARE)
        give_rest_to_last(import->rows);
    if (is_solid)
        fractal_note(import->notes, _("It is three-dimensional, and its depth is left out."));
    spread_colors(import->rows);
    fractal_import_apply(import, LOOK);
}

gboolean fractal_ifs_read(FractalRecipe *recipe, const FractalBlock *system, GString *notes,
                          GError **error)
{
    FractalImport import = fractal_import_new(recipe, notes);

    fractal_ifs_import(&import, system);
    fractal_import_put_rows(&import);
    fractal_import_frame(&import);
    fractal_import_expose(&import);
    return fractal_import_finish(&import, error);
}
