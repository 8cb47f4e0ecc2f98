/* flam3's names for our keys and choices, which the reader and the writer both follow. */
#include "formats/flames/flam3.h"

const FractalFlam3Number fractal_flam3_numbers[] = {
    {"filter", "filter", 0.5},
    {"estimator_radius", "estimator-radius", 9},
    {"estimator_minimum", "estimator-minimum", 0},
    {"estimator_curve", "estimator-curve", 0.4},
    {"brightness", "brightness", 4},
    {"gamma", "gamma", 4},
    {"gamma_threshold", "gamma-threshold", 0.01},
    {"vibrancy", "vibrancy", 1},
    {"highlight_power", "highlight-power", -1},
    {0},
};

/* From Catmull-Rom on, flam3 takes the name of one filter and applies another. */
const gchar *const fractal_flam3_filters[] = {
    [FRACTAL_FILTER_GAUSSIAN] = "gaussian",
    [FRACTAL_FILTER_HERMITE] = "hermite",
    [FRACTAL_FILTER_BOX] = "box",
    [FRACTAL_FILTER_TRIANGLE] = "triangle",
    [FRACTAL_FILTER_BELL] = "bell",
    [FRACTAL_FILTER_BSPLINE] = "bspline",
    [FRACTAL_FILTER_CATMULL_ROM] = "mitchell",
    [FRACTAL_FILTER_MITCHELL] = "lanczos3",
    [FRACTAL_FILTER_BLACKMAN] = "lanczos2",
    [FRACTAL_FILTER_HANN] = "blackman",
    [FRACTAL_FILTER_HAMMING] = "catrom",
    [FRACTAL_FILTER_LANCZOS3] = "hamming",
    [FRACTAL_FILTER_LANCZOS2] = "hanning",
};
