/* Writes a place, and the nearest that Kalles Fraktaler can come to its colours. */
#include "base/errors.h"
#include "base/output.h"
#include "base/text.h"
#include "catalog/recipe.h"
#include "escape/probe.h"
#include "formats/kfr.h"
#include "picture/renderer.h"

#include <math.h>

#define HIGHEST_POWER 10
/* Of its Burning Ship and its Tricorn. */
#define HIGHEST_FOLDED_POWER 5
/* More of the gradient's periods than this would leave too few places for each. */
#define MOST_PERIODS 4
/* From this value on, the shift between the two counts no longer bends a mapping. */
#define LARGE_VALUE 1000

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

    const gint highest = fractal_recipe_get_formula(recipe) == FRACTAL_FORMULA_MANDELBROT
                             ? HIGHEST_POWER
                             : HIGHEST_FOLDED_POWER;
    if (fractal_recipe_get_number(recipe, "power") > highest)
        return fractal_fail(error, FRACTAL_ERROR_UNSUPPORTED,
                            _("power cannot be '%s' for %s in a .kfr file: it takes 2 to %d."),
                            fractal_recipe_get(recipe, "power"),
                            fractal_recipe_get(recipe, "fractal"), highest);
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

/* Its colour method, from our values to what its palette repeats evenly in. */
typedef struct {
    guint method;
    gdouble shift;
} Scale;

static gdouble to_scale(const Scale *scale, gdouble value)
{
    const gdouble count = value + scale->shift;

    if (scale->method == FRACTAL_KFR_LOG)
        return log(MAX(count, 1));
    return scale->method == FRACTAL_KFR_SQRT ? sqrt(MAX(count, 0)) : count;
}

static gdouble from_scale(const Scale *scale, gdouble scaled)
{
    if (scale->method == FRACTAL_KFR_LOG)
        return exp(scaled) - scale->shift;
    return (scale->method == FRACTAL_KFR_SQRT ? scaled * scaled : scaled) - scale->shift;
}

/* One turn of its palette is a whole number of our gradient's periods: one if they are all alike on
 * its scale, and else enough for the view's values. Returns its length. */
static gdouble find_turn(const FractalRecipe *recipe, const Scale *scale, const FractalProbe *probe,
                         gdouble *start)
{
    const FractalRepeat repeat = fractal_recipe_get_uint(recipe, "repeat");
    const FractalMapping mapping = fractal_recipe_get_uint(recipe, "mapping");
    const gdouble cycles = fabs(fractal_recipe_get_number(recipe, "cycles"));
    const FractalDistribution *spread = &probe->spreads[0];
    gdouble range[2];

    fractal_colorizer_find_range(recipe, spread, range);
    const gdouble least = spread->size > 0 ? spread->values[0] : range[0];
    const gdouble span = MAX(to_scale(scale, range[1]) - to_scale(scale, range[0]), 1e-9);
    const gboolean repeats = repeat != FRACTAL_REPEAT_NONE && cycles > 1e-3;
    const gdouble period =
        repeats ? span / cycles * (repeat == FRACTAL_REPEAT_TRIANGULAR ? 2 : 1) : span;

    /* A picture that is wider than the probe has lower values still. */
    *start =
        MAX(to_scale(scale, least) - MIN(span, period) / 8, to_scale(scale, least - 2 - least / 4));
    if (repeats && (mapping == FRACTAL_MAPPING_LINEAR ||
                    (mapping != FRACTAL_MAPPING_EQUALIZE && least > LARGE_VALUE)))
        return period;

    const gdouble needed = ceil((to_scale(scale, MIN(range[1], probe->limit)) - *start) / period);
    const gdouble wanted = ceil((to_scale(scale, probe->limit) - *start) / period);
    return period * MAX(MAX(needed, MIN(wanted, MOST_PERIODS)), 1);
}

