/* The key table of walkers. */
#include "walkers/settings.h"

#include "keys/rows.h"
#include "keys/seed.h"

/* clang-format off */
static const FractalKey walker_keys[] = {
    {"walkers", FRACTAL_KEY_INTEGER, FRACTAL_ROLE_SHAPE, FRACTAL_GROUP_SHAPE, "1500",
     FIELD(FractalWalkerSettings, walkers), LIMITS(1, 1e6), SLIDER(10, 20000),
     .label = N_("Wal_kers"), .help = N_("How many agents roam the picture")},
    {"steps", FRACTAL_KEY_INTEGER, FRACTAL_ROLE_SHAPE, FRACTAL_GROUP_SHAPE, "2500",
     FIELD(FractalWalkerSettings, steps), LIMITS(0, 2e9), SLIDER(10, 100000), MOVES(LINEAR),
     .label = N_("_Steps"),
     .help = N_("How long they walk; few steps leave the picture half formed")},
    {"throw", FRACTAL_KEY_NUMBER, FRACTAL_ROLE_SHAPE, FRACTAL_GROUP_SHAPE, "7",
     FIELD(FractalWalkerSettings, throw), LIMITS(0, 1e6), SLIDER(0, 20),
     .label = N_("_Throw"),
     .help = N_("How many cells a walker jumps when it has not gone downhill")},
    {"wiggle", FRACTAL_KEY_NUMBER, FRACTAL_ROLE_SHAPE, FRACTAL_GROUP_SHAPE, "10",
     FIELD(FractalWalkerSettings, wiggle), LIMITS(0, 360), SLIDER(0, 90),
     .label = N_("_Wiggle"),
     .help = N_("The most that a walker turns each way in a step, in degrees")},
    {"climb", FRACTAL_KEY_BOOLEAN, FRACTAL_ROLE_SHAPE, FRACTAL_GROUP_SHAPE, "true",
     FIELD(FractalWalkerSettings, climb),
     .label = N_("Cli_mb"),
     .help = N_("Walkers jump ahead on the way up, and turn round on the way down")},
    {"cells", FRACTAL_KEY_INTEGER, FRACTAL_ROLE_QUALITY, FRACTAL_GROUP_QUALITY, "auto",
     FIELD(FractalWalkerSettings, rows), LIMITS(0, 524288), SLIDER(120, 1080), .has_auto = TRUE,
     .label = N_("Ce_lls"),
     .help = N_("The rows of the walkers' grid; 0 is one for each row of pixels, and auto is 360")},
    {"wash", FRACTAL_KEY_NUMBER, FRACTAL_ROLE_LOOK, FRACTAL_GROUP_SHADING, "auto",
     FIELD(FractalWalkerSettings, wash), LIMITS(0, 30), SLIDER(1, 9), .has_auto = TRUE,
     .label = N_("_Wash"),
     .help = N_("How many cells the color bleeds; 0 shows the cells, as auto does once they are set")},
    {0},
};
/* clang-format on */

const FractalSection fractal_walker_sections[] = {
    FRACTAL_PLANE_SECTIONS,
    {walker_keys, 0, NULL},
    {fractal_gradient_keys, offsetof(FractalWalkerSettings, gradient), NULL},
    {fractal_mapping_keys, offsetof(FractalWalkerSettings, mapping), NULL},
    {fractal_inside_keys, offsetof(FractalWalkerSettings, inside_color), NULL},
    {fractal_seed_keys, offsetof(FractalWalkerSettings, seed), NULL},
    {0},
};
