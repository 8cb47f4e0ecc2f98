/* The navigator of solids: orbit, pan, fly, focus and light gestures, and camera tweens. */
#include "solid/navigator.h"

#include "solid/marcher.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* The degrees that a drag across the view's height turns the camera or the light. */
#define DRAG_ANGLE 160
/* One step of the wheel covers at most this share of the distance to the surface. */
#define LONGEST_FLIGHT 0.8
/* No solid is wider than this many heights of its home view. */
#define HOME_ASPECT 1.15

static gdouble tidy(gdouble degrees)
{
    return round(100 * degrees) / 100;
}

static void orbit(FractalCameraSettings *camera, gdouble du, gdouble dv)
{
    const gdouble roll = fractal_radians(camera->rotation);

    camera->azimuth =
        tidy(remainder(camera->azimuth - DRAG_ANGLE * (du * cos(roll) - dv * sin(roll)), 360));
    camera->elevation =
        tidy(CLAMP(camera->elevation - DRAG_ANGLE * (du * sin(roll) + dv * cos(roll)), -90, 90));
}

static void pan(FractalCameraSettings *settings, gdouble du, gdouble dv)
{
    const FractalCamera camera = fractal_camera_new(settings);

    for (gsize i = 0; i < 3; i++)
        settings->target[i] -= settings->distance * (du * camera.right[i] + dv * camera.up[i]);
}

/* Zooms by moving the eye and the target towards the surface point at (u, v), which so stays under
 * the pointer. If the ray misses, a point as far away as the target is used. */
static void fly(FractalSolidSettings *settings, gdouble u, gdouble v, gdouble factor)
{
    const FractalCamera camera = fractal_camera_new(&settings->camera);
    const gdouble hit = fractal_solid_find_distance(settings, u, v, FALSE);
    const gdouble length = isfinite(hit) && hit > 0 ? hit : settings->camera.distance;
    const gdouble behind = factor > 1 ? fractal_solid_find_distance(settings, u, v, TRUE) : 0;
    gdouble ray[3];

    /* Stop short of the surface ahead and behind. An eye that is already inside may go anywhere. */
    factor = MAX(factor, 1 - LONGEST_FLIGHT);
    if (behind > 0)
        factor = MIN(factor, 1 + LONGEST_FLIGHT * behind / length);
    fractal_camera_get_ray(&camera, u, v, ray);
    for (gsize i = 0; i < 3; i++) {
        const gdouble point = camera.eye[i] + length * ray[i];

        settings->camera.target[i] = point + factor * (settings->camera.target[i] - point);
    }
    settings->camera.distance *= factor;
}

/* The eye stays where it is, and turns to the surface at the place. */
static void focus(FractalSolidSettings *settings, gdouble u, gdouble v)
{
    FractalCameraSettings *view = &settings->camera;
    const FractalCamera camera = fractal_camera_new(view);
    const gdouble hit = fractal_solid_find_distance(settings, u, v, FALSE);
    gdouble ray[3];

    if (!isfinite(hit) || hit <= 0)
        return;
    fractal_camera_get_ray(&camera, u, v, ray);
    for (gsize i = 0; i < 3; i++)
        view->target[i] = camera.eye[i] + hit * ray[i];
    view->distance = hit;
    view->azimuth = atan2(-ray[1], -ray[0]) * 180 / G_PI;
    view->elevation = atan2(-ray[2], hypot(ray[0], ray[1])) * 180 / G_PI;
}

static void move_light(FractalLightSettings *light, gdouble du, gdouble dv)
{
    light->azimuth = tidy(remainder(light->azimuth + DRAG_ANGLE * du, 360));
    light->elevation = tidy(CLAMP(light->elevation + DRAG_ANGLE * dv, -90, 90));
}

