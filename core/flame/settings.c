/* The keys of a flame. */
#include "flame/settings.h"

#include "flame/advice.h"
#include "flame/transforms.h"
#include "keys/rows.h"
#include "keys/seed.h"

#define FIRST_FLAME                                                                                \
    "xform weight=7 color=1 color_speed=0.08 animate=0 coefs=0.72 0.58 -0.58 0.72 0 0 linear=1\n"  \
    "xform weight=1 color=0 color_speed=0.8 coefs=0 0.6 -0.6 0 0.4 0 post=1 0 0 1 1.9 0 "          \
    "spherical=0.14"

static const FractalChoice palette_modes[] = {
    [FRACTAL_PALETTE_STEP] = {"step", N_("256 steps")},
    [FRACTAL_PALETTE_LINEAR] = {"linear", N_("Smooth")},
    {0},
};

static const FractalChoice filter_shapes[] = {
    [FRACTAL_FILTER_GAUSSIAN] = {"gaussian", N_("Gaussian")},
    [FRACTAL_FILTER_HERMITE] = {"hermite", "Hermite"},
    [FRACTAL_FILTER_BOX] = {"box", N_("Box")},
    [FRACTAL_FILTER_TRIANGLE] = {"triangle", N_("Triangle")},
    [FRACTAL_FILTER_BELL] = {"bell", N_("Bell")},
    [FRACTAL_FILTER_BSPLINE] = {"b-spline", "B-spline"},
    [FRACTAL_FILTER_CATMULL_ROM] = {"catmull-rom", "Catmull-Rom"},
    [FRACTAL_FILTER_MITCHELL] = {"mitchell", "Mitchell"},
    [FRACTAL_FILTER_BLACKMAN] = {"blackman", "Blackman"},
    [FRACTAL_FILTER_HANN] = {"hann", "Hann"},
    [FRACTAL_FILTER_HAMMING] = {"hamming", "Hamming"},
    [FRACTAL_FILTER_LANCZOS3] = {"lanczos3", "Lanczos 3"},
    [FRACTAL_FILTER_LANCZOS2] = {"lanczos2", "Lanczos 2"},
    {0},
};

static gboolean has_estimator(gconstpointer settings)
{
    return ((const FractalFilterSettings *)settings)->estimator_radius > 0;
}

/* clang-format off */
static const FractalKey shape_keys[] = {
    {"transforms", FRACTAL_KEY_ROWS, FRACTAL_ROLE_SHAPE, FRACTAL_GROUP_SHAPE, FIRST_FLAME,
     FIELD(FractalFlameSettings, transforms), .rows = &fractal_transform_format,
     .advise = fractal_flame_advise,
     .label = N_("Transforms"), .help = N_("The maps that a flame's points are sent through")},
    {0},
};

static const FractalKey view_keys[] = {
    {BORROWED("center-re", FractalViewSettings, center_re)},
    {BORROWED("center-im", FractalViewSettings, center_im)},
    {BORROWED("view-height", FractalViewSettings, height)},
    {BORROWED("rotation", FractalViewSettings, rotation)},
    {BORROWED("flip", FractalViewSettings, flip)},
    {0},
};

/* It stands where other types have their iterations, so the dialog's tabs stay in place. */
static const FractalKey spin_keys[] = {
    {"spin", FRACTAL_KEY_NUMBER, FRACTAL_ROLE_SHAPE, FRACTAL_GROUP_MAIN, "0",
     FIELD(FractalFlameSettings, spin), ANGLE, MOVES(LINEAR),
     .label = N_("Spin"),
     .help = N_("Turns each transform by so many degrees; a film from 0 to 360 is a loop")},
    {0},
};

