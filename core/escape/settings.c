/* The key tables of escape-time colouring and lighting. */
#include "escape/settings.h"

#include "keys/rows.h"

static const FractalChoice colorings[] = {
    [FRACTAL_COLORING_SMOOTH] = {"smooth", N_("Smooth")},
    [FRACTAL_COLORING_BANDS] = {"bands", N_("Bands")},
    [FRACTAL_COLORING_DISTANCE] = {"distance", N_("Distance to the set")},
    [FRACTAL_COLORING_STRIPES] = {"stripes", N_("Stripes")},
    [FRACTAL_COLORING_TRAP] = {"trap", N_("Orbit trap")},
    [FRACTAL_COLORING_ROOT] = {"root", N_("Root reached")},
    [FRACTAL_COLORING_EXPRESSION] = {"expression", N_("Expression")},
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
    [FRACTAL_INSIDE_EXPRESSION] = {"expression", N_("Expression")},
    {0},
};

static guint count_colorings(gconstpointer shading)
{
    return ((const FractalShading *)shading)->has_iterator ? 0 : FRACTAL_COLORING_ROOT;
}

static guint count_inside_colorings(gconstpointer shading)
{
    return ((const FractalShading *)shading)->has_iterator ? 0 : FRACTAL_INSIDE_EXPRESSION;
}

/* clang-format off */
const FractalKey fractal_outside_keys[] = {
    {"coloring", FRACTAL_KEY_CHOICE, FRACTAL_ROLE_LOOK, FRACTAL_GROUP_SHADING, "smooth",
     FIELD(FractalShading, coloring), .choices = colorings, .count_choices = count_colorings,
     .sets_units = TRUE,
     .label = N_("Co_loring"), .help = N_("What gives a point outside the set its value")},
    {"stripe-density", FRACTAL_KEY_INTEGER, FRACTAL_ROLE_LOOK, FRACTAL_GROUP_SHADING, "4",
     FIELD(FractalShading, stripe_density), LIMITS(1, 32), SLIDER(1, 12),
     .needs = "coloring=stripes",
     .label = N_("_Stripes"), .help = N_("How many stripes go round 0")},
    {"trap-shape", FRACTAL_KEY_CHOICE, FRACTAL_ROLE_LOOK, FRACTAL_GROUP_SHADING, "point",
     FIELD(FractalShading, trap), .choices = traps, .needs = "coloring=trap",
     .label = N_("_Trap"), .help = N_("The shape that the orbit's distance is measured to")},
    {"trap-re", FRACTAL_KEY_NUMBER, FRACTAL_ROLE_LOOK, FRACTAL_GROUP_SHADING, "0",
     FIELD(FractalShading, trap_re), COORDINATE, .needs = "coloring=trap",
     .label = N_("Trap _x"), .help = N_("The real part of the trap's place")},
    {"trap-im", FRACTAL_KEY_NUMBER, FRACTAL_ROLE_LOOK, FRACTAL_GROUP_SHADING, "0",
     FIELD(FractalShading, trap_im), COORDINATE, .needs = "coloring=trap",
     .label = N_("Trap _y"), .help = N_("The imaginary part of the trap's place")},
    {"trap-size", FRACTAL_KEY_NUMBER, FRACTAL_ROLE_LOOK, FRACTAL_GROUP_SHADING, "1",
     FIELD(FractalShading, trap_size), LIMITS(0, 1e6), SLIDER(0, 3),
     .needs = "trap-shape=cross|circle",
     .label = N_("Trap si_ze"),
     .help = N_("The circle's radius, or the length of the cross's arms")},
    {"orbit-memory", FRACTAL_KEY_NUMBER, FRACTAL_ROLE_LOOK, FRACTAL_GROUP_SHADING, "30",
     FIELD(FractalShading, orbit_memory), LIMITS(1, 1e9), SLIDER(2, 1000),
     .needs = "coloring=stripes|trap",
     .label = N_("_Memory"), .help = N_("About how many of the orbit's last steps count")},
    {"root-shade", FRACTAL_KEY_NUMBER, FRACTAL_ROLE_LOOK, FRACTAL_GROUP_SHADING, "0.85",
     FIELD(FractalShading, root_shade), LIMITS(0, 1), SLIDER(0, 1), .colors_only = TRUE,
     .needs = "coloring=root",
     .label = N_("Shade"), .help = N_("How much darker a point is when it takes long to its root")},
    {0},
};

