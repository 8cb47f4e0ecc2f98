#include "panel/field.h"

/* Long enough not to render each digit of a number, short enough to feel live. */
#define TYPING_PAUSE 600

typedef struct {
    Model *model;
    const FractalKey *key;
    GtkEntry *entry;
    GtkWidget *error_label;
    gchar *known; /* the model's draft or value, when the text was last in step with it */
    gboolean writing;
    guint timer;
} Field;

void field_show_error(GtkWidget *label, const FractalKey *key, const gchar *reason)
{
    g_autoptr(GString) text = g_string_new(reason);
    g_autofree gchar *title = gimp_strip_uline(_(key->label));

    g_string_replace(text, key->name, title, 1);
    gtk_label_set_text(GTK_LABEL(label), text->str);
    gtk_widget_set_visible(label, reason != NULL);
}

static void show_error(const Field *field, const gchar *reason)
{
    gtk_entry_set_icon_from_icon_name(field->entry, GTK_ENTRY_ICON_SECONDARY,
                                      reason ? GIMP_ICON_DIALOG_WARNING : NULL);
    field_show_error(field->error_label, field->key, reason);
}

static void remember_text(Field *field)
{
    g_free(field->known);
    field->known = g_strdup(model_get_text(field->model, field->key));
}

static gboolean commit(gpointer data)
{
    Field *field = data;
    g_autoptr(GError) error = NULL;

    g_clear_handle_id(&field->timer, g_source_remove);
    if (!field->known || !model_get_draft(field->model, field->key))
        return TRUE;
    /* An entry cuts longer text off without a word. */
    if (gtk_entry_get_text_length(field->entry) >= GTK_ENTRY_BUFFER_MAX_SIZE - 1) {
        show_error(field, _("This is too long for the field. Paste it as part of a recipe."));
        return FALSE;
    }
    field->writing = TRUE;
    model_apply_draft(field->model, field->key, &error);
    field->writing = FALSE;
    remember_text(field);
    show_error(field, error ? error->message : NULL);
    return !error;
}

static gboolean commit_later(gpointer data)
{
    Field *field = data;

    field->timer = 0;
    commit(field);
    return G_SOURCE_REMOVE;
}

static void edit(Field *field)
{
    if (field->writing)
        return;
    model_set_draft(field->model, field->key, gtk_entry_get_text(field->entry));
    remember_text(field);
    g_clear_handle_id(&field->timer, g_source_remove);
    field->timer = g_timeout_add(TYPING_PAUSE, commit_later, field);
}

static gboolean leave(Field *field)
{
    commit(field);
    return FALSE;
}

/* What the user typed stays until this very key changes some other way. */
static void update(GtkWidget *entry)
{
    Field *field = state_of(entry);

    if (field->writing || g_strcmp0(model_get_text(field->model, field->key), field->known) == 0)
        return;
    remember_text(field);
    field->writing = TRUE;
    gtk_entry_set_text(field->entry, field->known);
    field->writing = FALSE;
    show_error(field, NULL);
    /* The history has brought a draft back. */
    if (model_get_draft(field->model, field->key) && !field->timer)
        field->timer = g_timeout_add(TYPING_PAUSE, commit_later, field);
}

static void clear(Field *field)
{
    g_clear_handle_id(&field->timer, g_source_remove);
    g_clear_pointer(&field->known, g_free);
}

GtkWidget *field_new(Model *model, const FractalKey *key, GtkWidget *error_label)
{
    GtkWidget *entry = gtk_entry_new();
    Field *field = attach_state(entry, sizeof *field, G_CALLBACK(clear));

    *field =
        (Field){.model = model, .key = key, .entry = GTK_ENTRY(entry), .error_label = error_label};
    field_set_commit(entry, commit);
    g_signal_connect_swapped(entry, "changed", G_CALLBACK(edit), field);
    g_signal_connect_swapped(entry, "activate", G_CALLBACK(leave), field);
    g_signal_connect_swapped(entry, "focus-out-event", G_CALLBACK(leave), field);
    follow_model(model, update, entry);
    return entry;
}

void field_set_commit(GtkWidget *widget, GSourceFunc func)
{
    g_object_set_data_full(G_OBJECT(widget), "commit", g_memdup2(&func, sizeof func), g_free);
}

void field_turn_to(GtkWidget *widget)
{
    for (GtkWidget *child = widget, *parent = NULL; (parent = gtk_widget_get_parent(child));
         child = parent)
        if (GTK_IS_NOTEBOOK(parent))
            gtk_notebook_set_current_page(GTK_NOTEBOOK(parent),
                                          gtk_notebook_page_num(GTK_NOTEBOOK(parent), child));
}

static void commit_within(GtkWidget *widget, gpointer all_right)
{
    const GSourceFunc *func = g_object_get_data(G_OBJECT(widget), "commit");

    if (func && !(*func)(state_of(widget))) {
        field_turn_to(widget);
        gtk_widget_grab_focus(widget);
        *(gboolean *)all_right = FALSE;
    }
    if (GTK_IS_CONTAINER(widget))
        gtk_container_foreach(GTK_CONTAINER(widget), commit_within, all_right);
}

gboolean field_commit_all(GtkWidget *widget)
{
    gboolean all_right = TRUE;

    commit_within(widget, &all_right);
    return all_right;
}
