/* Turns a flame's <xform>, <finalxform> and <symmetry> elements into rows. */
#include "base/errors.h"
#include "base/text.h"
#include "formats/flames/flam3.h"

#include <math.h>

/* A note names no more unknown variations than this. */
#define MOST_NAMED 12

/* Attributes of Apophysis, Fractorium and JWildfire that are no variations, or that make no
 * difference to a flame seen from above. */
static const gchar *const harmless[] = {
    "name",     "enabled",    "flatten",     "var_color", "symmetry",       "motion_*",
    "mod_*",    "material*",  "antialias_*", "wfield_*",  "*_fx_priority",  "*Curve_*",
    "mirror_*", "color_type", "visible",     "waves2_*z", "animate_origin",
};

static gboolean is_harmless(const gchar *name, gdouble value)
{
    for (gsize i = 0; i < G_N_ELEMENTS(harmless); i++)
        if (g_pattern_match_simple(harmless[i], name))
            return TRUE;
    return value == 0 || (g_str_equal(name, "log_base") && fabs(value - G_E) < 1e-4);
}

/* Whether the name is "variation_parameter", for an unknown variation of the same transform. */
static gboolean belongs_to_unknown(const FractalElement *xform, const gchar *name)
{
    guint column = 0;

    for (guint i = 0; i < xform->names->len; i++) {
        const gchar *owner = xform->names->pdata[i];
        const gsize length = strlen(owner);

        if (strncmp(name, owner, length) == 0 && name[length] == '_' &&
            !fractal_row_format_find(&fractal_transform_format, owner, &column))
            return TRUE;
    }
    return FALSE;
}

/* Adds an attribute to the unknown names, if it looks like a variation in use. */
static void list_unknown(GPtrArray *unknown, const FractalElement *xform, guint index)
{
    const gchar *name = xform->names->pdata[index];
    g_autofree gchar *decimal = fractal_text_to_decimal(xform->values->pdata[index]);
    g_autofree gchar *excerpt = fractal_excerpt(name);

    if (decimal && unknown->len <= MOST_NAMED &&
        !is_harmless(name, g_ascii_strtod(decimal, NULL)) && !belongs_to_unknown(xform, name) &&
        !g_ptr_array_find_with_equal_func(unknown, excerpt, g_str_equal, NULL))
        g_ptr_array_add(unknown,
                        unknown->len < MOST_NAMED ? g_steal_pointer(&excerpt) : g_strdup("..."));
}

static void note_unknown(FractalImport *import, GPtrArray *unknown)
{
    const guint n = unknown->len;

    g_ptr_array_add(unknown, NULL);

    g_autofree gchar *names = g_strjoinv(", ", (GStrv)unknown->pdata);
    if (n > 0)
        fractal_note(import->notes,
                     ngettext("The variation %s is not known, and is left out.",
                              "The variations %s are not known, and are left out.", n),
                     names);
}

/* Reads the numbers of "chaos", or the first of "color", which old files follow by a second. */
static void read_list(FractalImport *import, FractalRow *row, guint column, const gchar *value)
{
    const guint most = column == FRACTAL_XFORM_CHAOS ? FRACTAL_MOST_TRANSFORMS : 1;
    g_autoptr(GArray) numbers =
        fractal_import_parse_numbers(import, row->format->columns[column].name, value);

    for (guint i = 0; i < MIN(numbers->len, most); i++)
        fractal_import_set(import, row, column, i, g_array_index(numbers, gdouble, i));
}

static void read_column(FractalImport *import, FractalRow *row, guint column,
                        const FractalElement *xform, const gchar *name)
{
    const FractalColumn *own = &row->format->columns[column];
    gdouble numbers[FRACTAL_COLUMN_MOST_NUMBERS];

    if (column == FRACTAL_XFORM_COLOR || column == FRACTAL_XFORM_CHAOS) {
        read_list(import, row, column, fractal_element_get(xform, name));
    } else if (fractal_element_read(import, xform, name, own->size, numbers)) {
        /* Two names may mean one variation, as linear and linear3D do. */
        if (own->role == FRACTAL_COLUMN_OPTION)
            numbers[0] += fractal_row_get(row, column, 0);
        /* To flam3, "animate" is only yes or no. */
        if (column == FRACTAL_XFORM_ANIMATE && numbers[0] != floor(numbers[0]))
            numbers[0] = 1;
        for (guint i = 0; i < own->size; i++)
            fractal_import_set(import, row, column, i, numbers[i]);
    }
}

