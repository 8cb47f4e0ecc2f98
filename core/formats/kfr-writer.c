/* Writes a view as a Kalles Fraktaler (KF) file, with the nearest colours that KF can show. */
#include "base/errors.h"
#include "base/output.h"
#include "base/text.h"
#include "catalog/plane-tools.h"
#include "catalog/recipe.h"
#include "catalog/settings.h"
#include "color/colorizer.h"
#include "engine/kernels.h"
#include "escape/scene.h"
#include "formats/kfr.h"
#include "formats/load.h"

#include <math.h>

#define HIGHEST_POWER 10
/* The highest power of KF's Burning Ship and Tricorn. */
#define HIGHEST_FOLDED_POWER 5
/* The most periods of our gradient in KF's palette, unless the range needs more. More periods would
 * leave too few places for each. */
#define MOST_PERIODS 4
/* From this value on, the shift between KF's count and ours no longer distorts a mapping. */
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
    const FractalEscapeSettings *settings = fractal_recipe_get_escape(recipe);
    const FractalFormulaSettings *formula = settings ? &settings->plane.formula : NULL;

    if (!formula || !fractal_formula_get_traits(formula->formula)->takes_power || formula->is_julia)
        return fractal_fail(error, FRACTAL_ERROR_UNSUPPORTED,
                            _("fractal cannot be '%s' in a .kfr file: it takes mandelbrot, "
                              "multibrot, tricorn or burning-ship."),
                            fractal_recipe_get(recipe, "fractal"));
    if (!fractal_warp_is_none(&settings->plane.view.warp)) {
        const gchar *key = settings->plane.view.warp.mirrors > 0 ? "kaleidoscope" : "inversion";

        return fractal_fail(error, FRACTAL_ERROR_UNSUPPORTED,
                            _("%s cannot be '%s' in a .kfr file: it takes 0."), key,
                            fractal_recipe_get(recipe, key));
    }

    const gint highest =
        formula->formula == FRACTAL_FORMULA_MANDELBROT ? HIGHEST_POWER : HIGHEST_FOLDED_POWER;
    if ((gint)formula->power > highest)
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
    const FractalPlaneSettings *plane = fractal_recipe_get_plane(original, NULL);
    const guint type = types[plane->formula.formula], power = plane->formula.power;

    if (type == FRACTAL_KFR_TRICORN && power == 3 && !fractal_kfr_turn(recipe, 1, error))
        return FALSE;

    const gdouble sense = plane->view.flip ? 1 : -1;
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

/* KF's colour method and count shift. They map our values to the scale on which KF's palette
 * repeats evenly. */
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

/* The length and the start of one cycle of KF's palette, on KF's scale. The cycle is a whole number
 * of our gradient's periods: one if all periods are equally long on that scale, and otherwise
 * enough to cover the view's values. */
static gdouble find_turn(const FractalEscapeSettings *settings, const Scale *scale,
                         const FractalFindings *findings, gdouble *start)
{
    const FractalRepeat repeat = settings->gradient.repeat;
    const FractalMapping mapping = settings->mapping.curve;
    const gdouble cycles = fabs(settings->gradient.cycles);
    const FractalDistribution *distribution = &findings->outside;
    const FractalRange range = fractal_mapping_get_range(&settings->mapping, distribution);
    const gdouble least = distribution->size > 0 ? distribution->values[0] : range.low;
    const gdouble span = MAX(to_scale(scale, range.high) - to_scale(scale, range.low), 1e-9);
    const gboolean repeats = repeat != FRACTAL_REPEAT_NONE && cycles > 1e-3;
    const gdouble period =
        repeats ? span / cycles * (repeat == FRACTAL_REPEAT_TRIANGULAR ? 2 : 1) : span;

    /* Start below the probe's least value, since a wider picture has lower values still. */
    *start =
        MAX(to_scale(scale, least) - MIN(span, period) / 8, to_scale(scale, least - 2 - least / 4));
    if (repeats && (mapping == FRACTAL_MAPPING_LINEAR ||
                    (mapping < FRACTAL_MAPPING_EQUALIZE && least > LARGE_VALUE)))
        return period;

    const gdouble needed =
        ceil((to_scale(scale, MIN(range.high, findings->limit)) - *start) / period);
    const gdouble wanted = ceil((to_scale(scale, findings->limit) - *start) / period);
    return period * MAX(MAX(needed, MIN(wanted, MOST_PERIODS)), 1);
}

