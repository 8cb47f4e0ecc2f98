/* Converts a Fractal Explorer preset's formula, view and colours to recipe keys. */
#include "formats/explorer.h"

#include "base/colors.h"
#include "base/errors.h"
#include "color/palette.h"
#include "formats/fields.h"

#include <math.h>

#define COLORS 256
#define HAIRLINE 1e-10
/* Up to this limit, each count gets its own colour in the list, which makes the bands exact. */
#define MOST_LISTED 2048

static void read_formula(FractalFields *fields, FractalRecipe *recipe)
{
    static const gchar *const types[] = {"mandelbrot", "julia",      "barnsley-1",
                                         "barnsley-2", "barnsley-3", "spider",
                                         "man-o-war",  "lambda",     "sierpinski"};
    g_autofree gchar *re = fractal_fields_get_decimal(fields, "cx", "-0.75");
    g_autofree gchar *im = fractal_fields_get_decimal(fields, "cy", "-0.2");

    fractal_fields_put(
        fields, "fractaltype", recipe, "fractal",
        types[fractal_fields_get_index(fields, "fractaltype", 0, G_N_ELEMENTS(types) - 1)]);
    fractal_fields_put(fields, "cx", recipe, "julia-re", re);
    fractal_fields_put(fields, "cy", recipe, "julia-im", im);
}

static gdouble read_edge(FractalFields *fields, const gchar *key)
{
    if (!fractal_fields_get(fields, key))
        fractal_fields_refuse(fields, key, FRACTAL_ERROR_INVALID,
                              _("The file may have been cut short."));
    return fractal_fields_get_number(fields, key, 0);
}

/* Fractal Explorer stretches its four edges over an image of any shape, with ymin at the top. Our
 * view matches that on a square image. */
static void read_view(FractalFields *fields, FractalRecipe *recipe)
{
    const gdouble left = read_edge(fields, "xmin"), right = read_edge(fields, "xmax");
    const gdouble top = read_edge(fields, "ymin"), bottom = read_edge(fields, "ymax");
    /* Some presets are a single line of the plane, drawn out into stripes. */
    const gdouble width = right != left ? right - left : HAIRLINE * fabs(bottom - top);
    const gdouble height = bottom != top ? bottom - top : HAIRLINE * fabs(right - left);

    if (width == 0)
        fractal_fields_refuse(fields, "xmax", FRACTAL_ERROR_INVALID,
                              _("It must differ from the opposite edge."));
    fractal_fields_put_number(fields, "xmin", recipe, "center-re", (left + right) / 2);
    fractal_fields_put_number(fields, "ymin", recipe, "center-im", (top + bottom) / 2);
    fractal_fields_put_number(fields, "ymax", recipe, "view-height", sqrt(fabs(width * height)));
    fractal_fields_put_number(fields, "xmax", recipe, "stretch", sqrt(fabs(width / height)));
    fractal_fields_put_number(fields, "xmax", recipe, "rotation", width < 0 ? 180 : 0);
    fractal_fields_put_number(fields, "ymax", recipe, "flip", (width < 0) == (height < 0));
}

static void read_channel(FractalFields *fields, const gchar *name, guint shift, guint32 *colors)
{
    g_autofree gchar *stretch_key = g_strconcat(name, "stretch", NULL);
    g_autofree gchar *mode_key = g_strconcat(name, "mode", NULL);
    g_autofree gchar *invert_key = g_strconcat(name, "invert", NULL);
    const gdouble stretch = 127.5 * fractal_fields_get_number(fields, stretch_key, 128) / 128;
    const guint mode = fractal_fields_get_index(fields, mode_key, shift == 8 ? 0 : 1, 2);
    const gboolean invert = fractal_fields_get_index(fields, invert_key, 0, 1) == 1;

    for (guint i = 0; i < COLORS; i++) {
        const gdouble u = i / 128.0, angle = (u - 1) * G_PI;
        const gdouble level =
            mode == 2 ? stretch * u : floor(stretch) * (1 + (mode == 0 ? sin(angle) : cos(angle)));
        const guint32 byte = level > 0 ? (guint32)MIN(level, 255) : 0;

        colors[i] |= (invert ? 255 - byte : byte) << shift | 0xff;
    }
}

static void read_colors(FractalFields *fields, const FractalPalette *active, guint32 *colors)
{
    if (fractal_fields_get_index(fields, "colormode", 0, 1) == 0) {
        read_channel(fields, "red", 24, colors);
        read_channel(fields, "green", 16, colors);
        read_channel(fields, "blue", 8, colors);
        return;
    }
    for (guint i = 0; i < COLORS; i++) {
        gdouble rgba[] = {i / 255.0, i / 255.0, i / 255.0, 1};

        if (active)
            fractal_palette_sample(active, i / 255.0, rgba);
        colors[i] = fractal_color_from_rgba(rgba) | 0xff;
    }
}

/* Fractal Explorer's count is one below ours, and picks the colour with index count * 255 /
 * iter. */
static void read_coloring(FractalFields *fields, FractalRecipe *recipe,
                          const FractalPalette *active)
{
    const gdouble steps = floor(fractal_fields_get_number(fields, "iter", 50));
    g_autoptr(GArray) list = g_array_new(FALSE, FALSE, sizeof(guint32));
    guint32 colors[COLORS] = {0};

    fractal_fields_refuse_ambiguous(fields, "iter");
    if (steps < 1)
        fractal_fields_refuse(fields, "iter", FRACTAL_ERROR_INVALID, _("It must be at least 1."));
    fractal_fields_put_number(fields, "iter", recipe, "max-iterations", steps + 1);
    read_colors(fields, active, colors);
    if (fields->error)
        return;

    const guint gaps = steps <= MOST_LISTED ? (guint)steps : COLORS - 1;
    for (guint n = 0; n <= gaps; n++)
        g_array_append_val(list, colors[n * (COLORS - 1) / gaps]);

    g_autofree gchar *gradient = fractal_color_list_to_text(list);
    g_autofree gchar *inside = fractal_color_to_text(colors[COLORS - 1]);
    g_autofree gchar *text =
        g_strdup_printf("coloring=bands; mapping=linear; repeat=none; cycles=1; antialias=1; "
                        "range=1,%.0f; inside=%s; gradient=%s",
                        steps + 1, inside, gradient);
    fractal_recipe_apply(recipe, text, &fields->error);
}

gboolean fractal_explorer_read(FractalRecipe *recipe, const gchar *text,
                               const FractalPalette *active, GError **error)
{
    g_auto(FractalFields) fields = fractal_fields_parse(text);

    read_formula(&fields, recipe);
    read_view(&fields, recipe);
    read_coloring(&fields, recipe, active);
    return fractal_fields_finish(&fields, error);
}
