#include "preview/triangle-handles.h"

#include "preview/status.h"
#include "preview/toolbar.h"
#include "preview/triangle-overlay.h"

#include <gdk/gdkkeysyms.h>

/* In pixels. A press that moves no further only selects. */
#define SLACK 2

typedef enum {
    PHASE_IDLE,
    PHASE_PRESSED,
    PHASE_DRAGGING,
} Phase;

typedef struct {
    Canvas *canvas;
    GtkWidget *status, *shown, *fitted;
    Rows *rows; /* NULL unless the picture has triangles */
    Phase phase;
    TriangleHit hit;     /* what is held, or else under the pointer */
    gdouble size;        /* of the triangles against the view; it stays while one is held */
    Point pressed, from; /* the press, in the picture and in the plane */
    Triangle start;
} Handles;

static gboolean is_on(GtkWidget *toggle)
{
    return gtk_toggle_button_get_active(GTK_TOGGLE_BUTTON(toggle));
}

static gdouble find_size(const Handles *handles, const GdkRectangle *area)
{
    g_auto(TriangleLayout) layout = {0};

    return is_on(handles->fitted) &&
                   triangle_layout_init(&layout, handles->rows, area->width, area->height, 1)
               ? triangle_layout_fit(&layout)
               : 1;
}

/* FALSE if there is nothing to show. */
static gboolean lay_out(Handles *handles, TriangleLayout *layout)
{
    const GdkRectangle area = canvas_get_area(handles->canvas);

    if (!handles->rows || !is_on(handles->shown))
        return FALSE;
    if (handles->phase == PHASE_IDLE)
        handles->size = find_size(handles, &area);
    return triangle_layout_init(layout, handles->rows, area.width, area.height, handles->size);
}

static Point place_of(const Handles *handles, const GdkEvent *event)
{
    const GdkRectangle area = canvas_get_area(handles->canvas);
    Point place = {0, 0};
    gint x = 0, y = 0;

    gdk_event_get_coords(event, &place.x, &place.y);
    /* Moves go unreported while a frame is drawn, so a drag asks where the pointer is by now. */
    if (event->type == GDK_MOTION_NOTIFY && handles->phase == PHASE_DRAGGING) {
        gdk_window_get_pointer(event->motion.window, &x, &y, NULL);
        place = (Point){x, y};
    }
    return (Point){place.x + 0.5 - area.x, place.y + 0.5 - area.y};
}

static void set_cursor(GtkWidget *widget, gboolean is_hit, GdkCursorType type)
{
    GdkCursor *cursor =
        is_hit ? gdk_cursor_new_for_display(gtk_widget_get_display(widget), type) : NULL;

    gdk_window_set_cursor(gtk_widget_get_window(widget), cursor);
    g_clear_pointer(&cursor, gdk_cursor_unref);
}

static void hover(Handles *handles, TriangleHit hit)
{
    static const struct {
        GdkCursorType cursor;
        const gchar *hint;
    } grips[N_GRIPS] = {
        [GRIP_ORIGIN] = {GDK_FLEUR, N_("Drag to move the triangle; Ctrl snaps")},
        [GRIP_X] = {GDK_CROSSHAIR, N_("Drag to stretch and shear the triangle; Ctrl snaps")},
        [GRIP_Y] = {GDK_CROSSHAIR, N_("Drag to stretch and shear the triangle; Ctrl snaps")},
        [GRIP_SCALE] = {GDK_SIZING, N_("Drag to scale the triangle; Ctrl snaps")},
        [GRIP_TURN] = {GDK_EXCHANGE, N_("Drag to turn the triangle; Ctrl snaps")},
    };

    if (hit.is_hit == handles->hit.is_hit && hit.row == handles->hit.row &&
        hit.grip == handles->hit.grip)
        return;
    handles->hit = hit;
    status_set_hint(handles->status, hit.is_hit ? _(grips[hit.grip].hint) : NULL);
    set_cursor(GTK_WIDGET(handles->canvas), hit.is_hit, grips[hit.grip].cursor);
    gtk_widget_queue_draw(GTK_WIDGET(handles->canvas));
}

