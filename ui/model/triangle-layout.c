#include "model/triangle-layout.h"

#include "catalog/settings.h"
#include "model/view.h"

#include <math.h>

/* In pixels. */
#define GRIP_REACH 9.0
#define SIDE_REACH 4.0
#define LEVER 26.0
#define MARGIN 10.0

Triangle triangle_of_row(Rows *rows, guint index, guint column)
{
    const FractalRow *row = fractal_row_list_nth(rows_get_list(rows), index);
    gconstpointer settings = fractal_recipe_get_settings(model_get_recipe(rows_get_model(rows)));
    Triangle triangle = {
        .turn = row->format->get_turn ? row->format->get_turn(settings, row, column) : 0};

    fractal_row_get_all(row, column, triangle.numbers);
    return triangle;
}

static gdouble distance(Point a, Point b)
{
    return hypot(a.x - b.x, a.y - b.y);
}

static Point between(Point a, Point b, gdouble share)
{
    return (Point){a.x + (b.x - a.x) * share, a.y + (b.y - a.y) * share};
}

/* The knob that turns a triangle stands beyond the end of its x axis. */
static Point find_knob(const Point corners[3])
{
    const gdouble length = distance(corners[GRIP_ORIGIN], corners[GRIP_X]);

    return length > 0 ? between(corners[GRIP_ORIGIN], corners[GRIP_X], 1 + LEVER / length)
                      : (Point){corners[GRIP_X].x + LEVER, corners[GRIP_X].y};
}

/* Draws a place in towards the middle until it is inside the margin. Returns whether it moved. */
static gboolean pin(const TriangleLayout *layout, Point *place)
{
    const Point middle = {layout->width / 2.0, layout->height / 2.0};
    const gdouble excess = fmax(fabs(place->x - middle.x) / fmax(middle.x - MARGIN, 1),
                                fabs(place->y - middle.y) / fmax(middle.y - MARGIN, 1));

    if (excess > 1)
        *place = between(middle, *place, 1 / excess);
    return excess > 1;
}

static void add_outline(TriangleLayout *layout, Rows *rows, guint index)
{
    const FractalRow *row = fractal_row_list_nth(rows_get_list(rows), index);

    if (!row || !fractal_row_uses(row, rows_get_triangle(rows)))
        return;

    const Triangle triangle = triangle_of_row(rows, index, rows_get_triangle(rows));
    Outline outline = {.row = index};
    for (Grip corner = GRIP_ORIGIN; corner <= GRIP_Y; corner++) {
        Point place = triangle_get_corner(&triangle, corner);

        cairo_matrix_transform_point(&layout->matrix, &place.x, &place.y);
        outline.grips[corner] = outline.corners[corner] = place;
    }
    outline.grips[GRIP_SCALE] = between(outline.corners[GRIP_X], outline.corners[GRIP_Y], 0.5);
    outline.grips[GRIP_TURN] = find_knob(outline.corners);
    for (Grip grip = GRIP_ORIGIN; grip < N_GRIPS; grip++)
        outline.is_pinned[grip] = pin(layout, &outline.grips[grip]);
    g_array_append_val(layout->outlines, outline);
}

gboolean triangle_layout_init(TriangleLayout *layout, Rows *rows, gint width, gint height,
                              gdouble size)
{
    const FractalRowList *list = rows_get_list(rows);
    const guint column = rows_get_triangle(rows);
    const cairo_matrix_t resize = {
        size, 0, 0, size, (1 - size) * width / 2, (1 - size) * height / 2};

    *layout = (TriangleLayout){width, height, .selected = rows_get_selected(rows)};
    if (column == ROWS_NO_COLUMN ||
        !view_get_matrix(model_get_recipe(rows_get_model(rows)), width, height, &layout->matrix))
        return FALSE;
    cairo_matrix_multiply(&layout->matrix, &layout->matrix, &resize);
    for (guint i = 0; i < column; i++)
        layout->is_alone |= list->format->columns[i].is_triangle;
    layout->outlines = g_array_new(FALSE, FALSE, sizeof(Outline));
    for (guint i = 0; !layout->is_alone && i < list->rows->len; i++)
        if (i != layout->selected)
            add_outline(layout, rows, i);
    add_outline(layout, rows, layout->selected);
    return TRUE;
}

