#include "dialog/files.h"

#include "dialog/entries.h"
#include "model/script.h"
#include "preview/status.h"

void files_open(const Files *files, const gchar *filename)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(FractalFile) file = fractal_file_open(filename, &error);
    g_autofree gchar *title = g_filename_display_basename(filename);

    if (!file)
        status_say(files->status, error->message);
    else if (fractal_file_get_names(file)[1])
        entries_open(files->model, files->thumbnails, files->status, g_steal_pointer(&file), title);
    else
        entries_load(files->model, files->status, file, NULL);
}

/* Files from DOS have their names in capitals. */
static void add_filter(GtkWidget *chooser, const gchar *name, const gchar *patterns)
{
    GtkFileFilter *filter = gtk_file_filter_new();
    g_autofree gchar *upper = g_ascii_strup(patterns, -1);
    g_autofree gchar *both = g_strconcat(patterns, " ", upper, NULL);
    g_auto(GStrv) parts = g_strsplit(both, " ", -1);

    gtk_file_filter_set_name(filter, name);
    for (gchar **pattern = parts; *pattern; pattern++)
        gtk_file_filter_add_pattern(filter, *pattern);
    gtk_file_chooser_add_filter(GTK_FILE_CHOOSER(chooser), filter);
}

/* It saves if it has a name to suggest. */
static GtkWidget *new_chooser(const Files *files, const gchar *title, const gchar *name)
{
    const gchar *last_folder = g_object_get_data(G_OBJECT(files->status), "last-folder");
    GtkWidget *chooser = gtk_file_chooser_dialog_new(
        title, GTK_WINDOW(gtk_widget_get_toplevel(files->status)),
        name ? GTK_FILE_CHOOSER_ACTION_SAVE : GTK_FILE_CHOOSER_ACTION_OPEN, _("_Cancel"),
        GTK_RESPONSE_CANCEL, name ? _("_Save") : _("_Open"), GTK_RESPONSE_OK, NULL);

    gtk_dialog_set_default_response(GTK_DIALOG(chooser), GTK_RESPONSE_OK);
    gtk_file_chooser_set_current_folder(GTK_FILE_CHOOSER(chooser),
                                        last_folder ? last_folder : g_get_home_dir());
    if (name) {
        gtk_file_chooser_set_do_overwrite_confirmation(GTK_FILE_CHOOSER(chooser), TRUE);
        gtk_file_chooser_set_current_name(GTK_FILE_CHOOSER(chooser), name);
    }
    return chooser;
}

/* Destroys the chooser. NULL if the user cancels. */
static gchar *ask(GtkWidget *chooser)
{
    gchar *filename = gtk_dialog_run(GTK_DIALOG(chooser)) == GTK_RESPONSE_OK
                          ? gtk_file_chooser_get_filename(GTK_FILE_CHOOSER(chooser))
                          : NULL;

    gtk_widget_destroy(chooser);
    return filename;
}

static void remember_folder(const Files *files, const gchar *filename)
{
    g_object_set_data_full(G_OBJECT(files->status), "last-folder", g_path_get_dirname(filename),
                           g_free);
}

void files_ask_to_open(const Files *files)
{
    GtkWidget *chooser = new_chooser(files, _("Open Fractal"), NULL);

    /* Fractal Explorer's presets have no extension. */
    add_filter(chooser, _("All files"), "*");
    add_filter(chooser, _("Recipes and Kalles Fraktaler files"), "*.fractal *.kfr *.kfp");
    add_filter(chooser, _("Fractint formulas and pictures"), "*.frm *.par *.ifs");
    add_filter(chooser, _("Flames"), "*.flame *.flam3");
    add_filter(chooser, _("Pictures that hold a recipe"), "*.png *.tif *.tiff");
    add_filter(chooser, _("Palettes"), "*.ggr *.map *.ugr *.kfp");

    g_autofree gchar *filename = ask(chooser);
    if (!filename)
        return;
    remember_folder(files, filename);
    files_open(files, filename);
}

static void save(const Files *files, const gchar *filename)
{
    const Host *host = model_get_host(files->model);
    g_autoptr(FractalRecipe) recipe = script_portable_recipe(model_get_design(files->model), host);
    const Design design = {recipe, model_get_design(files->model)->palette};
    g_autofree gchar *message = g_strdup_printf(_("Saved as %s"), gimp_filename_to_utf8(filename));
    g_autofree gchar *note = NULL;
    g_autoptr(GError) error = NULL;

    if (host->save(&design, model_get_aspect(files->model), filename, &note, &error))
        status_say(files->status, note ? note : message);
    else
        show_message(files->status, error->message, NULL);
}

void files_ask_to_save(const Files *files)
{
    GtkWidget *chooser = new_chooser(files, _("Save Fractal"), _("Untitled.fractal"));
    const gboolean is_flame = fractal_recipe_uses(model_get_recipe(files->model), "transforms");

    if (is_flame)
        add_filter(chooser, _("Recipes and flames"), "*.fractal *.flame *.flam3");
    else
        add_filter(chooser, _("Recipes and Kalles Fraktaler files"), "*.fractal *.kfr *.kfp");
    gtk_file_chooser_set_extra_widget(
        GTK_FILE_CHOOSER(chooser),
        gtk_label_new(
            is_flame ? _("A name that ends in .flame saves for flam3, Apophysis and Fractorium.")
                     : _("A name that ends in .kfr saves for Kalles Fraktaler.")));

    g_autofree gchar *filename = ask(chooser);
    if (!filename)
        return;
    remember_folder(files, filename);
    save(files, filename);
}

void files_ask_to_save_gradient(const Files *files)
{
    GtkWidget *chooser = new_chooser(files, _("Save as GIMP Gradient"), _("Untitled.ggr"));

    add_filter(chooser, _("GIMP gradients"), "*.ggr");
    gtk_file_chooser_set_current_folder(GTK_FILE_CHOOSER(chooser),
                                        model_get_host(files->model)->gradient_folder);

    g_autofree gchar *typed = ask(chooser);
    if (!typed)
        return;

    const gboolean is_whole = fractal_file_has_extension(typed, ".ggr");
    g_autofree gchar *filename = g_strconcat(typed, is_whole ? "" : ".ggr", NULL);
    if (is_whole || !g_file_test(filename, G_FILE_TEST_EXISTS) ||
        show_message(files->status, _("There is a gradient of that name already."), _("_Replace")))
        save(files, filename);
}

static void receive_drop(G_GNUC_UNUSED Canvas *canvas, G_GNUC_UNUSED GdkDragContext *context,
                         G_GNUC_UNUSED gint x, G_GNUC_UNUSED gint y, GtkSelectionData *data,
                         G_GNUC_UNUSED guint info, G_GNUC_UNUSED guint time, const Files *files)
{
    g_auto(GStrv) uris = gtk_selection_data_get_uris(data);
    g_autofree gchar *filename = uris && uris[0] ? g_filename_from_uri(uris[0], NULL, NULL) : NULL;

    if (filename)
        files_open(files, filename);
    else
        status_say(files->status, _("Only a file on this computer can be dropped here."));
}

void files_accept_drops(const Files *files, Canvas *canvas)
{
    gtk_drag_dest_set(GTK_WIDGET(canvas), GTK_DEST_DEFAULT_ALL, NULL, 0, GDK_ACTION_COPY);
    gtk_drag_dest_add_uri_targets(GTK_WIDGET(canvas));
    g_signal_connect(canvas, "drag-data-received", G_CALLBACK(receive_drop), (gpointer)files);
}