static Scale add_method(GString *text, const FractalRecipe *recipe,
                        const FractalDistribution *spread)
{
    const FractalMapping mapping = fractal_recipe_get_uint(recipe, "mapping");
    const gboolean bands = fractal_recipe_get_uint(recipe, "coloring") == FRACTAL_COLORING_BANDS;
    const guint power = fractal_iteration_from_recipe(recipe, FALSE).power;
    /* Its logarithm cannot tell our first band from the second. */
    const gboolean needs_root = bands && spread->size > 0 && spread->values[0] < 2;
    const Scale scale = {mapping == FRACTAL_MAPPING_LINEAR               ? FRACTAL_KFR_LINEAR
                         : mapping == FRACTAL_MAPPING_SQRT || needs_root ? FRACTAL_KFR_SQRT
                                                                         : FRACTAL_KFR_LOG,
                         fractal_kfr_get_shift(bands, FRACTAL_KFR_RADIUS, power)};

    add_number(text, "ColorMethod", scale.method);
    add(text, "ColorOffset", "0");
    add(text, "SmoothMethod", "0");
    /* Bands follow the escape radius: 3 is its "custom". */
    add(text, "BailoutRadiusPreset", bands ? "3" : "0");
    add_number(text, "BailoutRadiusCustom", fractal_recipe_get_number(recipe, "escape-radius"));
    add(text, "Smooth", "1");
    add_number(text, "Flat", bands);
    add_number(text, "Slopes", fractal_recipe_get_uint(recipe, "relief"));
    return scale;
}

/* With a colour for every place, it has nothing to ease. */
static void add_colors(GString *text, const FractalKernels *kernels, const FractalRecipe *recipe,
                       const FractalPalette *palette, const FractalProbe *probe)
{
    g_autoptr(FractalColorizer) colorizer =
        fractal_colorizer_new(recipe, palette, &probe->spreads[0]);
    gdouble values[FRACTAL_KFR_PLACES + 1 + FRACTAL_SLACK] = {0}, start = 0;
    FractalLight light[FRACTAL_KFR_PLACES + 1];
    guint8 pixels[FRACTAL_KFR_PLACES + 1][4];
    const Scale scale = add_method(text, recipe, &probe->spreads[0]);
    const gdouble turn = find_turn(recipe, &scale, probe, &start);

    for (gsize i = 0; i < FRACTAL_KFR_PLACES; i++) {
        const gdouble place = turn * (gdouble)i / FRACTAL_KFR_PLACES;

        values[i] = from_scale(&scale, place + turn * ceil((start - place) / turn));
    }
    values[FRACTAL_KFR_PLACES] = NAN;
    kernels->colorize(colorizer, values, G_N_ELEMENTS(light), light);
    kernels->encode(light, G_N_ELEMENTS(light), FRACTAL_PIXELS_U8, NULL, pixels);

    add_number(text, "IterDiv", turn / FRACTAL_KFR_PLACES);
    add_triples(text, "Colors", pixels[0], FRACTAL_KFR_PLACES);
    add_triples(text, "InteriorColor", pixels[FRACTAL_KFR_PLACES], 1);
}

gboolean fractal_save_kfr(FractalEngine *engine, const FractalPicture *picture,
                          const gchar *filename, GCancellable *cancellable, GError **error)
{
    g_autoptr(FractalRecipe) recipe = fractal_recipe_copy(picture->recipe);
    /* A palette can do without a place that it cannot show. */
    const gboolean placeless = fractal_file_is_palette(filename) &&
                               fractal_recipe_uses(recipe, "coloring") &&
                               !check_formula(recipe, NULL);
    g_autoptr(FractalPalette) palette = placeless || check_formula(recipe, error)
                                            ? fractal_picture_get_palette(picture, error)
                                            : NULL;
    g_autoptr(GString) text = g_string_new(NULL);
    const FractalJob job = {engine, cancellable, 0, 1};
    g_auto(FractalProbe) probe = {0};

    /* Such a range is of distances or the like, and its palette goes by counts. */
    if (fractal_recipe_get_uint(recipe, "coloring") > FRACTAL_COLORING_BANDS) {
        fractal_recipe_unset(recipe, "range");
        fractal_recipe_unset(recipe, "coloring");
    }
    if (!palette || (!placeless && !add_place(text, recipe, error)) ||
        !fractal_probe_view(&probe, &job, &(FractalPicture){recipe, NULL, 1, 1}, TRUE, TRUE, error))
        return FALSE;
    add_number(text, "Iterations", probe.limit);
    add_colors(text, engine->kernels, recipe, palette, &probe);
    return fractal_output_save(filename, text->str, error);
}
