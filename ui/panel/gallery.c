#include "panel/gallery.h"

#include "catalog/paths.h"
#include "catalog/presets.h"
#include "catalog/settings.h"
#include "model/own-presets.h"
#include "model/start.h"
#include "panel/preset-bar.h"
#include "preview/status.h"

#define COLUMNS 3
#define OWN N_("Your own")
#define EXPLORER N_("From Fractal Explorer")

typedef struct {
    Model *model;
    Thumbnails *thumbnails;
    GtkWidget *status, *shelves, *part, *bar;
    GtkWidget *chosen; /* may be NULL */
    guint idle;
} Gallery;

static FractalRecipe *read_source(const Host *host, const gchar *source, GError **error)
{
    g_autoptr(FractalRecipe) recipe = host_new_recipe(host);

    if (!g_path_is_absolute(source))
        return fractal_recipe_apply_preset(recipe, source, error) ? g_steal_pointer(&recipe) : NULL;

    g_autoptr(FractalFile) file = fractal_file_open(source, error);
    return file ? host->load(file, NULL, NULL, NULL, error) : NULL;
}

static void open_item(GtkWidget *item, Gallery *gallery)
{
    const gchar *source = g_object_get_data(G_OBJECT(item), "source");
    g_autoptr(GError) error = NULL;
    g_autoptr(FractalRecipe) preset = read_source(model_get_host(gallery->model), source, &error);
    g_autoptr(FractalRecipe) recipe =
        preset ? start_take_part(model_get_recipe(gallery->model), preset,
                                 (Part)gtk_combo_box_get_active(GTK_COMBO_BOX(gallery->part)))
               : NULL;

    if (gallery->chosen)
        gtk_button_set_relief(GTK_BUTTON(gallery->chosen), GTK_RELIEF_NONE);
    gallery->chosen = item;
    gtk_button_set_relief(GTK_BUTTON(item), GTK_RELIEF_NORMAL);
    preset_bar_choose(gallery->bar, source);
    if (!recipe || !model_replace(gallery->model, recipe, &error))
        status_say(gallery->status, error->message);
}

/* The table under a heading, which is added if it is new. */
static GtkWidget *find_shelf(const Gallery *gallery, const gchar *heading)
{
    GtkWidget *table = g_object_get_data(G_OBJECT(gallery->shelves), heading);

    if (table)
        return table;

    GtkWidget *expander = gtk_expander_new(_(heading));
    table = gtk_table_new(1, COLUMNS, TRUE);
    gtk_container_add(GTK_CONTAINER(expander), table);
    gtk_expander_set_expanded(GTK_EXPANDER(expander), TRUE);
    pack(gallery->shelves, expander, FALSE);
    g_object_set_data(G_OBJECT(gallery->shelves), heading, table);
    return table;
}

static gchar *to_title(const gchar *name)
{
    gchar *title = g_strdup(name);

    /* The hyphen of "1e-30" stays. */
    for (gsize i = 0; title[i]; i++)
        if (title[i] == '_' || (title[i] == '-' && !(i > 1 && g_ascii_isdigit(title[i - 2]))))
            title[i] = ' ';
    title[0] = g_ascii_toupper(title[0]);
    return title;
}

/* A thumbnail reads no file outside the folder of its source. */
static void confine_files(FractalRecipe *recipe, const Host *host, const gchar *source)
{
    g_autofree gchar *folder = g_path_is_absolute(source)
                                   ? fractal_path_get_folder(source)
                                   : fractal_path_to_absolute(host->preset_folder);

    fractal_recipe_confine_files(recipe, folder);
}

/* The source is a preset's name, or a file's absolute path. With no heading, its kind gives one. */
static void add_item(Gallery *gallery, const gchar *name, const gchar *source, const gchar *heading)
{
    g_autoptr(FractalRecipe) recipe = read_source(model_get_host(gallery->model), source, NULL);
    g_autofree gchar *title = g_strcmp0(heading, OWN) == 0 ? g_strdup(name) : to_title(name);

    if (recipe)
        confine_files(recipe, model_get_host(gallery->model), source);

    GtkWidget *item = thumbnail_button_new(gallery->thumbnails, title, recipe);
    GtkWidget *table =
        find_shelf(gallery, heading ? heading
                                    : fractal_recipe_get_renderer(recipe)->get_family(
                                          fractal_recipe_get_settings(recipe)));
    g_autoptr(GList) items = gtk_container_get_children(GTK_CONTAINER(table));
    const guint column = g_list_length(items) % COLUMNS, row = g_list_length(items) / COLUMNS;

    g_signal_connect(item, "clicked", G_CALLBACK(open_item), gallery);
    g_object_set_data_full(G_OBJECT(item), "source", g_strdup(source), g_free);
    gtk_table_attach(GTK_TABLE(table), item, column, column + 1, row, row + 1, GTK_EXPAND, 0, 0, 0);
}

static gint compare_names(gconstpointer a, gconstpointer b)
{
    return strcmp(a, b);
}

