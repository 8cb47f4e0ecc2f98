/* Writes a flame as a file from which flam3 draws the same picture. */
#include "base/colors.h"
#include "base/errors.h"
#include "base/output.h"
#include "base/text.h"
#include "catalog/settings.h"
#include "flame/colors.h"
#include "formats/flames/flam3.h"

#include <math.h>

/* Samples for each pixel, where the recipe leaves them to us. */
#define USUAL_QUALITY 1000
/* The variation that flam3 numbers last. It skips those that we list after it. */
#define LAST_OF_FLAM3 "mobius"

static void add_numbers(GString *text, const gchar *name, guint n, const gdouble *numbers)
{
    g_string_append_printf(text, " %s=\"", name);
    for (guint i = 0; i < n; i++) {
        /* Adding 0 turns -0 into 0. */
        g_autofree gchar *number = fractal_text_from_double(numbers[i] + 0.0);

        g_string_append_printf(text, "%s%s", i > 0 ? " " : "", number);
    }
    g_string_append_c(text, '"');
}

static void add_number(GString *text, const gchar *name, gdouble number)
{
    add_numbers(text, name, 1, &number);
}

static void negate(FractalRow *row, guint column, guint index)
{
    fractal_row_set(row, column, index, -fractal_row_get(row, column, index));
}

/* Makes the transforms draw their mirror image, x for -x, since flam3's camera cannot flip. The
 * variations get the same points as before, and the same c, d, e and f, which some of them read. */
static void mirror(FractalRowList *list)
{
    FractalRow *row = NULL;

    for (guint i = 0; (row = fractal_row_list_nth(list, i)); i++) {
        negate(row, FRACTAL_XFORM_COEFS, 0);
        negate(row, FRACTAL_XFORM_COEFS, 1);
        for (guint k = 0; k < 6; k += 2)
            negate(row, FRACTAL_XFORM_POST, k);
    }
}

static void add_camera(GString *text, const FractalPicture *picture, gboolean is_mirrored)
{
    const FractalRecipe *recipe = picture->recipe;
    const gdouble x = fractal_recipe_get_number(recipe, "center-re");
    const gdouble rotation = fractal_recipe_get_number(recipe, "rotation");
    const gdouble height = fractal_recipe_get_number(recipe, "view-height");

    add_numbers(text, "size", 2, (gdouble[]){picture->width, picture->height});
    add_numbers(text, "center", 2,
                (gdouble[]){is_mirrored ? -x : x, fractal_recipe_get_number(recipe, "center-im")});
    add_number(text, "scale", picture->height / MAX(height, 1e-100));
    /* A mirror in x and half a turn make a mirror in y. */
    add_number(text, "rotate", fmod(is_mirrored ? rotation + 180 : -rotation, 360));
}

static void add_look(GString *text, const FractalPicture *picture,
                     const FractalFlameSettings *settings)
{
    const gdouble pixels = (gdouble)picture->width * picture->height;
    gdouble background[4];

    add_number(text, "quality",
               settings->samples > 0 ? (gdouble)settings->samples / pixels : USUAL_QUALITY);
    add_number(text, "supersample", settings->filter.supersample);
    g_string_append_printf(text, " filter_shape=\"%s\" palette_mode=\"%s\"",
                           fractal_flam3_filters[settings->filter.shape],
                           fractal_recipe_get(picture->recipe, "palette-mode"));
    for (const FractalFlam3Number *number = fractal_flam3_numbers; number->key; number++) {
        const gdouble value = fractal_recipe_get_number(picture->recipe, number->key);

        /* flam3 refuses a least blur that is above the most. */
        add_number(text, number->attribute,
                   g_str_equal(number->key, "estimator-minimum")
                       ? MIN(value, settings->filter.estimator_radius)
                       : value);
    }
    fractal_color_to_rgba(settings->tone.background, background);
    add_numbers(text, "background", 3, background);
}

static void add_column(GString *text, const FractalRow *row, guint column, guint n_transforms)
{
    const FractalColumn *own = &row->format->columns[column];
    const guint size = own->size == FRACTAL_COLUMN_PER_ROW ? n_transforms : own->size;
    g_autofree gdouble *numbers = g_new(gdouble, size);
    gboolean is_usual = column == FRACTAL_XFORM_POST || column == FRACTAL_XFORM_CHAOS;

    for (guint i = 0; i < size; i++) {
        numbers[i] = fractal_row_get(row, column, i);
        is_usual = is_usual && numbers[i] == own->fallback[column == FRACTAL_XFORM_POST ? i : 0];
    }
    if (!is_usual)
        add_numbers(text, own->name, size, numbers);
}

static void add_row(GString *text, const FractalRow *row, guint n_transforms)
{
    g_string_append(text, row->kind == FRACTAL_XFORM_FINAL ? "  <finalxform" : "  <xform");
    for (guint column = FRACTAL_XFORM_WEIGHT; column < row->format->n_columns; column++)
        if (fractal_row_uses(row, column))
            add_column(text, row, column, n_transforms);
    g_string_append(text, "/>\n");
}

