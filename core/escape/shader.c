/* Colours escape-time samples: roots, the inside, relief lighting, ink lines and image traps. */
#include "escape/shader.h"

#include "base/colors.h"

#include <math.h>

/* Successive periods land far apart in the gradient. */
#define GOLDEN_SECTION 0.6180339887498949
/* The relief flattens out beyond this distance from the set, in heights of the view. */
#define FOOTHILLS 0.02f
#define GLOSS 0.22f

static void aim_light(FractalShader *shader, const FractalShading *shading)
{
    const gfloat angle = (gfloat)shading->light_angle * (gfloat)(G_PI / 180);
    const gfloat height = (gfloat)shading->light_height * (gfloat)(G_PI / 180);
    const gfloat halfway = (height + (gfloat)G_PI_2) / 2;

    memcpy(shader->light,
           (gfloat[]){cosf(angle) * cosf(height), sinf(angle) * cosf(height), sinf(height)},
           sizeof shader->light);
    memcpy(shader->halfway,
           (gfloat[]){cosf(angle) * cosf(halfway), sinf(angle) * cosf(halfway), sinf(halfway)},
           sizeof shader->halfway);
}

static void choose_line(FractalShader *shader, const FractalShading *shading, gfloat spacing)
{
    const gfloat width = (gfloat)shading->line_width / FRACTAL_DISTANCE_UNITS;
    gdouble rgba[4];

    if (width == 0)
        return;
    /* A line thinner than the samples' spacing would break up. It is drawn wider and fainter, with
     * the same ink. */
    shader->line_width = MAX(width, spacing);
    fractal_color_to_rgba(shading->line_color, rgba);
    shader->line_color = fractal_color_to_light(rgba) * (width / shader->line_width);
}

gboolean fractal_escape_needs_values(const FractalEscapeSettings *settings)
{
    return fractal_mapping_needs_distribution(&settings->mapping) ||
           settings->shading.inside >= FRACTAL_INSIDE_NEAREST;
}

FractalRange fractal_escape_get_inside_range(const FractalEscapeSettings *settings,
                                             const FractalFindings *findings)
{
    if (!isnan(settings->shading.inside_range.low))
        return settings->shading.inside_range;
    return settings->shading.inside == FRACTAL_INSIDE_EXPRESSION
               ? fractal_mapping_get_range(&settings->mapping, &findings->inside)
               : fractal_distribution_fit(&findings->inside);
}

static void add_colorizers(FractalShader *shader, const FractalRequest *request,
                           const FractalFindings *findings)
{
    const FractalEscapeSettings *settings = request->settings;

    if (settings->shading.inside == FRACTAL_INSIDE_EXPRESSION) {
        const FractalMappingSettings mapping = {settings->mapping.curve,
                                                fractal_escape_get_inside_range(settings, findings),
                                                NULL, settings->mapping.shift};

        shader->interior =
            fractal_colorizer_new(&settings->gradient, request->palette, settings->inside_color);
        fractal_colorizer_set_mapping(shader->interior, &mapping, &findings->inside);
    }
    if (settings->shading.coloring == FRACTAL_COLORING_ROOT) {
        g_autoptr(FractalPalette) grays = fractal_palette_new(
            (const gdouble[]){1, 1, 1, 1, 0.9, 0.9, 0.9, 1, 0.6, 0.6, 0.6, 1, 0, 0, 0, 1}, 4);
        const FractalGradientSettings ramp = {.cycles = settings->gradient.cycles,
                                              .repeat = FRACTAL_REPEAT_NONE};

        shader->shades = fractal_colorizer_new(&ramp, grays, 0);
        fractal_colorizer_set_mapping(shader->shades, &settings->mapping, &findings->outside);
    }
}

FractalShader *fractal_shader_new(FractalIsa isa, const FractalRequest *request,
                                  const FractalFindings *findings, gdouble spacing)
{
    const FractalEscapeSettings *settings = request->settings;
    const FractalShading *shading = &settings->shading;
    FractalShader *shader = g_new(FractalShader, 1);

    *shader = (FractalShader){
        .kernels = fractal_color_kernels(isa),
        .colorizer =
            fractal_colorizer_new(&settings->gradient, request->palette, settings->inside_color),
        .root_shade = (gfloat)shading->root_shade,
        .inside = shading->inside,
        .inside_strength = (gfloat)shading->inside_strength,
        .farthest = (gfloat)fractal_escape_get_inside_range(settings, findings).high,
        .relief = (gfloat)shading->relief_strength,
        .log_power = logf((gfloat)fractal_iteration_new(&settings->plane, FALSE).power),
        .has_trap = settings->image.image != NULL,
    };
    fractal_colorizer_set_mapping(shader->colorizer, &settings->mapping, &findings->outside);
    add_colorizers(shader, request, findings);
    aim_light(shader, shading);
    choose_line(shader, shading, (gfloat)spacing);
    return shader;
}

