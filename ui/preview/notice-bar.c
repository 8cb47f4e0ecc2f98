#include "preview/notice-bar.h"

#define TEXT_WIDTH 560

typedef struct {
    Model *model;
    GtkWidget *label;
    FractalImage *picture; /* that the notice is about; it is only compared */
} Bar;

static void say(GtkWidget *widget, const gchar *notice)
{
    Bar *bar = state_of(widget);

    bar->picture = design_get_trap(model_get_recipe(bar->model));
    gtk_label_set_text(GTK_LABEL(bar->label), notice);
    gtk_widget_show(widget);
    g_debug("%s", notice);
}

static void update(GtkWidget *widget)
{
    const Bar *bar = state_of(widget);

    if (design_get_trap(model_get_recipe(bar->model)) != bar->picture)
        gtk_widget_hide(widget);
}

GtkWidget *notice_bar_new(Model *model, const gchar *notice)
{
    GtkWidget *widget = gtk_hbox_new(FALSE, SPACING);
    GtkWidget *close = new_icon_button(GIMP_ICON_WINDOW_CLOSE, _("Hide this notice"));
    Bar *bar = attach_state(widget, sizeof *bar, NULL);

    *bar = (Bar){model, new_label("", NULL), NULL};
    g_object_set(bar->label, "wrap", TRUE, "wrap-mode", PANGO_WRAP_WORD_CHAR, "width-request",
                 TEXT_WIDTH, NULL);
    pack(widget, gtk_image_new_from_icon_name(GIMP_ICON_DIALOG_INFORMATION, GTK_ICON_SIZE_BUTTON),
         FALSE);
    pack(widget, bar->label, TRUE);
    pack(widget, close, FALSE);
    gtk_widget_show_all(widget);
    gtk_widget_hide(widget);
    gtk_widget_set_no_show_all(widget, TRUE);
    connect_for(close, "clicked", G_CALLBACK(gtk_widget_hide), widget);
    connect_for(model, "notice", G_CALLBACK(say), widget);
    follow_model(model, update, widget);
    if (notice)
        say(widget, notice);
    return widget;
}
