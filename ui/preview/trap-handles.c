#include "preview/trap-handles.h"

#include "base/image.h"
#include "catalog/plane-tools.h"
#include "model/view.h"
#include "plane/warp.h"

#include <math.h>

/* In pixels. */
#define GRIP 5.0
#define LEVER 26.0
#define MARGIN 10.0
/* The map's side, against the preview's shorter one, and in the plane. */
#define MAP_SHARE 0.45
#define MAP_SIDE 4.6
#define ORBIT_STEPS 300

typedef enum {
    HANDLE_NONE,
    HANDLE_BODY,
    HANDLE_CORNER,
    HANDLE_LEVER,
} Handle;

/* Where things are drawn. The picture's own units are its height, from its middle, upwards. */
typedef struct {
    cairo_matrix_t plane, picture; /* each to the widget */
    gdouble half_width;
    GdkRectangle clip;
    gboolean is_map;
} Layout;

typedef struct {
    Canvas *canvas;
    GtkToggleButton *toggle;
    Handle held;
    gboolean held_on_map;
    gdouble x, y;                  /* in the plane, where the drag began */
    gdouble re, im, height, angle; /* then */
} Handles;

static const FractalRecipe *recipe_of(const Handles *handles)
{
    return model_get_recipe(canvas_get_model(handles->canvas));
}

static gdouble number(const Handles *handles, const gchar *key)
{
    return fractal_recipe_get_number(recipe_of(handles), key);
}

static void place_picture(const Handles *handles, Layout *layout)
{
    const FractalImageLevel *whole =
        fractal_recipe_get_input(recipe_of(handles), FRACTAL_TRAP_INPUT)->levels;

    layout->half_width = whole->width / 2.0 / whole->height;
    layout->picture = layout->plane;
    cairo_matrix_translate(&layout->picture, number(handles, "image-re"),
                           number(handles, "image-im"));
    cairo_matrix_rotate(&layout->picture, number(handles, "image-angle") * G_PI / 180);
    cairo_matrix_scale(&layout->picture, number(handles, "image-height"),
                       number(handles, "image-height"));
}

static gboolean lay_on_view(const Handles *handles, Layout *layout)
{
    const GdkRectangle area = canvas_get_area(handles->canvas);

    layout->clip = (GdkRectangle){0, 0, 2 * area.x + area.width, 2 * area.y + area.height};
    if (!fractal_warp_is_none(&fractal_recipe_get_plane(recipe_of(handles), NULL)->view.warp) ||
        !view_get_matrix(recipe_of(handles), area.width, area.height, &layout->plane))
        return FALSE;
    layout->plane.x0 += area.x;
    layout->plane.y0 += area.y;
    place_picture(handles, layout);

    const gdouble size = hypot(layout->picture.xy, layout->picture.yy);
    return handles->held != HANDLE_NONE ||
           (size < 1.5 * area.height &&
            fabs(layout->picture.x0 - area.x - area.width / 2.0) < area.width / 2.0 &&
            fabs(layout->picture.y0 - area.y - area.height / 2.0) < area.height / 2.0);
}

/* FALSE if there is nothing to show. */
static gboolean lay_out(const Handles *handles, Layout *layout)
{
    if (!gtk_toggle_button_get_active(handles->toggle) || !design_get_trap(recipe_of(handles)))
        return FALSE;
    layout->is_map =
        (handles->held != HANDLE_NONE && handles->held_on_map) || !lay_on_view(handles, layout);
    if (!layout->is_map)
        return TRUE;

    const GdkRectangle area = canvas_get_area(handles->canvas);
    const gint side = (gint)MAX(MAP_SHARE * MIN(area.width, area.height), 1);
    layout->clip = (GdkRectangle){area.x + (gint)MARGIN, area.y + area.height - side - (gint)MARGIN,
                                  side, side};
    layout->plane = (cairo_matrix_t){side / MAP_SIDE,
                                     0,
                                     0,
                                     -side / MAP_SIDE,
                                     layout->clip.x + side / 2.0,
                                     layout->clip.y + side / 2.0};
    place_picture(handles, layout);
    return TRUE;
}

