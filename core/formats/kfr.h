/* The .kfr and .kfp files of Kalles Fraktaler 2.15. */
#pragma once

#include "deep/big.h"
#include "editing.h"

/* Its palette has this many places, each IterDiv iterations long. */
#define FRACTAL_KFR_PLACES 1024

enum {
    FRACTAL_KFR_MANDELBROT = 0,
    FRACTAL_KFR_SHIP = 1,
    FRACTAL_KFR_TRICORN = 4,
};

/* Its cubic Tricorn is ours, turned by an eighth. This turns a recipe's view about 0, by +1 or -1.
 */
gboolean fractal_kfr_turn(FractalRecipe *recipe, gint eighths, GError **error);

/* From its Zoom to our view-height, and back. */
gchar *fractal_kfr_invert_size(const gchar *decimal);

/* Appends the names of colour settings that we cannot follow, parted by commas. */
gboolean fractal_kfr_read(FractalRecipe *recipe, const gchar *text, GString *left_out,
                          GError **error);
