/* Writes a place, and the nearest that Kalles Fraktaler can come to its colours. */
#include "base/errors.h"
#include "base/output.h"
#include "escape/probe.h"
#include "formats/kfr.h"
#include "recipe/recipe.h"
#include "recipe/text.h"
#include "render/renderer.h"

#include <math.h>

/* Of its Burning Ship and its Tricorn. */
#define HIGHEST_FOLDED_POWER 5

static void add(GString *text, const gchar *key, const gchar *value)
{
    g_string_append_printf(text, "%s: %s\r\n", key, value);
}

static void add_number(GString *text, const gchar *key, gdouble number)
{
    g_autofree gchar *value = fractal_text_from_double(number);

    add(text, key, value);
}

static gboolean check_formula(const FractalRecipe *recipe, GError **error)
{
    if (!fractal_recipe_uses(recipe, "coloring") || !fractal_recipe_uses(recipe, "power") ||
        fractal_recipe_uses(recipe, "julia-re"))
        return fractal_fail(error, FRACTAL_ERROR_UNSUPPORTED,
                            _("fractal cannot be '%s' in a .kfr file: it takes mandelbrot, "
                              "multibrot, tricorn or burning-ship."),
                            fractal_recipe_get(recipe, "fractal"));
    if (fractal_recipe_get_formula(recipe) != FRACTAL_FORMULA_MANDELBROT &&
        fractal_recipe_get_uint(recipe, "power") > HIGHEST_FOLDED_POWER)
        return fractal_fail(error, FRACTAL_ERROR_UNSUPPORTED,
                            _("power cannot be '%s' for %s in a .kfr file: it takes 2 to %d."),
                            fractal_recipe_get(recipe, "power"),
                            fractal_recipe_get(recipe, "fractal"), HIGHEST_FOLDED_POWER);
    return TRUE;
}

static gboolean add_place(GString *text, const FractalRecipe *original, GError **error)
{
    static const guint types[] = {[FRACTAL_FORMULA_MANDELBROT] = FRACTAL_KFR_MANDELBROT,
                                  [FRACTAL_FORMULA_TRICORN] = FRACTAL_KFR_TRICORN,
                                  [FRACTAL_FORMULA_SHIP] = FRACTAL_KFR_SHIP};
    g_autoptr(FractalRecipe) recipe = fractal_recipe_copy(original);
    const guint type = types[fractal_recipe_get_formula(recipe)],
                power = fractal_recipe_get_uint(recipe, "power");

    if (type == FRACTAL_KFR_TRICORN && power == 3 && !fractal_kfr_turn(recipe, 1, error))
        return FALSE;

    const gdouble sense = fractal_recipe_get_uint(recipe, "flip") ? 1 : -1;
    const gdouble turn = sense * fractal_recipe_get_number(recipe, "rotation");
    g_autofree gchar *zoom = fractal_kfr_invert_size(fractal_recipe_get(recipe, "view-height"));

    add(text, "Re", fractal_recipe_get(recipe, "center-re"));
    add(text, "Im", fractal_recipe_get(recipe, "center-im"));
    add(text, "Zoom", g_strdelimit(zoom, "e", 'E'));
    add_number(text, "FractalType", type);
    add_number(text, "Power", power);
    add_number(text, "ImagPointsUp", sense < 0);
    add_number(text, "RotateAngle", turn);
    add_number(text, "StretchAngle",
               turn + sense * fractal_recipe_get_number(recipe, "stretch-angle"));
    add_number(text, "StretchAmount", log2(fractal_recipe_get_number(recipe, "stretch")));
    return TRUE;
}

static void add_triples(GString *text, const gchar *key, const guint8 *rgba, gsize n)
{
    g_autoptr(GString) triples = g_string_new(NULL);

    for (; n > 0; n--, rgba += 4)
        g_string_append_printf(triples, "%u,%u,%u,", rgba[2], rgba[1], rgba[0]);
    add(text, key, triples->str);
}

/* Its palette repeats evenly in the count. One turn of it is filled with our colours for the range.
 */
static void add_colors(GString *text, const FractalKernels *kernels, const FractalRecipe *recipe,
                       const FractalPalette *palette, const FractalSpread *spread)
{
    g_autoptr(FractalColorizer) colorizer = fractal_colorizer_new(recipe, palette, spread);
    gdouble values[FRACTAL_KFR_PLACES + 1 + FRACTAL_SLACK] = {0}, range[2];
    FractalLight light[FRACTAL_KFR_PLACES + 1];
    guint8 pixels[FRACTAL_KFR_PLACES + 1][4];

    fractal_colorizer_find_range(recipe, spread, range);
    const gdouble period = range[1] - range[0];
    for (gsize i = 0; i < FRACTAL_KFR_PLACES; i++) {
        const gdouble count = period * (gdouble)i / FRACTAL_KFR_PLACES;
        values[i] = count + period * ceil((range[0] - count) / period);
    }
    values[FRACTAL_KFR_PLACES] = NAN;
    kernels->colorize(colorizer, values, G_N_ELEMENTS(light), light);
    kernels->encode(light, G_N_ELEMENTS(light), FRACTAL_PIXELS_U8, NULL, pixels);

    add_number(text, "IterDiv", period / FRACTAL_KFR_PLACES);
    add(text, "ColorMethod", "0");
    add(text, "ColorOffset", "0");
    add_number(text, "Smooth",
               fractal_recipe_get_uint(recipe, "coloring") != FRACTAL_COLORING_BANDS);
    add_number(text, "Slopes", fractal_recipe_get_uint(recipe, "relief"));
    add_triples(text, "Colors", pixels[0], FRACTAL_KFR_PLACES);
    add_triples(text, "InteriorColor", pixels[FRACTAL_KFR_PLACES], 1);
}

gboolean fractal_save_kfr(FractalEngine *engine, const FractalPicture *picture,
                          const gchar *filename, GCancellable *cancellable, GError **error)
{
    g_autoptr(FractalRecipe) recipe = fractal_recipe_copy(picture->recipe);
    g_autoptr(FractalPalette) palette =
        check_formula(recipe, error) ? fractal_picture_get_palette(picture, error) : NULL;
    g_autoptr(GString) text = g_string_new(NULL);
    const FractalJob job = {engine, cancellable, 0, 1};
    g_auto(FractalProbe) probe = {0};

    /* Such a range is of distances or the like, and its palette goes by counts. */
    if (fractal_recipe_get_uint(recipe, "coloring") > FRACTAL_COLORING_BANDS)
        fractal_recipe_unset(recipe, "range");
    if (!palette || !add_place(text, recipe, error) ||
        !fractal_probe_view(&probe, &job, &(FractalPicture){recipe, NULL, 1, 1}, FALSE, TRUE,
                            error))
        return FALSE;
    add_number(text, "Iterations", probe.limit);
    add_colors(text, engine->kernels, recipe, palette, &probe.spreads[0]);
    return fractal_output_save(filename, text->str, error);
}