/* The older "symmetry" stands for both color_speed and animate. */
static void read_old_speed(FractalImport *import, FractalRow *row, const FractalElement *xform)
{
    const gdouble symmetry = fractal_element_get_number(import, xform, "symmetry", 0);

    fractal_import_set(import, row, FRACTAL_XFORM_COLOR_SPEED, 0, (1 - symmetry) / 2);
    fractal_row_set(row, FRACTAL_XFORM_ANIMATE, 0, symmetry <= 0);
}

static void read_attributes(FractalImport *import, FractalRow *row, const FractalElement *xform,
                            GPtrArray *unknown)
{
    for (guint i = 0, column = 0; i < xform->names->len && !import->error; i++) {
        const gchar *name = xform->names->pdata[i];

        if (fractal_element_find(xform, name) != (gint)i)
            continue;
        if (g_str_equal(name, "symmetry"))
            read_old_speed(import, row, xform);
        else if (!fractal_row_format_find(row->format, name, &column))
            list_unknown(unknown, xform, i);
        else if (row->format->columns[column].kinds >> row->kind & 1)
            read_column(import, row, column, xform, name);
    }
    if (g_strcmp0(fractal_element_get(xform, "plotmode"), "off") == 0)
        fractal_row_set(row, FRACTAL_XFORM_OPACITY, 0, 0);
}

static void read_xform(FractalImport *import, const FractalElement *xform, guint kind, guint number,
                       GPtrArray *unknown)
{
    FractalRow *row = fractal_import_add_row(import, kind);

    if (!row)
        return;
    fractal_row_set(row, FRACTAL_XFORM_WEIGHT, 0, 0);
    fractal_row_set(row, FRACTAL_XFORM_COLOR, 0, number % 2);
    read_attributes(import, row, xform, unknown);
    if (import->error)
        g_prefix_error(&import->error, _("Transform %u: "), number + 1);
}

/* Returns how many transforms the symmetry stands for. */
static guint read_symmetry(FractalImport *import, const FractalElement *element)
{
    const gdouble order = trunc(fractal_element_get_number(import, element, "kind", 0));
    FractalRow *row =
        order < 0 || order > 1 ? fractal_import_add_row(import, FRACTAL_XFORM_SYMMETRY) : NULL;

    if (order == 0 && !strstr(import->notes->str, _("Its random symmetry is left out.")))
        fractal_note(import->notes, "%s", _("Its random symmetry is left out."));
    if (!row)
        return 0;
    fractal_import_set(import, row, FRACTAL_XFORM_SYMMETRY, 0, order);
    return (guint)fabs(fractal_row_get(row, FRACTAL_XFORM_SYMMETRY, 0)) - (order > 0);
}

/* flam3 numbers the transforms of a symmetry where its element stands, and we number them last. So
 * they become plain rows if the file refers to transforms by number. */
static void expand_symmetry(FractalImport *import, guint n_transforms)
{
    if (n_transforms <= FRACTAL_MOST_TRANSFORMS)
        fractal_transforms_expand_symmetry(import->rows);
}

static gboolean has_chaos(const GPtrArray *elements)
{
    for (guint i = 1; i < elements->len; i++)
        if (fractal_element_get(elements->pdata[i], "chaos"))
            return TRUE;
    return FALSE;
}

static void keep_solo(FractalImport *import, gdouble solo)
{
    for (guint i = 0; i < fractal_row_list_count(import->rows, FRACTAL_XFORM); i++)
        if (i != solo)
            fractal_row_set(fractal_row_list_nth(import->rows, i), FRACTAL_XFORM_OPACITY, 0, 0);
}

void fractal_flam3_read_transforms(FractalImport *import, const GPtrArray *elements)
{
    g_autoptr(GPtrArray) unknown = g_ptr_array_new_with_free_func(g_free);
    const gdouble solo = fractal_element_get_number(import, elements->pdata[0], "soloxform", -1);
    const gboolean uses_numbers = has_chaos(elements);
    guint n = 0;

    for (guint i = 1; i < elements->len; i++) {
        const FractalElement *element = elements->pdata[i];

        if (uses_numbers && g_str_equal(element->tag, "xform"))
            expand_symmetry(import, n);
        if (g_str_equal(element->tag, "xform"))
            read_xform(import, element, FRACTAL_XFORM, n++, unknown);
        else if (g_str_equal(element->tag, "finalxform"))
            read_xform(import, element, FRACTAL_XFORM_FINAL, n++, unknown);
        else if (g_str_equal(element->tag, "symmetry"))
            n += read_symmetry(import, element);
        if (solo >= 0)
            expand_symmetry(import, n);
    }
    if (solo >= 0)
        keep_solo(import, solo);
    note_unknown(import, unknown);
    fractal_import_put_rows(import);
}
