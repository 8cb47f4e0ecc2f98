#include "panel/source.h"

#include "panel/field.h"

/* In the list of layers, besides their IDs. */
#define NO_LAYER (-1)
#define SAVED_LAYER (-2)
#define COMBO_WIDTH 150

typedef struct {
    Model *model;
    const FractalKey *key;
    GtkWidget *error_label, *combo, *name, *clear;
    gchar *shown;
    gboolean updating;
} Source;

static void set(Source *source, const gchar *value)
{
    g_autoptr(GError) error = NULL;

    model_set(source->model, source->key->name, value, &error);
    field_show_error(source->error_label, source->key, error ? error->message : NULL);
}

static gboolean is_of_image(gint32 image, G_GNUC_UNUSED gint32 layer, gpointer data)
{
    return image == model_get_host(((Source *)data)->model)->image;
}

static void choose_layer(GtkWidget *widget)
{
    Source *source = state_of(widget);
    GtkWidget *combo = source->combo;
    gint layer = NO_LAYER;

    if (source->updating || !gimp_int_combo_box_get_active(GIMP_INT_COMBO_BOX(combo), &layer) ||
        layer == SAVED_LAYER)
        return;

    g_autofree gchar *name = layer > 0 ? gimp_item_get_name(layer) : NULL;
    g_autofree gchar *value = name ? layer_name_to_value(name) : g_strdup("none");
    set(source, value);
}

static void add_row(GtkWidget *combo, gint value, const gchar *label)
{
    if (!gimp_int_combo_box_set_active(GIMP_INT_COMBO_BOX(combo), value))
        gimp_int_combo_box_prepend(GIMP_INT_COMBO_BOX(combo), GIMP_INT_STORE_VALUE, value,
                                   GIMP_INT_STORE_LABEL, label, -1);
    gimp_int_combo_box_set_active(GIMP_INT_COMBO_BOX(combo), value);
}

/* Returns whether the value has changed since the last call. */
static gboolean look_again(Source *source)
{
    const gchar *value = fractal_recipe_get(model_get_recipe(source->model), source->key->name);

    if (g_strcmp0(value, source->shown) == 0)
        return FALSE;
    g_free(source->shown);
    source->shown = g_strdup(value);
    return TRUE;
}

/* A picture that came with the layer is not that of its source as it is now, and choosing the
 * source again is how to get that. */
static void show_layer(GtkWidget *widget)
{
    Source *source = state_of(widget);
    GtkWidget *combo = source->combo;
    g_autofree gchar *name = NULL;
    gint layer = NO_LAYER;

    if (!look_again(source))
        return;
    source->updating = TRUE;
    gimp_int_combo_box_get_active(GIMP_INT_COMBO_BOX(combo), &layer);
    name = layer > 0 ? gimp_item_get_name(layer) : NULL;

    g_autofree gchar *active = name ? layer_name_to_value(name) : NULL;
    if (g_str_equal(source->shown, "none"))
        add_row(combo, NO_LAYER, _("None"));
    else if (g_strcmp0(active, source->shown) != 0)
        add_row(combo, SAVED_LAYER, _("The picture as it was"));
    source->updating = FALSE;
}

static void ask_for_file(GtkWidget *widget)
{
    GtkWidget *chooser =
        gtk_file_chooser_dialog_new(_("Open Picture"), GTK_WINDOW(gtk_widget_get_toplevel(widget)),
                                    GTK_FILE_CHOOSER_ACTION_OPEN, _("_Cancel"), GTK_RESPONSE_CANCEL,
                                    _("_Open"), GTK_RESPONSE_OK, NULL);
    GtkFileFilter *filter = gtk_file_filter_new();

    gtk_file_filter_add_mime_type(filter, "image/png");
    gtk_file_filter_add_mime_type(filter, "image/jpeg");
    gtk_file_chooser_set_filter(GTK_FILE_CHOOSER(chooser), filter);
    gtk_dialog_set_default_response(GTK_DIALOG(chooser), GTK_RESPONSE_OK);

    g_autofree gchar *path = gtk_dialog_run(GTK_DIALOG(chooser)) == GTK_RESPONSE_OK
                                 ? gtk_file_chooser_get_filename(GTK_FILE_CHOOSER(chooser))
                                 : NULL;
    gtk_widget_destroy(chooser);
    if (path)
        set(state_of(widget), gimp_filename_to_utf8(path));
}

static void clear_file(GtkWidget *widget)
{
    set(state_of(widget), "none");
}

static void show_file(GtkWidget *widget)
{
    Source *source = state_of(widget);

    if (!look_again(source))
        return;

    const gboolean is_none = g_str_equal(source->shown, "none");
    g_autofree gchar *name = g_path_get_basename(source->shown);
    gtk_label_set_text(GTK_LABEL(source->name), is_none ? _("None") : name);
    gtk_widget_set_tooltip_text(gtk_widget_get_parent(source->name),
                                is_none ? NULL : source->shown);
    gtk_widget_set_sensitive(source->clear, !is_none);
}

static void clear(Source *source)
{
    g_clear_pointer(&source->shown, g_free);
    source->updating = TRUE;
}

static void add_file_buttons(GtkWidget *widget, Source *source)
{
    GtkWidget *open = gtk_button_new();

    source->name = new_label("", NULL);
    source->clear = gtk_button_new();
    gtk_label_set_ellipsize(GTK_LABEL(source->name), PANGO_ELLIPSIZE_MIDDLE);
    gtk_container_add(GTK_CONTAINER(open), source->name);
    gtk_container_add(GTK_CONTAINER(source->clear),
                      gtk_image_new_from_icon_name(GIMP_ICON_EDIT_CLEAR, GTK_ICON_SIZE_MENU));
    pack(widget, open, TRUE);
    pack(widget, source->clear, FALSE);
    connect_for(open, "clicked", G_CALLBACK(ask_for_file), widget);
    connect_for(source->clear, "clicked", G_CALLBACK(clear_file), widget);
    follow_model(source->model, show_file, widget);
}

static void add_layer_chooser(GtkWidget *widget, Source *source)
{
    source->combo = without_wheel(gimp_layer_combo_box_new(is_of_image, source));
    gtk_widget_set_size_request(source->combo, COMBO_WIDTH, -1);
    gtk_widget_set_sensitive(source->combo, model_get_host(source->model)->image >= 0);
    add_row(source->combo, NO_LAYER, _("None"));
    pack(widget, source->combo, TRUE);
    connect_for(source->combo, "changed", G_CALLBACK(choose_layer), widget);
    follow_model(source->model, show_layer, widget);
}

GtkWidget *source_new(Model *model, const FractalKey *key, GtkWidget *error_label)
{
    GtkWidget *widget = gtk_hbox_new(FALSE, 2);
    Source *source = attach_state(widget, sizeof *source, G_CALLBACK(clear));

    *source = (Source){.model = model, .key = key, .error_label = error_label};
    (key->type == FRACTAL_KEY_LAYER ? add_layer_chooser : add_file_buttons)(widget, source);
    return widget;
}
