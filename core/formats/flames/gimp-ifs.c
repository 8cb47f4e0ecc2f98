/* Reads the files of GIMP's IFS Fractal filter.
 *
 * There a point carries a colour, which each of the n maps changes by an affine map of its own. A
 * flame's point carries only a place in the gradient. So map i sends the whole gradient into its
 * i-th n-th: the digits of a place, in base n, are then the maps that the point last went through,
 * and the gradient gets the colour that those maps give. */
#include "base/colors.h"
#include "base/errors.h"
#include "formats/flames/element.h"
#include "formats/flames/flames.h"

#include <math.h>

#define COLORS 256
/* Each colour is the mean over this many places, each followed through this many maps. */
#define PLACES 16
#define DEPTH 12
/* Larger dots, in pixels, change the look enough for a note. */
#define LARGEST_DOT 2

/* Any pixel that points reach is opaque, and has their mean colour. */
#define OPAQUE_PAINT                                                                               \
    "background=transparent; palette-mode=step; estimator-radius=0; brightness=1; gamma=100; "     \
    "gamma-threshold=1; vibrancy=1; highlight-power=0"

/* Each row gives a channel from red, green, blue and 1. */
typedef struct {
    gdouble rows[3][4];
} ColorMap;

gboolean fractal_gimp_ifs_matches(const gchar *text)
{
    return g_regex_match_simple(
        "\\A(?:\\s++|#[^\\r\\n]*+)*+(iterations|max_memory|subdivide|radius|"
        "aspect_ratio|center_[xy]|element\\s*\\{\\s*x)\\s+[-\\d.]",
        text, G_REGEX_RAW, 0);
}

static GPtrArray *parse(const gchar *text, GError **error)
{
    return fractal_elements_from_keywords(text, "element", "{},", error);
}

gdouble fractal_gimp_ifs_get_aspect(const gchar *text)
{
    g_autoptr(GPtrArray) elements = parse(text, NULL);
    gdouble height = 1;

    return elements && fractal_element_peek_positive(elements->pdata[0], "aspect_ratio", 1, &height)
               ? 1 / height
               : 1;
}

static void read_map(FractalImport *import, const FractalElement *element, const gdouble center[2])
{
    const gdouble theta = fractal_element_get_number(import, element, "theta", 0);
    const gdouble scale = fractal_element_get_number(import, element, "scale", 0.5);
    const gdouble shear = fractal_element_get_number(import, element, "shear", 0);
    const gdouble asym = fractal_element_get_number(import, element, "asym", 1);
    const gdouble across =
        fractal_element_get_number(import, element, "flip", 0) != 0 ? -scale : scale;

    if (fabs(asym) < 1e-30) {
        fractal_import_refuse(import, "asym", fractal_element_get(element, "asym"),
                              _("It must be above 0."));
        return;
    }

    const gdouble a = cos(theta) * across * asym, b = -sin(theta) * across * asym;
    const gdouble c = cos(theta) * across * shear + sin(theta) * scale / asym;
    const gdouble d = -sin(theta) * across * shear + cos(theta) * scale / asym;
    const gdouble x = fractal_element_get_number(import, element, "x", 0);
    const gdouble y = fractal_element_get_number(import, element, "y", 0);
    const gdouble share = fractal_element_get_number(import, element, "prob", 1);
    fractal_import_add_affine(import,
                              (gdouble[]){a, b, c, d, x - a * center[0] - c * center[1],
                                          y - b * center[0] - d * center[1]},
                              share * MAX(scale * scale, 0.01));
}

/* Moves a colour towards one target. */
static ColorMap read_simple_color(FractalImport *import, const FractalElement *element)
{
    const gdouble hue = fractal_element_get_number(import, element, "hue_scale", 0.5);
    const gdouble value = fractal_element_get_number(import, element, "value_scale", 0.5);
    gdouble target[3] = {0};
    ColorMap map;

    fractal_element_read(import, element, "target_color", 3, target);

    const gdouble norm = target[0] * target[0] + target[1] * target[1] + target[2] * target[2];
    for (guint i = 0; i < 3; i++) {
        for (guint k = 0; k < 3; k++)
            map.rows[i][k] = (i == k) * hue + (norm > 0 ? (value - hue) * target[i] / norm : 0);
        map.rows[i][3] = (1 - value) * target[i];
    }
    return map;
}

