/* Reads the files of GIMP's Flame filter. They hold neither its zoom nor, as a rule, its colours.
 */
#include "base/errors.h"
#include "formats/flames/flam3.h"
#include "formats/flames/flames.h"

#include <math.h>

/* GIMP saves this number, whichever colours the user chose. */
#define ANY_PALETTE 72

/* In the order of the keyword "var". Three have the names of flam3's, but other formulas. */
static const gchar *const variations[] = {
    "linear",      "sinusoidal",   "spherical",  "swirl",     "horseshoe",     "polar",
    "bent",        "handkerchief", "heart",      "gimp_disc", "gimp_spiral",   "hyperbolic",
    "diamond",     "ex",           "gimp_julia", "waves",     "fisheye",       "popcorn",
    "exponential", "power",        "cosine",     "rings",     "fan",           "eyefish",
    "bubble",      "cylinder",     "noise",      "blur",      "gaussian_blur",
};

gboolean fractal_gimp_flame_matches(const gchar *text)
{
    return g_regex_match_simple("\\A(?:\\s++|#[^\\r\\n]*+)*+(time|cmap|image_size|center|"
                                "pixels_per_unit|xform)\\s+[-\\d.]",
                                text, G_REGEX_RAW, 0);
}

static GPtrArray *parse(const gchar *text, GError **error)
{
    return fractal_elements_from_keywords(text, "xform", "", error);
}

gdouble fractal_gimp_flame_get_aspect(const gchar *text)
{
    g_autoptr(GPtrArray) elements = parse(text, NULL);
    gdouble size[2];

    return elements && fractal_element_peek_positive(elements->pdata[0], "image_size", 2, size)
               ? size[0] / size[1]
               : 1;
}

/* GIMP scales the weights to a sum of 1, and then skips those below 0. */
static void read_variations(FractalImport *import, FractalRow *row, const FractalElement *xform)
{
    const gchar *given = fractal_element_get(xform, "var");
    g_autoptr(GArray) weights = fractal_import_parse_numbers(import, "var", given ? given : "1");
    gdouble sum = 0;
    guint column = 0;

    if (weights->len > G_N_ELEMENTS(variations)) {
        g_autofree gchar *reason =
            g_strdup_printf(_("It takes up to %u numbers."), (guint)G_N_ELEMENTS(variations));

        fractal_import_refuse(import, "var", given, reason);
        return;
    }
    for (guint i = 0; i < weights->len; i++)
        sum += g_array_index(weights, gdouble, i);
    for (guint i = 0; sum != 0 && i < weights->len; i++)
        if (fractal_row_format_find(row->format, variations[i], &column))
            fractal_import_set(import, row, column, 0,
                               fmax(g_array_index(weights, gdouble, i) / sum, 0));
}

static void read_xform(FractalImport *import, const FractalElement *xform)
{
    FractalRow *row = fractal_import_add_row(import, FRACTAL_XFORM);
    gdouble coefs[] = {1, 0, 0, 1, 0, 0};
    /* In GIMP, "coefs" sets the density to 1, and it comes last in the files that GIMP saves. */
    const gboolean is_reset =
        fractal_element_find(xform, "coefs") > fractal_element_find(xform, "density");

    if (!row)
        return;
    fractal_import_set(import, row, FRACTAL_XFORM_WEIGHT, 0,
                       is_reset ? 1 : fractal_element_get_number(import, xform, "density", 0));
    fractal_import_set(import, row, FRACTAL_XFORM_COLOR, 0,
                       fractal_element_get_number(import, xform, "color", 0));
    fractal_element_read(import, xform, "coefs", 6, coefs);
    for (guint i = 0; i < 6; i++)
        fractal_import_set(import, row, FRACTAL_XFORM_COEFS, i, coefs[i]);
    read_variations(import, row, xform);
}

static void read_view(FractalImport *import, const FractalElement *flame)
{
    gdouble size[] = {256, 256}, center[] = {0, 0}, scale = 100;
    const gboolean has_view =
        fractal_element_read_positive(import, flame, "pixels_per_unit", 1, &scale);

    fractal_element_read_positive(import, flame, "image_size", 2, size);
    fractal_element_read(import, flame, "center", 2, center);
    fractal_import_put_view(import, center, size[1] / scale);
    if (!has_view)
        fractal_import_frame(import);
}

static void read_look(FractalImport *import, const FractalElement *flame)
{
    const gdouble palette = fractal_element_get_number(import, flame, "cmap", -1);

    fractal_import_apply(import, "vibrancy=0; gamma-threshold=0; estimator-radius=0; "
                                 "palette-mode=step; background=#000000");
    fractal_import_put_number(import, "brightness",
                              fractal_element_get_number(import, flame, "brightness", 1));
    fractal_import_put_number(import, "gamma",
                              fractal_element_get_number(import, flame, "gamma", 2));
    fractal_import_put_number(
        import, "supersample",
        trunc(fractal_element_get_number(import, flame, "spatial_oversample", 2)));
    fractal_import_put_number(
        import, "filter", fractal_element_get_number(import, flame, "spatial_filter_radius", 0.75));
    /* GIMP's built-in palettes are the first of flam3's. */
    if (palette >= 0 && palette != ANY_PALETTE)
        fractal_flam3_put_numbered(import, palette, 0);
    else
        fractal_note(import->notes, _("It has no palette, so the colors are ours."));
}

gboolean fractal_gimp_flame_read(FractalRecipe *recipe, const gchar *text, GString *notes,
                                 GError **error)
{
    g_autoptr(GPtrArray) elements = parse(text, error);

    if (!elements)
        return FALSE;

    FractalImport import = fractal_import_new(recipe, notes);
    for (guint i = 1; i < elements->len && !import.error; i++) {
        read_xform(&import, elements->pdata[i]);
        g_prefix_error(&import.error, _("Transform %u: "), i);
    }
    fractal_import_put_rows(&import);
    read_view(&import, elements->pdata[0]);
    read_look(&import, elements->pdata[0]);
    return fractal_import_finish(&import, error);
}
