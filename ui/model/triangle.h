/* An affine map as a triangle: its origin, and the ends of its x and y axes. Edits round the
 * numbers that they change to six digits, and leave the others alone. */
#pragma once

#include <cairo.h>
#include <glib.h>

typedef struct {
    gdouble x, y;
} Point;

typedef struct {
    gdouble numbers[6]; /* the x axis, the y axis and the origin */
    gdouble turn;       /* in radians: the axes are shown turned by this */
} Triangle;

/* The first three are its corners. */
typedef enum {
    GRIP_ORIGIN, /* moves it all */
    GRIP_X,
    GRIP_Y,
    GRIP_SCALE,
    GRIP_TURN,
    N_GRIPS,
} Grip;

Point triangle_get_corner(const Triangle *triangle, Grip corner);
/* After a drag between two points of the plane. Snapping is to round places, angles and factors. */
Triangle triangle_drag(const Triangle *triangle, Grip grip, Point from, Point to, gboolean snaps);
/* After a linear map about its origin. The map is of pixels; `view` takes the plane to those. */
Triangle triangle_map(const Triangle *triangle, const cairo_matrix_t *map,
                      const cairo_matrix_t *view);
