/* The .kfr and .kfp files of Kalles Fraktaler (KF) 2.15. */
#pragma once

#include "base/big.h"
#include "formats/fields.h"

/* KF's palette has this many places, each IterDiv iterations long. */
#define FRACTAL_KFR_PLACES 1024

enum {
    FRACTAL_KFR_MANDELBROT = 0,
    FRACTAL_KFR_SHIP = 1,
    FRACTAL_KFR_TRICORN = 4,
};

/* Turns a recipe's view about 0 by +1 or -1 eighths of a turn. KF's cubic Tricorn is ours, turned
 * by an eighth. */
gboolean fractal_kfr_turn(FractalRecipe *recipe, gint eighths, GError **error);

/* Converts KF's Zoom to our view-height, or the reverse: each is 4 over the other. */
gchar *fractal_kfr_invert_size(const gchar *decimal);

/* The values of KF's ColorMethod that match our mappings. */
enum {
    FRACTAL_KFR_LINEAR = 0,
    FRACTAL_KFR_SQRT = 1,
    FRACTAL_KFR_LOG = 3,
};

/* KF's default escape radius. */
#define FRACTAL_KFR_RADIUS 10000

/* KF's count minus ours, when KF uses this escape radius. For bands, the result holds only if we
 * use the same radius. */
gdouble fractal_kfr_get_shift(gboolean bands, gdouble radius, gdouble power);

/* The readers append a sentence to the notes for each setting that they cannot reproduce. */
gboolean fractal_kfr_read(FractalRecipe *recipe, const gchar *text, GString *notes, GError **error);
/* Reads a palette file, which sets all the colour keys and no others. */
gboolean fractal_kfp_read(FractalRecipe *recipe, const gchar *text, GString *notes, GError **error);
void fractal_kfr_read_colors(FractalFields *fields, FractalRecipe *recipe, gboolean with_place,
                             GString *notes);

/* Writes a picture of any size, whole or not at all. */
gboolean fractal_save_kfr(FractalEngine *engine, const FractalPicture *picture,
                          const gchar *filename, GCancellable *cancellable, GError **error);