static gboolean press(GtkWidget *toggle, const GdkEvent *event)
{
    Handles *handles = state_of(toggle);
    g_auto(TriangleLayout) layout = {0};

    /* The third event of a double click, or another button. */
    if (handles->phase != PHASE_IDLE)
        return TRUE;
    if (event->type != GDK_BUTTON_PRESS || event->button.button != 1 ||
        event->button.state & GDK_SHIFT_MASK || !lay_out(handles, &layout))
        return FALSE;
    handles->pressed = place_of(handles, event);
    hover(handles, triangle_layout_find(&layout, handles->pressed));
    if (!handles->hit.is_hit)
        return FALSE;
    gtk_widget_grab_focus(GTK_WIDGET(handles->canvas));
    handles->phase = PHASE_PRESSED;
    handles->from = triangle_layout_to_plane(&layout, handles->pressed);
    handles->start =
        triangle_of_row(handles->rows, handles->hit.row, rows_get_triangle(handles->rows));
    if (handles->hit.row != layout.selected)
        rows_select(handles->rows, handles->hit.row);
    model_begin_gesture(canvas_get_model(handles->canvas));
    return TRUE;
}

static void drag(Handles *handles, const TriangleLayout *layout, Point place, gboolean snaps)
{
    if (ABS(place.x - handles->pressed.x) + ABS(place.y - handles->pressed.y) > SLACK)
        handles->phase = PHASE_DRAGGING;
    /* Undo may have selected another row meanwhile. */
    if (handles->phase != PHASE_DRAGGING || layout->selected != handles->hit.row)
        return;

    const Triangle dragged = triangle_drag(&handles->start, handles->hit.grip, handles->from,
                                           triangle_layout_to_plane(layout, place), snaps);
    rows_set_all(handles->rows, rows_get_triangle(handles->rows), dragged.numbers);
}

static gboolean move(GtkWidget *toggle, const GdkEvent *event)
{
    Handles *handles = state_of(toggle);
    g_auto(TriangleLayout) layout = {0};
    GdkModifierType state = 0;

    if (!lay_out(handles, &layout))
        return FALSE;
    gdk_event_get_state(event, &state);
    if (handles->phase != PHASE_IDLE)
        drag(handles, &layout, place_of(handles, event), (state & GDK_CONTROL_MASK) != 0);
    else if (!(state & (GDK_BUTTON1_MASK | GDK_BUTTON2_MASK | GDK_BUTTON3_MASK)))
        hover(handles, triangle_layout_find(&layout, place_of(handles, event)));
    return FALSE;
}

static gboolean release(GtkWidget *toggle, const GdkEvent *event)
{
    Handles *handles = state_of(toggle);

    if (handles->phase == PHASE_IDLE || event->button.button != 1)
        return handles->phase != PHASE_IDLE;
    move(toggle, event);
    if (handles->phase == PHASE_PRESSED)
        rows_select(handles->rows, handles->hit.row);
    handles->phase = PHASE_IDLE;
    model_end_gesture(canvas_get_model(handles->canvas));
    gtk_widget_queue_draw(GTK_WIDGET(handles->canvas));
    return TRUE;
}

static gboolean press_key(GtkWidget *toggle, const GdkEventKey *event)
{
    Handles *handles = state_of(toggle);

    if (event->keyval != GDK_Escape || handles->phase == PHASE_IDLE)
        return FALSE;
    handles->phase = PHASE_IDLE;
    model_cancel_gesture(canvas_get_model(handles->canvas));
    hover(handles, (TriangleHit){0});
    return TRUE;
}

static gboolean leave(GtkWidget *toggle)
{
    Handles *handles = state_of(toggle);

    if (handles->phase == PHASE_IDLE)
        hover(handles, (TriangleHit){0});
    return FALSE;
}

