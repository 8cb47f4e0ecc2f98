/* Reads one <flame>: its camera, filter and tone here, and its parts in the files beside this. */
#include "base/colors.h"
#include "base/errors.h"
#include "formats/flames/flam3.h"
#include "formats/flames/flames.h"

#include <math.h>

#define LARGEST_FLAME (4 << 20)
#define MOST_ZOOM 100

static void read_camera(FractalImport *import, const FractalElement *flame)
{
    gdouble size[] = {100, 100}, center[] = {0, 0}, scale = 50, factor = 1;
    const gdouble zoom = fractal_element_get_number(import, flame, "zoom", 0);

    fractal_element_read_positive(import, flame, "size", 2, size);
    fractal_element_read_positive(import, flame, "scale", 1, &scale);
    fractal_element_read_positive(import, flame, "cam_zoom", 1, &factor);
    fractal_element_read(import, flame, "center", 2, center);
    fractal_import_put_view(import, center,
                            size[1] / (scale * factor * exp2(CLAMP(zoom, -MOST_ZOOM, MOST_ZOOM))));

    /* flam3 turns the picture, and we turn the view. Early Apophysis has only "angle". */
    const gdouble rotation =
        fractal_element_get(flame, "rotate")
            ? -fractal_element_get_number(import, flame, "rotate", 0)
            : fractal_element_get_number(import, flame, "angle", 0) * 180 / G_PI;
    fractal_import_put_number(import, "rotation", fmod(rotation, 360));
}

static void note_3d_camera(FractalImport *import, const FractalElement *flame)
{
    static const gchar *const names[] = {"cam_pitch", "cam_yaw", "cam_perspective", "cam_persp",
                                         "cam_dof"};
    g_autoptr(GString) used = g_string_new(NULL);

    for (gsize i = 0; i < G_N_ELEMENTS(names); i++)
        if (fractal_element_get_number(import, flame, names[i], 0) != 0)
            g_string_append_printf(used, "%s%s", used->len > 0 ? ", " : "", names[i]);
    if (used->len > 0)
        fractal_note(import->notes,
                     _("Its 3D camera (%s) is left out, so the flame is seen from above."),
                     used->str);
}

static void read_filter_shape(FractalImport *import, const FractalElement *flame)
{
    const gchar *given = fractal_element_get(flame, "filter_shape");
    const gchar *name = !given ? "gaussian" : g_str_equal(given, "quadratic") ? "bell" : given;
    guint shape = G_N_ELEMENTS(fractal_flam3_filters) - 1;

    while (shape > 0 && g_ascii_strcasecmp(name, fractal_flam3_filters[shape]) != 0)
        shape--;
    if (g_ascii_strcasecmp(name, fractal_flam3_filters[shape]) != 0) {
        g_autofree gchar *excerpt = fractal_excerpt(name);

        fractal_note(import->notes, _("The filter '%s' is not known, so a Gaussian one is used."),
                     excerpt);
    }
    fractal_import_put(import, "filter-shape",
                       fractal_key_find("filter-shape")->choices[shape].name);
}

static void read_background(FractalImport *import, const FractalElement *flame)
{
    gdouble rgba[] = {0, 0, 0, 1};

    fractal_element_read(import, flame, "background", 3, rgba);
    for (guint i = 0; i < 3; i++)
        rgba[i] = CLAMP(rgba[i], 0, 1);

    g_autofree gchar *text = fractal_color_to_text(fractal_color_from_rgba(rgba));
    fractal_import_put(import, "background", text);
}

/* Sets every key, since flam3's defaults are not ours. */
static void read_look(FractalImport *import, const FractalElement *flame)
{
    const gchar *mode = fractal_element_get(flame, "palette_mode");
    const gchar *cells = fractal_element_get(flame, "supersample") ? "supersample" : "oversample";

    for (const FractalFlam3Number *number = fractal_flam3_numbers; number->key; number++)
        fractal_import_put_number(
            import, number->key,
            fractal_element_get_number(import, flame, number->attribute, number->fallback));
    fractal_import_put_number(import, "supersample",
                              trunc(fractal_element_get_number(import, flame, cells, 1)));
    fractal_import_put(import, "palette-mode",
                       mode && g_ascii_strcasecmp(mode, "linear") == 0 ? "linear" : "step");
    read_filter_shape(import, flame);
    read_background(import, flame);
}

static GPtrArray *parse(const FractalBlock *flame, GError **error)
{
    if (!flame->body)
        fractal_fail(error, FRACTAL_ERROR_INVALID,
                     _("It has no closing </flame>. The file may have been cut short."));
    else if (strlen(flame->body) > LARGEST_FLAME)
        fractal_fail(error, FRACTAL_ERROR_TOO_LARGE, _("The limit is %d MiB for one flame."),
                     LARGEST_FLAME >> 20);
    else
        return fractal_elements_from_xml(flame->body, -1, TRUE, error);
    return NULL;
}

gboolean fractal_flam3_read(FractalRecipe *recipe, const FractalBlock *flame, GString *notes,
                            GError **error)
{
    g_autoptr(GPtrArray) elements = parse(flame, error);

    if (!elements)
        return FALSE;

    FractalImport import = fractal_import_new(recipe, notes);
    fractal_flam3_read_transforms(&import, elements);
    note_3d_camera(&import, elements->pdata[0]);
    fractal_flam3_read_palette(&import, elements);
    read_camera(&import, elements->pdata[0]);
    read_look(&import, elements->pdata[0]);
    return fractal_import_finish(&import, error);
}
