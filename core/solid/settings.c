/* The key tables of solids: shape, camera, picture and light. */
#include "solid/settings.h"

#include "keys/rows.h"

static gboolean is_bulb(gconstpointer settings)
{
    const FractalShapeSettings *shape = settings;

    return shape->kind == FRACTAL_SOLID_BULB;
}

static gboolean is_box(gconstpointer settings)
{
    const FractalShapeSettings *shape = settings;

    return shape->kind == FRACTAL_SOLID_BOX;
}

static gboolean is_quaternion(gconstpointer settings)
{
    const FractalShapeSettings *shape = settings;

    return shape->kind == FRACTAL_SOLID_QUATERNION;
}

static gboolean has_julia_form(gconstpointer settings)
{
    return is_bulb(settings) || is_box(settings);
}

static gboolean has_constant(gconstpointer settings)
{
    const FractalShapeSettings *shape = settings;

    return shape->is_julia;
}

static gboolean is_lit(gconstpointer settings)
{
    return !((const FractalSolidSettings *)settings)->is_depth_map;
}

/* clang-format off */
static const FractalKey shape_keys[] = {
    {BORROWED("power", FractalShapeSettings, power), .applies = is_bulb},
    {"power-fraction", FRACTAL_KEY_NUMBER, FRACTAL_ROLE_SHAPE, FRACTAL_GROUP_SHAPE, "0",
     FIELD(FractalShapeSettings, power_fraction), LIMITS(0, 1), SLIDER(0, 1), MOVES(NAVIGATED),
     .applies = is_bulb,
     .label = N_("Frac_tion"),
     .help = N_("Added to the power; anything but 0 takes several times as long")},
    {"box-scale", FRACTAL_KEY_NUMBER, FRACTAL_ROLE_SHAPE, FRACTAL_GROUP_SHAPE, "-2.2",
     FIELD(FractalShapeSettings, box_scale), LIMITS(-10, 10), SLIDER(-3, 3), MOVES(LINEAR),
     .applies = is_box,
     .label = N_("_Scale"), .help = N_("How much each step enlarges the box")},
    {"box-min-radius", FRACTAL_KEY_NUMBER, FRACTAL_ROLE_SHAPE, FRACTAL_GROUP_SHAPE, "0.5",
     FIELD(FractalShapeSettings, box_min_radius), LIMITS(0.01, 1), SLIDER(0.1, 1), MOVES(LINEAR),
     .applies = is_box,
     .label = N_("Inner radi_us"),
     .help = N_("Nearer to 0 than this, the fold through the sphere only enlarges")},
    {"julia-form", FRACTAL_KEY_BOOLEAN, FRACTAL_ROLE_SHAPE, FRACTAL_GROUP_SHAPE, "false",
     FIELD(FractalShapeSettings, is_julia), .applies = has_julia_form,
     .label = N_("_Julia form"),
     .help = N_("Add one constant in every step, instead of the point")},
    {BORROWED("julia-re", FractalShapeSettings, julia_re), .applies = has_constant},
    {BORROWED("julia-im", FractalShapeSettings, julia_im), .applies = has_constant},
    {"julia-j", FRACTAL_KEY_NUMBER, FRACTAL_ROLE_SHAPE, FRACTAL_GROUP_SHAPE, "0",
     FIELD(FractalShapeSettings, julia_j), COORDINATE, MOVES(LINEAR), .applies = has_constant,
     .label = N_("Constant, t_hird"), .help = N_("The third part of the constant c")},
    {"julia-k", FRACTAL_KEY_NUMBER, FRACTAL_ROLE_SHAPE, FRACTAL_GROUP_SHAPE, "0",
     FIELD(FractalShapeSettings, julia_k), COORDINATE, MOVES(LINEAR), .applies = is_quaternion,
     .label = N_("Constant, f_ourth"), .help = N_("The fourth part of the constant c")},
    {0},
};

