#include "panel/field.h"

#include "panel/draft.h"

/* Long enough not to render each digit of a number, short enough to feel live. */
#define TYPING_PAUSE 600

typedef struct {
    Draft draft;
    GtkEntry *entry;
    GtkWidget *error_label;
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
    field_show_error(field->error_label, field->draft.key, reason);
}

static gboolean commit(gpointer data)
{
    Field *field = data;
    g_autoptr(GError) error = NULL;

    if (!draft_stop(&field->draft))
        return TRUE;
    /* An entry cuts longer text off without a word. */
    if (gtk_entry_get_text_length(field->entry) >= GTK_ENTRY_BUFFER_MAX_SIZE - 1) {
        show_error(field, _("This is too long for the field. Paste it as part of a recipe."));
        return FALSE;
    }
    draft_apply(&field->draft, &error);
    show_error(field, error ? error->message : NULL);
    return !error;
}

static void edit(Field *field)
{
    if (!field->draft.is_writing)
        draft_edit(&field->draft, gtk_entry_get_text(field->entry));
}

static gboolean leave(Field *field)
{
    commit(field);
    return FALSE;
}

static void update(GtkWidget *entry)
{
    Field *field = state_of(entry);

    if (draft_follow(&field->draft, entry))
        show_error(field, NULL);
}

static void clear(Field *field)
{
    draft_clear(&field->draft);
}

GtkWidget *field_new(Model *model, const FractalKey *key, GtkWidget *error_label)
{
    GtkWidget *entry = gtk_entry_new();
    Field *field = attach_state(entry, sizeof *field, G_CALLBACK(clear));

    *field =
        (Field){{model, key, commit, field, .pause = TYPING_PAUSE}, GTK_ENTRY(entry), error_label};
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