static gboolean draw(GtkWidget *toggle, const GdkEventExpose *event)
{
    Handles *handles = state_of(toggle);
    const GdkRectangle area = canvas_get_area(handles->canvas);
    g_auto(TriangleLayout) layout = {0};

    if (!lay_out(handles, &layout))
        return FALSE;

    cairo_t *cr = gdk_cairo_create(event->window);
    gdk_cairo_rectangle(cr, &area);
    cairo_clip(cr);
    cairo_translate(cr, area.x, area.y);
    triangle_overlay_draw(&layout, rows_get_list(handles->rows), handles->hit,
                          GTK_WIDGET(handles->canvas), cr);
    cairo_destroy(cr);
    return FALSE;
}

static void redraw(GtkWidget *toggle)
{
    const Handles *handles = state_of(toggle);

    gtk_widget_set_sensitive(handles->fitted, is_on(handles->shown));
    gtk_widget_queue_draw(GTK_WIDGET(handles->canvas));
}

static Rows *find_rows(Model *model)
{
    const FractalKey *key = rows_find_key(model_get_recipe(model));
    Rows *rows = key ? rows_of(model, key) : NULL;

    return rows && rows_get_triangle(rows) != ROWS_NO_COLUMN ? rows : NULL;
}

static void update(GtkWidget *toggle)
{
    Handles *handles = state_of(toggle);
    Rows *rows = find_rows(canvas_get_model(handles->canvas));

    if (rows == handles->rows)
        return;
    if (handles->rows)
        g_signal_handlers_disconnect_by_data(handles->rows, toggle);
    if (rows)
        connect_for(rows, "changed", G_CALLBACK(redraw), toggle);
    handles->rows = rows;
    handles->phase = PHASE_IDLE;
    hover(handles, (TriangleHit){0});
    gtk_widget_set_visible(handles->shown, rows != NULL);
    gtk_widget_set_visible(handles->fitted, rows != NULL);
}

static GtkWidget *add_toggle(GtkWidget *toolbar, const gchar *label, const gchar *help)
{
    GtkWidget *toggle = gtk_toggle_button_new_with_mnemonic(label);

    gtk_widget_set_no_show_all(toggle, TRUE);
    gtk_widget_set_tooltip_text(toggle, help);
    toolbar_add(toolbar, toggle);
    return toggle;
}

void triangle_handles_add(GtkWidget *toolbar, Canvas *canvas, GtkWidget *status)
{
    GtkWidget *toggle =
        add_toggle(toolbar, _("Triangles"),
                   _("Show each transform as a triangle, to move, turn, scale and shear"));
    GtkWidget *fitted =
        add_toggle(toolbar, _("Fit Them"),
                   _("Draw the triangles small enough to see them all; the view stays"));
    Handles *handles = attach_state(toggle, sizeof *handles, NULL);

    *handles = (Handles){.canvas = canvas, .status = status, .shown = toggle, .fitted = fitted};
    gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(toggle), TRUE);
    connect_for(toggle, "toggled", G_CALLBACK(redraw), toggle);
    connect_for(fitted, "toggled", G_CALLBACK(redraw), toggle);
    connect_for(canvas, "button-press-event", G_CALLBACK(press), toggle);
    connect_for(canvas, "button-release-event", G_CALLBACK(release), toggle);
    connect_for(canvas, "motion-notify-event", G_CALLBACK(move), toggle);
    connect_for(canvas, "leave-notify-event", G_CALLBACK(leave), toggle);
    connect_for(canvas, "key-press-event", G_CALLBACK(press_key), toggle);
    g_signal_connect_object(canvas, "expose-event", G_CALLBACK(draw), toggle,
                            G_CONNECT_SWAPPED | G_CONNECT_AFTER);
    follow_model(canvas_get_model(canvas), update, toggle);
}
