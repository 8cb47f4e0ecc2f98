/* Reads the formula, the view and the iteration limit of a Kalles Fraktaler (KF) file. */
#include "formats/kfr.h"

#include "base/decimal.h"
#include "base/errors.h"
#include "base/text.h"
#include "catalog/navigation.h"
#include "catalog/settings.h"
#include "plane/navigator.h"

#include <math.h>

gboolean fractal_kfr_turn(FractalRecipe *recipe, gint eighths, GError **error)
{
    const gchar *re = fractal_recipe_get(recipe, "center-re"),
                *im = fractal_recipe_get(recipe, "center-im");
    const mpfr_prec_t precision = 128 + 4 * (mpfr_prec_t)MAX(fractal_recipe_get_depth(recipe), 0);
    g_auto(FractalBig) center = fractal_big_new(precision);
    g_auto(FractalBig) turn = fractal_big_new(precision);

    mpfr_set_str(center.re, re, 10, MPFR_RNDN);
    mpfr_set_str(center.im, im, 10, MPFR_RNDN);
    mpfr_set_d(turn.re, 0.5, MPFR_RNDN);
    mpfr_sqrt(turn.re, turn.re, MPFR_RNDN);
    mpfr_mul_si(turn.im, turn.re, eighths, MPFR_RNDN);
    fractal_big_multiply(&center, &center, &turn);

    g_auto(FractalDraft) draft = fractal_recipe_draft(recipe);
    FractalViewSettings *view = &((FractalPlaneSettings *)draft.settings)->view;
    fractal_view_set_center(view, center.re, center.im, draft.texts);
    view->rotation += 45 * eighths;
    return fractal_recipe_commit(recipe, &draft, error);
}

gchar *fractal_kfr_invert_size(const gchar *decimal)
{
    MPFR_DECL_INIT(size, 80);

    mpfr_set_str(size, decimal, 10, MPFR_RNDN);
    mpfr_ui_div(size, 4, size, MPFR_RNDN);
    return fractal_decimal_with_digits(size, 17);
}

static void refuse_formula(FractalFields *fields, const gchar *key)
{
    fractal_fields_refuse(
        fields, key, FRACTAL_ERROR_UNSUPPORTED,
        _("Of Kalles Fraktaler's formulas, only the Mandelbrot (0), the Burning Ship (1) and "
          "the Tricorn (4) can be drawn."));
}

/* Reads a HybridFormula. Only the simplest is supported: one line of one stanza, whose first
 * operator folds z and raises it to a power, and whose second operator adds nothing. */
static void read_hybrid(FractalFields *fields, FractalRecipe *recipe)
{
    static const gchar *const folds[][2] = {
        {"0,0,0,0", "mandelbrot"}, {"1,1,0,0", "burning-ship"}, {"0,0,0,1", "tricorn"}};
    g_autoptr(GRegex) simple = g_regex_new(
        "^0/[1-9]\\d*\\|([01],[01],[01],[01]),(\\d+),1,0;(?:[01],){4}\\d+,0,0;[01]$", 0, 0, NULL);
    const gchar *formula = fractal_fields_get(fields, "HybridFormula");
    g_autoptr(GMatchInfo) match = NULL;

    if (formula && g_regex_match(simple, formula, 0, &match)) {
        g_autofree gchar *fold = g_match_info_fetch(match, 1);
        g_autofree gchar *power = g_match_info_fetch(match, 2);

        for (gsize i = 0; i < G_N_ELEMENTS(folds); i++) {
            if (g_str_equal(fold, folds[i][0])) {
                fractal_fields_put(fields, "HybridFormula", recipe, "fractal", folds[i][1]);
                fractal_fields_put(fields, "HybridFormula", recipe, "power", power);
                return;
            }
        }
    }
    refuse_formula(fields, "HybridFormula");
}

/* Sets the fractal and its power. Returns whether it is the cubic Tricorn, whose view must turn. */
static gboolean read_formula(FractalFields *fields, FractalRecipe *recipe)
{
    if (fractal_fields_get_number(fields, "UseHybridFormula", 0) != 0) {
        read_hybrid(fields, recipe);
        return FALSE;
    }

    const gdouble type = fractal_fields_get_number(fields, "FractalType", FRACTAL_KFR_MANDELBROT);
    const gdouble power = fractal_fields_get_number(fields, "Power", 2);
    const gchar *name = type == FRACTAL_KFR_SHIP      ? "burning-ship"
                        : type == FRACTAL_KFR_TRICORN ? "tricorn"
                        : power > 2                   ? "multibrot"
                                                      : "mandelbrot";

    if (type != FRACTAL_KFR_MANDELBROT && type != FRACTAL_KFR_SHIP && type != FRACTAL_KFR_TRICORN)
        refuse_formula(fields, "FractalType");
    fractal_fields_put(fields, "FractalType", recipe, "fractal", name);
    fractal_fields_put_number(fields, "Power", recipe, "power", power);
    return type == FRACTAL_KFR_TRICORN && power == 3;
}