/* Four corners, then the middle of the top, and the lever's knob beyond it. */
static void find_grips(const Layout *layout, gdouble grips[6][2])
{
    const gdouble w = layout->half_width,
                  lever = LEVER / hypot(layout->picture.xy, layout->picture.yy);
    const gdouble own[6][2] = {{-w, 0.5},  {w, 0.5}, {w, -0.5},
                               {-w, -0.5}, {0, 0.5}, {0, 0.5 + lever}};

    memcpy(grips, own, sizeof own);
    for (gsize i = 0; i < 6; i++)
        cairo_matrix_transform_point(&layout->picture, &grips[i][0], &grips[i][1]);
}

static void map_back(cairo_matrix_t matrix, gdouble *x, gdouble *y)
{
    if (cairo_matrix_invert(&matrix) == CAIRO_STATUS_SUCCESS)
        cairo_matrix_transform_point(&matrix, x, y);
}

static Handle find_handle(const Layout *layout, gdouble x, gdouble y)
{
    const GdkRectangle clip = layout->clip;
    gdouble grips[6][2];

    if (x < clip.x || y < clip.y || x > clip.x + clip.width || y > clip.y + clip.height)
        return HANDLE_NONE;
    find_grips(layout, grips);
    for (gsize i = 0; i < 6; i++)
        if (i != 4 && hypot(x - grips[i][0], y - grips[i][1]) < 1.8 * GRIP)
            return i < 4 ? HANDLE_CORNER : HANDLE_LEVER;
    map_back(layout->picture, &x, &y);
    return layout->is_map || (fabs(x) < layout->half_width && fabs(y) < 0.5) ? HANDLE_BODY
                                                                             : HANDLE_NONE;
}

static gboolean press(GtkWidget *toggle, const GdkEventButton *event)
{
    Handles *handles = state_of(toggle);
    Layout layout;

    if (event->button != 1 || event->state & (GDK_SHIFT_MASK | GDK_CONTROL_MASK) ||
        !lay_out(handles, &layout))
        return FALSE;
    *handles = (Handles){handles->canvas,
                         handles->toggle,
                         find_handle(&layout, event->x, event->y),
                         layout.is_map,
                         event->x,
                         event->y,
                         number(handles, "image-re"),
                         number(handles, "image-im"),
                         number(handles, "image-height"),
                         number(handles, "image-angle")};
    map_back(layout.plane, &handles->x, &handles->y);
    model_end_gesture(canvas_get_model(handles->canvas));
    return handles->held != HANDLE_NONE;
}

/* To a thousandth of the size, or finer. */
static gdouble tidy(gdouble value, gdouble size)
{
    const gdouble scale = pow(10, 3 - MIN(floor(log10(size)), 0));

    return round(value * scale) / scale;
}

static gboolean move(GtkWidget *toggle, const GdkEvent *event)
{
    const Handles *h = state_of(toggle);
    Model *model = canvas_get_model(h->canvas);
    gdouble x = 0, y = 0;
    Layout layout;

    if (h->held == HANDLE_NONE || !lay_out(h, &layout))
        return FALSE;
    gdk_event_get_coords(event, &x, &y);
    map_back(layout.plane, &x, &y);
    if (x == h->x && y == h->y)
        return FALSE;

    const gdouble height =
        h->height * hypot(x - h->re, y - h->im) / hypot(h->x - h->re, h->y - h->im);
    const gdouble turn = atan2(y - h->im, x - h->re) - atan2(h->y - h->im, h->x - h->re);
    if (h->held == HANDLE_BODY)
        model_set_pair(
            model, (const gchar *[]){"image-re", "image-im"},
            (gdouble[]){tidy(h->re + x - h->x, h->height), tidy(h->im + y - h->y, h->height)});
    else if (h->held == HANDLE_CORNER)
        model_set_number(model, "image-height", tidy(height, height), NULL);
    else
        model_set_number(model, "image-angle", round(remainder(h->angle + turn * 180 / G_PI, 360)),
                         NULL);
    return FALSE;
}

static gboolean release(GtkWidget *toggle, const GdkEvent *event)
{
    Handles *handles = state_of(toggle);

    if (event->button.button != 1 || handles->held == HANDLE_NONE)
        return FALSE;
    move(toggle, event);
    handles->held = HANDLE_NONE;
    gtk_widget_queue_draw(GTK_WIDGET(handles->canvas));
    return TRUE;
}

