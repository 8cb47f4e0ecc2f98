/* What an escape-time picture is given. */
#pragma once

#include "color/settings.h"
#include "escape/statistic.h"
#include "plane/settings.h"
#include "sampling/settings.h"

typedef enum {
    FRACTAL_COLORING_SMOOTH,
    FRACTAL_COLORING_BANDS,
    FRACTAL_COLORING_DISTANCE,
    FRACTAL_COLORING_STRIPES,
    FRACTAL_COLORING_TRAP,
} FractalColoring;

typedef enum {
    FRACTAL_INSIDE_FLAT,
    FRACTAL_INSIDE_PERIOD,
    FRACTAL_INSIDE_NEAREST,
} FractalInsideColoring;

typedef struct {
    FractalColoring coloring;
    guint32 stripe_density;
    FractalTrap trap;
    gdouble trap_re, trap_im, trap_size, orbit_memory;
    FractalInsideColoring inside;
    gdouble inside_strength;
    gboolean has_relief, has_lines;
    gdouble light_angle, light_height, relief_strength;
    gdouble line_width;
    guint32 line_color;
} FractalShading;

typedef struct {
    FractalPlaneSettings plane;
    FractalGradientSettings gradient;
    FractalImageSettings image;
    FractalShading shading;
    FractalMappingSettings mapping;
    guint32 inside_color;
    FractalAntialiasSettings antialias;
} FractalEscapeSettings;

extern const FractalSection fractal_escape_sections[];