static const FractalKey color_keys[] = {
    {"palette-mode", FRACTAL_KEY_CHOICE, FRACTAL_ROLE_LOOK, FRACTAL_GROUP_COLOR, "linear",
     FIELD(FractalFlameSettings, palette_mode), .choices = palette_modes,
     .label = N_("Color steps"), .help = N_("Whether a flame blends its 256 colors")},
    {"brightness", FRACTAL_KEY_NUMBER, FRACTAL_ROLE_LOOK, FRACTAL_GROUP_COLOR, "4",
     FIELD(FractalFlameSettings, tone.brightness), LIMITS(0, 1e6), SLIDER(0.1, 40),
     .motion = FRACTAL_MOTION_GEOMETRIC, .colors_only = TRUE,
     .label = N_("Brightness"), .help = N_("Multiplies the logarithm of a flame's density")},
    {BORROWED("gamma", FractalFlameSettings, tone.gamma)},
    {"gamma-threshold", FRACTAL_KEY_NUMBER, FRACTAL_ROLE_LOOK, FRACTAL_GROUP_COLOR, "0.01",
     FIELD(FractalFlameSettings, tone.gamma_threshold), LIMITS(0, 100), SLIDER(0, 0.2),
     .colors_only = TRUE,
     .label = N_("Gamma threshold"),
     .help = N_("Below this level gamma fades out, which keeps stray points dark")},
    {"vibrancy", FRACTAL_KEY_NUMBER, FRACTAL_ROLE_LOOK, FRACTAL_GROUP_COLOR, "1",
     FIELD(FractalFlameSettings, tone.vibrancy), LIMITS(0, 100), SLIDER(0, 1), .colors_only = TRUE,
     .label = N_("Vibrancy"), .help = N_("At 1 gamma keeps colors pure; at 0 it makes them pastel")},
    {"highlight-power", FRACTAL_KEY_NUMBER, FRACTAL_ROLE_LOOK, FRACTAL_GROUP_COLOR, "1",
     FIELD(FractalFlameSettings, tone.highlight_power), LIMITS(-100, 100), SLIDER(-1, 3),
     .colors_only = TRUE,
     .label = N_("Highlights"),
     .help = N_("How fast the brightest parts fade to white; 0 keeps their color, and -1 clips it")},
    {BORROWED("background", FractalFlameSettings, tone.background)},
    {BORROWED("samples", FractalFlameSettings, samples)},
    {0},
};

static const FractalKey filter_keys[] = {
    {"supersample", FRACTAL_KEY_INTEGER, FRACTAL_ROLE_QUALITY, FRACTAL_GROUP_QUALITY, "2",
     FIELD(FractalFilterSettings, supersample), LIMITS(1, 8), SLIDER(1, 4),
     .label = N_("Supersample"),
     .help = N_("Points are counted in this many cells each way in a pixel; fewer in a poster")},
    {"filter", FRACTAL_KEY_NUMBER, FRACTAL_ROLE_QUALITY, FRACTAL_GROUP_QUALITY, "0.5",
     FIELD(FractalFilterSettings, radius), LIMITS(0, 10), SLIDER(0, 2),
     .label = N_("Filter radius"), .help = N_("Softens the whole flame, by so many pixels")},
    {"filter-shape", FRACTAL_KEY_CHOICE, FRACTAL_ROLE_QUALITY, FRACTAL_GROUP_QUALITY, "gaussian",
     FIELD(FractalFilterSettings, shape), .choices = filter_shapes,
     .label = N_("Filter shape"), .help = N_("The curve of that filter")},
    {"estimator-radius", FRACTAL_KEY_NUMBER, FRACTAL_ROLE_QUALITY, FRACTAL_GROUP_QUALITY, "9",
     FIELD(FractalFilterSettings, estimator_radius), LIMITS(0, 40), SLIDER(0, 15),
     .label = N_("Faint blur"),
     .help = N_("Blurs the parts that have few points, by up to so many pixels; 0 is off")},
    {"estimator-minimum", FRACTAL_KEY_NUMBER, FRACTAL_ROLE_QUALITY, FRACTAL_GROUP_QUALITY, "0",
     FIELD(FractalFilterSettings, estimator_minimum), LIMITS(0, 40), SLIDER(0, 2),
     .applies = has_estimator,
     .label = N_("Least blur"), .help = N_("The blur of the parts that have most points, in pixels")},
    {"estimator-curve", FRACTAL_KEY_NUMBER, FRACTAL_ROLE_QUALITY, FRACTAL_GROUP_QUALITY, "0.4",
     FIELD(FractalFilterSettings, estimator_curve), LIMITS(0.05, 10), SLIDER(0.2, 1),
     .applies = has_estimator,
     .label = N_("Blur fall-off"), .help = N_("How fast the blur shrinks as points get more")},
    {0},
};
/* clang-format on */

const FractalSection fractal_flame_sections[] = {
    {shape_keys, 0, NULL},
    {view_keys, offsetof(FractalFlameSettings, plane.view), NULL},
    {spin_keys, 0, NULL},
    {fractal_gradient_keys, offsetof(FractalFlameSettings, gradient), NULL},
    {color_keys, 0, NULL},
    {filter_keys, offsetof(FractalFlameSettings, filter), NULL},
    {fractal_seed_keys, offsetof(FractalFlameSettings, seed), NULL},
    {0},
};
