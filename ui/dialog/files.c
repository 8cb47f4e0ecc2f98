#include "dialog/files.h"

#include "model/script.h"
#include "preview/status.h"

static void open_file(Model *model, GtkWidget *status, const gchar *filename)
{
    g_autoptr(GError) error = NULL;
    g_autofree gchar *note = NULL;
    g_autoptr(FractalRecipe) recipe =
        model_get_host(model)->load(filename, model_get_recipe(model), &note, &error);

    if (!recipe || !model_replace(model, recipe, &error))
        status_say(status, error->message);
    else if (note)
        status_say(status, note);
}

static void add_filter(GtkWidget *chooser, const gchar *name, const gchar *patterns)
{
    GtkFileFilter *filter = gtk_file_filter_new();
    g_auto(GStrv) parts = g_strsplit(patterns, " ", -1);

    gtk_file_filter_set_name(filter, name);
    for (gchar **pattern = parts; *pattern; pattern++)
        gtk_file_filter_add_pattern(filter, *pattern);
    gtk_file_chooser_add_filter(GTK_FILE_CHOOSER(chooser), filter);
}

/* NULL if the user cancels. */
static gchar *ask(GtkWidget *status, const gchar *title, GtkFileChooserAction action)
{
    const gboolean saving = action == GTK_FILE_CHOOSER_ACTION_SAVE;
    const gchar *last_folder = g_object_get_data(G_OBJECT(status), "last-folder");
    GtkWidget *chooser = gtk_file_chooser_dialog_new(
        title, GTK_WINDOW(gtk_widget_get_toplevel(status)), action, _("_Cancel"),
        GTK_RESPONSE_CANCEL, saving ? _("_Save") : _("_Open"), GTK_RESPONSE_OK, NULL);

    gtk_dialog_set_default_response(GTK_DIALOG(chooser), GTK_RESPONSE_OK);
    gtk_file_chooser_set_current_folder(GTK_FILE_CHOOSER(chooser),
                                        last_folder ? last_folder : g_get_home_dir());
    /* Fractal Explorer's presets have no extension. */
    add_filter(chooser, _("All files"), "*");
    add_filter(chooser, _("Recipes and Kalles Fraktaler files"), "*.fractal *.kfr *.kfp");
    if (saving) {
        gtk_file_chooser_set_do_overwrite_confirmation(GTK_FILE_CHOOSER(chooser), TRUE);
        gtk_file_chooser_set_current_name(GTK_FILE_CHOOSER(chooser), _("Untitled.fractal"));
        gtk_file_chooser_set_extra_widget(
            GTK_FILE_CHOOSER(chooser),
            gtk_label_new(_("A name that ends in .kfr saves for Kalles Fraktaler.")));
    }

    gchar *filename = gtk_dialog_run(GTK_DIALOG(chooser)) == GTK_RESPONSE_OK
                          ? gtk_file_chooser_get_filename(GTK_FILE_CHOOSER(chooser))
                          : NULL;
    if (filename)
        g_object_set_data_full(G_OBJECT(status), "last-folder", g_path_get_dirname(filename),
                               g_free);
    gtk_widget_destroy(chooser);
    return filename;
}

void files_ask_to_open(Model *model, GtkWidget *status)
{
    g_autofree gchar *filename = ask(status, _("Open Fractal"), GTK_FILE_CHOOSER_ACTION_OPEN);

    if (filename)
        open_file(model, status, filename);
}

void files_ask_to_save(Model *model, GtkWidget *status)
{
    g_autofree gchar *filename = ask(status, _("Save Fractal"), GTK_FILE_CHOOSER_ACTION_SAVE);

    if (!filename)
        return;

    const Host *host = model_get_host(model);
    g_autoptr(FractalRecipe) recipe = script_portable_recipe(model_get_design(model), host);
    const Design design = {recipe, model_get_design(model)->palette};
    g_autofree gchar *message = g_strdup_printf(_("Saved as %s"), gimp_filename_to_utf8(filename));
    g_autoptr(GError) error = NULL;

    status_say(status, host->save(&design, filename, &error) ? message : error->message);
}

static void receive_drop(Canvas *canvas, G_GNUC_UNUSED GdkDragContext *context,
                         G_GNUC_UNUSED gint x, G_GNUC_UNUSED gint y, GtkSelectionData *data,
                         G_GNUC_UNUSED guint info, G_GNUC_UNUSED guint time, GtkWidget *status)
{
    g_auto(GStrv) uris = gtk_selection_data_get_uris(data);
    g_autofree gchar *filename = uris && uris[0] ? g_filename_from_uri(uris[0], NULL, NULL) : NULL;

    if (filename)
        open_file(canvas_get_model(canvas), status, filename);
    else
        status_say(status, _("Only a file on this computer can be dropped here."));
}

void files_accept_drops(Canvas *canvas, GtkWidget *status)
{
    gtk_drag_dest_set(GTK_WIDGET(canvas), GTK_DEST_DEFAULT_ALL, NULL, 0, GDK_ACTION_COPY);
    gtk_drag_dest_add_uri_targets(GTK_WIDGET(canvas));
    g_signal_connect(canvas, "drag-data-received", G_CALLBACK(receive_drop), status);
}