static void move(gpointer data, const FractalGesture *g, G_GNUC_UNUSED GStringChunk *texts)
{
    FractalSolidSettings *settings = data;
    const gdouble du = g->u - g->from_u, dv = g->v - g->from_v;

    if (g->kind == FRACTAL_GESTURE_ORBIT)
        orbit(&settings->camera, du, dv);
    else if (g->kind == FRACTAL_GESTURE_SPIN)
        settings->camera.azimuth += g->amount;
    else if (g->kind == FRACTAL_GESTURE_PAN)
        pan(&settings->camera, du, dv);
    else if (g->kind == FRACTAL_GESTURE_TURN)
        settings->camera.rotation = tidy(remainder(settings->camera.rotation + g->amount, 360));
    else if (g->kind == FRACTAL_GESTURE_FIT)
        settings->camera.distance *= MAX(HOME_ASPECT / g->amount, 1);
    else if (g->kind == FRACTAL_GESTURE_LIGHT)
        move_light(&settings->light, du, dv);
    if (g->kind == FRACTAL_GESTURE_FOCUS || g->kind == FRACTAL_GESTURE_ZOOM_TO)
        focus(settings, g->u, g->v);
    if (g->kind == FRACTAL_GESTURE_ZOOM_AT)
        fly(settings, g->u, g->v, g->amount);
    else if (g->kind == FRACTAL_GESTURE_ZOOM_TO)
        fly(settings, 0, 0, g->amount);
}

static const FractalCameraSettings *camera_of(gconstpointer settings)
{
    return &((const FractalSolidSettings *)settings)->camera;
}

/* No affine map relates two viewpoints of a solid, so this succeeds only for equal cameras. */
static gboolean relate(gconstpointer from, gconstpointer to, gdouble map[2][3])
{
    const FractalCamera a = fractal_camera_new(camera_of(from)),
                        b = fractal_camera_new(camera_of(to));
    gboolean same = TRUE;

    for (gsize i = 0; i < 3; i++) {
        map[0][i] = i == 0;
        map[1][i] = i == 1;
        same &= a.eye[i] == b.eye[i] && a.right[i] == b.right[i] && a.up[i] == b.up[i];
    }
    return same;
}

/* The distance changes geometrically, and the target keeps in step with it. A bulb's power passes
 * through fractional values. */
static gboolean interpolate(gpointer data, gconstpointer from, gconstpointer to, gdouble position,
                            G_GNUC_UNUSED GStringChunk *texts, G_GNUC_UNUSED GError **error)
{
    FractalSolidSettings *frame = data;
    const FractalSolidSettings *a = from, *b = to;
    const gdouble growth = log(b->camera.distance / a->camera.distance);
    const gdouble share = fabs(growth) < 1e-9 ? position : expm1(growth * position) / expm1(growth);
    const gdouble first = a->shape.power + a->shape.power_fraction;
    const gdouble power = first + position * (b->shape.power + b->shape.power_fraction - first);

    frame->camera.distance = a->camera.distance * exp(growth * position);
    for (gsize i = 0; i < 3; i++)
        frame->camera.target[i] =
            a->camera.target[i] + share * (b->camera.target[i] - a->camera.target[i]);
    if (power != first) {
        frame->shape.power = MIN((guint32)power, MAX(a->shape.power, b->shape.power));
        frame->shape.power_fraction = round(1e6 * (power - frame->shape.power)) / 1e6;
    }
    return TRUE;
}

static gdouble get_depth(gconstpointer settings)
{
    return -log10(camera_of(settings)->distance * fractal_camera_new(camera_of(settings)).height);
}

static gchar *describe(gconstpointer settings, gdouble u, gdouble v)
{
    const FractalCamera camera = fractal_camera_new(camera_of(settings));
    const gdouble hit = fractal_solid_find_distance(settings, u, v, FALSE);
    gdouble ray[3];

    if (!isfinite(hit))
        return g_strdup(_(fractal_solid_navigator.hint));
    fractal_camera_get_ray(&camera, u, v, ray);
    return g_strdup_printf(_("x %.4f   y %.4f   z %.4f   distance %.3g"),
                           camera.eye[0] + hit * ray[0], camera.eye[1] + hit * ray[1],
                           camera.eye[2] + hit * ray[2], hit);
}

const FractalNavigator fractal_solid_navigator = {
    .drag = FRACTAL_GESTURE_ORBIT,
    .shift_drag = FRACTAL_GESTURE_PAN,
    .control_drag = FRACTAL_GESTURE_LIGHT,
    .click = FRACTAL_GESTURE_FOCUS,
    .hint = N_("Drag to orbit, scroll to fly, click to focus; Shift pans, Ctrl moves the light"),
    .can_spin = TRUE,
    .move = move,
    .relate = relate,
    .interpolate = interpolate,
    .get_depth = get_depth,
    .describe = describe,
};
