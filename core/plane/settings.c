/* The keys of the formula, the view and the bailout, and each formula's home view. */
#include "plane/settings.h"

#include "keys/rows.h"

static const FractalChoice formulas[] = {
    [FRACTAL_FORMULA_MANDELBROT] = {"mandelbrot", N_("Mandelbrot")},
    [FRACTAL_FORMULA_TRICORN] = {"tricorn", N_("Tricorn")},
    [FRACTAL_FORMULA_SHIP] = {"burning-ship", N_("Burning Ship")},
    {0},
};

static gboolean is_chosen(gconstpointer settings)
{
    return ((const FractalFormulaSettings *)settings)->is_chosen;
}

static gboolean takes_power(gconstpointer settings)
{
    const FractalFormulaSettings *formula = settings;

    return fractal_formula_get_traits(formula->formula)->takes_power;
}

static gboolean has_constant(gconstpointer settings)
{
    const FractalFormulaSettings *formula = settings;

    return formula->is_julia || fractal_formula_get_traits(formula->formula)->needs_constant;
}

/* clang-format off */
const FractalKey fractal_formula_keys[] = {
    {"formula", FRACTAL_KEY_CHOICE, FRACTAL_ROLE_SHAPE, FRACTAL_GROUP_SHAPE, "mandelbrot",
     FIELD(FractalFormulaSettings, formula), .choices = formulas, .applies = is_chosen,
     .label = N_("For_mula"), .help = N_("The formula that is iterated")},
    {"power", FRACTAL_KEY_INTEGER, FRACTAL_ROLE_SHAPE, FRACTAL_GROUP_SHAPE, "2",
     FIELD(FractalFormulaSettings, power), LIMITS(2, 16), SLIDER(2, 16), .applies = takes_power,
     .label = N_("_Power"), .help = N_("The power that z is raised to in each step")},
    {"julia-re", FRACTAL_KEY_DECIMAL, FRACTAL_ROLE_SHAPE, FRACTAL_GROUP_SHAPE, "-0.8",
     FIELD(FractalFormulaSettings, constant_re), COORDINATE, MOVES(LINEAR), .applies = has_constant,
     .imaginary = "julia-im", .is_constant = TRUE,
     .label = N_("Constant"), .help = N_("The real part of the constant c")},
    {"julia-im", FRACTAL_KEY_DECIMAL, FRACTAL_ROLE_SHAPE, FRACTAL_GROUP_SHAPE, "0.156",
     FIELD(FractalFormulaSettings, constant_im), COORDINATE, MOVES(LINEAR), .applies = has_constant,
     .label = N_("Constant"), .help = N_("The imaginary part of the constant c")},
    {0},
};
/* clang-format on */

static gboolean has_mirrors(gconstpointer settings)
{
    return ((const FractalViewSettings *)settings)->warp.mirrors > 0;
}

static gboolean is_inverted(gconstpointer settings)
{
    return ((const FractalViewSettings *)settings)->warp.radius > 0;
}

