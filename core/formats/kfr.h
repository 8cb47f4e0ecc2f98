/* The .kfr and .kfp files of Kalles Fraktaler 2.15. */
#pragma once

#include "base/big.h"
#include "formats/fields.h"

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

/* Its values of ColorMethod that we have too. */
enum {
    FRACTAL_KFR_LINEAR = 0,
    FRACTAL_KFR_SQRT = 1,
    FRACTAL_KFR_LOG = 3,
};

/* Its usual escape radius. */
#define FRACTAL_KFR_RADIUS 10000

/* Its count less ours, with this escape radius on its side. Bands must have that on both sides. */
gdouble fractal_kfr_get_shift(gboolean bands, gdouble radius, gdouble power);

/* These append a sentence to the notes for whatever they cannot follow. */
gboolean fractal_kfr_read(FractalRecipe *recipe, const gchar *text, GString *notes, GError **error);
/* A palette sets only the keys of the colours, and all of them. */
gboolean fractal_kfp_read(FractalRecipe *recipe, const gchar *text, GString *notes, GError **error);
void fractal_kfr_read_colors(FractalFields *fields, FractalRecipe *recipe, gboolean with_place,
                             GString *notes);

/* Writes a picture of any size, whole or not at all. */
gboolean fractal_save_kfr(FractalEngine *engine, const FractalPicture *picture,
                          const gchar *filename, GCancellable *cancellable, GError **error);
