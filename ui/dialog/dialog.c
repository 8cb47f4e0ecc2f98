#include "dialog/dialog.h"

#include "dialog/files.h"
#include "dialog/mnemonics.h"
#include "dialog/recipe-menu.h"
#include "panel/destination.h"
#include "panel/field.h"
#include "panel/panel.h"
#include "preview/advice-overlay.h"
#include "preview/blend-bar.h"
#include "preview/gestures.h"
#include "preview/julia-inset.h"
#include "preview/minibrot-button.h"
#include "preview/notice-bar.h"
#include "preview/orbit-bar.h"
#include "preview/random-button.h"
#include "preview/status.h"
#include "preview/toolbar.h"
#include "preview/trap-handles.h"
#include "preview/triangle-handles.h"

#define RESPONSE_RESET 1
/* With its frame and a task bar, this fits a screen of 1366 x 768. */
#define DEFAULT_WIDTH 1240
#define DEFAULT_HEIGHT 690

typedef struct {
    Model *model;
    Canvas *canvas;
    GtkWidget *window, *status, *destination;
    Files files;
} Dialog;

static void open_help(G_GNUC_UNUSED const gchar *help_id, gpointer window)
{
    g_autoptr(GError) error = NULL;

    if (!model_get_host(((Dialog *)state_of(window))->model)->open_help(&error))
        show_message(window, error->message, NULL);
}

static GtkWidget *new_window(const Situation *situation)
{
    GtkWidget *window =
        gimp_dialog_new(_("Fractal Layer"), "gimp-fractal-layer", NULL, 0, open_help,
                        "plug-in-fractal-layer", _("_Reset"), RESPONSE_RESET, _("_Cancel"),
                        GTK_RESPONSE_CANCEL, _("_OK"), GTK_RESPONSE_OK, NULL);
    GdkScreen *screen = gtk_widget_get_screen(window);

    gtk_dialog_set_alternative_button_order(GTK_DIALOG(window), RESPONSE_RESET, GTK_RESPONSE_OK,
                                            GTK_RESPONSE_CANCEL, -1);
    gtk_widget_set_tooltip_text(
        gtk_dialog_get_widget_for_response(GTK_DIALOG(window), RESPONSE_RESET),
        _("Return every setting to this fractal's default"));
    gtk_dialog_set_default_response(GTK_DIALOG(window), GTK_RESPONSE_OK);
    gimp_window_set_transient(GTK_WINDOW(window));
    gtk_window_set_default_size(
        GTK_WINDOW(window),
        MIN(situation->window_width > 0 ? situation->window_width : DEFAULT_WIDTH,
            gdk_screen_get_width(screen)),
        MIN(situation->window_height > 0 ? situation->window_height : DEFAULT_HEIGHT,
            gdk_screen_get_height(screen) - 60));
    mnemonics_keep_apart(window);
    return window;
}

static GtkWidget *new_explorer(const Dialog *dialog, const Situation *situation)
{
    g_autoptr(GtkAccelGroup) shortcuts = gtk_accel_group_new();
    GtkWidget *box = gtk_vbox_new(FALSE, SPACING), *toolbar = toolbar_new(dialog->model, shortcuts);

    GtkWidget *julia = julia_inset_new(dialog->canvas);
    GtkWidget *orbit = gtk_toggle_button_new_with_mnemonic(_("Orbi_t"));
    GtkWidget *orbit_bar =
        orbit_bar_new(dialog->canvas, orbit, dialog->destination, dialog->status);

    gtk_window_add_accel_group(GTK_WINDOW(dialog->window), shortcuts);
    toolbar_add(toolbar, julia);
    toolbar_add(toolbar, orbit);
    /* Both modes want the clicks. */
    exclude_each_other(julia, orbit);
    toolbar_add(toolbar, minibrot_button_new(dialog->model, dialog->status));
    toolbar_add(toolbar, trap_handles_new(dialog->canvas));
    toolbar_add(toolbar, random_button_new(dialog->model, dialog->status));
    triangle_handles_add(toolbar, dialog->canvas, dialog->status);
    pack(toolbar, gtk_label_new(NULL), TRUE);
    toolbar_add(toolbar, recipe_menu_new(&dialog->files, dialog->destination, shortcuts));
    advice_overlay_attach(dialog->canvas);
    gestures_attach(dialog->canvas);
    files_accept_drops(&dialog->files, dialog->canvas);
    pack(box, toolbar, FALSE);
    pack(box, orbit_bar, FALSE);
    pack(box, GTK_WIDGET(dialog->canvas), TRUE);
    if (model_get_host(dialog->model)->image >= 0)
        pack(box, blend_bar_new(dialog->canvas), FALSE);
    pack(box, notice_bar_new(dialog->model, situation->trap_notice), FALSE);
    pack(box, dialog->status, FALSE);
    return box;
}

