#include "panel/gallery.h"

#include "catalog/presets.h"
#include "catalog/preview.h"
#include "model/script.h"
#include "model/task.h"
#include "preview/status.h"

#include <errno.h>

#define THUMB_WIDTH 104
#define THUMB_HEIGHT 65
#define THUMB_SECONDS 2.0
#define PATIENCE_MILLISECONDS 150

enum {
    COLUMN_LABEL,
    COLUMN_TOOLTIP,
    COLUMN_PICTURE,
    COLUMN_SOURCE, /* a preset's name, or a file's absolute path */
    N_COLUMNS,
};

typedef struct {
    Canvas *canvas;
    Model *model;
    GtkWidget *status, *view, *name;
    GtkListStore *store;
    TaskRunner *runner;
    gint next; /* the first row without its picture */
    guint timer;
    gboolean busy;
} Gallery;

typedef struct {
    Design design;
    GdkPixbuf *picture;
    gint row;
} Thumbnail;

static FractalRecipe *read_row(const Gallery *gallery, GtkTreeIter *row, GError **error)
{
    g_autoptr(FractalRecipe) recipe = host_new_recipe(model_get_host(gallery->model));
    g_autofree gchar *source = NULL;

    gtk_tree_model_get(GTK_TREE_MODEL(gallery->store), row, COLUMN_SOURCE, &source, -1);
    if (g_path_is_absolute(source))
        return model_get_host(gallery->model)->load(source, NULL, NULL, error);
    return fractal_recipe_apply_preset(recipe, source, error) ? g_steal_pointer(&recipe) : NULL;
}

static gboolean draw(gpointer request, FractalEngine *engine, GCancellable *cancellable,
                     GError **error)
{
    const Thumbnail *thumbnail = request;
    const FractalPicture picture = {thumbnail->design.recipe, thumbnail->design.palette,
                                    THUMB_WIDTH, THUMB_HEIGHT};
    g_autoptr(FractalFrame) frame =
        fractal_render_thumbnail(engine, &picture, THUMB_SECONDS, cancellable, error);

    if (!frame)
        return FALSE;

    g_autoptr(GdkPixbuf) pixels =
        gdk_pixbuf_new_from_data(frame->pixels, GDK_COLORSPACE_RGB, TRUE, 8, THUMB_WIDTH,
                                 THUMB_HEIGHT, 4 * THUMB_WIDTH, NULL, NULL);
    gdk_pixbuf_composite_color(pixels, thumbnail->picture, 0, 0, THUMB_WIDTH, THUMB_HEIGHT, 0, 0, 1,
                               1, GDK_INTERP_NEAREST, 255, 0, 0, 8, 0xcccccc, 0x999999);
    return TRUE;
}

static GdkPixbuf *new_blank(void)
{
    GdkPixbuf *blank = gdk_pixbuf_new(GDK_COLORSPACE_RGB, TRUE, 8, THUMB_WIDTH, THUMB_HEIGHT);

    gdk_pixbuf_fill(blank, 0x80808040);
    return blank;
}

static void thumbnail_free(gpointer request)
{
    Thumbnail *thumbnail = request;

    design_clear(&thumbnail->design);
    g_object_unref(thumbnail->picture);
    g_free(thumbnail);
}

static void draw_soon(Gallery *gallery, guint delay);

static void show_thumbnail(gpointer request, const GError *error, gpointer owner)
{
    const Thumbnail *thumbnail = request;
    Gallery *gallery = owner;
    GtkTreeIter row;

    /* The rows may have been listed afresh meanwhile. */
    if (!error && thumbnail->row == gallery->next - 1 &&
        gtk_tree_model_iter_nth_child(GTK_TREE_MODEL(gallery->store), &row, NULL, thumbnail->row))
        gtk_list_store_set(gallery->store, &row, COLUMN_PICTURE, thumbnail->picture, -1);
    gallery->busy = FALSE;
    draw_soon(gallery, 0);
}

static gboolean draw_next(gpointer data)
{
    static const TaskKind kind = {draw, show_thumbnail, thumbnail_free};
    Gallery *gallery = data;
    GtkTreeIter row;

    gallery->timer = 0;
    if (!gtk_widget_get_mapped(gallery->view) ||
        !gtk_tree_model_iter_nth_child(GTK_TREE_MODEL(gallery->store), &row, NULL, gallery->next))
        return G_SOURCE_REMOVE;
    /* The preview comes first, until it is good enough to look at. */
    if (canvas_get_progress(gallery->canvas) < 0.05) {
        draw_soon(gallery, PATIENCE_MILLISECONDS);
        return G_SOURCE_REMOVE;
    }

    Thumbnail *thumbnail = g_new(Thumbnail, 1);
    *thumbnail = (Thumbnail){{read_row(gallery, &row, NULL), NULL}, new_blank(), gallery->next++};
    gallery->busy = thumbnail->design.recipe &&
                    model_get_host(gallery->model)->resolve_gradient(&thumbnail->design, NULL);
    if (gallery->busy) {
        task_runner_start(gallery->runner, &kind, thumbnail);
    } else {
        thumbnail_free(thumbnail);
        draw_soon(gallery, 0);
    }
    return G_SOURCE_REMOVE;
}

