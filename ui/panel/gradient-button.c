#include "panel/gradient-button.h"

#include "base/colors.h"
#include "preview/canvas.h"

#define STRIP_HEIGHT 16

typedef struct {
    Model *model;
    GtkWidget *name;
    gpointer chooser;
} Button;

static gboolean draw_strip(GtkWidget *strip, const GdkEventExpose *event, const Button *button)
{
    cairo_t *cr = gdk_cairo_create(event->window);
    GtkAllocation allocation;

    gtk_widget_get_allocation(strip, &allocation);
    canvas_paint_checks(cr);
    for (gint x = 0; x < allocation.width; x++) {
        gdouble rgba[4];

        fractal_palette_sample(model_get_design(button->model)->palette,
                               (x + 0.5) / allocation.width, rgba);
        cairo_set_source_rgba(cr, rgba[0], rgba[1], rgba[2], rgba[3]);
        cairo_rectangle(cr, x, 0, 1, allocation.height);
        cairo_fill(cr);
    }
    cairo_destroy(cr);
    return TRUE;
}

static void take_choice(const gchar *name, gpointer data)
{
    model_set(((Button *)data)->model, "gradient", name, NULL);
}

static void dismiss(Button *button)
{
    g_clear_pointer(&button->chooser, model_get_host(button->model)->dismiss_chooser);
}

static void open_chooser(Button *button)
{
    dismiss(button);
    button->chooser =
        model_get_host(button->model)
            ->choose_gradient(fractal_recipe_get(model_get_recipe(button->model), "gradient"),
                              take_choice, button);
}

static void update(GtkWidget *widget)
{
    const Button *button = state_of(widget);
    const gchar *gradient = fractal_recipe_get(model_get_recipe(button->model), "gradient");
    const gchar *name = fractal_gradient_is_list(gradient)
                            ? _("Colors from the recipe")
                            : model_get_host(button->model)->translate_gradient(gradient);

    if (!g_str_equal(name, gtk_label_get_text(GTK_LABEL(button->name))))
        gtk_label_set_text(GTK_LABEL(button->name), name);
    gtk_widget_queue_draw(widget);
}

GtkWidget *gradient_button_new(Model *model)
{
    GtkWidget *widget = gtk_button_new(), *box = gtk_vbox_new(FALSE, 2);
    GtkWidget *strip = gtk_drawing_area_new();
    Button *button = attach_state(widget, sizeof *button, G_CALLBACK(dismiss));

    button->model = model;
    button->name = gtk_label_new(NULL);
    gtk_label_set_ellipsize(GTK_LABEL(button->name), PANGO_ELLIPSIZE_END);
    gtk_widget_set_size_request(strip, -1, STRIP_HEIGHT);
    pack(box, strip, FALSE);
    pack(box, button->name, FALSE);
    gtk_container_add(GTK_CONTAINER(widget), box);
    g_signal_connect(strip, "expose-event", G_CALLBACK(draw_strip), button);
    g_signal_connect_swapped(widget, "clicked", G_CALLBACK(open_chooser), button);
    follow_model(model, update, widget);
    return widget;
}
