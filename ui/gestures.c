#include "gestures.h"

#include <gdk/gdkkeysyms.h>
#include <math.h>

#define WHEEL_STEP 1.25
#define CLICK_STEP 2.5
#define PAN_STEP 0.1
#define TURN_STEP 5.0

typedef enum {
    DRAG_NONE,
    DRAG_UNDECIDED, /* it may yet be a click */
    DRAG_PAN,
    DRAG_BOX,
    DRAG_TURN,
} Drag;

typedef struct {
    Drag drag;
    guint button, modifiers;
    gdouble start_x, start_y, x, y;
} Gesture;

static gboolean press(Canvas *canvas, const GdkEventButton *event, Gesture *gesture)
{
    gtk_widget_grab_focus(GTK_WIDGET(canvas));
    /* A double click also comes as two single ones. */
    if (event->type != GDK_BUTTON_PRESS || gesture->drag != DRAG_NONE)
        return TRUE;
    *gesture = (Gesture){DRAG_UNDECIDED, event->button, event->state, event->x,
                         event->y,       event->x,      event->y};
    model_end_gesture(canvas_get_model(canvas));
    return TRUE;
}

static gboolean move(Canvas *canvas, const GdkEventMotion *event, Gesture *gesture)
{
    gdouble u0 = 0, v0 = 0, u = 0, v = 0;

    gdk_event_request_motions(event);
    if (gesture->drag == DRAG_UNDECIDED &&
        gtk_drag_check_threshold(GTK_WIDGET(canvas), (gint)gesture->start_x, (gint)gesture->start_y,
                                 (gint)event->x, (gint)event->y))
        gesture->drag = gesture->modifiers & GDK_SHIFT_MASK     ? DRAG_BOX
                        : gesture->modifiers & GDK_CONTROL_MASK ? DRAG_TURN
                                                                : DRAG_PAN;
    if (gesture->drag <= DRAG_UNDECIDED)
        return FALSE;

    canvas_to_view(canvas, gesture->x, gesture->y, &u0, &v0);
    canvas_to_view(canvas, event->x, event->y, &u, &v);
    gesture->x = event->x;
    gesture->y = event->y;
    if (gesture->drag == DRAG_PAN)
        model_pan(canvas_get_model(canvas), u0 - u, v0 - v);
    else if (gesture->drag == DRAG_TURN)
        model_rotate(canvas_get_model(canvas), (atan2(v0, u0) - atan2(v, u)) * 180 / G_PI);
    else
        gtk_widget_queue_draw(GTK_WIDGET(canvas));
    return FALSE;
}

/* The share of the view that the box takes, once it has the picture's shape. */
static gdouble box_size(const Canvas *canvas, const Gesture *gesture)
{
    const GdkRectangle area = canvas_get_area(canvas);

    return MAX(MAX(fabs(gesture->x - gesture->start_x), 1) / area.width,
               fabs(gesture->y - gesture->start_y) / area.height);
}

static gboolean release(Canvas *canvas, const GdkEventButton *event, Gesture *gesture)
{
    Model *model = canvas_get_model(canvas);
    const Drag drag = gesture->drag;
    gdouble u = 0, v = 0;

    if (event->button != gesture->button)
        return TRUE;
    gesture->drag = DRAG_NONE;

    const gboolean inside = canvas_to_view(canvas, (gesture->start_x + gesture->x) / 2,
                                           (gesture->start_y + gesture->y) / 2, &u, &v);
    if (drag == DRAG_BOX)
        model_zoom_to(model, u, v, box_size(canvas, gesture));
    else if (drag == DRAG_UNDECIDED && event->button > 3)
        model_go(model, event->button == 8 ? DIRECTION_BACK : DIRECTION_FORWARD);
    else if (drag == DRAG_UNDECIDED && inside)
        model_zoom_at(model, u, v, event->button == 1 ? 1 / CLICK_STEP : CLICK_STEP);
    model_end_gesture(model);
    gtk_widget_queue_draw(GTK_WIDGET(canvas));
    return TRUE;
}