static const FractalKey camera_keys[] = {
    {"target-x", FRACTAL_KEY_NUMBER, FRACTAL_ROLE_PLACE, FRACTAL_GROUP_SHAPE, "0",
     FIELD(FractalCameraSettings, target[0]), COORDINATE, MOVES(NAVIGATED),
     .label = N_("Target _x"), .help = N_("The x of the point that the camera looks at")},
    {"target-y", FRACTAL_KEY_NUMBER, FRACTAL_ROLE_PLACE, FRACTAL_GROUP_SHAPE, "0",
     FIELD(FractalCameraSettings, target[1]), COORDINATE, MOVES(NAVIGATED),
     .label = N_("Target _y"), .help = N_("The y of the point that the camera looks at")},
    {"target-z", FRACTAL_KEY_NUMBER, FRACTAL_ROLE_PLACE, FRACTAL_GROUP_SHAPE, "0",
     FIELD(FractalCameraSettings, target[2]), COORDINATE, MOVES(NAVIGATED),
     .label = N_("Target _z"), .help = N_("The z of the point that the camera looks at")},
    {"distance", FRACTAL_KEY_NUMBER, FRACTAL_ROLE_PLACE, FRACTAL_GROUP_MAIN, "3",
     FIELD(FractalCameraSettings, distance), LIMITS(1e-15, 1e6), SLIDER(0.01, 40), MOVES(NAVIGATED),
     .label = N_("D_istance"), .help = N_("From the eye to the target, which is in focus")},
    {"azimuth", FRACTAL_KEY_NUMBER, FRACTAL_ROLE_PLACE, FRACTAL_GROUP_MAIN, "-55",
     FIELD(FractalCameraSettings, azimuth), ANGLE, MOVES(LINEAR),
     .label = N_("A_zimuth"), .help = N_("Where the eye is, in degrees round the upright axis")},
    {"elevation", FRACTAL_KEY_NUMBER, FRACTAL_ROLE_PLACE, FRACTAL_GROUP_MAIN, "25",
     FIELD(FractalCameraSettings, elevation), LIMITS(-1e6, 1e6), SLIDER(-90, 90), MOVES(LINEAR),
     .label = N_("Ele_vation"), .help = N_("How far the eye is above the target, in degrees")},
    {BORROWED("rotation", FractalCameraSettings, rotation)},
    {"field-of-view", FRACTAL_KEY_NUMBER, FRACTAL_ROLE_PLACE, FRACTAL_GROUP_SHAPE, "40",
     FIELD(FractalCameraSettings, field_of_view), LIMITS(0.01, 170), SLIDER(10, 120), MOVES(LINEAR),
     .label = N_("Field of vie_w"),
     .help = N_("The angle from the bottom of the picture to its top, in degrees")},
    {0},
};

static const FractalKey picture_keys[] = {
    {BORROWED("max-iterations", FractalSolidSettings, shape.limit)},
    {"detail", FRACTAL_KEY_NUMBER, FRACTAL_ROLE_QUALITY, FRACTAL_GROUP_QUALITY, "1",
     FIELD(FractalSolidSettings, shape.detail), LIMITS(0.01, 100), SLIDER(0.25, 8),
     .motion = FRACTAL_MOTION_GEOMETRIC,
     .label = N_("D_etail"),
     .help = N_("How fine the surface is; at 1, a thousandth of the picture's height")},
    {"depth-map", FRACTAL_KEY_BOOLEAN, FRACTAL_ROLE_LOOK, FRACTAL_GROUP_SHADING, "false",
     FIELD(FractalSolidSettings, is_depth_map), .sets_units = TRUE,
     .label = N_("Depth _map"),
     .help = N_("Draw the distance instead of colors: white is near, and black is far")},
    {"background", FRACTAL_KEY_COLOR, FRACTAL_ROLE_LOOK, FRACTAL_GROUP_COLOR, "#0b0e17",
     FIELD(FractalSolidSettings, background), .colors_only = TRUE,
     .label = N_("Bac_kground"), .help = N_("The color behind a solid or a flame, and of the fog")},
    {0},
};