static void draw_soon(Gallery *gallery, guint delay)
{
    if (!gallery->timer && !gallery->busy)
        gallery->timer = g_timeout_add_full(G_PRIORITY_LOW, delay, draw_next, gallery, NULL);
}

static void start_drawing(Gallery *gallery)
{
    draw_soon(gallery, PATIENCE_MILLISECONDS);
}

static void add_row(const Gallery *gallery, const gchar *name, const gchar *source,
                    const gchar *tooltip)
{
    g_autofree gchar *label = g_strdup(name);
    g_autofree gchar *markup = g_markup_escape_text(tooltip, -1);
    g_autoptr(GdkPixbuf) blank = new_blank();

    /* The hyphen of "1e-30" stays. */
    for (gsize i = 0; label[i]; i++)
        if (label[i] == '_' || (label[i] == '-' && !(i > 1 && g_ascii_isdigit(label[i - 2]))))
            label[i] = ' ';
    label[0] = g_ascii_toupper(label[0]);
    gtk_list_store_insert_with_values(gallery->store, NULL, -1, COLUMN_LABEL, label, COLUMN_TOOLTIP,
                                      markup, COLUMN_PICTURE, blank, COLUMN_SOURCE, source, -1);
}

static gint compare_names(gconstpointer a, gconstpointer b)
{
    return strcmp(a, b);
}

static void list_explorer_presets(const Gallery *gallery, const gchar *folder)
{
    g_autoptr(GDir) dir = g_dir_open(folder, 0, NULL);
    GSList *files = NULL;

    for (const gchar *file = NULL; dir && (file = g_dir_read_name(dir));)
        if (file[0] != '.')
            files = g_slist_insert_sorted(files, g_strdup(file), compare_names);
    for (const GSList *file = files; file; file = file->next) {
        g_autofree gchar *path = g_canonicalize_filename(file->data, folder);
        g_autofree gchar *name = g_filename_display_name(file->data);
        g_autofree gchar *tooltip = g_strdup_printf(_("%s, from Fractal Explorer"), name);

        if (g_file_test(path, G_FILE_TEST_IS_REGULAR))
            add_row(gallery, name, path, tooltip);
    }
    g_slist_free_full(files, g_free);
}

static void list(Gallery *gallery)
{
    g_auto(GStrv) names = fractal_list_presets(model_get_host(gallery->model)->preset_folder);

    gtk_list_store_clear(gallery->store);
    for (gchar **name = names; *name; name++) {
        g_autofree gchar *pair = g_strconcat("preset=", *name, NULL);
        add_row(gallery, *name, *name, pair);
    }
    for (gchar **folder = model_get_host(gallery->model)->explorer_folders; *folder; folder++)
        list_explorer_presets(gallery, *folder);
    gallery->next = 0;
    start_drawing(gallery);
}

static void open_selected(const Gallery *gallery)
{
    GList *paths = gtk_icon_view_get_selected_items(GTK_ICON_VIEW(gallery->view));
    GtkTreeIter row;

    if (paths && gtk_tree_model_get_iter(GTK_TREE_MODEL(gallery->store), &row, paths->data)) {
        g_autoptr(GError) error = NULL;
        g_autoptr(FractalRecipe) recipe = read_row(gallery, &row, &error);

        if (!recipe || !model_replace(gallery->model, recipe, &error))
            status_say(gallery->status, error->message);
    }
    g_list_free_full(paths, (GDestroyNotify)gtk_tree_path_free);
}

/* NULL, with the reason, unless the name is free and fit for a file. */
static gchar *find_path(const Gallery *gallery, const gchar *name, GError **error)
{
    const gchar *folder = model_get_host(gallery->model)->preset_folder;
    g_auto(GStrv) names = fractal_list_presets(folder);
    g_autofree gchar *file = g_strconcat(name, ".fractal", NULL);
    g_autofree gchar *native = g_filename_from_utf8(file, -1, NULL, NULL, NULL);

    if (!native || *name == '\0' || *name == '.' || strpbrk(name, "/\\"))
        g_set_error_literal(error, FRACTAL_ERROR, FRACTAL_ERROR_INVALID,
                            _("Type a name for the preset, with no slash and no dot in front."));
    else if (g_strv_contains((const gchar *const *)names, name))
        g_set_error(error, FRACTAL_ERROR, FRACTAL_ERROR_INVALID,
                    _("There is a preset called '%s' already. Choose another name."), name);
    else if (g_mkdir_with_parents(folder, 0777) != 0)
        g_set_error(error, G_FILE_ERROR, G_FILE_ERROR_FAILED, _("Could not write '%s': %s"),
                    gimp_filename_to_utf8(folder), g_strerror(errno));
    else
        return g_build_filename(folder, native, NULL);
    return NULL;
}

