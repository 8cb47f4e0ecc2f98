/* The settings of a 3D picture. docs/solids.md has the definitions. */
#pragma once

#include "color/settings.h"
#include "sampling/settings.h"

typedef enum {
    FRACTAL_SOLID_BULB,
    FRACTAL_SOLID_BOX,
    FRACTAL_SOLID_MENGER,
    FRACTAL_SOLID_QUATERNION,
} FractalSolidKind;

typedef struct {
    FractalSolidKind kind; /* comes from the type of fractal */
    guint32 power;
    gdouble power_fraction, box_scale, box_min_radius;
    gboolean is_julia;
    const gchar *julia_re, *julia_im; /* NULL if c is the point */
    gdouble julia_j, julia_k;
    guint32 limit;
    gdouble detail;
} FractalShapeSettings;

typedef struct {
    gdouble target[3];
    gdouble distance, azimuth, elevation, rotation, field_of_view;
} FractalCameraSettings;

typedef struct {
    gdouble azimuth, elevation; /* of the key light, from the camera's point of view */
    guint32 color, fill_color;
    gdouble strength, fill;
    gdouble shadows, softness, occlusion, highlights;
    gdouble fog, glow;
    guint32 glow_color;
    gdouble depth_of_field;
} FractalLightSettings;

typedef struct {
    FractalShapeSettings shape;
    FractalCameraSettings camera;
    gboolean is_depth_map;
    guint32 background;
    FractalGradientSettings gradient;
    FractalMappingSettings mapping;
    FractalLightSettings light;
    FractalAntialiasSettings antialias;
} FractalSolidSettings;

extern const FractalSection fractal_solid_sections[];
