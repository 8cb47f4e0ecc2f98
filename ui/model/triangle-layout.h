/* Where the triangles of a list of rows lie in the preview, and what is under the pointer. Places
 * are in the picture's pixels. */
#pragma once

#include "model/rows.h"
#include "model/triangle.h"

typedef struct {
    guint row;
    Point corners[3];
    Point grips[N_GRIPS]; /* one that would be outside the picture is pinned to its edge */
    gboolean is_pinned[N_GRIPS];
} Outline;

typedef struct {
    gint width, height;
    cairo_matrix_t matrix; /* from the plane */
    gboolean is_alone;     /* these are not the rows' first triangles, so only one is shown */
    guint selected;        /* the row; its outline, if it has one, is the last */
    GArray *outlines;
} TriangleLayout;

typedef struct {
    gboolean is_hit;
    guint row;
    Grip grip;
} TriangleHit;

/* A row's triangle in a column that is one. */
Triangle triangle_of_row(Rows *rows, guint index, guint column);

/* The triangles are drawn `size` times as large as the view has them, about its middle. FALSE if
 * there are none to show. */
gboolean triangle_layout_init(TriangleLayout *layout, Rows *rows, gint width, gint height,
                              gdouble size);
void triangle_layout_clear(TriangleLayout *layout);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TriangleLayout, triangle_layout_clear)

/* The factor on the size, up to 1, with which every corner is in the picture. It changes in steps,
 * so that most edits leave it as it is. */
gdouble triangle_layout_fit(const TriangleLayout *layout);
/* Whether the grip is shown. The selected triangle has all; others have their corners. */
gboolean triangle_layout_shows(const TriangleLayout *layout, const Outline *outline, Grip grip);
/* As in Apophysis, an axis turns its triangle, the third side scales it, and the inside moves it.
 */
TriangleHit triangle_layout_find(const TriangleLayout *layout, Point place);
Point triangle_layout_to_plane(const TriangleLayout *layout, Point place);