static Dialog *build(Model *model, Thumbnails *thumbnails, const Situation *situation)
{
    GtkWidget *window = new_window(situation), *columns = gtk_hbox_new(FALSE, 2 * SPACING);
    Dialog *dialog = attach_state(window, sizeof *dialog, NULL);

    *dialog = (Dialog){.model = model, .canvas = CANVAS(canvas_new(model)), .window = window};
    dialog->status = status_new(dialog->canvas);
    dialog->files = (Files){model, thumbnails, dialog->status};
    dialog->destination = destination_new(dialog->canvas, situation);

    GtkWidget *panel = panel_new(dialog->canvas, thumbnails, dialog->status);
    pack(panel, dialog->destination, FALSE);
    pack(columns, new_explorer(dialog, situation), TRUE);
    pack(columns, panel, FALSE);
    gtk_container_set_border_width(GTK_CONTAINER(columns), 2 * SPACING);
    pack(gtk_dialog_get_content_area(GTK_DIALOG(window)), columns, TRUE);
    gtk_widget_show_all(columns);
    gtk_widget_grab_focus(GTK_WIDGET(dialog->canvas));
    if (situation->notice)
        status_say(dialog->status, situation->notice);
    else if (situation->unfinished)
        status_say(dialog->status,
                   _("Back (Alt+Left) returns to the picture that you left unfinished."));
    return dialog;
}

/* Returns whether the user said OK. */
static gboolean converse(const Dialog *dialog)
{
    for (;;) {
        const gint response = gimp_dialog_run(GIMP_DIALOG(dialog->window));

        if (response == RESPONSE_RESET) {
            model_reset(dialog->model);
            continue;
        }
        if (response != GTK_RESPONSE_OK)
            return FALSE;
        /* A spin button takes what was typed only when it loses the focus. */
        gtk_widget_grab_focus(GTK_WIDGET(dialog->canvas));
        if (field_commit_all(dialog->window))
            return TRUE;
    }
}

Outcome dialog_run(const Host *host, const Situation *situation, Design *design)
{
    g_autoptr(Model) model = model_new(host, design, situation->blend);
    Thumbnails *thumbnails = thumbnails_new(host);
    Outcome outcome = {.action = ACTION_CANCEL};

    if (situation->unfinished)
        model_add_past(model, situation->unfinished);

    const Dialog *dialog = build(model, thumbnails, situation);
    gtk_widget_show(dialog->window);
    if (situation->collection)
        files_open(&dialog->files, situation->collection);
    if (converse(dialog))
        outcome = destination_get(dialog->destination);
    gtk_window_get_size(GTK_WINDOW(dialog->window), &outcome.window_width, &outcome.window_height);
    design_clear(design);
    *design = design_copy(model_get_design(model));
    /* A field that loses the focus as it goes must not wake widgets that have gone. */
    gtk_window_set_focus(GTK_WINDOW(dialog->window), NULL);
    gtk_widget_destroy(dialog->window);
    thumbnails_free(thumbnails);
    gdk_flush();
    return outcome;
}
