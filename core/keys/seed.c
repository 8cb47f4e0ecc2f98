/* The row of the key "seed". */
#include "keys/seed.h"

#include "keys/rows.h"

/* clang-format off */
const FractalKey fractal_seed_keys[] = {
    {"seed", FRACTAL_KEY_INTEGER, FRACTAL_ROLE_QUALITY, FRACTAL_GROUP_QUALITY, "1",
     .size = sizeof(guint32), LIMITS(0, 4294967295.0), SLIDER(0, 100),
     .label = N_("Random see_d"), .help = N_("The same seed gives the same picture")},
    {0},
};
/* clang-format on */