/* Sends red, green, blue and black each to a colour of its own. */
static ColorMap read_full_color(FractalImport *import, const FractalElement *element)
{
    static const gchar *const names[] = {"red_color", "green_color", "blue_color", "black_color"};
    gdouble images[4][3] = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}, {0, 0, 0}};
    ColorMap map;

    for (guint k = 0; k < 4; k++)
        fractal_element_read(import, element, names[k], 3, images[k]);
    for (guint i = 0; i < 3; i++)
        for (guint k = 0; k < 4; k++)
            map.rows[i][k] = images[k][i] - (k < 3 ? images[3][i] : 0);
    return map;
}

/* The colour of a point whose last maps are the digits of the place. */
static void find_color(const ColorMap *maps, guint n, gdouble place, gdouble rgb[3])
{
    guint digits[DEPTH];

    for (guint i = 0; i < DEPTH; i++) {
        digits[i] = MIN((guint)(place * n), n - 1);
        place = place * n - digits[i];
    }
    rgb[0] = rgb[1] = rgb[2] = 0;
    for (guint i = DEPTH; i-- > 0;) {
        const gdouble old[] = {rgb[0], rgb[1], rgb[2]};

        for (guint k = 0; k < 3; k++) {
            const gdouble *row = maps[digits[i]].rows[k];

            rgb[k] = fmin(fmax(row[0] * old[0] + row[1] * old[1] + row[2] * old[2] + row[3], 0), 1);
        }
    }
}

static void put_gradient(FractalImport *import, const ColorMap *maps, guint n)
{
    g_autoptr(GArray) colors = g_array_new(FALSE, FALSE, sizeof(guint32));

    for (guint i = 0; i < COLORS; i++) {
        gdouble mean[] = {0, 0, 0, 1}, rgb[3];

        for (guint j = 0; j < PLACES; j++) {
            /* An irrational offset keeps the later digits from all being 0. */
            find_color(maps, n, (i + (j + G_SQRT2 - 1) / PLACES) / COLORS, rgb);
            for (guint k = 0; k < 3; k++)
                mean[k] += rgb[k] / PLACES;
        }
        g_array_append_vals(colors, &(guint32){fractal_color_from_rgba(mean)}, 1);
    }
    fractal_import_put_colors(import, colors);
}

static void read_elements(FractalImport *import, const GPtrArray *elements, const gdouble center[2])
{
    const guint n = elements->len - 1;
    g_autofree ColorMap *maps = g_new0(ColorMap, n);

    for (guint i = 0; i < n && !import->error; i++) {
        const FractalElement *element = elements->pdata[i + 1];

        read_map(import, element, center);
        maps[i] = fractal_element_get_number(import, element, "simple_color", 1) != 0
                      ? read_simple_color(import, element)
                      : read_full_color(import, element);
        g_prefix_error(&import->error, _("Transform %u: "), i + 1);
    }
    if (import->error || n == 0)
        return;
    for (guint i = 0; i < n; i++) {
        FractalRow *row = fractal_row_list_nth(import->rows, i);

        fractal_row_set(row, FRACTAL_XFORM_COLOR, 0, i / MAX(n - 1.0, 1));
        fractal_row_set(row, FRACTAL_XFORM_COLOR_SPEED, 0, 1 - 1.0 / n);
    }
    put_gradient(import, maps, n);
}

gboolean fractal_gimp_ifs_read(FractalRecipe *recipe, const gchar *text, GString *notes,
                               GError **error)
{
    g_autoptr(GPtrArray) elements = parse(text, error);

    if (!elements)
        return FALSE;

    const FractalElement *whole = elements->pdata[0];
    FractalImport import = fractal_import_new(recipe, notes);
    gdouble height = 1; /* the picture's width is the unit */
    fractal_element_read_positive(&import, whole, "aspect_ratio", 1, &height);

    const gdouble center[] = {fractal_element_get_number(&import, whole, "center_x", 0.5),
                              fractal_element_get_number(&import, whole, "center_y", height / 2)};
    read_elements(&import, elements, center);
    fractal_import_put_rows(&import);
    fractal_import_put_view(&import, (gdouble[]){0.5, height / 2}, height);
    fractal_import_apply(&import, OPAQUE_PAINT);
    if (fractal_element_get_number(&import, whole, "radius", 0) > LARGEST_DOT)
        fractal_note(notes, _("Its large dots are drawn as fine points."));
    return fractal_import_finish(&import, error);
}
