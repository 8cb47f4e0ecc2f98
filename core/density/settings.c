#include "density/settings.h"

#include "keys/rows.h"
#include "keys/seed.h"

static gboolean draws_escapes(gconstpointer settings)
{
    return !((const FractalDensitySettings *)settings)->is_anti;
}

static gboolean has_channels(gconstpointer settings)
{
    return ((const FractalDensitySettings *)settings)->has_channels;
}

static gboolean has_gradient(gconstpointer settings)
{
    return !has_channels(settings);
}

/* clang-format off */
static const FractalKey orbit_keys[] = {
    {"min-iterations", FRACTAL_KEY_INTEGER, FRACTAL_ROLE_QUALITY, FRACTAL_GROUP_QUALITY, "0",
     FIELD(FractalDensitySettings, shortest), LIMITS(0, 2e9), SLIDER(0, 1000),
     .applies = draws_escapes,
     .label = N_("Shortes_t orbit"), .help = N_("Orbits that escape sooner are not drawn")},
    {"green-iterations", FRACTAL_KEY_INTEGER, FRACTAL_ROLE_LOOK, FRACTAL_GROUP_COLOR, "auto",
     FIELD(FractalDensitySettings, green_limit), LIMITS(1, 2e9), SLIDER(10, 10000),
     .has_auto = TRUE, .applies = has_channels,
     .label = N_("Green _limit"),
     .help = N_("The iteration limit of green; auto is a tenth of the main limit, which is red's")},
    {"blue-iterations", FRACTAL_KEY_INTEGER, FRACTAL_ROLE_LOOK, FRACTAL_GROUP_COLOR, "auto",
     FIELD(FractalDensitySettings, blue_limit), LIMITS(1, 2e9), SLIDER(10, 10000), .has_auto = TRUE,
     .applies = has_channels,
     .label = N_("Bl_ue limit"),
     .help = N_("The iteration limit of blue; auto is a hundredth of the main limit")},
    {0},
};
/* clang-format on */

/* clang-format off */
static const FractalKey exposure_keys[] = {
    {"exposure", FRACTAL_KEY_NUMBER, FRACTAL_ROLE_LOOK, FRACTAL_GROUP_COLOR, "0",
     FIELD(FractalDensitySettings, exposure), LIMITS(-20, 20), SLIDER(-4, 4), .colors_only = TRUE,
     .label = N_("E_xposure"), .help = N_("Brightens the picture, in stops")},
    {"white-point", FRACTAL_KEY_NUMBERS, FRACTAL_ROLE_LOOK, FRACTAL_GROUP_COLOR, "auto",
     FIELD(FractalDensitySettings, white_point), LIMITS(1e-30, 1e30), .has_auto = TRUE,
     .colors_only = TRUE, .is_fitted = TRUE,
     .label = N_("White point"),
     .help = N_("The density that is white, or that of each channel; auto fits it to the view")},
    {"gamma", FRACTAL_KEY_NUMBER, FRACTAL_ROLE_LOOK, FRACTAL_GROUP_COLOR, "1.2",
     FIELD(FractalDensitySettings, gamma), LIMITS(0.1, 10), SLIDER(0.5, 4), .colors_only = TRUE,
     .label = N_("Ga_mma"), .help = N_("Higher values bring out the faint parts")},
    {"saturation", FRACTAL_KEY_NUMBER, FRACTAL_ROLE_LOOK, FRACTAL_GROUP_COLOR, "1.7",
     FIELD(FractalDensitySettings, saturation), LIMITS(0, 10), SLIDER(0, 4), .colors_only = TRUE,
     .applies = has_channels,
     .label = N_("_Saturation"), .help = N_("Strengthens the differences between the channels")},
    {"roll-off", FRACTAL_KEY_NUMBER, FRACTAL_ROLE_LOOK, FRACTAL_GROUP_COLOR, "0",
     FIELD(FractalDensitySettings, roll_off), LIMITS(0, 1), SLIDER(0, 1), .colors_only = TRUE,
     .label = N_("Roll-off"), .help = N_("Bright parts fade into white, and keep their detail")},
    {"denoise", FRACTAL_KEY_NUMBER, FRACTAL_ROLE_QUALITY, FRACTAL_GROUP_QUALITY, "0.5",
     FIELD(FractalDensitySettings, denoise), LIMITS(0, 1), SLIDER(0, 1), .colors_only = TRUE,
     .label = N_("Denoise"), .help = N_("Smooths the grain where samples are few; 0 is off")},
    {"samples", FRACTAL_KEY_INTEGER, FRACTAL_ROLE_QUALITY, FRACTAL_GROUP_QUALITY, "auto",
     FIELD(FractalDensitySettings, samples), LIMITS(1, 1e13), SLIDER(1e6, 1e10), .has_auto = TRUE,
     .label = N_("_Samples"),
     .help = N_("How many orbits are tried; more take longer and leave less grain")},
    {0},
};
/* clang-format on */

const FractalSection fractal_density_sections[] = {
    FRACTAL_PLANE_SECTIONS,
    {orbit_keys, 0, NULL},
    {fractal_gradient_keys, offsetof(FractalDensitySettings, gradient), has_gradient},
    {exposure_keys, 0, NULL},
    {fractal_seed_keys, offsetof(FractalDensitySettings, seed), NULL},
    {0},
};
