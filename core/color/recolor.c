/* Blends palettes, and rotates their hues. Hues are those of Björn Ottosson's Oklab (2020), whose
 * matrices these are. */
#include "color/recolor.h"

#include "base/colors.h"

#include <math.h>

#define STOPS 33
#define BLENDED_STOPS 256
#define YELLOW 2.0
/* The chroma of a colour outside the sRGB gamut is multiplied by this until the colour fits. */
#define PALING 0.93

static void multiply(const gdouble matrix[3][3], gdouble v[3])
{
    const gdouble x = v[0], y = v[1], z = v[2];

    for (gsize i = 0; i < 3; i++)
        v[i] = matrix[i][0] * x + matrix[i][1] * y + matrix[i][2] * z;
}

static void to_oklab(const gdouble rgba[4], gdouble lab[3])
{
    static const gdouble to_cones[3][3] = {{0.4122215, 0.5363325, 0.0514460},
                                           {0.2119035, 0.6806995, 0.1073970},
                                           {0.0883025, 0.2817188, 0.6299787}};
    static const gdouble to_lab[3][3] = {{0.2104543, 0.7936178, -0.0040720},
                                         {1.9779985, -2.4285922, 0.4505937},
                                         {0.0259040, 0.7827718, -0.8086758}};
    const FractalLight light =
        fractal_color_to_light((const gdouble[]){rgba[0], rgba[1], rgba[2], 1});

    for (gsize i = 0; i < 3; i++)
        lab[i] = light[i];
    multiply(to_cones, lab);
    for (gsize i = 0; i < 3; i++)
        lab[i] = cbrt(lab[i]);
    multiply(to_lab, lab);
}

/* Converts from Oklab's polar form. Returns whether the colour is within the sRGB gamut. */
static gboolean to_srgb(gdouble lightness, gdouble chroma, gdouble hue, gdouble rgb[3])
{
    static const gdouble to_cones[3][3] = {
        {1, 0.3963378, 0.2158038}, {1, -0.1055613, -0.0638542}, {1, -0.0894842, -1.2914855}};
    static const gdouble to_light[3][3] = {{4.0767417, -3.3077116, 0.2309699},
                                           {-1.2684380, 2.6097574, -0.3413194},
                                           {-0.0041961, -0.7034186, 1.7076147}};
    gdouble v[] = {lightness, chroma * cos(hue), chroma * sin(hue)};
    gboolean fits = TRUE;

    multiply(to_cones, v);
    for (gsize i = 0; i < 3; i++)
        v[i] = v[i] * v[i] * v[i];
    multiply(to_light, v);
    for (gsize i = 0; i < 3; i++) {
        const gdouble light = CLAMP(v[i], 0, 1);

        fits &= fabs(light - v[i]) < 0.002;
        rgb[i] = light < 0.0031308 ? 12.92 * light : 1.055 * pow(light, 1 / 2.4) - 0.055;
    }
    return fits;
}

/* Dark yellow looks muddy, so its hue is shifted towards brown. */
static gdouble avoid_mud(gdouble lightness, gdouble hue)
{
    const gdouble off = remainder(hue - YELLOW, 2 * G_PI);

    return hue - CLAMP(4 * (0.85 - lightness), 0, 1) * 0.9 * exp(-2.2 * off * off);
}

gchar *fractal_palette_turn_hues(const FractalPalette *palette, gdouble turn, gdouble twist)
{
    g_autoptr(GArray) colors = g_array_new(FALSE, FALSE, sizeof(guint32));

    for (guint i = 0; i < STOPS; i++) {
        gdouble rgba[4], lab[3];

        fractal_palette_sample(palette, i / (STOPS - 1.0), rgba);
        to_oklab(rgba, lab);

        const gdouble hue = avoid_mud(lab[0], atan2(lab[2], lab[1]) + turn + twist * lab[0]);
        gdouble chroma = hypot(lab[1], lab[2]);
        while (!to_srgb(lab[0], chroma, hue, rgba) && chroma > 1e-3)
            chroma *= PALING;

        const guint32 color = fractal_color_from_rgba(rgba);
        g_array_append_val(colors, color);
    }
    return fractal_color_list_to_text(colors);
}

gchar *fractal_palette_blend(const FractalPalette *from, const FractalPalette *to, gdouble position)
{
    g_autoptr(GArray) colors = g_array_new(FALSE, FALSE, sizeof(guint32));

    for (guint i = 0; i < BLENDED_STOPS; i++) {
        gdouble first[4], last[4];

        fractal_palette_sample(from, i / (BLENDED_STOPS - 1.0), first);
        fractal_palette_sample(to, i / (BLENDED_STOPS - 1.0), last);

        const guint32 color = fractal_color_blend(fractal_color_from_rgba(first),
                                                  fractal_color_from_rgba(last), position);
        g_array_append_val(colors, color);
    }
    return fractal_color_list_to_text(colors);
}
