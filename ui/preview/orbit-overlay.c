#include "preview/orbit-overlay.h"

#include "model/view.h"
#include "plane/warp.h"

#include <math.h>

/* Cairo's coordinates end not far beyond this. */
#define FAR 1e5
#define CIRCLE_SIDES 180

typedef struct {
    gdouble red, green, blue;
} Ink;

static const Ink WHITE = {1, 1, 1}, POWER_INK = {0.35, 0.9, 1}, ADDING_INK = {1, 0.8, 0.2},
                 MARKER_INK = {1, 0.25, 0.3};

typedef struct {
    cairo_matrix_t matrix;
    FractalWarp warp;
} Projection;

static gboolean find_projection(const FractalRecipe *recipe, gint width, gint height,
                                Projection *projection)
{
    projection->warp = fractal_warp_new(&fractal_recipe_get_plane(recipe, NULL)->view.warp);
    return view_get_matrix(recipe, width, height, &projection->matrix);
}

static void project(const Projection *projection, gdouble *x, gdouble *y)
{
    fractal_warp_invert(&projection->warp, x, y);
    cairo_matrix_transform_point(&projection->matrix, x, y);
}

gboolean orbit_overlay_project(const FractalRecipe *recipe, gint width, gint height,
                               gdouble *points, gsize n)
{
    Projection projection;

    if (!find_projection(recipe, width, height, &projection))
        return FALSE;
    for (gsize i = 0; i < n; i++)
        project(&projection, &points[2 * i], &points[2 * i + 1]);
    return TRUE;
}

/* Adds the part of a line that is near enough to draw. */
static void add_line(cairo_t *cr, const Projection *projection, const gdouble *from,
                     const gdouble *to)
{
    gdouble a[] = {from[0], from[1]}, b[] = {to[0], to[1]}, start = 0, end = 1;

    project(projection, &a[0], &a[1]);
    project(projection, &b[0], &b[1]);
    for (guint i = 0; i < 2; i++) {
        const gdouble run = b[i] - a[i] + 1e-9, low = (-FAR - a[i]) / run,
                      high = (FAR - a[i]) / run;

        start = MAX(start, MIN(low, high));
        end = MIN(end, MAX(low, high));
    }
    if (start < end) {
        cairo_move_to(cr, a[0] + start * (b[0] - a[0]), a[1] + start * (b[1] - a[1]));
        cairo_line_to(cr, a[0] + end * (b[0] - a[0]), a[1] + end * (b[1] - a[1]));
    }
}

static void stroke(cairo_t *cr, const Ink *ink)
{
    cairo_set_source_rgba(cr, 0, 0, 0, 0.55);
    cairo_set_line_width(cr, 3.5);
    cairo_stroke_preserve(cr);
    cairo_set_source_rgb(cr, ink->red, ink->green, ink->blue);
    cairo_set_line_width(cr, 1.3);
    cairo_stroke(cr);
}

static void draw_dot(cairo_t *cr, const Projection *projection, gdouble x, gdouble y,
                     gdouble radius, const Ink *ink)
{
    project(projection, &x, &y);
    if (!(fabs(x) < FAR && fabs(y) < FAR))
        return;
    cairo_arc(cr, x, y, radius, 0, 2 * G_PI);
    cairo_set_source_rgb(cr, ink->red, ink->green, ink->blue);
    cairo_fill_preserve(cr);
    cairo_set_source_rgb(cr, 0, 0, 0);
    cairo_set_line_width(cr, 1);
    cairo_stroke(cr);
}

static void draw_escape_circle(cairo_t *cr, const Projection *projection, gdouble radius)
{
    for (guint i = 0; i < CIRCLE_SIDES; i += 2) {
        const gdouble a = 2 * G_PI * i / CIRCLE_SIDES, b = 2 * G_PI * (i + 1) / CIRCLE_SIDES;

        add_line(cr, projection, (gdouble[]){radius * cos(a), radius * sin(a)},
                 (gdouble[]){radius * cos(b), radius * sin(b)});
    }
    stroke(cr, &WHITE);
}

static void draw_steps(const OrbitOverlay *overlay, cairo_t *cr, const Projection *projection)
{
    const FractalIteration iteration =
        fractal_iteration_new(fractal_recipe_get_plane(overlay->recipe, NULL), FALSE);
    const gdouble c[] = {iteration.julia ? iteration.constant_re : overlay->re,
                         iteration.julia ? iteration.constant_im : overlay->im};

    for (gsize n = 1; n < overlay->trace->n_points; n++) {
        const gdouble *z = overlay->trace->points + 2 * n, raised[] = {z[0] - c[0], z[1] - c[1]};

        add_line(cr, projection, z - 2, overlay->split ? raised : z);
        stroke(cr, overlay->split ? &POWER_INK : &WHITE);
        if (overlay->split) {
            add_line(cr, projection, raised, z);
            stroke(cr, &ADDING_INK);
        }
    }
}

void orbit_overlay_draw(const OrbitOverlay *overlay, cairo_t *cr, const GdkRectangle *area)
{
    const gdouble *points = overlay->trace->points;
    const gdouble radius = fractal_recipe_get_plane(overlay->recipe, NULL)->bailout.radius;
    Projection projection;

    if (!find_projection(overlay->recipe, area->width, area->height, &projection))
        return;
    gdk_cairo_rectangle(cr, area);
    cairo_clip(cr);
    cairo_translate(cr, area->x, area->y);
    if (radius > 0)
        draw_escape_circle(cr, &projection, radius);
    draw_steps(overlay, cr, &projection);
    for (gsize n = 0; n < overlay->trace->n_points; n++)
        draw_dot(cr, &projection, points[2 * n], points[2 * n + 1], 3, &WHITE);
    draw_dot(cr, &projection, overlay->re, overlay->im, 6, &MARKER_INK);
}
