#include "preview/julia-inset.h"

#include "catalog/plane-tools.h"

#define MARGIN 10
#define SHARE_OF_HEIGHT 0.4
/* The inset must keep up with the pointer, and is too small to show more. */
#define LIMIT "1000"

typedef struct {
    GtkToggleButton *toggle;
    Canvas *canvas;
    LivePreview *live;
    PreviewFrame *frame;
    gboolean on_left, pointing;
} Inset;

static gboolean is_on(const Inset *inset)
{
    return inset->live && gtk_toggle_button_get_active(inset->toggle);
}

static void receive(PreviewFrame *frame, G_GNUC_UNUSED const GError *error, gpointer data)
{
    Inset *inset = data;

    g_clear_pointer(&inset->frame, preview_frame_unref);
    inset->frame = frame ? preview_frame_ref(frame) : NULL;
    gtk_widget_queue_draw(GTK_WIDGET(inset->canvas));
}

static gboolean hide(GtkWidget *toggle)
{
    Inset *inset = state_of(toggle);

    if (inset->pointing && inset->live) {
        live_preview_stop(inset->live);
        gtk_widget_queue_draw(GTK_WIDGET(inset->canvas));
    }
    inset->pointing = FALSE;
    return FALSE;
}

static gboolean move(GtkWidget *toggle, const GdkEventMotion *event)
{
    Inset *inset = state_of(toggle);
    const Model *model = canvas_get_model(inset->canvas);
    gdouble u = 0, v = 0;

    if (!is_on(inset) || !canvas_to_view(inset->canvas, event->x, event->y, &u, &v))
        return hide(toggle);

    g_autoptr(FractalRecipe) julia = fractal_recipe_get_julia_set(model_get_recipe(model), u, v);
    const Design design = {julia, model_get_design(model)->palette};
    const GdkRectangle area = canvas_get_area(inset->canvas);
    const gint height = (gint)MAX(SHARE_OF_HEIGHT * MIN(area.width, area.height), 1);

    if (!julia)
        return hide(toggle);
    if (g_str_equal(fractal_recipe_get(julia, "max-iterations"), "auto"))
        fractal_recipe_set(julia, "max-iterations", LIMIT, NULL);
    /* It keeps out of the pointer's way, without jumping about. */
    if (v > 0 && (inset->on_left ? u < 0 : u > 0))
        inset->on_left = !inset->on_left;
    inset->pointing = TRUE;
    live_preview_show(inset->live, &design, height * 4 / 3, height, 0);
    return FALSE;
}

static gboolean press(GtkWidget *toggle, const GdkEventButton *event)
{
    const Inset *inset = state_of(toggle);
    gdouble u = 0, v = 0;

    if (!is_on(inset) || event->button != 1 || event->state & GDK_SHIFT_MASK ||
        !canvas_to_view(inset->canvas, event->x, event->y, &u, &v))
        return FALSE;
    model_open_julia(canvas_get_model(inset->canvas), u, v);
    return TRUE;
}

static gboolean draw(GtkWidget *toggle, const GdkEventExpose *event)
{
    const Inset *inset = state_of(toggle);
    const PreviewFrame *frame = inset->frame;

    if (!is_on(inset) || !inset->pointing || !frame)
        return FALSE;

    const GdkRectangle area = canvas_get_area(inset->canvas);
    cairo_t *cr = gdk_cairo_create(event->window);

    cairo_translate(cr, area.x + (inset->on_left ? MARGIN : area.width - frame->width - MARGIN),
                    area.y + MARGIN);
    cairo_rectangle(cr, -0.5, -0.5, frame->width + 1, frame->height + 1);
    canvas_stroke(cr);
    cairo_rectangle(cr, 0, 0, frame->width, frame->height);
    cairo_clip(cr);
    canvas_paint_checks(cr);
    cairo_scale(cr, frame->scale, frame->scale);
    cairo_set_source_surface(cr, frame->surface, 0, 0);
    cairo_pattern_set_extend(cairo_get_source(cr), CAIRO_EXTEND_PAD);
    cairo_paint(cr);
    cairo_destroy(cr);
    return FALSE;
}

static void update(GtkWidget *toggle)
{
    const Inset *inset = state_of(toggle);
    const gboolean possible =
        fractal_recipe_has_julia_sets(model_get_recipe(canvas_get_model(inset->canvas)));

    gtk_widget_set_sensitive(toggle, possible);
    if (!possible)
        gtk_toggle_button_set_active(inset->toggle, FALSE);
}

static void clear(Inset *inset)
{
    g_clear_pointer(&inset->live, live_preview_free);
    g_clear_pointer(&inset->frame, preview_frame_unref);
}

GtkWidget *julia_inset_new(Canvas *canvas)
{
    GtkWidget *toggle = gtk_toggle_button_new_with_mnemonic(_("_Julia"));
    Inset *inset = attach_state(toggle, sizeof *inset, G_CALLBACK(clear));
    Model *model = canvas_get_model(canvas);

    inset->toggle = GTK_TOGGLE_BUTTON(toggle);
    inset->canvas = canvas;
    inset->live = live_preview_new(model_get_host(model)->threads, receive, inset);
    gtk_widget_set_tooltip_text(
        toggle, _("Show the Julia set of the point under the pointer; a click opens it"));
    g_signal_connect(toggle, "toggled", G_CALLBACK(hide), NULL);
    connect_for(canvas, "motion-notify-event", G_CALLBACK(move), toggle);
    connect_for(canvas, "leave-notify-event", G_CALLBACK(hide), toggle);
    connect_for(canvas, "button-press-event", G_CALLBACK(press), toggle);
    g_signal_connect_object(canvas, "expose-event", G_CALLBACK(draw), toggle,
                            G_CONNECT_SWAPPED | G_CONNECT_AFTER);
    follow_model(model, update, toggle);
    return toggle;
}