void fractal_shader_free(gpointer data)
{
    FractalShader *shader = data;

    fractal_colorizer_free(shader->colorizer);
    g_clear_pointer(&shader->interior, fractal_colorizer_free);
    g_clear_pointer(&shader->shades, fractal_colorizer_free);
    g_free(shader);
}

static FractalLight colorize_one(const FractalShader *shader, const FractalColorizer *colorizer,
                                 gdouble value)
{
    const gdouble values[1 + FRACTAL_SLACK] = {value};
    FractalLight light;

    shader->kernels->colorize(colorizer, values, 1, &light);
    return light;
}

/* The root picks the colour, and the value darkens it. */
static FractalLight color_root(const FractalShader *shader, gfloat root, gdouble value)
{
    const gdouble turns = root + shader->colorizer->offset;
    const gfloat shade =
        1 - shader->root_shade * (1 - colorize_one(shader, shader->shades, value)[0]);

    return fractal_colorizer_look_up(shader->colorizer, turns - floor(turns)) *
           (FractalLight){shade, shade, shade, 1};
}

static FractalLight color_inside(const FractalShader *shader, gfloat value, FractalLight flat)
{
    if (shader->interior)
        return flat +
               (colorize_one(shader, shader->interior, value) - flat) * shader->inside_strength;

    const gdouble turns = (value - 1) * GOLDEN_SECTION + 0.25;
    const gdouble position = shader->inside == FRACTAL_INSIDE_PERIOD
                                 ? turns - floor(turns)
                                 : exp2f(value - shader->farthest);

    return flat + (fractal_colorizer_look_up(shader->colorizer, position) - flat) *
                      shader->inside_strength;
}

/* Relief lighting. The set is a plateau, and the ground falls away from it; (x, y) is the uphill
 * direction. */
static FractalLight light_up(const FractalShader *shader, FractalLight color, gfloat x, gfloat y,
                             gfloat distance)
{
    const gfloat steepness = 1 / sqrtf(1 + distance / FOOTHILLS);
    const gfloat z = 1 / sqrtf(1 + steepness * steepness), across = -steepness * z;
    const gfloat *l = shader->light, *h = shader->halfway;
    /* Flat ground keeps its colour. */
    const gfloat diffuse = across * (x * l[0] + y * l[1]) + z * l[2] - l[2];
    gfloat gloss = MAX(across * (x * h[0] + y * h[1]) + z * h[2], 0);
    gfloat shade = MAX(1 + 1.1f * shader->relief * diffuse, 0);

    for (guint i = 0; i < 5; i++)
        gloss *= gloss;
    shade *= shade;

    const gfloat white =
        GLOSS * shader->relief * gloss * steepness * steepness * steepness * color[3];
    for (guint c = 0; c < 3; c++)
        color[c] = MIN(color[c] * shade + white, color[3]);
    return color;
}

static FractalLight color_outside(const FractalShader *shader, FractalDetail detail,
                                  FractalLight color)
{
    const gfloat x = detail.slope.x, y = detail.slope.y;
    const gfloat size = sqrtf(x * x + y * y) + 1e-20f;
    const gfloat distance = 1 / (shader->log_power * size);

    if (shader->relief > 0)
        color = light_up(shader, color, x / size, y / size, distance);
    if (distance < shader->line_width) {
        const gfloat t = 1 - distance / shader->line_width;
        const FractalLight ink = shader->line_color * (t * t * (3 - 2 * t));

        color = ink + color * (1 - ink[3]);
    }
    return color;
}

void fractal_shader_run(gconstpointer data, FractalSamples samples, gsize n, FractalLight *light)
{
    const FractalShader *shader = data;
    const gboolean sloped = shader->relief > 0 || shader->line_width > 0;

    shader->kernels->colorize(shader->colorizer, samples.values, n, light);
    for (gsize i = 0; samples.n_details > 0 && i < n; i++) {
        const FractalDetail *detail = (gconstpointer)(samples.details + i * samples.n_details);

        if (shader->shades && !isnan(samples.values[i] + detail->root))
            light[i] = color_root(shader, detail->root, samples.values[i]);
        if (isnan(samples.values[i]) && shader->inside != FRACTAL_INSIDE_FLAT)
            light[i] = color_inside(shader, detail->inside, light[i]);
        else if (!isnan(samples.values[i]) && sloped)
            light[i] = color_outside(shader, *detail, light[i]);
        if (shader->has_trap) {
            const FractalLight trapped = *(const FractalLight *)(detail + 1);

            light[i] = trapped + light[i] * (1 - trapped[3]);
        }
    }
}