static gboolean scroll(Canvas *canvas, const GdkEventScroll *event)
{
    const gboolean up = event->direction == GDK_SCROLL_UP;
    gdouble u = 0, v = 0;

    if (!up && event->direction != GDK_SCROLL_DOWN)
        return FALSE;
    canvas_to_view(canvas, event->x, event->y, &u, &v);
    if (event->state & GDK_SHIFT_MASK)
        model_rotate(canvas_get_model(canvas), up ? TURN_STEP : -TURN_STEP);
    else
        model_zoom_at(canvas_get_model(canvas), u, v, up ? 1 / WHEEL_STEP : WHEEL_STEP);
    return TRUE;
}

static gboolean press_key(Canvas *canvas, const GdkEventKey *event, Gesture *gesture)
{
    static const struct {
        guint keys[3];
        gdouble u, v, factor, turn;
    } moves[] = {
        {{GDK_Left, GDK_KP_Left}, -PAN_STEP, 0, 1, 0},
        {{GDK_Right, GDK_KP_Right}, PAN_STEP, 0, 1, 0},
        {{GDK_Up, GDK_KP_Up}, 0, PAN_STEP, 1, 0},
        {{GDK_Down, GDK_KP_Down}, 0, -PAN_STEP, 1, 0},
        {{GDK_plus, GDK_KP_Add, GDK_equal}, 0, 0, 1 / ZOOM_STEP, 0},
        {{GDK_minus, GDK_KP_Subtract}, 0, 0, ZOOM_STEP, 0},
        {{GDK_bracketleft}, 0, 0, 1, -TURN_STEP},
        {{GDK_bracketright}, 0, 0, 1, TURN_STEP},
    };
    Model *model = canvas_get_model(canvas);

    if (event->keyval == GDK_Escape && gesture->drag == DRAG_BOX) {
        gesture->drag = DRAG_NONE;
        gtk_widget_queue_draw(GTK_WIDGET(canvas));
        return TRUE;
    }
    for (gsize i = 0; event->keyval != 0 && i < 3 * G_N_ELEMENTS(moves); i++) {
        if (moves[i / 3].keys[i % 3] != event->keyval)
            continue;
        if (moves[i / 3].turn != 0)
            model_rotate(model, moves[i / 3].turn);
        else
            model_zoom_to(model, moves[i / 3].u, moves[i / 3].v, moves[i / 3].factor);
        return TRUE;
    }
    return FALSE;
}

static gboolean draw_box(Canvas *canvas, const GdkEventExpose *event, const Gesture *gesture)
{
    if (gesture->drag != DRAG_BOX)
        return FALSE;

    const GdkRectangle area = canvas_get_area(canvas);
    const gdouble width = round(box_size(canvas, gesture) * area.width);
    const gdouble height = round(box_size(canvas, gesture) * area.height);
    cairo_t *cr = gdk_cairo_create(event->window);

    cairo_rectangle(cr, round((gesture->start_x + gesture->x - width) / 2) + 0.5,
                    round((gesture->start_y + gesture->y - height) / 2) + 0.5, width, height);
    canvas_stroke(cr);
    cairo_destroy(cr);
    return FALSE;
}

void gestures_attach(Canvas *canvas)
{
    Gesture *gesture = g_new0(Gesture, 1);

    g_object_set_data_full(G_OBJECT(canvas), "gesture", gesture, g_free);
    g_signal_connect(canvas, "button-press-event", G_CALLBACK(press), gesture);
    g_signal_connect(canvas, "motion-notify-event", G_CALLBACK(move), gesture);
    g_signal_connect(canvas, "button-release-event", G_CALLBACK(release), gesture);
    g_signal_connect(canvas, "scroll-event", G_CALLBACK(scroll), NULL);
    g_signal_connect(canvas, "key-press-event", G_CALLBACK(press_key), gesture);
    g_signal_connect_after(canvas, "expose-event", G_CALLBACK(draw_box), gesture);
}