/* Where the picture lies on the orbit of the view's middle, it covers all of the view. */
static void draw_orbit(const Handles *handles, cairo_t *cr, const Layout *layout)
{
    g_autoptr(FractalRecipe) recipe = fractal_recipe_copy(recipe_of(handles));

    fractal_recipe_set_number(recipe, "max-iterations", ORBIT_STEPS, NULL);

    FractalTrace *trace = fractal_recipe_trace(recipe, number(handles, "center-re"),
                                               number(handles, "center-im"), ORBIT_STEPS, NULL);
    cairo_set_source_rgb(cr, 1, 0.8, 0.2);
    for (gsize i = 0; trace && i < trace->n_points; i++) {
        gdouble x = CLAMP(trace->points[2 * i], -9, 9), y = CLAMP(trace->points[2 * i + 1], -9, 9);

        cairo_matrix_transform_point(&layout->plane, &x, &y);
        cairo_rectangle(cr, x - 1, y - 1, 2, 2);
        cairo_fill(cr);
    }
    g_clear_pointer(&trace, fractal_trace_free);
}

static void draw_map(const Handles *handles, cairo_t *cr, const Layout *layout)
{
    cairo_set_source_rgba(cr, 0.08, 0.08, 0.1, 0.85);
    cairo_paint(cr);
    cairo_set_source_rgba(cr, 1, 1, 1, 0.35);
    cairo_set_line_width(cr, 1);
    cairo_arc(cr, layout->plane.x0, layout->plane.y0, 2 * layout->plane.xx, 0, 2 * G_PI);
    cairo_stroke(cr);
    draw_orbit(handles, cr, layout);
}

static gboolean draw(GtkWidget *toggle, const GdkEventExpose *event)
{
    const Handles *handles = state_of(toggle);
    gdouble grips[6][2];
    Layout layout;

    if (!lay_out(handles, &layout))
        return FALSE;

    cairo_t *cr = gdk_cairo_create(event->window);
    gdk_cairo_rectangle(cr, &layout.clip);
    cairo_clip(cr);
    if (layout.is_map)
        draw_map(handles, cr, &layout);
    find_grips(&layout, grips);
    for (gsize i = 0; i < 6; i++) {
        cairo_line_to(cr, grips[i][0], grips[i][1]);
        if (i == 3)
            cairo_close_path(cr);
    }
    canvas_stroke(cr);
    for (gsize i = 0; i < 4; i++)
        cairo_rectangle(cr, grips[i][0] - GRIP, grips[i][1] - GRIP, 2 * GRIP, 2 * GRIP);
    cairo_new_sub_path(cr);
    cairo_arc(cr, grips[5][0], grips[5][1], GRIP + 1, 0, 2 * G_PI);
    cairo_fill_preserve(cr);
    canvas_stroke(cr);
    cairo_destroy(cr);
    return FALSE;
}

static void update(GtkWidget *toggle)
{
    gtk_widget_set_visible(toggle, design_get_trap(recipe_of(state_of(toggle))) != NULL);
}

GtkWidget *trap_handles_new(Canvas *canvas)
{
    GtkWidget *toggle = gtk_toggle_button_new_with_mnemonic(_("Trap"));
    Handles *handles = attach_state(toggle, sizeof *handles, NULL);

    *handles = (Handles){.canvas = canvas, .toggle = GTK_TOGGLE_BUTTON(toggle)};
    gtk_toggle_button_set_active(handles->toggle, TRUE);
    gtk_widget_set_no_show_all(toggle, TRUE);
    gtk_widget_set_tooltip_text(toggle,
                                _("Show handles to move, scale and turn the trap's picture"));
    connect_for(toggle, "toggled", G_CALLBACK(gtk_widget_queue_draw), GTK_WIDGET(canvas));
    connect_for(canvas, "button-press-event", G_CALLBACK(press), toggle);
    connect_for(canvas, "button-release-event", G_CALLBACK(release), toggle);
    connect_for(canvas, "motion-notify-event", G_CALLBACK(move), toggle);
    g_signal_connect_object(canvas, "expose-event", G_CALLBACK(draw), toggle,
                            G_CONNECT_SWAPPED | G_CONNECT_AFTER);
    follow_model(canvas_get_model(canvas), update, toggle);
    return toggle;
}