static const FractalKey light_keys[] = {
    {"light-azimuth", FRACTAL_KEY_NUMBER, FRACTAL_ROLE_LOOK, FRACTAL_GROUP_SHADING, "-40",
     FIELD(FractalLightSettings, azimuth), ANGLE,
     .label = N_("Light, a_cross"),
     .help = N_("How far the key light is to the right of the eye, in degrees")},
    {"light-elevation", FRACTAL_KEY_NUMBER, FRACTAL_ROLE_LOOK, FRACTAL_GROUP_SHADING, "33",
     FIELD(FractalLightSettings, elevation), LIMITS(-90, 90), SLIDER(-90, 90),
     .label = N_("Light, _up"), .help = N_("How far the key light is above the eye, in degrees")},
    {"light-strength", FRACTAL_KEY_NUMBER, FRACTAL_ROLE_LOOK, FRACTAL_GROUP_SHADING, "1.4",
     FIELD(FractalLightSettings, strength), LIMITS(0, 100), SLIDER(0, 4), .colors_only = TRUE,
     .label = N_("_Key light"), .help = N_("The brightness of the key light")},
    {"light-color", FRACTAL_KEY_COLOR, FRACTAL_ROLE_LOOK, FRACTAL_GROUP_COLOR, "#fff4e4",
     FIELD(FractalLightSettings, color), .colors_only = TRUE,
     .label = N_("Key _light"), .help = N_("The color of the key light")},
    {"fill-light", FRACTAL_KEY_NUMBER, FRACTAL_ROLE_LOOK, FRACTAL_GROUP_SHADING, "0.9",
     FIELD(FractalLightSettings, fill), LIMITS(0, 100), SLIDER(0, 2), .colors_only = TRUE,
     .label = N_("Fi_ll light"),
     .help = N_("The brightness of the light that reaches into the shadows")},
    {"fill-color", FRACTAL_KEY_COLOR, FRACTAL_ROLE_LOOK, FRACTAL_GROUP_COLOR, "#d0e0ff",
     FIELD(FractalLightSettings, fill_color), .colors_only = TRUE,
     .label = N_("F_ill light"), .help = N_("The color of the fill light")},
    {"shadows", FRACTAL_KEY_NUMBER, FRACTAL_ROLE_LOOK, FRACTAL_GROUP_SHADING, "1",
     FIELD(FractalLightSettings, shadows), LIMITS(0, 1), SLIDER(0, 1),
     .label = N_("_Shadows"), .help = N_("How much of the key light the solid holds back")},
    {"shadow-softness", FRACTAL_KEY_NUMBER, FRACTAL_ROLE_LOOK, FRACTAL_GROUP_SHADING, "0.12",
     FIELD(FractalLightSettings, softness), LIMITS(0.01, 1), SLIDER(0.02, 0.5),
     .label = N_("Sof_tness"), .help = N_("How large the key light seems")},
    {"occlusion", FRACTAL_KEY_NUMBER, FRACTAL_ROLE_LOOK, FRACTAL_GROUP_SHADING, "1",
     FIELD(FractalLightSettings, occlusion), LIMITS(0, 4), SLIDER(0, 2),
     .label = N_("Occl_usion"), .help = N_("How much darker hollows are")},
    {"highlights", FRACTAL_KEY_NUMBER, FRACTAL_ROLE_LOOK, FRACTAL_GROUP_SHADING, "0.5",
     FIELD(FractalLightSettings, highlights), LIMITS(0, 10), SLIDER(0, 2), .colors_only = TRUE,
     .label = N_("Highlig_hts"), .help = N_("How glossy the surface is")},
    {"fog", FRACTAL_KEY_NUMBER, FRACTAL_ROLE_LOOK, FRACTAL_GROUP_SHADING, "0.3",
     FIELD(FractalLightSettings, fog), LIMITS(0, 100), SLIDER(0, 3), .colors_only = TRUE,
     .label = N_("F_og"), .help = N_("How soon what is far fades into the background")},
    {"glow", FRACTAL_KEY_NUMBER, FRACTAL_ROLE_LOOK, FRACTAL_GROUP_SHADING, "0",
     FIELD(FractalLightSettings, glow), LIMITS(0, 10), SLIDER(0, 2),
     .label = N_("Glo_w"), .help = N_("The brightness of a halo round the solid")},
    {"glow-color", FRACTAL_KEY_COLOR, FRACTAL_ROLE_LOOK, FRACTAL_GROUP_COLOR, "#5c8cff",
     FIELD(FractalLightSettings, glow_color), .colors_only = TRUE,
     .label = N_("Glo_w"), .help = N_("The color of the halo")},
    {"depth-of-field", FRACTAL_KEY_NUMBER, FRACTAL_ROLE_LOOK, FRACTAL_GROUP_SHADING, "0",
     FIELD(FractalLightSettings, depth_of_field), LIMITS(0, 100), SLIDER(0, 40),
     .label = N_("_Blur"),
     .help = N_("The blur of what is far out of focus, in thousandths of the picture's height")},
    {0},
};
/* clang-format on */

const FractalSection fractal_solid_sections[] = {
    {shape_keys, offsetof(FractalSolidSettings, shape), NULL},
    {camera_keys, offsetof(FractalSolidSettings, camera), NULL},
    {picture_keys, 0, NULL},
    {fractal_gradient_keys, offsetof(FractalSolidSettings, gradient), is_lit},
    {fractal_mapping_keys, offsetof(FractalSolidSettings, mapping), NULL},
    {light_keys, offsetof(FractalSolidSettings, light), is_lit},
    {fractal_antialias_keys, offsetof(FractalSolidSettings, antialias), NULL},
    {0},
};
