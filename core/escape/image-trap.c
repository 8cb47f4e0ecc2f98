/* The keys of an image trap, and the filtered look-up of its colour. */
#include "escape/image-trap.h"

#include "base/errors.h"
#include "keys/rows.h"

#include <math.h>

/* The filter's width over the distance between pixels. Below 1, since interpolation blurs too. */
#define SHARPNESS 0.7
/* The widest filter, in units of the plane. Orbits that are further apart have been folded, so the
 * pixel no longer maps to a small square. */
#define WIDEST_FILTER 0.3

static gboolean has_picture(gconstpointer data)
{
    const FractalImageSettings *settings = data;

    return settings->image || settings->layer || settings->file;
}

/* clang-format off */
const FractalKey fractal_image_keys[] = {
    {"image-layer", FRACTAL_KEY_LAYER, FRACTAL_ROLE_INPUT, FRACTAL_GROUP_SHADING, "none",
     FIELD(FractalImageSettings, layer), .input = FRACTAL_TRAP_INPUT,
     .label = N_("Trap layer"), .help = N_("A layer that is repeated through the fractal")},
    {"image-file", FRACTAL_KEY_FILE, FRACTAL_ROLE_INPUT, FRACTAL_GROUP_SHADING, "none",
     FIELD(FractalImageSettings, file), .input = FRACTAL_TRAP_INPUT,
     .label = N_("Trap file"), .help = N_("A picture file that is repeated through the fractal")},
    {"image-re", FRACTAL_KEY_NUMBER, FRACTAL_ROLE_INPUT, FRACTAL_GROUP_SHADING, "0.9",
     FIELD(FractalImageSettings, re), COORDINATE, .applies = has_picture,
     .label = N_("Picture x"), .help = N_("The real part of the middle of the trap's picture")},
    {"image-im", FRACTAL_KEY_NUMBER, FRACTAL_ROLE_INPUT, FRACTAL_GROUP_SHADING, "0.95",
     FIELD(FractalImageSettings, im), COORDINATE, .applies = has_picture,
     .label = N_("Picture y"), .help = N_("The imaginary part of the middle of the trap's picture")},
    {"image-height", FRACTAL_KEY_NUMBER, FRACTAL_ROLE_INPUT, FRACTAL_GROUP_SHADING, "0.6",
     FIELD(FractalImageSettings, height), LIMITS(1e-9, 1e6), SLIDER(0.05, 4),
     .motion = FRACTAL_MOTION_GEOMETRIC, .applies = has_picture,
     .label = N_("Picture height"), .help = N_("The height of the trap's picture in the plane")},
    {"image-angle", FRACTAL_KEY_NUMBER, FRACTAL_ROLE_INPUT, FRACTAL_GROUP_SHADING, "0",
     FIELD(FractalImageSettings, angle), ANGLE, .applies = has_picture,
     .label = N_("Picture angle"),
     .help = N_("Degrees that the trap's picture is turned anticlockwise")},
    {0},
};
/* clang-format on */

gboolean fractal_image_settings_check(const FractalImageSettings *settings, GError **error)
{
    if (settings->image || !has_picture(settings))
        return TRUE;

    g_autofree gchar *excerpt = fractal_excerpt(settings->layer ? settings->layer : settings->file);
    return fractal_fail(error, FRACTAL_ERROR_INVALID,
                        _("%s cannot be '%s' here: its picture has not been given to the recipe."),
                        settings->layer ? "image-layer" : "image-file", excerpt);
}

FractalImageTrap fractal_image_trap_new(const FractalImageSettings *settings)
{
    const FractalImageLevel *picture = &settings->image->levels[0];
    const gdouble scale = picture->height / settings->height, angle = settings->angle * G_PI / 180;
    const gdouble c = scale * cos(angle), s = scale * sin(angle);
    const gdouble most_blur = WIDEST_FILTER * scale;

    return (FractalImageTrap){settings->image,
                              {{c, s, -c * settings->re - s * settings->im},
                               {s, -c, c * settings->im - s * settings->re}},
                              {(picture->width + most_blur) / 2, (picture->height + most_blur) / 2},
                              scale,
                              most_blur};
}

FractalLight fractal_image_trap_look(const FractalImageTrap *trap, gdouble re, gdouble im,
                                     gdouble spread)
{
    const FractalImageLevel *picture = &trap->image->levels[0];
    const gdouble x = trap->map[0][0] * re + trap->map[0][1] * im + trap->map[0][2];
    const gdouble y = trap->map[1][0] * re + trap->map[1][1] * im + trap->map[1][2];
    const gdouble blur = fmin(SHARPNESS * spread * trap->scale, trap->most_blur);

    if (!(2 * fabs(x) < picture->width + blur && 2 * fabs(y) < picture->height + blur))
        return (FractalLight){0};
    return fractal_image_sample(trap->image, (gfloat)(x + picture->width / 2.0),
                                (gfloat)(y + picture->height / 2.0), (gfloat)blur);
}
