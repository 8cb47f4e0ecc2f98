/* The keys of a histogram's exposure. */
#include "histogram/settings.h"

#include "keys/rows.h"

static gboolean has_channels(gconstpointer settings)
{
    return ((const FractalExposureSettings *)settings)->has_channels;
}

/* clang-format off */
const FractalKey fractal_exposure_keys[] = {
    {"exposure", FRACTAL_KEY_NUMBER, FRACTAL_ROLE_LOOK, FRACTAL_GROUP_COLOR, "0",
     FIELD(FractalExposureSettings, stops), LIMITS(-20, 20), SLIDER(-4, 4), .colors_only = TRUE,
     .label = N_("E_xposure"), .help = N_("Brightens the picture, in stops")},
    {"white-point", FRACTAL_KEY_NUMBERS, FRACTAL_ROLE_LOOK, FRACTAL_GROUP_COLOR, "auto",
     FIELD(FractalExposureSettings, white_point), LIMITS(1e-30, 1e30), .has_auto = TRUE,
     .colors_only = TRUE, .is_fitted = TRUE,
     .label = N_("White point"),
     .help = N_("The density that is white, or that of each channel; auto fits it to the view")},
    {"gamma", FRACTAL_KEY_NUMBER, FRACTAL_ROLE_LOOK, FRACTAL_GROUP_COLOR, "1.2",
     FIELD(FractalExposureSettings, gamma), LIMITS(0.1, 1e6), SLIDER(0.5, 5), .colors_only = TRUE,
     .label = N_("Ga_mma"), .help = N_("Higher values bring out the faint parts")},
    {"saturation", FRACTAL_KEY_NUMBER, FRACTAL_ROLE_LOOK, FRACTAL_GROUP_COLOR, "1.7",
     FIELD(FractalExposureSettings, saturation), LIMITS(0, 10), SLIDER(0, 4), .colors_only = TRUE,
     .applies = has_channels,
     .label = N_("_Saturation"), .help = N_("Strengthens the differences between the channels")},
    {"roll-off", FRACTAL_KEY_NUMBER, FRACTAL_ROLE_LOOK, FRACTAL_GROUP_COLOR, "0",
     FIELD(FractalExposureSettings, roll_off), LIMITS(0, 1), SLIDER(0, 1), .colors_only = TRUE,
     .label = N_("Roll-off"), .help = N_("Bright parts fade into white, and keep their detail")},
    {"denoise", FRACTAL_KEY_NUMBER, FRACTAL_ROLE_QUALITY, FRACTAL_GROUP_QUALITY, "0.5",
     FIELD(FractalExposureSettings, denoise), LIMITS(0, 1), SLIDER(0, 1), .colors_only = TRUE,
     .label = N_("Denoise"), .help = N_("Smooths the grain where samples are few; 0 is off")},
    {0},
};
/* clang-format on */
