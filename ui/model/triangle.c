#include "model/triangle.h"

#include <math.h>

#define DIGITS 6
/* Snapping is to so many steps in a unit, and to this angle. */
#define SNAP_STEPS 20
#define SNAP_ANGLE (G_PI / 12)
/* A triangle that had shrunk to a point could not be scaled up again. */
#define LEAST_FACTOR 0.05

static Point turned(Point point, gdouble angle)
{
    return (Point){point.x * cos(angle) - point.y * sin(angle),
                   point.x * sin(angle) + point.y * cos(angle)};
}

static Point difference(Point a, Point b)
{
    return (Point){a.x - b.x, a.y - b.y};
}

/* Where the corner's two numbers are. */
static gsize index_of(Grip corner)
{
    return corner == GRIP_ORIGIN ? 4 : corner == GRIP_X ? 0 : 2;
}

Point triangle_get_corner(const Triangle *triangle, Grip corner)
{
    const gdouble *own = triangle->numbers + index_of(corner);
    const Point axis =
        corner == GRIP_ORIGIN ? (Point){0, 0} : turned((Point){own[0], own[1]}, triangle->turn);

    return (Point){triangle->numbers[4] + axis.x, triangle->numbers[5] + axis.y};
}

/* Rounds all to the digits of the largest, so that what should be 0 is. */
static void tidy(gdouble *numbers, gsize n)
{
    gdouble largest = 1e-9;

    for (gsize i = 0; i < n; i++)
        largest = fmax(largest, fabs(numbers[i]));

    const gdouble scale = pow(10, fmax(DIGITS - 1 - floor(log10(largest)), 0));
    for (gsize i = 0; i < n; i++)
        numbers[i] = round(numbers[i] * scale) / scale;
}

static gdouble snapped(gdouble value, gboolean snaps)
{
    return snaps ? round(value * SNAP_STEPS) / SNAP_STEPS : value;
}

static void move_corner(Triangle *triangle, Grip corner, Point step, gboolean snaps)
{
    gdouble *own = triangle->numbers + index_of(corner);

    if (corner != GRIP_ORIGIN)
        step = turned(step, -triangle->turn);
    own[0] = snapped(own[0] + step.x, snaps);
    own[1] = snapped(own[1] + step.y, snaps);
    tidy(own, 2);
}

static void map_axes(Triangle *triangle, const cairo_matrix_t *map)
{
    cairo_matrix_transform_distance(map, &triangle->numbers[0], &triangle->numbers[1]);
    cairo_matrix_transform_distance(map, &triangle->numbers[2], &triangle->numbers[3]);
    tidy(triangle->numbers, 4);
}

/* The points are relative to the origin, here and below. */
static void scale_axes(Triangle *triangle, Point from, Point to, gboolean snaps)
{
    const gdouble square = from.x * from.x + from.y * from.y;
    const gdouble ratio = square > 0 ? (from.x * to.x + from.y * to.y) / square : 1;
    const gdouble factor = fmax(snapped(ratio, snaps), LEAST_FACTOR);

    map_axes(triangle, &(cairo_matrix_t){.xx = factor, .yy = factor});
}

static void turn_axes(Triangle *triangle, Point from, Point to, gboolean snaps)
{
    const gdouble angle = atan2(to.y, to.x) - atan2(from.y, from.x);
    const gdouble start = atan2(triangle->numbers[1], triangle->numbers[0]);
    cairo_matrix_t map;

    cairo_matrix_init_rotate(&map, snaps ? round((start + angle) / SNAP_ANGLE) * SNAP_ANGLE - start
                                         : angle);
    map_axes(triangle, &map);
}

Triangle triangle_drag(const Triangle *triangle, Grip grip, Point from, Point to, gboolean snaps)
{
    const Point origin = triangle_get_corner(triangle, GRIP_ORIGIN);
    Triangle result = *triangle;

    if (grip == GRIP_SCALE)
        scale_axes(&result, difference(from, origin), difference(to, origin), snaps);
    else if (grip == GRIP_TURN)
        turn_axes(&result, difference(from, origin), difference(to, origin), snaps);
    else
        move_corner(&result, grip, difference(to, from), snaps);
    return result;
}

Triangle triangle_map(const Triangle *triangle, const cairo_matrix_t *map,
                      const cairo_matrix_t *view)
{
    cairo_matrix_t there = *view, whole;
    Triangle result = *triangle;

    cairo_matrix_rotate(&there, triangle->turn);

    cairo_matrix_t back = there;
    if (cairo_matrix_invert(&back) != CAIRO_STATUS_SUCCESS)
        return result;
    cairo_matrix_multiply(&whole, &there, map);
    cairo_matrix_multiply(&whole, &whole, &back);
    map_axes(&result, &whole);
    return result;
}
