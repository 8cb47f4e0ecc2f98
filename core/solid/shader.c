/* Shades a solid's samples: lights, highlight roll-off, fog and glow. */
#include "solid/shader.h"

#include "base/colors.h"
#include "color/palette.h"

#include <math.h>

/* Light above this rolls off towards 1, instead of clipping. */
#define SHOULDER 0.6f
/* The fog begins at this share of the distance to the target. */
#define FOG_START 0.7f

static FractalLight to_light(guint32 color, gdouble strength)
{
    gdouble rgba[4];

    fractal_color_to_rgba(color, rgba);
    return fractal_color_to_light(rgba) * (gfloat)strength;
}

static FractalColorizer *new_colorizer(const FractalRequest *request)
{
    const FractalSolidSettings *settings = request->settings;

    if (!settings->is_depth_map)
        return fractal_colorizer_new(&settings->gradient, request->palette, 0);

    const FractalGradientSettings plain = {.cycles = 1, .repeat = FRACTAL_REPEAT_NONE};
    g_autoptr(FractalPalette) grays = fractal_palette_new_from_text("#ffffff,#000000", NULL);
    /* A miss is black, with the background's alpha. */
    return fractal_colorizer_new(&plain, grays, settings->background & 0xff);
}

void fractal_solid_shader_init(FractalSolidShader *shader, FractalIsa isa,
                               const FractalRequest *request, const FractalDistribution *values)
{
    const FractalSolidSettings *settings = request->settings;
    const FractalLightSettings *light = &settings->light;

    *shader = (FractalSolidShader){
        .kernels = fractal_color_kernels(isa),
        .colorizer = new_colorizer(request),
        .key = to_light(light->color, light->strength),
        .fill = to_light(light->fill_color, light->fill),
        .highlight = to_light(light->color, light->strength * light->highlights),
        .background = to_light(settings->background, 1),
        .glow = to_light(light->glow_color, light->glow),
        .fog = (gfloat)light->fog,
    };
    fractal_colorizer_set_mapping(shader->colorizer, &settings->mapping, values);
}

void fractal_solid_shader_clear(FractalSolidShader *shader)
{
    fractal_colorizer_free(shader->colorizer);
}

/* A cheap approximation of 1 - exp(-x), which rises from 0 to 1. */
static gfloat saturate(gfloat x)
{
    return 1 - 1 / (1 + x * (1 + 0.5f * x));
}

static FractalLight shade_hit(const FractalSolidShader *shader, const FractalSurface *surface,
                              FractalLight color)
{
    const gfloat alpha = color[3];
    /* The fog is scaled by the background's alpha below, so a clear background hides nothing. */
    const gfloat fog = saturate(shader->fog * MAX(surface->depth - FOG_START, 0));
    FractalLight lit = color * (shader->key * surface->key + shader->fill * surface->fill) +
                       shader->highlight * (surface->highlight * alpha);

    for (guint c = 0; c < 3; c++)
        if (lit[c] > SHOULDER * alpha)
            lit[c] = alpha * (SHOULDER + (1 - SHOULDER) * saturate((lit[c] / alpha - SHOULDER) /
                                                                   (1 - SHOULDER)));
    lit = lit * (1 - fog * shader->background[3]) + shader->background * (fog * alpha);
    lit[3] = alpha;
    return lit + shader->background * (1 - alpha);
}

static FractalLight shade_miss(const FractalSolidShader *shader, const FractalSurface *surface)
{
    const FractalLight halo = shader->glow * (saturate(0.15f * surface->glow) * 0.4f);
    const FractalLight glow = halo / MAX(halo[3], 1);

    return glow + shader->background * (1 - glow[3]);
}

void fractal_solid_shader_run(const FractalSolidShader *shader, FractalSamples samples, gsize n,
                              FractalLight *light)
{
    const FractalSurface *surfaces = (gconstpointer)samples.details;

    shader->kernels->colorize(shader->colorizer, samples.values, n, light);
    for (gsize i = 0; samples.n_details > 0 && i < n; i++)
        light[i] = isinf(surfaces[i].depth) ? shade_miss(shader, &surfaces[i])
                                            : shade_hit(shader, &surfaces[i], light[i]);
}
