#include "dialog/mnemonics.h"

#include <gdk/gdkkeysyms.h>

typedef struct {
    GPtrArray *fixed, *paged; /* of labels */
    gboolean is_on_page;
} Search;

static gboolean has_target(GtkLabel *label)
{
    return gtk_label_get_use_underline(label) &&
           (gtk_label_get_mnemonic_widget(label) ||
            gtk_label_get_mnemonic_keyval(label) != GDK_VoidSymbol ||
            GTK_IS_BUTTON(gtk_widget_get_parent(GTK_WIDGET(label))) ||
            g_object_get_data(G_OBJECT(label), "original"));
}

static void collect(GtkWidget *widget, gpointer data)
{
    Search search = *(Search *)data;
    GtkWidget *parent = gtk_widget_get_parent(widget);

    if (!gtk_widget_get_mapped(widget))
        return;
    search.is_on_page |=
        GTK_IS_NOTEBOOK(parent) && gtk_notebook_page_num(GTK_NOTEBOOK(parent), widget) >= 0;
    if (GTK_IS_LABEL(widget) && has_target(GTK_LABEL(widget)))
        g_ptr_array_add(search.is_on_page ? search.paged : search.fixed, widget);
    if (GTK_IS_CONTAINER(widget))
        gtk_container_forall(GTK_CONTAINER(widget), collect, &search);
}

/* Its text as the translator gave it. */
static const gchar *get_original(GtkLabel *label)
{
    if (!g_object_get_data(G_OBJECT(label), "original"))
        g_object_set_data_full(G_OBJECT(label), "original", g_strdup(gtk_label_get_label(label)),
                               g_free);
    return g_object_get_data(G_OBJECT(label), "original");
}

/* Only letters that every keyboard has. */
static gboolean claim(guint32 *taken, gchar letter)
{
    const guint32 bit = g_ascii_isalpha(letter) ? 1U << (g_ascii_tolower(letter) - 'a') : 0;
    const gboolean is_free = (bit & ~*taken) != 0;

    *taken |= bit;
    return is_free;
}

static void show_text(GtkLabel *label, const gchar *text)
{
    if (!g_str_equal(text, gtk_label_get_label(label)))
        gtk_label_set_text_with_mnemonic(label, text);
}

static void give_another(GtkLabel *label, guint32 *taken)
{
    g_autoptr(GString) text = g_string_new(gtk_label_get_text(label));
    gsize at = 0;

    while (at < text->len && !claim(taken, text->str[at]))
        at++;
    if (at < text->len)
        g_string_insert_c(text, (gssize)at, '_');
    show_text(label, text->str);
}

static void keep_originals(GPtrArray *labels, guint32 *taken)
{
    for (guint i = 0; i < labels->len;) {
        const gchar *original = get_original(labels->pdata[i]), *mark = strchr(original, '_');

        if (mark && claim(taken, mark[1]))
            show_text(g_ptr_array_remove_index(labels, i), original);
        else
            i++;
    }
}

static gboolean sort_out(gpointer window)
{
    g_autoptr(GPtrArray) fixed = g_ptr_array_new();
    g_autoptr(GPtrArray) paged = g_ptr_array_new();
    Search search = {fixed, paged, FALSE};
    GtkWidget *buttons = gtk_dialog_get_action_area(window);
    guint32 taken = 0;

    /* OK and its neighbours have theirs in every dialog. */
    collect(buttons, &search);
    keep_originals(fixed, &taken);
    g_autoptr(GList) parts =
        gtk_container_get_children(GTK_CONTAINER(gtk_dialog_get_content_area(window)));
    for (const GList *part = parts; part; part = part->next)
        if (part->data != buttons)
            collect(part->data, &search);
    keep_originals(fixed, &taken);
    for (guint i = 0; i < fixed->len; i++)
        give_another(fixed->pdata[i], &taken);
    keep_originals(paged, &taken);
    for (guint i = 0; i < paged->len; i++)
        give_another(paged->pdata[i], &taken);
    g_object_set_data(window, "mnemonics-due", NULL);
    return G_SOURCE_REMOVE;
}

static gboolean notice_widget(G_GNUC_UNUSED GSignalInvocationHint *hint, G_GNUC_UNUSED guint n,
                              const GValue *values, gpointer window)
{
    GtkWidget *widget = g_value_get_object(values);

    if (gtk_widget_get_toplevel(widget) == window && !g_object_get_data(window, "mnemonics-due")) {
        g_object_set_data(window, "mnemonics-due", window);
        g_idle_add_full(GTK_PRIORITY_RESIZE + 1, sort_out, window, NULL);
    }
    return TRUE;
}

static void stop(GtkWidget *window, const gulong *hook)
{
    g_signal_remove_emission_hook(g_signal_lookup("map", GTK_TYPE_WIDGET), *hook);
    g_signal_handlers_disconnect_by_data(window, (gpointer)hook);
    g_idle_remove_by_data(window);
}

void mnemonics_keep_apart(GtkWidget *window)
{
    gulong *hook = g_new(gulong, 1);

    *hook = g_signal_add_emission_hook(g_signal_lookup("map", GTK_TYPE_WIDGET), 0, notice_widget,
                                       window, NULL);
    g_object_set_data_full(G_OBJECT(window), "mnemonics-hook", hook, g_free);
    g_signal_connect(window, "destroy", G_CALLBACK(stop), hook);
}
