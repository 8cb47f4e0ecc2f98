#include "panel/pad.h"

#include <math.h>

#define SIDE 52
/* What a pixel of the drag is worth, in heights of the view, and with Shift. */
#define SPEED 0.001
#define FINE 0.05

typedef struct {
    Model *model;
    const gchar *keys[2];
    gboolean is_held;
    gdouble x, y, values[2]; /* at the latest event; the values are not rounded */
} Pad;

static gdouble get_part(const Pad *pad, gsize part)
{
    return fractal_recipe_get_number(model_get_recipe(pad->model), pad->keys[part]);
}

/* The circle is that of radius 1, or of a power of 2 that keeps the number in sight. */
static gboolean expose(GtkWidget *widget, const GdkEventExpose *event)
{
    const Pad *pad = state_of(widget);
    const GtkStyle *style = gtk_widget_get_style(widget);
    const gdouble re = get_part(pad, 0), im = get_part(pad, 1), middle = SIDE / 2.0 + 0.5;
    const gdouble radius = exp2(MAX(ceil(log2(MAX(fabs(re), fabs(im)) / 1.4)), 0)),
                  unit = 0.3 * SIDE;
    const GdkColor *ink = &style->text[GTK_STATE_NORMAL];
    cairo_t *cr = gdk_cairo_create(event->window);

    gdk_cairo_set_source_color(cr, &style->base[GTK_STATE_NORMAL]);
    cairo_paint(cr);
    cairo_translate(cr, middle, middle);
    cairo_arc(cr, 0, 0, unit, 0, 2 * G_PI);
    cairo_move_to(cr, -SIDE, 0);
    cairo_line_to(cr, SIDE, 0);
    cairo_move_to(cr, 0, -SIDE);
    cairo_line_to(cr, 0, SIDE);
    cairo_set_line_width(cr, 1);
    cairo_set_source_rgba(cr, ink->red / 65535.0, ink->green / 65535.0, ink->blue / 65535.0, 0.3);
    cairo_stroke(cr);
    cairo_arc(cr, re / radius * unit, -im / radius * unit, 3.5, 0, 2 * G_PI);
    gdk_cairo_set_source_color(cr, ink);
    cairo_fill(cr);
    cairo_destroy(cr);
    return TRUE;
}

/* Seen from close up, a small change is a large one. */
static gboolean move(GtkWidget *widget, const GdkEvent *event)
{
    Pad *pad = state_of(widget);
    const gdouble depth = CLAMP(fractal_recipe_get_depth(model_get_recipe(pad->model)), -0.5, 11);
    GdkModifierType state = 0;
    gdouble x = 0, y = 0;

    gdk_event_get_state(event, &state);
    gdk_event_get_coords(event, &x, &y);
    if (!pad->is_held || (x == pad->x && y == pad->y))
        return FALSE;

    const gdouble step = SPEED * pow(10, -depth) * (state & GDK_SHIFT_MASK ? FINE : 1);
    const gdouble grain = pow(10, -floor(log10(step)));
    pad->values[0] += (x - pad->x) * step;
    pad->values[1] -= (y - pad->y) * step;
    pad->x = x;
    pad->y = y;
    model_set_pair(
        pad->model, pad->keys,
        (gdouble[]){round(pad->values[0] * grain) / grain, round(pad->values[1] * grain) / grain});
    return TRUE;
}

static gboolean click(GtkWidget *widget, const GdkEvent *event)
{
    Pad *pad = state_of(widget);

    if (event->button.button != 1)
        return FALSE;
    move(widget, event);
    *pad = (Pad){pad->model,
                 {pad->keys[0], pad->keys[1]},
                 event->type != GDK_BUTTON_RELEASE,
                 event->button.x,
                 event->button.y,
                 {get_part(pad, 0), get_part(pad, 1)}};
    model_end_gesture(pad->model);
    return TRUE;
}

static void set_cursor(GtkWidget *widget)
{
    GdkCursor *cursor = gdk_cursor_new(GDK_FLEUR);

    gdk_window_set_cursor(gtk_widget_get_window(widget), cursor);
    gdk_cursor_unref(cursor);
}

GtkWidget *pad_new(Model *model, const FractalKey *key)
{
    GtkWidget *widget = gtk_drawing_area_new();

    *(Pad *)attach_state(widget, sizeof(Pad), NULL) =
        (Pad){model, {key->name, key->imaginary}, .is_held = FALSE};
    gtk_widget_set_size_request(widget, SIDE + 1, SIDE + 1);
    gtk_widget_set_tooltip_text(widget, _("Drag to move this number about; with Shift, finely"));
    gtk_widget_add_events(widget, GDK_BUTTON_PRESS_MASK | GDK_BUTTON_RELEASE_MASK |
                                      GDK_BUTTON1_MOTION_MASK);
    g_signal_connect(widget, "realize", G_CALLBACK(set_cursor), NULL);
    g_signal_connect(widget, "expose-event", G_CALLBACK(expose), NULL);
    g_signal_connect(widget, "button-press-event", G_CALLBACK(click), NULL);
    g_signal_connect(widget, "button-release-event", G_CALLBACK(click), NULL);
    g_signal_connect(widget, "motion-notify-event", G_CALLBACK(move), NULL);
    follow_model(model, gtk_widget_queue_draw, widget);
    return widget;
}
