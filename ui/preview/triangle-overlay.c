#include "preview/triangle-overlay.h"

#include <math.h>

/* In pixels. */
#define GRIP 4.5
#define SMALL_GRIP 2.5
#define LABEL_DISTANCE 15.0
/* Cairo's coordinates end not far beyond this. */
#define FAR 1e5
/* With more triangles than this, those that are not selected are faint. */
#define CROWD 8
#define GOLDEN_SHARE 0.381966

typedef struct {
    const TriangleLayout *layout;
    const FractalRowList *list;
    TriangleHit hover;
    cairo_t *cr;
    PangoLayout *text;
} Drawing;

GimpRGB triangle_overlay_get_ink(const FractalRowList *list, guint index)
{
    const gboolean is_numbered = fractal_row_list_nth(list, index)->kind == 0;
    const GimpHSV hsv = {fmod(0.13 + index * GOLDEN_SHARE, 1), is_numbered ? 0.65 : 0, 1, 1};
    GimpRGB ink;

    gimp_hsv_to_rgb(&hsv, &ink);
    return ink;
}

/* Over a dark line, so that it shows on any picture. */
static void stroke(cairo_t *cr, const GimpRGB *ink, gdouble width)
{
    cairo_set_source_rgba(cr, 0, 0, 0, 0.5 * ink->a);
    cairo_set_line_width(cr, width + 2);
    cairo_stroke_preserve(cr);
    gimp_cairo_set_source_rgba(cr, ink);
    cairo_set_line_width(cr, width);
    cairo_stroke(cr);
}

static gboolean is_drawable(const Point corners[3])
{
    for (gsize i = 0; i < 3; i++)
        if (!(hypot(corners[i].x, corners[i].y) < FAR))
            return FALSE;
    return TRUE;
}

static void trace_axes(cairo_t *cr, const Point corners[3])
{
    cairo_move_to(cr, corners[GRIP_X].x, corners[GRIP_X].y);
    cairo_line_to(cr, corners[GRIP_ORIGIN].x, corners[GRIP_ORIGIN].y);
    cairo_line_to(cr, corners[GRIP_Y].x, corners[GRIP_Y].y);
}

static void trace_line(cairo_t *cr, Point from, Point to)
{
    cairo_move_to(cr, from.x, from.y);
    cairo_line_to(cr, to.x, to.y);
}

/* The axes of the map that changes nothing, to judge the others by. */
static void draw_reference(const Drawing *drawing)
{
    Point corners[3] = {[GRIP_X] = {1, 0}, [GRIP_Y] = {0, 1}};

    for (gsize i = 0; i < 3; i++)
        cairo_matrix_transform_point(&drawing->layout->matrix, &corners[i].x, &corners[i].y);
    if (!is_drawable(corners))
        return;
    cairo_set_dash(drawing->cr, (const gdouble[]){2, 4}, 2, 0);
    trace_axes(drawing->cr, corners);
    stroke(drawing->cr, &(GimpRGB){1, 1, 1, 0.5}, 1);
    cairo_set_dash(drawing->cr, NULL, 0, 0);
}

static gboolean is_hovered(const Drawing *drawing, const Outline *outline, Grip grip)
{
    return drawing->hover.is_hit && drawing->hover.row == outline->row &&
           drawing->hover.grip == grip;
}

static void draw_sides(const Drawing *drawing, const Outline *outline, const GimpRGB *ink)
{
    const gboolean is_selected = outline->row == drawing->layout->selected;
    const gdouble width = is_selected ? 1.8 : 1;
    cairo_t *cr = drawing->cr;

    if (is_hovered(drawing, outline, GRIP_ORIGIN)) {
        trace_axes(cr, outline->corners);
        cairo_set_source_rgba(cr, ink->r, ink->g, ink->b, 0.18);
        cairo_fill(cr);
    }
    cairo_set_dash(cr, (const gdouble[]){8, 4}, drawing->layout->is_alone ? 2 : 0, 0);
    trace_axes(cr, outline->corners);
    stroke(cr, ink, is_hovered(drawing, outline, GRIP_TURN) ? 3 : width);
    trace_line(cr, outline->corners[GRIP_X], outline->corners[GRIP_Y]);
    stroke(cr, ink, is_hovered(drawing, outline, GRIP_SCALE) ? 3 : width);
    cairo_set_dash(cr, NULL, 0, 0);
    if (is_selected && !outline->is_pinned[GRIP_TURN] && !outline->is_pinned[GRIP_X]) {
        trace_line(cr, outline->corners[GRIP_X], outline->grips[GRIP_TURN]);
        stroke(cr, ink, 1);
    }
}

/* The origin and the knob are round, the axes' ends square, and the grip that scales a diamond. A
 * pinned grip is hollow. */
