#include "escape/shader.h"

#include "base/colors.h"
#include "catalog/recipe.h"

#include <math.h>

/* Successive periods land far apart in the gradient. */
#define GOLDEN_SECTION 0.6180339887498949
/* In heights of the view: further than this from the set, the land flattens out. */
#define FOOTHILLS 0.02f
#define GLOSS 0.22f

static gfloat number(const FractalRecipe *recipe, const gchar *key)
{
    return fractal_recipe_uses(recipe, key) ? (gfloat)fractal_recipe_get_number(recipe, key) : 0;
}

static void aim_light(FractalShader *shader, const FractalRecipe *recipe)
{
    const gfloat angle = number(recipe, "light-angle") * (gfloat)(G_PI / 180);
    const gfloat height = number(recipe, "light-height") * (gfloat)(G_PI / 180);
    const gfloat halfway = (height + (gfloat)G_PI_2) / 2;

    memcpy(shader->light,
           (gfloat[]){cosf(angle) * cosf(height), sinf(angle) * cosf(height), sinf(height)},
           sizeof shader->light);
    memcpy(shader->halfway,
           (gfloat[]){cosf(angle) * cosf(halfway), sinf(angle) * cosf(halfway), sinf(halfway)},
           sizeof shader->halfway);
}

static void choose_line(FractalShader *shader, const FractalRecipe *recipe, gfloat spacing)
{
    const gfloat width = number(recipe, "line-width") / FRACTAL_DISTANCE_UNITS;
    gdouble rgba[4];

    if (width == 0)
        return;
    /* A line thinner than the samples' spacing would break up. It is drawn wider and fainter, with
     * the same ink. */
    shader->line_width = MAX(width, spacing);
    fractal_color_to_rgba(fractal_recipe_get_uint(recipe, "line-color"), rgba);
    shader->line_color = fractal_color_to_light(rgba) * (width / shader->line_width);
}

FractalShader *fractal_shader_new(const FractalKernels *kernels, const FractalPicture *picture,
                                  const FractalDistribution spreads[2], gdouble spacing)
{
    const FractalRecipe *recipe = picture->recipe;
    FractalShader *shader = g_new(FractalShader, 1);
    gdouble nearest = 0, farthest = 0;

    fractal_distribution_fit(&spreads[1], &nearest, &farthest);
    *shader = (FractalShader){
        .kernels = kernels,
        .colorizer = fractal_colorizer_new(recipe, picture->palette, &spreads[0]),
        .inside = fractal_recipe_get_uint(recipe, "inside-coloring"),
        .inside_strength = number(recipe, "inside-strength"),
        .farthest = (gfloat)farthest,
        .relief = number(recipe, "relief-strength"),
        .log_power = logf((gfloat)fractal_iteration_from_recipe(recipe, FALSE).power),
    };
    aim_light(shader, recipe);
    choose_line(shader, recipe, (gfloat)spacing);
    return shader;
}

void fractal_shader_free(FractalShader *shader)
{
    fractal_colorizer_free(shader->colorizer);
    g_free(shader);
}

static FractalLight color_inside(const FractalShader *shader, gfloat value, FractalLight flat)
{
    const gdouble turns = (value - 1) * GOLDEN_SECTION + 0.25;
    const gdouble position = shader->inside == FRACTAL_INSIDE_PERIOD
                                 ? turns - floor(turns)
                                 : exp2f(value - shader->farthest);

    return flat + (fractal_colorizer_look_up(shader->colorizer, position) - flat) *
                      shader->inside_strength;
}

/* The set is a plateau, and the ground falls away from it. */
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

static FractalLight color_outside(const FractalShader *shader, FractalDetail slope,
                                  FractalLight color)
{
    const gfloat size = sqrtf(slope.x * slope.x + slope.y * slope.y) + 1e-20f;
    const gfloat distance = 1 / (shader->log_power * size);

    if (shader->relief > 0)
        color = light_up(shader, color, slope.x / size, slope.y / size, distance);
    if (distance < shader->line_width) {
        const gfloat t = 1 - distance / shader->line_width;
        const FractalLight ink = shader->line_color * (t * t * (3 - 2 * t));

        color = ink + color * (1 - ink[3]);
    }
    return color;
}

void fractal_shader_run(const FractalShader *shader, FractalSamples samples, gsize n,
                        FractalLight *light)
{
    const gboolean sloped = shader->relief > 0 || shader->line_width > 0;

    shader->kernels->colorize(shader->colorizer, samples.values, n, light);
    for (gsize i = 0; samples.details && i < n; i++) {
        if (isnan(samples.values[i]) && shader->inside != FRACTAL_INSIDE_FLAT)
            light[i] = color_inside(shader, samples.details[i].x, light[i]);
        else if (!isnan(samples.values[i]) && sloped)
            light[i] = color_outside(shader, samples.details[i], light[i]);
    }
}