void triangle_layout_clear(TriangleLayout *layout)
{
    g_clear_pointer(&layout->outlines, g_array_unref);
}

gdouble triangle_layout_fit(const TriangleLayout *layout)
{
    const Point middle = {layout->width / 2.0, layout->height / 2.0};
    gdouble excess = 1;

    for (guint i = 0; i < 3 * layout->outlines->len; i++) {
        const Point corner = g_array_index(layout->outlines, Outline, i / 3).corners[i % 3];

        excess = fmax(excess, fabs(corner.x - middle.x) / fmax(middle.x - MARGIN - LEVER, 1));
        excess = fmax(excess, fabs(corner.y - middle.y) / fmax(middle.y - MARGIN - LEVER, 1));
    }
    return exp2(-ceil(2 * log2(excess)) / 2);
}

gboolean triangle_layout_shows(const TriangleLayout *layout, const Outline *outline, Grip grip)
{
    return outline->row == layout->selected || grip == GRIP_ORIGIN ||
           (grip <= GRIP_Y && !outline->is_pinned[grip]);
}

/* N_GRIPS for a miss, here and in find_part(). */
static Grip find_grip(const TriangleLayout *layout, const Outline *outline, Point place)
{
    gdouble nearest = GRIP_REACH;
    Grip found = N_GRIPS;

    for (Grip grip = GRIP_ORIGIN; grip < N_GRIPS; grip++)
        if (triangle_layout_shows(layout, outline, grip) &&
            distance(outline->grips[grip], place) < nearest) {
            nearest = distance(outline->grips[grip], place);
            found = grip;
        }
    return found;
}

static gboolean is_near_side(Point a, Point b, Point place)
{
    const gdouble along = (place.x - a.x) * (b.x - a.x) + (place.y - a.y) * (b.y - a.y);
    const gdouble share = along / fmax(distance(a, b) * distance(a, b), 1);

    return distance(between(a, b, CLAMP(share, 0, 1)), place) < SIDE_REACH;
}

static gboolean is_left_of(Point a, Point b, Point place)
{
    return (b.x - a.x) * (place.y - a.y) > (b.y - a.y) * (place.x - a.x);
}

static Grip find_part(const Outline *outline, Point place)
{
    const Point o = outline->corners[GRIP_ORIGIN];
    const Point x = outline->corners[GRIP_X], y = outline->corners[GRIP_Y];
    const gint lefts = is_left_of(o, x, place) + is_left_of(x, y, place) + is_left_of(y, o, place);
    const gint rights = is_left_of(x, o, place) + is_left_of(y, x, place) + is_left_of(o, y, place);

    if (is_near_side(o, x, place) || is_near_side(o, y, place))
        return GRIP_TURN;
    if (is_near_side(x, y, place))
        return GRIP_SCALE;
    return lefts == 3 || rights == 3 ? GRIP_ORIGIN : N_GRIPS;
}

TriangleHit triangle_layout_find(const TriangleLayout *layout, Point place)
{
    const guint n = layout->outlines->len;

    /* All the grips come first, so that a triangle inside another can be reached. In each of the
     * two rounds the topmost outline wins. */
    for (guint i = 0; i < 2 * n; i++) {
        const Outline *outline =
            &g_array_index(layout->outlines, Outline, (i < n ? n : 2 * n) - 1 - i);
        const Grip grip = i < n ? find_grip(layout, outline, place) : find_part(outline, place);

        if (grip != N_GRIPS)
            return (TriangleHit){TRUE, outline->row, grip};
    }
    return (TriangleHit){0};
}

Point triangle_layout_to_plane(const TriangleLayout *layout, Point place)
{
    cairo_matrix_t inverse = layout->matrix;

    if (cairo_matrix_invert(&inverse) == CAIRO_STATUS_SUCCESS)
        cairo_matrix_transform_point(&inverse, &place.x, &place.y);
    return place;
}
