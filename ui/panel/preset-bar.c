#include "panel/preset-bar.h"

#include "model/own-presets.h"
#include "preview/status.h"

typedef struct {
    Model *model;
    GtkWidget *status, *owner, *rename, *remove;
    void (*changed)(GtkWidget *owner);
    gchar *chosen; /* NULL unless it is one of the user's */
} Bar;

static const gchar *folder_of(const Bar *bar)
{
    return model_get_host(bar->model)->preset_folder;
}

void preset_bar_choose(GtkWidget *widget, const gchar *name)
{
    Bar *bar = state_of(widget);

    g_free(bar->chosen);
    bar->chosen = own_preset_exists(folder_of(bar), name) ? g_strdup(name) : NULL;
    gtk_widget_set_sensitive(bar->rename, bar->chosen != NULL);
    gtk_widget_set_sensitive(bar->remove, bar->chosen != NULL);
}

/* NULL if the user cancels. */
static gchar *ask_name(GtkWidget *widget, const gchar *title, const gchar *name)
{
    GtkWidget *dialog = gtk_dialog_new_with_buttons(
        title, GTK_WINDOW(gtk_widget_get_toplevel(widget)), GTK_DIALOG_MODAL, _("_Cancel"),
        GTK_RESPONSE_CANCEL, _("_OK"), GTK_RESPONSE_OK, NULL);
    GtkWidget *line = gtk_hbox_new(FALSE, SPACING), *entry = gtk_entry_new();

    gtk_entry_set_text(GTK_ENTRY(entry), name ? name : "");
    gtk_entry_set_activates_default(GTK_ENTRY(entry), TRUE);
    gtk_dialog_set_default_response(GTK_DIALOG(dialog), GTK_RESPONSE_OK);
    gtk_container_set_border_width(GTK_CONTAINER(line), 2 * SPACING);
    pack(line, new_label(_("Na_me"), entry), FALSE);
    pack(line, entry, TRUE);
    pack(gtk_dialog_get_content_area(GTK_DIALOG(dialog)), line, TRUE);
    gtk_widget_show_all(line);

    gchar *answer = gtk_dialog_run(GTK_DIALOG(dialog)) == GTK_RESPONSE_OK
                        ? fractal_text_trim(gtk_entry_get_text(GTK_ENTRY(entry)))
                        : NULL;
    gtk_widget_destroy(dialog);
    return answer;
}

static void conclude(GtkWidget *widget, const gchar *name, const GError *error)
{
    const Bar *bar = state_of(widget);

    if (error) {
        show_message(widget, error->message, NULL);
        return;
    }
    preset_bar_choose(widget, name);
    bar->changed(bar->owner);
}

static gboolean may_replace(GtkWidget *widget, const gchar *name)
{
    g_autofree gchar *question = g_strdup_printf(_("Replace your preset '%s'?"), name);

    return !own_preset_exists(folder_of(state_of(widget)), name) ||
           show_message(widget, question, _("_Replace"));
}

static void save(GtkWidget *widget)
{
    const Bar *bar = state_of(widget);
    g_autofree gchar *name = ask_name(widget, _("Save Preset"), bar->chosen);

    if (!name || !may_replace(widget, name))
        return;

    g_autofree gchar *message = g_strdup_printf(_("Saved as %s"), name);
    g_autoptr(GError) error = NULL;
    if (own_preset_save(folder_of(bar), name, model_get_design(bar->model), &error))
        status_say(bar->status, message);
    conclude(widget, name, error);
}

static void rename_chosen(GtkWidget *widget)
{
    const Bar *bar = state_of(widget);
    g_autofree gchar *name = ask_name(widget, _("Rename Preset"), bar->chosen);
    g_autoptr(GError) error = NULL;

    if (!name || g_str_equal(name, bar->chosen))
        return;
    own_preset_rename(folder_of(bar), bar->chosen, name, &error);
    conclude(widget, name, error);
}

static void delete_chosen(GtkWidget *widget)
{
    const Bar *bar = state_of(widget);
    g_autofree gchar *question =
        g_strdup_printf(_("Delete your preset '%s' for good?"), bar->chosen);
    g_autoptr(GError) error = NULL;

    if (!show_message(widget, question, _("_Delete")))
        return;
    own_preset_delete(folder_of(bar), bar->chosen, &error);
    conclude(widget, "", error);
}

static GtkWidget *add_button(GtkWidget *widget, const gchar *icon, const gchar *help,
                             void (*action)(GtkWidget *widget))
{
    GtkWidget *button = gtk_button_new();

    gtk_container_add(GTK_CONTAINER(button),
                      gtk_image_new_from_icon_name(icon, GTK_ICON_SIZE_MENU));
    gtk_widget_set_tooltip_text(button, help);
    connect_for(button, "clicked", G_CALLBACK(action), widget);
    pack(widget, button, FALSE);
    return button;
}

static void clear(Bar *bar)
{
    g_clear_pointer(&bar->chosen, g_free);
}

GtkWidget *preset_bar_new(Model *model, GtkWidget *status, void (*changed)(GtkWidget *owner),
                          GtkWidget *owner)
{
    GtkWidget *widget = gtk_hbox_new(FALSE, 2),
              *button = gtk_button_new_with_mnemonic(_("_Save..."));
    Bar *bar = attach_state(widget, sizeof *bar, G_CALLBACK(clear));

    *bar = (Bar){model, status, owner, .changed = changed};
    gtk_widget_set_tooltip_text(button, _("Save this picture as a preset of your own"));
    connect_for(button, "clicked", G_CALLBACK(save), widget);
    pack(widget, button, FALSE);
    bar->rename = add_button(widget, GIMP_ICON_EDIT, _("Rename the preset of yours that is chosen"),
                             rename_chosen);
    bar->remove = add_button(widget, GIMP_ICON_EDIT_DELETE,
                             _("Delete the preset of yours that is chosen"), delete_chosen);
    preset_bar_choose(widget, "");
    return widget;
}
