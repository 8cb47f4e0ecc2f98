#include "panel/gradient-button.h"

#include "base/colors.h"
#include "panel/gradient-list.h"

#define NAME_CHARS 13
/* In milliseconds. GIMP does not tell plug-ins when a gradient changes. */
#define WATCH_INTERVAL 300

typedef struct {
    Model *model;
    GtkWidget *name, *list; /* the list is NULL unless it is open */
    gchar *watched;
    GBytes *seen; /* NULL if GIMP has no such gradient */
    guint timer;
} Button;

static GBytes *glance(const Button *button)
{
    g_autoptr(FractalPalette) palette =
        model_get_host(button->model)->glance_at_gradient(button->watched);

    return palette ? fractal_palette_to_bytes(palette) : NULL;
}

/* A layer's saved colours stay until the gradient is edited while the dialog is open. */
static gboolean watch(gpointer data)
{
    Button *button = data;
    g_autoptr(GBytes) before = g_steal_pointer(&button->seen);
    g_autofree gchar *name = g_strdup(button->watched);

    button->seen = before ? glance(button) : NULL;
    if (button->seen && !g_bytes_equal(before, button->seen))
        model_set(button->model, "gradient", name, NULL);
    return G_SOURCE_CONTINUE;
}

static void toggle_list(GtkWidget *widget)
{
    Button *button = state_of(widget);

    if (button->list) {
        gtk_widget_destroy(button->list);
        return;
    }
    button->list = gradient_list_open(button->model, widget);
    g_signal_connect(button->list, "destroy", G_CALLBACK(gtk_widget_destroyed), &button->list);
}

static void update(GtkWidget *widget)
{
    Button *button = state_of(widget);
    const gchar *gradient = fractal_recipe_get(model_get_recipe(button->model), "gradient");

    if (g_strcmp0(gradient, button->watched) == 0)
        return;
    g_free(button->watched);
    g_clear_pointer(&button->seen, g_bytes_unref);
    button->watched = g_strdup(gradient);
    button->seen = glance(button);
    gtk_label_set_text(GTK_LABEL(button->name),
                       fractal_gradient_is_list(gradient)
                           ? _("Own colors")
                           : model_get_host(button->model)->translate_gradient(gradient));
}

static void clear(Button *button)
{
    if (button->list)
        gtk_widget_destroy(button->list);
    g_clear_handle_id(&button->timer, g_source_remove);
    g_clear_pointer(&button->watched, g_free);
    g_clear_pointer(&button->seen, g_bytes_unref);
}

GtkWidget *gradient_button_new(Model *model)
{
    GtkWidget *widget = gtk_button_new(), *box = gtk_hbox_new(FALSE, 2);
    Button *button = attach_state(widget, sizeof *button, G_CALLBACK(clear));

    *button =
        (Button){model, gtk_label_new(NULL), .timer = g_timeout_add(WATCH_INTERVAL, watch, button)};
    gtk_label_set_ellipsize(GTK_LABEL(button->name), PANGO_ELLIPSIZE_END);
    gtk_label_set_width_chars(GTK_LABEL(button->name), NAME_CHARS);
    pack(box, button->name, TRUE);
    pack(box, gtk_arrow_new(GTK_ARROW_DOWN, GTK_SHADOW_NONE), FALSE);
    gtk_container_add(GTK_CONTAINER(widget), box);
    g_signal_connect(widget, "clicked", G_CALLBACK(toggle_list), NULL);
    follow_model(model, update, widget);
    return widget;
}
