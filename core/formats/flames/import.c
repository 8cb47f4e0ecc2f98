/* Puts the values of another program's flame into a recipe, within the limits of our keys. */
#include "formats/flames/import.h"

#include "base/colors.h"
#include "base/errors.h"
#include "base/text.h"
#include "catalog/settings.h"
#include "flame/framing.h"

#include <math.h>

#define BLANKS " \t\r\n"
/* Larger numbers are cut to this, so that no product of a few of them overflows. */
#define LARGEST 1e30
/* No further clamps are told of once the notes are this long, in bytes. */
#define LONGEST_NOTES 600

FractalImport fractal_import_new(FractalRecipe *recipe, GString *notes)
{
    FractalImport import = {recipe, fractal_row_list_new(&fractal_transform_format), notes, NULL};

    fractal_import_put(&import, "fractal", "flame");
    return import;
}

gboolean fractal_import_finish(FractalImport *import, GError **error)
{
    fractal_row_list_free(import->rows);
    if (import->error)
        g_propagate_error(error, import->error);
    return !import->error;
}

void fractal_import_refuse(FractalImport *import, const gchar *name, const gchar *value,
                           const gchar *reason)
{
    g_autofree gchar *trimmed = fractal_text_trim(value);
    g_autofree gchar *excerpt = fractal_excerpt(g_strdelimit(trimmed, BLANKS, ' '));

    if (!import->error)
        fractal_fail(&import->error, FRACTAL_ERROR_INVALID, _("%s is '%s'. %s"), name, excerpt,
                     reason);
}

GArray *fractal_import_parse_numbers(FractalImport *import, const gchar *name, const gchar *value)
{
    GArray *numbers = g_array_new(FALSE, FALSE, sizeof(gdouble));
    const gchar *cursor = value;

    while (!import->error && *(cursor += strspn(cursor, BLANKS))) {
        g_autofree gchar *word = g_strndup(cursor, strcspn(cursor, BLANKS));
        g_autofree gchar *decimal = fractal_text_to_decimal(word);
        const gdouble number = decimal ? g_ascii_strtod(decimal, NULL) : 0;

        if (!decimal)
            fractal_import_refuse(import, name, word, _("It must be a number."));
        g_array_append_vals(numbers, &(gdouble){CLAMP(number, -LARGEST, LARGEST)}, 1);
        cursor += strlen(word);
    }
    return numbers;
}

void fractal_import_apply(FractalImport *import, const gchar *text)
{
    if (!import->error)
        fractal_recipe_apply(import->recipe, text, &import->error);
}

void fractal_import_put(FractalImport *import, const gchar *key, const gchar *value)
{
    if (!import->error)
        fractal_recipe_set(import->recipe, key, value, &import->error);
}

static gdouble clamp_with_note(FractalImport *import, const gchar *name, gdouble value, gdouble min,
                               gdouble max)
{
    const gdouble clamped = fmin(fmax(value, min), max);

    if (clamped == value || import->notes->len > LONGEST_NOTES)
        return clamped;

    g_autofree gchar *given = fractal_text_from_double(value);
    g_autofree gchar *limit = fractal_text_from_double(clamped);
    g_autofree gchar *note =
        g_strdup_printf(_("%s cannot be %s here, so it is %s."), name, given, limit);
    if (!strstr(import->notes->str, note))
        fractal_note(import->notes, "%s", note);
    return clamped;
}

void fractal_import_put_number(FractalImport *import, const gchar *key, gdouble value)
{
    gdouble min = 0, max = 0;

    fractal_get_key_limits(key, &min, &max);

    /* Adding 0 turns -0 into 0. */
    g_autofree gchar *text =
        fractal_text_from_double(clamp_with_note(import, key, value, min, max) + 0.0);
    fractal_import_put(import, key, text);
}

void fractal_import_put_colors(FractalImport *import, const GArray *colors)
{
    g_autofree gchar *text = fractal_color_list_to_text(colors);

    fractal_import_put(import, "gradient", text);
}

void fractal_import_put_view(FractalImport *import, const gdouble center[2], gdouble height)
{
    fractal_import_put_number(import, "center-re", center[0]);
    fractal_import_put_number(import, "center-im", center[1]);
    fractal_import_put_number(import, "view-height", height);
    fractal_import_put(import, "flip", "true");
}

FractalRow *fractal_import_add_row(FractalImport *import, guint kind)
{
    if (!import->error && import->rows->rows->len >= fractal_transform_format.most_rows)
        fractal_fail(&import->error, FRACTAL_ERROR_TOO_LARGE,
                     _("The limit is %d transforms, with those that symmetry adds."),
                     FRACTAL_MOST_TRANSFORMS);
    if (import->error)
        return NULL;

    FractalRow *row = fractal_row_new(&fractal_transform_format, kind);
    fractal_row_list_add(import->rows, row);
    return row;
}

FractalRow *fractal_import_add_affine(FractalImport *import, const gdouble coefs[6], gdouble weight)
{
    FractalRow *row = fractal_import_add_row(import, FRACTAL_XFORM);

    if (!row)
        return NULL;
    fractal_row_set(row, FRACTAL_XFORM_LINEAR, 0, 1);
    fractal_import_set(import, row, FRACTAL_XFORM_WEIGHT, 0, weight);
    for (guint i = 0; i < 6; i++)
        fractal_import_set(import, row, FRACTAL_XFORM_COEFS, i, coefs[i]);
    return row;
}

void fractal_import_set(FractalImport *import, FractalRow *row, guint column, guint index,
                        gdouble value)
{
    const FractalColumn *own = &row->format->columns[column];

    fractal_row_set(row, column, index,
                    clamp_with_note(import, own->name, value, own->min, own->max));
}

void fractal_import_put_rows(FractalImport *import)
{
    if (import->error)
        return;
    if (fractal_row_list_count(import->rows, FRACTAL_XFORM) == 0) {
        fractal_fail(&import->error, FRACTAL_ERROR_INVALID, _("It has no transforms."));
    } else if (fractal_transform_format.check(import->rows, &import->error)) {
        g_autofree gchar *text = fractal_row_list_to_text(import->rows);

        fractal_import_put(import, "transforms", text);
    }
}

void fractal_import_frame(FractalImport *import)
{
    g_auto(FractalDraft) draft = fractal_recipe_draft(import->recipe);

    /* A flame that cannot be framed keeps the default view, and its advice says why it is blank. */
    if (!import->error && fractal_flame_frame(draft.settings, FRACTAL_IMPORT_ASPECT, draft.texts))
        fractal_recipe_commit(import->recipe, &draft, NULL);
}

void fractal_import_expose(FractalImport *import)
{
    g_auto(FractalDraft) draft = fractal_recipe_draft(import->recipe);

    if (import->error)
        return;
    fractal_flame_expose(draft.settings, FRACTAL_IMPORT_ASPECT);
    fractal_recipe_commit(import->recipe, &draft, NULL);
}
