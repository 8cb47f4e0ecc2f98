#include "preview/advice-overlay.h"

#include "model/rows.h"

/* In milliseconds. Advice takes time to find, so it waits until a drag has paused. */
#define PAUSE 300

typedef struct {
    Canvas *canvas;
    gchar *text; /* or NULL */
    guint timer;
} Advice;

static gboolean seek(gpointer data)
{
    Advice *advice = data;
    const FractalRecipe *recipe = model_get_recipe(canvas_get_model(advice->canvas));

    advice->timer = 0;
    advice->text = fractal_recipe_get_advice(recipe, rows_find_key(recipe)->name);
    if (advice->text) {
        g_debug("%s", g_strchomp(advice->text));
        gtk_widget_queue_draw(GTK_WIDGET(advice->canvas));
    }
    return G_SOURCE_REMOVE;
}

static void forget(Advice *advice)
{
    g_clear_handle_id(&advice->timer, g_source_remove);
    g_clear_pointer(&advice->text, g_free);
}

static void update(GtkWidget *canvas)
{
    Advice *advice = g_object_get_data(G_OBJECT(canvas), "advice");

    forget(advice);
    if (rows_find_key(model_get_recipe(canvas_get_model(advice->canvas))))
        advice->timer = g_timeout_add(PAUSE, seek, advice);
}

static gboolean draw(GtkWidget *canvas, const GdkEventExpose *event, const Advice *advice)
{
    if (!advice->text)
        return FALSE;

    const GdkRectangle area = canvas_get_area(advice->canvas);
    PangoLayout *layout = gtk_widget_create_pango_layout(canvas, advice->text);
    cairo_t *cr = gdk_cairo_create(event->window);
    gint height = 0;

    pango_layout_set_width(layout, MAX(area.width - 2 * SPACING, 1) * PANGO_SCALE);
    pango_layout_set_alignment(layout, PANGO_ALIGN_CENTER);
    pango_layout_get_pixel_size(layout, NULL, &height);
    cairo_set_source_rgba(cr, 0.15, 0.15, 0.15, 0.8);
    cairo_rectangle(cr, area.x, area.y, area.width, height + 2 * SPACING);
    cairo_fill(cr);
    cairo_set_source_rgb(cr, 1, 1, 1);
    cairo_move_to(cr, area.x + SPACING, area.y + SPACING);
    pango_cairo_show_layout(cr, layout);
    cairo_destroy(cr);
    g_object_unref(layout);
    return FALSE;
}

void advice_overlay_attach(Canvas *canvas)
{
    Advice *advice = g_new0(Advice, 1);

    advice->canvas = canvas;
    g_object_set_data_full(G_OBJECT(canvas), "advice", advice, g_free);
    g_signal_connect_swapped(canvas, "destroy", G_CALLBACK(forget), advice);
    g_signal_connect_after(canvas, "expose-event", G_CALLBACK(draw), advice);
    follow_model(canvas_get_model(canvas), update, GTK_WIDGET(canvas));
}