/* Refuses a setting that would change the fractal's shape, unless it has its neutral value. */
static void refuse_other_shapes(FractalFields *fields)
{
    static const struct {
        const gchar *key;
        gdouble plain;
    } settings[] = {{"SeedR", 0}, {"SeedI", 0}, {"real", 1}, {"imag", 1}, {"ExponentialMap", 0}};

    for (gsize i = 0; i < G_N_ELEMENTS(settings); i++) {
        g_autofree gchar *reason = g_strdup_printf(_("Only %.0f can be drawn."), settings[i].plain);

        if (fractal_fields_get_number(fields, settings[i].key, settings[i].plain) !=
            settings[i].plain)
            fractal_fields_refuse(fields, settings[i].key, FRACTAL_ERROR_UNSUPPORTED, reason);
    }
}

/* KF rotates before it stretches, with v downwards, and mirrors last. We mirror first and rotate
 * last. */
static void read_view(FractalFields *fields, FractalRecipe *recipe)
{
    g_autofree gchar *re = fractal_fields_get_decimal(fields, "Re", "0");
    g_autofree gchar *im = fractal_fields_get_decimal(fields, "Im", "0");
    g_autofree gchar *zoom = fractal_fields_get_decimal(fields, "Zoom", "1");
    g_autofree gchar *height = fractal_kfr_invert_size(zoom);
    const gdouble sense = fractal_fields_get_number(fields, "ImagPointsUp", 0) == 1 ? -1 : 1;
    const gdouble turn = fractal_fields_get_number(fields, "RotateAngle", 0);
    const gdouble stretch = exp2(fractal_fields_get_number(fields, "StretchAmount", 0));
    const gdouble axis = fractal_fields_get_number(fields, "StretchAngle", 0) - turn;

    fractal_fields_refuse_ambiguous(fields, "Zoom");
    fractal_fields_put(fields, "Re", recipe, "center-re", re);
    fractal_fields_put(fields, "Im", recipe, "center-im", im);
    fractal_fields_put(fields, "Zoom", recipe, "view-height", height);
    fractal_fields_put_number(fields, "ImagPointsUp", recipe, "flip", sense > 0);
    fractal_fields_put_number(fields, "RotateAngle", recipe, "rotation", sense * turn);
    fractal_fields_put_number(fields, "StretchAmount", recipe, "stretch", stretch);
    fractal_fields_put_number(fields, "StretchAngle", recipe, "stretch-angle",
                              stretch == 1 ? 0 : sense * axis);
}

static void read_limit(FractalFields *fields, FractalRecipe *recipe, GString *notes)
{
    const gdouble most = fractal_key_find("max-iterations")->max;
    const gchar *limit = fractal_fields_get(fields, "Iterations");
    g_autofree gchar *decimal = limit ? fractal_text_to_decimal(limit) : NULL;

    if (decimal && g_ascii_strtod(decimal, NULL) > most) {
        fractal_fields_put_number(fields, "Iterations", recipe, "max-iterations", most);
        fractal_note(notes, _("Its iteration limit is lowered to ours, %.0f."), most);
    } else if (limit) {
        fractal_fields_put(fields, "Iterations", recipe, "max-iterations", limit);
    }
}

/* Notes the old settings Rotate and Ratio, which we ignore, as KF 2.15 does. */
static void warn_of_old_settings(FractalFields *fields, GString *notes)
{
    static const gchar *const keys[] = {"Rotate", "Ratio"};

    for (gsize i = 0; i < G_N_ELEMENTS(keys); i++) {
        const gdouble value = fractal_fields_get_number(fields, keys[i], 0);

        if (value != 0 && value != 360)
            fractal_note(notes, _("The old setting %s is not followed, so the view may differ."),
                         keys[i]);
    }
}

gboolean fractal_kfp_read(FractalRecipe *recipe, const gchar *text, GString *notes, GError **error)
{
    g_auto(FractalFields) fields = fractal_fields_parse(text);

    if (!fractal_fields_get(&fields, "Colors"))
        fractal_fields_refuse(&fields, "Colors", FRACTAL_ERROR_INVALID,
                              _("A palette file must list its colors."));
    fractal_kfr_read_colors(&fields, recipe, FALSE, notes);
    return fractal_fields_finish(&fields, error);
}

gboolean fractal_kfr_read(FractalRecipe *recipe, const gchar *text, GString *notes, GError **error)
{
    static const gchar *const telling[] = {"Re",     "Im",          "Zoom",
                                           "Colors", "FractalType", "HybridFormula"};
    g_auto(FractalFields) fields = fractal_fields_parse(text);
    gboolean known = FALSE;

    for (gsize i = 0; i < G_N_ELEMENTS(telling); i++)
        known |= fractal_fields_get(&fields, telling[i]) != NULL;
    /* A recipe typed with colons must not pass for a .kfr file. */
    if (!known || fractal_fields_get(&fields, "fractal") ||
        fractal_fields_get(&fields, "center-re"))
        return fractal_fail(
            error, FRACTAL_ERROR_INVALID,
            _("It is not a recipe, a Kalles Fraktaler file or a Fractal Explorer preset."));

    const gboolean turned = read_formula(&fields, recipe);
    refuse_other_shapes(&fields);
    read_view(&fields, recipe);
    read_limit(&fields, recipe, notes);
    warn_of_old_settings(&fields, notes);
    fractal_kfr_read_colors(&fields, recipe, TRUE, notes);
    return fractal_fields_finish(&fields, error) &&
           (!turned || fractal_kfr_turn(recipe, -1, error));
}