const FractalKey fractal_interior_keys[] = {
    {"inside-coloring", FRACTAL_KEY_CHOICE, FRACTAL_ROLE_LOOK, FRACTAL_GROUP_SHADING, "flat",
     FIELD(FractalShading, inside), .choices = inside_colorings,
     .count_choices = count_inside_colorings,
     .label = N_("In_side"), .help = N_("What colors the points that never escape")},
    {"inside-strength", FRACTAL_KEY_NUMBER, FRACTAL_ROLE_LOOK, FRACTAL_GROUP_SHADING, "1",
     FIELD(FractalShading, inside_strength), LIMITS(0, 1), SLIDER(0, 1), .colors_only = TRUE,
     .needs = "inside-coloring=period|nearest|expression",
     .label = N_("Amo_unt"), .help = N_("How much of the gradient is mixed into the inside color")},
    {"inside-range", FRACTAL_KEY_RANGE, FRACTAL_ROLE_LOOK, FRACTAL_GROUP_SHADING, "auto",
     FIELD(FractalShading, inside_range), LIMITS(-1e12, 1e12), .has_auto = TRUE,
     .colors_only = TRUE, .is_fitted = TRUE, .needs = "inside-coloring=nearest|expression",
     .label = N_("Inside range"), .help = N_("The range of values for the inside")},
    {0},
};

const FractalKey fractal_lighting_keys[] = {
    {"relief", FRACTAL_KEY_BOOLEAN, FRACTAL_ROLE_LOOK, FRACTAL_GROUP_SHADING, "false",
     FIELD(FractalShading, has_relief),
     .label = N_("Relief ligh_ting"), .help = N_("Light the picture as a landscape")},
    {"light-angle", FRACTAL_KEY_NUMBER, FRACTAL_ROLE_LOOK, FRACTAL_GROUP_SHADING, "135",
     FIELD(FractalShading, light_angle), ANGLE, .colors_only = TRUE, .needs = "relief=true",
     .label = N_("A_zimuth"), .help = N_("Where the light comes from, in degrees; 90 is the top")},
    {"light-height", FRACTAL_KEY_NUMBER, FRACTAL_ROLE_LOOK, FRACTAL_GROUP_SHADING, "40",
     FIELD(FractalShading, light_height), LIMITS(0, 90), SLIDER(0, 90), .colors_only = TRUE,
     .needs = "relief=true",
     .label = N_("Eleva_tion"), .help = N_("The light's height above the picture, in degrees")},
    {"relief-strength", FRACTAL_KEY_NUMBER, FRACTAL_ROLE_LOOK, FRACTAL_GROUP_SHADING, "0.7",
     FIELD(FractalShading, relief_strength), LIMITS(0, 4), SLIDER(0, 2), .colors_only = TRUE,
     .needs = "relief=true",
     .label = N_("_Strength"), .help = N_("How deep the shadows are")},
    {"lines", FRACTAL_KEY_BOOLEAN, FRACTAL_ROLE_LOOK, FRACTAL_GROUP_SHADING, "false",
     FIELD(FractalShading, has_lines),
     .label = N_("In_k lines"), .help = N_("Draw the set's edge and its filaments as lines")},
    {"line-width", FRACTAL_KEY_NUMBER, FRACTAL_ROLE_LOOK, FRACTAL_GROUP_SHADING, "1",
     FIELD(FractalShading, line_width), LIMITS(0.001, 1000), SLIDER(0.1, 10), .colors_only = TRUE,
     .needs = "lines=true",
     .label = N_("Line _width"), .help = N_("In thousandths of the picture's height")},
    {"line-color", FRACTAL_KEY_COLOR, FRACTAL_ROLE_LOOK, FRACTAL_GROUP_SHADING, "#000000",
     FIELD(FractalShading, line_color), .colors_only = TRUE, .needs = "lines=true",
     .label = N_("Line co_lor"), .help = N_("The color of the lines")},
    {0},
};
/* clang-format on */

const FractalSection fractal_escape_sections[] = {
    FRACTAL_PLANE_SECTIONS,
    {fractal_gradient_keys, offsetof(FractalEscapeSettings, gradient), NULL},
    {fractal_outside_keys, offsetof(FractalEscapeSettings, shading), NULL},
    {fractal_interior_keys, offsetof(FractalEscapeSettings, shading), NULL},
    {fractal_lighting_keys, offsetof(FractalEscapeSettings, shading), NULL},
    {fractal_image_keys, offsetof(FractalEscapeSettings, image), NULL},
    {fractal_mapping_keys, offsetof(FractalEscapeSettings, mapping), NULL},
    {fractal_inside_keys, offsetof(FractalEscapeSettings, inside_color), NULL},
    {fractal_antialias_keys, offsetof(FractalEscapeSettings, antialias), NULL},
    {0},
};
