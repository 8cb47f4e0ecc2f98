/* Builds the camera's basis from its settings, and finds rays and directions in it. */
#include "solid/camera.h"

#include <math.h>

FractalCamera fractal_camera_new(const FractalCameraSettings *settings)
{
    const gdouble a = fractal_radians(settings->azimuth), e = fractal_radians(settings->elevation);
    const gdouble roll = fractal_radians(settings->rotation);
    const gdouble back[] = {cos(e) * cos(a), cos(e) * sin(a), sin(e)};
    const gdouble right[] = {-sin(a), cos(a), 0},
                  up[] = {-sin(e) * cos(a), -sin(e) * sin(a), cos(e)};
    FractalCamera camera = {.height = 2 * tan(fractal_radians(settings->field_of_view) / 2)};

    for (gsize i = 0; i < 3; i++) {
        camera.eye[i] = settings->target[i] + settings->distance * back[i];
        camera.forward[i] = -back[i];
        camera.right[i] = camera.height * (cos(roll) * right[i] + sin(roll) * up[i]);
        camera.up[i] = camera.height * (cos(roll) * up[i] - sin(roll) * right[i]);
    }
    return camera;
}

void fractal_camera_get_ray(const FractalCamera *camera, gdouble u, gdouble v, gdouble ray[3])
{
    const gdouble length = hypot(1, camera->height * hypot(u, v));

    for (gsize i = 0; i < 3; i++)
        ray[i] = (camera->forward[i] + u * camera->right[i] + v * camera->up[i]) / length;
}

void fractal_camera_get_direction(const FractalCamera *camera, gdouble across, gdouble above,
                                  gdouble direction[3])
{
    const gdouble a = fractal_radians(across), e = fractal_radians(above);

    for (gsize i = 0; i < 3; i++)
        direction[i] =
            (cos(e) * sin(a) * camera->right[i] + sin(e) * camera->up[i]) / camera->height -
            cos(e) * cos(a) * camera->forward[i];
}
