#include "dialog/recipe-menu.h"

#include "model/script.h"
#include "panel/destination.h"
#include "preview/status.h"

#include <gdk/gdkkeysyms.h>

typedef struct {
    Model *model;
    const Files *files;
    GtkWidget *button, *menu, *status, *destination;
} Menu;

static FractalRecipe *portable_recipe(const Menu *menu)
{
    return script_portable_recipe(model_get_design(menu->model), model_get_host(menu->model));
}

static void put_on_clipboard(const Menu *menu, const gchar *text, const gchar *message)
{
    GtkClipboard *clipboard = gtk_clipboard_get(GDK_SELECTION_CLIPBOARD);

    gtk_clipboard_set_text(clipboard, text, -1);
    /* The plug-in ends with the dialog, and the text should outlast it. */
    gtk_clipboard_store(clipboard);
    status_say(menu->status, message);
}

static void copy_recipe(const Menu *menu)
{
    g_autoptr(FractalRecipe) recipe = portable_recipe(menu);
    g_autofree gchar *text = fractal_recipe_to_text(recipe);

    put_on_clipboard(menu, text, _("The recipe is on the clipboard."));
}

static void copy_script(const Menu *menu)
{
    g_autoptr(FractalRecipe) recipe = portable_recipe(menu);
    const Outcome outcome = destination_get(menu->destination);
    g_autofree gchar *text = script_for_recipe(recipe, outcome.width, outcome.height);

    put_on_clipboard(menu, text, _("The Script-Fu call is on the clipboard."));
}

static void paste_recipe(const Menu *menu)
{
    g_autofree gchar *text =
        gtk_clipboard_wait_for_text(gtk_clipboard_get(GDK_SELECTION_CLIPBOARD));
    g_autoptr(GError) error = NULL;
    g_autoptr(FractalRecipe) recipe = host_new_recipe(model_get_host(menu->model));

    if (!text || !*text)
        status_say(menu->status, _("There is no text on the clipboard."));
    else if (!fractal_recipe_apply(recipe, text, &error) ||
             !model_replace(menu->model, recipe, &error))
        status_say(menu->status, error->message);
}

static void open_file(const Menu *menu)
{
    files_ask_to_open(menu->files);
}

static void save_file(const Menu *menu)
{
    files_ask_to_save(menu->files);
}

static void save_gradient(const Menu *menu)
{
    files_ask_to_save_gradient(menu->files);
}

static void place(G_GNUC_UNUSED GtkMenu *popup, gint *x, gint *y, gboolean *push_in,
                  gpointer button)
{
    GtkAllocation allocation;

    gtk_widget_get_allocation(button, &allocation);
    gdk_window_get_origin(gtk_widget_get_window(button), x, y);
    *x += allocation.x;
    *y += allocation.y + allocation.height;
    *push_in = TRUE;
}

static void pop_up(const Menu *menu)
{
    gtk_menu_popup(GTK_MENU(menu->menu), NULL, NULL, place, menu->button, 0,
                   gtk_get_current_event_time());
}

static GtkWidget *new_popup(Menu *menu, GtkAccelGroup *shortcuts)
{
    static const struct {
        const gchar *label, *help;
        guint key; /* with Ctrl and Shift, so that the fields keep their own copy and paste */
        void (*action)(const Menu *menu);
    } items[] = {
        {N_("_Open..."),
         N_("Open a recipe, a palette, or a file of Fractint, Kalles Fraktaler or Fractal "
            "Explorer"),
         GDK_o, open_file},
        {N_("_Save..."), N_("Save the recipe, or a file for Kalles Fraktaler or flam3"), GDK_s,
         save_file},
        {N_("Save as GIMP _Gradient..."), N_("Add this picture's colors to GIMP's gradients"),
         GDK_g, save_gradient},
        {N_("_Copy Recipe"), N_("Copy the text that describes this picture"), GDK_c, copy_recipe},
        {N_("_Paste Recipe"), N_("Show the picture of a copied recipe"), GDK_v, paste_recipe},
        {N_("Copy Script-_Fu Call"), N_("Copy a call that makes this picture as a new image"),
         GDK_f, copy_script},
    };
    GtkWidget *popup = gtk_menu_new();

    for (gsize i = 0; i < G_N_ELEMENTS(items); i++) {
        GtkWidget *item = gtk_menu_item_new_with_mnemonic(_(items[i].label));

        gtk_widget_set_tooltip_text(item, _(items[i].help));
        gtk_widget_add_accelerator(item, "activate", shortcuts, items[i].key,
                                   GDK_CONTROL_MASK | GDK_SHIFT_MASK, GTK_ACCEL_VISIBLE);
        g_signal_connect_swapped(item, "activate", G_CALLBACK(items[i].action), menu);
        gtk_menu_shell_append(GTK_MENU_SHELL(popup), item);
    }
    gtk_widget_show_all(popup);
    return popup;
}

GtkWidget *recipe_menu_new(const Files *files, GtkWidget *destination, GtkAccelGroup *shortcuts)
{
    GtkWidget *button = gtk_button_new(), *box = gtk_hbox_new(FALSE, 2);
    Menu *menu = attach_state(button, sizeof *menu, NULL);

    *menu =
        (Menu){files->model, files, button, new_popup(menu, shortcuts), files->status, destination};
    gtk_menu_attach_to_widget(GTK_MENU(menu->menu), button, NULL);
    pack(box, new_label(_("Recipe"), button), FALSE);
    pack(box, gtk_arrow_new(GTK_ARROW_DOWN, GTK_SHADOW_NONE), FALSE);
    gtk_container_add(GTK_CONTAINER(button), box);
    gtk_widget_set_tooltip_text(button, _("Take this picture elsewhere, or bring one in"));
    g_signal_connect_swapped(button, "clicked", G_CALLBACK(pop_up), menu);
    return button;
}
