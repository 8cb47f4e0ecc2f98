/* The keys of density pictures. */
#include "density/settings.h"

#include "keys/rows.h"
#include "keys/seed.h"

static gboolean draws_escapes(gconstpointer settings)
{
    return !((const FractalDensitySettings *)settings)->is_anti;
}

static gboolean has_channels(gconstpointer settings)
{
    return ((const FractalDensitySettings *)settings)->exposure.has_channels;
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
static const FractalKey sample_keys[] = {
    {"samples", FRACTAL_KEY_INTEGER, FRACTAL_ROLE_QUALITY, FRACTAL_GROUP_QUALITY, "auto",
     FIELD(FractalDensitySettings, samples), LIMITS(1, 1e13), SLIDER(1e6, 1e10), .has_auto = TRUE,
     .label = N_("_Samples"),
     .help = N_("How many orbits or points are tried; more take longer and leave less grain")},
    {0},
};
/* clang-format on */

const FractalSection fractal_density_sections[] = {
    FRACTAL_PLANE_SECTIONS,
    {orbit_keys, 0, NULL},
    {fractal_gradient_keys, offsetof(FractalDensitySettings, gradient), has_gradient},
    {fractal_exposure_keys, offsetof(FractalDensitySettings, exposure), NULL},
    {sample_keys, 0, NULL},
    {fractal_seed_keys, offsetof(FractalDensitySettings, seed), NULL},
    {0},
};
