/* The settings of an escape-time picture. */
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
    FRACTAL_COLORING_ROOT, /* this and later colourings need an iterator */
    FRACTAL_COLORING_EXPRESSION,
} FractalColoring;

typedef enum {
    FRACTAL_INSIDE_FLAT,
    FRACTAL_INSIDE_PERIOD,
    FRACTAL_INSIDE_NEAREST,
    FRACTAL_INSIDE_EXPRESSION, /* needs an iterator */
} FractalInsideColoring;

typedef struct {
    gboolean has_iterator; /* comes from the type of fractal */
    FractalColoring coloring;
    guint32 stripe_density;
    FractalTrap trap;
    gdouble trap_re, trap_im, trap_size, orbit_memory, root_shade;
    FractalInsideColoring inside;
    gdouble inside_strength;
    FractalRange inside_range;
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

/* The keys of FractalShading. */
extern const FractalKey fractal_outside_keys[], fractal_interior_keys[], fractal_lighting_keys[];
extern const FractalSection fractal_escape_sections[];
