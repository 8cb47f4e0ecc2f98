/* The settings of a flame. */
#pragma once

#include "color/settings.h"
#include "plane/settings.h"

typedef enum {
    FRACTAL_PALETTE_STEP,
    FRACTAL_PALETTE_LINEAR,
} FractalPaletteMode;

/* The shapes have their usual names; flam3's files mislabel the last seven. */
typedef enum {
    FRACTAL_FILTER_GAUSSIAN,
    FRACTAL_FILTER_HERMITE,
    FRACTAL_FILTER_BOX,
    FRACTAL_FILTER_TRIANGLE,
    FRACTAL_FILTER_BELL,
    FRACTAL_FILTER_BSPLINE,
    FRACTAL_FILTER_CATMULL_ROM,
    FRACTAL_FILTER_MITCHELL,
    FRACTAL_FILTER_BLACKMAN,
    FRACTAL_FILTER_HANN,
    FRACTAL_FILTER_HAMMING,
    FRACTAL_FILTER_LANCZOS3, /* flam3's, which has the window twice */
    FRACTAL_FILTER_LANCZOS2, /* likewise */
} FractalFilterShape;

/* How cells of the histogram are spread over pixels. */
typedef struct {
    guint32 supersample;
    gdouble radius;
    FractalFilterShape shape;
    gdouble estimator_radius, estimator_minimum, estimator_curve;
} FractalFilterSettings;

typedef struct {
    gdouble brightness, gamma, gamma_threshold, vibrancy, highlight_power;
    guint32 background;
} FractalToneSettings;

typedef struct {
    FractalPlaneSettings plane; /* only its view, without stretch or warp */
    const gchar *transforms;
    gdouble spin;
    FractalGradientSettings gradient;
    FractalPaletteMode palette_mode;
    FractalToneSettings tone;
    guint64 samples;
    FractalFilterSettings filter;
    guint32 seed;
} FractalFlameSettings;

extern const FractalSection fractal_flame_sections[];