static void draw_grip(const Drawing *drawing, const Outline *outline, Grip grip, const GimpRGB *ink)
{
    const gboolean is_large = outline->row == drawing->layout->selected || outline->is_pinned[grip];
    const gdouble size = (is_large ? GRIP : SMALL_GRIP) + 2 * is_hovered(drawing, outline, grip);
    cairo_t *cr = drawing->cr;

    cairo_save(cr);
    cairo_translate(cr, outline->grips[grip].x, outline->grips[grip].y);
    cairo_rotate(cr, grip == GRIP_SCALE ? G_PI / 4 : 0);
    if (grip == GRIP_ORIGIN || grip == GRIP_TURN)
        cairo_arc(cr, 0, 0, size + 0.5, 0, 2 * G_PI);
    else
        cairo_rectangle(cr, -size, -size, 2 * size, 2 * size);
    gimp_cairo_set_source_rgba(cr, outline->is_pinned[grip] ? &(GimpRGB){0, 0, 0, 0.6} : ink);
    cairo_fill_preserve(cr);
    stroke(cr, ink, 1);
    cairo_restore(cr);
}

/* Beside the grip: away from the triangle, or for a pinned one towards the picture's middle. The
 * x axis has the knob beyond it, so its label stands aside. */
static void draw_label(const Drawing *drawing, const Outline *outline, Grip grip, const gchar *text,
                       const GimpRGB *ink)
{
    const Point at = outline->grips[grip], *corners = outline->corners;
    const Point other = grip == GRIP_ORIGIN ? outline->grips[GRIP_SCALE]
                                            : corners[grip == GRIP_X ? GRIP_Y : GRIP_X];
    const gdouble angle = outline->is_pinned[grip] ? atan2(drawing->layout->height / 2.0 - at.y,
                                                           drawing->layout->width / 2.0 - at.x)
                                                   : atan2(at.y - other.y, at.x - other.x);
    gint width = 0, height = 0;

    pango_layout_set_text(drawing->text, text, -1);
    pango_layout_get_pixel_size(drawing->text, &width, &height);
    cairo_move_to(
        drawing->cr,
        round(at.x + (LABEL_DISTANCE + (width - height) / 2.0 + 3) * cos(angle) - width / 2.0),
        round(at.y + LABEL_DISTANCE * sin(angle) - height / 2.0));
    pango_cairo_layout_path(drawing->cr, drawing->text);
    cairo_set_source_rgba(drawing->cr, 0, 0, 0, 0.7 * ink->a);
    cairo_set_line_width(drawing->cr, 3);
    cairo_stroke_preserve(drawing->cr);
    gimp_cairo_set_source_rgba(drawing->cr, ink);
    cairo_fill(drawing->cr);
}

static void draw_outline(const Drawing *drawing, const Outline *outline)
{
    const TriangleLayout *layout = drawing->layout;
    const gboolean is_selected = outline->row == layout->selected;
    const gboolean is_faint = layout->outlines->len > CROWD && !is_selected &&
                              !(drawing->hover.is_hit && drawing->hover.row == outline->row);
    g_autofree gchar *name = fractal_row_list_nth(drawing->list, outline->row)->kind == 0
                                 ? g_strdup_printf("%u", outline->row + 1)
                                 : row_list_get_name(drawing->list, outline->row);
    GimpRGB ink = triangle_overlay_get_ink(drawing->list, outline->row);

    ink.a = is_faint ? 0.4 : 1;
    if (is_drawable(outline->corners))
        draw_sides(drawing, outline, &ink);
    for (Grip grip = GRIP_ORIGIN; grip < (is_faint ? GRIP_X : N_GRIPS); grip++)
        if (triangle_layout_shows(layout, outline, grip))
            draw_grip(drawing, outline, grip, &ink);
    if (!is_faint)
        draw_label(drawing, outline, GRIP_ORIGIN, name, &ink);
    if (is_selected) {
        draw_label(drawing, outline, GRIP_X, "X", &ink);
        draw_label(drawing, outline, GRIP_Y, "Y", &ink);
    }
}

void triangle_overlay_draw(const TriangleLayout *layout, const FractalRowList *list,
                           TriangleHit hover, GtkWidget *widget, cairo_t *cr)
{
    const Drawing drawing = {layout, list, hover, cr, gtk_widget_create_pango_layout(widget, NULL)};

    cairo_set_line_join(cr, CAIRO_LINE_JOIN_ROUND);
    draw_reference(&drawing);
    for (guint i = 0; i < layout->outlines->len; i++)
        draw_outline(&drawing, &g_array_index(layout->outlines, Outline, i));
    g_object_unref(drawing.text);
}
