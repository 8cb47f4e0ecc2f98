/* Sets up a ray march from the settings, and chooses between floats and doubles. */
#include "solid/marcher.h"

#include "base/errors.h"
#include "base/text.h"

#include <math.h>

/* The least tolerance, relative to the coordinates, at which rounding tilts a normal by under
 * 1%. */
#define FINEST_FOR_FLOATS 0x1p-16
#define FINEST_FOR_DOUBLES 0x1p-45
/* The eye counts as inside if its distance to the surface is below this share of the tolerance at
 * the target. */
#define BURIED 0.01
/* The Menger sponge's finest hole, as a share of the view's height. Finer holes would only make the
 * sponge gray. */
#define FINEST_HOLE (1.0 / 450)
/* The fill light's direction from the camera, in degrees. It is on the side opposite the key
 * light. */
#define FILL_ACROSS 50
#define FILL_ABOVE 20

static FractalMarch march_new(const FractalSolidSettings *settings, FractalMarchGoal goal,
                              gdouble rows)
{
    const FractalLightSettings *light = &settings->light;
    FractalMarch march = {.shape = fractal_shape_new(&settings->shape),
                          .camera = fractal_camera_new(&settings->camera),
                          .goal = goal,
                          .rows = rows,
                          .focus = settings->camera.distance,
                          .shadows = light->shadows,
                          .softness = light->softness,
                          .occlusion = light->occlusion,
                          .has_glow = light->glow > 0 && goal == FRACTAL_MARCH_LIGHT};

    if (settings->shape.kind == FRACTAL_SOLID_MENGER && settings->shape.limit == 0) {
        const gdouble holes = 2 / (FINEST_HOLE * march.focus * march.camera.height);

        march.shape.limit = (guint32)MAX(ceil(log(holes) / log(3)), 1);
    }
    march.tolerance = march.camera.height / (1000 * settings->shape.detail);
    fractal_camera_get_direction(&march.camera, light->azimuth, light->elevation, march.light);
    fractal_camera_get_direction(&march.camera, -FILL_ACROSS * sin(fractal_radians(light->azimuth)),
                                 FILL_ABOVE, march.fill);
    return march;
}

/* The distance estimate at the eye. The baseline kernel gives the same answer on every machine. */
static gdouble find_clearance(const FractalMarch *march)
{
    return fractal_double_kernels(FRACTAL_BASELINE)->estimate(&march->shape, march->camera.eye);
}

static gboolean refuse_distance(gdouble distance, gdouble least, GError **error)
{
    g_autofree gchar *text = fractal_text_from_double(distance);
    gchar limit[G_ASCII_DTOSTR_BUF_SIZE];

    return fractal_fail(error, FRACTAL_ERROR_UNSUPPORTED,
                        _("distance cannot be '%s': with this detail and field of view, a solid "
                          "cannot be drawn from closer than %s."),
                        text, g_ascii_formatd(limit, sizeof limit, "%.1e", 1.05 * least));
}

gboolean fractal_marcher_init(FractalMarcher *marcher, const FractalSolidSettings *settings,
                              FractalIsa isa, FractalMarchGoal goal, gdouble rows, GError **error)
{
    FractalMarch march = march_new(settings, goal, rows);
    const gdouble *eye = march.camera.eye;
    const gdouble size = MAX(MAX(MAX(fabs(eye[0]), fabs(eye[1])), fabs(eye[2])), 1);
    const gdouble clearance = find_clearance(&march);

    /* A target in empty space, just before the eye, would leave all else in the fog. */
    march.focus = MAX(march.focus, MIN(clearance, march.shape.bound));
    if (march.focus * march.tolerance < FINEST_FOR_DOUBLES * size)
        return refuse_distance(settings->camera.distance,
                               FINEST_FOR_DOUBLES * size / march.tolerance, error);
    /* If the eye is inside, the solid is cut away up to half the focus distance, so that a film can
     * fly through it. */
    if (!(clearance > BURIED * march.focus * march.tolerance))
        march.near = march.focus / 2;

    /* The nearest visible surface is seldom as near as the clearance, so assume twice as far. */
    const gdouble nearest = MIN(march.focus, MAX(march.near, 2 * march.shape.gain * clearance));
    const gboolean floats = nearest * march.tolerance >= FINEST_FOR_FLOATS * size;
    *marcher =
        (FractalMarcher){march, floats ? fractal_float_kernels(isa) : fractal_double_kernels(isa)};
    return TRUE;
}

static gsize count_details(const FractalMarcher *marcher)
{
    return marcher->march.goal == FRACTAL_MARCH_LIGHT ? sizeof(FractalSurface) / sizeof(gfloat) : 0;
}

static FractalSamples sample(gconstpointer data, const FractalPlaces *places, gpointer memory,
                             GCancellable *cancellable)
{
    const FractalMarcher *marcher = data;
    FractalMarchScratch *scratch = memory;

    marcher->kernels->march(&marcher->march, places, scratch, cancellable);
    return (FractalSamples){scratch->values, &scratch->surfaces[0].u, count_details(marcher)};
}

FractalSampler fractal_marcher_get_sampler(const FractalMarcher *marcher)
{
    return (FractalSampler){sample, marcher, sizeof(FractalMarchScratch), count_details(marcher)};
}

gdouble fractal_solid_find_distance(const FractalSolidSettings *settings, gdouble u, gdouble v,
                                    gboolean backwards)
{
    typedef struct {
        FractalPlaces places;
        FractalMarchScratch scratch;
    } Memory;
    FractalMarch march = march_new(settings, FRACTAL_MARCH_DISTANCE, 1);
    g_autofree guint8 *bytes = g_malloc0(sizeof(Memory) + _Alignof(Memory));
    Memory *memory = (gpointer)(bytes + -(guintptr)bytes % _Alignof(Memory));

    fractal_camera_get_ray(&march.camera, u, v, march.camera.forward);
    for (gsize i = 0; backwards && i < 3; i++)
        march.camera.forward[i] *= -1;
    memory->places.size = 1;
    fractal_double_kernels(FRACTAL_BASELINE)
        ->march(&march, &memory->places, &memory->scratch, NULL);
    return isnan(memory->scratch.values[0]) ? INFINITY : memory->scratch.values[0];
}