static void list_explorer_presets(Gallery *gallery, const gchar *folder)
{
    g_autoptr(GDir) dir = g_dir_open(folder, 0, NULL);
    GSList *files = NULL;

    for (const gchar *file = NULL; dir && (file = g_dir_read_name(dir));)
        if (file[0] != '.')
            files = g_slist_insert_sorted(files, g_strdup(file), compare_names);
    for (const GSList *file = files; file; file = file->next) {
        g_autofree gchar *path = g_canonicalize_filename(file->data, folder);
        g_autofree gchar *name = g_filename_display_name(file->data);

        if (g_file_test(path, G_FILE_TEST_IS_REGULAR))
            add_item(gallery, name, path, EXPLORER);
    }
    g_slist_free_full(files, g_free);
}

/* Only when their shelf is first opened, since each asks GIMP for its gradient. */
static void list_explorer(GtkWidget *shelf, Gallery *gallery)
{
    g_signal_handlers_disconnect_by_data(shelf, gallery);
    for (gchar **folder = model_get_host(gallery->model)->explorer_folders; *folder; folder++)
        list_explorer_presets(gallery, *folder);
    gtk_widget_show_all(shelf);
}

static void list_own(GtkWidget *widget)
{
    Gallery *gallery = state_of(widget);
    const gchar *folder = model_get_host(gallery->model)->preset_folder;
    g_auto(GStrv) names = fractal_list_presets(folder);
    GtkWidget *table = find_shelf(gallery, OWN), *shelf = gtk_widget_get_parent(table);
    g_autoptr(GList) items = gtk_container_get_children(GTK_CONTAINER(table));

    if (g_list_find(items, gallery->chosen))
        gallery->chosen = NULL;
    for (const GList *item = items; item; item = item->next)
        gtk_widget_destroy(item->data);
    gtk_table_resize(GTK_TABLE(table), 1, COLUMNS);
    for (gchar **name = names; *name && own_preset_exists(folder, *name); name++)
        add_item(gallery, *name, *name, OWN);
    gtk_widget_show_all(table);
    gtk_widget_set_no_show_all(shelf, TRUE);
    gtk_widget_show(gtk_expander_get_label_widget(GTK_EXPANDER(shelf)));
    gtk_widget_set_visible(shelf, own_preset_exists(folder, names[0]));
}

/* Reading every preset takes a while, so the window comes first. */
static gboolean list_all(gpointer widget)
{
    static const gchar *const firsts[] = {N_("Mandelbrot sets"), N_("Julia sets"), N_("Flames"),
                                          N_("Solids")};
    Gallery *gallery = state_of(widget);
    const Host *host = model_get_host(gallery->model);
    g_auto(GStrv) names = fractal_list_presets(host->preset_folder);

    gallery->idle = 0;
    list_own(widget);
    for (gsize i = 0; i < G_N_ELEMENTS(firsts); i++)
        find_shelf(gallery, firsts[i]);
    for (gchar **name = names; *name; name++)
        if (!own_preset_exists(host->preset_folder, *name))
            add_item(gallery, *name, *name, NULL);

    GtkWidget *explorer = gtk_widget_get_parent(find_shelf(gallery, EXPLORER));
    gtk_expander_set_expanded(GTK_EXPANDER(explorer), FALSE);
    g_signal_connect(explorer, "activate", G_CALLBACK(list_explorer), gallery);
    gtk_widget_show_all(gallery->shelves);
    return G_SOURCE_REMOVE;
}

static GtkWidget *new_part_chooser(void)
{
    static const gchar *const parts[] = {
        [PART_ALL] = N_("Whole"), [PART_LOOK] = N_("Look"), [PART_PLACE] = N_("Place")};
    GtkWidget *combo = gtk_combo_box_text_new();

    for (gsize i = 0; i < G_N_ELEMENTS(parts); i++)
        gtk_combo_box_text_append_text(GTK_COMBO_BOX_TEXT(combo), _(parts[i]));
    gtk_combo_box_set_active(GTK_COMBO_BOX(combo), PART_ALL);
    gtk_widget_set_tooltip_text(
        combo,
        _("What a click takes from a preset: all of it, its look alone, or its place alone"));
    return combo;
}

static void clear(Gallery *gallery)
{
    g_clear_handle_id(&gallery->idle, g_source_remove);
}

GtkWidget *gallery_new(Model *model, Thumbnails *thumbnails, GtkWidget *status)
{
    GtkWidget *widget = gtk_vbox_new(FALSE, 4), *line = gtk_hbox_new(FALSE, SPACING);
    Gallery *gallery = attach_state(widget, sizeof *gallery, G_CALLBACK(clear));

    *gallery = (Gallery){model,
                         thumbnails,
                         status,
                         gtk_vbox_new(FALSE, 2),
                         new_part_chooser(),
                         preset_bar_new(model, status, list_own, widget),
                         NULL,
                         g_idle_add(list_all, widget)};
    gtk_container_set_border_width(GTK_CONTAINER(widget), 4);
    pack(line, new_label(_("Take"), gallery->part), FALSE);
    pack(line, gallery->part, FALSE);
    gtk_box_pack_end(GTK_BOX(line), gallery->bar, FALSE, FALSE, 0);
    pack(widget, new_scroller(gallery->shelves), TRUE);
    pack(widget, line, FALSE);
    gtk_widget_show_all(widget);
    return widget;
}
