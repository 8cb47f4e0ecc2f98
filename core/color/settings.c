/* The key tables for the gradient, the mapping and the inside colour. */
#include "color/settings.h"

#include "keys/rows.h"

static const FractalChoice repeats[] = {
    [FRACTAL_REPEAT_NONE] = {"none", N_("None")},
    [FRACTAL_REPEAT_SAWTOOTH] = {"sawtooth", N_("Sawtooth wave")},
    [FRACTAL_REPEAT_TRIANGULAR] = {"triangular", N_("Triangular wave")},
    {0},
};

static const FractalChoice mappings[] = {
    [FRACTAL_MAPPING_LINEAR] = {"linear", N_("Linear")},
    [FRACTAL_MAPPING_SQRT] = {"sqrt", N_("Square root")},
    [FRACTAL_MAPPING_LOG] = {"log", N_("Logarithmic")},
    [FRACTAL_MAPPING_EQUALIZE] = {"equalize", N_("Equalize")},
    [FRACTAL_MAPPING_BALANCED] = {"balanced", N_("Balanced")},
    {0},
};

/* clang-format off */
const FractalKey fractal_gradient_keys[] = {
    {"gradient", FRACTAL_KEY_GRADIENT, FRACTAL_ROLE_LOOK, FRACTAL_GROUP_MAIN, "Fractal Dawn",
     FIELD(FractalGradientSettings, name), .colors_only = TRUE, .is_ramp_if = "repeat=none",
     .label = N_("_Gradient"), .help = N_("The colors of the picture")},
    {"reverse", FRACTAL_KEY_BOOLEAN, FRACTAL_ROLE_LOOK, FRACTAL_GROUP_COLOR, "false",
     FIELD(FractalGradientSettings, reverse), .colors_only = TRUE,
     .label = N_("Rever_se"), .help = N_("Run through the gradient from its end to its start")},
    {"cycles", FRACTAL_KEY_NUMBER, FRACTAL_ROLE_LOOK, FRACTAL_GROUP_COLOR, "1",
     FIELD(FractalGradientSettings, cycles), LIMITS(-1e9, 1e9), SLIDER(0.1, 16),
     .colors_only = TRUE,
     .label = N_("C_ycles"), .help = N_("How many times the gradient fits into the range")},
    {"offset", FRACTAL_KEY_NUMBER, FRACTAL_ROLE_LOOK, FRACTAL_GROUP_COLOR, "0",
     FIELD(FractalGradientSettings, offset), LIMITS(-1e9, 1e9), SLIDER(0, 1), .colors_only = TRUE,
     MOVES(LINEAR),
     .label = N_("Offse_t"), .help = N_("Where in the gradient the range starts")},
    {"repeat", FRACTAL_KEY_CHOICE, FRACTAL_ROLE_LOOK, FRACTAL_GROUP_COLOR, "triangular",
     FIELD(FractalGradientSettings, repeat), .choices = repeats, .colors_only = TRUE,
     .label = N_("Re_peat"), .help = N_("How the gradient goes on past its ends")},
    {0},
};
/* clang-format on */

/* clang-format off */
const FractalKey fractal_mapping_keys[] = {
    {"mapping", FRACTAL_KEY_CHOICE, FRACTAL_ROLE_LOOK, FRACTAL_GROUP_COLOR, "log",
     FIELD(FractalMappingSettings, curve), .choices = mappings, .colors_only = TRUE,
     .drift = FRACTAL_DRIFT_NEVER,
     .label = N_("_Mapping"), .help = N_("How values are spread over the gradient")},
    {"range", FRACTAL_KEY_RANGE, FRACTAL_ROLE_LOOK, FRACTAL_GROUP_COLOR, "auto",
     FIELD(FractalMappingSettings, range), LIMITS(-1e12, 1e12), .has_auto = TRUE,
     .colors_only = TRUE, .is_fitted = TRUE,
     .label = N_("Range of val_ues"),
     .help = N_("The values at the start and the end of the gradient; auto fits them to the view")},
    {"quantiles", FRACTAL_KEY_NUMBERS, FRACTAL_ROLE_LOOK, FRACTAL_GROUP_COLOR, "auto",
     FIELD(FractalMappingSettings, quantiles), LIMITS(-1e12, 1e12), .has_auto = TRUE,
     .colors_only = TRUE, .is_fitted = TRUE, .needs = "mapping=equalize|balanced",
     .label = N_("Quantiles"),
     .help = N_("The values that part the picture into equal shares; auto finds them in the view")},
    {"shift", FRACTAL_KEY_NUMBER, FRACTAL_ROLE_LOOK, FRACTAL_GROUP_COLOR, "0",
     FIELD(FractalMappingSettings, shift), LIMITS(-1e12, 1e12), SLIDER(-10, 10),
     .colors_only = TRUE, .drift = FRACTAL_DRIFT_NEVER, .needs = "mapping=sqrt|log",
     .label = N_("S_hift"), .help = N_("Added to the values and their range before the mapping")},
    {0},
};
/* clang-format on */

/* clang-format off */
const FractalKey fractal_inside_keys[] = {
    {"inside", FRACTAL_KEY_COLOR, FRACTAL_ROLE_LOOK, FRACTAL_GROUP_COLOR, "#000000",
     .size = sizeof(guint32), .colors_only = TRUE,
     .label = N_("Inside co_lor"), .help = N_("The color of points that never escape")},
    {0},
};
/* clang-format on */
