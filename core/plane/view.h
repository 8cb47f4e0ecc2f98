/* Where a picture lies in the plane. */
#pragma once

#include "plane/warp.h"

#include <mpfr.h>

/* The point at (u, v) is the centre + 2^exponent * matrix * (u, v). */
typedef struct {
    mpfr_t center_re, center_im;
    gdouble matrix[2][2];
    glong exponent;
    /* For deep zoom. shape is the matrix without its scale, or the identity if the view is not
     * stretched. size is log2 of the view's height, rounded up. */
    gdouble shape[2][2];
    glong size;
    FractalWarp warp; /* none, unless the view was made with one */
} FractalView;

/* The points origin + (column * step_re, row * step_im). */
typedef struct {
    gint width, height;
    gdouble origin_re, origin_im, step_re, step_im;
} FractalGrid;

/* A view with u to the right and v upwards, in which the picture is `rows` units high. */
FractalView *fractal_view_new(const FractalViewSettings *settings, gdouble rows);
/* Like fractal_view_new(), with the settings' warp. An inversion that is almost linear over the
 * view is folded into the centre and the matrix, so that the view can be as deep as any other. */
FractalView *fractal_view_new_warped(const FractalViewSettings *settings, gdouble rows);
/* A view in which u is the grid's column and v its row. */
FractalView *fractal_view_new_for_grid(const FractalGrid *grid);
void fractal_view_free(FractalView *view);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(FractalView, fractal_view_free)

/* Moves the centre to the point at (u, v). */
void fractal_view_shift(FractalView *view, gdouble u, gdouble v);
/* Moves the centre to its inverse in the circle, if there is one, and the matrix with it. */
void fractal_view_invert(FractalView *view, const FractalWarp *warp);
/* The centre minus the point (re, im), in units of 2^exponent. */
void fractal_view_offset_from(const FractalView *view, mpfr_srcptr re, mpfr_srcptr im,
                              glong exponent, gdouble *offset_re, gdouble *offset_im);

void fractal_matrix_invert(gdouble matrix[2][2], gdouble inverse[2][2]);

/* Refuses a view that is too deep for plain doubles. `fractal` names, for the message, the fractal
 * that has no deep zoom. */
gboolean fractal_view_check_shallow(const FractalViewSettings *settings, const gchar *fractal,
                                    GError **error);
/* Refuses a view whose height is below `least`. */
gboolean fractal_view_check_height(const FractalViewSettings *settings, const gchar *least,
                                   const gchar *fractal, GError **error);

/* A view's map in plain doubles, for views that doubles can resolve. */
typedef struct {
    gdouble re, im;
    gdouble matrix[2][2];
} FractalAffine;

FractalAffine fractal_view_to_affine(const FractalView *view);

/* About the least distance in the plane between places one unit apart. A grid's step of 0 does not
 * count, since those places are meant to be the same. */
gdouble fractal_affine_get_finest(const FractalAffine *map);

static inline void fractal_affine_apply(const FractalAffine *map, gdouble u, gdouble v, gdouble *re,
                                        gdouble *im)
{
    *re = map->re + (map->matrix[0][0] * u + map->matrix[0][1] * v);
    *im = map->im + (map->matrix[1][0] * u + map->matrix[1][1] * v);
}

/* The point of the plane at a place. */
static inline void fractal_map_place(const FractalAffine *map, const FractalWarp *warp, gdouble u,
                                     gdouble v, gdouble *re, gdouble *im)
{
    fractal_warp_fold(warp, &u, &v);
    fractal_affine_apply(map, u, v, re, im);
    fractal_warp_invert(warp, re, im);
}

/* fractal_map_place() for n places, each offset by `shift`. */
void fractal_map_places(const FractalAffine *map, const FractalWarp *warp, const gdouble *u,
                        const gdouble *v, const gdouble shift[2], gsize n, gdouble *re,
                        gdouble *im);
