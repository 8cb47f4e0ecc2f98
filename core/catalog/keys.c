/* The key table. Parsing, checking, printing, the dialog and docs/recipes.md follow from it. */
#include "catalog/keys.h"

#include "base/errors.h"
#include "catalog/types.h"

#define LIMITS(low, high) .min = (low), .max = (high)
#define SLIDER(low, high) .slider_min = (low), .slider_max = (high)
#define COORDINATE LIMITS(-1e6, 1e6), SLIDER(-2, 2)
#define ANGLE LIMITS(-1e6, 1e6), SLIDER(-180, 180)

static const FractalChoice formulas[] = {
    [FRACTAL_FORMULA_MANDELBROT] = {"mandelbrot", N_("Mandelbrot")},
    [FRACTAL_FORMULA_TRICORN] = {"tricorn", N_("Tricorn")},
    [FRACTAL_FORMULA_SHIP] = {"burning-ship", N_("Burning Ship")},
    {0},
};

static const FractalChoice repeats[] = {
    [FRACTAL_REPEAT_NONE] = {"none", N_("None")},
    [FRACTAL_REPEAT_SAWTOOTH] = {"sawtooth", N_("Sawtooth wave")},
    [FRACTAL_REPEAT_TRIANGULAR] = {"triangular", N_("Triangular wave")},
    {0},
};

static const FractalChoice colorings[] = {
    [FRACTAL_COLORING_SMOOTH] = {"smooth", N_("Smooth")},
    [FRACTAL_COLORING_BANDS] = {"bands", N_("Bands")},
    [FRACTAL_COLORING_DISTANCE] = {"distance", N_("Distance to the set")},
    [FRACTAL_COLORING_STRIPES] = {"stripes", N_("Stripes")},
    [FRACTAL_COLORING_TRAP] = {"trap", N_("Orbit trap")},
    {0},
};

static const FractalChoice traps[] = {
    [FRACTAL_TRAP_POINT] = {"point", N_("Point")},
    [FRACTAL_TRAP_CROSS] = {"cross", N_("Cross")},
    [FRACTAL_TRAP_CIRCLE] = {"circle", N_("Circle")},
    {0},
};

static const FractalChoice inside_colorings[] = {
    [FRACTAL_INSIDE_FLAT] = {"flat", N_("One color")},
    [FRACTAL_INSIDE_PERIOD] = {"period", N_("By period")},
    [FRACTAL_INSIDE_NEAREST] = {"nearest", N_("By nearness to 0")},
    {0},
};

static const FractalChoice mappings[] = {
    [FRACTAL_MAPPING_LINEAR] = {"linear", N_("Linear")},
    [FRACTAL_MAPPING_SQRT] = {"sqrt", N_("Square root")},
    [FRACTAL_MAPPING_LOG] = {"log", N_("Logarithmic")},
    [FRACTAL_MAPPING_EQUALIZE] = {"equalize", N_("Equalize")},
    {0},
};