static Scale add_method(GString *text, const FractalEscapeSettings *settings,
                        const FractalDistribution *distribution)
{
    const FractalMapping mapping = settings->mapping.curve;
    const gboolean bands = settings->shading.coloring == FRACTAL_COLORING_BANDS;
    const guint power = fractal_iteration_new(&settings->plane, FALSE).power;
    /* KF's logarithm cannot tell our first band from the second. */
    const gboolean needs_root = bands && distribution->size > 0 && distribution->values[0] < 2;
    const Scale scale = {mapping == FRACTAL_MAPPING_LINEAR               ? FRACTAL_KFR_LINEAR
                         : mapping == FRACTAL_MAPPING_SQRT || needs_root ? FRACTAL_KFR_SQRT
                                                                         : FRACTAL_KFR_LOG,
                         fractal_kfr_get_shift(bands, FRACTAL_KFR_RADIUS, power)};

    add_number(text, "ColorMethod", scale.method);
    add(text, "ColorOffset", "0");
    add(text, "SmoothMethod", "0");
    /* Bands depend on the escape radius, so they use ours: preset 3 is KF's "custom". */
    add(text, "BailoutRadiusPreset", bands ? "3" : "0");
    add_number(text, "BailoutRadiusCustom", settings->plane.bailout.radius);
    add(text, "Smooth", "1");
    add_number(text, "Flat", bands);
    add_number(text, "Slopes", settings->shading.has_relief);
    return scale;
}

/* Writes a colour for every place of the palette, so that KF's easing has no effect. */
static void add_colors(GString *text, FractalIsa isa, const FractalEscapeSettings *settings,
                       const FractalPalette *palette, const FractalFindings *findings)
{
    g_autoptr(FractalColorizer) colorizer =
        fractal_colorizer_new(&settings->gradient, palette, settings->inside_color);
    gdouble values[FRACTAL_KFR_PLACES + 1 + FRACTAL_SLACK] = {0}, start = 0;
    FractalLight light[FRACTAL_KFR_PLACES + 1];
    guint8 pixels[FRACTAL_KFR_PLACES + 1][4];
    const Scale scale = add_method(text, settings, &findings->outside);
    const gdouble turn = find_turn(settings, &scale, findings, &start);

    for (gsize i = 0; i < FRACTAL_KFR_PLACES; i++) {
        const gdouble place = turn * (gdouble)i / FRACTAL_KFR_PLACES;

        values[i] = from_scale(&scale, place + turn * ceil((start - place) / turn));
    }
    values[FRACTAL_KFR_PLACES] = NAN;
    fractal_colorizer_set_mapping(colorizer, &settings->mapping, &findings->outside);
    fractal_color_kernels(isa)->colorize(colorizer, values, G_N_ELEMENTS(light), light);
    fractal_engine_kernels(isa)->encode(light, G_N_ELEMENTS(light), FRACTAL_PIXELS_U8, NULL,
                                        pixels);

    add_number(text, "IterDiv", turn / FRACTAL_KFR_PLACES);
    add_triples(text, "Colors", pixels[0], FRACTAL_KFR_PLACES);
    add_triples(text, "InteriorColor", pixels[FRACTAL_KFR_PLACES], 1);
}

gboolean fractal_save_kfr(FractalEngine *engine, const FractalPicture *picture,
                          const gchar *filename, GCancellable *cancellable, GError **error)
{
    g_autoptr(FractalRecipe) recipe = fractal_recipe_copy(picture->recipe);
    /* A .kfp palette is written without its view if KF cannot draw the fractal. */
    const gboolean placeless = fractal_file_has_extension(filename, ".kfp") &&
                               fractal_recipe_get_escape(recipe) && !check_formula(recipe, NULL);
    g_autoptr(FractalPalette) palette = placeless || check_formula(recipe, error)
                                            ? fractal_picture_get_palette(picture, error)
                                            : NULL;
    g_autoptr(GString) text = g_string_new(NULL);
    const FractalJob job = {engine, cancellable, 0, 1};
    g_auto(FractalFindings) findings = {0};
    FractalRequest request;

    /* KF colours by counts, so drop any other colouring, and the range that was in its units. */
    if (fractal_recipe_get_number(recipe, "coloring") > FRACTAL_COLORING_BANDS) {
        fractal_recipe_unset_fitted(recipe);
        fractal_recipe_unset(recipe, "coloring");
    }
    if (!palette || (!placeless && !add_place(text, recipe, error)) ||
        !fractal_request_init(&request, &(FractalPicture){recipe, NULL, 1, 1}, error) ||
        !fractal_escape_find(&job, &request, TRUE, &findings, error))
        return FALSE;
    add_number(text, "Iterations", findings.limit);
    add_colors(text, engine->isa, request.settings, palette, &findings);
    return fractal_output_save(filename, text->str, error);
}
