/* The settings of a picture of walkers. */
#pragma once

#include "color/settings.h"
#include "plane/settings.h"

typedef struct {
    FractalPlaneSettings plane;
    guint32 walkers, steps;
    guint32 rows; /* G_MAXUINT32 for "auto" */
    gdouble throw, wiggle, wash;
    gboolean climb;
    FractalGradientSettings gradient;
    FractalMappingSettings mapping;
    guint32 inside_color, seed;
} FractalWalkerSettings;

extern const FractalSection fractal_walker_sections[];
