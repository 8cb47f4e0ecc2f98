#include "preview/gestures.h"

#include <gdk/gdkkeysyms.h>
#include <math.h>

#define WHEEL_STEP 1.25
#define CLICK_STEP 2.5
#define PAN_STEP 0.1
#define TURN_STEP 5.0
/* A button that is held still for so many milliseconds zooms on, by this factor in a second. */
#define HOLD_DELAY 400
#define HOLD_TICK 25
#define HOLD_RATE 2.5

typedef struct {
    Canvas *canvas;
    gboolean is_down;
    FractalGestureKind drag; /* NONE while it may yet be a click */
    guint button, modifiers;
    gdouble start_x, start_y, x, y;
    guint timer;
    gint64 last_tick; /* 0 unless it is zooming on */
} Pointer;

static const FractalNavigator *navigator_of(const Canvas *canvas)
{
    return fractal_recipe_get_navigator(model_get_recipe(canvas_get_model(canvas)));
}

static gboolean zoom_on(gpointer data)
{
    Pointer *pointer = data;
    const gint64 now = g_get_monotonic_time();
    const gdouble seconds = MIN((gdouble)(now - pointer->last_tick) / G_USEC_PER_SEC, 0.1);
    FractalGesture step = {FRACTAL_GESTURE_ZOOM_AT,
                           .amount = pow(HOLD_RATE, pointer->button == 1 ? -seconds : seconds)};

    canvas_to_view(pointer->canvas, pointer->x, pointer->y, &step.u, &step.v);
    model_navigate(canvas_get_model(pointer->canvas), &step);
    pointer->last_tick = now;
    /* Below the drawing, so that a slow picture makes larger steps. */
    pointer->timer = g_timeout_add_full(G_PRIORITY_DEFAULT_IDLE, HOLD_TICK, zoom_on, pointer, NULL);
    return G_SOURCE_REMOVE;
}

static void stop_zooming(Pointer *pointer)
{
    g_clear_handle_id(&pointer->timer, g_source_remove);
    pointer->last_tick = 0;
}

static gboolean press(Canvas *canvas, const GdkEventButton *event, Pointer *pointer)
{
    gtk_widget_grab_focus(GTK_WIDGET(canvas));
    /* A double click also comes as two single ones. */
    if (event->type != GDK_BUTTON_PRESS || pointer->is_down)
        return TRUE;
    *pointer = (Pointer){canvas,
                         TRUE,
                         FRACTAL_GESTURE_NONE,
                         event->button,
                         event->state,
                         event->x,
                         event->y,
                         event->x,
                         event->y,
                         0,
                         0};
    if ((event->button == 1 || event->button == 3) &&
        !(event->state & (GDK_SHIFT_MASK | GDK_CONTROL_MASK)))
        pointer->timer = g_timeout_add(HOLD_DELAY, zoom_on, pointer);
    model_end_gesture(canvas_get_model(canvas));
    return TRUE;
}

static void follow(Canvas *canvas, Pointer *pointer, gdouble x, gdouble y)
{
    const FractalNavigator *navigator = navigator_of(canvas);

    if (pointer->last_tick > 0) {
        pointer->x = x;
        pointer->y = y;
        return;
    }
    if (pointer->is_down && pointer->drag == FRACTAL_GESTURE_NONE &&
        gtk_drag_check_threshold(GTK_WIDGET(canvas), (gint)pointer->start_x, (gint)pointer->start_y,
                                 (gint)x, (gint)y))
        pointer->drag = pointer->modifiers & GDK_SHIFT_MASK     ? navigator->shift_drag
                        : pointer->modifiers & GDK_CONTROL_MASK ? navigator->control_drag
                                                                : navigator->drag;
    if (pointer->drag == FRACTAL_GESTURE_NONE)
        return;

    FractalGesture step = {.kind = pointer->drag};
    stop_zooming(pointer);
    canvas_to_view(canvas, pointer->x, pointer->y, &step.from_u, &step.from_v);
    canvas_to_view(canvas, x, y, &step.u, &step.v);
    pointer->x = x;
    pointer->y = y;
    if (pointer->drag == FRACTAL_GESTURE_ZOOM_TO)
        gtk_widget_queue_draw(GTK_WIDGET(canvas));
    else
        model_navigate(canvas_get_model(canvas), &step);
}

static gboolean move(Canvas *canvas, const GdkEventMotion *event, Pointer *pointer)
{
    gdk_event_request_motions(event);
    follow(canvas, pointer, event->x, event->y);
    return FALSE;
}

/* The share of the view that the box takes, once it has the picture's shape. */
static gdouble box_size(const Canvas *canvas, const Pointer *pointer)
{
    const GdkRectangle area = canvas_get_area(canvas);

    return MAX(MAX(fabs(pointer->x - pointer->start_x), 1) / area.width,
               fabs(pointer->y - pointer->start_y) / area.height);
}