/* clang-format off */
static const FractalKey keys[] = {
    {"fractal", FRACTAL_KEY_CHOICE, FRACTAL_GROUP_MAIN, "mandelbrot",
     .label = N_("_Fractal"), .help = N_("The kind of picture")},
    {"formula", FRACTAL_KEY_CHOICE, FRACTAL_GROUP_SHAPE, "mandelbrot",
     .choices = formulas, .traits = FRACTAL_HAS_FORMULA,
     .label = N_("For_mula"), .help = N_("The formula that is iterated")},
    {"power", FRACTAL_KEY_INTEGER, FRACTAL_GROUP_SHAPE, "2",
     LIMITS(2, 16), SLIDER(2, 16), .traits = FRACTAL_HAS_POWER,
     .label = N_("_Power"), .help = N_("The power that z is raised to in each step")},
    {"julia-re", FRACTAL_KEY_DECIMAL, FRACTAL_GROUP_SHAPE, "-0.8",
     COORDINATE, .traits = FRACTAL_HAS_CONSTANT,
     .label = N_("Constant, rea_l"), .help = N_("The real part of the constant c")},
    {"julia-im", FRACTAL_KEY_DECIMAL, FRACTAL_GROUP_SHAPE, "0.156",
     COORDINATE, .traits = FRACTAL_HAS_CONSTANT,
     .label = N_("Constant, imaginar_y"), .help = N_("The imaginary part of the constant c")},

    {"walkers", FRACTAL_KEY_INTEGER, FRACTAL_GROUP_SHAPE, "1500", LIMITS(1, 1e6), SLIDER(10, 20000),
     .traits = FRACTAL_HAS_WALKERS,
     .label = N_("Wal_kers"), .help = N_("How many agents roam the picture")},
    {"steps", FRACTAL_KEY_INTEGER, FRACTAL_GROUP_SHAPE, "2500", LIMITS(0, 2e9), SLIDER(10, 100000),
     .traits = FRACTAL_HAS_WALKERS,
     .label = N_("_Steps"), .help = N_("How long they walk; few steps leave the picture half formed")},
    {"throw", FRACTAL_KEY_NUMBER, FRACTAL_GROUP_SHAPE, "7", LIMITS(0, 1e6), SLIDER(0, 20),
     .traits = FRACTAL_HAS_WALKERS,
     .label = N_("_Throw"), .help = N_("How many cells a walker jumps when it has not gone downhill")},
    {"wiggle", FRACTAL_KEY_NUMBER, FRACTAL_GROUP_SHAPE, "10", LIMITS(0, 360), SLIDER(0, 90),
     .traits = FRACTAL_HAS_WALKERS,
     .label = N_("_Wiggle"), .help = N_("The most that a walker turns each way in a step, in degrees")},
    {"climb", FRACTAL_KEY_BOOLEAN, FRACTAL_GROUP_SHAPE, "true", .traits = FRACTAL_HAS_WALKERS,
     .label = N_("Cli_mb"), .help = N_("Walkers jump ahead on the way up, and turn round on the way down")},
    {"cells", FRACTAL_KEY_INTEGER, FRACTAL_GROUP_QUALITY, "360", LIMITS(0, 524288), SLIDER(0, 1080),
     .traits = FRACTAL_HAS_WALKERS,
     .label = N_("Ce_lls"), .help = N_("The rows of the walkers' grid; 0 is one for each row of pixels")},

    {"center-re", FRACTAL_KEY_DECIMAL, FRACTAL_GROUP_MAIN, "0", COORDINATE,
     .label = N_("R_eal"), .help = N_("The real part of the point in the middle of the picture")},
    {"center-im", FRACTAL_KEY_DECIMAL, FRACTAL_GROUP_MAIN, "0", COORDINATE,
     .label = N_("_Imaginary"),
     .help = N_("The imaginary part of the point in the middle of the picture")},
    {"view-height", FRACTAL_KEY_DECIMAL, FRACTAL_GROUP_MAIN, "3", LIMITS(0, 1e6), SLIDER(0, 4),
     .label = N_("_View height"),
     .help = N_("The height of the picture in the plane; less is a deeper zoom")},
    {"rotation", FRACTAL_KEY_NUMBER, FRACTAL_GROUP_MAIN, "0", ANGLE,
     .label = N_("Rotatio_n"), .help = N_("Degrees that the view is turned anticlockwise")},
    {"flip", FRACTAL_KEY_BOOLEAN, FRACTAL_GROUP_SHAPE, "false",
     .label = N_("Flip _upside down"), .help = N_("Mirror the picture from top to bottom")},
    {"stretch", FRACTAL_KEY_NUMBER, FRACTAL_GROUP_SHAPE, "1", LIMITS(1e-9, 1e9), SLIDER(0.25, 4),
     .label = N_("_Stretch"),
     .help = N_("Widens the view by this factor along one axis, and narrows it along the other")},
    {"stretch-angle", FRACTAL_KEY_NUMBER, FRACTAL_GROUP_SHAPE, "0", ANGLE,
     .label = N_("S_tretch angle"), .help = N_("The direction of the stretch, in degrees")},

    {"max-iterations", FRACTAL_KEY_INTEGER, FRACTAL_GROUP_MAIN, "auto",
     LIMITS(1, 2e9), SLIDER(10, 100000), .has_auto = TRUE,
     .label = N_("Iter_ations"),
     .help = N_("A point that has not escaped in this many steps counts as inside")},
    {"min-iterations", FRACTAL_KEY_INTEGER, FRACTAL_GROUP_QUALITY, "0",
     LIMITS(0, 2e9), SLIDER(0, 1000), .traits = FRACTAL_DRAWS_ESCAPES,
     .label = N_("Shortes_t orbit"), .help = N_("Orbits that escape sooner are not drawn")},
    {"green-iterations", FRACTAL_KEY_INTEGER, FRACTAL_GROUP_COLOR, "auto",
     LIMITS(1, 2e9), SLIDER(10, 10000), .has_auto = TRUE, .traits = FRACTAL_HAS_CHANNELS,
     .label = N_("Green _limit"),
     .help = N_("The iteration limit of green; auto is a tenth of the main limit, which is red's")},
    {"blue-iterations", FRACTAL_KEY_INTEGER, FRACTAL_GROUP_COLOR, "auto",
     LIMITS(1, 2e9), SLIDER(10, 10000), .has_auto = TRUE, .traits = FRACTAL_HAS_CHANNELS,
     .label = N_("Bl_ue limit"),
     .help = N_("The iteration limit of blue; auto is a hundredth of the main limit")},
    {"escape-radius", FRACTAL_KEY_NUMBER, FRACTAL_GROUP_QUALITY, "2",
     LIMITS(0.001, 1e8), SLIDER(2, 100),
     .label = N_("Escape radi_us"), .help = N_("An orbit has escaped once it is this far from 0")},

    {"gradient", FRACTAL_KEY_GRADIENT, FRACTAL_GROUP_MAIN, "Fractal Dawn",
     .colors_only = TRUE, .traits = FRACTAL_HAS_GRADIENT,
     .label = N_("_Gradient"), .help = N_("The colors of the picture")},
    {"reverse", FRACTAL_KEY_BOOLEAN, FRACTAL_GROUP_COLOR, "false",
     .colors_only = TRUE, .traits = FRACTAL_HAS_GRADIENT,
     .label = N_("Rever_se"), .help = N_("Run through the gradient from its end to its start")},
    {"cycles", FRACTAL_KEY_NUMBER, FRACTAL_GROUP_COLOR, "1", LIMITS(-1e9, 1e9), SLIDER(0.1, 16),
     .colors_only = TRUE, .traits = FRACTAL_HAS_GRADIENT,
     .label = N_("C_ycles"), .help = N_("How many times the gradient fits into the range")},
    {"offset", FRACTAL_KEY_NUMBER, FRACTAL_GROUP_COLOR, "0", LIMITS(-1e9, 1e9), SLIDER(0, 1),
     .colors_only = TRUE, .traits = FRACTAL_HAS_GRADIENT,
     .label = N_("Offse_t"), .help = N_("Where in the gradient the range starts")},
    {"repeat", FRACTAL_KEY_CHOICE, FRACTAL_GROUP_COLOR, "triangular",
     .choices = repeats, .colors_only = TRUE, .traits = FRACTAL_HAS_GRADIENT,
     .label = N_("Re_peat"), .help = N_("How the gradient goes on past its ends")},
    {"coloring", FRACTAL_KEY_CHOICE, FRACTAL_GROUP_SHADING, "smooth",
     .choices = colorings, .traits = FRACTAL_IS_ESCAPE_TIME,
     .label = N_("Co_loring"), .help = N_("What gives a point outside the set its value")},
    {"stripe-density", FRACTAL_KEY_INTEGER, FRACTAL_GROUP_SHADING, "4", LIMITS(1, 32), SLIDER(1, 12),
     .traits = FRACTAL_IS_ESCAPE_TIME, .needs = "coloring=stripes",
     .label = N_("_Stripes"), .help = N_("How many stripes go round 0")},
    {"trap-shape", FRACTAL_KEY_CHOICE, FRACTAL_GROUP_SHADING, "point",
     .choices = traps, .traits = FRACTAL_IS_ESCAPE_TIME, .needs = "coloring=trap",
     .label = N_("_Trap"), .help = N_("The shape that the orbit's distance is measured to")},
    {"trap-re", FRACTAL_KEY_NUMBER, FRACTAL_GROUP_SHADING, "0", COORDINATE,
     .traits = FRACTAL_IS_ESCAPE_TIME, .needs = "coloring=trap",
     .label = N_("Trap _x"), .help = N_("The real part of the trap's place")},
    {"trap-im", FRACTAL_KEY_NUMBER, FRACTAL_GROUP_SHADING, "0", COORDINATE,
     .traits = FRACTAL_IS_ESCAPE_TIME, .needs = "coloring=trap",
     .label = N_("Trap _y"), .help = N_("The imaginary part of the trap's place")},
    {"trap-size", FRACTAL_KEY_NUMBER, FRACTAL_GROUP_SHADING, "1", LIMITS(0, 1e6), SLIDER(0, 3),
     .traits = FRACTAL_IS_ESCAPE_TIME, .needs = "trap-shape=cross|circle",
     .label = N_("Trap si_ze"), .help = N_("The circle's radius, or the length of the cross's arms")},
    {"orbit-memory", FRACTAL_KEY_NUMBER, FRACTAL_GROUP_SHADING, "30", LIMITS(1, 1e9), SLIDER(2, 1000),
     .traits = FRACTAL_IS_ESCAPE_TIME, .needs = "coloring=stripes|trap",
     .label = N_("_Memory"), .help = N_("About how many of the orbit's last steps count")},
    {"inside-coloring", FRACTAL_KEY_CHOICE, FRACTAL_GROUP_SHADING, "flat",
     .choices = inside_colorings, .traits = FRACTAL_IS_ESCAPE_TIME,
     .label = N_("In_side"), .help = N_("What colors the points that never escape")},
    {"inside-strength", FRACTAL_KEY_NUMBER, FRACTAL_GROUP_SHADING, "1", LIMITS(0, 1), SLIDER(0, 1),
     .colors_only = TRUE, .traits = FRACTAL_IS_ESCAPE_TIME, .needs = "inside-coloring=period|nearest",
     .label = N_("Amo_unt"), .help = N_("How much of the gradient is mixed into the inside color")},
    {"relief", FRACTAL_KEY_BOOLEAN, FRACTAL_GROUP_SHADING, "false", .traits = FRACTAL_IS_ESCAPE_TIME,
     .label = N_("Relief ligh_ting"), .help = N_("Light the picture as a landscape")},
    {"light-angle", FRACTAL_KEY_NUMBER, FRACTAL_GROUP_SHADING, "135", ANGLE,
     .colors_only = TRUE, .traits = FRACTAL_IS_ESCAPE_TIME, .needs = "relief=true",
     .label = N_("A_zimuth"), .help = N_("Where the light comes from, in degrees; 90 is the top")},
    {"light-height", FRACTAL_KEY_NUMBER, FRACTAL_GROUP_SHADING, "40", LIMITS(0, 90), SLIDER(0, 90),
     .colors_only = TRUE, .traits = FRACTAL_IS_ESCAPE_TIME, .needs = "relief=true",
     .label = N_("Eleva_tion"), .help = N_("The light's height above the picture, in degrees")},
    {"relief-strength", FRACTAL_KEY_NUMBER, FRACTAL_GROUP_SHADING, "0.7", LIMITS(0, 4), SLIDER(0, 2),
     .colors_only = TRUE, .traits = FRACTAL_IS_ESCAPE_TIME, .needs = "relief=true",
     .label = N_("_Strength"), .help = N_("How deep the shadows are")},
    {"lines", FRACTAL_KEY_BOOLEAN, FRACTAL_GROUP_SHADING, "false", .traits = FRACTAL_IS_ESCAPE_TIME,
     .label = N_("In_k lines"), .help = N_("Draw the set's edge and its filaments as lines")},
    {"line-width", FRACTAL_KEY_NUMBER, FRACTAL_GROUP_SHADING, "1", LIMITS(0.001, 1000), SLIDER(0.1, 10),
     .colors_only = TRUE, .traits = FRACTAL_IS_ESCAPE_TIME, .needs = "lines=true",
     .label = N_("Line _width"), .help = N_("In thousandths of the picture's height")},
    {"line-color", FRACTAL_KEY_COLOR, FRACTAL_GROUP_SHADING, "#000000",
     .colors_only = TRUE, .traits = FRACTAL_IS_ESCAPE_TIME, .needs = "lines=true",
     .label = N_("Line co_lor"), .help = N_("The color of the lines")},

    {"mapping", FRACTAL_KEY_CHOICE, FRACTAL_GROUP_COLOR, "log",
     .choices = mappings, .colors_only = TRUE, .traits = FRACTAL_HAS_COUNTS,
     .label = N_("_Mapping"), .help = N_("How values are spread over the gradient")},
    {"range", FRACTAL_KEY_RANGE, FRACTAL_GROUP_COLOR, "auto", LIMITS(-1e12, 1e12),
     .has_auto = TRUE, .colors_only = TRUE, .traits = FRACTAL_HAS_COUNTS,
     .label = N_("Range of val_ues"),
     .help = N_("The values at the start and the end of the gradient; auto fits them to the view")},
    {"shift", FRACTAL_KEY_NUMBER, FRACTAL_GROUP_COLOR, "0", LIMITS(-1e12, 1e12), SLIDER(-10, 10),
     .colors_only = TRUE, .traits = FRACTAL_HAS_COUNTS, .needs = "mapping=sqrt|log",
     .label = N_("S_hift"), .help = N_("Added to the values and their range before the mapping")},
    {"inside", FRACTAL_KEY_COLOR, FRACTAL_GROUP_COLOR, "#000000",
     .colors_only = TRUE, .traits = FRACTAL_HAS_COUNTS,
     .label = N_("Inside co_lor"), .help = N_("The color of points that never escape")},

    {"exposure", FRACTAL_KEY_NUMBER, FRACTAL_GROUP_COLOR, "0", LIMITS(-20, 20), SLIDER(-4, 4),
     .colors_only = TRUE, .traits = FRACTAL_IS_DENSITY,
     .label = N_("E_xposure"), .help = N_("Brightens the picture, in stops")},
    {"gamma", FRACTAL_KEY_NUMBER, FRACTAL_GROUP_COLOR, "1.2", LIMITS(0.1, 10), SLIDER(0.5, 4),
     .colors_only = TRUE, .traits = FRACTAL_IS_DENSITY,
     .label = N_("Ga_mma"), .help = N_("Higher values bring out the faint parts")},
    {"saturation", FRACTAL_KEY_NUMBER, FRACTAL_GROUP_COLOR, "1.7", LIMITS(0, 10), SLIDER(0, 4),
     .colors_only = TRUE, .traits = FRACTAL_HAS_CHANNELS,
     .label = N_("_Saturation"), .help = N_("Strengthens the differences between the channels")},

    {"samples", FRACTAL_KEY_INTEGER, FRACTAL_GROUP_QUALITY, "auto",
     LIMITS(1, 1e13), SLIDER(1e6, 1e10), .has_auto = TRUE, .traits = FRACTAL_IS_DENSITY,
     .label = N_("_Samples"),
     .help = N_("How many orbits are tried; more take longer and leave less grain")},
    {"seed", FRACTAL_KEY_INTEGER, FRACTAL_GROUP_QUALITY, "1",
     LIMITS(0, 4294967295.0), SLIDER(0, 100), .traits = FRACTAL_HAS_SEED,
     .label = N_("Random see_d"), .help = N_("The same seed gives the same picture")},
    {"antialias", FRACTAL_KEY_INTEGER, FRACTAL_GROUP_QUALITY, "3", LIMITS(1, 8), SLIDER(1, 8),
     .traits = FRACTAL_IS_ESCAPE_TIME,
     .label = N_("Antia_liasing"),
     .help = N_("Where there is detail, a pixel gets this many samples each way; 1 is off")},
    {"antialias-threshold", FRACTAL_KEY_NUMBER, FRACTAL_GROUP_QUALITY, "0.04",
     LIMITS(0, 1), SLIDER(0, 0.2), .traits = FRACTAL_IS_ESCAPE_TIME,
     .label = N_("_Threshold"),
     .help = N_("The contrast that counts as detail; at 0, every pixel gets every sample")},
    {"dither", FRACTAL_KEY_BOOLEAN, FRACTAL_GROUP_QUALITY, "false", .colors_only = TRUE,
     .label = N_("Dit_her"), .help = N_("Hide the steps between the levels of an 8-bit image")},
};
/* clang-format on */

guint fractal_key_count(void)
{
    return G_N_ELEMENTS(keys);
}

guint fractal_key_index(const FractalKey *key)
{
    return (guint)(key - keys);
}

const FractalKey *fractal_key_nth(guint index)
{
    return index < G_N_ELEMENTS(keys) ? &keys[index] : NULL;
}

const FractalKey *fractal_key_find(const gchar *name)
{
    for (gsize i = 0; i < G_N_ELEMENTS(keys); i++)
        if (g_str_equal(keys[i].name, name))
            return &keys[i];
    return NULL;
}

const FractalChoice *fractal_key_nth_choice(const FractalKey *key, guint index)
{
    g_return_val_if_fail(key->type == FRACTAL_KEY_CHOICE, NULL);

    /* The table of fractals is the list of choices for "fractal". */
    if (!key->choices)
        return fractal_type_nth(index) ? &fractal_type_nth(index)->choice : NULL;
    for (guint i = 0; key->choices[i].name; i++)
        if (i == index)
            return &key->choices[i];
    return NULL;
}