static void save(Gallery *gallery)
{
    g_autofree gchar *name = g_strstrip(g_strdup(gtk_entry_get_text(GTK_ENTRY(gallery->name))));
    g_autoptr(FractalRecipe) recipe =
        script_portable_recipe(model_get_design(gallery->model), model_get_host(gallery->model));
    g_autoptr(GError) error = NULL;
    g_autofree gchar *path = find_path(gallery, name, &error);

    if (path)
        fractal_recipe_save(recipe, path, &error);
    if (error) {
        status_say(gallery->status, error->message);
        return;
    }

    g_autofree gchar *message = g_strdup_printf(_("Saved as %s"), gimp_filename_to_utf8(path));
    status_say(gallery->status, message);
    gtk_entry_set_text(GTK_ENTRY(gallery->name), "");
    list(gallery);
}

static GtkWidget *new_view(Gallery *gallery)
{
    GtkWidget *scroller = gtk_scrolled_window_new(NULL, NULL);
    GtkWidget *view = gallery->view = gtk_icon_view_new_with_model(GTK_TREE_MODEL(gallery->store));
    GtkCellRenderer *text = gtk_cell_renderer_text_new();

    g_object_set(view, "pixbuf-column", COLUMN_PICTURE, "tooltip-column", COLUMN_TOOLTIP, "margin",
                 2, "item-padding", 2, "column-spacing", 0, "row-spacing", 0, NULL);
    g_object_set(text, "scale", PANGO_SCALE_SMALL, "ellipsize", PANGO_ELLIPSIZE_END, "width",
                 THUMB_WIDTH, "xalign", 0.0, "alignment", PANGO_ALIGN_CENTER, "xpad", 0, NULL);
    gtk_cell_layout_pack_start(GTK_CELL_LAYOUT(view), text, FALSE);
    gtk_cell_layout_add_attribute(GTK_CELL_LAYOUT(view), text, "text", COLUMN_LABEL);
    gtk_scrolled_window_set_policy(GTK_SCROLLED_WINDOW(scroller), GTK_POLICY_NEVER,
                                   GTK_POLICY_ALWAYS);
    gtk_container_add(GTK_CONTAINER(scroller), view);
    g_signal_connect_swapped(view, "selection-changed", G_CALLBACK(open_selected), gallery);
    g_signal_connect_swapped(view, "item-activated", G_CALLBACK(open_selected), gallery);
    g_signal_connect_swapped(view, "map", G_CALLBACK(start_drawing), gallery);
    return scroller;
}

static GtkWidget *new_saver(Gallery *gallery)
{
    GtkWidget *box = gtk_hbox_new(FALSE, SPACING),
              *button = gtk_button_new_with_mnemonic(_("_Save"));

    gallery->name = gtk_entry_new();
    gtk_widget_set_tooltip_text(box, _("Save this picture as a preset of your own"));
    pack(box, new_label(_("Na_me"), gallery->name), FALSE);
    pack(box, gallery->name, TRUE);
    pack(box, button, FALSE);
    g_signal_connect_swapped(button, "clicked", G_CALLBACK(save), gallery);
    g_signal_connect_swapped(gallery->name, "activate", G_CALLBACK(save), gallery);
    return box;
}

static void clear(Gallery *gallery)
{
    g_clear_pointer(&gallery->runner, task_runner_free);
    g_clear_handle_id(&gallery->timer, g_source_remove);
    g_clear_object(&gallery->store);
}

GtkWidget *gallery_new(Canvas *canvas, GtkWidget *status)
{
    GtkWidget *widget = gtk_vbox_new(FALSE, 4);
    Gallery *gallery = attach_state(widget, sizeof *gallery, G_CALLBACK(clear));

    *gallery = (Gallery){.canvas = canvas,
                         .model = canvas_get_model(canvas),
                         .status = status,
                         .store = gtk_list_store_new(N_COLUMNS, G_TYPE_STRING, G_TYPE_STRING,
                                                     GDK_TYPE_PIXBUF, G_TYPE_STRING),
                         .runner = task_runner_new(1, gallery)};
    gtk_container_set_border_width(GTK_CONTAINER(widget), 4);
    pack(widget, new_view(gallery), TRUE);
    pack(widget, new_saver(gallery), FALSE);
    list(gallery);
    gtk_widget_show_all(widget);
    return widget;
}
