/* The pinhole camera of a 3D picture. */
#pragma once

#include "solid/settings.h"

/* The ray of a place (u, v), in heights of the view, goes along forward + u right + v up. */
typedef struct {
    gdouble eye[3], forward[3], right[3], up[3];
    gdouble height; /* of the view at a distance of 1: the length of right, and of up */
} FractalCamera;

FractalCamera fractal_camera_new(const FractalCameraSettings *settings);

/* The unit direction of the ray through a place. */
void fractal_camera_get_ray(const FractalCamera *camera, gdouble u, gdouble v, gdouble ray[3]);
/* A direction relative to the camera: `across` degrees to the right of the direction towards the
 * eye, and `above` degrees above it. */
void fractal_camera_get_direction(const FractalCamera *camera, gdouble across, gdouble above,
                                  gdouble direction[3]);

static inline gdouble fractal_radians(gdouble degrees)
{
    return degrees * (G_PI / 180);
}