/* clang-format off */
const FractalKey fractal_view_keys[] = {
    {"center-re", FRACTAL_KEY_DECIMAL, FRACTAL_ROLE_PLACE, FRACTAL_GROUP_MAIN, "0",
     FIELD(FractalViewSettings, center_re), COORDINATE, MOVES(NAVIGATED),
     .label = N_("R_eal"), .help = N_("The real part of the point in the middle of the picture")},
    {"center-im", FRACTAL_KEY_DECIMAL, FRACTAL_ROLE_PLACE, FRACTAL_GROUP_MAIN, "0",
     FIELD(FractalViewSettings, center_im), COORDINATE, MOVES(NAVIGATED),
     .label = N_("_Imaginary"),
     .help = N_("The imaginary part of the point in the middle of the picture")},
    {"view-height", FRACTAL_KEY_DECIMAL, FRACTAL_ROLE_PLACE, FRACTAL_GROUP_MAIN, "3",
     FIELD(FractalViewSettings, height), LIMITS(0, 1e6), SLIDER(0, 4), MOVES(NAVIGATED),
     .label = N_("_View height"),
     .help = N_("The height of the picture in the plane; less is a deeper zoom")},
    {"rotation", FRACTAL_KEY_NUMBER, FRACTAL_ROLE_PLACE, FRACTAL_GROUP_MAIN, "0",
     FIELD(FractalViewSettings, rotation), ANGLE, MOVES(LINEAR), .drift = FRACTAL_DRIFT_FREE,
     .label = N_("Rotatio_n"), .help = N_("Degrees that the view is turned anticlockwise")},
    {"flip", FRACTAL_KEY_BOOLEAN, FRACTAL_ROLE_PLACE, FRACTAL_GROUP_SHAPE, "false",
     FIELD(FractalViewSettings, flip),
     .label = N_("Flip _upside down"), .help = N_("Mirror the picture from top to bottom")},
    {"stretch", FRACTAL_KEY_NUMBER, FRACTAL_ROLE_PLACE, FRACTAL_GROUP_SHAPE, "1",
     FIELD(FractalViewSettings, stretch), LIMITS(1e-9, 1e9), SLIDER(0.25, 4), MOVES(GEOMETRIC),
     .label = N_("_Stretch"),
     .help = N_("Widens the view by this factor along one axis, and narrows it along the other")},
    {"stretch-angle", FRACTAL_KEY_NUMBER, FRACTAL_ROLE_PLACE, FRACTAL_GROUP_SHAPE, "0",
     FIELD(FractalViewSettings, stretch_angle), ANGLE, MOVES(LINEAR),
     .label = N_("S_tretch angle"), .help = N_("The direction of the stretch, in degrees")},
    {"kaleidoscope", FRACTAL_KEY_INTEGER, FRACTAL_ROLE_PLACE, FRACTAL_GROUP_SHAPE, "0",
     FIELD(FractalViewSettings, warp.mirrors), LIMITS(0, 32), SLIDER(0, 12),
     .label = N_("Kaleidoscope"),
     .help = N_("How many mirrors cross in the middle of the picture")},
    {"kaleidoscope-angle", FRACTAL_KEY_NUMBER, FRACTAL_ROLE_PLACE, FRACTAL_GROUP_SHAPE, "90",
     FIELD(FractalViewSettings, warp.angle), ANGLE, .applies = has_mirrors,
     .label = N_("Mirror angle"),
     .help = N_("The direction of the first mirror, in degrees; the wedge anticlockwise of it is "
                "repeated")},
    {"inversion", FRACTAL_KEY_NUMBER, FRACTAL_ROLE_PLACE, FRACTAL_GROUP_SHAPE, "0",
     FIELD(FractalViewSettings, warp.radius), LIMITS(0, 1e6), SLIDER(0, 2),
     .label = N_("Inversion"),
     .help = N_("Turns the plane inside out, in a circle of this radius; 0 leaves it as it is")},
    {"inversion-re", FRACTAL_KEY_NUMBER, FRACTAL_ROLE_PLACE, FRACTAL_GROUP_SHAPE, "0",
     FIELD(FractalViewSettings, warp.re), COORDINATE, .applies = is_inverted,
     .label = N_("Circle x"), .help = N_("The real part of the center of inversion")},
    {"inversion-im", FRACTAL_KEY_NUMBER, FRACTAL_ROLE_PLACE, FRACTAL_GROUP_SHAPE, "0",
     FIELD(FractalViewSettings, warp.im), COORDINATE, .applies = is_inverted,
     .label = N_("Circle y"), .help = N_("The imaginary part of the center of inversion")},
    {0},
};
/* clang-format on */

/* clang-format off */
const FractalKey fractal_bailout_keys[] = {
    {"max-iterations", FRACTAL_KEY_INTEGER, FRACTAL_ROLE_QUALITY, FRACTAL_GROUP_MAIN, "auto",
     FIELD(FractalBailoutSettings, limit), LIMITS(1, 2e9), SLIDER(10, 100000), .has_auto = TRUE,
     .motion = FRACTAL_MOTION_GEOMETRIC, .drift = FRACTAL_DRIFT_WITH_ZOOM,
     .label = N_("Iter_ations"),
     .help = N_("A point that has not escaped in this many steps counts as inside")},
    {"escape-radius", FRACTAL_KEY_NUMBER, FRACTAL_ROLE_QUALITY, FRACTAL_GROUP_QUALITY, "2",
     FIELD(FractalBailoutSettings, radius), LIMITS(0.001, 1e8), SLIDER(2, 100),
     .label = N_("Escape radi_us"), .help = N_("An orbit has escaped once it is this far from 0")},
    {0},
};
/* clang-format on */

const gchar *fractal_plane_get_home(gconstpointer plane)
{
    static const gchar *const quadratic_sets[] = {
        [FRACTAL_FORMULA_MANDELBROT] = "center-re=-0.75;view-height=2.6",
        [FRACTAL_FORMULA_TRICORN] = "center-re=-0.3;view-height=3.8",
        [FRACTAL_FORMULA_SHIP] = "center-re=-0.45;center-im=-0.5;view-height=3;flip=true",
    };
    const FractalFormulaSettings *formula = &((const FractalPlaneSettings *)plane)->formula;

    if (has_constant(formula) || !takes_power(formula))
        return "view-height=2.4";
    return formula->power == 2 ? quadratic_sets[formula->formula] : "view-height=3";
}
