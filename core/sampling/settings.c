/* The keys of anti-aliasing. */
#include "sampling/settings.h"

#include "keys/rows.h"

/* clang-format off */
const FractalKey fractal_antialias_keys[] = {
    {"antialias", FRACTAL_KEY_INTEGER, FRACTAL_ROLE_QUALITY, FRACTAL_GROUP_QUALITY, "3",
     FIELD(FractalAntialiasSettings, side), LIMITS(1, 8), SLIDER(1, 8),
     .label = N_("Antia_liasing"),
     .help = N_("Where there is detail, a pixel gets this many samples each way; 1 is off")},
    {"antialias-threshold", FRACTAL_KEY_NUMBER, FRACTAL_ROLE_QUALITY, FRACTAL_GROUP_QUALITY, "0.04",
     FIELD(FractalAntialiasSettings, threshold), LIMITS(0, 1), SLIDER(0, 0.2),
     .label = N_("_Threshold"),
     .help = N_("The contrast that counts as detail; at 0, every pixel gets every sample")},
    {0},
};
/* clang-format on */