static gboolean release(Canvas *canvas, const GdkEventButton *event, Pointer *pointer)
{
    Model *model = canvas_get_model(canvas);

    if (event->button != pointer->button)
        return TRUE;
    /* While a frame was drawn, the last moves may have gone unreported. */
    if (event->x != pointer->x || event->y != pointer->y)
        follow(canvas, pointer, event->x, event->y);

    const gboolean is_click =
        pointer->is_down && pointer->drag == FRACTAL_GESTURE_NONE && pointer->last_tick == 0;
    FractalGesture step = {.kind = pointer->drag, .amount = box_size(canvas, pointer)};

    stop_zooming(pointer);
    pointer->is_down = FALSE;
    pointer->drag = FRACTAL_GESTURE_NONE;

    const gboolean inside = canvas_to_view(canvas, (pointer->start_x + pointer->x) / 2,
                                           (pointer->start_y + pointer->y) / 2, &step.u, &step.v);
    if (step.kind == FRACTAL_GESTURE_ZOOM_TO) {
        model_navigate(model, &step);
    } else if (is_click && event->button > 3) {
        model_go(model, event->button == 8 ? DIRECTION_BACK : DIRECTION_FORWARD);
    } else if (is_click && inside) {
        step.kind = event->button == 1 ? navigator_of(canvas)->click : FRACTAL_GESTURE_ZOOM_AT;
        step.amount = event->button == 1 ? 1 / CLICK_STEP : CLICK_STEP;
        model_navigate(model, &step);
    }
    model_end_gesture(model);
    gtk_widget_queue_draw(GTK_WIDGET(canvas));
    return TRUE;
}

static gboolean scroll(Canvas *canvas, const GdkEventScroll *event)
{
    const gboolean up = event->direction == GDK_SCROLL_UP;
    FractalGesture step = {FRACTAL_GESTURE_ZOOM_AT, .amount = up ? 1 / WHEEL_STEP : WHEEL_STEP};

    if (!up && event->direction != GDK_SCROLL_DOWN)
        return FALSE;
    if (event->state & GDK_SHIFT_MASK)
        step = (FractalGesture){FRACTAL_GESTURE_TURN, .amount = up ? TURN_STEP : -TURN_STEP};
    canvas_to_view(canvas, event->x, event->y, &step.u, &step.v);
    model_navigate(canvas_get_model(canvas), &step);
    return TRUE;
}

static gboolean press_key(Canvas *canvas, const GdkEventKey *event, Pointer *pointer)
{
    static const struct {
        guint keys[3];
        FractalGesture step;
    } moves[] = {
        {{GDK_Left, GDK_KP_Left}, {FRACTAL_GESTURE_PAN, .u = PAN_STEP}},
        {{GDK_Right, GDK_KP_Right}, {FRACTAL_GESTURE_PAN, .u = -PAN_STEP}},
        {{GDK_Up, GDK_KP_Up}, {FRACTAL_GESTURE_PAN, .v = -PAN_STEP}},
        {{GDK_Down, GDK_KP_Down}, {FRACTAL_GESTURE_PAN, .v = PAN_STEP}},
        {{GDK_plus, GDK_KP_Add, GDK_equal}, {FRACTAL_GESTURE_ZOOM_AT, .amount = 1 / ZOOM_STEP}},
        {{GDK_minus, GDK_KP_Subtract}, {FRACTAL_GESTURE_ZOOM_AT, .amount = ZOOM_STEP}},
        {{GDK_bracketleft}, {FRACTAL_GESTURE_TURN, .amount = -TURN_STEP}},
        {{GDK_bracketright}, {FRACTAL_GESTURE_TURN, .amount = TURN_STEP}},
    };
    Model *model = canvas_get_model(canvas);

    if (event->keyval == GDK_Escape && pointer->drag == FRACTAL_GESTURE_ZOOM_TO) {
        *pointer = (Pointer){0};
        gtk_widget_queue_draw(GTK_WIDGET(canvas));
        return TRUE;
    }
    for (gsize i = 0; event->keyval != 0 && i < 3 * G_N_ELEMENTS(moves); i++) {
        if (moves[i / 3].keys[i % 3] != event->keyval)
            continue;
        model_navigate(model, &moves[i / 3].step);
        return TRUE;
    }
    return FALSE;
}

static gboolean draw_box(Canvas *canvas, const GdkEventExpose *event, const Pointer *pointer)
{
    if (pointer->drag != FRACTAL_GESTURE_ZOOM_TO)
        return FALSE;

    const GdkRectangle area = canvas_get_area(canvas);
    const gdouble width = round(box_size(canvas, pointer) * area.width);
    const gdouble height = round(box_size(canvas, pointer) * area.height);
    cairo_t *cr = gdk_cairo_create(event->window);

    cairo_rectangle(cr, round((pointer->start_x + pointer->x - width) / 2) + 0.5,
                    round((pointer->start_y + pointer->y - height) / 2) + 0.5, width, height);
    canvas_stroke(cr);
    cairo_destroy(cr);
    return FALSE;
}

void gestures_attach(Canvas *canvas)
{
    Pointer *pointer = g_new0(Pointer, 1);

    g_object_set_data_full(G_OBJECT(canvas), "pointer", pointer, g_free);
    g_signal_connect_swapped(canvas, "unmap", G_CALLBACK(stop_zooming), pointer);
    g_signal_connect(canvas, "button-press-event", G_CALLBACK(press), pointer);
    g_signal_connect(canvas, "motion-notify-event", G_CALLBACK(move), pointer);
    g_signal_connect(canvas, "button-release-event", G_CALLBACK(release), pointer);
    g_signal_connect(canvas, "scroll-event", G_CALLBACK(scroll), NULL);
    g_signal_connect(canvas, "key-press-event", G_CALLBACK(press_key), pointer);
    g_signal_connect_after(canvas, "expose-event", G_CALLBACK(draw_box), pointer);
}