static gboolean has_chaos(const FractalRowList *list)
{
    const FractalRow *row = NULL;

    for (guint i = 0; (row = fractal_row_list_nth(list, i)); i++)
        if (row->numbers[FRACTAL_XFORM_CHAOS])
            return TRUE;
    return FALSE;
}

static void add_rows(GString *text, const FractalRowList *list)
{
    const FractalRow *row = NULL;

    for (guint i = 0; (row = fractal_row_list_nth(list, i)); i++) {
        const gint order = (gint)fractal_row_get(row, FRACTAL_XFORM_SYMMETRY, 0);

        if (row->kind != FRACTAL_XFORM_SYMMETRY)
            add_row(text, row, fractal_row_list_count(list, FRACTAL_XFORM));
        else if (order != 0) /* to flam3, 0 is a random one */
            g_string_append_printf(text, "  <symmetry kind=\"%d\"/>\n", order);
    }
}

static void add_colors(GString *text, const FractalFlameSettings *settings,
                       const FractalPalette *palette)
{
    gdouble colors[FRACTAL_FLAM3_COLORS][4];

    fractal_flame_sample_colors(&settings->gradient, palette, colors);
    for (guint i = 0; i < FRACTAL_FLAM3_COLORS; i++) {
        for (guint k = 0; k < 4; k++)
            colors[i][k] = round(colors[i][k] * 255 * 100) / 100;

        const gboolean is_opaque = colors[i][3] == 255;
        g_string_append_printf(text, "  <color index=\"%u\"", i);
        add_numbers(text, is_opaque ? "rgb" : "rgba", is_opaque ? 3 : 4, colors[i]);
        g_string_append(text, "/>\n");
    }
}

static gboolean is_used(const FractalRowList *list, guint column)
{
    const FractalRow *row = NULL;

    for (guint i = 0; (row = fractal_row_list_nth(list, i)); i++)
        if (fractal_row_uses(row, column))
            return TRUE;
    return FALSE;
}

static gchar *describe_losses(const FractalRowList *list, const FractalFlameSettings *settings)
{
    const FractalRowFormat *format = list->format;
    g_autoptr(GString) notes = g_string_new(NULL);
    guint column = 0;

    fractal_row_format_find(format, LAST_OF_FLAM3, &column);
    while (++column < format->n_columns)
        if (format->columns[column].role == FRACTAL_COLUMN_OPTION && is_used(list, column))
            fractal_note(notes, _("flam3 cannot draw the variation %s."),
                         format->columns[column].name);
    /* Where such a filter takes a channel below 0, flam3 writes 255. */
    if (settings->filter.shape >= FRACTAL_FILTER_CATMULL_ROM)
        fractal_note(notes, _("With this filter shape, flam3 may draw white fringes."));
    if ((settings->tone.background & 0xff) != 0xff)
        fractal_note(notes, _("The file's background is opaque; flam3 leaves it out if it is run "
                              "with transparency=1."));
    return notes->len > 0 ? g_strdup(notes->str) : NULL;
}

static FractalRowList *list_rows(const FractalFlameSettings *settings)
{
    FractalRowList *list = fractal_transforms_parse(settings->transforms);

    fractal_transforms_spin(list, settings->spin);
    /* Xaos may refer to a symmetry's transforms, which flam3 has in an order of its own. */
    if (has_chaos(list))
        fractal_transforms_expand_symmetry(list);
    if (!settings->plane.view.flip)
        mirror(list);
    return list;
}

/* The flame is named after its file. */
static void add_name(GString *text, const gchar *filename)
{
    g_autofree gchar *name = g_filename_display_basename(filename);
    const gchar *dot = strrchr(name, '.');
    g_autofree gchar *escaped = g_markup_escape_text(name, dot ? dot - name : -1);

    g_string_append_printf(text, " name=\"%s\"", escaped);
}

gboolean fractal_save_flame(const FractalPicture *picture, const gchar *filename, gchar **note,
                            GError **error)
{
    FractalRequest request;

    if (!fractal_recipe_uses(picture->recipe, "transforms"))
        return fractal_fail(error, FRACTAL_ERROR_UNSUPPORTED,
                            _("fractal cannot be '%s' in a .flame file: it takes flame."),
                            fractal_recipe_get(picture->recipe, "fractal"));

    g_autoptr(FractalPalette) palette = fractal_picture_get_palette(picture, error);
    if (!palette || !fractal_request_init(&request, picture, error))
        return FALSE;

    const FractalFlameSettings *settings = request.settings;
    g_autoptr(FractalRowList) list = list_rows(settings);
    g_autoptr(GString) text = g_string_new("<flame");
    add_name(text, filename);
    add_camera(text, picture, !settings->plane.view.flip);
    add_look(text, picture, settings);
    g_string_append(text, ">\n");
    add_rows(text, list);
    add_colors(text, settings, palette);
    g_string_append(text, "</flame>\n");
    if (!fractal_output_save(filename, text->str, error))
        return FALSE;
    if (note)
        *note = describe_losses(list, settings);
    return TRUE;
}
